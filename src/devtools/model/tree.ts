import { childrenOf, previewOf, Unreadable, type Children, type Preview } from './values.js';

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
}

export const ROOT_PATH = '';

/** No line has more children than this. More are split into ranges, and ranges of ranges. */
const PAGE = 100;

/** The lines that show when `open` holds the paths that are open. Nothing else is read. */
export function flattenTree(name: string, root: unknown, open: ReadonlySet<string>): TreeLine[] {
  const lines: TreeLine[] = [];
  const ancestors = new Set<unknown>();

  function addRange(children: Children, from: number, to: number, owner: string, level: number) {
    if (to - from <= PAGE) {
      const used = new Set<string>();
      children.slice(from, to).forEach(([name, value], i) => {
        // A Map may have both 1 and "1".
        const step = JSON.stringify(name) + (used.has(name) ? i : '');
        used.add(name);
        addValue(name, value, `${owner}/${from}${step}`, level);
      });
      return;
    }
    let size = PAGE;
    while (size * PAGE < to - from) size *= PAGE;
    for (let start = from; start < to; start += size) {
      const end = Math.min(start + size, to);
      const path = `${owner}/${start}+${size}`;
      const isOpen = open.has(path);
      lines.push({ path, level, name: `[${start} … ${end - 1}]`, preview: undefined, isOpen });
      if (isOpen) addRange(children, start, end, owner, level + 1);
    }
  }

  function addValue(name: string, value: unknown, path: string, level: number): void {
    const line: TreeLine = { path, level, name, preview: previewOf(value), isOpen: undefined };
    lines.push(line);
    if (ancestors.has(value)) {
      line.preview = { type: 'special', text: '[Circular]' };
      return;
    }
    ancestors.add(value);
    try {
      const children = childrenOf(value);
      if (children?.count) line.isOpen = open.has(path);
      if (children && line.isOpen) addRange(children, 0, children.count, path, level + 1);
    } catch (error) {
      line.preview = previewOf(new Unreadable(error));
    }
    ancestors.delete(value);
  }

  addValue(name, root, ROOT_PATH, 1);
  return lines;
}
