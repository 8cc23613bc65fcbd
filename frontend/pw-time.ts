import { LitElement } from 'lit';
import { customElement, property } from 'lit/decorators.js';

const format = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** Shows an ISO instant in the reader's own time zone. */
@customElement('pw-time')
export class PwTime extends LitElement {
  @property() at = '';

  protected override render(): string {
    return this.at ? format.format(new Date(this.at)) : '';
  }
}
