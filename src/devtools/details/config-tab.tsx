'use client';

import type { ReactElement } from 'react';
import { configInForce } from '../model/config-in-force.js';
import { formatNumber } from '../model/format.js';
import type { Monitor } from '../model/monitor.js';
import { shortName, type Row } from '../model/rows.js';
import { useNow } from '../panel/clock.js';

interface Props {
  monitor: Monitor;
  row: Row;
  rows: readonly Row[];
  onSelect: (key: string) => void;
}

const MAX_SIBLINGS = 12;

export function ConfigTab({ monitor, row, rows, onSelect }: Props): ReactElement {
  // No event tells of a new config.
  useNow(1_000);
  const config = configInForce(monitor.group, row.key);
  const wholeKey = shortName(row) !== row.label && <code className="whole-key">{row.label}</code>;
  if (!config) {
    return (
      <>
        {wholeKey}
        <p className="quiet">No config: nothing has held this key.</p>
      </>
    );
  }

  const siblings = rows.filter(
    (other) => other !== row && row.breakerNumber && other.breakerNumber === row.breakerNumber,
  );
  siblings.sort((a, b) => Number(b.isHeld) - Number(a.isHeld));
  return (
    <>
      {wholeKey}
      <dl className="config">
        {Object.entries(config).map(([name, text]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd data-unset={text === 'none'}>{text}</dd>
          </div>
        ))}
      </dl>
      {siblings.length > 0 && (
        <p className="siblings">
          Shares its circuit with
          {siblings.slice(0, MAX_SIBLINGS).map((other) => (
            <button
              key={other.key}
              type="button"
              className="link key clip"
              onClick={() => onSelect(other.key)}
            >
              {shortName(other)}
            </button>
          ))}
          {siblings.length > MAX_SIBLINGS &&
            `and ${formatNumber(siblings.length - MAX_SIBLINGS)} more`}
        </p>
      )}
    </>
  );
}
