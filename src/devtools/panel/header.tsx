'use client';

import type { ReactElement, ReactNode } from 'react';
import { plural } from '../model/format.js';
import type { Monitor } from '../model/monitor.js';
import { createReport } from '../model/report.js';
import { canPause, type Row } from '../model/rows.js';
import { Button } from './controls.js';
import { Icon } from './icon.js';
import { downloadJson } from './transfer.js';

interface Props {
  monitor: Monitor;
  rows: readonly Row[];
  children: ReactNode;
}

export function Header({ monitor, rows, children }: Props): ReactElement {
  const { group } = monitor;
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
        {plural(rows.length, 'key')}
        {tripped > 0 && <b> · {plural(tripped, 'circuit')} not closed</b>}
      </span>
      <div className="buttons">
        <Button
          icon="run"
          label="Run all"
          hint="Run all keys now"
          isDisabled={!rows.some((row) => row.holders)}
          onClick={forAll(group.forceUpdate)}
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
          onClick={() => downloadJson('routine-history.json', createReport(monitor))}
        />
      </div>
      {children}
    </div>
  );
}
