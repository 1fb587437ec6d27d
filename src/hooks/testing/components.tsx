import {
  useRoutine,
  useRoutineState,
  useSuspenseRoutine,
  type UseRoutineConfig,
} from '../index.js';
import type { Server } from './operations.js';

type Props = Partial<UseRoutineConfig<string>> & { api: Server; id?: string };

/** Polls each second, with inline config, and shows `data` or a dash. */
export function Poller({ api, id = 'key', ...config }: Props) {
  const { data } = useRoutine(id, {
    operation: (context) => api.operation(context),
    interval: 1000,
    ...config,
  });
  return <p>{data ?? '-'}</p>;
}

export function SuspensePoller({ api, id = 'key', ...config }: Props) {
  const { data } = useSuspenseRoutine(id, {
    operation: (context) => api.operation(context),
    interval: 1000,
    ...config,
  });
  return <p>{data}</p>;
}

export function Watcher({ id = 'key' }: { id?: string }) {
  return <p>{useRoutineState<string>(id).data ?? '-'}</p>;
}

const never = new Promise(() => {});

/** Suspends for good, so the render that it is part of never commits. */
export function Stuck(): null {
  throw never;
}
