import type { MouseEventHandler } from 'react';
import { describe, expectTypeOf, test } from 'vitest';
import {
  fetchJson,
  routineKey,
  type CircuitState,
  type Group,
  type RoutineState,
} from '../core/index.js';
import {
  useRoutine,
  useRoutineGroup,
  useRoutines,
  useRoutineState,
  useSuspenseRoutine,
  type UseRoutineConfig,
  type UseRoutineResult,
  type UseRoutinesItem,
  type UseSuspenseRoutineConfig,
  type UseSuspenseRoutineResult,
} from './index.js';

interface Job {
  isDone: boolean;
}

declare const group: Group;
declare const job: Job;
const operation = () => Promise.resolve(job);
const jobKey = routineKey<Job>('job');

describe('the data type', () => {
  test('comes from the operation, async or not', () => {
    expectTypeOf(useRoutine('job', { operation }).data).toEqualTypeOf<Job | undefined>();
    expectTypeOf(useRoutine(null, { operation: () => 1 }).data).toEqualTypeOf<number | undefined>();
  });

  test('reaches the options after an operation that takes its context', () => {
    const { data } = useRoutine('job', {
      operation: ({ signal }) => fetchJson<Job>('/job', { signal }),
      interval: (data) => (expectTypeOf(data).toEqualTypeOf<Job | undefined>() ? 1 : 2),
      until: (data) => !!expectTypeOf(data).toEqualTypeOf<Job>(),
      onSuccess: (data) => expectTypeOf(data).toEqualTypeOf<Job>(),
      onError: (error) => expectTypeOf(error).toBeUnknown(),
    });
    expectTypeOf(data).toEqualTypeOf<Job | undefined>();
  });

  test('is never undefined with initialData, which does not change it', () => {
    const { data } = useRoutine('jobs', { operation: () => [job], initialData: [] });
    expectTypeOf(data).toEqualTypeOf<Job[]>();
    // @ts-expect-error -- not a job
    useRoutine('job', { operation, initialData: 'job' });
  });

  test('is never undefined with Suspense, which cannot be disabled', () => {
    const { data } = useSuspenseRoutine('job', {
      operation: ({ signal }) => fetchJson<Job>('/job', { signal }),
      until: (data) => data.isDone,
    });
    expectTypeOf(data).toEqualTypeOf<Job>();
    // @ts-expect-error -- no `enabled`
    useSuspenseRoutine('job', { operation, enabled: false });
    // @ts-expect-error -- no null key
    useSuspenseRoutine(null, { operation });
  });

  test('reaches the actions, which fit event handlers', () => {
    const { trigger, reset, pause, resume, setData } = useRoutine('job', { operation });
    expectTypeOf(trigger).returns.resolves.toEqualTypeOf<RoutineState<Job>>();
    expectTypeOf([trigger, reset, pause, resume]).toExtend<MouseEventHandler[]>();
    setData((data) => (expectTypeOf(data).toEqualTypeOf<Job | undefined>() ? job : job));
    // @ts-expect-error -- not a job
    setData(1);
    [job].forEach(setData);
  });
});

describe('config', () => {
  test('needs an operation, and refuses a wrong or unknown option', () => {
    // @ts-expect-error -- no operation
    useRoutine('job', { interval: 1000 });
    // @ts-expect-error -- not a number
    useRoutine('job', { operation, interval: '5s' });
    // @ts-expect-error -- misspelt
    useRoutine('job', { operation, intervall: 1000 });
  });
});

describe('useRoutineState', () => {
  test('gives unknown data for a plain key, unless told', () => {
    expectTypeOf(useRoutineState('job').data).toBeUnknown();
    expectTypeOf(useRoutineState<Job>('job')).toEqualTypeOf<RoutineState<Job>>();
  });

  test('gives what the selector gives', () => {
    expectTypeOf(useRoutineState('job', (state) => state.circuit)).toEqualTypeOf<CircuitState>();
    useRoutineState(
      jobKey,
      (state) => [state.failures],
      (a) => !!expectTypeOf(a).toEqualTypeOf<number[]>(),
    );
  });
});

