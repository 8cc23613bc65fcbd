/** A draft's sources that follow the team's materials. */
import { cellKey, type Draft, followRenames, type Link, named, type Row, text, type Value } from './draft';

export interface Materials {
  names: string[];
  links: Link[];
}

interface Units {
  flow: string;
  money: string;
  qualities: Record<string, string | undefined>;
}

export type Offer = { name: string; figures: Record<string, number>; units: Units } | { fault: string };

function measured(draft: Draft): Row[] {
  return named(draft.qualities).filter((quality) => !quality.cells.formula);
}

/** The key of each figure that a material can give, by its path. */
function keys(draft: Draft): Map<string, string> {
  return new Map([
    ['cost', 'cost'],
    ...measured(draft).map((quality): [string, string] => [`quality.${text(quality)}`, cellKey('quality', quality)]),
  ]);
}

function following(row: Row, material: string, followed: string[]): Row {
  const values = Object.fromEntries(followed.map((key): [string, Value] => [key, row.cells[key] ?? '']));
  return { ...row, follows: { material, values } };
}

export function isFollowed(row: Row, key: string): boolean {
  const value = row.follows?.values[key];
  return value !== undefined && JSON.stringify(value) === JSON.stringify(row.cells[key] ?? '');
}

export function withLinks(draft: Draft, links: Link[]): Draft {
  const known = keys(draft);
  const bySource = new Map(links.map((link) => [link.source, link]));
  const sources = draft.sources.map((row) => {
    const link = bySource.get(text(row));
    return link
      ? following(
          row,
          link.material,
          link.fields.flatMap((path) => known.get(path) ?? []),
        )
      : row;
  });
  return { ...draft, sources, baseLinks: linksOf({ ...draft, sources }) };
}

export function linksOf(draft: Draft): Link[] {
  const known = [...keys(draft)];
  return draft.sources.flatMap((row) =>
    row.follows
      ? [
          {
            source: text(row),
            material: row.follows.material,
            fields: known.filter(([, key]) => isFollowed(row, key)).map(([path]) => path),
          },
        ]
      : [],
  );
}

export function setFree(draft: Draft, cells: [Row, string][]): Draft {
  const sources = draft.sources.map((row) => {
    const freed = cells.filter(([own]) => own.id === row.id).map(([, key]) => key);
    return row.follows && freed.length > 0
      ? following(
          row,
          row.follows.material,
          Object.keys(row.follows.values).filter((key) => isFollowed(row, key) && !freed.includes(key)),
        )
      : row;
  });
  return { ...draft, sources };
}

/** What the server needs to give a material in the draft's names and units. */
export function basisOf(draft: Draft): string {
  const qualities = measured(draft);
  return JSON.stringify({
    qualities: qualities.map((quality) => text(quality)),
    units: {
      flow: text(draft.units[0], 'flow'),
      money: text(draft.units[0], 'money'),
      qualities: Object.fromEntries(qualities.map((quality) => [text(quality), text(quality, 'unit')])),
    },
    empty: named(draft.sources).length === 0,
  });
}

/** A further source that follows a material. The first of a draft may bring qualities and units. */
export function withMaterial(before: Draft, offer: Exclude<Offer, { fault: string }>): Draft {
  let nextId = before.nextId;
  const given = (cells: Record<string, string | undefined>): Row['cells'] =>
    Object.fromEntries(
      Object.entries(cells).filter((cell): cell is [string, string] => typeof cell[1] === 'string' && cell[1] !== ''),
    );
  const added = Object.keys(offer.figures)
    .filter((path) => !keys(before).has(path))
    .map((path) => path.replace(/^quality\./, ''))
    .map((id) => ({ id: nextId++, cells: given({ id, unit: offer.units.qualities[id] }) }));
  const units = [{ ...before.units[0], cells: given({ flow: offer.units.flow, money: offer.units.money }) }];
  const draft = { ...before, qualities: [...before.qualities, ...added], units };
  const figures = Object.entries(offer.figures).map(([path, value]): [string, Value] => [
    keys(draft).get(path)!,
    value,
  ]);
  const row = following(
    { id: nextId++, cells: { id: offer.name, ...Object.fromEntries(figures) } },
    offer.name,
    figures.map(([key]) => key),
  );
  return followRenames({ ...draft, sources: [...draft.sources, row], nextId });
}
