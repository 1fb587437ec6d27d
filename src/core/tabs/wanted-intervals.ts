/**
 * The intervals that other tabs want for a key. A tab that crashes cannot take its wish back, so a
 * wish lasts only while it is renewed after each run.
 */
export class WantedIntervals {
  readonly #byTab = new Map<string, { interval: number; isRenewed: boolean }>();

  set(tab: string, interval: number | undefined): void {
    if (interval === undefined) this.#byTab.delete(tab);
    else this.#byTab.set(tab, { interval, isRenewed: true });
  }

  /** A run has ended. */
  age(): void {
    for (const [tab, wish] of this.#byTab) {
      if (wish.isRenewed) wish.isRenewed = false;
      else this.#byTab.delete(tab);
    }
  }

  shortest(): number {
    return Math.min(...[...this.#byTab.values()].map(({ interval }) => interval));
  }
}
