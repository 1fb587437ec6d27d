'use client';

import type { ReactElement } from 'react';
import { formatFault, plural } from '../model/format.js';
import type { Monitor } from '../model/monitor.js';
import { useReading } from '../shell/use-monitor.js';
import { IconButton } from './controls.js';
import { Icon } from './icon.js';

const readFaults = (monitor: Monitor) => monitor.faults.active;

/** Every fault in force, whichever key is selected or filtered out. */
export function FaultBar({ monitor }: { monitor: Monitor }): ReactElement {
  const active = useReading(monitor, readFaults);
  return (
    <div role="status" aria-label="Active faults">
      {active.length > 0 && (
        <div className="fault-bar">
          <strong>
            <Icon name="bolt" />
            {plural(active.length, 'fault')} active
          </strong>
          {active.map(({ target, fault }) => (
            <span key={JSON.stringify(target)} className="fault-chip">
              <b className="clip">{target ?? 'Every key'}</b>
              <span>{formatFault(fault)}</span>
              <IconButton
                icon="close"
                label={`Clear the fault on ${target ?? 'every key'}`}
                onClick={() => monitor.faults.set(target, undefined)}
              />
            </span>
          ))}
          {active.length > 1 && (
            <button type="button" className="link" onClick={() => monitor.faults.clear()}>
              Clear all faults
            </button>
          )}
        </div>
      )}
    </div>
  );
}
