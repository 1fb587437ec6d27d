import { NEVER } from '../support/times.js';
import type { KeyMessage } from './messages.js';

interface Peer {
  /** It runs release 0.1. */
  readonly isEarly: boolean;
  isInLine: boolean;
  /** The interval that it wants. A crashed tab's must lapse, so it has to be renewed after each run. */
  interval: number | undefined;
  isRenewed: boolean;
}

/** What the other tabs that have a key last said of themselves. */
export class Peers {
  readonly #byTab = new Map<string, Peer>();

  get size(): number {
    return this.#byTab.size;
  }

  /** Says whether the tab was unknown until now. */
  hear(tab: string, message: KeyMessage): boolean {
    const { isInLine, isHeld, interval } = message;
    const isKnown = this.#byTab.has(tab);
    if (message.isGone) this.#byTab.delete(tab);
    else {
      this.#byTab.set(tab, {
        isEarly: isInLine === undefined,
        isInLine: isInLine ?? (interval !== undefined || (isHeld && !!message.isNew)),
        interval,
        isRenewed: true,
      });
    }
    return !isKnown;
  }

  /** A run has ended. */
  age(): void {
    for (const peer of this.#byTab.values()) {
      if (!peer.isRenewed) peer.interval = undefined;
      peer.isRenewed = false;
    }
  }

  /** Drops the tabs that have crashed. An early one is kept, since it could not ask for what it lacks. */
  prune(isPresent: (tab: string) => boolean): void {
    for (const [tab, peer] of this.#byTab) {
      if (isPresent(tab)) continue;
      if (peer.isEarly) peer.isInLine = false;
      else this.#byTab.delete(tab);
    }
  }

  hasEarly(): boolean {
    return [...this.#byTab.values()].some(({ isEarly }) => isEarly);
  }

  inLine(): string[] {
    return [...this.#byTab].filter(([, { isInLine }]) => isInLine).map(([tab]) => tab);
  }

  shortestInterval(): number {
    return Math.min(...[...this.#byTab.values()].map(({ interval = NEVER }) => interval));
  }
}
