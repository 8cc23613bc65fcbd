import { tsvFormatRows, tsvParseRows } from 'd3-dsv';
import type { Entry, Position, Cells } from './sheet';
import { positionOf, Viewport } from './viewport';

export interface GridListener {
  /** It must call {@link Grid.show} with the result before it returns. */
  write(entries: Entry[]): void;
  paste(block: string[][]): void;
  undo(redo: boolean): void;
  moved(): void;
}

const STEPS: Record<string, [number, number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-14, 0],
  PageDown: [14, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

const PRESSED = ['tick', 'fold'];
const ORIGIN: Position = { row: 0, column: 0 };

/**
 * A spreadsheet's cursor. One field has the focus throughout and moves from cell to cell, and each key is handled in
 * full before the next. So nothing that is typed depends on drawing or on the server.
 */
export class Grid {
  readonly element = Object.assign(document.createElement('div'), { className: 'sheet' });
  cursor = ORIGIN;

  private sheet!: Cells;
  /** The other corner of the selection. */
  private reach = ORIGIN;
  /** While typing over a cell the arrow keys leave it; while amending it they move within its text. */
  private mode: 'ready' | 'typing' | 'amending' = 'ready';
  /** The column where a run of Tabs began, to which Enter returns. */
  private margin?: number;
  private escaped = false;
  private frame = 0;
  private readonly field = Object.assign(document.createElement('input'), { autocomplete: 'off', spellcheck: false });
  private readonly viewport: Viewport;

  constructor(private readonly listener: GridListener) {
    const cells = document.createElement('div');
    this.viewport = new Viewport(cells, (marks) => this.paint(marks));
    this.element.append(cells, this.field);
    this.field.addEventListener('keydown', (event) => this.key(event) && event.preventDefault());
    this.field.addEventListener('input', () => this.mode === 'ready' && this.enter('typing'));
    this.field.addEventListener('focus', () => this.mode === 'ready' && this.field.select());
    this.field.addEventListener('blur', () => this.commit());
    this.field.addEventListener('copy', (event) => this.copy(event));
    this.field.addEventListener('cut', (event) => this.copy(event) && this.fill(''));
    this.field.addEventListener('paste', (event) => this.paste(event));
    cells.addEventListener('mousedown', (event) => this.press(event));
    cells.addEventListener('mouseover', (event) => this.drag(event));
    cells.addEventListener('dblclick', (event) => positionOf(event.target) && this.amend());
  }

  show(sheet: Cells): void {
    this.sheet = sheet;
    this.select(this.cursor, this.reach);
  }

  /** Selects a block, or one cell. */
  select(cursor: Position, reach = cursor): void {
    const within = (at: Position): Position => ({
      row: Math.max(0, Math.min(this.sheet.height - 1, at.row)),
      column: Math.max(0, Math.min(this.sheet.headings.length - 1, at.column)),
    });
    [this.cursor, this.reach] = [within(cursor), within(reach)];
    const cell = this.sheet.cell(this.cursor);
    this.field.ariaLabel =
      cell.kind === 'tick' ? `${cell.label}: ${cell.text ? 'yes' : 'no'}, Space changes it` : cell.label;
    this.field.ariaInvalid = String(Boolean(cell.fault));
    this.field.readOnly = cell.kind === 'fixed' || cell.kind === 'fold';
    this.field.inputMode = cell.kind === 'tick' ? 'none' : 'text';
    if (this.mode === 'ready') {
      this.field.value = cell.text;
      this.field.setSelectionRange(0, cell.text.length);
      cancelAnimationFrame(this.frame);
      this.frame = requestAnimationFrame(() => this.viewport.show(this.sheet, () => this.viewport.reveal(this.reach)));
    }
    this.viewport.repaint();
    this.listener.moved();
  }

  focus(): void {
    this.field.focus({ preventScroll: true });
  }

  destroy(): void {
    cancelAnimationFrame(this.frame);
    this.viewport.destroy();
  }

  /** The selected cells, row by row. */
  selection(): Position[][] {
    const span = (a: number, b: number): number[] =>
      Array.from({ length: Math.abs(a - b) + 1 }, (_, i) => Math.min(a, b) + i);
    return span(this.cursor.row, this.reach.row).map((row) =>
      span(this.cursor.column, this.reach.column).map((column) => ({ row, column })),
    );
  }

  /** What is being typed into a cell, before it is entered. */
  get typing(): string | undefined {
    return this.mode === 'ready' ? undefined : this.field.value;
  }

  commit(): void {
    if (this.mode !== 'ready') {
      const text = this.field.value;
      const changed = this.mode === 'typing' || text !== this.sheet.cell(this.cursor).text;
      this.enter('ready');
      if (changed) {
        this.listener.write([{ ...this.cursor, text }]);
      }
    }
  }

  fill(text: string): void {
    this.listener.write(this.selection().flatMap((row) => row.map((at) => ({ ...at, text }))));
  }

  private enter(mode: Grid['mode']): void {
    this.mode = mode;
    this.field.classList.toggle('editing', mode !== 'ready');
  }

  private amend(): void {
    if (['text', 'number'].includes(this.sheet.cell(this.cursor).kind)) {
      this.enter('amending');
      this.field.setSelectionRange(this.field.value.length, this.field.value.length);
    }
  }

  private toggle(): void {
    this.fill(this.sheet.cell(this.cursor).text ? '' : 'x');
  }

  /** Says whether the key was used. */
  private key(event: KeyboardEvent): boolean {
    const leaving = this.escaped;
    this.escaped = event.key === 'Escape' || (leaving && event.key === 'Shift');
    const command = (event.ctrlKey || event.metaKey) && !event.altKey;
    const step = STEPS[event.key];
    if (event.isComposing) {
      return false;
    } else if (event.key === 'Tab') {
      return !leaving && this.tab(event.shiftKey ? -1 : 1);
    } else if (event.key === 'Enter') {
      this.commit();
      this.select({ row: this.cursor.row + (event.shiftKey ? -1 : 1), column: this.margin ?? this.cursor.column });
    } else if (event.key === 'Escape') {
      this.enter('ready');
      this.select(this.cursor);
    } else if (
      step &&
      !event.altKey &&
      (this.mode === 'ready' || step[0] !== 0 || (this.mode === 'typing' && Number.isFinite(step[1])))
    ) {
      this.commit();
      const from = event.shiftKey ? this.reach : this.cursor;
      const far = (by: number): number => (command && by !== 0 ? by * Infinity : by);
      const to = {
        row: from.row + far(step[0] || (command && !Number.isFinite(step[1]) ? step[1] : 0)),
        column: from.column + far(step[1]),
      };
      this.select(event.shiftKey ? this.cursor : to, to);
    } else {
      return this.mode === 'ready' && this.command((command ? 'Ctrl+' : '') + event.key.toLowerCase(), event.shiftKey);
    }
    this.margin = undefined;
    return true;
  }

  private command(key: string, shift: boolean): boolean {
    if (key === 'Ctrl+z' || key === 'Ctrl+y') {
      this.listener.undo(shift || key === 'Ctrl+y');
    } else if (key === 'Ctrl+a') {
      this.select({ row: this.sheet.height - (this.sheet.grows ? 2 : 1), column: Infinity }, ORIGIN);
    } else if (key === 'Ctrl+d') {
      const [top, ...below] = this.selection();
      const entries = below.flatMap((row) =>
        row.flatMap((at, c) => {
          const { kind, text } = this.sheet.cell(top[c]);
          return kind === 'fixed' || kind === 'fold' ? [] : [{ ...at, text }];
        }),
      );
      if (entries.length > 0) {
        this.listener.write(entries);
      }
    } else if (key === 'delete' || key === 'backspace') {
      this.fill('');
    } else if (key === 'f2') {
      this.amend();
    } else if (key === ' ' && PRESSED.includes(this.sheet.cell(this.cursor).kind)) {
      this.toggle();
    } else {
      return false;
    }
    return true;
  }

  /** At either end of the sheet, Tab leaves it. */
  private tab(by: number): boolean {
    this.commit();
    const width = this.sheet.headings.length;
    const next = this.cursor.row * width + this.cursor.column + by;
    const inside = next >= 0 && next < this.sheet.height * width;
    if (inside) {
      this.margin = next % width === 0 ? undefined : (this.margin ?? this.cursor.column);
      this.select({ row: Math.floor(next / width), column: next % width });
    }
    return inside;
  }

  private press(event: MouseEvent): void {
    const at = positionOf(event.target);
    if (at && event.button === 0) {
      event.preventDefault();
      this.commit();
      this.margin = undefined;
      this.escaped = false;
      this.select(event.shiftKey ? this.cursor : at, at);
      this.focus();
      if (!event.shiftKey && PRESSED.includes(this.sheet.cell(at).kind)) {
        this.toggle();
      }
    }
  }

  private drag(event: MouseEvent): void {
    const at = positionOf(event.target);
    if (at && event.buttons === 1 && this.mode === 'ready') {
      this.select(this.cursor, at);
    }
  }

  private copy(event: ClipboardEvent): boolean {
    if (this.mode === 'ready') {
      // A spreadsheet would run a name that starts like a formula.
      const guarded = (at: Position): string => {
        const cell = this.sheet.cell(at);
        return cell.kind === 'number' && !cell.fault ? cell.text : cell.text.replace(/^(?='*[=+\-@])/, "'");
      };
      event.clipboardData?.setData('text/plain', tsvFormatRows(this.selection().map((row) => row.map(guarded))));
      event.preventDefault();
    }
    return this.mode === 'ready';
  }

  private paste(event: ClipboardEvent): void {
    const block = tsvParseRows(event.clipboardData?.getData('text/plain') ?? '').map((row) =>
      row.map((cell) => cell.replace(/^'(?='*[=+\-@])/, '')),
    );
    if (this.mode === 'ready' || block.flat().length > 1) {
      event.preventDefault();
      this.enter('ready');
      this.select(this.cursor, this.reach);
      if (block.length > 0) {
        this.listener.paste(block);
      }
    }
  }

  private paint(marks: [HTMLElement, Position][]): void {
    const between = (value: number, a: number, b: number): boolean =>
      value >= Math.min(a, b) && value <= Math.max(a, b);
    for (const [mark, at] of marks) {
      // Until the next frame, the cells of a larger table that was shown before are still there.
      if (at.row >= this.sheet.height || at.column >= this.sheet.headings.length) {
        mark.textContent = '';
        delete mark.dataset.label;
        continue;
      }
      const cell = this.sheet.cell(at);
      const current = at.row === this.cursor.row && at.column === this.cursor.column;
      const selected =
        between(at.row, this.cursor.row, this.reach.row) && between(at.column, this.cursor.column, this.reach.column);
      const className = [
        cell.kind,
        cell.text && !cell.brief ? 'filled' : 'blank',
        cell.fault && 'faulty',
        ...(cell.marks ?? []),
        current ? 'current' : selected && 'selected',
      ]
        .filter(Boolean)
        .join(' ');
      const text =
        cell.kind === 'tick' ? cell.text && '✓' : (cell.brief ?? cell.rounded ?? (cell.text || (cell.blank ?? '')));
      if (
        mark.className !== className ||
        mark.textContent !== text ||
        mark.dataset.label !== cell.label ||
        mark.title !== (cell.fault ?? cell.note ?? '')
      ) {
        Object.assign(mark, { className, textContent: text, title: cell.fault ?? cell.note ?? '' }).dataset.label =
          cell.label;
      }
    }
    const mark = marks.find(([, at]) => at.row === this.cursor.row && at.column === this.cursor.column)?.[0];
    if (mark) {
      const box = mark.getBoundingClientRect();
      const frame = this.element.getBoundingClientRect();
      Object.assign(this.field.style, {
        left: `${box.left - frame.left}px`,
        top: `${box.top - frame.top}px`,
        width: `${box.width}px`,
        height: `${box.height}px`,
      });
    }
  }
}
