/** A network under edit. It is never changed in place, so undoing is going back to an earlier one. */
import { PARTS, type Part } from './catalogue';

export type Table = Part | 'qualities' | 'periods' | 'units';
export const TABLES: Table[] = [...PARTS, 'qualities', 'periods', 'units'];
export const NODES = ['sources', 'pools', 'processes', 'products'] as const;

/** The cells that tell a table's rows apart. */
export function naming(table: Table): string[] {
  return table === 'arcs' ? ['from', 'to'] : table === 'yields' ? ['process', 'to', 'feed'] : ['id'];
}

/** Text in a column of numbers is a typo or a question, and stays as it was typed. */
export type Single = string | number;

/** A number by the ids of the periods. */
export interface Varying {
  by: Record<number, Single>;
}

export type Value = Single | string[] | Varying;

/** In a cell: it stays empty, whatever the family has. No typed text can be this. */
export const LIFTED = '\u0000';

export interface Row {
  /** It outlasts a change of name. */
  id: number;
  /** By field, and for a quality's field by {@link cellKey}. */
  cells: Record<string, Value>;
  /** The name under which arcs and lists know this node. */
  known?: string;
  /** A family stands in the table of its members. */
  isFamily?: boolean;
  /** A source takes a figure from this material for as long as its cell has the value that is kept here. */
  follows?: { material: string; values: Record<string, Value> };
}

export interface Link {
  source: string;
  material: string;
  /** Paths, such as `cost` or `quality.protein`. */
  fields: string[];
}

export type Draft = Record<Table, Row[]> & {
  /** The revision that it started from. */
  base: number;
  /** The links to the library that it started from. */
  baseLinks?: Link[];
  nextId: number;
};

export function cellKey(field: string, quality?: Row): string {
  return quality ? `${field}:${quality.id}` : field;
}

export function text(row: Row, key = 'id'): string {
  const value = row.cells[key];
  return typeof value === 'string' && value !== LIFTED ? value : '';
}

export function named(rows: Row[]): Row[] {
  return rows.filter((row) => text(row) !== '');
}

export function rowName(table: Table, row: Row): string {
  const [first, to, feed] = naming(table).map((key) => text(row, key));
  return table === 'arcs'
    ? `${first} → ${to}`
    : table === 'yields'
      ? `${to} from ${feed && `${feed} in `}${first}`
      : first;
}

/** What is left of a name without its capitals and spaces. */
export function spelling(name: string): string {
  return name.toLowerCase().replace(/\s+/g, '');
}

export function nodeNames(draft: Draft): string[] {
  return NODES.flatMap((table) => named(draft[table]).map((row) => text(row)));
}

export function varies(value: Value | undefined): value is Varying {
  return typeof value === 'object' && !Array.isArray(value);
}

/** The middle one of some limits. An empty minimum is the least, and an empty maximum the greatest. */
function median(limits: Single[], key: string): Single {
  const size = (limit: Single): number =>
    typeof limit === 'number' ? limit : key === 'min' ? -Number.MAX_VALUE : Number.MAX_VALUE;
  return [...limits].sort((one, other) => size(one) - size(other))[Math.floor((limits.length - 1) / 2)];
}

/** Whether a pool's figure in the last of some periods is about its closing stock. */
function isOfClosingStock(series: Single[], key: string): boolean {
  const onlyLast = new Set(series.slice(0, -1)).size === 1;
  return key === 'holdingCost'
    ? onlyLast || (series.length > 1 && Number(series.at(-1)) < 0)
    : onlyLast && (key === 'stockMin' || key === 'stockMax');
}

/**
 * A figure in each period. A period that was added gets its number as in the server's `RollForward.extended`: that of
 * the one before it, but the median of a minimum or maximum, and what is about a closing stock moves to the new end.
 */
export function byPeriod(value: Value | undefined, periods: Row[], key: string): Single[] {
  if (!varies(value)) {
    return periods.map(() => (Array.isArray(value) ? '' : (value ?? '')));
  }
  const known = periods.filter((period) => period.id in value.by);
  const series = known.map((period) => value.by[period.id]);
  if (known.length > 0 && known.length < periods.length && (key === 'min' || key === 'max')) {
    const usual = median(series, key);
    return periods.map((period) => value.by[period.id] ?? usual);
  }
  let last = Object.values(value.by)[0];
  const each = periods.map((period) => (last = value.by[period.id] ?? last));
  return isOfClosingStock(series, key)
    ? each.fill(series[series.length - 2], periods.indexOf(known[known.length - 1]), -1)
    : each;
}

