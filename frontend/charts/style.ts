import { grouped } from '../editor/numbers';
import type { Role } from './spec';

export interface Palette {
  text: string;
  faint: string;
  grid: string;
  surface: string;
  roles: Record<Role, string>;
  series: string[];
}

/** The page's current colours, so that charts follow the light and dark themes. */
export function paletteOf(element: Element): Palette {
  const style = getComputedStyle(element);
  const colour = (name: string): string => style.getPropertyValue(name).trim();
  return {
    text: colour('--pw-text'),
    faint: colour('--pw-faint'),
    grid: colour('--pw-line'),
    surface: colour('--pw-surface'),
    roles: {
      source: colour('--pw-c1'),
      pool: colour('--pw-c0'),
      process: colour('--pw-c3'),
      product: colour('--pw-c2'),
      loss: colour('--pw-faint'),
    },
    series: Array.from({ length: 10 }, (_, i) => colour(`--pw-c${i}`)),
  };
}

/** Tooltips are built as elements, never as HTML, so that a user's names stay text. */
export function tooltip(palette: Palette): object {
  return {
    confine: true,
    backgroundColor: palette.surface,
    borderColor: palette.grid,
    textStyle: { color: palette.text },
    formatter: (item: { data?: { note?: string } }): HTMLElement => {
      const box = document.createElement('div');
      box.style.cssText = 'white-space: pre-line; max-width: 20rem; overflow-wrap: anywhere';
      box.textContent = item.data?.note ?? '';
      return box;
    },
  };
}

const numbers = grouped({ maximumSignificantDigits: 6 });
const compact = grouped({ notation: 'compact', maximumSignificantDigits: 5 });

export function axis(name: string, gap: number, palette: Palette): object {
  return {
    name,
    nameLocation: 'middle',
    nameGap: gap,
    nameTextStyle: { color: palette.faint },
    axisLine: { onZero: false, lineStyle: { color: palette.grid } },
    splitLine: { lineStyle: { color: palette.grid } },
    axisLabel: {
      color: palette.faint,
      hideOverlap: true,
      formatter: (value: number): string => (Math.abs(value) < 1e6 ? numbers : compact)(value),
    },
  };
}
