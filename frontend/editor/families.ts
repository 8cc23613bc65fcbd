/** What the rows of a draft take from their families. */
import { type Draft, LIFTED, named, NODES, type Row, type Table, text, type Value, withCell } from './draft';

const OWN = ['id', 'family', 'codes', 'usedLike', 'from', 'to'];

/** The columns that place a row among the families. */
export const PLACING = ['family', 'site', 'codes', 'usedLike'];

export function pair(from: string, to: string): string {
  return `${from}\n${to}`;
}

const known = new WeakMap<Draft, Lineage>();

export class Lineage {
  readonly any: boolean;
  private readonly nodes = new Map<string, Row>();
  private readonly arcs = new Map<string, Row>();
  private readonly lines = new Map<string, Row[]>();

  static of(draft: Draft): Lineage {
    const lineage = known.get(draft) ?? new Lineage(draft);
    known.set(draft, lineage);
    return lineage;
  }

  private constructor(private readonly draft: Draft) {
    NODES.forEach((table) => named(draft[table]).forEach((row) => this.nodes.set(text(row), row)));
    this.any = [...this.nodes.values()].some((row) => row.isFamily);
  }

  /** A node or a family, and then the families above it. A cycle ends it. */
  line(name: string): Row[] {
    let line = this.lines.get(name);
    if (!line) {
      line = [];
      for (
        let row = this.nodes.get(name);
        row && !line.includes(row) && (line.length === 0 || row.isFamily);
        row = this.nodes.get(text(row, 'family'))
      ) {
        line.push(row);
      }
      this.lines.set(name, line);
    }
    return line;
  }

  site(name: string): string {
    const holder = this.line(name).find((row) => 'site' in row.cells);
    return holder ? text(holder, 'site') : '';
  }

  /** Whether they are at different sites, so that no family's arc joins them. */
  apart(from: string, to: string): boolean {
    const [one, other] = [this.site(from), this.site(to)];
    return one !== '' && other !== '' && one !== other;
  }

  arc(from: string, to: string): Row | undefined {
    if (this.arcs.size === 0) {
      this.draft.arcs.forEach((arc) => this.arcs.set(pair(text(arc, 'from'), text(arc, 'to')), arc));
    }
    return this.arcs.get(pair(from, to));
  }

  /** The arcs of families that cover a pair, the one that decides first. */
  covering(from: string, to: string): Row[] {
    return !this.any || this.apart(from, to)
      ? []
      : this.line(to).flatMap((head, h) =>
          this.line(from).flatMap((tail, t) => (h + t > 0 ? this.arc(text(tail), text(head)) : undefined) ?? []),
        );
  }

  /** The rows above one, up to the one that gives it a figure; none if it inherits nothing there. */
  holders(table: Table, row: Row, key: string): Row[] {
    if (!this.any || OWN.includes(key)) {
      return [];
    }
    const above =
      table === 'arcs'
        ? this.covering(text(row, 'from'), text(row, 'to'))
        : NODES.some((own) => own === table)
          ? this.line(text(row, 'family')).filter((_, __, line) => line[0].isFamily)
          : [];
    const origin = above.findIndex((holder) => key in holder.cells);
    return origin < 0 || above[origin].cells[key] === LIFTED ? [] : above.slice(0, origin + 1);
  }

  /** A row's own value, or else the one that it inherits. */
  value(table: Table, row: Row, key: string): Value {
    const value = key in row.cells ? row.cells[key] : (this.holders(table, row, key).at(-1)?.cells[key] ?? '');
    return value === LIFTED ? '' : value;
  }

  /** Those of some rows that a matrix lists: each that is in no family or has an arc of its own, and all that are in one chosen family. */
  listed(rows: Row[], end: 'from' | 'to', opened = ''): string[] {
    const ends = new Set(this.any ? this.draft.arcs.map((arc) => text(arc, end)) : []);
    const names = [...new Set(named(rows).map((row) => text(row)))];
    return names.filter((name) =>
      opened ? this.line(name).some((row) => text(row) === opened) : this.line(name).length === 1 || ends.has(name),
    );
  }
}

/** Each family with its members below it. */
export function asTree(rows: Row[]): Row[] {
  const members = new Map<string, Row[]>();
  const families = new Map(rows.filter((row) => row.isFamily).map((row) => [text(row), row]));
  const placed = new Set<Row>();
  for (const start of [...rows.filter((row) => !row.isFamily), ...families.values()]) {
    for (let row: Row | undefined = start; row && !placed.has(row); row = families.get(text(row, 'family'))) {
      const family = families.has(text(row, 'family')) ? text(row, 'family') : '';
      placed.add(row);
      members
        .set(family, members.get(family) ?? [])
        .get(family)!
        .push(row);
    }
  }
  const below = (family: string): Row[] =>
    (members.get(family) ?? []).flatMap((row) => [row, ...(row.isFamily ? below(text(row)) : [])]);
  return below('');
}

