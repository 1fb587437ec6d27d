import type { BasicGroup } from './basic-group.js';

/** A component or a query that would poll a key, but has `enabled: false`. */
export interface DisabledHolder {
  key: string;
  label: string | undefined;
}

// They hold nothing, so their key may not exist. Only the panel reads this.
const byGroup = /* @__PURE__ */ new WeakMap<object, Map<object, DisabledHolder>>();

/** A wrapped group is another object with the same registry. */
const identityOf = (group: BasicGroup): object => group.registry ?? group;

/** Notes that `who` is disabled on this key. With no key, it no longer is. */
export function noteDisabled(
  group: BasicGroup,
  who: object,
  key?: string | false | null,
  label?: string,
): void {
  const id = identityOf(group);
  const known = byGroup.get(id);
  if (key) byGroup.set(id, (known ?? new Map<object, DisabledHolder>()).set(who, { key, label }));
  else known?.delete(who);
}

/** Oldest first. */
export function disabledHolders(group: BasicGroup): DisabledHolder[] {
  return [...(byGroup.get(identityOf(group))?.values() ?? [])];
}
