import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { Grid } from './editor/grid';
import { count, format } from './editor/numbers';
import { button, choice, type Panel } from './editor/panels';
import type { Entry } from './editor/sheet';
import { attempt, Slot } from './editor/slot';
import { MAX_ROWS } from './editor/viewport';
import { phone, RecipeCells } from './recipe/cells';
import { FRESH, withNames, type Page, type State, type Work } from './recipe/page';
import { noticePanel, summaryPanel, tickBox } from './recipe/panels';
import { byName, nearest, obstacle, rounded, sameChange, type, typosOf, withoutRecipe } from './recipe/typing';

const PAUSE_MILLIS = 120;
const MAX_UNDONE = 200;
const STEPS = [0.1, 0.5, 1, 5];
const HELP = `Type over a cost or a limit, or write +10% or *${format(1.1)}. The plan is at each underlined limit. Ctrl+Enter solves, and Escape and then Tab leaves the table.`;

/** A recipe sheet. It shows each change at once, and the server's page for it when that comes. */
@customElement('pw-recipe')
export class PwRecipe extends LitElement {
  declare $server: { act(action: string, state: string): void };

  @state() private page?: Page;
  @state() private now = FRESH;
  @state() private every = false;
  /** The family and the site that the list of products is narrowed to. */
  @state() private among = { families: '', sites: '' };
  @state() private remark = '';
  /** The action that the server has yet to answer, with its serial. */
  @state() private asked?: [string, number];
  private kept?: Slot<State>;
  private editable = false;
  private serial = 0;
  /** The serial of the last change to the figures. */
  private changedAt = 0;
  private timer = 0;
  private active = 0;
  private readonly past: Work[] = [];
  private readonly future: Work[] = [];
  private cells: RecipeCells[] = [];
  private readonly resized = (): void => {
    this.draw();
    this.requestUpdate();
  };
  private readonly grids = [0, 1].map(
    (side) =>
      new Grid({
        write: (entries) => this.write(side, entries),
        paste: (block) => this.paste(side, block),
        undo: (redo) => this.undo(redo),
        moved: () => this.requestUpdate(),
      }),
  );

  /** Starts from what this browser has kept under the key. */
  open(key: string, editable: boolean, page: string): void {
    this.editable = editable;
    this.show(page);
    this.kept = new Slot(key);
    const work = editable ? this.kept.read() : undefined;
    const view = attempt(() => JSON.parse(localStorage.getItem(`view/${key}`) ?? 'null') as Partial<State> | null);
    if (work ?? view) {
      this.become({ ...this.now, ...view, ...work }, 0);
    }
  }

  show(json: string): void {
    this.page = JSON.parse(json) as Page;
    this.asked = this.asked && this.asked[1] > this.page.serial ? this.asked : undefined;
    this.follow(this.page);
    this.draw();
  }

  /** Once the server has seen the changes beside a newer revision, those that it already has leave for good. */
  private follow({ revision, serial, dropped, renamed }: Page): void {
    if (revision !== this.now.revision && (serial === this.serial || this.now.changes.length === 0)) {
      const changes = this.now.changes.filter((change) => !dropped.some((other) => sameChange(change, other)));
      this.now = withNames({ ...this.now, revision, changes }, renamed);
      this.past.length = 0;
      this.future.length = 0;
      this.store();
    }
  }

  private store(): void {
    const { kept: slot, now } = this;
    const { blend, period, opened, mine } = now;
    const typed = now.changes.length + now.own.lines.length + Object.keys(now.typos).length > 0 || now.trial;
    if (slot) {
      attempt(() =>
        localStorage.setItem(
          `view/${slot.key}`,
          JSON.stringify({ blend, period, opened, mine: mine && this.editable }),
        ),
      );
      if (this.editable && !slot.write(typed ? now : undefined)) {
        this.remark = 'This browser has no room to keep the changes, so save before you close the page.';
      }
    }
  }

