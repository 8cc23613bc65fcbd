import { expect, test } from 'vitest';
import { allColumns } from '../../../frontend/editor/columns';
import { headed, NEW_QUALITY, obstacle, pasteHeaded } from '../../../frontend/editor/headed-paste';
import { TableSheet } from '../../../frontend/editor/table-sheet';
import { catalogue, mill, saved, typed } from './mill';

function block(text: string) {
  const cells = text.split('\n').map((line) => line.split('|'));
  return headed(cells, 'sources', allColumns('sources', mill(), catalogue));
}

test('figures find their rows by name and their columns by heading', () => {
  const pasted = block('Feed|PROTEIN|Cost (EUR/t)\nSoya|46|390\nBarley|11|180')!;

  expect(obstacle(pasted, 'sources')).toBe('');
  expect(saved(pasteHeaded(pasted, 'sources', mill(), catalogue)).sources).toEqual([
    { id: 'Maize', cost: 200, quality: { protein: 8 } },
    { id: 'Soya', cost: 390, quality: { protein: 46 } },
    { id: 'Barley', cost: 180, quality: { protein: 11 } },
  ]);
});

test('a cost in another unit is asked about', () => {
  const pasted = block('Name|Cost (EUR/kg)\nSoya|0.39')!;

  expect(pasted.unclear).toEqual([1]);
  expect(obstacle(pasted, 'sources')).toBe('Say what each column holds.');
});

test('an unknown column of figures is offered as a quality, with its unit', () => {
  const pasted = block('Name|fibre (%)\nMaize|2.2')!;

  expect(pasted.meanings).toEqual(['id', NEW_QUALITY]);
  expect(saved(pasteHeaded(pasted, 'sources', mill(), catalogue))).toMatchObject({
    qualities: ['protein', 'fibre'],
    units: { qualities: { fibre: '%' } },
  });
});

test('a block with no names, or with no headings, is not pasted by heading', () => {
  expect(obstacle(block('Cost|protein\n1|2')!, 'sources')).toContain('Copy the names too');
  expect(block('Maize|210\nSoya|390')).toBeUndefined();
});

test('arcs follow a source to its new name', () => {
  expect(saved(typed(mill(), 'sources', 0, 0, 'Corn')).arcs).toEqual([
    { from: 'Corn', to: 'Mash' },
    { from: 'Soya', to: 'Mash' },
  ]);
});

test('an empty cell changes nothing, and a name in other capitals is the same source', () => {
  const pasted = block('Name|Cost|protein\n soya |390|')!;

  expect(saved(pasteHeaded(pasted, 'sources', mill(), catalogue)).sources).toEqual([
    { id: 'Maize', cost: 200, quality: { protein: 8 } },
    { id: 'Soya', cost: 390, quality: { protein: 48 } },
  ]);
});

test('a cost that varies by period is copied with all its figures', () => {
  const timed = typed(typed(mill(), 'periods', 0, 0, 'May'), 'periods', 1, 0, 'June');
  const draft = typed(timed, 'sources', 0, 1, '200 / 210');
  const { text } = new TableSheet(draft, 'sources', allColumns('sources', draft, catalogue), draft.sources, []).cell({
    row: 0,
    column: 1,
  });

  expect(saved(typed(draft, 'sources', 1, 1, text)).sources).toMatchObject([
    { cost: [200, 210] },
    { cost: [200, 210] },
  ]);
});
