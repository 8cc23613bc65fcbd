import { describe, expect, it } from 'vitest';
import type { Catalogue, Field } from '../../../frontend/editor/catalogue';
import { connect } from '../../../frontend/editor/connecting';
import { type Draft, text, withCell, withoutRows } from '../../../frontend/editor/draft';
import {
  dissolved,
  heirOf,
  lostCodes,
  overridesOf,
  raise,
  succeeded,
  withFamilies,
} from '../../../frontend/editor/families';
import { locate, toDraft, toJson } from '../../../frontend/editor/instance';
import type { Cell, Sheet } from '../../../frontend/editor/sheet';
import { sheetOf, type Tab, viewOf } from '../../../frontend/editor/view';
import { catalogue as plain, field } from './mill';

const placing: Field[] = [field('family', 'Family', 'TEXT'), field('site', 'Site', 'TEXT')];
const catalogue: Catalogue = {
  ...plain,
  sources: { fields: [...plain.sources.fields, ...placing], rules: [] },
  products: { fields: [field('max', 'Maximum', 'AMOUNT'), ...placing], rules: [] },
  arcs: {
    fields: [field('minShare', 'Minimum share', 'SHARE'), field('maxShare', 'Maximum share', 'SHARE')],
    rules: [],
  },
};

const COMPANY = {
  qualities: ['protein'],
  families: [
    { id: 'Hen', max: 50 },
    { id: 'Wheat', cost: 200, quality: { protein: 11 } },
  ],
  sources: [
    { id: 'Wheat N', family: 'Wheat', site: 'N' },
    { id: 'Soya', cost: 400 },
    { id: 'Wheat S', family: 'Wheat', site: 'S', cost: 0, quality: { protein: null } },
  ],
  products: [
    { id: 'Mash', family: 'Hen', site: 'N' },
    { id: 'Pellet', family: 'Hen', site: 'S', max: null },
  ],
  arcs: [{ from: 'Wheat', to: 'Hen', maxShare: 0.5 }],
};

const company = (): Draft => toDraft(JSON.stringify(COMPANY), catalogue, 1);
const saved = (draft: Draft): typeof COMPANY => JSON.parse(toJson(draft, catalogue)) as typeof COMPANY;

function sheet(draft: Draft, tab: Tab, family = ''): Sheet {
  return sheetOf({ ...viewOf(tab), family }, draft, catalogue, new Set(), []);
}

function position(own: Sheet, label: string): { row: number; column: number } {
  const all = Array.from({ length: own.height }, (_, row) =>
    own.headings.map((__, column) => ({ row, column })),
  ).flat();
  return all.find((at) => own.cell(at).label === label)!;
}

const cell = (own: Sheet, label: string): Cell => own.cell(position(own, label));
const type = (own: Sheet, label: string, typed: string): Draft => own.write([{ ...position(own, label), text: typed }]);

