import type { Routine } from '../index.js';
import { delay, elapsed } from './time.js';

export const boom = new Error('boom');
export const fail = (): never => {
  throw boom;
};
export const hang = () => new Promise<never>(() => {});
export const slow = (ms: number) => (count: number) => delay(ms).then(() => count);

export const busy = (seconds: number) =>
  Object.assign(new Error('busy'), { headers: { 'retry-after': String(seconds) } });

export interface Call {
  signal: AbortSignal;
  resolve: (value?: unknown) => void;
  reject: (error: unknown) => void;
}

/** An operation that records its calls. `answer` gets the call's number, and can be swapped. */
export function fakeApi(answer: (count: number) => unknown = (count) => count) {
  const api = {
    answer,
    times: [] as number[],
    calls: [] as Call[],
    call: (index: number) => api.calls.at(index)!,
    operation: ({ signal }: { signal: AbortSignal }) =>
      new Promise<any>((resolve, reject) => {
        api.times.push(elapsed());
        api.calls.push({ signal, resolve, reject });
        Promise.resolve(api.answer(api.times.length)).then(resolve, reject);
      }),
  };
  return api;
}

/** Shows how a promise stands without waiting for it. */
export function track<T>(promise: Promise<T>) {
  const result: { status: string; value?: T; error?: any } = { status: 'pending' };
  promise.then(
    (value) => Object.assign(result, { status: 'resolved', value }),
    (error) => Object.assign(result, { status: 'rejected', error }),
  );
  return result;
}

export function trip(routine: Routine) {
  for (let count = 0; count < routine.threshold; count++) routine.markFailure(boom);
  return routine;
}
