import type { BasicGroup, Mirror, RoutineState } from '../core/index.js';
import { forget, publishBatched } from './batch.js';
import { publish, unpublished, type Listener, type Publication } from './publish.js';

/** One hook's subscription to a feed. */
export interface Reader {
  readonly listener: Listener | undefined;
  /** Its neighbours among the feed's readers. Only the feed sets them. */
  nextReader: Reader | undefined;
  previousReader: Reader | undefined;
  /** Whether the change may alter what the component shows. */
  isAffected(last: RoutineState, next: RoutineState): boolean;
}

type Registry = BasicGroup['registry'];

/** Only runs come in crowds. What a user did, such as a write or a pause, must show at once. */
function isFromRun(last: RoutineState, next: RoutineState): boolean {
  if (next.updatedAt !== last.updatedAt) return next.updatedAt !== undefined;
  return next.data === last.data && (next.phase === 'running') !== (last.phase === 'running');
}

/** The one version of a key that all hooks show. It lives while any of them is subscribed. */
export class Feed implements Mirror, Publication {
  /** It may be up to a frame behind the group's. */
  state: RoutineState;
  #newest: RoutineState;
  /** Linked, so that a key with one reader needs no list, and one of many leaves at no cost. */
  #firstReader: Reader | undefined;
  readonly #registry: Registry;
  readonly #key: string;

  constructor(registry: Registry, key: string) {
    this.#registry = registry;
    this.#key = key;
    this.state = this.#newest = registry.stateOf(key);
    registry.context.laggards.add(publish);
    registry.context.mirrors.set(key, this);
    registry.onWatchersChange(key);
  }

  add(reader: Reader): void {
    reader.nextReader = this.#firstReader;
    if (this.#firstReader) this.#firstReader.previousReader = reader;
    this.#firstReader = reader;
  }

  remove(reader: Reader): void {
    const { previousReader, nextReader } = reader;
    if (nextReader) nextReader.previousReader = previousReader;
    if (previousReader) previousReader.nextReader = nextReader;
    else this.#firstReader = nextReader;
    reader.previousReader = reader.nextReader = undefined;
    if (this.#firstReader) return;
    this.#registry.context.mirrors.delete(this.#key);
    forget(this);
    this.#registry.onWatchersChange(this.#key);
  }

  advance(listeners: Set<Listener>): void {
    for (let reader = this.#firstReader; reader; reader = reader.nextReader) {
      if (reader.isAffected(this.state, this.#newest)) listeners.add(reader.listener!);
    }
    this.state = this.#newest;
  }

  onChange(): void {
    const last = this.#newest;
    const next = (this.#newest = this.#registry.stateOf(this.#key));
    if (!unpublished.has(this) && !this.#affectsReader(last, next)) {
      this.state = next;
      return;
    }
    unpublished.add(this);
    if (isFromRun(last, next)) publishBatched(this);
    else publish();
  }

  #affectsReader(last: RoutineState, next: RoutineState): boolean {
    let reader = this.#firstReader;
    while (reader && !reader.isAffected(last, next)) reader = reader.nextReader;
    return !!reader;
  }
}

function findFeed({ context }: Registry, key: string): Feed | undefined {
  return context.mirrors.get(key) as Feed | undefined;
}

/** The state of a key, for a component that has not subscribed yet. */
export function readFeed({ registry }: BasicGroup, key: string): RoutineState {
  return findFeed(registry, key)?.state ?? registry.stateOf(key);
}

export function joinFeed({ registry }: BasicGroup, key: string, reader: Reader): Feed {
  const feed = findFeed(registry, key) ?? new Feed(registry, key);
  feed.add(reader);
  return feed;
}
