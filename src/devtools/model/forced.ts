import {
  inspectRoutine,
  pinState,
  type Group,
  type PageState,
  type PinnedState,
} from '../../core/index.js';
import { labelOf } from './key-text.js';

type PageMember = keyof PageState;

/** A state that the user has put a key or the page in. */
export interface ForcedState {
  /** Unset for the page. */
  key: string | undefined;
  /** Unset for a key. */
  page?: PageMember;
  name: string;
  /** Such as `shows loading`. */
  text: string;
  /** Goes back to the real state. */
  end: () => void;
}

/** The states that this panel has forced, each until it is ended. */
export class Forced {
  /** The same array until one begins or ends. */
  active: readonly ForcedState[] = [];

  /** What each pinned key had before its first pin. */
  readonly #realData = new Map<string, unknown>();
  readonly #group: Group;
  readonly #onChange: () => void;

  constructor(group: Group, onChange: () => void) {
    this.#group = group;
    this.#onChange = onChange;
  }

  /** The key's data, from under a pin that was made here. */
  readRealData(key: string): unknown {
    const hasPin = this.#realData.has(key);
    return hasPin ? this.#realData.get(key) : this.#group.store(key).getSnapshot().data;
  }

  /** Shows the state in place of the key's own, and of any that was pinned here before. */
  pin(key: string, text: string, state: PinnedState): void {
    const last = this.active.find((forced) => forced.key === key);
    this.#realData.set(key, this.readRealData(key));
    const unpin = pinState(this.#group, key, state);
    this.#add({ key, name: labelOf(key), text }, () => {
      if (!this.active.some((forced) => forced.key === key)) this.#realData.delete(key);
      unpin();
    });
    // Afterwards, or an overdue loop would run in between.
    last?.end();
  }

  /** Tells the group that the page is hidden or offline. Ending it restores what the app had set. */
  setPage(member: PageMember): void {
    this.endOverruled();
    if (this.active.some(({ page }) => page === member)) return;
    const before = this.#readPage()?.[member];
    this.#group.setPage({ [member]: true });
    this.#add({ key: undefined, page: member, name: 'The page', text: `is ${member}` }, () => {
      if (!this.#isOverruled(member)) this.#group.setPage({ [member]: before });
    });
  }

  /** Ends the page's states that a later `setPage`, by the app or another panel, has replaced. */
  endOverruled(): void {
    for (const { page, end } of this.active) if (page && this.#isOverruled(page)) end();
  }

  endFor(key: string): void {
    this.active.find((forced) => forced.key === key)?.end();
  }

  clear(): void {
    for (const { end } of this.active) end();
  }

  /** What `setPage` has told the group. It is read through a key, so it is unset with none. */
  #readPage(): PageState | undefined {
    const [anyKey] = this.#group.getSnapshot();
    return anyKey === undefined ? undefined : (inspectRoutine(this.#group, anyKey)?.page ?? {});
  }

  #isOverruled(member: PageMember): boolean {
    const page = this.#readPage();
    return !!page && !page[member];
  }

  #add(state: Omit<ForcedState, 'end'>, undo: () => void): void {
    const forced: ForcedState = {
      ...state,
      end: () => {
        if (!this.active.includes(forced)) return;
        this.active = this.active.filter((other) => other !== forced);
        undo();
        this.#onChange();
      },
    };
    this.active = [...this.active, forced];
    this.#onChange();
  }
}
