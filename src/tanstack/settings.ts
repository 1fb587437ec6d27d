import {
  check,
  checkConfig,
  checkGroup,
  FUNCTION,
  getGroup,
  OPTIONS,
  report,
  type Config,
  type Group,
  type Rule,
} from '../core/index.js';
import type { GuardOptions, QueryGuardOptions, QueryLike } from './types.js';

/** The options of one call of `guardQueries`, checked. */
export interface Settings {
  readonly group: Group;
  readonly picks: (query: QueryLike) => boolean;
  /** What the query's key is started with, or false to leave the query alone. */
  readonly configFor: (query: QueryLike) => Partial<Config> | false;
}

const no = (): boolean => false;

/** The options that a guarded query takes, from the guard or from the group's defaults. */
const TAKEN = ['breaker', 'threshold', 'resetTimeout', 'isFailure', 'retryAfter', 'timeout'];
const CIRCUIT_OPTIONS = ['threshold', 'resetTimeout'] as const;
const ANSWER: Rule = [
  (value) => !value || typeof value === 'object',
  'options, false or undefined',
];

/**
 * Retries, the end of polling and callbacks are TanStack's business. These options have no default
 * to go back to, so these values switch them off.
 */
const OFF: Partial<Config> = {
  retry: { attempts: 1, interval: 0 },
  errorInterval: Infinity,
  until: no,
  giveUpOn: no,
  giveUpAfter: Infinity,
  onSuccess: no,
  onError: no,
};

/** Undoes each of the group's defaults that a guarded query does not take. */
function undoing(defaults: Partial<Config>): Partial<Config> {
  // Only where the group has a default, so that the panel lists no option that nobody gave.
  const names = (Object.keys(OPTIONS) as (keyof Config)[]).filter(
    (name) => name in defaults && !TAKEN.includes(name),
  );
  return Object.fromEntries(names.map((name) => [name, OPTIONS[name].default ?? OFF[name]]));
}

export function resolveSettings(options: GuardOptions): Settings {
  const { group = getGroup(), filter = no, configure = () => undefined } = options;
  checkGroup('guardQueries', group);
  check('guardQueries', 'filter', filter, FUNCTION);
  check('guardQueries', 'configure', configure, FUNCTION);
  const { defaults } = group.registry;
  const checked = (owner: string, given: QueryGuardOptions): Partial<Config> => {
    const config = Object.fromEntries(
      Object.entries(given).filter(([name, value]) => TAKEN.includes(name) && value !== undefined),
    );
    // Throws now, rather than in a render.
    checkConfig(defaults, owner, { ...config, operation: no, interval: false });
    return config;
  };
  const common = { ...undoing(defaults), ...checked('guardQueries', options) };
  const usual: Partial<Config> = { ...defaults, ...common };
  /** A shared circuit has one threshold and one wait, so a query that differs in them leaves it. */
  const setApart = (own: Partial<Config>, { queryHash }: QueryLike): Partial<Config> => {
    const differs = CIRCUIT_OPTIONS.some((name) => name in own && own[name] !== usual[name]);
    return { ...common, ...(differs && usual.breaker && { breaker: queryHash }), ...own };
  };
  return {
    group,
    picks: (query) => safely(() => filter(query), false),
    configFor: (query) =>
      safely(() => {
        const own = configure(query);
        check('guardQueries', 'the result of configure', own, ANSWER);
        return own !== false && setApart(checked('guardQueries: configure', own ?? {}), query);
      }, common),
  };
}

/** The app's functions are called from inside TanStack's updates, which must go on. */
function safely<T>(ask: () => T, fallback: T): T {
  try {
    return ask();
  } catch (error) {
    report(error);
    return fallback;
  }
}
