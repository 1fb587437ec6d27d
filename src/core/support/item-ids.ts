/** So many searches cost less than an index, and a few new rows at the head need no more. */
const SEARCHES = 4;

type Id = string | number;

/** What an item of an array is matched by, if it has that. */
export function idOf(item: unknown): Id | undefined {
  const id = typeof item === 'object' ? (item as { id?: unknown } | null)?.id : undefined;
  return typeof id === 'string' || Number.isFinite(id) ? (id as Id) : undefined;
}

function search(items: unknown[], id: Id): number {
  return items.findIndex((item) => idOf(item) === id);
}

/** The lowest and the highest of the ids that are numbers. */
function rangeOf(items: unknown[]): [lowest: number, highest: number] {
  const range: [number, number] = [Infinity, -Infinity];
  for (let index = 0; index < items.length; index++) {
    const id = idOf(items[index]);
    if (typeof id !== 'number') continue;
    if (id < range[0]) range[0] = id;
    if (id > range[1]) range[1] = id;
  }
  return range;
}

/** Gives the place of an id among the items, or -1. */
export function finder(items: unknown[]): (id: Id) => number {
  const [lowest, highest] = rangeOf(items);
  let searches = 0;
  let places: Map<unknown, number> | undefined;
  return (id) => {
    // Ids that count up put new rows, and those of another page, outside the range.
    if (typeof id === 'number' && (id < lowest || id > highest)) return -1;
    if (++searches <= SEARCHES) return search(items, id);
    if (!places) {
      places = new Map();
      for (let index = 0; index < items.length; index++) places.set(idOf(items[index]), index);
    }
    return places.get(id) ?? -1;
  };
}
