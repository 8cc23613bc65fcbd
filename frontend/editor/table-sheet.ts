import { type Column, parse, typo, valuesOf } from './columns';
import {
  byPeriod,
  type Draft,
  followRenames,
  LIFTED,
  named,
  type Row,
  rowName,
  type Single,
  type Table,
  text,
  type Value,
  varies,
  withCell,
} from './draft';
import { Lineage } from './families';
import type { Fault } from './instance';
import { isFollowed } from './library';
import { format } from './numbers';
import { type Cell, type Entry, type Position, type Sheet, widthFor } from './sheet';

const BETWEEN_PERIODS = ' / ';

function shown(value: Value): string {
  return typeof value === 'number'
    ? format(value)
    : Array.isArray(value)
      ? value.join('; ')
      : varies(value)
        ? 'varies'
        : value === LIFTED
          ? 'none'
          : value;
}

/** Rolling forward leaves an opening stock with more digits than anyone measures. */
function rounded(value: Value): string | undefined {
  return typeof value === 'number'
    ? format(value >= 1e5 ? Math.round(value) : Number(value.toPrecision(6)))
    : undefined;
}

function range(values: Value[]): string {
  const numbers = values.filter((value) => typeof value === 'number');
  return numbers.length > 1 ? `${format(Math.min(...numbers))} to ${format(Math.max(...numbers))}` : 'varies';
}

/** One of a draft's tables, with an empty row at the end to type the next item into. */
export class TableSheet implements Sheet {
  readonly headings: Sheet['headings'];
  readonly height: number;
  readonly grows: boolean;
  private readonly periods: Row[];
  private readonly lineage: Lineage;

  constructor(
    private readonly draft: Draft,
    readonly table: Table,
    readonly columns: Column[],
    readonly rows: Row[],
    private readonly faults: Fault[],
  ) {
    this.periods = named(draft.periods);
    this.lineage = Lineage.of(draft);
    this.grows = table !== 'units';
    this.height = rows.length + (this.grows ? 1 : 0);
    this.headings = columns.map((column) => {
      const name = column.period ? text(column.period) : column.title;
      const title = column.unit ? `${name} (${column.unit})` : name;
      const names = column.key === 'id' && this.lineage.any;
      const texts =
        column.kind === 'number' ? [] : draft[table].slice(0, 200).map((row) => shown(row.cells[column.key] ?? ''));
      const width = widthFor([title, ...texts], column.kind === 'number' ? 104 : 128);
      // Members are indented, but a phone must keep room for a figure.
      return { title, help: column.help, width: names ? Math.min(width + 24, 0.45 * innerWidth) : width };
    });
  }

  cell(at: Position): Cell {
    const column = this.columns[at.column];
    const row = this.rows.at(at.row);
    const kind = column.kind === 'names' || column.kind === 'tiers' ? 'text' : column.kind;
    if (!row) {
      return {
        text: '',
        kind: 'text',
        label: `${column.label} of a new row`,
        blank: at.column === 0 ? 'Type or paste' : '',
      };
    }
    const origin = column.key in row.cells ? undefined : this.lineage.holders(this.table, row, column.key).at(-1);
    const values = valuesOf(column, origin ?? row, this.periods).map((value) =>
      kind === 'tick' && value === LIFTED ? '' : value,
    );
    const known = this.faults.find(
      (fault) =>
        fault.row?.id === row.id &&
        fault.key === column.key &&
        (!fault.period || !column.period || fault.period.id === column.period.id),
    );
    const fault = values.map((value) => typo(column, value)).find(Boolean) ?? known?.message;
    const owner = rowName(this.table, row);
    return {
      text:
        values.length > 1
          ? byPeriod((origin ?? row).cells[column.key], this.periods, column.key)
              .map((value) => shown(value) || '-')
              .join(BETWEEN_PERIODS)
          : kind === 'tick' && values[0] === 1
            ? 'yes'
            : shown(values[0]),
      kind: kind === 'tick' && typeof values[0] === 'string' && values[0] !== '' ? 'text' : kind,
      label: column.label + (owner && ` of ${owner}`) + (column.period ? ` in ${text(column.period)}` : ''),
      blank: column.blank,
      brief: values.length > 1 ? range(values) : undefined,
      rounded: column.field?.key.startsWith('opening') ? rounded(values[0]) : undefined,
      fault,
      ...this.remarks(row, column.key, origin),
    };
  }

  private remarks(row: Row, key: string, origin?: Row): Pick<Cell, 'marks' | 'note'> {
    if (origin) {
      return {
        marks: ['inherited'],
        note: `From ${rowName(this.table, origin)}. Type over it to change it, or "none" to do without it.`,
      };
    }
    if (isFollowed(row, key)) {
      return {
        marks: ['followed'],
        note: `This follows ${row.follows?.material} in the library. Typing over it sets it free.`,
      };
    }
    if (key === 'id' && this.lineage.any && this.table !== 'groups') {
      const depth = Math.min(3, this.lineage.line(text(row)).length - 1);
      return {
        marks: [`depth${depth}`, ...(row.isFamily ? ['family'] : [])],
        note: row.isFamily ? 'A family: its figures hold for each of its members.' : undefined,
      };
    }
    const overridden = key in row.cells ? this.lineage.holders(this.table, row, key).at(-1) : undefined;
    return overridden
      ? { note: `${rowName(this.table, overridden)} has ${shown(overridden.cells[key])}. Clear this to inherit that.` }
      : {};
  }

  write(entries: Entry[]): Draft {
    const all = [...this.draft[this.table]];
    const places = new Map(all.map((row, index) => [row.id, index]));
    let nextId = this.draft.nextId;
    for (const entry of entries) {
      const index =
        entry.row < this.rows.length
          ? places.get(this.rows[entry.row].id)!
          : places.size + entry.row - this.rows.length;
      while (all.length <= index && entry.text !== '') {
        all.push({ id: nextId++, cells: {} });
      }
      if (index < all.length) {
        all[index] = this.typed(all[index], this.columns[entry.column], entry.text);
      }
    }
    return followRenames({ ...this.draft, [this.table]: all, nextId });
  }

  private typed(row: Row, column: Column, typed: string): Row {
    const parts = typed.split(BETWEEN_PERIODS);
    if (
      column.field?.perPeriod &&
      column.kind === 'number' &&
      !column.period &&
      parts.length > 1 &&
      parts.length === this.periods.length
    ) {
      const by = this.periods.map((period, t): [number, Single] => [
        period.id,
        parse(column, parts[t], this.draft) as Single,
      ]);
      return withCell(row, column.key, { by: Object.fromEntries(by) });
    }
    const inherits = this.lineage.holders(this.table, row, column.key).length > 0;
    const before = this.lineage.value(this.table, row, column.key);
    // An inherited tick is pressed to take it away.
    const untick = column.kind === 'tick' && typed === '' && !(column.key in row.cells);
    const value = parse(column, untick ? 'no' : typed, this.draft, inherits && !column.period);
    if (inherits && !(column.key in row.cells) && value === before) {
      return row;
    }
    if (!column.period || typeof value === 'object') {
      return withCell(row, column.key, value);
    }
    const each = byPeriod(before, this.periods, column.key);
    const by = Object.fromEntries(
      this.periods.map((period, t) => [period.id, period === column.period ? value : each[t]]),
    );
    return withCell(row, column.key, { by });
  }
}
