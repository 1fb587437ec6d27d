import { keyId, type AnyKey } from '../core/index.js';
import type { NoKey } from './types.js';

/** The key's id, or `null` for no key. `''` and `0` throw: they are more often a bug than a choice. */
export function idOrNull(key: AnyKey | NoKey): string | null {
  return key === null || key === undefined || key === false ? null : keyId(key);
}
