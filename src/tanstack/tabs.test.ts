// @vitest-environment node
import { describe, expect, test, vi } from 'vitest';
import { createBrowser } from '../core/tabs/testing/fake-browser.js';
import { advance, MINUTE, withVirtualTime } from '../core/testing/time.js';
import { createApi, createApp, httpError, INTERVAL, LATENCY } from './testing/app.js';

// The fake tabs need Node's own globals, and TanStack polls only where there is a window.
vi.hoisted(() => Object.assign(globalThis, { window: {} }));
withVirtualTime();

const KEY = ['orders'];

function createTabs(guard = {}) {
  const browser = createBrowser();
  const api = createApi();
  function open() {
    const tab = browser.openTab();
    const group = tab.core.createGroup({ tabs: tab.core.shareAcrossTabs('app') });
    const app = createApp({ api, group, guard });
    return { ...app, tab, role: () => tab.core.inspectRoutine(group, KEY)?.role };
  }
  /** The first one leads. */
  async function polling(count: number, options?: object) {
    const tabs: any[] = [];
    while (tabs.length < count) {
      const tab = open();
      tabs.push({ ...tab, query: tab.watch('orders', options) });
      await advance(730);
    }
    return tabs;
  }
  const untilRequest = async () => {
    for (const { count } = api; api.count === count;) await advance(10);
  };
  return { api, open, polling, untilRequest };
}

const shown = (tabs) => tabs.map(({ query }) => query.result.data);

test('five tabs make the requests of one, and all show the same data', async () => {
  const { api, polling, untilRequest } = createTabs();
  const tabs = await polling(5);
  expect(shown(tabs)).toEqual([1, 1, 1, 1, 1]);
  await advance(2 * MINUTE);
  expect(api.count).toBe(1 + Math.floor((2 * MINUTE + 5 * 730) / (INTERVAL + LATENCY)));
  await untilRequest();
  await advance(LATENCY + 10);
  expect(shown(tabs)).toEqual(Array(5).fill(api.count));
});

test('a follower with a shorter interval sets the pace for all', async () => {
  const { api, open, polling } = createTabs();
  const [leader] = await polling(1, { refetchInterval: MINUTE });
  const query = open().watch('orders', { refetchInterval: 1_000 });
  await advance(11_500);
  expect(api.count).toBe(11);
  expect([leader.query.result.data, query.result.data]).toEqual([11, 11]);
});

// Tabs fall into step at the first poll that they share. Until then each retries at its own times,
// and together they can use all six early probes of the first 10 s, where one tab uses three at most.
test.each([
  ['in step', INTERVAL, 30],
  ['just opened', 0, 33],
])('in an outage every tab shows the error, for the requests of one: %s', async (_, ms, limit) => {
  const { api, polling } = createTabs();
  const tabs = await polling(3);
  await advance(ms);
  const before = api.count;
  api.fail();
  await advance(10 * MINUTE);
  expect(api.count - before).toBeLessThanOrEqual(limit);
  for (const { query, onError } of tabs) {
    expect(query.result.error).toMatchObject({ message: 'HTTP 503', status: 503 });
    expect(onError.mock.calls.length).toBeGreaterThan(45);
    expect(onError.mock.calls.filter(([error]) => error.status !== 503)).toEqual([]);
  }
  api.recover();
  await advance(36_000);
  expect(tabs.map(({ query }) => query.result.isSuccess)).toEqual([true, true, true]);
});

test('a Retry-After holds every tab, a new one too', async () => {
  const { api, open, polling, untilRequest } = createTabs();
  const [, follower] = await polling(2);
  api.fail(httpError(429, { 'Retry-After': '120' }));
  await untilRequest();
  await advance(1_000);
  void follower.client.invalidateQueries();
  const late = open();
  late.watch();
  await advance(118_000);
  expect(api.count).toBe(2);
  expect(late.onError.mock.calls[0]![0].status).toBe(429);
});

