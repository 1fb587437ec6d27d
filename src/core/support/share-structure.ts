import { Finder, itemId } from './item-ids.js';

const MAX_DEPTH = 1_000;
/** Asking each object for its symbols would nearly double the cost of JSON, which never has any. */
const OBJECTS_ASKED_FOR_SYMBOLS = 200;

/** Counts down in each result, until a symbol is found: from then on every object is asked. */
let leftToAsk = 0;

type Members = Record<PropertyKey, unknown>;

const isObject = (value: unknown): value is Members => typeof value === 'object' && value !== null;

/** Arrays and plain objects, also those made in another realm. */
export function isPlain(value: unknown): value is Members {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) return true;
  return Array.isArray(value)
    ? Array.isArray(prototype)
    : !prototype || !Object.getPrototypeOf(prototype);
}

/** A `Date` of any realm, but not of a subclass, which may hold more than a time. */
export function isDate(value: unknown): value is Date {
  return isObject(value) && value.constructor?.name === 'Date' && !isPlain(value);
}

function shareItems(last: unknown[], next: unknown[], depth: number, ancestor: unknown): unknown[] {
  let isEqual = last.length === next.length;
  let copy: unknown[] | undefined;
  let finder: Finder | undefined;
  // Rows move in blocks, so the next row is most likely to have moved as far as the last did.
  let shift = 0;
  for (let index = 0; index < next.length; index++) {
    const item = next[index];
    const id = itemId(item);
    let known = last[index];
    if (id !== undefined && id !== itemId(known)) {
      let from = index + shift;
      if (from < 0 || id !== itemId(last[from])) from = (finder ??= new Finder(last)).find(id);
      known = from < 0 ? undefined : last[from];
      if (from >= 0) shift = from - index;
    }
    const shared = share(known, item, depth, ancestor);
    isEqual &&= Object.is(shared, last[index]);
    if (!Object.is(shared, item)) (copy ??= next.slice())[index] = shared;
  }
  return isEqual ? last : (copy ?? next);
}

function countMembers(value: Members): number {
  let size = 0;
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- `Object.keys` would make an array
  for (const _ in value) size++;
  return size;
}

function hasEqualSymbols(last: Members, next: Members): boolean {
  const symbols = Object.getOwnPropertySymbols(next);
  if (symbols.length) leftToAsk = Infinity;
  return (
    symbols.length === Object.getOwnPropertySymbols(last).length &&
    symbols.every((symbol) => symbol in last && Object.is(last[symbol], next[symbol]))
  );
}

/** Sets a member of `result`, which is copied first while it is still `next` itself. */
function withMember(result: Members, next: Members, name: string, value: unknown): Members {
  if (Object.is(value, next[name])) return result;
  if (result === next) {
    // A spread makes `__proto__` an own member of the copy, so assigning to it is harmless.
    result = { ...next };
    if (!Object.getPrototypeOf(next)) Object.setPrototypeOf(result, null);
  }
  result[name] = value;
  return result;
}

/** `next`, with its first `count` members, which have proved equal, taken from `last`. */
function withEqualMembers(last: Members, next: Members, count: number): Members {
  let result = next;
  for (const name in next) if (count-- > 0) result = withMember(result, next, name, last[name]);
  return result;
}

function shareMembers(last: Members, next: Members, depth: number, ancestor: unknown): Members {
  // Most objects prove equal, so nothing is copied before the first difference.
  let result: Members | undefined;
  let size = 0;
  for (const name in next) {
    const value = next[name];
    const known = last[name];
    size++;
    // Either of these may only seem to be a member of `last`.
    if (Object.is(value, known) && value !== undefined && typeof value !== 'function') continue;
    const isKnown = Object.hasOwn(last, name);
    const shared = isKnown ? share(known, value, depth, ancestor) : value;
    if (!isKnown || !Object.is(shared, known)) result ??= withEqualMembers(last, next, size - 1);
    result &&= withMember(result, next, name, shared);
  }
  if (result) return result;
  // `leftToAsk` is tested out here: any call of `hasEqualSymbols` allocates, for its closure.
  const isEqual = size === countMembers(last) && (leftToAsk-- <= 0 || hasEqualSymbols(last, next));
  return isEqual ? last : withEqualMembers(last, next, size);
}

/** One `ancestor`, renewed at depths 1, 2, 4 and so on, is enough to meet any cycle. */
function share(last: unknown, next: unknown, depth: number, ancestor: unknown): unknown {
  if (last === next || !isObject(last) || !isObject(next)) return next;
  if (!isPlain(next) || !isPlain(last)) {
    return isDate(last) && isDate(next) && last.getTime() === next.getTime() ? last : next;
  }
  if (next === ancestor || ++depth > MAX_DEPTH) throw new RangeError();
  if (!(depth & (depth - 1))) ancestor = next;
  if (Array.isArray(next))
    return Array.isArray(last) ? shareItems(last, next, depth, ancestor) : next;
  return Array.isArray(last) ? next : shareMembers(last, next, depth, ancestor);
}

/**
 * Gives `next`, with each part that equals its part of `last` replaced by that. Items of an array
 * are matched by their `id`, or else by position. Changes neither value.
 */
export function shareStructure<T>(last: unknown, next: T): T {
  leftToAsk = OBJECTS_ASKED_FOR_SYMBOLS;
  try {
    return share(last, next, 0, undefined) as T;
  } catch {
    // A cycle, too much depth or a getter that throws: a copy would not be the same value.
    return next;
  }
}
