/** What a recipe sheet says above and below its tables. */
import { html, nothing, type TemplateResult } from 'lit';
import { button } from '../editor/panels';
import type { Change, Notice, Page } from './page';

/** Once a figure has changed, the page's verdict is taken down without waiting for the next page. */
export function summaryPanel(page: Page, outrun: boolean, act: (action: 'explain' | 'decide') => void): TemplateResult {
  const summary = outrun
    ? { ...page.summary, tone: 'plain', badge: 'Not solved since the change', sentence: '' }
    : page.summary;
  const stale = outrun || page.stale;
  return html`<div class=${stale ? 'summary stale' : 'summary'} role="status">
    <div class="stats">
      ${summary.stats.map(
        ({ label, value, note }) =>
          html`<div class="stat">
            <span class="stat-label">${label}</span>
            <span class="row"><span class="stat-value">${value}</span><span class="hint">${note}</span></span>
          </div>`,
      )}
    </div>
    <div class="row">
      <span class="badge ${summary.tone}">${summary.badge}</span><span>${summary.sentence}</span>
      ${page.decision && !stale ? button(page.decision, () => act('decide')) : nothing}
      ${summary.link ? html`<a href=${summary.link}>Open the whole plan</a>` : nothing}
      ${summary.explainable ? button('Work out what the limits are worth', () => act('explain'), false, 'tertiary-inline') : nothing}
    </div>
  </div>`;
}

export function noticePanel(notice: Notice, take?: (changes: Change[]) => void): TemplateResult {
  return html`<div class="notice stack tight ${notice.tone}" role=${notice.tone === 'bad' ? 'alert' : 'note'}>
    ${notice.title ? html`<span class="strong">${notice.title}</span>` : nothing}
    ${
      notice.lines.length > 0
        ? html`<ul class="bullets">
            ${notice.lines.map((line) => html`<li>${line}</li>`)}
          </ul>`
        : nothing
    }
    ${take ? notice.actions.map(({ label, changes }) => html`<span>${button(label, () => take(changes), false, 'tertiary-inline')}</span>`) : nothing}
  </div>`;
}

export function tickBox(label: string, checked: boolean, changed: (checked: boolean) => void): TemplateResult {
  return html`<label class="tick-box">
    <input
      type="checkbox"
      .checked=${checked}
      @change=${(event: Event) => changed((event.target as HTMLInputElement).checked)}
    />
    ${label}
  </label>`;
}
