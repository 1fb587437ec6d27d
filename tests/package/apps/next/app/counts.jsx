'use client';

import { fetchJson, useRoutine, useRoutineState } from 'use-routine';

export function Counts({ api }) {
  const { data } = useRoutine('count', {
    operation: ({ signal }) => fetchJson(api, { signal }),
    interval: 50,
    initialData: { count: 0 },
    until: ({ count }) => count >= 3,
  });
  const phase = useRoutineState('count', (state) => state.phase);
  return <output>{`${data.count}, ${phase}`}</output>;
}
