// @vitest-environment node
import { PassThrough } from 'node:stream';
import { text as readAll } from 'node:stream/consumers';
import { Fragment, StrictMode, Suspense, use, version, type ReactNode } from 'react';
import * as reactDom from 'react-dom';
import { renderToPipeableStream, renderToString } from 'react-dom/server';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { EMPTY_STATE, getGroup } from '../core/index.js';
import {
  useRoutine,
  useRoutineErrorReset,
  useRoutines,
  useRoutineState,
  useSuspenseRoutine,
} from './index.js';
import { Poller, SuspensePoller, Watcher } from './testing/components.js';
import { server, type Server } from './testing/operations.js';

describe.each([
  ['on a server', Fragment],
  ['on a server, in StrictMode', StrictMode],
])('%s', (_, Mode) => {
  const html = (ui: ReactNode) =>
    renderToString(<Mode>{ui}</Mode>).replace(' data-reactroot=""', '');
  const withSuspense = test.skipIf(parseInt(version) < 18);
  let api: Server;

  beforeEach(() => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    vi.spyOn(console, 'error');
    api = server();
  });
  afterEach(async () => {
    await vi.advanceTimersByTimeAsync(0);
    const traces = [
      api.requests,
      getGroup().getSnapshot(),
      vi.getTimerCount(),
      vi.mocked(console.error).mock.calls,
    ];
    vi.useRealTimers();
    vi.restoreAllMocks();
    // Whatever was rendered: no request, no key, no timer and no warning.
    expect(traces).toEqual([0, [], 0, []]);
  });

  test('the hooks give the empty state', () => {
    const states: unknown[] = [];
    function Probe() {
      states.push(useRoutine('key', { ...api, interval: 1000 }), useRoutineState('key'));
      return <>{useRoutineState('key', ({ circuit }) => circuit)}</>;
    }
    expect(typeof window).toBe('undefined');
    expect(html(<Probe />)).toBe('closed');
    expect(states).toMatchObject([EMPTY_STATE, EMPTY_STATE]);
  });

  test("one request's initialData does not reach the next", () => {
    expect(html(<Poller api={api} initialData="alice" />)).toBe('<p>alice</p>');
    expect(html(<Poller api={api} initialData="bob" />)).toBe('<p>bob</p>');
    expect(html(<Poller api={api} />)).toBe('<p>-</p>');
  });

  test("what the server's own code put in the group is not rendered", () => {
    getGroup().setData('key', 'secret');
    const page = html([<Poller key="poller" api={api} />, <Watcher key="watcher" />]);
    getGroup().dispose();
    expect(page).not.toContain('secret');
  });

  test('lists, selectors, array keys and the options for polling start nothing', () => {
    const config = {
      ...api,
      interval: false as const,
      staleTime: 1000,
      errorInterval: 1000,
      giveUpOn: () => true,
      giveUpAfter: 1000,
      select: (data: string) => `${data}!`,
    };
    function Probe() {
      useRoutineErrorReset();
      const one = useRoutine(['a', { page: 1 }], { ...config, initialData: 'a' });
      const suspended = useSuspenseRoutine(['b'], { ...config, initialData: 'b' });
      const list = useRoutines(
        [
          { key: ['c'], ...config, initialData: 'c' },
          { key: ['d'], ...config },
          { key: false, ...config },
        ],
        (results) => results.map(({ data, status }) => data ?? status),
      );
      return <>{[one.data, suspended.data, ...list].join()}</>;
    }
    expect(html(<Probe />)).toBe('a!,b!,c!,pending,pending');
  });

  test.runIf('browser' in reactDom)(
    'use(browser()) leaves the fallback with no error',
    async () => {
      const onError = vi.fn();
      function InBrowser() {
        use(reactDom.browser());
        return <SuspensePoller api={api} />;
      }
      const stream = renderToPipeableStream(
        <main>
          <Suspense fallback="loading">
            <InBrowser />
          </Suspense>
        </main>,
        { onError },
      );
      expect(await readAll(stream.pipe(new PassThrough()))).toMatch(/<!--\$!-->.*loading/s);
      expect(onError).not.toHaveBeenCalled();
    },
  );

  test('useSuspenseRoutine renders initialData', () => {
    expect(html(<SuspensePoller api={api} initialData="seed" />)).toBe('<p>seed</p>');
  });

  test('useSuspenseRoutine with neither initialData nor Suspense says what is missing', () => {
    expect(() => html(<SuspensePoller api={api} />)).toThrow(/key "key" has no initialData/);
  });

  withSuspense('useSuspenseRoutine leaves the fallback to the client', () => {
    const page = html(
      <Suspense fallback="loading">
        <SuspensePoller api={api} />
      </Suspense>,
    );
    expect(page).toMatch(/^<!--\$!-->.*loading<!--\/\$-->$/s);
  });

  withSuspense('a stream ends, with the fallback, and waits for no request', async () => {
    const onError = vi.fn();
    const stream = renderToPipeableStream(
      <Mode>
        <main>
          <Poller id="other" api={api} initialData="seed" />
          <Suspense fallback="loading">
            <SuspensePoller api={api} />
          </Suspense>
        </main>
      </Mode>,
      { onError },
    );
    const page = await readAll(stream.pipe(new PassThrough()));
    expect(page).toMatch(/<p>seed<\/p><!--\$!-->.*loading/s);
    expect(onError.mock.calls[0]![0].message).toMatch(/rendered on the client/);
  });
});