  load(json: string, focus: boolean): void {
    this.change({ ...this.now, typos: {}, ...(JSON.parse(json) as Partial<State>) }, 0);
    if (focus) {
      this.scrollIntoView({ block: 'center' });
      this.grids[0].focus();
    }
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    phone.addEventListener('change', this.resized);

    this.draw();
    // A page that is being put together moves its parts, and a part that is off it sends nothing.
    if (this.page && this.page.serial < this.serial) {
      this.later(0);
    }
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    phone.removeEventListener('change', this.resized);

    clearTimeout(this.timer);
    this.grids.forEach((grid) => grid.destroy());
  }

  private get stale(): boolean {
    return Boolean(this.page && (this.page.stale || this.page.serial < this.changedAt));
  }

  private draw(): void {
    const { page } = this;
    if (page) {
      const before = this.cells.at(0);
      this.cells = [page.ingredients, page.limits].map(
        (table) => new RecipeCells(table, this.now, page.period, this.editable, this.stale),
      );
      // A new plan can put the ingredients in another order. The cursor stays with its own, and so does what is being typed.
      const { cursor } = this.grids[0];
      const key = before?.rowKey(cursor.row);
      const row =
        before?.table === page.ingredients
          ? -1
          : page.ingredients.rows.findIndex((_, r) => this.cells[0].rowKey(r) === key);
      this.grids.forEach((grid, side) => grid.show(this.cells[side]));
      if (row >= 0 && row !== cursor.row && this.grids[0].element.matches(':focus-within')) {
        this.grids[0].select({ ...cursor, row });
      }
    }
  }

  private become(next: State, pause = PAUSE_MILLIS): void {
    this.serial++;
    this.changedAt = JSON.stringify(next.changes) === JSON.stringify(this.now.changes) ? this.changedAt : this.serial;
    this.now = next;
    this.remark = '';
    this.store();
    this.draw();
    this.later(pause);
  }

