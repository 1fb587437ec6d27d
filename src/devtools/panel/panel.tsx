'use client';

import { useCallback, useMemo, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { Details } from '../details/details.js';
import { layOutLines } from '../model/lines.js';
import type { Monitor } from '../model/monitor.js';
import { FILTERS, searchRows, SORTS, type FilterName, type SortName } from '../model/query.js';
import { hasLongName, readRows, reuseRows, type Row } from '../model/rows.js';
import type { Settings } from '../model/settings.js';
import { useReading } from '../shell/use-monitor.js';
import { Clock } from './clock.js';
import { FaultBar } from './fault-bar.js';
import { Filters } from './filters.js';
import { Header } from './header.js';
import { KeyList } from './key-list.js';
import { NoKeys, NoMatch } from './notices.js';
import { useSize } from './use-size.js';
import { WarningBar } from './warning-bar.js';

interface View {
  text: string;
  filter: FilterName;
  /** `null` once the user has closed the details; unset until they choose. */
  key?: string | null;
  /** The folds that the user has opened and closed. */
  folds: Record<string, boolean>;
}

type ViewState = [View, (changes: Partial<View>) => void];

/** What the user is looking at. The panel's owner keeps it, so that it outlasts closing. */
export function useView(): ViewState {
  const [view, setView] = useState<View>({ text: '', filter: 'all', folds: {} });
  return [view, useCallback((changes) => setView((last) => ({ ...last, ...changes })), [])];
}

interface Props {
  monitor: Monitor;
  view: ViewState;
  sort: SortName | undefined;
  onSettings: (changes: Settings) => void;
  /** Controls for the end of the header. */
  children: ReactNode;
}

/** From this width, in px, the details are beside the list and not under it. */
const WIDE = 860;
/** Below this height, in px, details under the list leave room for one row of it. */
const TALL = 700;
/** Below this height, in px, the details scroll as a whole, so that a tab can have all of it. */
const SHORT = 390;

const readFreshRows = (monitor: Monitor, last?: readonly Row[]) =>
  reuseRows(readRows(monitor), last);

export function Panel(props: Props): ReactElement {
  const { monitor, sort = 'added', onSettings, children } = props;
  const [{ text, filter, key, folds }, changeView] = props.view;
  const box = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(box);
  const select = useCallback((key: string) => changeView({ key }), [changeView]);

  const rows = useReading(monitor, readFreshRows, 1_000);
  const found = useMemo(() => searchRows(rows, text), [rows, text]);
  const shown = useMemo(
    () => found.filter(FILTERS[filter].test).sort(SORTS[sort].compare),
    [found, filter, sort],
  );

  const isWide = width >= WIDE;
  const isRoomy = isWide || height >= TALL;
  // The default selection ignores the state filter and the sort, or it would jump as states change.
  const first = key !== null && isRoomy ? (found.find((row) => row.isHeld) ?? found[0]) : undefined;
  const selected = rows.find((row) => row.key === key) ?? first;
  let layout = 'list';
  if (selected) layout = isWide ? 'beside' : isRoomy ? 'stacked' : 'focused';

  // Whoever searches, looks for trouble or ranks the keys wants to see each of them.
  const isSearching = !!text.trim();
  const isBrowsing = ['all', 'healthy', 'idle'].includes(filter) && ['added', 'key'].includes(sort);
  const lines = layOutLines(shown, {
    chosen: folds,
    selected: selected?.key,
    hidesStopped: filter === 'all' && !isSearching,
    hasFamilies: isBrowsing && !isSearching,
  });

  const closeDetails = (): void => {
    changeView({ key: null });
    box.current?.querySelector<HTMLElement>('.grid, .search input')?.focus();
  };

  return (
    <div ref={box} className="panel" onClick={() => monitor.hurry()}>
      <Clock>
        <Header monitor={monitor} rows={rows}>
          {children}
        </Header>
        <WarningBar monitor={monitor} onSelect={select} />
        <FaultBar monitor={monitor} />
        {rows.length ? (
          <div className="body" data-layout={layout} data-short={height > 0 && height < SHORT}>
            <div className="keys">
              <Filters
                {...{ text, filter, sort }}
                rows={found}
                onChange={changeView}
                onSort={(sort) => onSettings({ sort })}
              />
              {shown.length ? (
                <KeyList
                  lines={lines}
                  hasLongKeys={rows.some(hasLongName)}
                  selected={selected?.key}
                  onSelect={select}
                  onToggle={({ id, isOpen }) => changeView({ folds: { ...folds, [id]: !isOpen } })}
                />
              ) : (
                <NoMatch onClear={() => changeView({ text: '', filter: 'all' })} />
              )}
            </div>
            {selected && (
              <Details
                {...{ monitor, rows }}
                row={selected}
                onSelect={select}
                onClose={closeDetails}
              />
            )}
          </div>
        ) : (
          <NoKeys />
        )}
      </Clock>
    </div>
  );
}
