'use client';

import {
  useCallback,
  useLayoutEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactElement,
} from 'react';
import type { Fold, Line } from '../model/lines.js';
import { FoldRow } from './fold-row.js';
import { CURSOR_ID, KeyRow } from './key-row.js';
import { moveCursor } from './move-cursor.js';
import { useSize } from './use-size.js';

interface Props {
  lines: readonly Line[];
  /** The keys then get the room of the columns that matter least. */
  hasLongKeys: boolean;
  selected: string | undefined;
  onSelect: (key: string) => void;
  onToggle: (fold: Fold) => void;
}

/** Each column's heading, by the name of its cells' class. */
const COLUMNS = {
  key: 'Key',
  circuit: 'Circuit',
  phase: 'Phase',
  holders: 'Holders',
  failures: 'Fails',
  interval: 'Every',
  traffic: 'Per min',
  next: 'Next',
  age: 'Updated',
  runs: 'Latest runs',
};
/** Below this width, in px, each key takes two lines and there is no header. */
const TABLE_WIDTH = 720;
/** Rows rendered beyond each edge of the view. */
const OVERSCAN = 4;

/** Where a line is in a stretch of held keys that share a breaker. */
function railAt(lines: readonly Line[], index: number): 'first' | 'middle' | 'last' | undefined {
  const numberAt = (at: number): number | undefined =>
    lines[at]?.row?.isHeld ? lines[at].row.breakerNumber : undefined;
  const number = numberAt(index);
  if (number === undefined) return undefined;
  const joinsNext = numberAt(index + 1) === number;
  if (numberAt(index - 1) === number) return joinsNext ? 'middle' : 'last';
  return joinsNext ? 'first' : undefined;
}

/** The keys. Only the lines in view are rendered, and the grid holds the focus for them. */
export function KeyList({ lines, hasLongKeys, selected, onSelect, onToggle }: Props): ReactElement {
  const grid = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(grid);
  const [scrollTop, setScrollTop] = useState(0);
  // The cursor is on the selected key, unless it has moved to a fold since that was selected.
  const [onFold, setOnFold] = useState<{ id: string; selected: string | undefined }>();
  if (onFold && onFold.selected !== selected) setOnFold(undefined);
  const isCompact = width < TABLE_WIDTH;
  const rowHeight = isCompact ? 52 : 36;
  const headHeight = isCompact ? 0 : 28;
  const page = Math.ceil((height || 600) / rowHeight);
  const atFold = lines.findIndex(({ fold }) => fold && fold.id === onFold?.id);
  const cursor = atFold < 0 ? lines.findIndex(({ row }) => row && row.key === selected) : atFold;

  useLayoutEffect(() => {
    const element = grid.current;
    const row = element?.querySelector<HTMLElement>(`#${CURSOR_ID}`);
    if (!element || !row) return;
    // Not `scrollIntoView`, which would scroll the app's page too.
    const least = row.offsetTop + rowHeight + headHeight - element.clientHeight;
    element.scrollTop = Math.min(Math.max(element.scrollTop, least), row.offsetTop);
  }, [selected, onFold, height, rowHeight, headHeight]);

  const select = useCallback(
    (key: string) => {
      setOnFold(undefined);
      onSelect(key);
    },
    [onSelect],
  );
  const toggle = (fold: Fold): void => {
    setOnFold({ id: fold.id, selected });
    onToggle(fold);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    const fold = lines[cursor]?.fold;
    const next = lines[moveCursor(key, cursor, lines.length, Math.max(page - 1, 1)) ?? -1];
    if (next?.row) select(next.row.key);
    else if (next) setOnFold({ id: next.fold.id, selected });
    else if (fold && ['Enter', ' ', fold.isOpen ? 'ArrowLeft' : 'ArrowRight'].includes(key)) {
      toggle(fold);
    } else return;
    event.preventDefault();
  };

  const top = Math.min(Math.floor(scrollTop / rowHeight), lines.length - page);
  const isInView = (index: number) => index >= top - OVERSCAN && index <= top + page + OVERSCAN;
  return (
    <div
      ref={grid}
      className={isCompact ? 'grid compact' : 'grid table'}
      data-long={hasLongKeys}
      role="grid"
      tabIndex={0}
      aria-label="Keys"
      aria-rowcount={lines.length + 1}
      aria-activedescendant={cursor < 0 ? undefined : CURSOR_ID}
      onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
      onKeyDown={onKeyDown}
    >
      <div className={isCompact ? 'unseen' : 'row head'} role="row" aria-rowindex={1}>
        {Object.entries(COLUMNS).map(([name, heading]) => (
          <span key={name} role="columnheader" data-column={name}>
            {heading}
          </span>
        ))}
      </div>
      <div role="rowgroup" className="rows" style={{ height: lines.length * rowHeight }}>
        {lines.flatMap(({ row, fold, family }, index) => {
          const place = { index, height: rowHeight, hasCursor: index === cursor };
          if (!isInView(index) && index !== cursor) return [];
          if (fold)
            return <FoldRow key={`fold ${fold.id}`} {...place} fold={fold} onToggle={toggle} />;
          return (
            <KeyRow
              key={`key ${row.key}`}
              {...{ ...place, row, family }}
              rail={railAt(lines, index)}
              isSelected={row.key === selected}
              onSelect={select}
            />
          );
        })}
      </div>
    </div>
  );
}
