/** Numbers as the reader writes them. The server sets the decimal mark, so that a page has only one. */

const DECIMAL = document.documentElement.dataset.decimal === ',' ? ',' : '.';
const GROUP = DECIMAL === ',' ? '.' : ',';

const WITH_MARK = {
  '.': /^[+-]?((\d+|[1-9]\d{0,2}(,\d{2,3})*,\d{3})(\.\d*)?|\.\d+)(e[+-]?\d{1,3})?$/i,
  ',': /^[+-]?((\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?|,\d+)(e[+-]?\d{1,3})?$/i,
};

/** What a percent sign does to a number: nothing, a hundredth, either of those, or it is out of place. */
export type Percent = 'unit' | 'fraction' | 'unknown' | 'wrong';

/** A figure that can be edited: ungrouped, with all its digits but the noise of binary fractions. */
export function format(value: number): string {
  const short = Number(value.toPrecision(9));
  return String(short === Number(value.toPrecision(15)) ? short : value).replace('.', DECIMAL);
}

/** Makes a writer of grouped numbers. Beside a decimal comma a narrow space groups them, as on the server. */
export function grouped(options: Intl.NumberFormatOptions = {}): (value: number) => string {
  const english = new Intl.NumberFormat('en', options);
  return (value) =>
    DECIMAL === ',' ? english.format(value).replaceAll(',', '\u202f').replace('.', ',') : english.format(value);
}

function read(text: string, mark: '.' | ','): number[] {
  const value = Number(text.replaceAll(mark === '.' ? ',' : '.', '').replace(',', '.'));
  return WITH_MARK[mark].test(text) && Number.isFinite(value) ? [value] : [];
}

/** Every number that a text could mean: none for a typo, and two where the planner must be asked. */
export function readings(text: string, percent: Percent): number[] {
  const bare = text
    .normalize('NFKC')
    .replace(/\p{Sc}|%$/gu, '')
    .replace(/[−–]/g, '-')
    .replace(/(?<=\d)[ '’](?=\d{3}(?!\d))/g, '')
    .trim();
  // The locale's own decimal mark is never in doubt. The other one may have come from elsewhere.
  const own = read(bare, DECIMAL);
  const values = own.length > 0 && !bare.includes(GROUP) ? own : [...own, ...read(bare, GROUP)];
  if (!text.endsWith('%') || percent === 'unit') {
    return values;
  }
  const fractions = values.map((value) => Number((value / 100).toPrecision(15)));
  if (percent === 'unknown' && values.length === 1) {
    return [...new Set([...values, ...fractions])];
  }
  return percent === 'fraction' ? fractions : [];
}

export function count(n: number, noun: string): string {
  return `${grouped()(n)} ${noun}${n === 1 ? '' : 's'}`;
}
