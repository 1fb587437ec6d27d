import { isWrapped, type BasicGroup, type RoutineState } from '../core/index.js';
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

const feedsByGroup = /* @__PURE__ */ new WeakMap<BasicGroup, Map<string, Feed>>();

function stateOf(group: BasicGroup, key: string): RoutineState {
  return isWrapped(group) ? group.store(key).getSnapshot() : group.registry.stateOf(key);
}

/** Only runs come in crowds. What a user did, such as a write or a pause, must show at once. */
function isFromRun(last: RoutineState, next: RoutineState): boolean {
  if (next.updatedAt !== last.updatedAt) return next.updatedAt !== undefined;
  return next.data === last.data && (next.phase === 'running') !== (last.phase === 'running');
}

/** The one version of a key that all hooks show. It lives while any of them is subscribed. */
export class Feed implements Publication {
  /** It may be up to a frame behind the group's. */
  state: RoutineState;
  #newest: RoutineState;
  /** Linked, so that a key with one reader needs no list, and one of many leaves at no cost. */
  #firstReader: Reader | undefined;
  readonly #group: BasicGroup;
  readonly #key: string;
  readonly #listener = this.#onChange.bind(this);
  /** Set for a wrapped group. */
  readonly #unsubscribe: Listener | undefined;

  /** The state of a key, for a component that has not subscribed yet. */
  static read(group: BasicGroup, key: string): RoutineState {
    return feedsByGroup.get(group)?.get(key)?.state ?? stateOf(group, key);
  }

  static join(group: BasicGroup, key: string, reader: Reader): Feed {
    let feeds = feedsByGroup.get(group);
    if (!feeds) feedsByGroup.set(group, (feeds = new Map<string, Feed>()));
    // A group that an app has written has no registry.
    group.registry?.context.laggards.add(publish);
    let feed = feeds.get(key);
    if (!feed) feeds.set(key, (feed = new Feed(group, key)));
    reader.nextReader = feed.#firstReader;
    if (feed.#firstReader) feed.#firstReader.previousReader = reader;
    feed.#firstReader = reader;
    return feed;
  }

  private constructor(group: BasicGroup, key: string) {
    this.#group = group;
    this.#key = key;
    this.state = this.#newest = stateOf(group, key);
    if (isWrapped(group)) this.#unsubscribe = group.store(key).subscribe(this.#listener);
    else group.registry.setWatching(key, this.#listener, true);
  }

  leave(reader: Reader): void {
    const { previousReader, nextReader } = reader;
    if (nextReader) nextReader.previousReader = previousReader;
    if (previousReader) previousReader.nextReader = nextReader;
    else this.#firstReader = nextReader;
    reader.previousReader = reader.nextReader = undefined;
    if (this.#firstReader) return;
    feedsByGroup.get(this.#group)!.delete(this.#key);
    forget(this);
    if (this.#unsubscribe) this.#unsubscribe();
    else this.#group.registry.setWatching(this.#key, this.#listener, false);
  }

  advance(listeners: Set<Listener>): void {
    for (let reader = this.#firstReader; reader; reader = reader.nextReader) {
      if (reader.isAffected(this.state, this.#newest)) listeners.add(reader.listener!);
    }
    this.state = this.#newest;
  }

  #affectsReader(last: RoutineState, next: RoutineState): boolean {
    let reader = this.#firstReader;
    while (reader && !reader.isAffected(last, next)) reader = reader.nextReader;
    return !!reader;
  }

  #onChange(): void {
    const last = this.#newest;
    const next = (this.#newest = stateOf(this.#group, this.#key));
    if (!unpublished.has(this) && !this.#affectsReader(last, next)) {
      this.state = next;
      return;
    }
    unpublished.add(this);
    if (isFromRun(last, next)) publishBatched(this);
    else publish();
  }
}
