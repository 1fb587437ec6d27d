import type { Registry } from './registry.js';

/** A component or a query that would poll a key, but has `enabled: false`. */
export interface DisabledHolder {
  key: string;
  label: string | undefined;
}

/** A group that an app has written has no registry, and no panel can show it. */
type AnyGroup = { readonly registry?: Registry | undefined };

// They hold nothing, so their key may not exist. Only the panel reads this.
const byRegistry = /* @__PURE__ */ new WeakMap<Registry, Map<object, DisabledHolder>>();

/** Notes that `who` is disabled on this key. With no key, it no longer is. */
export function noteDisabled(
  { registry }: AnyGroup,
  who: object,
  key?: string | false | null,
  label?: string,
): void {
  if (!registry) return;
  const known = byRegistry.get(registry);
  if (!key) return void known?.delete(who);
  byRegistry.set(registry, (known ?? new Map<object, DisabledHolder>()).set(who, { key, label }));
}

/** Oldest first. */
export function disabledHolders({ registry }: AnyGroup): DisabledHolder[] {
  return [...((registry && byRegistry.get(registry)?.values()) ?? [])];
}
