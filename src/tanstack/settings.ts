import {
  check,
  checkConfig,
  FUNCTION,
  getGroup,
  report,
  type Config,
  type Group,
} from '../core/index.js';
import type { GuardOptions, QueryLike } from './types.js';

/** The options of one call of `guardQueries`, checked. */
export interface Settings {
  readonly group: Group;
  /** What each key is started with. */
  readonly config: Partial<Config>;
  readonly picks: (query: QueryLike) => boolean;
}

const no = (): boolean => false;

/** Retries, the end of polling and callbacks are TanStack's business. These values switch ours off. */
const OFF: Partial<Config> = {
  retry: { attempts: 1, interval: 0 },
  errorInterval: Infinity,
  staleTime: 0,
  jitter: 0,
  until: no,
  giveUpOn: no,
  giveUpAfter: Infinity,
  onSuccess: no,
  onError: no,
};

export function resolveSettings(options: GuardOptions): Settings {
  const { group = getGroup(), filter = no } = options;
  if (!group?.registry) {
    throw new TypeError('use-routine: guardQueries: group must be the result of createGroup()');
  }
  check('guardQueries', 'filter', filter, FUNCTION);
  const { breaker, threshold, resetTimeout, isFailure, retryAfter, timeout } = options;
  // Only where the group has a default, so that the panel lists no option that nobody gave.
  const off = Object.entries(OFF).filter(([name]) => name in group.registry.defaults);
  const config = { breaker, threshold, resetTimeout, isFailure, retryAfter, timeout };
  // Throws now, rather than in a render.
  checkConfig(group.registry.defaults, 'guardQueries', {
    ...config,
    operation: no,
    interval: false,
  });
  return {
    group,
    config: { ...Object.fromEntries(off), ...config },
    picks(query) {
      try {
        return filter(query);
      } catch (error) {
        // It is called from inside TanStack's updates, which must go on.
        report(error);
        return false;
      }
    },
  };
}
