/** Which part of a draft the grid shows. */
import type { Catalogue } from './catalogue';
import { allColumns, type Column } from './columns';
import { type Draft, named, type Row, rowName, type Table } from './draft';
import { Lineage } from './families';
import type { Fault } from './instance';
import { MatrixSheet } from './matrix-sheet';
import { ShareSheet } from './share-sheet';
import { TableSheet } from './table-sheet';

export type Tab = Table | 'connections' | 'shares';

/** The views of the connections. */
export const CONNECTIONS: [Tab, string][] = [
  ['connections', 'As ticks'],
  ['shares', 'As inclusion limits'],
  ['arcs', 'As a list, with costs and limits'],
];

export const HINTS: Record<Tab, string> = {
  sources:
    'What you buy. A block that is pasted with its headings finds its columns by them, and can bring new qualities.',
  pools: 'Tanks, silos and premixes: whatever leaves one has the same blend.',
  processes:
    'Units that turn their feed into other streams. Costs and limits are of the feed. What each makes is under Yields.',
  yields:
    'One row for each output of a process, or for each output and feed. A row connects the process to its output, and what no row accounts for is lost. Levels stay those of the feed unless you add a rule.',
  products: 'What you make, with its specification.',
  connections: 'Tick what may flow where. "All" leaves out pools that feed pools.',
  shares: 'The min and the max of each material in each product, in per cent.',
  arcs: 'Each connection, with its costs and limits.',
  groups:
    'A limit on several connections together, from any of some nodes to any of some others. Its shares are of all that enters the latter.',
  qualities: 'Each quality gets a column among the sources, and a minimum and a maximum among the products.',
  periods:
    'Costs and limits apply in each period. A new one starts with the numbers of the one before it, but with the median of a min or max that varies. Figures for the closing stock move to the new end.',
  units: 'Units are labels: no number is converted.',
};

const ALWAYS: Tab[] = ['sources', 'pools', 'products', 'connections'];
export const FURTHER: Tab[] = ['qualities', 'processes', 'groups', 'periods', 'units'];

export function tabOf(view: View): Tab {
  return CONNECTIONS.some(([tab]) => tab === view.tab) ? 'connections' : view.tab;
}

/** The four that every network has, and those that this one uses or the planner has asked for. */
export function tabsOf(draft: Draft, asked: Set<Tab>): Tab[] {
  const used: Partial<Record<Tab, boolean>> = {
    qualities:
      draft.qualities.length === 0 ||
      draft.qualities.some(({ cells }) => ['formula', 'weightedBy', 'index'].some((key) => key in cells)),
    processes: draft.processes.length + draft.yields.length > 0,
    groups: draft.groups.length > 0,
    periods: draft.periods.length > 0,
  };
  FURTHER.filter((tab) => used[tab]).forEach((tab) => asked.add(tab));
  const yields = used.processes || asked.has('yields');
  return [...ALWAYS, ...FURTHER.filter((tab) => asked.has(tab))].flatMap((tab) =>
    tab === 'processes' && yields ? [tab, 'yields'] : [tab],
  );
}

export interface View {
  tab: Tab;
  /** The key of the figure that is spread over the periods; empty to show every figure. */
  across: string;
  /** The family whose members a matrix has across its top; empty for the largest families. */
  family: string;
  /** The rows that a search has left out. They are settled then, so that none vanishes while it is edited. */
  hidden: ReadonlySet<number>;
}

export function viewOf(tab: Tab): View {
  return { tab, across: '', family: '', hidden: new Set() };
}

export function search(view: View, draft: Draft, text: string): View {
  const tables: Table[] = view.tab === 'connections' || view.tab === 'shares' ? ['sources', 'pools'] : [view.tab];
  const lineage = Lineage.of(draft);
  const words = (table: Table, row: Row): string => {
    const name = rowName(table, row);
    return [name, lineage.site(name), ...lineage.line(name).map((family) => rowName(table, family))].join('\n');
  };
  const others = tables.flatMap((table) =>
    draft[table].filter((row) => !words(table, row).toLowerCase().includes(text.trim().toLowerCase())),
  );
  return { ...view, hidden: new Set(others.map((row) => row.id)) };
}

/** The basic columns, and those of the rules that are in use or were asked for. It adds those in use to `opened`. */
export function shownColumns(table: Table, draft: Draft, catalogue: Catalogue, opened: Set<string>): Column[] {
  const columns = allColumns(table, draft, catalogue);
  const closed = columns.filter((column) => column.field?.basic === false && !opened.has(table + column.key));
  const used = new Set<string>();
  draft[table].forEach((row) => Object.keys(row.cells).forEach((key) => used.add(key)));
  closed.filter((column) => used.has(column.key)).forEach((column) => opened.add(table + column.key));
  return columns.filter((column) => column.field?.basic !== false || opened.has(table + column.key));
}

export function sheetOf(
  view: View,
  draft: Draft,
  catalogue: Catalogue,
  opened: Set<string>,
  faults: Fault[],
): TableSheet | MatrixSheet | ShareSheet {
  const listed = (row: Row): boolean => !view.hidden.has(row.id);
  if (view.tab === 'connections') {
    return new MatrixSheet(draft, listed, view.family);
  }
  if (view.tab === 'shares') {
    return new ShareSheet(
      draft,
      listed,
      view.family,
      allColumns('arcs', draft, catalogue).filter(({ key }) => key === 'minShare' || key === 'maxShare'),
      faults,
    );
  }
  const figures = shownColumns(view.tab, draft, catalogue, opened);
  const across = figures.find((column) => column.key === view.across);
  const columns = across
    ? [...figures.filter((column) => !column.field), ...named(draft.periods).map((period) => ({ ...across, period }))]
    : figures;
  return new TableSheet(draft, view.tab, columns, draft[view.tab].filter(listed), faults);
}