describe('families in the editor', () => {
  it('stand above their members, and are saved as they came', () => {
    expect(company().sources.map((row) => text(row))).toEqual(['Wheat', 'Wheat N', 'Wheat S', 'Soya']);
    expect(saved(company())).toMatchObject(COMPANY);
  });

  it('show an inherited figure with where it comes from', () => {
    expect(cell(sheet(company(), 'sources'), 'cost of Wheat N')).toMatchObject({
      text: '200',
      marks: ['inherited'],
      note: expect.stringContaining('From Wheat') as string,
    });
    expect(cell(sheet(company(), 'products'), 'maximum of Pellet').text).toBe('none');
  });

  it('take a typed figure for the member, or for the family, and inherit again when it is cleared', () => {
    const before = company();
    const after = type(sheet(before, 'sources'), 'cost of Wheat N', '210');
    expect(saved(after).sources[0].cost).toBe(210);
    const overrides = overridesOf(before, after, 'sources', () => '');
    const raised = saved(raise(after, overrides, overrides[0].holders[0].id));
    expect([raised.families[1].cost, raised.sources[0].cost, raised.sources[2].cost]).toEqual([210, undefined, 0]);
    expect(saved(type(sheet(after, 'sources'), 'cost of Wheat N', ''))).toEqual(saved(before));
    expect(saved(type(sheet(before, 'products'), 'maximum of Mash', 'none')).products[0].max).toBeNull();
  });

  it('have their inclusion limits in a matrix, in per cent', () => {
    const matrix = (draft: Draft): Sheet => sheet(draft, 'shares', 'Hen');
    expect(cell(matrix(company()), 'maximum share of Wheat in Mash')).toMatchObject({
      text: '50',
      marks: ['inherited'],
    });
    const lower = type(matrix(company()), 'maximum share of Wheat in Mash', '0.5');
    expect(saved(lower).arcs[1]).toEqual({ from: 'Wheat', to: 'Mash', maxShare: 0.005 });
    expect(saved(type(matrix(lower), 'maximum share of Wheat in Mash', '')).arcs).toEqual(COMPANY.arcs);
    expect(saved(type(matrix(company()), 'minimum share of Soya in Hen', '')).arcs).toEqual(COMPANY.arcs);
  });

  it('keep their members and arcs under a new name', () => {
    const renamed = saved(type(sheet(company(), 'products'), 'name of Hen', 'Layer'));
    expect([renamed.products[0].family, renamed.arcs[0].to]).toEqual(['Layer', 'Layer']);
  });

  it('leave their figures to their members when they are removed', () => {
    const draft = company();
    const left = saved(withoutRows(dissolved(draft, 'sources', draft.sources[0].id), 'sources', [draft.sources[0]]));
    expect(left.sources[0]).toEqual({ id: 'Wheat N', site: 'N', cost: 200, quality: { protein: 11 } });
    expect(left.arcs).toEqual([
      { from: 'Wheat N', to: 'Hen', maxShare: 0.5 },
      { from: 'Wheat S', to: 'Hen', maxShare: 0.5 },
    ]);
  });

  it('leave their codes to members that an update can tell apart by site, and else name them as lost', () => {
    const draft = company();
    const wheat = { ...draft.sources[0], cells: { ...draft.sources[0].cells, codes: ['4010'] } };
    const coded = { ...draft, sources: [wheat, ...draft.sources.slice(1)] };
    const members = (own: Draft) =>
      dissolved(own, 'sources', wheat.id).sources.filter((row) => /^Wheat ./.test(text(row)));
    expect(members(coded).map((row) => row.cells.codes)).toEqual([['4010'], ['4010']]);
    expect(lostCodes(coded, 'sources', wheat)).toEqual([]);
    const oneSite = {
      ...coded,
      sources: coded.sources.map((row) => (row === wheat ? row : withCell(row, 'site', 'N'))),
    };
    expect(members(oneSite).map((row) => row.cells.codes)).toEqual([undefined, undefined]);
    expect(lostCodes(oneSite, 'sources', wheat)).toEqual(['4010']);
  });

  it('give the connections of a removed source to its first lot, which the others are then used like', () => {
    const draft = company();
    const lots = ['Lot A', 'Lot B'].map((id, n) => ({ id: 100 + n, cells: { id, usedLike: 'Wheat N' }, known: id }));
    const cap = { id: 102, cells: { id: 'Cereals', from: ['Wheat'], to: ['Hen'] } };
    const bought: Draft = { ...draft, sources: [...draft.sources, ...lots], groups: [cap], nextId: 103 };
    const wheat = bought.sources.find((row) => text(row) === 'Wheat N')!;
    const left = withoutRows(succeeded(bought, wheat, heirOf(bought, wheat, [wheat])!), 'sources', [wheat]);
    expect(left.sources.slice(-2).map((row) => row.cells)).toEqual([
      { id: 'Lot A' },
      { id: 'Lot B', usedLike: 'Lot A' },
    ]);
    expect(saved(left).arcs.slice(1)).toEqual([{ from: 'Lot A', to: 'Mash', maxShare: 0.5 }]);
    expect(left.groups[0].cells.from).toEqual(['Wheat', 'Lot A']);
    expect(heirOf(bought, wheat, [wheat, ...lots])).toBeUndefined();
  });

  it('are added for a name that a member gives, and connected as a whole', () => {
    const named = withFamilies(type(sheet(company(), 'sources'), 'family of Soya', 'Meal'), 'sources');
    expect(saved(named).families.map(({ id }) => id)).toEqual(['Hen', 'Wheat', 'Meal']);
    expect(saved(connect(company(), 'sources')).arcs.slice(1)).toEqual([{ from: 'Soya', to: 'Hen' }]);
  });

  it('get the faults that the server finds in them', () => {
    const draft = company();
    expect(locate(draft, 'line 1, families[1].cost', '')).toMatchObject({
      table: 'sources',
      row: draft.sources[0],
      key: 'cost',
    });
    expect(locate(draft, 'line 1, sources[1].cost', '').row).toBe(draft.sources[3]);
  });
});