describe('routineKey', () => {
  test('is a string that carries its type to the hooks', () => {
    expectTypeOf(jobKey).toExtend<string>();
    expectTypeOf(useRoutineState(jobKey).data).toEqualTypeOf<Job | undefined>();
    expectTypeOf(useRoutineState(job.isDone ? null : jobKey).data).toEqualTypeOf<Job | undefined>();
    expectTypeOf(useRoutineState(jobKey, ({ data }) => data?.isDone)).toEqualTypeOf<
      boolean | undefined
    >();
    expectTypeOf(
      useSuspenseRoutine(jobKey, { operation: () => fetchJson('/job') }).data,
    ).toEqualTypeOf<Job>();
  });

  test('refuses an operation of another type', () => {
    // @ts-expect-error -- not a job
    useRoutine(jobKey, { operation: () => 'job' });
    // @ts-expect-error -- a part of a job
    useRoutine(jobKey, { operation: () => ({}) });
    // @ts-expect-error -- maybe no job
    useSuspenseRoutine(jobKey, { operation: () => (job.isDone ? job : undefined) });
  });

  test('carries its type to the group', () => {
    expectTypeOf(useRoutineGroup()).toEqualTypeOf<Group>();
    expectTypeOf(group.store(jobKey).getSnapshot()).toEqualTypeOf<RoutineState<Job>>();
    expectTypeOf(group.forceUpdate(jobKey)).resolves.toEqualTypeOf<RoutineState<Job>>();
    group.setData(jobKey, (data) => ({ isDone: !data?.isDone }));
    group.startLoop({ key: jobKey, operation, until: (data) => data.isDone });
    // @ts-expect-error -- not a job
    group.setData(jobKey, 'job');
    // @ts-expect-error -- a part of a job
    group.setData(jobKey, {});
    // @ts-expect-error -- not a job
    group.startLoop({ key: jobKey, operation: () => 1 });
  });
});

declare const maybeJob: Job | undefined;
declare const ids: number[];

describe('initialData', () => {
  test('that may be undefined leaves data so', () => {
    const { data } = useRoutine('job', {
      operation: ({ signal }) => fetchJson<Job>('/job', { signal }),
      until: (data) => data.isDone,
      initialData: maybeJob,
    });
    expectTypeOf(data).toEqualTypeOf<Job | undefined>();
    expectTypeOf(useRoutine('job', { operation, initialData: undefined }).data).toEqualTypeOf<
      Job | undefined
    >();
  });

  test('counts with an explicit type, and with select', () => {
    expectTypeOf(useRoutine<Job>('job', { operation, initialData: job }).data).toEqualTypeOf<Job>();
    const { data } = useRoutine('job', {
      operation,
      initialData: job,
      select: (job) => job.isDone,
    });
    expectTypeOf(data).toEqualTypeOf<boolean>();
  });
});

describe('select', () => {
  test('types data, and leaves the callbacks and the actions the whole', () => {
    const { data, setData, trigger } = useRoutine(['job', 1], {
      operation: ({ signal }) => fetchJson<Job>('/job', { signal }),
      until: (data) => data.isDone,
      select: (data) => [data.isDone],
    });
    expectTypeOf(data).toEqualTypeOf<boolean[] | undefined>();
    expectTypeOf(trigger).returns.resolves.toEqualTypeOf<RoutineState<Job>>();
    setData(job, { during: Promise.resolve() });
    // @ts-expect-error -- the selection, not the data
    setData([true]);
    // @ts-expect-error -- not a function
    useRoutine('job', { operation, select: {} });
  });

  test('types data with Suspense', () => {
    const { data } = useSuspenseRoutine(['job'], { operation, select: (data) => data.isDone });
    expectTypeOf(data).toEqualTypeOf<boolean>();
  });
});

describe('keys', () => {
  test('may be typed arrays, and may be left out by a condition', () => {
    const key = routineKey<Job>(['job', 1]);
    expectTypeOf(useRoutineState(maybeJob && key).data).toEqualTypeOf<Job | undefined>();
    expectTypeOf(useRoutine(job.isDone && key, { operation }).data).toEqualTypeOf<
      Job | undefined
    >();
    // @ts-expect-error -- not a job
    useRoutine(key, { operation: () => 1 });
    // @ts-expect-error -- 0 is no key, and may well be an id
    useRoutine(ids.length && key, { operation });
    // @ts-expect-error -- no data could come
    useSuspenseRoutine(job.isDone && key, { operation });
  });
});

