'use client';

import type { ReactElement, ReactNode } from 'react';
import { retryRoutine } from '../../core/index.js';
import { formatNumber, plural } from '../model/format.js';
import type { Monitor } from '../model/monitor.js';
import { createReport } from '../model/report.js';
import { canPause, type Row } from '../model/rows.js';
import { useOwnWindow } from '../shell/own-window.js';
import { useReading } from '../shell/use-monitor.js';
import { Button } from './controls.js';
import { Icon } from './icon.js';
import { downloadJson } from './transfer.js';

interface Props {
  monitor: Monitor;
  rows: readonly Row[];
  children: ReactNode;
}

const readTraffic = (monitor: Monitor): number => monitor.traffic.totalPerMinute();

export function Header({ monitor, rows, children }: Props): ReactElement {
  const { group } = monitor;
  const view = useOwnWindow();
  const traffic = useReading(monitor, readTraffic, 1_000);
  const tripped = monitor.countTripped();
  const pausable = rows.filter(canPause);
  const isPaused = pausable.length > 0 && pausable.every((row) => row.state.pausedBy === 'user');
  const forAll = (act: (key: string) => unknown) => () =>
    group.getSnapshot().forEach((key) => act(key));

  return (
    <div className="header">
      <span className="logo">
        <Icon name="pulse" />
      </span>
      <strong className="title">Routines</strong>
      <span className="summary">
        <span className="key-count">{plural(rows.length, 'key')} · </span>
        <span title="Requests a minute from this tab, retries included">
          {formatNumber(traffic)}
          <span className="noun"> {traffic === 1 ? 'request' : 'requests'}</span>/min
        </span>
        {tripped > 0 && (
          <b title="Their requests are held back"> · {plural(tripped, 'circuit')} not closed</b>
        )}
      </span>
      <div className="buttons">
        <Button
          icon="run"
          label="Run all"
          hint="Run all keys now"
          isDisabled={!rows.some((row) => row.isHeld)}
          onClick={forAll((key) => retryRoutine(group, key))}
        />
        <Button
          icon={isPaused ? 'play' : 'pause'}
          label={isPaused ? 'Resume all' : 'Pause all'}
          hint={isPaused ? 'Resume all keys' : 'Pause all keys'}
          isDisabled={!pausable.length}
          onClick={forAll(isPaused ? group.resume : group.pause)}
        />
        <Button
          icon="download"
          label="Export"
          hint="Save the history of all keys as JSON, without their data"
          isDisabled={!rows.length}
          onClick={() => downloadJson('routine-history.json', createReport(monitor), view)}
        />
      </div>
      {children}
    </div>
  );
}
