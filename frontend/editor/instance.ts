/** Drafts to and from `pooling-instance/1`, and that form's faults back to cells. */
import { type Catalogue, type Field, PARTS, type Part } from './catalogue';
import {
  byPeriod,
  cellKey,
  type Draft,
  LIFTED,
  named,
  naming,
  NODES,
  type Row,
  type Single,
  type Table,
  TABLES,
  text,
  type Value,
  varies,
} from './draft';
import { asTree } from './families';
import { TIERS, tiersOf, tiersText } from './tiers';

type Item = Record<string, unknown>;

type Instance = Partial<Record<Part | 'families', Item[]>> & {
  qualities: string[];
  periods?: string[];
  units?: { flow?: string; money?: string; qualities?: Record<string, string> };
  blending?: Record<string, Record<string, Single>>;
  derived?: Record<string, string>;
};

const LAW = ['weightedBy', 'index', 'exponent'];

export interface Fault {
  message: string;
  table?: Table;
  row?: Row;
  key?: string;
  period?: Row;
}

/** A member by a name that the user chose, which may be that of something that every object has. */
function own<T>(map: Record<string, T> | undefined, name: string): T | undefined {
  return map && Object.hasOwn(map, name) ? map[name] : undefined;
}

function given<T>(pairs: [string, T | undefined][]): Record<string, T> {
  return Object.fromEntries(pairs.filter((pair): pair is [string, T] => pair[1] !== undefined && pair[1] !== ''));
}

/** The table that each family stands in: that of its members, or without any the first that has all its fields. */
function tablesOfFamilies(instance: Instance, catalogue: Catalogue): Map<unknown, Part> {
  const parents = new Map((instance.families ?? []).map((family) => [family.id, family.family]));
  const tables = new Map<unknown, Part>();
  const claim = (start: unknown, part: Part): void => {
    for (let id = start; parents.has(id) && !tables.has(id); id = parents.get(id)) {
      tables.set(id, part);
    }
  };
  NODES.forEach((part) => instance[part]?.forEach((node) => claim(node.family, part)));
  for (const family of instance.families ?? []) {
    const fits = (part: Part): boolean =>
      Object.keys(family).every((key) => key === 'id' || catalogue[part].fields.some((field) => field.key === key));
    claim(family.id, [tables.get(family.family) ?? [], 'products' as const, ...NODES].flat().find(fits) ?? 'products');
  }
  return tables;
}

export function toDraft(json: string, catalogue: Catalogue, base: number): Draft {
  const instance = JSON.parse(json) as Instance;
  let nextId = 0;
  const row = (cells: [string, Value | undefined][]): Row => ({ id: nextId++, cells: given(cells) });
  const periods = (instance.periods ?? []).map((name) => row([['id', name]]));
  const qualities = [...instance.qualities, ...Object.keys(instance.derived ?? {})].map((name) =>
    row([
      ['id', name],
      ['unit', own(instance.units?.qualities, name)],
      ['formula', own(instance.derived, name)],
      ...Object.entries(own(instance.blending, name) ?? {}),
    ]),
  );
  const value = (field: Field, raw: unknown): Value | undefined => {
    if (raw === null) {
      return LIFTED;
    }
    if (field.key === TIERS && raw) {
      return tiersText(raw as Parameters<typeof tiersText>[0]);
    }
    if (Array.isArray(raw) && field.measure !== 'NAMES') {
      return { by: Object.fromEntries(periods.map((period, t) => [period.id, (raw[t] as number | null) ?? ''])) };
    }
    return raw === true ? 1 : (raw as Value | undefined);
  };
  const rows = (part: Part, items = instance[part] ?? []): Row[] =>
    items.map((item) => ({
      ...row([
        ...naming(part).map((key): [string, Value] => [key, item[key] as string]),
        ...catalogue[part].fields.flatMap((field): [string, Value | undefined][] =>
          field.perQuality
            ? qualities.map((quality) => [
                cellKey(field.key, quality),
                value(field, own(item[field.key] as Item, text(quality))),
              ])
            : [[field.key, value(field, item[field.key])]],
        ),
      ]),
      known: part === 'groups' ? undefined : (item.id as string | undefined),
    }));
  const units = [
    row([
      ['flow', instance.units?.flow],
      ['money', instance.units?.money],
    ]),
  ];
  const parts = Object.fromEntries(PARTS.map((part) => [part, rows(part)])) as Record<Part, Row[]>;
  const tables = tablesOfFamilies(instance, catalogue);
  for (const family of instance.families ?? []) {
    const part = tables.get(family.id)!;
    parts[part].push({ ...rows(part, [family])[0], isFamily: true });
  }
  new Set(tables.values()).forEach((part) => (parts[part] = asTree(parts[part])));
  return { ...parts, qualities, periods, units, base, nextId };
}

