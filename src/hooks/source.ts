import { checkRelease, getGroup, type Group, type RoutineState } from '../core/index.js';
import { Feed, type Reader } from './feed.js';
import { publish, unpublished } from './publish.js';

/**
 * A group as the hooks use it, whether it is ours, wrapped or written by hand. They call its public
 * methods, so an app can spy on those. Only a group of ours has a `registry`.
 */
export class Source {
  readonly #getGroup: () => Group;
  readonly #feeds = new Map<string, Feed>();

  constructor(getGroup: () => Group) {
    this.#getGroup = getGroup;
  }

  get group(): Group {
    return this.#getGroup();
  }

  /** Grows at each `clear()` of the whole group. */
  get era(): number {
    return this.group.registry?.eras.current ?? 0;
  }

  stateOf(key: string): RoutineState {
    return this.#feeds.get(key)?.state ?? this.group.store(key).getSnapshot();
  }

  addReader(key: string, reader: Reader): void {
    const { group } = this;
    const feed = this.#feeds.get(key) ?? new Feed(group.store(key));
    this.#feeds.set(key, feed);
    feed.readers.add(reader);
    group.registry?.context.laggards.add(publish);
    group.registry?.eras.listeners.add(this.#publishAll);
  }

  removeReader(key: string, reader: Reader): void {
    const feed = this.#feeds.get(key);
    if (!feed?.readers.delete(reader) || feed.readers.size) return;
    this.#feeds.delete(key);
    feed.close();
    if (!this.#feeds.size) this.group.registry?.eras.listeners.delete(this.#publishAll);
  }

  /** In a new era every component gets a new `setData`, whether or not its key has changed. */
  readonly #publishAll = (): void => {
    for (const feed of this.#feeds.values()) unpublished.add(feed);
    publish();
  };
}

export const defaultSource = /* @__PURE__ */ new Source(getGroup);
const sources = /* @__PURE__ */ new WeakMap<Group, Source>();

/** One for each group, so that hooks under two providers show one version of a key. */
export function sourceOf(group: Group | undefined): Source {
  if (!group || group === defaultSource.group) return defaultSource;
  checkRelease('RoutineProvider', group);
  const source = sources.get(group) ?? new Source(() => group);
  sources.set(group, source);
  return source;
}
