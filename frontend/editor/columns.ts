/** The columns of each table, and how a cell's text becomes its value. */
import { type Catalogue, type Field, type Measure, PARTS, type Part, QUALITY } from './catalogue';
import {
  byPeriod,
  cellKey,
  type Draft,
  LIFTED,
  named,
  nodeNames,
  type Row,
  spelling,
  type Table,
  text,
  type Value,
  varies,
} from './draft';
import { PLACING } from './families';
import { format, type Percent, readings } from './numbers';
import { TIERS, tiersFault, tiersHelp } from './tiers';

export interface Column {
  key: string;
  title: string;
  label: string;
  kind: 'text' | 'number' | 'tick' | 'names' | 'tiers';
  unit?: string;
  blank?: string;
  help?: string;
  percent?: Percent;
  field?: Field;
  /** Set where the column holds one period's number. */
  period?: Row;
}

function words(key: string, title: string, help = '', blank = ''): Column {
  return { key, title, label: title.toLowerCase(), kind: 'text', help, blank };
}

const NAME = words('id', 'Name');

const NAMING: Partial<Record<Part, Column[]>> = {
  arcs: [words('from', 'From'), words('to', 'To')],
  yields: [
    words('process', 'Process'),
    words('to', 'To', 'The pool, process or product that this output goes to.'),
    words(
      'feed',
      'Feed',
      'The one inlet that the row is for, such as a crude. It must be connected to the process.',
      'any',
    ),
  ],
};

const PLACING_HELP: Record<string, string> = {
  family: 'It takes each figure that it leaves empty from this family.',
  site: "A family's connection joins no two different sites.",
  usedLike: "It has this source's connections, and the two share its maximum in each blend.",
  codes: 'Article numbers by which an update finds it, with semicolons between them.',
};

const KINDS: Partial<Record<Measure, Column['kind']>> = { FLAG: 'tick', NAMES: 'names', TEXT: 'text' };
const FRACTIONS: Measure[] = ['SHARE', 'RATIO', 'QUALITY_RATIO', 'CHANCE'];

const SETTINGS: Record<Exclude<Table, Part>, Column[]> = {
  qualities: [
    NAME,
    words('unit', 'Unit', 'A label, such as % or ppm.'),
    words(
      'formula',
      'Formula',
      'Such as CaO / (SiO2 + 0.5 * Al2O3) or heat / sqrt(density); also ^, exp, ln and mean. Put a name with spaces in [square brackets].',
      'measured',
    ),
    words(
      'weightedBy',
      'Weighted by',
      'A quality such as density, if this blends by weight and you plan in volume; or dry matter.',
      'the flow',
    ),
    words(
      'index',
      'Index',
      'What blends linearly: refutas for viscosity, power for vapour pressure, or log. Levels are still typed as levels.',
      'linear',
    ),
    { ...words('exponent', 'Exponent', 'For the index power, such as 1.25.'), kind: 'number' },
  ],
  periods: [NAME],
  units: [words('flow', 'Flow', 'Such as t or m³.'), words('money', 'Money', 'Such as EUR.')],
};

export function isPart(table: Table): table is Part {
  return PARTS.some((part) => part === table);
}

function unitOf(measure: Measure, draft: Draft, level: string): string {
  const [flow, money] = [text(draft.units[0], 'flow'), text(draft.units[0], 'money')];
  const price = money && `${money}/${flow || 'unit'}`;
  const units: Partial<Record<Measure, string>> = {
    AMOUNT: flow,
    LEVEL: level,
    CONTENT: flow && level ? `${flow} × ${level}` : '',
    MONEY: money,
    UNIT_PRICE: price,
    LEVEL_PRICE: price && level ? `${price} per ${level}` : price,
  };
  return units[measure] ?? '';
}