describe.each([
  ['the leader', 0],
  ['a follower', 1],
])('in %s', (_, index) => {
  test.each(['invalidateQueries', 'refetchQueries'])(
    '%s during a poll gets a run that began after it, and so do the others',
    async (method) => {
      const { polling, untilRequest } = createTabs();
      const tabs = await polling(2);
      await untilRequest();
      await advance(LATENCY / 2);
      const { client } = tabs[index];
      const got = client[method]().then(() => client.getQueryData(KEY));
      await advance(3 * LATENCY);
      expect(await got).toBe(3);
      expect(shown(tabs)).toEqual([3, 3]);
    },
  );

  test('an optimistic update outlasts the other tab’s polls, until its own next fetch', async () => {
    const { api, polling, untilRequest } = createTabs();
    const tabs = await polling(2);
    const [writer, other] = [tabs[index], tabs[1 - index]];
    await advance(INTERVAL);
    await untilRequest();
    await advance(LATENCY / 2);
    await writer.client.cancelQueries();
    writer.client.setQueryData(KEY, 'optimistic');
    await advance(3 * LATENCY);
    expect(other.query.result).toMatchObject({ data: api.count, isFetching: false });
    void other.query.observer.refetch();
    await advance(3 * LATENCY);
    expect(writer.query.result.data).toBe('optimistic');
    void writer.client.invalidateQueries();
    await advance(3 * LATENCY);
    expect(shown(tabs)).toEqual([api.count, api.count]);
  });

  test('a hang times out, and polling goes on', async () => {
    const { api, polling } = createTabs({ timeout: 2_000 });
    const tabs = await polling(2);
    api.fail('hang');
    void tabs[index].query.observer.refetch();
    await advance(10);
    api.recover();
    await advance(3_000 + 3 * LATENCY);
    expect(shown(tabs)).toEqual([3, 3]);
  });
});

test.each(['close', 'unmount', 'stop', 'pause'])(
  'a follower goes on after the leader’s %s during a poll',
  async (how) => {
    const { api, polling, untilRequest } = createTabs();
    const [leader, follower] = await polling(2);
    await untilRequest();
    await advance(LATENCY / 2);
    if (how === 'close') leader.tab.close();
    if (how === 'stop') leader.stop();
    if (how === 'pause') leader.group.pause(KEY);
    else leader.query.unmount();
    await advance(1_000);
    expect(follower.query.result).toMatchObject({ data: api.count, isFetching: false });
    await advance(INTERVAL);
    expect(follower.query.result.data).toBe(api.count);
    expect(follower.role()).toBe('leader');
  },
);

test('a leader that cancels the poll which a follower asked for still answers it', async () => {
  const { api, polling } = createTabs();
  const [leader, follower] = await polling(2);
  void follower.query.observer.refetch();
  await advance(LATENCY / 2);
  void leader.query.observer.refetch();
  await advance(1);
  await leader.client.cancelQueries();
  await advance(4 * LATENCY);
  expect(follower.query.result).toMatchObject({ data: api.count, isFetching: false });
});

test('data that cannot be copied makes each tab fetch for itself', async () => {
  class Order {
    constructor(readonly id: number) {}
  }
  const { api, polling } = createTabs();
  const tabs = await polling(2, { queryFn: async () => new Order(await api.request('orders')) });
  await advance(3 * INTERVAL);
  for (const data of shown(tabs)) {
    expect(data).toBeInstanceOf(Order);
    expect(data.id).toBeGreaterThan(4);
  }
});

test('tabs share an infinite query’s first page, and each keeps its own later ones', async () => {
  const { api, open } = createTabs();
  const feeds: any[] = [];
  while (feeds.length < 3) {
    feeds.push(open().watchPages());
    await advance(730);
  }
  void feeds[1].observer.fetchNextPage();
  await advance(MINUTE);
  const count = (page) => api.requests.filter(({ name }) => name === `feed ${page}`).length;
  expect(count(0)).toBeLessThanOrEqual(14);
  expect(count(1)).toBeGreaterThan(10);
  const pages = feeds.map(({ result }) => result.data.pages);
  expect(pages.map((list) => list.map(({ page }) => page))).toEqual([[0], [0, 1], [0]]);
  expect(new Set(pages.map(([first]) => first.request)).size).toBe(1);

  const error = api.fail(httpError(429, { 'Retry-After': '120' }));
  const before = api.count;
  void feeds[1].observer.fetchNextPage();
  await advance(MINUTE);
  expect(api.count - before).toBe(1);
  expect(feeds[1].result.error).toBe(error);
});

test('queries and a hook on one breaker probe once for all tabs, and all recover but a broken one', async () => {
  const { api, open } = createTabs({ breaker: 'api' });
  const queries: any[] = [];
  for (let count = 0; count < 2; count++) {
    const { group, watch } = open();
    const operation = () => api.request('hook');
    group.startLoop({ key: 'hook', operation, interval: INTERVAL, breaker: 'api' });
    watch('broken', { refetchInterval: 2_000 });
    queries.push(watch('a'), watch('b'));
    await advance(730);
  }
  const before = api.count;
  api.fail();
  await advance(4 * MINUTE);
  expect(api.count - before).toBeLessThanOrEqual(25);
  expect(queries.map(({ result }) => result.error?.status)).toEqual([503, 503, 503, 503]);
  api.trouble = (name) => name === 'broken' && httpError(500);
  await advance(MINUTE + 2 * INTERVAL);
  expect(queries.map(({ result }) => result.isSuccess)).toEqual([true, true, true, true]);
});
