import { check, type Rule } from '../support/checks.js';
import { idOf } from './key-id.js';

/** Picks a family of keys: the string keys or the array keys that begin with it. */
export type KeyPrefix = string | readonly unknown[];

/** How a prefix matches. */
export interface PrefixOptions {
  /** Match the key that equals the prefix, and no other. Default: false. */
  exact?: boolean | undefined;
}

const PREFIX: Rule = [(id) => typeof id === 'string', 'a string or an array'];

/** The items of an array key, as its id has them. */
function itemsIn(id: string): unknown {
  try {
    return id.startsWith('[') ? JSON.parse(id) : undefined;
  } catch {
    return undefined;
  }
}

/** Whether `whole` has at least the items or members of `part`, at any depth. */
function covers(whole: unknown, part: unknown): boolean {
  if (!whole || !part || typeof whole !== 'object' || typeof part !== 'object')
    return whole === part;
  return (
    Array.isArray(whole) === Array.isArray(part) &&
    Object.entries(part).every(([name, value]) => covers(whole[name as keyof object], value))
  );
}

/** A test of ids. `owner` is the method that was given the prefix. */
export function matcher(
  owner: string,
  prefix: KeyPrefix | undefined,
  options?: PrefixOptions,
): (id: string) => boolean {
  if (prefix === undefined) return () => true;
  const start = idOf(prefix);
  check(owner, 'prefix', start, PREFIX);
  if (options?.exact) return (id) => id === start;
  const items = itemsIn(start);
  return items ? (id) => covers(itemsIn(id), items) : (id) => id.startsWith(start) && !itemsIn(id);
}