describe('hooks that wrap ours', () => {
  test('may be generic over the config, with or without select', () => {
    const usePlain = <T>(config: UseRoutineConfig<T>): UseRoutineResult<T> =>
      useRoutine('key', config);
    const useSpread = <T>(config: UseRoutineConfig<T>) =>
      useRoutine<T>('key', { interval: 1, ...config });
    const useSelected = <T, S = T>(config: UseRoutineConfig<T, S>) => useRoutine('key', config);
    const useSuspended = <T>(config: UseSuspenseRoutineConfig<T>) =>
      useSuspenseRoutine('key', config);
    expectTypeOf(usePlain({ operation })).toEqualTypeOf<UseRoutineResult<Job>>();
    expectTypeOf(useSpread({ operation })).toEqualTypeOf<Required<UseRoutineResult<Job>>>();
    expectTypeOf(useSelected({ operation, select: () => 1 }).data).toEqualTypeOf<
      number | undefined
    >();
    const useMany = <T>(items: UseRoutinesItem<T>[]): UseRoutineResult<T>[] => useRoutines(items);
    expectTypeOf(useMany([{ key: 'job', operation }])).toEqualTypeOf<UseRoutineResult<Job>[]>();
    expectTypeOf(useSuspended({ operation }).data).toEqualTypeOf<Job>();
  });

  test('may take their types from ours, and give ours theirs', () => {
    expectTypeOf<ReturnType<typeof useRoutine<Job>>>().toEqualTypeOf<UseRoutineResult<Job>>();
    expectTypeOf<ReturnType<typeof useRoutine>>().toEqualTypeOf<UseRoutineResult<unknown>>();
    expectTypeOf<Parameters<typeof useRoutine<Job>>[1]>().toEqualTypeOf<UseRoutineConfig<Job>>();
    expectTypeOf<ReturnType<typeof useSuspenseRoutine<Job>>>().toEqualTypeOf<
      UseSuspenseRoutineResult<Job>
    >();
    const state: RoutineState<Job> = useRoutine('job', {
      operation: () => fetchJson('/job'),
      until: (data) => data.isDone,
    });
    expectTypeOf(state.error).toBeUnknown();
  });
});

describe('useRoutines', () => {
  test('keeps the types of a tuple', () => {
    const [first, second, third] = useRoutines([
      { key: 'job', operation, until: (data: Job) => data.isDone },
      { key: ['count'], operation: () => 1, initialData: 0 },
      { key: job.isDone && jobKey, operation, select: (data: Job) => data.isDone },
    ]);
    expectTypeOf(first).toEqualTypeOf<Required<UseRoutineResult<Job>>>();
    expectTypeOf(second.data).toEqualTypeOf<number>();
    expectTypeOf(third).toEqualTypeOf<Required<UseRoutineResult<Job, boolean>>>();
  });

  test('types a tuple whose operations take their context', () => {
    const [first, second] = useRoutines([
      { key: 'job', operation: ({ signal }) => fetchJson<Job>('/job', { signal }) },
      {
        key: 'other',
        operation: ({ signal }) => fetchJson<Job>('/job', { signal }),
        select: (data: Job) => data.isDone,
      },
    ]);
    expectTypeOf(first.data).toEqualTypeOf<Job | undefined>();
    expectTypeOf(second.data).toEqualTypeOf<boolean | undefined>();
  });

  test('types a list that is mapped, and what combine makes of it', () => {
    const results = useRoutines(
      ids.map((id) => ({
        key: ['job', id],
        operation: ({ signal }) => fetchJson<Job>('/job', { signal }),
        until: (data: Job) => data.isDone,
      })),
    );
    expectTypeOf(results).toEqualTypeOf<Required<UseRoutineResult<Job>>[]>();
    const done = useRoutines(
      ids.map((id): UseRoutinesItem<Job> => ({
        key: [id],
        operation,
        until: (data) => data.isDone,
      })),
      (jobs) => jobs.map(({ data }) => data?.isDone),
    );
    expectTypeOf(done).toEqualTypeOf<(boolean | undefined)[]>();
  });

  test('refuses an item that is wrong', () => {
    // @ts-expect-error -- no key
    useRoutines([{ operation }]);
    // @ts-expect-error -- not a job
    useRoutines([{ key: jobKey, operation: () => 1 } satisfies UseRoutinesItem<Job>]);
    // @ts-expect-error -- not a number
    useRoutines([{ key: 'job', operation, interval: '5s' }]);
  });
});
