'use client';

import { memo, useState, type ReactElement } from 'react';
import {
  formatClock,
  formatDuration,
  formatNumber,
  formatShare,
  NONE,
  plural,
} from '../model/format.js';
import type { RunRecord } from '../model/history.js';
import type { Row } from '../model/rows.js';
import { statsOf } from '../model/stats.js';
import { Icon } from '../panel/icon.js';
import { OutcomeIcon } from '../panel/marks.js';
import { Timeline } from './timeline.js';

const FIRST_RUNS = 20;

function noteOn({ outcome, attempts, error }: RunRecord): string {
  if (outcome === 'blocked') return 'Held back: no request was sent';
  return [attempts > 1 && plural(attempts, 'attempt'), error].filter(Boolean).join(' · ');
}

const RunLog = /* @__PURE__ */ memo(function RunLog({ runs }: { runs: readonly RunRecord[] }) {
  const [showsAll, setShowsAll] = useState(false);
  const shown = runs.slice(showsAll ? 0 : -FIRST_RUNS).reverse();
  return (
    <>
      <table className="log" aria-label="Runs, newest first">
        <thead>
          <tr>
            <th>Ended</th>
            <th>Outcome</th>
            <th>Took</th>
            <th>Note</th>
          </tr>
        </thead>
        <tbody>
          {shown.map((run, i) => (
            <tr key={i}>
              <td>{formatClock(run.at)}</td>
              <td>
                <OutcomeIcon outcome={run.outcome} /> {run.outcome}
              </td>
              <td>{run.outcome === 'blocked' ? NONE : formatDuration(run.duration)}</td>
              <td title={noteOn(run)}>
                {run.fault && (
                  <span className="fault-mark" role="img" aria-label="injected fault">
                    <Icon name="bolt" />
                  </span>
                )}
                {noteOn(run)}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {runs.length > FIRST_RUNS && (
        <button type="button" className="link" onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Show fewer' : `Show all ${runs.length} runs`}
        </button>
      )}
    </>
  );
});

export function RunsTab({ row: { history, state, perMinute } }: { row: Row }): ReactElement {
  const { finished, successRate, p50, p95 } = statsOf(history.runs);
  const figures = {
    Success: formatShare(successRate),
    p50: formatDuration(p50),
    p95: formatDuration(p95),
    Runs: String(finished),
    'Per min': formatNumber(perMinute),
  };
  return (
    <>
      <dl className="stats">
        {Object.entries(figures).map(([name, figure]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
      <Timeline history={history} circuit={state.circuit} />
      {history.runs.length ? (
        <RunLog runs={history.runs} />
      ) : (
        <p className="quiet">No run has ended since the devtools were mounted.</p>
      )}
    </>
  );
}
