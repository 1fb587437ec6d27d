import type { Change } from './changes.js';
import type { Found } from './search-data.js';
import {
  childrenOf,
  previewOf,
  Unreadable,
  type Children,
  type Entry,
  type Preview,
} from './values.js';

/** One visible line of a tree. */
export interface TreeLine {
  /** The same for the same place in the next poll's data. */
  path: string;
  /** From 1. */
  level: number;
  name: string;
  preview: Preview | undefined;
  /** Unset for a line with no children. */
  isOpen: boolean | undefined;
  mark?: Change['kind'] | 'removed' | undefined;
  /** The value that this one replaced. */
  was?: string | undefined;
  isMatch?: boolean;
}

export const ROOT_PATH = '';

/** No line has more children than this. More are split into ranges, and ranges of ranges. */
const PAGE = 100;

/** Closed ranges show at most this many changed items in all. */
const MAX_REVEALED = 30;

/** Where a value's lines go, and how it has changed. */
interface Place {
  path: string;
  level: number;
  change: Change | undefined;
  /** It shows although its range is closed, so it opens down to its changes. */
  isRevealed?: boolean | undefined;
}

const changeOf = (parent: Change | undefined, name: string): Change | undefined =>
  parent?.kind === 'inside' ? parent.children.get(name) : undefined;

/** Whether some change is in a collection that is split into ranges. */
function leadsToRange(change: Change | undefined): boolean {
  if (change?.kind !== 'inside') return false;
  return change.size > PAGE || [...change.children.values()].some(leadsToRange);
}

export interface TreeOptions {
  change?: Change | undefined;
  /** Only the way to each match then shows. */
  found?: Found | undefined;
  /** The paths that the user has closed, of those that would open by themselves. */
  closed?: ReadonlySet<string>;
}

function lineOf(name: string, value: unknown, { path, level, change }: Place): TreeLine {
  const was = change?.kind === 'replaced' ? change.was : undefined;
  const preview = previewOf(value);
  return { path, level, name, preview, isOpen: undefined, mark: change?.kind, was };
}

/**
 * The lines that show when `open` holds the paths that the user has opened. Nothing else is read.
 * The way to a match, and to a change in a range, opens by itself.
 */
export function flattenTree(
  name: string,
  root: unknown,
  open: ReadonlySet<string>,
  { change, found, closed }: TreeOptions = {},
): TreeLine[] {
  const lines: TreeLine[] = [];
  const ancestors = new Set<unknown>();
  const used = new Set<string>();
  let revealsLeft = MAX_REVEALED;

  function addItem([name, value]: Entry, index: number, owner: Place): void {
    const change = changeOf(owner.change, name);
    let path = `${owner.path}/${JSON.stringify(name)}`;
    // A Map may have both 1 and "1".
    if (used.has(path)) path += index;
    used.add(path);
    addValue(name, value, { ...owner, path, level: owner.level + 1, change });
  }

  function addRange(children: Children, from: number, to: number, owner: Place): void {
    const level = owner.level + 1;
    if (to - from <= PAGE) {
      children.slice(from, to).forEach((entry, i) => addItem(entry, from + i, owner));
      return;
    }
    let size = PAGE;
    while (size * PAGE < to - from) size *= PAGE;
    for (let start = from; start < to; start += size) {
      const end = Math.min(start + size, to);
      const path = `${owner.path}/${start}+${size}`;
      const isOpen = open.has(path);
      const entries = owner.change?.kind === 'inside' ? children.slice(start, end) : [];
      const hasChanged = ([name]: Entry): boolean => !!changeOf(owner.change, name);
      const name = `[${start} … ${end - 1}]`;
      const mark = entries.some(hasChanged) ? 'inside' : undefined;
      lines.push({ path, level, name, preview: undefined, isOpen, mark });
      if (isOpen) addRange(children, start, end, { ...owner, level });
      else {
        entries.forEach((entry, i) => {
          if (!hasChanged(entry) || revealsLeft-- <= 0) return;
          addItem(entry, start + i, { ...owner, level, isRevealed: true });
        });
      }
    }
  }

  function addValue(name: string, value: unknown, place: Place): void {
    const { path, level, change } = place;
    const line = lineOf(name, value, place);
    lines.push(line);
    if (ancestors.has(value)) {
      line.preview = { type: 'special', text: '[Circular]' };
      return;
    }
    ancestors.add(value);
    try {
      const children = childrenOf(value);
      const removed = change?.kind === 'inside' ? change.removed.slice(0, PAGE) : [];
      const opensItself = place.isRevealed ? change?.kind === 'inside' : leadsToRange(change);
      if (children?.count || removed.length) {
        line.isOpen = open.has(path) || (opensItself && !closed?.has(path));
      }
      if (children && line.isOpen) {
        addRange(children, 0, children.count, place);
        removed.forEach(([name, value], i) => {
          const gone = { path: `${path}/-${i}`, level: level + 1, change: undefined };
          lines.push({ ...lineOf(name, value, gone), mark: 'removed' });
        });
      }
    } catch (error) {
      line.preview = previewOf(new Unreadable(error));
    }
    ancestors.delete(value);
  }

  function addFound(name: string, { value, isMatch, inside }: Found, place: Place): void {
    const index = lines.length;
    if (inside.length) {
      const isOpen = !closed?.has(place.path);
      lines.push({ ...lineOf(name, value, place), isOpen });
      for (const [i, inner] of isOpen ? inside.entries() : []) {
        const path = `${place.path}/?${i}`;
        const change = changeOf(place.change, inner.name);
        addFound(inner.name, inner, { path, level: place.level + 1, change });
      }
    } else addValue(name, value, place);
    lines[index]!.isMatch = isMatch;
  }

  if (found) addFound(name, found, { path: '?', level: 1, change });
  else addValue(name, root, { path: ROOT_PATH, level: 1, change });
  return lines;
}
