import type { Config, Group } from '../../core/index.js';
import type { Binding } from '../binding.js';
import { suspensionsOf } from './suspensions.js';

/** Throws what a render without data must: a promise to wait for, or an error. */
export function suspend<T>(
  group: Group,
  binding: Binding<T>,
  config: Config<T>,
  result: unknown,
): void {
  const key = binding.key!;
  const isOnServer = result === binding.serverSnapshot;
  // Not from the result: `select` may give `undefined`, and a field read there causes renders.
  const { data, status, error, updatedAt } = binding.state(isOnServer);
  // `undefined` is a result too, as from a 204.
  if (data !== undefined || status === 'success' || updatedAt !== undefined) return;
  if (isOnServer) {
    // An error on the server tells React to leave the fallback for the client.
    throw new Error(
      `use-routine: key "${key}" has no initialData, so it is rendered on the client`,
    );
  }
  if (!binding.isHolding) throw suspensionsOf(group).toThrow(key, config);

  // A mounted component has lost its data, as at sign-out. It starts no run: after `clear` its loop
  // does, and after `dispose` none is wanted. It is still subscribed, so the next result renders it.
  throw status === 'error' ? error : new Promise(() => {});
}