/** A figure that has been typed over one that a family gives. */
export interface Override {
  table: Table;
  row: number;
  key: string;
  label: string;
  /** The families that it could be for, by their rows' ids, the nearest first. */
  holders: { id: number; name: string }[];
}

/** The figures that a later draft states, and that an earlier one inherited. */
export function overridesOf(
  before: Draft,
  after: Draft,
  table: Table,
  label: (row: Row, key: string) => string,
): Override[] {
  const lineage = Lineage.of(after);
  if (!lineage.any || before[table] === after[table]) {
    return [];
  }
  const earlier = new Map(before[table].map((row) => [row.id, row]));
  return after[table].flatMap((row) =>
    row === earlier.get(row.id)
      ? []
      : Object.keys(row.cells)
          .filter((key) => key !== 'site' && !(key in (earlier.get(row.id)?.cells ?? {})))
          .flatMap((key) => {
            const holders = lineage.holders(table, row, key).map((holder) => ({
              id: holder.id,
              name: table === 'arcs' ? `${text(holder, 'from')} → ${text(holder, 'to')}` : text(holder),
            }));
            return holders.length > 0 ? [{ table, row: row.id, key, label: label(row, key), holders }] : [];
          }),
  );
}

/** Moves some figures to a family, so that their rows inherit again. */
export function raise(draft: Draft, overrides: Override[], holder: number): Draft {
  const { table } = overrides[0];
  const rows = new Map(draft[table].map((row) => [row.id, row]));
  for (const { row, key } of overrides) {
    rows.set(holder, withCell(rows.get(holder)!, key, rows.get(row)!.cells[key]));
    rows.set(row, withCell(rows.get(row)!, key, ''));
  }
  const emptied = overrides.map(({ row }) => rows.get(row)!);
  return withoutBareArcs({ ...draft, [table]: [...rows.values()] }, table === 'arcs' ? emptied : []);
}

/** An arc that only repeats its family's is not kept. */
export function withoutBareArcs(draft: Draft, among: Row[]): Draft {
  const bare = among
    .filter(
      (arc) =>
        Object.keys(arc.cells).length === 2 &&
        Lineage.of(draft).covering(text(arc, 'from'), text(arc, 'to')).length > 0,
    )
    .map((arc) => arc.id);
  return bare.length === 0 ? draft : { ...draft, arcs: draft.arcs.filter((arc) => !bare.includes(arc.id)) };
}

/** The families that some rows of a table name, and that no row is. */
export function missing(draft: Draft, table: Table): string[] {
  const lineage = Lineage.of(draft);
  return [...new Set(draft[table].map((row) => text(row, 'family')))].filter(
    (name) => name !== '' && lineage.line(name).length === 0,
  );
}

/** Adds each such family above its first member. */
export function withFamilies(draft: Draft, table: Table): Draft {
  const open = new Set(missing(draft, table));
  let nextId = draft.nextId;
  const rows = draft[table].flatMap((row): Row[] => {
    const name = text(row, 'family');
    return open.delete(name) ? [{ id: nextId++, cells: { id: name }, known: name, isFamily: true }, row] : [row];
  });
  return { ...draft, [table]: rows, nextId };
}

function codes(row: Row): string[] {
  return Array.isArray(row.cells.codes) ? row.cells.codes : [];
}

/** The codes of a family that its members cannot take over: an update could not tell two at one site apart by them. */
export function lostCodes(draft: Draft, table: Table, family: Row): string[] {
  const members = draft[table].filter((row) => text(row, 'family') === text(family));
  const sites = new Set(members.map((row) => Lineage.of(draft).site(text(row))));
  return members.length === 1 || (members.length > 1 && sites.size === members.length && !sites.has(''))
    ? []
    : codes(family);
}

