import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client';
import { ApolloProvider } from '@apollo/client/react';
import { configureStore } from '@reduxjs/toolkit';
import { Provider as ReduxProvider, useSelector } from 'react-redux';
import { describe, expect, test } from 'vitest';
import * as apollo from './.doc-examples/apollo-orders.ts';
import * as middleware from './.doc-examples/redux-middleware.ts';
import * as thunk from './.doc-examples/redux-thunk.ts';
import * as rtk from './.doc-examples/rtk-orders.ts';
import { act, advance, group, MINUTE, renderHook, server } from './support/app.tsx';
import { status } from './support/server.ts';

let item = 'Tea';

function inRedux(store: any) {
  server.route = () => [item];
  return ({ children }: any) => <ReduxProvider store={store}>{children}</ReduxProvider>;
}

function withRedux(usePollOrders: () => any, ...extra: any[]) {
  const store = configureStore({
    reducer: (orders = null, { type, payload }: any) =>
      type === 'orders/fetch/fulfilled' ? payload : orders,
    middleware: (defaults) =>
      defaults({ serializableCheck: { ignoredActions: ['orders/fetch'] } }).concat(extra),
  });
  const useOrders = () => {
    const { status, retryNow } = usePollOrders();
    return {
      item: useSelector((orders: any) => orders?.[0]),
      hasFailed: status === 'error',
      retryNow,
    };
  };
  return { Provider: inRedux(store), useOrders };
}

/** Each makes a new store or client, and a hook that reads the data from there. */
const LAYERS = {
  'RTK Query'() {
    const store = configureStore({
      reducer: { [rtk.api.reducerPath]: rtk.api.reducer },
      middleware: (defaults) => defaults().concat(rtk.api.middleware),
    });
    const useOrders = (shop = 'north') => {
      const { data, error, retryNow } = rtk.useOrders(shop);
      return { item: data?.[0], hasFailed: !!error, retryNow };
    };
    return { Provider: inRedux(store), useOrders };
  },
  Apollo() {
    server.route = () => ({ data: { orders: [item] } });
    const link = new HttpLink({ uri: '/graphql' });
    const client = new ApolloClient({
      link,
      cache: new InMemoryCache(),
      devtools: { enabled: false },
    });
    const useOrders = (shop = 'north') => {
      const { data, status, retryNow } = apollo.useOrders(shop);
      return { item: data?.orders[0], hasFailed: status === 'error', retryNow };
    };
    const Provider = ({ children }: any) => (
      <ApolloProvider client={client}>{children}</ApolloProvider>
    );
    return { Provider, useOrders };
  },
  'a Redux thunk': () => withRedux(thunk.usePollOrders),
  'a Redux middleware': () => withRedux(middleware.usePollOrders, middleware.ordersMiddleware),
};

function mount(name: keyof typeof LAYERS) {
  item = 'Tea';
  const { Provider, useOrders } = LAYERS[name]();
  const again = () => renderHook(useOrders, { Provider });
  return { ...again(), again };
}

describe.each(Object.keys(LAYERS) as (keyof typeof LAYERS)[])('with %s', (name) => {
  test('two components cause one request for each interval, and none once they have gone', async () => {
    const first = mount(name);
    const second = first.again();
    await advance(4_000);
    expect(server.take()).toHaveLength(1);
    expect(first.result.current.item).toBe('Tea');
    item = 'Coffee';
    first.unmount();
    await advance(50_000);
    expect(server.take()).toHaveLength(10);
    expect(second.result.current.item).toBe('Coffee');
    second.unmount();
    await advance(MINUTE);
    expect(server.take()).toHaveLength(0);
  });

  test('a 10 min outage shows as an error, costs under 30 requests, and ends within 30 s', async () => {
    const { result } = mount(name);
    await advance(1_000);
    server.take();
    server.goDown();
    await advance(10 * MINUTE, undefined, 5_000);
    expect(result.current).toMatchObject({ item: 'Tea', hasFailed: true });
    expect(server.take().length).toBeLessThan(30);
    item = 'Coffee';
    server.comeBack();
    await advance(30_500);
    expect(result.current).toMatchObject({ item: 'Coffee', hasFailed: false });
  });

  test('a first load that fails is mended by the Retry button', async () => {
    server.goDown();
    const { result } = mount(name);
    await advance(MINUTE);
    expect(result.current).toMatchObject({ item: undefined, hasFailed: true });
    server.comeBack();
    await act(result.current.retryNow);
    await advance(1_500);
    expect(result.current).toMatchObject({ item: 'Tea', hasFailed: false });
  });

  test.each(['the first load', 'a poll'])('polling goes on after %s hangs', async (which) => {
    if (which === 'the first load') server.hangOnce();
    const { result } = mount(name);
    if (which === 'a poll') {
      await advance(1_000);
      server.take();
      server.hangOnce();
    }
    item = 'Coffee';
    await advance(42_000);
    expect(server.requests[0]!.signal.aborted).toBe(true);
    expect(result.current).toMatchObject({ item: 'Coffee', hasFailed: false });
  });
});

test.each(['RTK Query', 'Apollo'] as const)(
  '%s polls the new argument after a change',
  async (name) => {
    const { result, rerender } = mount(name);
    await advance(1_000);
    server.take();
    item = 'Coffee';
    rerender('south');
    await advance(12_000);
    expect(server.requests.map(({ path, body }) => (path + body).includes('south'))).toEqual([
      true,
      true,
      true,
    ]);
    expect(result.current.item).toBe('Coffee');
  },
);

test.each(['Apollo', 'a Redux middleware'] as const)('%s obeys Retry-After', async (name) => {
  server.fault = () => status(429, { 'retry-after': '120' });
  mount(name);
  await advance(119_000);
  expect(server.requests).toHaveLength(1);
});

test.each([
  ['RTK Query', 'closed'],
  ['Apollo', 'closed'],
  ['a Redux middleware', 'closed'],
  ['a Redux thunk', 'open'],
] as const)('a lasting 404 through %s leaves the shared circuit %s', async (name, state) => {
  server.fault = () => status(404);
  mount(name);
  await advance(MINUTE);
  expect(group.getRoutine(group.getSnapshot()[0]).state).toBe(state);
});
