import { onAbort } from '../support/callbacks.js';
import { check, FUNCTION, type Rule } from '../support/checks.js';
import { after, now } from '../support/clock.js';
import { resolveConfig } from '../key/config.js';
import type { Entry } from '../key/entry.js';
import { getGroup } from './create-group.js';
import type { Group } from './group.js';
import { abortError, JOB, Job } from '../key/job.js';
import { keyId, type Key } from './key-id.js';
import type { Registry } from './registry.js';
import type { Config } from '../key/options.js';
import { checkGroup } from './version.js';

/** What `pollUntil` takes: a key's config, with `until` required. */
export interface PollUntilConfig<T = unknown> extends Config<T> {
  /** Return true for the data to resolve with. */
  until: (data: NoInfer<T>) => boolean;
  /** What to do in a hidden page; a number is a slower interval. Default: `'run'`. */
  whenHidden?: Config['whenHidden'];
  /** Ends polling, and rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Lets hooks watch the progress. Default: a key of its own, which is freed at the end. */
  key?: Key<T> | undefined;
  /** Default: `getGroup()`. */
  group?: Group | undefined;
}

const OWNER = 'pollUntil';
const SIGNAL: Rule = [(value) => !!(value as AbortSignal | null)?.addEventListener, 'a signal'];

let lastNumber = 0;

function unusedKey({ entries }: Registry): string {
  let key: string;
  do key = `${OWNER} #${++lastNumber}`;
  while (entries.has(key));
  return key;
}

/** The key's shared breaker may go with it, and so has to wait for the end of a `Retry-After`. */
function free(entry: Entry): void {
  const held = entry.loop.breaker.shared.circuit.heldUntil - now();
  if (held > 0 && entry.config?.breaker) after(held, () => entry.free(), true);
  else entry.free();
}

/** React Native's signals carry no reason. */
function reasonOf(signal: AbortSignal): unknown {
  return signal.reason === undefined ? abortError(`${OWNER} was aborted`) : signal.reason;
}

/**
 * Polls until `until` holds for the data, and resolves with that data. It rides out errors, and
 * rejects only for `giveUpOn`, `giveUpAfter`, the signal, an `until` that throws, a bad config, or
 * with an `AbortError` when its key is cleared or its group disposed of.
 */
export function pollUntil<T, Done extends T>(
  config: Omit<PollUntilConfig<T>, 'until'> & { until: (data: T) => data is Done },
): Promise<Done>;
/** Polls until `until` holds for the data, and resolves with that data. */
export function pollUntil<T>(config: PollUntilConfig<T>): Promise<T>;
export async function pollUntil(given: PollUntilConfig): Promise<unknown> {
  check(OWNER, 'until', given?.until, FUNCTION);
  const { group = getGroup(), key, signal, ...options } = given;
  checkGroup(OWNER, group);
  if (signal !== undefined) check(OWNER, 'signal', signal, SIGNAL);
  const { registry } = group;
  const { defaults } = registry;
  const whenHidden = defaults.whenHidden === 'pause' ? 'run' : defaults.whenHidden;
  const config = resolveConfig(OWNER, options, { ...defaults, whenHidden });
  const isPrivate = key === undefined;
  const id = isPrivate ? unusedKey(registry) : keyId(key);
  if (signal?.aborted) throw reasonOf(signal);

  const entry = registry.withEntry(id, (entry) => entry, isPrivate);
  const job = new Job(entry, config);
  const stopListening = onAbort(signal, () => job.reject(reasonOf(signal!)));
  try {
    job.start((own) => group.startLoop({ ...own, key: key ?? id, label: JOB }));
    return await job.promise;
  } finally {
    stopListening();
    job.end();
    if (isPrivate) free(entry);
  }
}
