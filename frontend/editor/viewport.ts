import {
  FormatModule,
  FrozenColumnsModule,
  ResizeColumnsModule,
  ResizeTableModule,
  Tabulator,
  type ColumnDefinition,
} from 'tabulator-tables';
import 'tabulator-tables/dist/css/tabulator_simple.min.css';
import type { Cells, Position } from './sheet';

Tabulator.registerModule([FormatModule, FrozenColumnsModule, ResizeColumnsModule, ResizeTableModule]);

const ROW_HEIGHT = 32;
const FEWEST_ROWS = 6;
/** More rows than this get a scroll bar. */
export const MAX_ROWS = 15;
/** Past this, only the columns in view are drawn. */
const MANY_COLUMNS = 30;

export function positionOf(target: EventTarget | null): Position | undefined {
  const mark =
    target instanceof Element ? target.closest('.tabulator-cell')?.querySelector<HTMLElement>('[data-row]') : undefined;
  return mark ? { row: Number(mark.dataset.row), column: Number(mark.dataset.column) } : undefined;
}

/** Lays out and scrolls a sheet's cells, with Tabulator. It leaves each cell empty for `paint` to fill. */
export class Viewport {
  private table?: Tabulator;
  private headings = '';
  private rows = 0;
  private built = false;
  private readonly drawn = new MutationObserver(() => this.repaint());

  constructor(
    private readonly host: HTMLElement,
    private readonly paint: (cells: [HTMLElement, Position][]) => void,
  ) {
    this.drawn.observe(host, { childList: true, subtree: true });
    host.addEventListener('scroll', () => this.repaint(), true);
  }

  /** `ready` runs once the rows are there. */
  show(sheet: Cells, ready: () => void): void {
    const rows = (from: number): { id: number }[] =>
      Array.from({ length: sheet.height - from }, (_, r) => ({ id: from + r }));
    const headings = JSON.stringify(sheet.headings.map((heading) => heading.title));
    const height =
      (Math.max(FEWEST_ROWS, Math.min(MAX_ROWS, sheet.height)) + 1) * ROW_HEIGHT + (headings.includes('\\n') ? 40 : 20);
    if (!this.table || headings !== this.headings || (!this.built && sheet.height !== this.rows)) {
      this.destroy();
      const table = new Tabulator(this.host.appendChild(document.createElement('div')), {
        data: rows(0),
        columns: sheet.headings.map((heading, column) => Viewport.column(heading.title, heading.width, column)),
        height,
        rowHeight: ROW_HEIGHT,
        renderVerticalBuffer: 5 * ROW_HEIGHT,
        renderHorizontal: sheet.headings.length > MANY_COLUMNS ? 'virtual' : 'basic',
      });
      table.on('tableBuilt', () => {
        this.built = table === this.table || this.built;
        // Tabulator's scrolling frame has no role, which a grid's children must have.
        table.element.removeAttribute('aria-owns');
        table.element.querySelector('.tabulator-tableholder')?.setAttribute('role', 'rowgroup');
        table.element.querySelector('.tabulator-table')?.setAttribute('role', 'presentation');
        ready();
      });
      this.table = table;
    } else if (this.built) {
      const widths = this.table.getColumns();
      sheet.headings.forEach(
        ({ width }, column) =>
          (width > widths[column].getWidth() || (sheet.fitted && width < widths[column].getWidth())) &&
          widths[column].setWidth(width),
      );
      if (sheet.height !== this.rows) {
        this.table.setHeight(height);
        void (sheet.height > this.rows ? this.table.addData(rows(this.rows)) : this.table.replaceData(rows(0))).then(
          ready,
        );
      }
      ready();
    }
    this.headings = headings;
    this.rows = sheet.height;
  }

  /** Tabulator takes a title or a formatter's string for markup, so it gets only elements. */
  private static column(title: string, width: number, column: number): ColumnDefinition {
    return {
      title: '',
      width,
      frozen: column === 0,
      resizable: 'header',
      titleFormatter: () => Object.assign(document.createElement('span'), { textContent: title, title }),
      formatter: (cell) => {
        const mark = document.createElement('span');
        Object.assign(mark.dataset, { row: (cell.getData() as { id: number }).id, column });
        return mark;
      },
    };
  }

  repaint(): void {
    this.paint([...this.host.querySelectorAll<HTMLElement>('[data-row]')].map((mark) => [mark, positionOf(mark)!]));
    this.drawn.takeRecords();
  }

  reveal({ row, column }: Position): void {
    const holder = this.host.querySelector('.tabulator-tableholder');
    if (holder && this.table && this.built) {
      const widths = this.table.getColumns().map((one) => one.getWidth());
      const left = widths.slice(0, column).reduce((sum, width) => sum + width, 0);
      const within = (now: number, least: number, most: number): number => Math.min(most, Math.max(least, now));
      holder.scrollTop = within(holder.scrollTop, (row + 1) * ROW_HEIGHT - holder.clientHeight, row * ROW_HEIGHT);
      holder.scrollLeft = within(
        holder.scrollLeft,
        left + widths[column] - holder.clientWidth,
        Math.max(0, left - widths[0]),
      );
    }
    this.repaint();
  }

  destroy(): void {
    const table = this.table;
    if (this.built) {
      table?.destroy();
    } else {
      table?.on('tableBuilt', () => table.destroy());
    }
    this.host.replaceChildren();
    this.table = undefined;
    this.built = false;
  }
}
