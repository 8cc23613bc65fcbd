/** A quality's formula while it is typed: its value for each source, or its fault at its place. */
import { html, nothing } from 'lit';
import { byPeriod, cellKey, type Draft, named, text, varies } from './draft';
import { Lineage } from './families';
import type { Panel } from './panels';

const MAX_SOURCES = 60;

interface Shown {
  values: [string, string][];
  fault: string;
  start: number;
  end: number;
}

function request(formula: string, draft: Draft): string {
  const qualities = named(draft.qualities).filter((quality) => !quality.cells.formula);
  const sources = named(draft.sources)
    .filter((source) => !source.isFamily)
    .slice(0, MAX_SOURCES)
    .map((source) => {
      const levels = qualities.map((quality) => {
        const level = Lineage.of(draft).value('sources', source, cellKey('quality', quality));
        return [text(quality), varies(level) ? byPeriod(level, named(draft.periods), 'quality')[0] : level] as const;
      });
      return {
        name: text(source),
        levels: Object.fromEntries(levels.filter(([, level]) => typeof level === 'number')),
      };
    });
  return JSON.stringify({ formula, qualities: qualities.map((quality) => text(quality)), sources });
}

/** The server has the one parser. Only one question is on its way at a time, so a slow link skips keys. */
export class FormulaPreview {
  private wanted = '';
  private waiting = false;
  private answer?: [asked: string, formula: string, shown: Shown];

  constructor(
    private readonly ask: (json: string) => Promise<string>,
    private readonly answered: () => void,
  ) {}

  panel(formula: string, draft: Draft): Panel {
    this.wanted = formula.trim() === '' ? '' : request(formula, draft);
    if (this.wanted !== '' && this.wanted !== this.answer?.[0] && !this.waiting) {
      void this.fetch(formula, this.wanted);
    }
    if (this.wanted === '' || !this.answer) {
      return nothing;
    }
    const [, typed, { values, fault, start, end }] = this.answer;
    return fault
      ? html`<div class="notice bad stack formula" role="status">
          <code>${typed.slice(0, start)}<mark>${typed.slice(start, end) || ' '}</mark>${typed.slice(end)}</code>
          <span>Not a formula yet: ${fault}</span>
        </div>`
      : html`<div class="notice formula row" role="status" aria-label="The formula for each source">
          ${values.map(([name, value]) => html`<span>${name} <span class="strong">${value}</span></span>`)}
        </div>`;
  }

  private async fetch(formula: string, asked: string): Promise<void> {
    this.waiting = true;
    try {
      this.answer = [asked, formula, JSON.parse(await this.ask(asked)) as Shown];
      queueMicrotask(this.answered);
    } finally {
      this.waiting = false;
    }
  }
}
