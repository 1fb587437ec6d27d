import { configureStore } from '@reduxjs/toolkit';
import { createApi, retry } from '@reduxjs/toolkit/query/react';
import { createElement } from 'react';
import { Provider } from 'react-redux';
import { TIMEOUT, waitAfter } from './policy.js';

const DATA_ONLY = { selectFromResult: ({ data }) => ({ data }) };

const toResult = (promise) =>
  promise.then(
    (data) => ({ data }),
    (error) => ({ error }),
  );

/** @returns {import('./types.js').Client} */
function createClient(baseQuery, options) {
  const api = createApi({
    baseQuery,
    endpoints: (build) => ({ item: build.query({ query: (key) => key }) }),
  });
  const store = configureStore({
    reducer: { [api.reducerPath]: api.reducer },
    middleware: (getDefault) => getDefault().concat(api.middleware),
  });
  return {
    provide: (children) => createElement(Provider, { store }, children),
    usePoll(key) {
      const { data, refetch } = api.useItemQuery(key, options);
      return { data, trigger: refetch };
    },
  };
}

/** @type {import('./types.js').Setup} */
export const defaults = ({ request, interval, readsSignal }, options) =>
  createClient((key, api) => toResult(request(key, readsSignal ? api.signal : undefined)), {
    pollingInterval: interval,
    ...options,
  });

/** @type {import('./types.js').Setup} */
export const lean = (settings) => defaults(settings, DATA_ONLY);

/** @type {import('./types.js').Setup} */
export function configured({ request, interval }) {
  // `backoff` is not told the error, but it is given the same signal as `retryCondition`.
  const waits = new WeakMap();
  const baseQuery = retry((key) => toResult(request(key, AbortSignal.timeout(TIMEOUT))), {
    retryCondition(error, _key, { attempt, baseQueryApi }) {
      waits.set(baseQueryApi.signal, waitAfter(attempt, error));
      return true;
    },
    backoff: (_attempt, _max, signal) =>
      new Promise((resolve) => setTimeout(resolve, waits.get(signal))),
  });
  return createClient(baseQuery, { pollingInterval: interval, ...DATA_ONLY });
}
