import { describe, expect, test, vi } from 'vitest';

async function numbers(language: string) {
  vi.resetModules();
  document.documentElement.dataset.decimal = language === 'de' ? ',' : '.';
  return import('../../../frontend/editor/numbers');
}

describe.each([
  ['en', '1.5', [1.5]],
  ['en', '1,5', [1.5]],
  ['en', '1.250', [1.25]],
  ['en', '1,250', [1250, 1.25]],
  ['en', '1,250.5', [1250.5]],
  ['en', '12,34,567', [1234567]],
  ['en', '$ 6', [6]],
  ['en', '−2e3', [-2000]],
  ['en', '1 250', [1250]],
  ['en', '１２', [12]],
  ['en', '1.2.3', []],
  ['en', '1e999', []],
  ['en', '', []],
  ['de', '1,250', [1.25]],
  ['de', '1.250', [1250, 1.25]],
  ['de', '1.250,5', [1250.5]],
])('in the language %s', (language, text, expected) => {
  test(`'${text}' can mean [${expected.join(' ')}]`, async () => {
    expect((await numbers(language)).readings(text, 'wrong')).toEqual(expected);
  });
});

test.each([
  ['unit', [7.3]],
  ['fraction', [0.073]],
  ['unknown', [7.3, 0.073]],
  ['wrong', []],
] as const)('a percent sign where it is %s', async (percent, expected) => {
  expect((await numbers('en')).readings('7.3%', percent)).toEqual(expected);
});

test.each(['en', 'de'])('what is shown in %s reads back as the same number, with no question', async (language) => {
  const { format, readings } = await numbers(language);
  for (let n = 1; n < 500; n++) {
    const value = Math.sin(n) * 10 ** ((n % 50) - 25);
    expect(readings(format(value), 'wrong')).toEqual([value]);
  }
});

test.each([
  ['en', '2,584.6', '1.7'],
  ['de', '2\u202f584,6', '1,7'],
])('in %s a result is grouped as %s, and a figure has no noise', async (language, result, figure) => {
  const { format, grouped, readings } = await numbers(language);
  expect(grouped()(2584.6)).toBe(result);
  expect(readings(result, 'wrong')).toEqual([2584.6]);
  expect(format(1.7000000000000002)).toBe(figure);
});
