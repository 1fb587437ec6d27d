import type { LogEntry } from '../api/types.ts';

const SPAN = 30_000;

const percent = (ms: number): string => `${(100 * ms) / SPAN}%`;

/** One mark for each request, as wide as it took. Height and fill tell the outcome, as colour does. */
export function TrafficChart({ log, now }: { log: LogEntry[]; now: number }) {
  const recent = log.filter(({ endedAt = now }) => now - endedAt < SPAN);
  return (
    <div className="traffic" role="img" aria-label={`${recent.length} requests in the last 30 s`}>
      <div className="marks">
        {recent.map(({ id, outcome, startedAt, endedAt = now }) => (
          <span
            key={id}
            className={outcome}
            style={{ right: percent(now - endedAt), width: percent(endedAt - startedAt) }}
          />
        ))}
      </div>
      <div className="axis">
        <span>30 s ago</span>
        <span>now</span>
      </div>
    </div>
  );
}
