import { useSyncExternalStore } from 'react';
import {
  inspectRoutine,
  retryRoutine,
  useRoutineGroup,
  useRoutineState,
  type AnyKey,
  type RoutineInfo,
} from 'use-routine';
import { describeData, describeLoop } from './describe-loop.ts';
import { useNow } from './use-now.ts';

const ROLES = { leader: 'This tab leads', follower: 'This tab follows' };

function useInfo<Field extends 'holders' | 'role' | 'threshold' | 'errorRate'>(
  key: AnyKey,
  field: Field,
): RoutineInfo[Field] | undefined {
  const group = useRoutineGroup();
  return useSyncExternalStore(group.on, () => inspectRoutine(group, key)?.[field]);
}

// These components watch a key and do not hold it, so they keep no loop alive.

export function LoopBadges({ routineKey }: { routineKey: AnyKey }) {
  const { circuit } = useRoutineState(routineKey);
  const holders = useInfo(routineKey, 'holders') ?? 0;
  const role = useInfo(routineKey, 'role');
  const threshold = useInfo(routineKey, 'threshold');
  const isFlaky = useInfo(routineKey, 'errorRate') !== undefined && circuit === 'closed';
  return (
    <div className="badges">
      {isFlaky && <span className="badge flaky">Flaky: opens after {threshold} failures</span>}
      {role && <span className={`badge ${role}`}>{ROLES[role]}</span>}
      <span className="badge">{holders === 1 ? '1 holder' : `${holders} holders`}</span>
      <span className={`badge circuit ${circuit}`} role="status">
        Circuit {circuit}
      </span>
    </div>
  );
}

export function LoopStatus({ routineKey }: { routineKey: AnyKey }) {
  const group = useRoutineGroup();
  const state = useRoutineState(routineKey);
  const now = useNow();

  return (
    <div className="loop-status">
      <p className="phase">{describeLoop(state, now)}</p>
      <p className={state.error ? 'problem' : 'muted'}>{describeData(state, now)}</p>
      <button onClick={() => retryRoutine(group, routineKey)} disabled={state.phase === 'stopped'}>
        {state.circuit === 'closed' ? 'Refresh' : 'Try again'}
      </button>
    </div>
  );
}
