import { check, NAME } from '../support/checks.js';
import { isDate, isPlain } from '../support/share-structure.js';

declare const dataType: unique symbol;

interface Typed<T> {
  readonly [dataType]?: (data: T) => T;
}

/** A string key that carries the type of its data. Any plain string is one too. */
export type RoutineKey<T = unknown> = string & Typed<T>;

/** An array key that carries the type of its data. Any array of JSON, dates and bigints is one too. */
export type ArrayKey<T = unknown> = readonly unknown[] & Typed<T>;

/** What names a routine: `'orders'`, or `['orders', { page }]`. */
export type Key<T = unknown> = RoutineKey<T> | ArrayKey<T>;

/** A key of any data type. */
export type AnyKey = string | readonly unknown[];

/** Gives a key a data type, which the hooks and the group then infer. It stays the same value. */
export function routineKey<T>(key: readonly unknown[]): ArrayKey<T>;
export function routineKey<T>(key: string): RoutineKey<T>;
export function routineKey<T>(key: AnyKey): Key<T> {
  return key;
}

/** The names that stand for what JSON lacks. A real member of such a name gets one more `$`. */
const TAG = /^\$+(date|bigint|undefined)$/;

function describe(value: unknown): string {
  if (typeof value === 'number') return String(value);
  if (isDate(value)) return 'an invalid Date';
  if (isPlain(value)) return 'an object with a symbol for a name';
  return `a ${typeof value === 'object' ? value!.constructor.name : typeof value}`;
}

function toJson(value: unknown, place: string, ancestors: readonly unknown[]): string {
  const type = typeof value;
  if (value === null || type === 'string' || type === 'boolean' || Number.isFinite(value)) {
    return JSON.stringify(value);
  }
  if (value === undefined) return '{"$undefined":true}';
  if (typeof value === 'bigint') return `{"$bigint":"${value}"}`;
  if (isDate(value) && value.toJSON()) return `{"$date":"${value.toJSON()}"}`;

  const isCycle = ancestors.includes(value);
  if (isCycle || !isPlain(value) || Object.getOwnPropertySymbols(value).length) {
    const found = isCycle ? 'a cycle' : describe(value);
    throw new TypeError(`use-routine: ${place} must be JSON, a Date or a bigint, but got ${found}`);
  }
  const path = [...ancestors, value];
  if (Array.isArray(value)) {
    return `[${Array.from(value, (item, index) => toJson(item, `${place}[${index}]`, path)).join()}]`;
  }
  const members = Object.keys(value)
    .filter((name) => value[name] !== undefined)
    .sort()
    .map((name) => {
      const json = toJson(value[name], `${place}.${name}`, path);
      return `${JSON.stringify(name.replace(TAG, '$$$&'))}:${json}`;
    });
  return `{${members.join()}}`;
}

/** `keyId` for the methods that take any other value as a key that is not there. */
export function idOf(key: AnyKey): string {
  return Array.isArray(key) ? toJson(key, 'key', []) : (key as string);
}

/**
 * The string that the group, its events and its interceptors know a key by: a string key itself, or
 * an array key's canonical JSON. It works as the key. Throws for what is no key.
 */
export function keyId<T = unknown>(key: Key<T>): RoutineKey<T> {
  const id = idOf(key);
  check('group', 'unless it is an array, a key', id, NAME);
  return id;
}