function filled(rows: Row[]): Row[] {
  return rows.filter((row) => Object.keys(row.cells).length > 0);
}

/** The rows of one list of the JSON form, each with its table. They are in the order in which they were made, however they are shown. */
function listed(draft: Draft, list: Part | 'families'): [Part, Row][] {
  return (list === 'families' ? NODES : [list])
    .flatMap((part) =>
      filled(draft[part])
        .filter((row) => Boolean(row.isFamily) === (list === 'families'))
        .map((row): [Part, Row] => [part, row]),
    )
    .sort(([, one], [, other]) => one.id - other.id);
}

function plain(draft: Draft): Row[] {
  return filled(draft.qualities).filter((quality) => !quality.cells.formula);
}

export function toJson(draft: Draft, catalogue: Catalogue): string {
  const periods = named(draft.periods);
  const value = (field: Field, cell: Value | undefined): unknown => {
    if (cell === LIFTED) {
      return null;
    }
    if (field.key === TIERS && typeof cell === 'string') {
      return tiersOf(cell);
    }
    if (!varies(cell)) {
      return field.measure === 'FLAG' && cell === 1 ? true : cell;
    }
    return periods.length === 0
      ? Object.values(cell.by)[0]
      : byPeriod(cell, periods, field.key).map((one) => (one === '' ? null : one));
  };
  const byQuality = (of: (quality: Row) => unknown, among = named(draft.qualities)): Item | undefined => {
    const map = given(among.map((quality) => [text(quality), of(quality)]));
    return Object.keys(map).length > 0 ? map : undefined;
  };
  const assayed = named(plain(draft));
  const items = (list: Part | 'families'): Item[] =>
    listed(draft, list).map(([part, row]) => ({
      ...Object.fromEntries(naming(part).map((key) => [key, key === 'feed' ? row.cells.feed : text(row, key)])),
      ...given(
        catalogue[part].fields.map((field) => [
          field.key,
          field.perQuality
            ? byQuality(
                (quality) => value(field, row.cells[cellKey(field.key, quality)]),
                field.assay ? assayed : undefined,
              )
            : value(field, row.cells[field.key]),
        ]),
      ),
    }));
  return JSON.stringify({
    qualities: plain(draft).map((quality) => text(quality)),
    periods: periods.length > 0 ? periods.map((period) => text(period)) : undefined,
    units: { ...draft.units[0].cells, qualities: byQuality((quality) => quality.cells.unit) },
    derived: byQuality((quality) => quality.cells.formula),
    blending: byQuality((quality) =>
      LAW.some((key) => key in quality.cells) ? given(LAW.map((key) => [key, quality.cells[key]])) : undefined,
    ),
    families: listed(draft, 'families').length > 0 ? items('families') : undefined,
    ...Object.fromEntries(PARTS.map((part) => [part, items(part)])),
  });
}

/** The cell that a place in {@link toJson}'s text stands for, as far as it names one. */
export function locate(draft: Draft, place: string, message: string): Fault {
  const [, head, index, rest = '', t] = /(?:^|, )([a-z]+)(?:\[(\d+)\])?(?:\.(.*?))?(?:\[(\d+)\])?$/s.exec(place) ?? [];
  const quality = (name: string): Row | undefined => draft.qualities.find((row) => text(row) === name);
  if (head === 'derived' || head === 'blending' || rest.startsWith('qualities.')) {
    const law = LAW.find((key) => head === 'blending' && rest.endsWith(`.${key}`));
    const name = law ? rest.slice(0, -law.length - 1) : rest.replace(/^qualities\./, '');
    return {
      message,
      table: 'qualities',
      row: quality(name),
      key: law ?? { derived: 'formula', blending: 'index' }[head] ?? 'unit',
    };
  }
  const list = [...PARTS, 'families' as const].find((known) => known === head);
  const item = list && listed(draft, list).at(Number(index ?? Infinity));
  const table = item?.[0] ?? TABLES.find((known) => known === head);
  const row = list
    ? item?.[1]
    : table && (table === 'qualities' ? plain(draft) : filled(draft[table]))[table === 'units' ? 0 : Number(index)];
  const [field, ...name] = rest.split('.');
  // A level that is missing has no place of its own, but its message names it.
  const missing =
    field === 'quality' && name.length === 0 ? /no level for '(.*?)', which/s.exec(message)?.[1] : undefined;
  const key = cellKey(
    field || naming(table ?? 'sources')[0],
    field === TIERS ? undefined : quality(missing ?? name.join('.')),
  );
  return { message, table, row, key, period: named(draft.periods)[Number(t)] };
}
