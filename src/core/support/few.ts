/**
 * A set that nearly always has one item, and then takes no room of its own. Each key has several
 * of these, and a `Set` weighs about 200 bytes.
 */
export type Few<T extends object> = T | Set<T> | undefined;

export function withItem<T extends object>(few: Few<T>, item: T): Few<T> {
  if (few instanceof Set) return few.add(item);
  return few && few !== item ? new Set([few, item]) : item;
}

export function without<T extends object>(few: Few<T>, item: T): Few<T> {
  if (!(few instanceof Set)) return few === item ? undefined : few;
  few.delete(item);
  return few.size ? few : undefined;
}

export function has<T extends object>(few: Few<T>, item: T): boolean {
  return few instanceof Set ? few.has(item) : few === item;
}

/** A copy, so it can be walked while items come and go. */
export function itemsOf<T extends object>(few: Few<T>): T[] {
  if (few instanceof Set) return [...few];
  return few ? [few] : [];
}
