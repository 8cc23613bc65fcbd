/** Keeps a draft in the browser until it is saved or discarded. */
import { type Draft, TABLES } from './draft';
import { Slot } from './slot';

export type DraftSlot = Slot<{
  draft: Draft;
  /** Whether this very draft has gone to the server, so that a save covers it. */
  sent: boolean;
}>;

const slots = new Map<string, DraftSlot>();

export function slotFor(key: string): DraftSlot {
  const slot: DraftSlot = new Slot(key);
  slots.set(key, slot);
  return slot;
}

export function restore(slot: DraftSlot): Draft | undefined {
  const draft = slot.read()?.draft;
  // A draft of an earlier release lacks the newer tables.
  return draft && { ...Object.fromEntries(TABLES.map((table) => [table, []])), ...draft };
}

// The editor has left the page by the time that the server says so.
window.addEventListener('pw-draft-ended', (event) => {
  const { key, discarded } = (event as CustomEvent<{ key: string; discarded: boolean }>).detail;
  const slot = slots.get(key);
  if (discarded || slot?.read()?.sent) {
    slot?.write(undefined);
  }
});
