import { now, Timer } from '../core/index.js';

/** Refusals that are further apart than this are no loop. */
const GAP = 1_000;
const FREE_TURNS = 10;
const REST = 100;

/**
 * A blocked fetch fails within microtasks. An app that answers each failure with another fetch
 * would never let a timer run, so in a quick row of refusals every tenth waits for one.
 */
export class Brake {
  #turns = 0;
  #lastAt = -Infinity;

  apply(refuse: () => void): void {
    this.#turns = now() - this.#lastAt < GAP ? this.#turns + 1 : 1;
    this.#lastAt = now();
    if (this.#turns % FREE_TURNS) refuse();
    else new Timer(refuse).set(REST);
  }
}
