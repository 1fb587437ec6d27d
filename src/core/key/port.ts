import type { Circuit } from '../breaker/circuit.js';
import { isTrusted, type Health } from '../breaker/health.js';
import { BESIDE, KeyBreaker, type Wish } from '../breaker/key-breaker.js';
import { Run } from '../loop/run.js';
import type { Operation, RunOutcome } from '../loop/types.js';
import { callAll, onAbort, type Listener, type Unsubscribe } from '../support/callbacks.js';
import { NEVER } from '../support/times.js';
import { nameOf, type ResolvedConfig } from './config.js';
import type { Entry } from './entry.js';
import { PluginStack } from './plugin-stack.js';
import type {
  Arrival,
  BreakerPort,
  CallOptions,
  KeyPort,
  PluginFactory,
  Request,
} from './plugin.js';
import type { Result } from './result.js';
import type { RoutineState, TabRole } from './types.js';

/** Lets a call through while a probe is out. Its success closes the circuit. */
class BesideProbe extends KeyBreaker {
  override admits(): boolean {
    return this.circuit.state === 'half-open' || super.admits();
  }

  override admit(): number {
    return BESIDE;
  }
}

/** What stands between a key and its plug-ins. `KeyPort` describes each member. */
class Port implements KeyPort {
  readonly key: string;
  readonly #entry: Entry;
  /** The calls under way beside the loop. */
  readonly #calls = new Set<Run>();

  constructor(entry: Entry) {
    this.key = entry.key;
    this.#entry = entry;
  }

  get config(): ResolvedConfig | undefined {
    return this.#entry.config;
  }

  get result(): Result {
    return this.#entry.result;
  }

  get isStarted(): boolean {
    return this.#entry.lifetime.isStarted;
  }

  get isPrefetched(): boolean {
    return this.#entry.lifetime.stage === 'prefetched';
  }

  get isPaused(): boolean {
    const cause = this.pausedBy();
    return cause === 'user' || (!!cause && this.#entry.context.page.isToldBySetPage(cause));
  }

  get isSharedWithTabs(): boolean {
    return !!this.#entry.plugins?.list.some(({ role }) => role);
  }

  get lastEnd(): number {
    return this.#entry.loop.lastEnd;
  }

  get isBlocked(): boolean {
    return this.#entry.loop.isBlocked;
  }

  get jitterFactor(): number {
    return this.#entry.jitterFactor;
  }

  get isWaitingForSlot(): boolean {
    return !!this.#entry.loop.run?.isWaitingForSlot();
  }

  get circuit(): Circuit {
    return this.#entry.loop.breaker.circuit;
  }

  get breaker(): BreakerPort {
    return this.#entry.loop.breaker.shared;
  }

  get threshold(): number {
    return this.#entry.loop.breaker.shared.threshold;
  }

  get hasResetTimeout(): boolean {
    return this.#entry.loop.breaker.hasResetTimeout;
  }

  get health(): Health {
    return this.#entry.loop.breaker.health;
  }

  isHidden(): boolean {
    return this.#entry.context.page.isHidden;
  }

  isPinned(): boolean {
    return this.#entry.isPinned();
  }

  isWriting(): boolean {
    return this.#entry.isWriting();
  }

  pausedBy(): RoutineState['pausedBy'] {
    return this.#entry.pausedBy();
  }

  isPolling(): boolean {
    return this.#entry.isPolling();
  }

  ownInterval(): number {
    return this.#entry.ownInterval();
  }

  interval(): number {
    return this.#entry.interval();
  }

  checkUntil(): void {
    this.#entry.checkUntil();
  }

  replan(): void {
    this.#entry.loop.plan();
  }

  isBusy(): boolean {
    return this.#entry.loop.isBusy();
  }

  request(request: Request, onEnd?: Listener): void {
    this.#entry.request(request, onEnd);
  }

  run(request: Request, onEnd?: Listener, wish?: Wish): void {
    this.#entry.run(request, onEnd, wish);
  }

  halt(): Listener[] {
    return this.#entry.loop.halt();
  }

  cancelRuns(): void {
    callAll(this.halt());
  }

  restartTimeout(): void {
    for (const run of [this.#entry.loop.run, ...this.#calls]) run?.restartTimeout();
  }

  noteAnswer(): void {
    this.#entry.loop.breaker.succeed(BESIDE);
  }

  call<T>(operation: Operation<T>, options: CallOptions): Promise<T> {
    const entry = this.#entry;
    const Kind = options.isBesideProbe ? BesideProbe : KeyBreaker;
    const task = { owner: nameOf(this.key), operation, timeout: entry.config?.timeout ?? NEVER };
    return new Promise((resolve, reject) => {
      const onRunEnd = (outcome: RunOutcome, value: unknown): void => {
        this.#calls.delete(run);
        (outcome === 'success' ? resolve : reject)(value as T);
      };
      const run = new Run(new Kind(entry.loop.breaker.shared, entry), task, { onRunEnd });
      this.#calls.add(run);
      onAbort(options.signal, () => run.cancel());
      run.start();
    });
  }

  adopt({ data, run, ownError }: Arrival): void {
    const entry = this.#entry;
    if (data?.beatsRun) entry.store.discardRun();
    if (data) entry.write(data.value, data.updatedAt);
    if (ownError && !entry.result.errors) entry.store.fail(ownError.error);
    if (!run) return this.replan();
    const value = run.outcome === 'success' ? entry.result.data : run.value;
    entry.adoptRun({ ...run, value }, run.isDiscarded, run.jitterFactor);
  }

  tellRole(role: TabRole | undefined): void {
    this.#entry.context.emit?.(this.key, { type: 'role', role });
  }

  adoptHealth(health: Health): void {
    this.#entry.loop.breaker.adoptHealth(health);
  }

  isTrusted(): boolean {
    return isTrusted(this.health, this.#entry.loop.breaker);
  }

  wouldProbe(): boolean {
    return this.#entry.loop.breaker.wouldProbe();
  }

  newWish(): Wish {
    return this.#entry.loop.breaker.newWish();
  }
}

const ports = /* @__PURE__ */ new WeakMap<Entry, KeyPort>();

/** Adds a plug-in to a key. All the plug-ins of a key get the same port. Returns what undoes it. */
export function plug(entry: Entry, create: PluginFactory): Unsubscribe {
  const port = ports.get(entry) ?? new Port(entry);
  ports.set(entry, port);
  const plugin = create(port);
  if (plugin) entry.plugins = new PluginStack([plugin, ...(entry.plugins?.list ?? [])]);
  return () => {
    const others = entry.plugins?.list.filter((other) => other !== plugin);
    entry.plugins = others?.length ? new PluginStack(others) : undefined;
  };
}
