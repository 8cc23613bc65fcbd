import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Catalogue } from './editor/catalogue';
import { allColumns, type Column, isPart } from './editor/columns';
import { connectPanel } from './editor/connecting';
import { type Draft, named, type Row, rowName, type Table, text, withoutRows } from './editor/draft';
import { dissolved, heirOf, Lineage, lostCodes, type Override, overridesOf, raise, succeeded } from './editor/families';
import { commonHolders, missingPanel, overridePanel } from './editor/family-panels';
import { FormulaPreview } from './editor/formula-preview';
import { Grid } from './editor/grid';
import { headed, type HeadedBlock, obstacle, pasteHeaded } from './editor/headed-paste';
import { type Fault, toDraft } from './editor/instance';
import {
  basisOf,
  isFollowed,
  linksOf,
  type Materials,
  type Offer,
  setFree,
  withLinks,
  withMaterial,
} from './editor/library';

import { count } from './editor/numbers';
import { button, choice, faultPanel, type Panel, pastePanel, questionPanel } from './editor/panels';
import { Session } from './editor/session';
import type { Position, Sheet } from './editor/sheet';
import { slotFor } from './editor/store';
import { alike, answer } from './editor/typos';
import { TableSheet } from './editor/table-sheet';
import {
  CONNECTIONS,
  HINTS,
  search,
  sheetOf,
  shownColumns,
  FURTHER,
  type Tab,
  tabOf,
  tabsOf,
  type View,
  viewOf,
} from './editor/view';

const FEW_ROWS = 14;

