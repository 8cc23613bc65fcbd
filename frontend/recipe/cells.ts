import { format, grouped } from '../editor/numbers';
import type { Cell, Cells, Position } from '../editor/sheet';
import type { PageCell, PageTable, Work } from './page';
import { changed, changeOf, samePath, typoKey } from './typing';

const NARROWEST_NAMES = 128;

export const phone = matchMedia('(max-width: 640px)');

function result(value: number, decimals: number): string {
  return grouped({ minimumFractionDigits: decimals, maximumFractionDigits: decimals })(
    Number(value.toFixed(decimals)) || 0,
  );
}

/** With its column's decimals, or with more if it has more. */
function figure(value: number | undefined, decimals: number): string {
  if (value === undefined) {
    return '';
  }
  const padded = value.toFixed(decimals);
  return Number(padded) === value ? padded.replace('.', format(0.5)[1]) : format(value);
}

/** One of the sheet's two tables, with what has been typed laid over what the server sent. */
export class RecipeCells implements Cells {
  readonly headings: Cells['headings'];
  readonly height: number;
  readonly grows = false;
  readonly fitted = true;

  constructor(
    readonly table: PageTable,
    private readonly work: Work,
    private readonly period: string,
    private readonly editable: boolean,
    private readonly stale: boolean,
  ) {
    this.headings = table.headings.map(({ title, width }, c) => ({
      title,
      width: c === 0 && phone.matches ? Math.min(NARROWEST_NAMES, width) : width,
    }));
    this.height = table.rows.length;
  }

  /** It tells a row from the others, wherever it stands. */
  rowKey(row: number): string {
    return JSON.stringify(this.table.rows.at(row)?.map((cell) => cell.path ?? cell.address));
  }

  source({ row, column }: Position): PageCell {
    return this.table.rows[row][column];
  }

  cell(at: Position): Cell {
    const cell = this.source(at);
    const { decimals } = this.table.headings[at.column];
    const { label, note, marks = [] } = cell;
    const key = typoKey(cell, this.period);
    const typo = this.work.typos[key];
    const kind = this.editable ? 'number' : 'fixed';
    if (cell.kind === 'open' || cell.kind === 'closed') {
      const verb = cell.kind === 'open' ? 'closes' : 'opens';
      return {
        kind: 'fold',
        label,
        text: label,
        marks: [...marks, cell.kind],
        note: `Space or a click ${verb} the list of what goes into it.`,
      };
    }
    if (cell.kind === 'text' || cell.kind === 'result') {
      const text = cell.value === undefined ? (cell.text ?? '') : result(cell.value, decimals);
      return {
        kind: 'fixed',
        label,
        text,
        note,
        marks:
          at.column === 0 ? marks : [...marks, 'number', ...(this.stale && !marks.includes('own') ? ['stale'] : [])],
      };
    }
    if (typo && Object.hasOwn(this.work.typos, key)) {
      return { kind, label, text: typo.typed, fault: typo.message };
    }
    if (cell.kind === 'own') {
      const line = this.work.own.lines.find((own) => own.period === this.period && samePath(own.path, cell.path ?? []));
      const most = this.work.own.lines.reduce(
        (places, own) => Math.max(places, String(own.value).split('.').at(1)?.length ?? 0),
        0,
      );
      return {
        kind,
        label,
        text: figure(line?.value, Math.min(4, most)),
        blank: cell.value === undefined ? '' : result(cell.value, decimals),
        marks: ['own'],
      };
    }
    const change = cell.address && changeOf(this.work.changes, cell.address, this.period);
    const shown = marks.filter((mark) => (!this.stale || mark !== 'binds') && !(change && mark === 'inherited'));
    return {
      kind,
      label,
      text: figure(change ? changed(cell, change) : cell.value, decimals),
      marks: [...shown, 'number', ...(change ? ['changed'] : [])],
      note: change
        ? `The saved figure is ${figure(cell.value, 0) || 'empty'}. ${this.stale ? '' : (note ?? '')}`
        : note,
    };
  }
}
