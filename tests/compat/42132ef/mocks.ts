import {
  EMPTY_STATE,
  useRoutine,
  type HolderInfo,
  type ResolvedConfig,
  type RoutineActions,
  type RoutineInfo,
  type UseRoutineResult,
  type UseRoutineResultWithData,
  type UseRoutinesItem,
  type UseRoutinesResults,
  type UseSuspenseRoutineResult,
} from 'use-routine';
import type { GuardOptions, QueryClientLike, QueryLike } from 'use-routine/tanstack';
import type { PinnedRoutine } from 'use-routine/testing';
import { vi } from 'vitest';

const actions: RoutineActions<string[]> = {
  trigger: async () => EMPTY_STATE,
  reset() {},
  pause() {},
  resume() {},
  setData() {},
};

const selected: UseRoutineResult<string[], number> = { ...EMPTY_STATE, ...actions, data: 1 };
export const seeded: UseRoutineResultWithData<string[], number> = { ...selected, data: 1 };
export const loaded: UseSuspenseRoutineResult<string[], number> = seeded;
export const list: UseRoutinesResults<UseRoutinesItem<string[], number>[]> = [selected];

vi.mocked(useRoutine<string[], number>).mockReturnValue(selected);

const config: ResolvedConfig = {
  operation: () => 1,
  interval: (data) => (data ? 1_000 : 100),
  timeout: 30_000,
  jitter: 0,
  whenHidden: 'pause',
  whenOffline: 'pause',
};
const holder: HolderInfo = { config, interval: 1_000, label: 'List' };
export const next = typeof config.interval === 'function' ? config.interval(1) : config.interval;

export const info: RoutineInfo = {
  config,
  holders: 1,
  holderList: [holder],
  interval: 1_000,
  role: 'leader',
  cause: { reason: 'failures' },
};

const query: QueryLike = { meta: undefined, queryHash: '["k"]', queryKey: ['k'] };
export const client: QueryClientLike = { getQueryCache: () => ({ getAll: () => [query] }) };
export const guard: GuardOptions = { breaker: 'api', filter: ({ meta }) => !meta?.isLocal };
export const pinned: PinnedRoutine = [['names', 1], { status: 'error', error: new Error() }];
