'use client';

import { memo, useLayoutEffect, useMemo, useRef, useState, type KeyboardEvent } from 'react';
import { flattenTree, ROOT_PATH, type TreeLine, type TreeOptions } from '../model/tree.js';
import { Icon } from '../panel/icon.js';
import { moveCursor } from '../panel/move-cursor.js';

interface Props {
  name: string;
  /** Not the value itself: see `SealedState`. */
  read: () => unknown;
  /** What changed and what a search found. Both refer to the app's values. */
  readMarks?: () => TreeOptions;
}

function noteOn({ mark, was, isOpen }: TreeLine): string | undefined {
  if (mark === 'replaced') return `was ${was}`;
  // An open line leaves it to the lines inside.
  if (mark === 'inside') return isOpen ? undefined : 'changed';
  return mark;
}

/** Any value as a collapsible tree. What is open stays open from one poll to the next. */
export const ValueTree = /* @__PURE__ */ memo(function ValueTree(props: Props) {
  const { name, read, readMarks } = props;
  const value = read();
  const marks = readMarks?.();
  const cursorId = `${name}-cursor`;
  const tree = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState<ReadonlySet<string>>(() => new Set([ROOT_PATH]));
  const [closed, setClosed] = useState<ReadonlySet<string>>(() => new Set());
  const [cursorPath, setCursorPath] = useState(ROOT_PATH);
  const lines = useMemo(
    () => flattenTree(name, value, open, { ...marks, closed }),
    [name, value, open, closed, marks],
  );
  const found = lines.findIndex(({ path }) => path === cursorPath);
  const cursor = Math.max(found, 0);

  useLayoutEffect(() => {
    if (!tree.current?.matches(':focus')) return;
    tree.current.querySelector('[aria-selected=true]')?.scrollIntoView?.({ block: 'nearest' });
  }, [cursorPath]);

  const toggle = ({ path, isOpen }: TreeLine): void => {
    setCursorPath(path);
    if (isOpen === undefined) return;
    const [nextOpen, nextClosed] = [new Set(open), new Set(closed)];
    // What opened by itself around this line must not close under the user at the next poll.
    for (const line of lines) if (path.startsWith(`${line.path}/`)) nextOpen.add(line.path);
    (isOpen ? nextOpen : nextClosed).delete(path);
    (isOpen ? nextClosed : nextOpen).add(path);
    setOpen(nextOpen);
    setClosed(nextClosed);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    const line = lines[cursor]!;
    let next = moveCursor(key, cursor, lines.length, 10);
    if (key === 'Enter' || key === ' ' || key === (line.isOpen ? 'ArrowLeft' : 'ArrowRight')) {
      toggle(line);
    } else if (key === 'ArrowRight') next = cursor + 1;
    else if (key === 'ArrowLeft') {
      next = cursor;
      while (next > 0 && lines[next]!.level >= line.level) next--;
    } else if (next === undefined) return;
    event.preventDefault();
    if (next !== undefined) setCursorPath(lines[next]?.path ?? line.path);
  };

  return (
    <div
      ref={tree}
      className="tree"
      role="tree"
      tabIndex={0}
      aria-label={name}
      aria-activedescendant={cursorId}
      onKeyDown={onKeyDown}
    >
      {lines.map((line, index) => (
        <div
          key={line.path}
          id={index === cursor ? cursorId : undefined}
          role="treeitem"
          aria-level={line.level}
          aria-expanded={line.isOpen}
          aria-selected={index === cursor}
          data-mark={noteOn(line) && line.mark}
          data-note={noteOn(line)}
          data-match={line.isMatch}
          style={{ paddingLeft: line.level * 16 + 2 }}
          onClick={() => toggle(line)}
        >
          {line.isOpen !== undefined && <Icon name="chevron" />}
          <span className="entry">
            <span className="name">{line.preview ? `${line.name}: ` : line.name}</span>
            <span data-type={line.preview?.type}>{line.preview?.text}</span>
          </span>
        </div>
      ))}
    </div>
  );
});