/** Before a family is removed, its members take over its figures, its codes, its connections and its place in groups. */
export function dissolved(draft: Draft, table: Table, id: number): Draft {
  const family = draft[table].find((row) => row.id === id)!;
  const name = text(family);
  const members = draft[table].filter((row) => text(row, 'family') === name).map((row) => text(row));
  const figures = Object.fromEntries(Object.entries(family.cells).filter(([key]) => !OWN.includes(key)));
  const lineage = Lineage.of(draft);
  const arcs = new Map(draft.arcs.map((arc) => [pair(text(arc, 'from'), text(arc, 'to')), arc]));
  let nextId = draft.nextId;
  for (const arc of draft.arcs) {
    const ends = (end: string): string[] => (text(arc, end) === name ? members : [text(arc, end)]);
    for (const from of [text(arc, 'from'), text(arc, 'to')].includes(name) ? ends('from') : []) {
      for (const to of ends('to').filter((head) => head !== from && !lineage.apart(from, head))) {
        // The arcs between this one and the member's own come first.
        const above = lineage.covering(from, to);
        const cells = Object.assign(
          {},
          ...above
            .slice(0, above.indexOf(arc) + 1)
            .reverse()
            .map((holder) => holder.cells),
          lineage.arc(from, to)?.cells,
          { from, to },
        ) as Row['cells'];
        arcs.set(pair(from, to), { id: lineage.arc(from, to)?.id ?? nextId++, cells });
      }
    }
  }
  const passed = lostCodes(draft, table, family).length > 0 ? [] : codes(family);
  const listed = (row: Row, end: string): Row => {
    const names = row.cells[end];
    return Array.isArray(names) && names.includes(name) && members.length > 0
      ? withCell(row, end, [...new Set(names.flatMap((own) => (own === name ? members : [own])))])
      : row;
  };
  return {
    ...draft,
    nextId,
    arcs: [...arcs.values()],
    groups: draft.groups.map((group) => listed(listed(group, 'from'), 'to')),
    [table]: draft[table].map((row) =>
      text(row, 'family') === name
        ? withCell(
            withCell({ ...row, cells: { ...figures, ...row.cells } }, 'codes', [
              ...new Set([...codes(row), ...passed]),
            ]),
            'family',
            text(family, 'family'),
          )
        : row,
    ),
  };
}

/** The lot that takes a source's place when some rows are removed. */
export function heirOf(draft: Draft, source: Row, removed: Row[]): Row | undefined {
  return named(draft.sources).find(
    (row) => text(source) !== '' && text(row, 'usedLike') === text(source) && !removed.some(({ id }) => id === row.id),
  );
}

/** Before a source is removed, one of its lots takes over its connections, its yields and its place in the limits of blends. */
export function succeeded(draft: Draft, source: Row, heir: Row): Draft {
  const [name, lot] = [text(source), text(heir)];
  const lineage = Lineage.of(draft);
  const figures = (from: string, to: string): Row['cells'][] =>
    [lineage.arc(from, to) ?? [], lineage.covering(from, to)]
      .flat()
      .map((arc) => arc.cells)
      .reverse();
  let nextId = draft.nextId;
  const taken = [...draft.pools, ...draft.processes, ...draft.products]
    .filter((head) => !head.isFamily && figures(name, text(head)).length > 0)
    .map((head): Row => {
      const to = text(head);
      const shared = Object.assign({}, ...figures(name, to)) as Row['cells'];
      const cells = Object.assign({}, shared, ...figures(lot, to), { from: lot, to }) as Row['cells'];
      // The lot was under both its own maximum and the shared one.
      for (const key of ['max', 'maxShare']) {
        const [own, other] = [cells[key], shared[key]];
        if (typeof own === 'number' && typeof other === 'number') {
          cells[key] = Math.min(own, other);
        }
      }
      return { id: lineage.arc(lot, to)?.id ?? nextId++, cells };
    });
  const ids = new Set(taken.map((arc) => arc.id));
  const line = lineage.line(name).map((row) => text(row));
  const listed = (group: Row): Row => {
    const { from, to } = group.cells;
    return Array.isArray(from) && to !== undefined && from.some((own) => line.includes(own))
      ? withCell(group, 'from', [...new Set([...from, lot])])
      : group;
  };
  const stated = (row: Row): boolean =>
    draft.yields.some(
      (own) => text(own, 'feed') === lot && ['process', 'to'].every((key) => text(own, key) === text(row, key)),
    );
  return {
    ...draft,
    nextId,
    arcs: [...draft.arcs.filter((arc) => !ids.has(arc.id)), ...taken],
    groups: draft.groups.map(listed),
    yields: draft.yields.map((row) => (text(row, 'feed') === name && !stated(row) ? withCell(row, 'feed', lot) : row)),
    sources: draft.sources.map((row) =>
      text(row, 'usedLike') === name ? withCell(row, 'usedLike', row.id === heir.id ? '' : lot) : row,
    ),
  };
}
