/** What the editor says and asks above and below its grid. */
import { html, nothing, type TemplateResult } from 'lit';
import type { Column } from './columns';
import type { Table } from './draft';
import { type HeadedBlock, LEFT_OUT, NEW_QUALITY, obstacle } from './headed-paste';
import { count, format } from './numbers';
import type { Typo } from './typos';

export type Panel = TemplateResult | typeof nothing;

const MAX_LISTED = 50;

export function button(label: string, action: () => void, disabled = false, theme = 'small'): TemplateResult {
  return html`<vaadin-button theme=${theme} ?disabled=${disabled} @click=${action}>${label}</vaadin-button>`;
}

export function choice(
  label: string,
  options: [string, string][],
  value: string,
  changed: (value: string) => void,
): TemplateResult {
  return html`<select
    aria-label=${label}
    @change=${(event: Event) => changed((event.target as HTMLSelectElement).value)}
  >
    ${options.map(([key, name]) => html`<option value=${key} .selected=${key === value}>${name}</option>`)}
  </select>`;
}

export function questionPanel(questions: Typo[], place: string, answer: (reading: number) => void): TemplateResult {
  const others =
    questions.length > 1 ? ` Your answer also settles ${count(questions.length - 1, 'other')} like it.` : '';
  return html`<div class="notice warn row" role="alert">
    <span>${place}: ${questions[0].message}.${others}</span>
    ${questions[0].readings.map((value, reading) => button(`It is ${format(value)}`, () => answer(reading)))}
  </div>`;
}

export function pastePanel(
  paste: HeadedBlock,
  table: Table,
  columns: Column[],
  changed: (paste?: HeadedBlock) => void,
  accept: () => void,
): TemplateResult {
  const options: [string, string][] = [
    ['', 'Choose'],
    ...(table === 'sources' ? [[NEW_QUALITY, 'A new quality'] as [string, string]] : []),
    ...columns.map((column): [string, string] => [
      column.key,
      column.unit ? `${column.title} (${column.unit})` : column.title,
    ]),
    [LEFT_OUT, 'Not needed'],
  ];
  const problem = obstacle(paste, table);
  return html`<div class="notice warn stack" role="alert">
    <span class="strong">What do these pasted columns hold?</span>
    <div class="row">
      ${paste.unclear.map((c) => {
        const heading = paste.block[0][c] || `Column ${c + 1}`;
        const chosen = (key: string): void =>
          changed({ ...paste, meanings: paste.meanings.map((old, i) => (i === c ? key : old)) });
        return html`<label>${heading} ${choice(`Meaning of ${heading}`, options, paste.meanings[c], chosen)}</label>`;
      })}
    </div>
    <div class="row">
      ${button('Paste', accept, problem !== '', 'small primary')}${button('Cancel', () => changed())}<span
        >${problem}</span
      >
    </div>
  </div>`;
}

export function faultPanel(faults: { place: string; message: string; go: () => void }[]): Panel {
  return faults.length === 0
    ? nothing
    : html`<div class="notice bad" role="alert">
        <span class="strong">${count(faults.length, 'fault')} to mend:</span>
        <ul class="faults" tabindex="0">
          ${faults.slice(0, MAX_LISTED).map((fault) => html`<li>${button(fault.place, fault.go, false, 'tertiary-inline small')}: ${fault.message}</li>`)}
        </ul>
      </div>`;
}
