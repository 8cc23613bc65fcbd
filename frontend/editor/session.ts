import type { Catalogue } from './catalogue';
import type { Draft } from './draft';
import { type Fault, locate, toJson } from './instance';
import { findTypos, type Typo } from './typos';
import { type DraftSlot, restore } from './store';

const MAX_UNDONE = 200;
const PAUSE_MILLIS = 400;
/** A larger draft goes to the server only when it is saved. */
const MAX_ROWS_CHECKED = 3000;

/** A draft with its history and its faults. `View` says where each change was made. */
export class Session<View> {
  draft: Draft;
  typos: Typo[];
  /** What the server last found. */
  faults: Fault[] = [];
  /** False if the browser had no room for the draft. */
  kept = true;
  readonly past: [Draft, View][] = [];
  readonly future: [Draft, View][] = [];
  private timer = 0;
  private sent?: Draft;

  constructor(
    readonly saved: Draft,
    private readonly catalogue: Catalogue,
    readonly slot: DraftSlot,
    private readonly check: (json: string) => Promise<string>,
    private readonly checked: () => void,
  ) {
    this.draft = restore(slot) ?? saved;
    this.typos = findTypos(this.draft, catalogue);
  }

  change(draft: Draft, view: View): void {
    this.past.push([this.draft, view]);
    this.past.splice(0, this.past.length - MAX_UNDONE);
    this.future.length = 0;
    this.become(draft);
  }

  undo(redo: boolean): View | undefined {
    const [draft, view] = (redo ? this.future : this.past).pop() ?? [];
    if (draft && view) {
      (redo ? this.past : this.future).push([this.draft, view]);
      this.become(draft);
    }
    return view;
  }

  private become(draft: Draft): void {
    this.draft = draft;
    this.typos = findTypos(draft, this.catalogue);
    this.faults = this.faults.filter(({ table, row }) => !table || !row || draft[table].includes(row));
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => {
      this.flush();
      if (draft.arcs.length + draft.sources.length <= MAX_ROWS_CHECKED) {
        void this.check(toJson(draft, this.catalogue)).then(
          (faults) => this.draft === draft && this.found(faults, draft),
        );
      }
      this.checked();
    }, PAUSE_MILLIS);
  }

  /** Stores what has not been stored yet. */
  flush(): void {
    if (this.timer !== 0) {
      clearTimeout(this.timer);
      this.timer = 0;
      this.kept = this.keep(false);
    }
  }

  private keep(sent: boolean): boolean {
    return this.slot.write(this.draft === this.saved ? undefined : { draft: this.draft, sent });
  }

  /** The instance for the server to save. */
  send(): string {
    this.flush();
    this.sent = this.draft;
    this.keep(true);
    return toJson(this.draft, this.catalogue);
  }

  found(json: string, draft = this.sent ?? this.draft): void {
    const mistyped = new Set(this.typos.map((typo) => `${typo.row.id} ${typo.key}`));
    this.faults = (JSON.parse(json) as { place: string; message: string }[])
      .map((fault) => locate(draft, fault.place, fault.message))
      .filter((fault) => !mistyped.has(`${fault.row?.id} ${fault.key}`));
    this.checked();
  }
}
