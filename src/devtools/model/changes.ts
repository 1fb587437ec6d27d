import { atomText, childrenOf, isList, peek, previewOf, type Entry } from './values.js';

/** How a value differs from the one that had its place before. */
export type Change =
  | { kind: 'added' }
  | { kind: 'replaced'; was: string }
  | {
      kind: 'inside';
      children: Map<string, Change>;
      removed: Entry[];
      isReordered: boolean;
      /** How many children the value has now, changed or not. */
      size: number;
    };

/** A comparison reads no more values than this, and goes no deeper. */
const MAX_VALUES = 200_000;
const MAX_DEPTH = 200;

const isObject = (value: unknown): value is object => typeof value === 'object' && !!value;

/** The items' ids, if each has one of its own. */
function idsOf(items: Entry[]): unknown[] | undefined {
  const ids = items.map(([, item]) => (isObject(item) ? peek(item, 'id') : undefined));
  const areIds = ids.every((id) => typeof id === 'string' || typeof id === 'number');
  return areIds && new Set(ids).size === ids.length ? ids : undefined;
}

/**
 * What differs between two results; `undefined` if nothing does. Items of a list are matched by
 * their `id`, so that a new first row does not mark all the others. No getter runs.
 */
export function compare(before: unknown, after: unknown): Change | 'unknown' | undefined {
  const ancestors = new Set<unknown>();
  let budget = MAX_VALUES;

  function entriesOf(value: unknown): Entry[] | undefined {
    const children = childrenOf(value, peek);
    if (!children) return undefined;
    if ((budget -= children.count) < 0 || ancestors.size > MAX_DEPTH) throw new RangeError();
    return children.slice(0, children.count);
  }

  function compareEntries(olds: Entry[], news: Entry[], areItems: boolean): Change | undefined {
    const oldIds = areItems ? idsOf(olds) : undefined;
    const newIds = oldIds && idsOf(news);
    const unmatched = new Map(olds.map((entry, i) => [newIds ? oldIds[i] : entry[0], entry]));
    const children = new Map<string, Change>();
    let isReordered = false;
    news.forEach(([name, value], i) => {
      const identity = newIds ? newIds[i] : name;
      const old = unmatched.get(identity);
      unmatched.delete(identity);
      if (old && old[0] !== name) isReordered = true;
      const change: Change | undefined = old ? visit(old[1], value) : { kind: 'added' };
      if (change) children.set(name, change);
    });
    if (!children.size && !unmatched.size && !isReordered) return undefined;
    return {
      kind: 'inside',
      children,
      removed: [...unmatched.values()],
      isReordered,
      size: news.length,
    };
  }

  function visit(old: unknown, value: unknown): Change | undefined {
    if (Object.is(old, value) || ancestors.has(value)) return undefined;
    if (isObject(old) && isObject(value) && isList(old) === isList(value)) {
      const [olds, news] = [entriesOf(old), entriesOf(value)];
      if (olds && news) {
        ancestors.add(value);
        const change = compareEntries(olds, news, isList(value));
        ancestors.delete(value);
        return change;
      }
      if (atomText(old) === atomText(value)) return undefined;
    }
    return { kind: 'replaced', was: previewOf(old, true).text };
  }

  try {
    return visit(before, after);
  } catch {
    // Too large, or a proxy that refuses to be read.
    return 'unknown';
  }
}

/** The places that changed, not counting the objects around them. */
export function countChanges(change: Change | undefined): number {
  if (change?.kind !== 'inside') return change ? 1 : 0;
  const inside = [...change.children.values()].reduce((sum, one) => sum + countChanges(one), 0);
  return inside + change.removed.length || 1;
}
