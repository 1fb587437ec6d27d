import type { ReactNode } from 'react';
import { createGroup, EMPTY_STATE, keyId, RoutineProvider, type Group } from 'use-routine';
import { RoutineDevtoolsPanel } from 'use-routine/devtools';

const unsubscribe = () => {};

const byHand: Group = {
  startLoop: () => ({ update() {}, stop() {} }),
  isLoopActive: () => false,
  getRoutine: () => undefined,
  forceUpdate: async () => EMPTY_STATE,
  invalidate: async () => {},
  clear() {},
  setPage() {},
  resetRoutine() {},
  pause: (key) => console.log(keyId(key).toUpperCase()),
  resume() {},
  setData() {},
  store: () => ({ subscribe: () => unsubscribe, getSnapshot: () => EMPTY_STATE }),
  subscribe: () => unsubscribe,
  getSnapshot: () => [],
  on: () => unsubscribe,
  intercept: () => unsubscribe,
  dispose() {},
};

export async function signOut(group: Group = createGroup({ concurrency: 4 })) {
  group.clear();
  group.setPage({ hidden: false });
  await group.invalidate(['names'], { exact: true });
}

export const Wrapper = ({ children }: { children: ReactNode }) => (
  <RoutineProvider group={byHand}>
    {children}
    <RoutineDevtoolsPanel />
  </RoutineProvider>
);
