// What a program written for 095431a has to change, where its types could not be kept.
import { useState } from 'react';
import { createGroup, keyId, useRoutine, type Config, type Group } from 'use-routine';

// A `Group` written by hand lacks `clear`, `invalidate` and `setPage`: start from a real one.
export const group: Group = {
  ...createGroup(),
  isLoopActive: () => true,
  // The key may be an array.
  pause: (key) => console.log(keyId(key).toUpperCase()),
};

export function useDraft() {
  const { data } = useRoutine('name', { operation: () => 'Ada', initialData: '' });
  // With `initialData`, `data` is never `undefined`, so state that may be must say so.
  const [draft, setDraft] = useState<string | undefined>(data);
  return { draft, discard: () => setDraft(undefined) };
}

// `interval` may be `false`.
export const fixedInterval = ({ interval }: Config): number | undefined =>
  typeof interval === 'number' ? interval : undefined;