  private later(pause: number): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.send('view'), pause);
  }

  private change(work: Work, pause = PAUSE_MILLIS): void {
    this.past.push(this.now);
    this.past.splice(0, this.past.length - MAX_UNDONE);
    this.future.length = 0;
    this.become({ ...this.now, ...work }, pause);
  }

  private undo(redo: boolean): void {
    const work = (redo ? this.future : this.past).pop();
    if (work) {
      (redo ? this.past : this.future).push(this.now);
      this.become({ ...this.now, changes: work.changes, own: work.own, trial: work.trial, typos: work.typos });
    }
  }

  private send(action: string): void {
    clearTimeout(this.timer);
    const { revision, blend, period, opened, changes, own, mine, trial } = this.now;
    this.$server.act(
      action,
      JSON.stringify({ serial: this.serial, revision, blend, period, opened, changes, own: mine ? own : null, trial }),
    );
  }

  private act(action: string): void {
    this.grids.forEach((grid) => grid.commit());
    const typo = obstacle(this.now, action);
    if (typo) {
      this.remark = typo;
    } else if (this.editable || action === 'explain') {
      this.asked = [action, ++this.serial];
      this.send(action);
    }
  }

  private write(side: number, entries: Entry[]): void {
    const cells = entries.map((entry) => this.cells[side].source(entry));
    const { kind, path = [] } = cells[0];
    if (cells.length === 1 && (kind === 'open' || kind === 'closed')) {
      this.become({ ...this.now, opened: { ...this.now.opened, [path.join('\n')]: kind === 'closed' } }, 0);
    } else if (this.editable) {
      this.change(
        cells.reduce<Work>(
          (work, cell, i) => type(work, cell, entries[i].text, this.page!.period, this.every),
          this.now,
        ),
      );
    }
  }

  private paste(side: number, block: string[][]): void {
    const grid = this.grids[side];
    const { row, column } = grid.selection()[0][0];
    const { rows, headings } = this.cells[side].table;
    const named = side === 0 && this.editable ? byName(block) : undefined;
    if (named) {
      this.pasteByName(named, column);
    } else if (block.flat().length === 1) {
      grid.fill(block[0][0]);
    } else if (
      block.some((line, r) =>
        line.some(
          (text, c) =>
            text !== '' &&
            !(
              row + r < rows.length &&
              column + c < headings.length &&
              ['figure', 'own'].includes(rows[row + r][column + c].kind)
            ),
        ),
      )
    ) {
      this.remark =
        'Nothing was pasted, since the block does not fit here. Copy two columns, the names and the figures, and it goes by name.';
    } else {
      this.write(
        side,
        block
          .flatMap((line, r) => line.map((text, c) => ({ row: row + r, column: column + c, text })))
          .filter((at) => at.row < rows.length && at.column < headings.length),
      );
    }
  }

  /** The figures go into the cursor's column; from the names, into the own recipe, which they replace. */
  private pasteByName(named: [string, string][], column: number): void {
    const { names, blend, period, ingredients } = this.page!;
    const figures = ingredients.rows.filter((row) => row[column].kind === 'figure');
    if (figures.length === 0 && names.length === 0) {
      this.remark = 'Nothing was pasted. Put the cursor in the column that the figures are for, or tick My own recipe.';
      return;
    }
    const cells = named.map(([name]) => {
      const path = nearest(name, names, (ingredient) => ingredient.path)?.path;
      return figures.length > 0
        ? nearest(name, figures, (row) => [row[0].label])?.[column]
        : path && { kind: 'own' as const, label: `my ${path.at(-1)}`, path };
    });
    const unknown = named.filter(([, figure], i) => !cells[i] && !/^[0.,%\s-]*$/.test(figure)).map(([name]) => name);
    const twice = named
      .filter((_, i) => cells[i] && cells.findIndex((cell) => cell?.label === cells[i]?.label) < i)
      .map(([name]) => name);
    if (unknown.length + twice.length > 0) {
      this.remark = `Nothing was pasted, since ${unknown.length > 0 ? `${blend} has no ingredient ${unknown.slice(0, 5).join(', ')}. Spell it as the sheet does, or leave its row out` : `${twice[0]} is there twice`}.`;
      return;
    }
    const start = figures.length > 0 ? this.now : withoutRecipe(this.now, blend, period);
    this.change(
      cells.reduce<Work>(
        (work, cell, i) => (cell && named[i][1] ? type(work, cell, named[i][1], period, this.every) : work),
        start,
      ),
    );
  }

  /** The products of the chosen family at the chosen site, and any of some others. */
  private listed(page: Page, also: string[] = []): string[] {
    const chosen = (['families', 'sites'] as const)
      .filter((by) => Object.hasOwn(page[by], this.among[by]))
      .map((by) => new Set(page[by][this.among[by]]));
    return page.products.filter((name, p) => also.includes(name) || chosen.every((positions) => positions.has(p)));
  }

  private narrowing(page: Page, by: 'families' | 'sites', label: string): Panel {
    const names = Object.keys(page[by]).map((name): [string, string] => [name, name]);
    const narrow = (name: string): void => {
      this.among = { ...this.among, [by]: name };
      if (this.listed(page).length === 0) {
        this.among = { families: '', sites: '', [by]: name };
      }
      const listed = this.listed(page);
      if (!listed.includes(page.blend)) {
        this.become({ ...this.now, blend: listed[0] }, 0);
      }
    };
    return names.length > 1 ? choice(label, [['', `All ${by}`], ...names], this.among[by], narrow) : nothing;
  }

  private tools(page: Page): TemplateResult {
    const { now } = this;
    const solving = page.solving || this.asked?.[0] === 'solve';
    const named = (names: string[], kind = ''): [string, string][] => names.map((name) => [name, name + kind]);
    const blends = [
      ...named(this.listed(page, [now.blend, page.blend])),
      ...named(page.pools, ' (pool)'),
      ...named(page.processes, ' (process)'),
    ];
    const shown = (wanted: string, among: [string, string][], other: string): string =>
      among.some(([name]) => name === wanted) ? wanted : other;
    return html`<div class="row tools">
      ${this.editable ? button('Solve', () => this.act('solve'), false, 'primary') : nothing}
      ${this.editable && solving ? button('Stop', () => this.act('stop')) : nothing}
      ${this.narrowing(page, 'families', 'Family')}${this.narrowing(page, 'sites', 'Site')}
      ${choice('Product', blends, shown(now.blend, blends, page.blend), (blend) => this.become({ ...now, blend }, 0))}
      ${page.periods.length > 1 ? choice('Period', named(page.periods), shown(now.period, named(page.periods), page.period), (period) => this.become({ ...now, period }, 0)) : nothing}
      ${this.editable && page.periods.length > 1 ? tickBox('Type for every period', this.every, (every) => (this.every = every)) : nothing}
      ${this.editable || now.mine ? tickBox('My own recipe', now.mine, (mine) => this.become({ ...now, mine }, 0)) : nothing}
      <span class="grow"></span>
      ${this.past.length > 0 && this.editable ? button('Undo', () => this.undo(false)) : nothing}
      ${
        now.changes.length + Object.keys(typosOf(now, false)).length === 0
          ? nothing
          : html`${button(`Discard ${count(Math.max(1, now.changes.length), 'change')}`, () => this.change({ ...now, changes: [], typos: typosOf(now, true) }, 0))}
            ${button('Save as a case', () => this.act('case'))}${button('Save revision', () => this.act('save'))}`
      }
    </div>`;
  }

  private ownTools(page: Page): Panel {
    const { now } = this;
    const steps = STEPS.map((step): [string, string] => [String(step), `rounded to ${format(step)}%`]);
    const amounts = page.flowUnit ? `Amounts in ${page.flowUnit}` : 'Amounts';
    if (!now.mine || !this.editable || page.names.length === 0) {
      return nothing;
    }
    return html`<div class="row tools">
      ${choice(
        'My figures are',
        [
          ['', 'Shares, or parts of a batch'],
          ['amounts', amounts],
        ],
        now.own.amounts ? 'amounts' : '',
        (kind) => this.change({ ...now, own: { ...now.own, amounts: kind !== '' } }, 0),
      )}
      ${
        page.names.some(({ share }) => share > 0) && !now.own.amounts
          ? keyed(
              this.serial,
              choice('Start from the plan', [['', 'Start from the plan…'], ...steps], '', (step) =>
                this.change(rounded(now, page.names, page.period, Number(step)), 0),
              ),
            )
          : nothing
      }
      ${
        now.own.lines.length + Object.keys(typosOf(now, true)).length === 0 && !now.trial
          ? nothing
          : html`${button('Clear', () => this.change({ ...now, own: { ...now.own, lines: [] }, trial: null, typos: typosOf(now, false) }, 0))}
            ${button('Keep my recipe', () => this.act('keep'))}${button('Batch sheet', () => this.act('print'))}`
      }
    </div>`;
  }

  protected override render(): Panel {
    const { page } = this;
    if (!page) {
      return nothing;
    }
    const cell = this.cells[this.active].cell(this.grids[this.active].cursor);
    const solveKey = (event: KeyboardEvent): void => {
      if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
        this.act('solve');
      }
    };
    const said = this.remark || cell.fault;
    return html`${this.tools(page)} ${summaryPanel(page, page.serial < this.changedAt, (action) => this.act(action))}
      ${this.ownTools(page)}
      <div class="halves" @keydown=${solveKey}>
        ${this.grids.map(
          (grid, side) =>
            html`<div
              style="flex-basis: ${this.cells[side].headings.reduce((sum, { width }) => sum + width, this.cells[side].height > MAX_ROWS ? 20 : 3)}px"
              @focusin=${() => {
                this.active = side;
                this.requestUpdate();
              }}
            >
              ${grid.element}
            </div>`,
        )}
      </div>
      <p class=${said ? 'hint faulty' : 'hint'} role="status">
        <span class="unseen">${cell.label}: ${cell.text}.</span> ${said || cell.note || (this.editable ? HELP : '')}
      </p>
      ${page.notices.map((notice) =>
        noticePanel(
          notice,
          this.editable
            ? (changes) => {
                this.change({ ...this.now, changes });
                this.act('solve');
              }
            : undefined,
        ),
      )}`;
  }
}
