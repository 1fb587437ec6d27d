import { SmallSet, type RoutineState, type RoutineStore } from '../core/index.js';
import { forget, publishBatched } from './batch.js';
import { isAsking, publish, unpublished, type Listener, type Publication } from './publish.js';

/** One hook's subscription to a feed. */
export interface Reader {
  readonly listener: Listener | undefined;
  /** Whether the change may alter what the component shows. */
  isAffected(last: RoutineState, next: RoutineState): boolean;
}

/** Only runs come in crowds. What a user did, such as a write or a pause, must show at once. */
function isFromRun(last: RoutineState, next: RoutineState): boolean {
  if (next.updatedAt !== last.updatedAt) return next.updatedAt !== undefined;
  return next.data === last.data && (next.phase === 'running') !== (last.phase === 'running');
}

/** The one version of a key that all hooks show. It lives while any of them is subscribed. */
export class Feed implements Publication {
  readonly readers = new SmallSet<Reader>();
  #published: RoutineState;
  #newest: RoutineState;
  readonly #unsubscribe: Listener;

  constructor(store: RoutineStore) {
    this.#published = this.#newest = store.getSnapshot();
    this.#unsubscribe = store.subscribe(() => this.#onChange(store.getSnapshot()));
  }

  get state(): RoutineState {
    return isAsking() ? this.#newest : this.#published;
  }

  advance(): void {
    this.#published = this.#newest;
  }

  close(): void {
    forget(this);
    this.#unsubscribe();
  }

  #onChange(next: RoutineState): void {
    const last = this.#newest;
    this.#newest = next;
    for (const reader of this.readers.list()) {
      if (reader.isAffected(last, next)) unpublished.add(this);
    }
    if (!unpublished.has(this)) this.advance();
    else if (isFromRun(last, next)) publishBatched(this);
    else publish();
  }
}
