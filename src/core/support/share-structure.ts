import { Finder, itemId } from './item-ids.js';

const MAX_DEPTH = 1_000;
/** Asking each object for its symbols would nearly double the cost of JSON, which never has any. */
const OBJECTS_ASKED_FOR_SYMBOLS = 600;
const NONE: readonly symbol[] = [];

/** Counts down in each result, until a symbol is found: from then on every object is asked. */
let leftToAsk = 0;

type Members = Record<PropertyKey, unknown>;

const isObject = (value: unknown): value is Members => typeof value === 'object' && value !== null;
const isIndex = (name: string): boolean => String(Number(name) >>> 0) === name;

/** Which kind of plain container a value is, if any, whatever realm made it. */
function kindOf(value: object): 'object' | 'array' | 'no prototype' | undefined {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) return 'object';
  if (Array.isArray(value)) return Array.isArray(prototype) ? 'array' : undefined;
  if (!prototype) return 'no prototype';
  return Object.getPrototypeOf(prototype) ? undefined : 'object';
}

/** Arrays and plain objects. */
export function isPlain(value: unknown): value is Members {
  return isObject(value) && kindOf(value) !== undefined;
}

/** A `Date` of any realm, but not of a subclass, which may hold more than a time. */
export function isDate(value: unknown): value is Date {
  return isObject(value) && value.constructor?.name === 'Date' && !isPlain(value);
}

function symbolsOf(value: object): readonly symbol[] {
  if (leftToAsk-- <= 0) return NONE;
  const symbols = Object.getOwnPropertySymbols(value);
  if (symbols.length) leftToAsk = Infinity;
  return symbols;
}

/** An array's members that are not items, such as `rows.total`, if it has any. */
function extrasOf(array: unknown[]): Members | undefined {
  const names = Object.keys(array);
  // Such names would come after all the indexes.
  const hasOnlyItems = !names.length || names[names.length - 1] === `${array.length - 1}`;
  if (hasOnlyItems && !symbolsOf(array).length) return undefined;
  const extras: Members = { ...(array as object) };
  for (const name of names) if (isIndex(name)) delete extras[name];
  return extras;
}

function shareItems(last: unknown[], next: unknown[], depth: number, ancestor: unknown): unknown[] {
  let isEqual = last.length === next.length;
  let copy: unknown[] | undefined;
  let finder: Finder | undefined;
  // Rows move in blocks, so the next row is most likely to have moved as far as the last did.
  let shift = 0;
  for (let index = 0; index < next.length; index++) {
    const item = next[index];
    // A hole reads as `undefined` too.
    if (item === undefined) isEqual &&= index in next === index in last;
    if (Object.is(item, last[index])) continue;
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
  const lastExtras = extrasOf(last);
  const nextExtras = extrasOf(next);
  const extras = share(lastExtras, nextExtras, depth, ancestor);
  if (isEqual && extras === lastExtras) return last;
  if (!copy && extras === nextExtras) return next;
  copy ??= next.slice();
  return extras ? Object.defineProperties(copy, Object.getOwnPropertyDescriptors(extras)) : copy;
}

function hasEqualSymbols(last: Members, next: Members): boolean {
  const symbols = symbolsOf(next);
  const lastSymbols = Object.getOwnPropertySymbols(last);
  return (
    symbols.length === lastSymbols.length &&
    symbols.every(
      (symbol, at) => symbol === lastSymbols[at] && Object.is(last[symbol], next[symbol]),
    )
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
  const lastNames = Object.keys(last);
  // Most objects prove equal, so nothing is copied before the first difference.
  let result: Members | undefined;
  let size = 0;
  for (const name in next) {
    const value = next[name];
    const isInPlace = name === lastNames[size++];
    const known = isInPlace || Object.hasOwn(last, name) ? last[name] : undefined;
    if (isInPlace && Object.is(value, known)) continue;
    const shared = share(known, value, depth, ancestor);
    if (!isInPlace || !Object.is(shared, known)) result ??= withEqualMembers(last, next, size - 1);
    result &&= withMember(result, next, name, shared);
  }
  if (result) return result;
  // `leftToAsk` is tested out here: any call of `hasEqualSymbols` allocates, for its closure.
  const isEqual = size === lastNames.length && (leftToAsk <= 0 || hasEqualSymbols(last, next));
  return isEqual ? last : withEqualMembers(last, next, size);
}

/** One `ancestor`, renewed at depths 1, 2, 4 and so on, is enough to meet any cycle. */
function share(last: unknown, next: unknown, depth: number, ancestor: unknown): unknown {
  if (last === next || !isObject(last) || !isObject(next)) return next;
  const kind = kindOf(next);
  if (!kind || kind !== kindOf(last)) {
    return isDate(last) && isDate(next) && last.getTime() === next.getTime() ? last : next;
  }
  if (next === ancestor || ++depth > MAX_DEPTH) throw new RangeError();
  if (!(depth & (depth - 1))) ancestor = next;
  return Array.isArray(last) && Array.isArray(next)
    ? shareItems(last, next, depth, ancestor)
    : shareMembers(last, next, depth, ancestor);
}

/**
 * Gives `next`, with each part that equals its part of `last` replaced by that. The order of
 * members counts. Items of an array are matched by their `id`, or else by position. Changes neither
 * value.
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
