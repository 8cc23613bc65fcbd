/** A block that is pasted with its headings. Its columns go by heading and its rows by name, wherever the cursor is. */
import type { Catalogue } from './catalogue';
import { allColumns, type Column } from './columns';
import { cellKey, type Draft, naming, nodeNames, rowName, spelling, type Table } from './draft';
import { readings } from './numbers';
import type { Entry } from './sheet';
import { TableSheet } from './table-sheet';

export const NEW_QUALITY = '+';
export const LEFT_OUT = '-';

const UNIT = /\s*[([]([^()[\]]*)[)\]]\s*$/;

export interface HeadedBlock {
  block: string[][];
  /** For each of its columns: a column's key, one of the two constants, or nothing yet. */
  meanings: string[];
  /** The columns that the planner is asked about. */
  unclear: number[];
}

function plain(heading: string): string {
  return heading
    .replace(UNIT, '')
    .toLowerCase()
    .replace(/(m(?:in|ax))imum/g, '$1')
    .replace(/[\s_.-]+/g, '');
}

/** A figure in another unit than its column's is not taken without a question. */
function isFor(heading: string, column: Column): boolean {
  const unit = UNIT.exec(heading)?.[1];
  return (
    [column.title, column.key].some((name) => plain(name) === plain(heading)) &&
    (!unit || !column.unit || unit === column.unit)
  );
}

export function headed(block: string[][], table: Table, columns: Column[]): HeadedBlock | undefined {
  const headings = block[0].map((heading) => heading.trim());
  const known = headings.map((heading) => columns.find((column) => isFor(heading, column))?.key ?? '');
  if (
    block.length < 2 ||
    table === 'units' ||
    !known.some(Boolean) ||
    headings.some((heading) => readings(heading, 'unit').length > 0)
  ) {
    return undefined;
  }
  const unclear = known.flatMap((key, c) => (key ? [] : [c]));
  const guess = (c: number): string => {
    if (c === 0 && !known.includes(columns[0].key)) {
      return columns[0].key;
    }
    const quality =
      table === 'sources' && headings[c] !== '' && !/price|cost|stock|avail|supply|capac|m(in|ax)/i.test(headings[c]);
    return quality &&
      !columns.some((column) => plain(column.title) === plain(headings[c])) &&
      readings(block[1][c] ?? '', 'unit').length > 0
      ? NEW_QUALITY
      : '';
  };
  return { block, meanings: known.map((key, c) => key || guess(c)), unclear };
}

/** What keeps the block from being pasted, if anything. */
export function obstacle({ meanings }: HeadedBlock, table: Table): string {
  const keys = meanings.filter((key) => key !== NEW_QUALITY && key !== LEFT_OUT);
  if (meanings.includes('')) {
    return 'Say what each column holds.';
  }
  if (new Set(keys).size < keys.length) {
    return 'Two columns have the same meaning.';
  }
  return naming(table).every((key) => key === 'feed' || keys.includes(key))
    ? ''
    : 'Copy the names too, so that each figure finds its row.';
}

export function pasteHeaded(
  { block, meanings }: HeadedBlock,
  table: Table,
  before: Draft,
  catalogue: Catalogue,
): Draft {
  const draft = { ...before, qualities: [...before.qualities] };
  const keys = meanings.map((key, c) => {
    if (key !== NEW_QUALITY) {
      return key;
    }
    const unit = UNIT.exec(block[0][c])?.[1];
    const quality = {
      id: draft.nextId++,
      cells: { id: block[0][c].replace(UNIT, '').trim(), ...(unit ? { unit } : {}) },
    };
    draft.qualities.push(quality);
    return cellKey('quality', quality);
  });
  const columns = allColumns(table, draft, catalogue);
  const places = keys.map((key) => columns.findIndex((column) => column.key === key));
  const exact = new Map(draft[table].map((row, index) => [rowName(table, row), index]));
  const loose = new Map([...exact].map(([name, index]) => [spelling(name), index]));
  const nodes = new Map(
    nodeNames(draft).flatMap((name): [string, string][] => [
      [spelling(name), name],
      [name, name],
    ]),
  );
  const used = new Set<number>();
  let height = draft[table].length;
  const entries = block.slice(1).flatMap((line): Entry[] => {
    const cells = Object.fromEntries(keys.map((key, c) => [key, (line[c] ?? '').trim()]));
    const name = rowName(table, { id: 0, cells });
    const known = exact.get(name) ?? loose.get(spelling(name));
    // A name that comes twice gets a second row, which is then marked.
    const row = known === undefined || used.has(known) ? height++ : known;
    used.add(row);
    return line.flatMap((cell, c) => {
      const names = naming(table).includes(keys[c]);
      // An empty cell says nothing, and a known name keeps its spelling.
      if (places[c] < 0 || cell.trim() === '' || (names && row === known)) {
        return [];
      }
      const spelt =
        keys[c] === 'id'
          ? known === undefined
            ? undefined
            : rowName(table, draft[table][known])
          : (nodes.get(cell.trim()) ?? nodes.get(spelling(cell)));
      return [{ row, column: places[c], text: names ? (spelt ?? cell) : cell }];
    });
  });
  return new TableSheet(draft, table, columns, draft[table], []).write(entries);
}