export function withCell(row: Row, key: string, value: Value): Row {
  const cells = { ...row.cells, [key]: value };
  if (value === '' || (Array.isArray(value) && value.length === 0)) {
    delete cells[key];
  }
  return { ...row, cells };
}

function withReferences(draft: Draft, change: (value: string | string[], key: string) => Value): Draft {
  const changed = (rows: Row[]): Row[] =>
    rows.map((row) =>
      ['from', 'to', 'requires', 'process', 'feed', 'formula'].reduce((result, key) => {
        const value = row.cells[key];
        const next = typeof value === 'string' || Array.isArray(value) ? change(value, key) : value;
        return next === value ? result : withCell(result, key, next);
      }, row),
    );
  return { ...draft, arcs: changed(draft.arcs), groups: changed(draft.groups), yields: changed(draft.yields) };
}

const BARE = /^[\p{L}_][\p{L}\p{N}_]*$/u;
const TERM = /\[([^\]]+)\]|[\d.]+(?:e[+-]?\d+)?|[\p{L}_][\p{L}\p{N}_]*/giu;

function inFormula(formula: string, follow: (name: string) => string): string {
  return formula.replace(TERM, (term, bracketed?: string) => {
    const name = bracketed ?? term;
    const next =
      follow(name) !== name
        ? follow(name)
        : name
            .split(/( *-> *)/)
            .map(follow)
            .join('');
    return next === name || !(bracketed ?? BARE.test(term)) ? term : BARE.test(next) ? next : `[${next}]`;
  });
}

/** Arcs, yields, lists, formulas and members follow a node to a new name. Names that were only pasted in another order keep their arcs. */
export function followRenames(draft: Draft): Draft {
  const nodes = NODES.flatMap((table) => draft[table]);
  if (nodes.every((row) => row.known === text(row))) {
    return draft;
  }
  const before = new Set(nodes.map((row) => row.known));
  const uses = new Map<string, number>();
  nodeNames(draft).forEach((name) => uses.set(name, (uses.get(name) ?? 0) + 1));
  const renamed = new Map<string, string>();
  const result = { ...draft };
  for (const table of NODES) {
    result[table] = draft[table].map((row) => {
      if (row.known === text(row) || uses.get(text(row)) !== 1) {
        return row;
      }
      if (row.known && !uses.has(row.known) && !before.has(text(row))) {
        renamed.set(row.known, text(row));
      }
      return { ...row, known: text(row) };
    });
  }
  const follow = (name: string): string => renamed.get(name) ?? name;
  for (const table of NODES) {
    result[table] = result[table].map((row) =>
      ['family', 'usedLike'].reduce(
        (own, key) => (renamed.has(text(own, key)) ? withCell(own, key, follow(text(own, key))) : own),
        row,
      ),
    );
  }
  return withReferences(result, (value, key) =>
    Array.isArray(value) ? value.map(follow) : key === 'formula' ? inFormula(value, follow) : follow(value),
  );
}

/** A node takes its arcs and yields with it. */
export function withoutRows(draft: Draft, table: Table, rows: Row[]): Draft {
  const ids = new Set(rows.map((row) => row.id));
  const result = { ...draft, [table]: draft[table].filter((row) => !ids.has(row.id)) };
  const left = new Set(nodeNames(result));
  const gone = new Set(rows.flatMap((row) => (row.known && !left.has(row.known) ? [row.known] : [])));
  for (const links of ['arcs', 'yields'] as const) {
    result[links] = result[links].filter((row) => !naming(links).some((key) => gone.has(text(row, key))));
  }
  return withReferences(result, (value, key) => {
    const kept = Array.isArray(value) ? value.filter((name) => !gone.has(name)) : value;
    // An empty list would mean every node, so a group keeps its last name, to be marked as a fault.
    return kept.length === 0 && key !== 'requires' ? value : kept;
  });
}
