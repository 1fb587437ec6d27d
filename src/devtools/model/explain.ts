import type { RoutineState, RunOutcome } from '../../core/index.js';
import { formatNumber, formatShare, NONE, plural } from './format.js';
import type { Row } from './rows.js';
import { isFinished } from './stats.js';

const PAUSES: Record<NonNullable<RoutineState['pausedBy']>, string> = {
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
    const reason = row.refusal
      ? `a ${row.refusal} is an answer from the server, and no outage`
      : 'other keys on its breaker succeed';
    return `Backing off alone after ${failures}: ${reason}.`;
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

/** Why the threshold is above the usual one, if it is. */
function explainThreshold({ errorRate, threshold }: Row): string | undefined {
  return errorRate === undefined
    ? undefined
    : `About ${formatShare(errorRate)} of requests have lately failed, so the threshold is raised to ${threshold}.`;
}

function explainErrors(row: Row): string | undefined {
  const { state, threshold, errorsInARow, refusal } = row;
  if (refusal && (row.driver || row.isBackingOffAlone)) {
    const counts = row.driver ? 'towards no circuit' : 'for this key alone';
    return `The server answers with a ${refusal}. That is no outage, so it counts ${counts}.`;
  }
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

function explainPolling(row: Row): string {
  const { phase, nextRunAt } = row.state;
  if (row.role === 'follower') return 'Another tab polls this key and sends its results here.';
  if (row.driver) return `${row.driver} starts this key's runs.`;
  if (phase === 'waiting' && nextRunAt === undefined) return 'It runs only when it is triggered.';
  if (row.jobs === row.holders)
    return 'A call of pollUntil awaits this key, until its until() holds.';
  return `Polling for ${plural(row.holders, 'holder')}.`;
}

/** What the key is doing, and why if it is not running. */
export function explain(row: Row): string {
  const { phase, pausedBy, circuit } = row.state;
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
  if (row.futileStarts) {
    return `Slowed down: it was restarted at once ${row.futileStarts} times in a row. Its operation or a callback may be disabling, remounting or clearing it.`;
  }
  if (circuit !== 'closed') return explainCircuit(row);
  if (row.writes) return 'A write is under way. Polling waits for it, and then fetches the truth.';
  const doing = explainErrors(row) ?? explainPolling(row);
  return [doing, explainThreshold(row)].filter(Boolean).join(' ');
}

interface FailuresLabel {
  text: string;
  unit: string;
  tone?: 'counted' | 'uncounted';
  hint?: string | undefined;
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
  const label = { text, unit: 'fails', hint: explainThreshold(row) };
  return failures ? { ...label, tone: 'counted' } : label;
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
  if (row.futileStarts) return 'slowed';
  if (row.writes) return 'writing';
  return row.isBackingOffAlone && circuit !== 'closed' ? 'backing off' : phase;
}