function capitalised(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** Edits a network in the browser. The server only checks it, and takes it when it is saved. */
@customElement('pw-editor')
export class PwEditor extends LitElement {
  declare $server: {
    check(json: string): Promise<string>;
    edited(changed: boolean): void;
    preview(json: string): Promise<string>;
    offer(name: string, basis: string): Promise<string>;
  };

  @state() private notice = '';
  /** The draft that was last sent to be saved, until it is edited. */
  private taken?: Draft;
  @state() private restored = false;
  @state() private listsFaults = false;
  @state() private pending?: HeadedBlock;
  @state() private rule = '';
  /** What the last entry typed over inherited figures. */
  @state() private overrides: Override[] = [];

  private catalogue!: Catalogue;
  private session?: Session<[View, Position]>;
  private sheet!: Sheet;
  private view = viewOf('sources');
  private changed = false;
  private materials: string[] = [];
  private readonly asked = new Set<Tab>();
  private readonly opened = new Set<string>();
  private readonly grid = new Grid({
    write: (entries) => this.typed(this.sheet.write(entries)),
    paste: (block) => this.paste(block),
    undo: (redo) => this.undo(redo),
    moved: () => this.requestUpdate(),
  });

  private readonly preview = new FormulaPreview(
    (json) => this.$server.preview(json),
    () => this.requestUpdate(),
  );

  private readonly leaving = (event: Event): void => {
    this.grid.commit();
    this.session?.flush();
    if (this.session?.kept === false) {
      event.preventDefault();
    }
  };

  private get draft(): Draft {
    return this.session!.draft;
  }

  /** Starts from a revision, or from the draft that this browser has kept under the key. */
  open(catalogue: string, instance: string, revision: number, key: string, library: string): void {
    this.catalogue = JSON.parse(catalogue) as Catalogue;
    const { names, links } = JSON.parse(library) as Materials;
    this.materials = names;
    const saved = withLinks(toDraft(instance, this.catalogue, revision), links);
    this.session = new Session(
      saved,
      this.catalogue,
      slotFor(key),
      (json) => this.$server.check(json),
      () => this.isConnected && this.show(),
    );
    this.restored = this.draft !== saved;
    this.show();
  }

  /** The revision that the draft started from, the instance unless it has typos, and its links if they have changed. */
  take(): [number, string, string] {
    this.grid.commit();
    this.listsFaults = true;
    this.taken = this.draft;
    const [before, after] = [this.draft.baseLinks ?? linksOf(this.session!.saved), linksOf(this.draft)];
    const links = JSON.stringify(before) === JSON.stringify(after) ? '' : JSON.stringify({ before, after });
    return [this.draft.base, this.session!.typos.length > 0 ? '' : this.session!.send(), links];
  }

  refused(faults: string): void {
    this.session!.found(faults);
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    ['beforeunload', 'pagehide'].forEach((type) => window.addEventListener(type, this.leaving));
    if (this.session) {
      this.show();
    }
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    ['beforeunload', 'pagehide'].forEach((type) => window.removeEventListener(type, this.leaving));
    this.session?.flush();

    this.grid.destroy();
  }

  private show(view = this.view, cursor?: Position): void {
    this.view = view;
    this.asked.add(view.tab);
    this.sheet = sheetOf(view, this.draft, this.catalogue, this.opened, this.session!.faults);
    this.grid.show(this.sheet);
    if (cursor) {
      this.grid.select(cursor);
    }
    if (this.changed !== (this.draft !== this.session!.saved) || (this.taken && this.taken !== this.draft)) {
      this.changed = this.draft !== this.session!.saved;
      this.taken = undefined;
      this.$server.edited(this.changed);
    }
  }

  private change(draft: Draft, notice = ''): void {
    this.session!.change(draft, [this.view, this.grid.cursor]);
    this.notice = notice;
    this.overrides = [];
    this.show();
  }

  private typed(draft: Draft): void {
    const table = this.sheet instanceof TableSheet ? this.sheet.table : 'arcs';
    const columns = this.columns(table);
    const overrides = overridesOf(
      this.draft,
      draft,
      table,
      (row, key) => `${columns.find((column) => column.key === key)?.label} of ${rowName(table, row)}`,
    );
    this.change(draft);
    this.overrides = overrides;
  }

  /** Gives those figures to a family, or with none leaves them where they were typed. */
  private settle(holder?: number): void {
    const name = this.overrides[0].holders.find(({ id }) => id === holder)?.name;
    if (holder !== undefined) {
      this.change(
        raise(this.draft, this.overrides, holder),
        `Changed for all of ${name}, but for any that has its own figure.`,
      );
    }
    this.overrides = [];
    this.grid.focus();
  }

  private shortcut(event: KeyboardEvent): void {
    if (event.altKey && event.key === 'ArrowUp') {
      event.preventDefault();
      this.grid.commit();
      const holder = commonHolders(this.overrides).at(-1);
      if (holder) {
        this.settle(holder.id);
      }
    }
  }

  private undo(redo: boolean): void {
    this.notice = '';
    this.overrides = [];
    const [view, cursor] = this.session!.undo(redo) ?? [];
    this.show(view, cursor);
    this.grid.focus();
  }

  private columns(table: Table): Column[] {
    return allColumns(table, this.draft, this.catalogue);
  }

  private paste(block: string[][]): void {
    const sheet = this.sheet;
    const corner = this.grid.selection()[0][0];
    const end = {
      row: corner.row + block.length - 1,
      column: corner.column + block.reduce((most, line) => Math.max(most, line.length), 0) - 1,
    };
    this.pending =
      sheet instanceof TableSheet && !this.view.across
        ? headed(block, sheet.table, this.columns(sheet.table))
        : undefined;
    if (this.pending && sheet instanceof TableSheet) {
      if (this.pending.unclear.length === 0 && !obstacle(this.pending, sheet.table)) {
        this.pastePending(this.pending, sheet.table);
      }
    } else if (block.flat().length === 1) {
      this.grid.fill(block[0][0]);
    } else if (end.column >= sheet.headings.length || (!sheet.grows && end.row >= sheet.height)) {
      this.notice =
        'Nothing was pasted, since the block does not fit from this cell on. Start further up or to the left, or copy its headings too.';
    } else {
      this.typed(
        sheet.write(
          block.flatMap((line, r) =>
            line.map((cell, c) => ({ row: corner.row + r, column: corner.column + c, text: cell })),
          ),
        ),
      );
      this.grid.select(corner, end);
    }
  }

  private pastePending(paste: HeadedBlock, table: Table): void {
    const draft = pasteHeaded(paste, table, this.draft, this.catalogue);
    this.pending = undefined;
    this.change(
      draft,
      `Pasted ${count(paste.block.length - 1, 'row')} by name, ${draft[table].length - this.draft[table].length} of them new.`,
    );
    this.grid.focus();
  }

  private removeRows({ table, rows }: TableSheet): void {
    const chosen = this.grid.selection().flatMap(([{ row }]) => rows.slice(row, row + 1));
    const families = chosen.filter((row) => row.isFamily);
    const heirs = chosen.flatMap((source) => {
      const heir = table === 'sources' ? heirOf(this.draft, source, chosen) : undefined;
      return heir ? [{ source, heir }] : [];
    });
    const draft = withoutRows(
      families.reduce(
        (own, { id }) => dissolved(own, table, id),
        heirs.reduce((own, { source, heir }) => succeeded(own, source, heir), this.draft),
      ),
      table,
      chosen,
    );
    const arcs =
      table === 'arcs' || families.length + heirs.length > 0
        ? 0
        : this.draft.arcs.length -
          draft.arcs.length +
          (table === 'yields' ? 0 : this.draft.yields.length - draft.yields.length);
    const lost = families.flatMap((family) => lostCodes(this.draft, table, family));
    const what = chosen.length === 1 ? rowName(table, chosen[0]) : count(chosen.length, 'row');
    this.change(
      draft,
      `Removed ${what}${arcs > 0 ? ` and ${count(arcs, 'connection')}` : ''}.${families.length > 0 ? ' Members keep what they inherited.' : ''}${heirs.map(({ source, heir }) => ` ${rowName(table, heir)} takes over the connections of ${rowName(table, source)}, with their limits.`).join('')}${lost.length > 0 ? ` An update no longer finds anything by ${lost.length === 1 ? 'the code' : 'the codes'} ${lost.join(', ')}.` : ''} Undo brings it back.`,
    );
    this.grid.select(this.grid.selection()[0][0]);
    this.grid.focus();
  }

  private go({ table, row, key, period }: Fault): void {
    this.show({ ...viewOf(table ?? 'sources'), across: period && key ? key : '' });
    const sheet = this.sheet as TableSheet;
    const column = sheet.columns.findIndex((one) => one.key === key && one.period?.id === period?.id);
    this.grid.select({ row: sheet.rows.findIndex((one) => one.id === row?.id), column });
    this.grid.focus();
  }

  private place({ table, row, key }: Fault): string {
    const column = table && row && this.columns(table).find((one) => one.key === key);
    return [
      capitalised(table === 'arcs' ? 'connections' : (table ?? 'network')),
      table && row && rowName(table, row),
      column?.label,
    ]
      .filter(Boolean)
      .join(', ');
  }

  /** Each rule with its columns; one that is about a quality comes once for each. */
  private rules(table: Table): { name: string; help: string; keys: string[] }[] {
    const columns = this.columns(table);
    return (isPart(table) ? this.catalogue[table].rules : []).flatMap((rule) => {
      const own = columns.filter((column) => rule.fields.includes(column.field?.key ?? ''));
      const keys = own.map((column) => column.key);
      return own.every((column) => column.field?.perQuality)
        ? named(this.draft.qualities).map((quality) => ({
            ...rule,
            name: `${rule.name}: ${text(quality)}`,
            keys: keys.filter((key) => key.endsWith(`:${quality.id}`)),
          }))
        : [{ ...rule, keys }];
    });
  }

  private tools(sheet: TableSheet): TemplateResult {
    const { table } = sheet;
    const rules = this.rules(table);
    const rule = rules.find((one) => one.name === this.rule);
    const add = (): void => {
      rule?.keys.forEach((key) => this.opened.add(table + key));
      this.rule = '';
      this.notice = rule?.help ?? '';
      this.go({ message: '', table, row: sheet.rows.at(this.grid.cursor.row), key: rule?.keys[0] });
    };
    const figures =
      named(this.draft.periods).length === 0
        ? []
        : shownColumns(table, this.draft, this.catalogue, this.opened).filter((column) => column.field?.perPeriod);
    const spread = figures.map((column): [string, string] => [column.key, `${column.title} by period`]);
    return html`${sheet.grows ? button('Remove rows', () => this.removeRows(sheet), this.grid.selection()[0][0].row >= sheet.rows.length) : nothing}
    ${spread.length > 0 ? choice('Show', [['', 'All figures'], ...spread], this.view.across, (across) => this.show({ ...this.view, across })) : nothing}
    ${rules.length > 0 ? choice('Rule', [['', 'Add a rule…'], ...rules.map(({ name }): [string, string] => [name, name])], this.rule, (name) => (this.rule = name)) : nothing}
    ${rule ? html`${button('Add its column', add, false, 'small primary')}<span class="hint">${rule.help}</span>` : nothing}`;
  }

  private matrixTools(): TemplateResult {
    const families = named([...this.draft.pools, ...this.draft.processes, ...this.draft.products])
      .filter((row) => row.isFamily)
      .map((row): [string, string] => [text(row), `Within ${text(row)}`]);
    return families.length > 0
      ? choice('Products', [['', 'Products by family'], ...families], this.view.family, (family) =>
          this.show({ ...this.view, family }, { row: this.grid.cursor.row, column: 0 }),
        )
      : html`<span class="hint">${count(this.draft.arcs.length, 'connection')}</span>`;
  }

  private async pick(name: string): Promise<void> {
    const offer = JSON.parse(await this.$server.offer(name, basisOf(this.draft))) as Offer;
    if ('fault' in offer) {
      this.notice = `${name} was not added, since ${offer.fault}.`;
    } else {
      this.change(withMaterial(this.draft, offer), `${offer.name} was added, and follows the library.`);
      this.go({ message: '', table: 'sources', row: this.draft.sources.at(-1), key: 'id' });
    }
  }

  private libraryTools({ rows, columns }: TableSheet): TemplateResult {
    const names = new Set(this.draft.sources.map((row) => text(row)));
    const offered = this.materials.filter((name) => !names.has(name)).map((name): [string, string] => [name, name]);
    const followed = this.grid
      .selection()
      .flat()
      .flatMap(({ row, column }) => rows.slice(row, row + 1).map((own): [Row, string] => [own, columns[column].key]))
      .filter(([row, key]) => isFollowed(row, key));
    return html`${
      offered.length > 0
        ? keyed(
            offered.length,
            choice('Library', [['', 'Add from the library…'], ...offered], '', (name) => void this.pick(name)),
          )
        : nothing
    }
    ${followed.length > 0 ? button('Set free', () => this.change(setFree(this.draft, followed), 'The next price list leaves this alone.')) : nothing}`;
  }

  private turnTo(tab: Tab): void {
    this.grid.commit();
    [this.notice, this.rule, this.pending, this.overrides] = ['', '', undefined, []];
    this.show(viewOf(tab), { row: 0, column: 0 });
  }

  private restoredPanel(): Panel {
    const { saved } = this.session!;
    const older =
      this.draft.base < saved.base
        ? ` They were made to revision ${this.draft.base}, and saving merges them with what has changed since.`
        : '';
    return this.restored && this.draft !== saved
      ? html`<div class="notice busy row" role="status">
          <span>Your unsaved changes are back.${older}</span>${button('Start again', () => this.change(saved))}
        </div>`
      : nothing;
  }

  protected override render(): Panel {
    const { session, sheet, view, pending } = this;
    if (!session) {
      return nothing;
    }
    const questions = alike(session.typos);
    const cell = sheet.cell(this.grid.cursor);
    const faults = this.listsFaults ? [...session.typos, ...session.faults] : [];
    const tabs = tabsOf(this.draft, this.asked);
    const further = FURTHER.filter((tab) => !tabs.includes(tab)).map((tab): [string, string] => [
      tab,
      capitalised(tab),
    ]);
    const switched = (event: CustomEvent<{ value: number }>): void => {
      const tab = tabs.at(event.detail.value);
      if (tab && tab !== tabOf(this.view)) {
        this.turnTo(tab === 'connections' && Lineage.of(this.draft).any ? 'shares' : tab);
      }
    };
    const find = (event: Event): void =>
      this.show(search(this.view, this.draft, (event.target as HTMLInputElement).value), { row: 0, column: 0 });
    return html`${this.restoredPanel()}
      ${session.kept ? nothing : html`<div class="notice warn" role="status">This browser has no room to keep the draft, so save before you close the page.</div>`}
      <div class="row nowrap tabs">
        ${keyed(
          tabs.length,
          html`<vaadin-tabs .selected=${tabs.indexOf(tabOf(view))} @selected-changed=${switched}>
              ${tabs.map((tab) => html`<vaadin-tab @click=${(event: MouseEvent) => event.detail > 0 && this.grid.focus()}>${capitalised(tab)}</vaadin-tab>`)}
            </vaadin-tabs>
            ${
              further.length > 0
                ? choice('More tables', [['', 'More…'], ...further], '', (tab) => {
                    this.turnTo(tab as Tab);
                    this.grid.focus();
                  })
                : nothing
            }`,
        )}
      </div>
      <p class="hint">
        ${HINTS[view.tab]}
        ${tabOf(view) === 'connections' && tabs.includes('yields') ? 'What leaves a process is under Yields.' : ''}
      </p>
      <div class="row tools">
        ${button('Undo', () => this.undo(false), session.past.length === 0)}${button('Redo', () => this.undo(true), session.future.length === 0)}
        ${
          tabOf(view) === 'connections'
            ? choice('View', CONNECTIONS, view.tab, (tab) => {
                this.turnTo(tab as Tab);
                this.grid.focus();
              })
            : nothing
        }
        ${sheet instanceof TableSheet ? this.tools(sheet) : this.matrixTools()}
        ${sheet instanceof TableSheet && view.tab === 'sources' ? this.libraryTools(sheet) : nothing}
        ${sheet.height + view.hidden.size > FEW_ROWS ? keyed(view.tab, html`<input type="search" aria-label="Find a row" placeholder="Find a row" @input=${find} />`) : nothing}
      </div>
      <div
        class="contents"
        @input=${() => this.requestUpdate()}
        @keydown=${(event: KeyboardEvent) => this.shortcut(event)}
        @keyup=${() => view.tab === 'qualities' && this.requestUpdate()}
      >
        ${this.grid.element}
      </div>
      ${sheet instanceof TableSheet && sheet.table === 'qualities' && sheet.columns[this.grid.cursor.column].key === 'formula' ? this.preview.panel(this.grid.typing ?? cell.text, this.draft) : nothing}
      <p class=${cell.fault ? 'hint faulty' : 'hint'} role="status">
        <span class="unseen">${cell.label}: ${cell.text}.</span>
        ${capitalised(cell.fault ?? (this.notice || cell.note || sheet.headings[this.grid.cursor.column].help || 'Type to replace, F2 to amend. Escape and then Tab leaves the table.'))}
      </p>
      ${overridePanel(this.overrides, (holder) => this.settle(holder))}
      ${sheet instanceof TableSheet ? guard([this.draft, sheet.table], () => missingPanel(this.draft, sheet.table, (draft) => this.change(draft, 'Type its figures in its row, and its members take them.'))) : nothing}
      ${
        pending && sheet instanceof TableSheet
          ? pastePanel(
              pending,
              sheet.table,
              this.columns(sheet.table),
              (next) => (this.pending = next),
              () => this.pastePending(pending, sheet.table),
            )
          : nothing
      }
      ${
        tabOf(view) === 'connections'
          ? nothing
          : keyed(
              this.draft.arcs.length,
              // These panels look through every row, which a move of the cursor need not do again.
              guard([this.draft], () =>
                connectPanel(this.draft, (draft) => this.change(draft, 'Connected. The tab Connections shows how.')),
              ),
            )
      }
      ${questions.length > 0 ? questionPanel(questions, this.place(questions[0]), (reading) => this.change(answer(this.draft, questions, reading))) : nothing}
      ${faultPanel(faults.map((fault) => ({ place: this.place(fault), message: fault.message, go: () => this.go(fault) })))}`;
  }
}
