import { NEVER } from '../support/times.js';
import type { DataLabel, KeyMessage, News, SentCircuit, SentResult } from './messages.js';

// What to take of another tab's state. Data, result and circuit each carry a stamp, and the newer wins.

/** The stamps of what this tab has. */
export interface Stamps {
  readonly data: number;
  /** When the data's value last changed; 0 for a value that no other tab has. */
  readonly since: number;
  readonly result: number;
  /** Nothing older than this is wanted: the key was cleared or invalidated, or has newer data of its own. */
  readonly floor: number;
}

export interface Merge {
  /** With no `value`, this tab's value still holds. */
  readonly data?: (DataLabel & { value?: unknown }) | undefined;
  readonly result?: SentResult | undefined;
  /** The message names a value that this tab does not have, so none of it can be taken yet. */
  readonly isValueMissing?: true;
}

export function merge(mine: Stamps, { data, sameData, result }: News): Merge {
  const label = data ?? sameData;
  const isNewData = !!label && label.stamp > mine.data && label.stamp >= mine.floor;
  if (isNewData && !data && label.since !== mine.since) return { isValueMissing: true };
  const isNewResult = !!result && result.stamp > mine.result && result.stamp >= mine.floor;
  return { data: isNewData ? label : undefined, result: isNewResult ? result : undefined };
}

/** A loop that is starting, and has no result of its own yet. Times are epoch ms. */
export interface Opening {
  readonly since: number;
  readonly staleTime: number;
  readonly floor: number;
}

/** Whether the result in a message saves a starting loop its first run. */
export function savesFirstRun(opening: Opening, message: KeyMessage, time: number): boolean {
  const { result, interval = 0, force = 0 } = message;
  // A tab that wants a newer run has put its result in doubt.
  if (result?.outcome !== 'success' || result.stamp < Math.max(opening.floor, force)) return false;
  const age = time - result.endedAt;
  // Release 0.1 does not say, but gives an interval only while it polls.
  const isOnSchedule =
    message.isOnSchedule ?? (!message.isNew && interval < NEVER && age < interval);
  return isOnSchedule || result.endedAt > opening.since || age < opening.staleTime;
}

export interface CircuitStamps {
  readonly stateStamp: number;
  readonly stamp: number;
  /** The start of the latest run on this breaker to succeed, in any tab. */
  readonly successStamp: number;
}

/**
 * `take` the other tab's circuit, `keep` this one, or keep it and `restamp` it: a circuit that has
 * stayed closed has no change to show for it, but a success since the other's change is news too.
 */
export function mergeCircuit(
  mine: CircuitStamps,
  isClosed: boolean,
  sent: Pick<SentCircuit, 'stateStamp' | 'stamp'>,
): 'take' | 'keep' | 'restamp' {
  if ((sent.stateStamp - mine.stateStamp || sent.stamp - mine.stamp) <= 0) return 'keep';
  return isClosed && sent.stamp < mine.successStamp ? 'restamp' : 'take';
}
