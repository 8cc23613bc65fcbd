import { expect, test } from 'vitest';
import type { Catalogue } from '../../../frontend/editor/catalogue';
import { toDraft, toJson } from '../../../frontend/editor/instance';
import { catalogue, field, typed } from './mill';

const port: Catalogue = {
  ...catalogue,
  pools: {
    fields: [field('stockMin', 'Min stock', 'AMOUNT'), field('holdingCost', 'Holding', 'UNIT_PRICE')],
    rules: [],
  },
  products: { fields: [field('min', 'Min', 'AMOUNT'), field('max', 'Max', 'AMOUNT')], rules: [] },
};

test('an added period orders no ship again, and takes over the closing stock', () => {
  const instance = {
    qualities: [],
    periods: ['Mon', 'Tue', 'Wed'],
    sources: [{ id: 'Fines', cost: [80, 81, 82] }],
    pools: [{ id: 'Pile', stockMin: [0, 0, 10], holdingCost: [1, 2, -70] }],
    products: [
      { id: 'Ship', min: [null, null, 25], max: [0, 0, 35] },
      { id: 'Rail', max: [null, null, 5] },
    ],
  };
  const longer = typed(
    typed(toDraft(JSON.stringify(instance), port, 1), 'periods', 3, 0, 'Thu'),
    'periods',
    4,
    0,
    'Fri',
  );

  expect(JSON.parse(toJson(longer, port))).toMatchObject({
    sources: [{ cost: [80, 81, 82, 82, 82] }],
    pools: [{ stockMin: [0, 0, 0, 0, 10], holdingCost: [1, 2, 2, 2, -70] }],
    products: [{ min: [null, null, 25, null, null], max: [0, 0, 35, 0, 0] }, { max: [null, null, 5, null, null] }],
  });
});
