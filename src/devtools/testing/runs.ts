import type { RunOutcome } from '../../core/index.js';
import type { RunRecord } from '../model/history.js';

export function run(at: number, duration = 0, outcome: RunOutcome = 'success'): RunRecord {
  return { at, duration, outcome, attempts: 1, error: undefined, fault: undefined };
}
