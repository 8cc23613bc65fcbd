/** What the grid shows and edits. A sheet never changes: an edit gives a draft, and that a new sheet. */
import type { Draft } from './draft';

export interface Position {
  row: number;
  column: number;
}

export interface Entry extends Position {
  text: string;
}

export interface Cell {
  text: string;
  /** What a screen reader calls it. */
  label: string;
  /** Shown faintly where there is no text. */
  blank?: string;
  /** Shown in place of a text that is too long for the cell. */
  brief?: string;
  /** A worked-out number with fewer digits, shown until the cell is edited. */
  rounded?: string;
  fault?: string;
  /** A fold is pressed like a tick, and shows its text. */
  kind: 'text' | 'number' | 'tick' | 'fold' | 'fixed';
  /** Further classes that set it off. */
  marks?: string[];
  /** What there is to say of it beyond a fault. */
  note?: string;
}

export interface Cells {
  headings: { title: string; width: number; help?: string }[];
  /** How many rows are shown. */
  height: number;
  /** Whether entries below the last row add rows. */
  grows: boolean;
  /** Whether its frame is as wide as its columns ask, so that they must narrow as well as widen. */
  fitted?: boolean;
  cell(at: Position): Cell;
}

export interface Sheet extends Cells {
  write(entries: Entry[]): Draft;
}

/** In pixels, enough for the longest of some texts. */
export function widthFor(texts: string[], least: number): number {
  return Math.min(
    260,
    texts.reduce((width, text) => Math.max(width, 28 + 8 * text.length), least),
  );
}
