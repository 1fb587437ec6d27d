import type { ReactNode } from 'react';
import {
  createGroup,
  EMPTY_STATE,
  inspectRoutine,
  prefetchRoutine,
  RoutineProvider,
  shareAcrossTabs,
  type Group,
  type HolderHandle,
  type Interceptor,
} from 'use-routine';
import { RoutineDevtools } from 'use-routine/devtools';

const real = createGroup({ defaults: { interval: 1_000 }, tabs: shareAcrossTabs('app') });
const handle: HolderHandle<any> = { update() {}, stop() {} };

const stubbed: Group = {
  ...real,
  startLoop: () => handle,
  forceUpdate: async () => EMPTY_STATE,
  pause(key) {
    console.log(key);
    real.pause(key);
  },
};

export const controls: Pick<Group, 'resume' | 'dispose'> = { resume() {}, dispose() {} };

const logged: Interceptor = (key, operation) => (context) => {
  console.log(key.toUpperCase());
  return operation(context);
};
real.intercept(logged);

export const interval: number | undefined = inspectRoutine(real, 'k')?.interval;
export const count: Promise<number | undefined> = prefetchRoutine(real, 'k', {
  operation: () => 1,
  interval: (data) => data ?? 1_000,
}).then((state) => state.data);

export const Wrapper = ({ children }: { children: ReactNode }) => (
  <RoutineProvider group={stubbed}>
    {children}
    <RoutineDevtools />
  </RoutineProvider>
);