function figure(field: Field, draft: Draft, quality?: Row): Column {
  const unit = unitOf(field.measure, draft, quality ? text(quality, 'unit') : '');
  const filled = (template: string): string => template.replace(QUALITY, () => (quality ? text(quality) : ''));
  const level: Percent = unit.includes('%') ? 'unit' : unit ? 'wrong' : 'unknown';
  return {
    key: cellKey(field.key, quality),
    title: filled(field.title),
    label: filled(field.label),
    kind: field.key === TIERS ? 'tiers' : (KINDS[field.measure] ?? 'number'),
    unit,
    blank: field.blank,
    help:
      field.key === TIERS
        ? tiersHelp()
        : PLACING.includes(field.key)
          ? PLACING_HELP[field.key]
          : {
              NAMES: 'Names, with semicolons between them.',
              SHARE: `A share, as 60% or ${format(0.6)}.`,
              RATIO: `Made per unit fed, as 60% or ${format(0.6)}.`,
              TEXT: 'Such as 2 * [Mill 1] + [Ore -> Kiln]. A name with spaces stands in square brackets.',
            }[field.measure as string],
    percent: FRACTIONS.includes(field.measure) ? 'fraction' : field.measure === 'LEVEL' ? level : 'wrong',
    field,
  };
}

/** Every column that a table can have: the names, the basic figures, then the rules. */
function suits(field: Field, { cells }: Row): boolean {
  const hasLaw = Boolean(cells.weightedBy) || (Boolean(cells.index) && cells.index !== 'linear');
  return !(field.assay && cells.formula) && !(hasLaw && ['spread', 'confidence'].includes(field.key));
}

export function allColumns(table: Table, draft: Draft, catalogue: Catalogue): Column[] {
  if (!isPart(table)) {
    return SETTINGS[table];
  }
  const figures = (fields: Field[]): Column[] => [
    ...fields.filter((field) => !field.perQuality).map((field) => figure(field, draft)),
    ...named(draft.qualities).flatMap((quality) =>
      fields.filter((field) => field.perQuality && suits(field, quality)).map((field) => figure(field, draft, quality)),
    ),
  ];
  return [
    ...(NAMING[table] ?? [NAME]),
    ...figures(catalogue[table].fields.filter((field) => PLACING.includes(field.key))),
    ...[true, false].flatMap((basic) =>
      figures(catalogue[table].fields.filter((field) => field.basic === basic && !PLACING.includes(field.key))),
    ),
  ];
}

const NO = /^(|n|no|false|0|-)$/i;
const NOTHING = /^([-–—]|n\/a|none|no limit)$/i;

export function isTick(typed: string): boolean {
  return /^(x|y|yes|true|1|✓)$/i.test(typed.trim());
}

/** Where a cell would inherit, an empty one does, and a word such as "none" says that it is to stay empty. */
export function parse(column: Column, cell: string, draft: Draft, inherits = false): Value {
  const typed = cell.trim();
  if (inherits && (NOTHING.test(typed) || (column.kind === 'tick' && typed !== '' && NO.test(typed)))) {
    return LIFTED;
  }
  if (column.key === 'family' || column.key === 'usedLike') {
    return (
      nodeNames(draft).find((name) => name === typed) ??
      nodeNames(draft).find((name) => spelling(name) === spelling(typed)) ??
      typed
    );
  }
  switch (column.kind) {
    case 'text':
      return column.key === 'index' ? typed.toLowerCase() : typed;
    case 'tiers':
      return typed;
    case 'tick':
      return isTick(typed) ? 1 : NO.test(typed) ? '' : typed;
    case 'names':
      return nodeNames(draft).includes(typed)
        ? [typed]
        : typed
            .split(typed.includes(';') ? ';' : ',')
            .map((name) => name.trim())
            .filter(Boolean);
    case 'number': {
      const values = readings(typed, column.percent ?? 'wrong');
      return values.length === 1 ? values[0] : NOTHING.test(typed) ? '' : typed;
    }
  }
}

/** A figure's one value, or each of its values where it differs between periods. */
export function valuesOf(column: Column, row: Row, periods: Row[]): Value[] {
  const value = row.cells[column.key] ?? '';
  if (!varies(value)) {
    return [value];
  }
  const each = periods.length > 0 ? byPeriod(value, periods, column.key) : Object.values(value.by).slice(0, 1);
  return column.period ? [each[periods.indexOf(column.period)]] : [...new Set(each)];
}

/** Why a value is no number, if it should be one. */
export function typo(column: Column, value: Value): string {
  if (typeof value !== 'string' || value === '' || value === LIFTED || column.kind === 'text') {
    return '';
  }
  if (column.kind === 'tiers') {
    return tiersFault(value);
  }
  if (column.kind === 'tick') {
    return `write yes or no, not '${value}'`;
  }
  const values = readings(value, column.percent ?? 'wrong');
  return values.length > 1 ? `'${value}' could mean ${values.map(format).join(' or ')}` : `'${value}' is not a number`;
}
