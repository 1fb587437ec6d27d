/** So many searches cost less than an index, and a few new rows at the head need no more. */
const SEARCHES = 4;

type Id = string | number;

/** What an item of an array is matched by, if it has that. */
export function itemId(item: unknown): Id | undefined {
  const id = typeof item === 'object' ? (item as { id?: unknown } | null)?.id : undefined;
  return typeof id === 'string' || Number.isFinite(id) ? (id as Id) : undefined;
}

function search(items: unknown[], id: Id): number {
  return items.findIndex((item) => itemId(item) === id);
}

function placesOf(items: unknown[]): Map<unknown, number> {
  const places = new Map<unknown, number>();
  for (let index = 0; index < items.length; index++) places.set(itemId(items[index]), index);
  return places;
}

/** Finds the items of one array by id, with as little work as the ids allow. */
export class Finder {
  readonly #items: unknown[];
  /** The range of the ids that are numbers. */
  readonly #lowest: number = Infinity;
  readonly #highest: number = -Infinity;
  #searches = 0;
  #places: Map<unknown, number> | undefined;

  constructor(items: unknown[]) {
    this.#items = items;
    for (let index = 0; index < items.length; index++) {
      const id = itemId(items[index]);
      if (typeof id !== 'number') continue;
      if (id < this.#lowest) this.#lowest = id;
      if (id > this.#highest) this.#highest = id;
    }
  }

  /** The place of the item with this id, or -1. */
  find(id: Id): number {
    const items = this.#items;
    // Ids that count up put new rows, and those of another page, outside the range.
    if (typeof id === 'number' && (id < this.#lowest || id > this.#highest)) return -1;
    if (++this.#searches <= SEARCHES) return search(items, id);
    return (this.#places ??= placesOf(items)).get(id) ?? -1;
  }
}
