import type { CircuitState } from '../../core/index.js';
import type { KeyHistory, RunRecord } from './history.js';

/** A stretch of the time axis, in shares of its length. */
export interface Span {
  start: number;
  length: number;
}

export interface Timeline {
  /** The time that the axis covers, up to now, in ms. */
  window: number;
  /** The duration at the top of the scale, in ms. */
  ceiling: number;
  bars: (Span & { run: RunRecord; height: number })[];
  bands: (Span & { circuit: CircuitState })[];
}

const SHORTEST_WINDOW = 10_000;
/** Keeps the oldest bar clear of the edge. */
const MARGIN = 1.03;

/** The first of 1, 2, 5, 10, 20 and so on that is at least `value`. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((step) => step * power >= value) ?? 10);
}

/** Lays the latest `count` runs, and the circuit's states in that time, on one axis. */
export function layOutTimeline(
  history: KeyHistory,
  present: CircuitState,
  now: number,
  count: number,
): Timeline {
  const runs = history.runs.slice(-count);
  const end = Math.max(now, runs.at(-1)?.at ?? now, history.circuit.at(-1)?.at ?? now);
  const first = runs[0] ? runs[0].at - runs[0].duration : (history.circuit[0]?.at ?? end);
  const window = Math.max((end - first) * MARGIN, SHORTEST_WINDOW);
  const shareAt = (time: number): number => Math.max(0, 1 - (end - time) / window);
  const span = (from: number, to: number): Span => ({
    start: shareAt(from),
    length: shareAt(to) - shareAt(from),
  });

  const ceiling = roundUp(Math.max(10, ...runs.map(({ duration }) => duration)));
  const bars = runs.map((run) => ({
    ...span(run.at - run.duration, run.at),
    run,
    height: run.duration / ceiling,
  }));

  const changes = [{ at: -Infinity, to: history.circuit[0]?.from ?? present }, ...history.circuit];
  const bands = changes
    .map(({ at, to }, i) => ({ ...span(at, changes[i + 1]?.at ?? end), circuit: to }))
    .filter(({ length }) => length > 0);
  return { window, ceiling, bars, bands };
}
