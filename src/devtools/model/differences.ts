import { groupBy } from './group-by.js';
import { write, writeAtom } from './key-text.js';

/** A list of plain values that is longer than this, in characters, is taken item by item. */
const LONG_LIST = 40;
const PLACE_SEPARATOR = '\n';

/** The plain values in a key, each by its place: the segment's number and then the names down to it. */
type Values = Map<string, string>;

function collect(value: unknown, place: string, values: Values): Values {
  const isList = Array.isArray(value);
  const isShortList = isList && value.every(writeAtom) && write(value).length <= LONG_LIST;
  if (isShortList || writeAtom(value) || !Object.keys(value!).length) {
    return values.set(place, isShortList && value.length === 1 ? write(value[0]) : write(value));
  }
  for (const [name, inner] of Object.entries(value!)) {
    collect(inner, isList ? `${place}[${name}]` : place + PLACE_SEPARATOR + name, values);
  }
  return values;
}

/** The last two names of each place, as in `type.any_`, and more where two places would read alike. */
function namePlaces(places: readonly string[]): Map<string, string> {
  const tail = (place: string, count: number): string =>
    place.split(PLACE_SEPARATOR).slice(1).slice(-count).join('.');
  const alike = groupBy(places, (place) => tail(place, 2));
  return new Map(
    places.map((place) => {
      const isClear = alike.get(tail(place, 2))!.length === 1;
      return [place, tail(place, isClear ? 2 : Infinity)];
    }),
  );
}

/** A number or a flag means nothing without its name. A word or a date speaks for itself. */
const NEEDS_NAME = /^\[?(-?[\d.]+n?|true|false|null|undefined|"\d*"|\{\})?(\]?$|,)/;

interface Sibling {
  /** Such as `page: 2` or `RUNNING`, by place. */
  texts: Values;
  picked: string[];
}

/** The place that sets most siblings apart in the fewest characters. Unset if they are all alike. */
function bestPlace(siblings: readonly Sibling[]): string | undefined {
  let best: string | undefined;
  let bestWorth = 0;
  const entries = siblings.flatMap(({ texts }) => [...texts]);
  for (const [place, found] of groupBy(entries, ([place]) => place)) {
    const texts = new Set(found.map(([, text]) => text));
    const kinds = texts.size + Number(found.length < siblings.length);
    const length = [...texts].join('').length / texts.size;
    const worth = Math.log(kinds) / length;
    if (worth > bestWorth) [best, bestWorth] = [place, worth];
  }
  return best;
}

/** Splits the siblings by one place, and each part again, until each stands alone. */
function tellApart(all: Sibling[]): void {
  const parts = [all];
  for (const siblings of parts) {
    const place = siblings.length > 1 ? bestPlace(siblings) : undefined;
    if (place === undefined) continue;
    for (const [text, alike] of groupBy(siblings, ({ texts }) => texts.get(place))) {
      if (text) for (const { picked } of alike) picked.push(text);
      parts.push(alike);
    }
  }
}

/**
 * For keys that begin alike, given as the segments that follow: what tells each from the others,
 * such as `page: 2, …`. A key that nothing of its own sets apart gives all its values.
 */
export function differencesOf(keys: readonly (readonly unknown[])[]): string[] {
  const all = keys.map((segments) =>
    segments.reduce<Values>((values, one, index) => collect(one, `${index}`, values), new Map()),
  );
  const names = namePlaces([...new Set(all.flatMap((values) => [...values.keys()]))]);
  const named = ([place, value]: [string, string]): string =>
    names.get(place) ? `${names.get(place)}: ${value}` : value;

  const entries = all.flatMap((values) => [...values]);
  const ambiguous = new Set<string>();
  for (const [value, uses] of groupBy(entries, ([, value]) => value)) {
    if (uses.some(([place]) => place !== uses[0]![0])) ambiguous.add(value);
  }
  const siblings = all.map((values): Sibling => {
    const texts = [...values].map(([place, value]): [string, string] => {
      const isClear = !NEEDS_NAME.test(value) && !ambiguous.has(value);
      return [place, isClear ? value : named([place, value])];
    });
    return { texts: new Map(texts), picked: [] };
  });

  tellApart(siblings);
  return siblings.map(({ texts, picked }, index) => {
    if (!picked.length) return [...all[index]!].map(named).join(', ');
    return picked.join(', ') + (picked.length < texts.size ? ', …' : '');
  });
}
