import { atomText, childrenOf, isList, previewOf, Unreadable } from './values.js';

const MAX_DEPTH = 200;
/** Objects that share children can spell out to far more values than they hold. */
const MAX_VALUES = 2_000_000;

/** Any value as JSON. What JSON has no form for becomes text; a Map or Set becomes an array. */
export function toJson(root: unknown): string {
  const ancestors = new Set<unknown>();
  let budget = MAX_VALUES;

  function convertObject(value: object): unknown {
    const children = childrenOf(value);
    if (!children) return atomText(value);
    if (ancestors.size > MAX_DEPTH || children.count > budget) return '[Too large]';
    budget -= children.count;
    if (value instanceof Map) return [...value].map((entry) => entry.map(convert));
    const entries = children.slice(0, children.count);
    if (isList(value) || value instanceof Set) return entries.map(([, item]) => convert(item));
    return Object.fromEntries(entries.map(([name, item]) => [name, convert(item)]));
  }

  function convert(value: unknown): unknown {
    if (typeof value === 'bigint') return String(value);
    if (typeof value === 'function' || typeof value === 'symbol') return previewOf(value).text;
    if (typeof value !== 'object' || !value) return value;
    if (ancestors.has(value)) return '[Circular]';
    ancestors.add(value);
    try {
      return convertObject(value);
    } catch (error) {
      return new Unreadable(error).text;
    } finally {
      ancestors.delete(value);
    }
  }

  return JSON.stringify(convert(root) ?? null, undefined, 2);
}
