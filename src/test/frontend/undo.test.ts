import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Session } from '../../../frontend/editor/session';
import { Slot, Tab } from '../../../frontend/editor/slot';

import { catalogue, mill, typed } from './mill';

function open(): Session<string> {
  return new Session(mill(), catalogue, new Slot('draft'), () => Promise.resolve('[]'), vi.fn());
}

function setCost(session: Session<string>, cost: string): void {
  session.change(typed(session.draft, 'sources', 0, 1, cost), `typed ${cost}`);
}

function cost(session: Session<string>): unknown {
  return session.draft.sources[0].cells.cost;
}

beforeEach(() => {
  vi.useFakeTimers();
  localStorage.clear();
});
afterEach(() => vi.useRealTimers());

test('undo and redo walk the changes, and say where each was made', () => {
  const session = open();
  setCost(session, '201');
  setCost(session, '202');

  expect([session.undo(false), cost(session)]).toEqual(['typed 202', 201]);
  expect([session.undo(false), cost(session)]).toEqual(['typed 201', 200]);
  expect([session.undo(false), cost(session)]).toEqual([undefined, 200]);
  expect([session.undo(true), cost(session)]).toEqual(['typed 201', 201]);
});

test('a change ends what could be redone', () => {
  const session = open();
  setCost(session, '201');
  session.undo(false);
  setCost(session, '300');

  expect([session.undo(true), cost(session)]).toEqual([undefined, 300]);
});

test('text that is no number is kept and marked until it is undone', () => {
  const session = open();
  setCost(session, '2oo');
  expect(session.typos.map((typo) => typo.message)).toEqual(["'2oo' is not a number"]);

  session.undo(false);
  expect(session.typos).toEqual([]);
});

test('a draft outlasts the page, unless all of it was undone', () => {
  const session = open();
  setCost(session, '201');
  session.flush();

  const again = open();
  expect(cost(again)).toBe(201);

  again.change(again.saved, '');
  again.flush();
  expect(localStorage.length).toBe(0);
});

test('two open tabs keep a draft each', () => {
  const tabs = [new Tab(), new Tab()];
  const tab = (own = new Tab()): Session<string> =>
    new Session(mill(), catalogue, new Slot('draft', own), () => Promise.resolve('[]'), vi.fn());
  const first = tab(tabs[0]);
  setCost(first, '201');
  first.flush();
  const second = tab(tabs[1]);
  expect(cost(second)).toBe(200);

  setCost(second, '300');
  second.flush();
  // The first tab comes back from another screen.
  expect(cost(tab(tabs[0]))).toBe(201);
  tabs.forEach((own) => own.close());
  expect([cost(tab()), cost(tab())]).toEqual([300, 201]);
});
