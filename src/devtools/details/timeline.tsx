'use client';

import type { ReactElement } from 'react';
import type { CircuitState } from '../../core/index.js';
import { formatAge, formatClock, formatDuration } from '../model/format.js';
import type { KeyHistory } from '../model/history.js';
import { layOutTimeline, type Span } from '../model/timeline.js';
import { useNow } from '../panel/clock.js';
import { OutcomeIcon, tally } from '../panel/marks.js';

const RUNS = 40;

const percent = (share: number): string => `${(share * 100).toFixed(2)}%`;
const place = ({ start, length }: Span) => ({
  right: percent(1 - start - length),
  width: percent(length),
});

/** Each run as a bar, as high as it was long, over bands of the circuit's state. */
export function Timeline(props: { history: KeyHistory; circuit: CircuitState }): ReactElement {
  const now = useNow(1_000);
  const { window, ceiling, bars, bands } = layOutTimeline(props.history, props.circuit, now, RUNS);
  const states = bands.slice(-6).map(({ circuit }) => circuit);
  const label = `Timeline. Runs: ${tally(bars.map(({ run }) => run))}. Circuit: ${states.join(', then ')}.`;

  return (
    <div className="timeline" role="img" aria-label={label}>
      <div className="scale">
        <span>{formatDuration(ceiling)}</span>
        <span>0</span>
      </div>
      <div className="plot">
        {bands.map((band, i) => (
          <div
            key={i}
            className="band"
            data-circuit={band.circuit}
            style={place(band)}
            title={`Circuit ${band.circuit} for ${formatDuration(band.length * window)}`}
          >
            <span>{band.circuit}</span>
          </div>
        ))}
        <div className="bars">
          {bars.map(({ run, height, ...span }, i) => (
            <div
              key={i}
              className="bar"
              data-outcome={run.outcome}
              style={{ ...place(span), height: percent(height) }}
              title={`${formatClock(run.at)} · ${run.outcome} · ${formatDuration(run.duration)}`}
            >
              {run.outcome !== 'success' && <OutcomeIcon outcome={run.outcome} />}
            </div>
          ))}
        </div>
      </div>
      <div className="axis">
        <span>{window < 60_000 ? formatAge(window) : formatDuration(window)} ago</span>
        <span>now</span>
      </div>
    </div>
  );
}
