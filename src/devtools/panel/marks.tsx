'use client';

import { memo, type ReactElement } from 'react';
import type { CircuitState, RunOutcome } from '../../core/index.js';
import type { RunRecord } from '../model/history.js';
import type { Row } from '../model/rows.js';
import { Icon, type IconName } from './icon.js';

const STRIP_LENGTH = 14;
const HUES = 4;

const OUTCOME_ICONS: Record<RunOutcome, IconName> = {
  success: 'check',
  failure: 'close',
  timeout: 'clock',
  neutral: 'alert',
  blocked: 'ban',
  cancelled: 'minus',
};

/** What each state of a circuit means for requests. */
export const CIRCUIT_MEANINGS: Record<CircuitState, string> = {
  closed: 'requests go out as usual',
  open: 'requests are held back',
  'half-open': 'one request tests the server',
};

const ROLES = {
  leader: { text: 'leads', hint: 'This tab polls the key for all tabs' },
  follower: { text: 'follows', hint: 'Another tab polls the key' },
};

export function hueOf({ breakerNumber }: Row): number | undefined {
  return breakerNumber === undefined ? undefined : breakerNumber % HUES;
}

/** The key's short name. The whole key is in its tooltip. */
export function KeyName({ row: { key, start, end, gives } }: { row: Row }): ReactElement {
  if (gives === 'start') {
    return (
      <span className="key key-name" title={key}>
        {start && <span className="clip key-start">{start}</span>}
        <span className="clip">{end}</span>
      </span>
    );
  }
  // An ellipsis hides an inline block whole, and so cuts between words.
  const words = end.match(/[^\s/]*[\s/]+|.+/g) ?? [];
  return (
    <span className="key clip key-words" title={key}>
      <b>{start}</b>
      {words.map((word, index) => (
        <span key={index}>{word}</span>
      ))}
    </span>
  );
}

export function CircuitPill({ circuit }: { circuit: CircuitState }): ReactElement {
  const title = `The circuit is ${circuit}: ${CIRCUIT_MEANINGS[circuit]}`;
  return (
    <span className="pill" data-circuit={circuit} title={title}>
      <Icon name={circuit} />
      {circuit}
    </span>
  );
}

export function BreakerTag({ row }: { row: Row }): ReactElement | null {
  if (!row.breakerName) return null;
  return (
    <span
      className="tag breaker"
      data-hue={hueOf(row)}
      title={`Shared breaker: ${row.breakerName}`}
    >
      <Icon name="link" />
      <span className="clip">{row.breakerName}</span>
    </span>
  );
}

export function RoleTag({ row: { role } }: { row: Row }): ReactElement | null {
  if (!role) return null;
  return (
    <span className="tag" data-role={role} title={ROLES[role].hint}>
      {ROLES[role].text}
    </span>
  );
}

export function OutcomeIcon({ outcome }: { outcome: RunOutcome }): ReactElement {
  return (
    <span className="outcome" data-outcome={outcome}>
      <Icon name={OUTCOME_ICONS[outcome]} />
    </span>
  );
}

/** Such as `3 success, 1 timeout`. */
export function tally(runs: readonly RunRecord[]): string {
  const counts = new Map<RunOutcome, number>();
  for (const { outcome } of runs) counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  return [...counts].map(([outcome, count]) => `${count} ${outcome}`).join(', ') || 'none yet';
}

/** The latest runs, newest last. Each outcome has a shape as well as a colour. */
export const RunStrip = /* @__PURE__ */ memo(function RunStrip({
  runs,
}: {
  runs: readonly RunRecord[];
}) {
  const latest = runs.slice(-STRIP_LENGTH);
  const label = `Latest runs: ${tally(latest)}`;
  return (
    <span className="strip" role="img" aria-label={label} title={label}>
      {Array.from({ length: STRIP_LENGTH }, (_, i) => (
        <i key={i} data-outcome={latest[i - STRIP_LENGTH + latest.length]?.outcome} />
      ))}
    </span>
  );
});
