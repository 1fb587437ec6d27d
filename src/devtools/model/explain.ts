import type { RunOutcome } from '../../core/index.js';
import { formatNumber, NONE, plural } from './format.js';
import type { Row } from './rows.js';
import { isFinished } from './stats.js';

const PAUSES = {
  user: 'Paused by a call to pause(). It stays so until it is resumed.',
  hidden: 'Paused because the page is hidden',
  offline: 'Paused because the browser is offline',
};

const ENDINGS = {
  until: 'Done: until() returned true, so polling has ended.',
  giveUpOn: 'Gave up: giveUpOn() returned true for its error. Run now starts it anew.',
  giveUpAfter: 'Gave up: the time of giveUpAfter ran out. Run now starts it anew.',
};

function explainCircuit(row: Row): string {
  const { state, cause, causeName: sibling, causeStatus, isBackingOffAlone } = row;
  const failures = `${plural(state.failures, 'failure')} in a row`;
  if (isBackingOffAlone && cause?.reason !== 'retry-after' && cause?.reason !== 'forced') {
    return `Backing off alone after ${failures}: other keys on its breaker succeed.`;
  }
  if (state.circuit === 'half-open') return 'Half-open: one probe decides if the circuit closes.';
  switch (cause?.reason) {
    case 'forced':
      return 'The circuit was forced open.';
    case 'retry-after': {
      let answer = causeStatus ? `a ${causeStatus} with Retry-After` : 'a Retry-After';
      if (causeStatus === 429) answer = 'a 429';
      return `The circuit is open after ${answer}${sibling ? ` on ${sibling}` : ''}.`;
    }
    case 'probe':
      return `The circuit is open again: its probe${sibling ? `, by ${sibling},` : ''} failed.`;
    case 'failures':
      return `The circuit is open after ${failures}${sibling ? `, the last on ${sibling}` : ''}.`;
    default:
      // A tab on an older release sends no cause.
      return 'The circuit is open.';
  }
}

/** How the key's last run ended, of those that were neither blocked nor cancelled. */
function lastOutcome({ history }: Row): RunOutcome | undefined {
  return history.runs.filter(isFinished).at(-1)?.outcome;
}

/** Whether a run has succeeded since the last error. A pin or `clear` only hides that error. */
export function hasRecovered(row: Row): boolean {
  return lastOutcome(row) === 'success';
}

function explainErrors(row: Row): string | undefined {
  const { state, threshold, errorsInARow } = row;
  if (errorsInARow && lastOutcome(row) === 'neutral') {
    return `${plural(errorsInARow, 'error')} in a row. isFailure does not count the last, so the circuit stays closed.`;
  }
  if (state.failures && state.failures < threshold) {
    const whose = errorsInARow ? '' : ' on its breaker';
    return `${plural(state.failures, 'failure')} in a row${whose}; the circuit opens at ${threshold}.`;
  }
  return errorsInARow
    ? `${plural(errorsInARow, 'error')} in a row; the circuit is closed.`
    : undefined;
}

/** What the key is doing, and why if it is not running. */
export function explain(row: Row): string {
  const { phase, pausedBy, circuit, nextRunAt } = row.state;
  if (row.isPinned) return 'Pinned: it shows a state that was set by hand, and makes no attempt.';
  if (phase === 'stopped' && row.runStart !== undefined) {
    return 'Nothing holds this key yet: this run is a prefetch.';
  }
  if (!row.isHeld && row.disabled) {
    const who =
      row.disabled === 1 ? 'its one component has' : `all ${row.disabled} of its components have`;
    return `Not polling: ${who} enabled: false.`;
  }
  if (phase === 'stopped') return 'Nothing holds this key, so it does not run.';
  if (phase === 'done') return row.endedBy ? ENDINGS[row.endedBy] : 'Polling has ended.';
  if (row.isWaitingForSlot) return "Waiting for a slot: the group's concurrency is used up.";
  if (pausedBy === 'user') return PAUSES.user;
  if (pausedBy) return `${PAUSES[pausedBy]}${row.isPausedBySetPage ? ', as setPage says' : ''}.`;
  if (circuit !== 'closed') return explainCircuit(row);
  if (row.writes) return 'A write is under way. Polling waits for it, and then fetches the truth.';
  const errors = explainErrors(row);
  if (errors) return errors;
  if (row.role === 'follower') return 'Another tab polls this key and sends its results here.';
  if (row.driver) return `${row.driver} starts this key's runs.`;
  if (phase === 'waiting' && nextRunAt === undefined) return 'It runs only when it is triggered.';
  return `Polling for ${plural(row.holders, 'holder')}.`;
}

interface FailuresLabel {
  text: string;
  unit: string;
  tone?: 'counted' | 'uncounted';
  hint?: string;
}

/** Failures in a row, against the threshold until they have passed it. */
export function failuresLabel(row: Row): FailuresLabel {
  const { state, threshold, errorsInARow, isPinned } = row;
  const { failures, circuit } = state;
  if (!failures && errorsInARow && circuit === 'closed' && !isPinned) {
    const hint = `${plural(errorsInARow, 'error')} in a row that the circuit does not count`;
    return { text: 'error', unit: '', tone: 'uncounted', hint };
  }
  if (!row.hasBreaker) return { text: NONE, unit: '' };
  const text = failures > threshold ? formatNumber(failures) : `${failures}/${threshold}`;
  return failures ? { text, unit: 'fails', tone: 'counted' } : { text, unit: 'fails' };
}

/** The phase, or the reason for it where there is one to tell. */
export function phaseLabel(row: Row): string {
  const { phase, pausedBy, circuit } = row.state;
  if (row.isPinned) return 'pinned';
  if (!row.isHeld && row.disabled) return 'disabled';
  if (phase === 'paused' && pausedBy) return `paused: ${pausedBy}`;
  if (phase === 'done' && row.endedBy && row.endedBy !== 'until') return 'gave up';
  if (row.isWaitingForSlot) return 'queued';
  if (phase !== 'waiting') return phase;
  if (row.writes) return 'writing';
  return row.isBackingOffAlone && circuit !== 'closed' ? 'backing off' : phase;
}
