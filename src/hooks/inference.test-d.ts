import type { MouseEventHandler } from 'react';
import { describe, expectTypeOf, test } from 'vitest';
import {
  fetchJson,
  routineKey,
  type CircuitState,
  type Group,
  type RoutineState,
} from '../core/index.js';
import { useRoutine, useRoutineGroup, useRoutineState, useSuspenseRoutine } from './index.js';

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

  test('is not changed by initialData', () => {
    const { data } = useRoutine('jobs', { operation: () => [job], initialData: [] });
    expectTypeOf(data).toEqualTypeOf<Job[] | undefined>();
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
