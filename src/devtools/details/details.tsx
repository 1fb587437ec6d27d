'use client';

import { useRef, useState, type ReactElement } from 'react';
import { retryRoutine, type Group } from '../../core/index.js';
import { explain } from '../model/explain.js';
import type { Monitor } from '../model/monitor.js';
import { canPause, hasCurrentError, hasLongName, type Row } from '../model/rows.js';
import { Countdown, Elapsed } from '../panel/clock.js';
import { Button, IconButton } from '../panel/controls.js';
import { BreakerTag, CIRCUIT_MEANINGS, CircuitPill, KeyName, RoleTag } from '../panel/marks.js';
import { ConfigTab } from './config-tab.js';
import { DataEditor } from './data-editor.js';
import { DataTab } from './data-tab.js';
import { ErrorTab } from './error-tab.js';
import { FaultForm } from './fault-form.js';
import { HoldersTab } from './holders-tab.js';
import { RunsTab } from './runs-tab.js';
import { Tabs } from './tabs.js';

interface Props {
  monitor: Monitor;
  row: Row;
  rows: readonly Row[];
  onSelect: (key: string) => void;
  onClose: () => void;
}

const TABS = ['Runs', 'Data', 'Error', 'Config', 'Holders'] as const;

function Actions({ group, row }: { group: Group; row: Row }): ReactElement {
  const { key, state } = row;
  const isPaused = state.pausedBy === 'user';
  return (
    <div className="buttons actions">
      <Button
        icon="run"
        label="Run now"
        hint="Runs at once. If the circuit is open, it tests the server early, as retryNow does"
        isDisabled={!row.isHeld || row.isPinned}
        onClick={() => void retryRoutine(group, key)}
      />
      <Button
        icon={isPaused ? 'play' : 'pause'}
        label={isPaused ? 'Resume' : 'Pause'}
        isDisabled={!canPause(row)}
        onClick={() => (isPaused ? group.resume(key) : group.pause(key))}
      />
      <Button
        icon="open"
        label="Force open"
        hint="Opens the circuit, which holds requests back, for one normal wait"
        isDisabled={!row.hasBreaker}
        onClick={() => group.getRoutine(key)?.forceOpen()}
      />
      <Button
        icon="closed"
        label="Reset"
        hint="Closes the circuit, so that requests go out again, and clears its failures"
        isDisabled={!row.hasBreaker}
        onClick={() => group.resetRoutine(key)}
      />
    </div>
  );
}

/** All about the selected key. */
export function Details({ monitor, row, rows, onSelect, onClose }: Props): ReactElement {
  const { key, state, runStart } = row;
  const { group } = monitor;
  const [tab, setTab] = useState<(typeof TABS)[number]>('Runs');
  const [editedKey, setEditedKey] = useState<string>();
  const box = useRef<HTMLDivElement>(null);
  const onEdit = (): void => {
    setTab('Data');
    setEditedKey(key);
  };
  const endEdit = (): void => {
    setEditedKey(undefined);
    box.current?.querySelector<HTMLElement>('[role=tabpanel]')?.focus();
  };
  if (editedKey !== undefined && (editedKey !== key || tab !== 'Data')) setEditedKey(undefined);

  return (
    <div ref={box} className="details" role="group" aria-label={`Details of ${row.label}`}>
      <div className="details-head">
        <div className="details-title">
          <KeyName row={row} />
          {(row.isHeld || state.circuit !== 'closed') && <CircuitPill circuit={state.circuit} />}
          {row.isHeld && !hasLongName(row) && (
            <span className="clip meaning">{CIRCUIT_MEANINGS[state.circuit]}</span>
          )}
          <RoleTag row={row} />
          <BreakerTag row={row} />
          <IconButton icon="chevron" label="Close details" onClick={onClose} />
        </div>
        <p className="explanation">
          {explain(row)}{' '}
          {state.phase === 'running' && !row.isPinned && !row.isWaitingForSlot && (
            <b>
              Running
              {runStart !== undefined && (
                <>
                  {' '}
                  for <Elapsed since={runStart} />
                </>
              )}
            </b>
          )}
          {state.nextRunAt !== undefined && (
            <b>
              {state.circuit === 'closed' ? 'Next run' : 'Probe'} in{' '}
              <Countdown to={state.nextRunAt} />
            </b>
          )}
        </p>
      </div>
      <Tabs
        names={TABS}
        selected={tab}
        marked={hasCurrentError(row) ? 'Error' : undefined}
        onSelect={setTab}
        actions={<Actions group={group} row={row} />}
      >
        {tab === 'Runs' && <RunsTab key={key} row={row} />}
        {tab === 'Data' && editedKey !== key && <DataTab key={key} row={row} onEdit={onEdit} />}
        {tab === 'Data' && editedKey === key && (
          <DataEditor forced={monitor.forced} row={row} onDone={endEdit} />
        )}
        {tab === 'Error' && <ErrorTab key={key} row={row} />}
        {tab === 'Config' && <ConfigTab {...{ monitor, row, rows, onSelect }} />}
        {tab === 'Holders' && <HoldersTab group={group} row={row} />}
      </Tabs>
      <FaultForm {...{ monitor, row, onEdit }} />
    </div>
  );
}
