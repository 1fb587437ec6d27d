import { toJson } from './to-json.js';

// Data for a forced state has to keep the shape of the real data, or the app would crash on it.

const isPlain = (value: unknown): value is Record<string, unknown> =>
  Object(value) === value &&
  [Object.prototype, null].includes(Object.getPrototypeOf(value) as object | null);

function mapMembers(object: object, change: (member: unknown, name: string) => unknown): object {
  const members = Object.entries(object).map(([name, member]) => [name, change(member, name)]);
  return Object.fromEntries(members) as object;
}

/** A first or last word that marks a count of items. Any other number, such as an id, is kept. */
const COUNT = /^(total|count|size|length)\b|\b(total|count)$/i;

/** Splits `totalPages` and `total_pages` into words. */
const inWords = (name: string): string =>
  name.replace(/([a-z])([A-Z])/g, '$1 $2').replace(/_/g, ' ');

function emptied(value: unknown, name: string, ancestors: readonly unknown[]): unknown {
  if (Array.isArray(value)) return [];
  if (value instanceof Map) return new Map();
  if (value instanceof Set) return new Set();
  if (typeof value === 'number' && COUNT.test(inWords(name))) return 0;
  if (!isPlain(value) || ancestors.includes(value)) return value;
  return mapMembers(value, (member, name) => emptied(member, name, [...ancestors, value]));
}

/** The data with its lists emptied and its counts at 0. With no data to go by, an empty list. */
export function emptyLike(data: unknown): unknown {
  if (data === undefined) return [];
  if (typeof data === 'string') return '';
  return typeof data === 'number' ? 0 : emptied(data, '', []);
}

/** How many items of a list are looked at for the types of one that was added or moved. */
const MAX_SAMPLES = 20;

/** The items as `toJson` writes them: a map's are `[key, value]` pairs. */
function itemsOf(value: unknown): unknown[] {
  if (value instanceof Set || value instanceof Map) return [...value];
  return Array.isArray(value) ? value : [];
}

/**
 * `models` are the original value of this place, and then its values in other items of a list. The
 * first that is set gives the type.
 */
function reviveLike(edited: unknown, models: readonly unknown[]): unknown {
  const model = models.find((value) => value !== undefined && value !== null);
  if (model instanceof Date && typeof edited === 'string') return new Date(edited);
  if (typeof model === 'bigint' && /^-?\d+$/.test(String(edited))) return BigInt(String(edited));
  if (Array.isArray(edited)) {
    const lists = models.map(itemsOf);
    const samples = lists.flatMap((list) => list.slice(0, MAX_SAMPLES)).slice(0, MAX_SAMPLES);
    const items = edited.map((item, index) =>
      reviveLike(item, [...lists.flatMap((list) => list.slice(index, index + 1)), ...samples]),
    );
    if (model instanceof Set) return new Set(items);
    const isMap = model instanceof Map && items.every(Array.isArray);
    return isMap ? new Map(items as [unknown, unknown][]) : items;
  }
  if (isPlain(edited) && isPlain(model)) {
    const objects = models.filter(isPlain);
    return mapMembers(edited, (member, name) =>
      reviveLike(
        member,
        objects.map((object) => object[name]),
      ),
    );
  }
  // An instance of a class cannot be rebuilt, so it is kept if it was left alone.
  const isUntouched = Object(model) === model && toJson(model) === toJson(edited);
  return isUntouched ? model : edited;
}

/** Edited JSON, with the types that JSON lost taken from the same places in the original. */
export function revive(edited: unknown, original: unknown): unknown {
  return reviveLike(edited, [original]);
}
