/** A filled cell, as the server's `SheetGrid` sends it. */
export interface Shown {
  row: number;
  column: number;
  text: string;
  figure: boolean;
  struck: boolean;
}

export interface Range {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** An area that is read as something. A later one covers an earlier one. */
export interface Patch extends Range {
  tone: string;
  tag: string;
  meaning: string;
}

interface Tile {
  cells: Map<string, Shown>;
  marks: Patch[];
}

type Fetch = (top: number, left: number, rows: number, columns: number) => Promise<string>;

const ROWS = 100;
const COLUMNS = 30;
const MAX_KEPT = 60;

export function holds(range: Range, row: number, column: number): boolean {
  return row >= range.top && row <= range.bottom && column >= range.left && column <= range.right;
}

/** "A" for column 0, and "AA" for column 26. */
export function letters(column: number): string {
  return (column < 26 ? '' : letters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

/** The parts of a sheet that have come into view. An outdated part is shown until its successor arrives. */
export class Tiles {
  private readonly tiles = new Map<string, Tile>();
  private readonly current = new Set<string>();
  private version = 0;
  private waiting = 0;

  constructor(
    private readonly fetch: Fetch,
    private readonly arrived: () => void,
  ) {}

  outdate(): void {
    this.version++;
    this.current.clear();
  }

  forget(): void {
    this.outdate();
    this.tiles.clear();
  }

  /** Asks for what a range lacks, unless an answer is due: a long scroll then asks only for where it ends. */
  load(range: Range): void {
    const busy = this.waiting > 0;
    for (let top = range.top - (range.top % ROWS); !busy && top <= range.bottom; top += ROWS) {
      for (let left = range.left - (range.left % COLUMNS); left <= range.right; left += COLUMNS) {
        if (!this.current.has(`${top},${left}`)) {
          void this.ask(top, left);
        }
      }
    }
  }

  private async ask(top: number, left: number): Promise<void> {
    const [key, version] = [`${top},${left}`, this.version];
    this.current.add(key);
    this.waiting++;
    try {
      const tile = JSON.parse(await this.fetch(top, left, ROWS, COLUMNS)) as { cells: Shown[]; marks: Patch[] };
      if (version === this.version) {
        this.tiles.delete(key);
        this.tiles.set(key, {
          cells: new Map(tile.cells.map((cell) => [`${cell.row},${cell.column}`, cell])),
          marks: tile.marks.reverse(),
        });
      }
      for (const old of [...this.tiles.keys()].slice(0, -MAX_KEPT)) {
        this.tiles.delete(old);
        this.current.delete(old);
      }
    } finally {
      this.waiting--;
      this.arrived();
    }
  }

  at(row: number, column: number): { cell?: Shown; mark?: Patch } {
    const tile = this.tiles.get(`${row - (row % ROWS)},${column - (column % COLUMNS)}`);
    return { cell: tile?.cells.get(`${row},${column}`), mark: tile?.marks.find((mark) => holds(mark, row, column)) };
  }
}
