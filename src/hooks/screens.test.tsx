import { fireEvent } from '@testing-library/react';
import {
  forwardRef,
  memo,
  Suspense,
  useState,
  type ComponentType,
  type ReactNode,
  type Ref,
} from 'react';
import { describe, expect, test, vi } from 'vitest';
import {
  createGroup,
  EMPTY_STATE,
  inspectRoutine,
  keyId,
  pinState,
  prefetchRoutine,
} from '../core/index.js';
import {
  RoutineProvider,
  useRoutine,
  useRoutines,
  useRoutineState,
  useSuspenseRoutine,
  type UseRoutineConfig,
  type UseRoutineResult,
} from './index.js';
import { Poller, SuspensePoller } from './testing/components.js';
import {
  act,
  advance,
  Boundary,
  click,
  describeInBothModes,
  group,
  render,
  renderHook,
  text,
} from './testing/harness.js';
import { server, sleep } from './testing/operations.js';

type Hook = (key: any, config: UseRoutineConfig<string>) => UseRoutineResult<string>;
type Props = Partial<UseRoutineConfig<string>> & { id?: unknown };

const useListOfOne: Hook = (key, config) => useRoutines([{ key, ...config }])[0];
const HOOKS: [string, Hook][] = [
  ['useRoutine', useRoutine],
  ['useSuspenseRoutine', useSuspenseRoutine],
  ['useRoutines', useListOfOne],
];

const page = (children: ReactNode) => (
  <Boundary>
    <Suspense fallback="-">{children}</Suspense>
  </Boundary>
);
/** React 17 and 18 leave bare text visible beside a fallback, so it is in an element. */
const show = (data: string | undefined) => <p>{data ?? '-'}</p>;

describe.each(HOOKS)('through %s', (_, useHook) => {
  const suspends = useHook === useSuspenseRoutine;

  /** Renders the hook, and renders it again with each new `props`. */
  async function open(props: Props, api = server()) {
    const results: UseRoutineResult<string>[] = [];
    function Screen({ id = 'key', ...config }: Props) {
      const result = useHook(id, { operation: api.operation, interval: 1000, ...config });
      results.push(result);
      return show(result.data);
    }
    const view = render(page(<Screen {...props} />));
    await advance();
    async function update(next: Props | null) {
      view.rerender(page(next && <Screen {...next} />));
      await advance();
    }
    return { api, update, result: () => results.at(-1)! };
  }

  describeInBothModes('keys', () => {
    test('an inline array restarts nothing, in whatever order its members are', async () => {
      const { api, update, result } = await open({ id: ['orders', { page: 1, open: true }] });
      const watcher = renderHook(() => useRoutineState(['orders', { open: true, page: 1 }]).data);
      await advance(100);
      const { setData } = result();
      await update({ id: ['orders', { open: true, page: 1, query: undefined }] });
      expect([text(), watcher.current, api.requests]).toEqual(['v1', 'v1', 1]);
      expect(result().setData).toBe(setData);
      await update({ id: ['orders', { open: true, page: 2 }] });
      await advance(100);
      expect([text(), watcher.current]).toEqual(['v2', 'v1']);
    });

    test.each([
      [['a', { when: new Map() }], /key\[1\]\.when must be .* but got a Map/],
      ['', /key must be .* but got ""/],
      [0, /key must be .* but got 0/],
    ])('%j is refused by name', async (id, message) => {
      const { api } = await open({ id });
      expect([text(), api.requests]).toEqual([expect.stringMatching(message), 0]);
    });

    test('invalidate refreshes a family after a write, and no other key', async () => {
      const { api } = await open({ id: ['orders', { page: 1 }] });
      const other = await open({ id: ['users'] }, server('u'));
      await advance(100);
      await act(() => group.invalidate(['orders']));
      await advance(100);
      expect([text(), api.requests, other.api.requests]).toEqual(['v2u1', 2, 1]);
    });
  });

  describeInBothModes('options', () => {
    test.each([
      ['false', (rate: number) => rate || (false as const)],
      ['a function that gives false', (rate: number) => () => rate || (false as const)],
      ['a function that gives Infinity', (rate: number) => () => rate || Infinity],
    ])('an interval of %s is off, until a prop turns it on', async (_, intervalOf) => {
      const { api, update } = await open({ interval: intervalOf(0) });
      await advance(100);
      await advance(60_000);
      expect([text(), api.requests]).toEqual(['v1', 1]);
      await update({ interval: intervalOf(1000) });
      await advance(1200, 100);
      expect([text(), api.requests]).toEqual(['v3', 3]);
    });

    test('with staleTime, switching views each second adds no request', async () => {
      const config = { interval: 60_000, staleTime: 60_000 };
      const { api, update } = await open({ id: 'a', ...config });
      for (let second = 1; second < 60; second++) {
        await advance(1000, 500);
        await update({ id: second % 2 ? 'b' : 'a', ...config });
        if (second > 1) expect(text()).toBe(second % 2 ? 'v2' : 'v1');
      }
      expect(api.requests).toBe(2);
      await advance(2500, 500);
      expect(text()).toBe('v3');
    });

    test('with staleTime, a prefetch spares the component its request', async () => {
      const api = server();
      void prefetchRoutine(group, ['a'], { ...api, interval: 1000 });
      await advance(200);
      await open({ id: ['a'], staleTime: 1000 }, api);
      expect([text(), api.requests]).toEqual(['v1', 1]);
    });

    test('a finished job is neither polled nor announced again, and clear starts the next', async () => {
      const onSuccess = vi.fn();
      const job = { until: () => true, staleTime: Infinity, onSuccess };
      const { api, update, result } = await open(job);
      await advance(200, 100);
      await update(null);
      await advance(5000);
      await update(job);
      expect([text(), result().phase, api.requests]).toEqual(['v1', 'done', 1]);
      await act(() => group.clear('key'));
      expect(text()).toBe('-');
      await advance(200, 100);
      expect([text(), onSuccess.mock.calls]).toEqual(['v2', [['v1'], ['v2']]]);
    });

    test.each([
      ['giveUpOn', { giveUpOn: () => true }, 2],
      ['giveUpAfter', { giveUpAfter: 2500 }, 3],
    ])('%s ends polling, and a trigger starts it anew', async (_, config, requests) => {
      const { api, result } = await open(config);
      await advance(100);
      api.isDown = true;
      await advance(60_000, 20_000);
      expect(result()).toMatchObject({ data: 'v1', phase: 'done', status: 'error' });
      expect(api.requests).toBe(requests);
      api.isDown = false;
      await act(result().trigger);
      await advance(1200, 100);
      expect(text()).toBe(`v${requests + 2}`);
    });

    test(`errorInterval ${suspends ? 'waits for a reset after' : 'soon repeats'} a failed first load`, async () => {
      const api = server('v', { isDown: true });
      await open({ interval: 300_000, errorInterval: 2000 }, api);
      await advance(100);
      api.isDown = false;
      await advance(2100, 700);
      if (suspends) {
        expect([text(), api.requests]).toEqual(['[v down]', 1]);
        await act(click);
        await advance(100);
      }
      expect(text()).toBe('v2');
    });

    test('overlapping optimistic writes both stay, until one run fetches the truth', async () => {
      const { api, result } = await open({});
      await advance(100);
      const add = (item: string, ms: number) =>
        act(() => result().setData((data) => `${data} ${item}`, { during: sleep(ms) }));
      await add('a', 500);
      await add('b', 3000);
      for (let step = 0; step < 6; step++) {
        await advance(500);
        expect(text()).toBe('v1 a b');
      }
      await advance(100);
      expect([text(), api.requests]).toEqual(['v2', 2]);
    });

    test('setPage pauses after the first run, and resumes', async () => {
      group.setPage({ hidden: true });
      const { api, result } = await open({});
      await advance(100);
      await advance(5000);
      expect([text(), result().pausedBy, api.requests]).toEqual(['v1', 'hidden', 1]);
      await act(() => group.setPage({ hidden: false }));
      await advance(100);
      expect(text()).toBe('v2');
    });

    test('a pinned state shows, and makes no request', async () => {
      let unpin = pinState(group, 'key', {});
      const { api } = await open({});
      await advance(1000);
      expect(text()).toBe('-');
      await act(() => {
        const unpinLast = unpin;
        unpin = pinState(group, 'key', { data: 'pinned' });
        unpinLast();
      });
      expect([text(), api.requests]).toEqual(['pinned', 0]);
      await act(unpin);
      await advance(200, 100);
      expect(text()).toBe('v1');
    });

    test('concurrency holds, also for runs that Suspense waits for', async () => {
      const limited = createGroup({ concurrency: 2 });
      const api = server();
      const Cell = ({ id }: { id: number }) => show(useHook([id], { ...api, interval: 9000 }).data);
      render(
        <RoutineProvider group={limited}>
          {[0, 1, 2].map((id) => (
            <Suspense key={id} fallback="-">
              <Cell id={id} />
            </Suspense>
          ))}
        </RoutineProvider>,
      );
      await advance(50);
      expect(api.requests).toBe(2);
      await advance(150, 50);
      expect([text(), api.requests]).toEqual(['v1v2v3', 3]);
    });
  });

  describeInBothModes('clear at sign-out', () => {
    /** React renders a click before the next task, which an async `act` would hold back. */
    const signOut = () => (fireEvent.click(document.querySelector('button')!), advance());

    /** A header that stays mounted. Each answer names the account whose closure asked for it. */
    async function signedIn(configOf: (account: string) => Props = () => ({}), hooks = [useHook]) {
      const asked: string[] = [];
      const state = { isDown: false };
      function Header({ account, index }: { account: string; index: number }) {
        const { id = `header ${index}`, ...config } = configOf(account);
        async function operation() {
          asked.push(account);
          await sleep(100);
          if (state.isDown) throw new Error('down');
          return account;
        }
        return show(hooks[index]!(id, { operation, interval: 1000, ...config }).data);
      }
      function App() {
        const [account, setAccount] = useState('alice');
        function onClick() {
          group.clear();
          setAccount('guest');
        }
        return (
          <>
            <button onClick={onClick} />
            {page(hooks.map((_, index) => <Header key={index} account={account} index={index} />))}
          </>
        );
      }
      const { rerender } = render(<App />);
      await advance(300, 50);
      asked.length = 0;
      return { asked, state, rerender: () => rerender(<App />) };
    }

    test('the data goes at once, and the header polls on as the new account', async () => {
      const { asked } = await signedIn();
      expect(text()).toBe('alice');
      await signOut();
      expect(text()).toBe('-');
      await advance(1200, 100);
      expect([text(), asked]).toEqual(['guest', ['guest', 'guest']]);
    });

    test('so it does beside a sibling that suspends, and holds its commit back', async () => {
      const { asked } = await signedIn(undefined, [useSuspenseRoutine, useHook]);
      await signOut();
      await advance(200, 100);
      expect([text(), asked]).toEqual(['guestguest', ['guest', 'guest']]);
    });

    test('a failure of the next run shows', async () => {
      const { state } = await signedIn();
      state.isDown = true;
      await signOut();
      await advance(200, 100);
      expect(text()).toBe(suspends ? '[down]' : '-');
    });

    test("the new account's initialData shows, not the old one's", async () => {
      await signedIn((account) => ({ initialData: `seed of ${account}` }));
      await signOut();
      expect(text()).toBe('seed of guest');
    });

    test("a save that answers afterwards refreshes the key, and shows none of the old account's data", async () => {
      const { api, result } = await open({ interval: 60_000 });
      await advance(100);
      const before = result();
      await act(() => group.clear());
      await advance(200, 100);
      await act(() => before.setData('saved by alice'));
      expect(text()).toBe('v2');
      await advance(100);
      expect([text(), api.requests]).toEqual(['v3', 3]);
      await act(() => result().setData('saved by guest'));
      expect(text()).toBe('saved by guest');
    });

    test('keepPreviousData does not carry data to the key of the new account', async () => {
      await signedIn((account) => ({ id: [account], keepPreviousData: true }));
      await signOut();
      expect(text()).toBe('-');
      await advance(200, 100);
      expect(text()).toBe('guest');
    });

    test('data that keepPreviousData is showing goes too', async () => {
      let id = 'page 1';
      const { rerender } = await signedIn(() => ({ id, keepPreviousData: true }));
      id = 'page 2';
      rerender();
      expect(text()).toBe('alice');
      await act(() => group.clear());
      expect(text()).toBe('-');
    });
  });

  describeInBothModes('the label of a holder', () => {
    const config = { operation: () => 'v', interval: 1000, initialData: '' };
    const useWrapped = () => useHook('key', config);
    async function labelsOf(...components: ComponentType[]) {
      render(components.map((Component, index) => <Component key={index} />));
      await advance();
      return inspectRoutine(group, 'key')?.holderList?.map(({ label }) => label);
    }
    const Plain = () => (useWrapped(), null);

    test("is the component's name, through a hook, memo or forwardRef", async () => {
      const Memoised = memo(function Inner() {
        return (useWrapped(), null);
      });
      const Forwarding = forwardRef(function Input(props, ref: Ref<HTMLInputElement>) {
        useWrapped();
        return <input {...props} ref={ref} />;
      });
      const Named = Object.assign(
        memo(() => (useWrapped(), null)),
        { displayName: 'Shown' },
      );
      const labels = await labelsOf(Plain, Memoised, Forwarding, Named);
      expect(labels).toEqual(['Plain', expect.stringMatching(/^Inner/), 'Input', 'Shown']);
    });

    test('is not looked for in production', async () => {
      vi.stubEnv('NODE_ENV', 'production');
      const labels = await labelsOf(Plain).finally(vi.unstubAllEnvs);
      expect(labels).toEqual([undefined]);
    });
  });
});

describeInBothModes('a key that a condition leaves out', () => {
  test.each([null, undefined, false] as const)('%s holds and shows nothing', async (none) => {
    const api = server();
    const hook = renderHook((isOn: boolean) => {
      const key = isOn ? ['inbox', 1] : none;
      const config = { ...api, interval: 1000 };
      return [useRoutine(key, config), useRoutineState(key), useListOfOne(key, config)];
    }, false);
    await advance(1000);
    expect(hook.current).toMatchObject([EMPTY_STATE, EMPTY_STATE, EMPTY_STATE]);
    expect(group.getSnapshot()).toEqual([]);
    hook.rerender(true);
    await advance(100);
    expect(hook.current.map(({ data }) => data)).toEqual(['v1', 'v1', 'v1']);
    expect(group.getSnapshot()).toEqual([keyId(['inbox', 1])]);
  });
});

describeInBothModes('keepPreviousData', () => {
  test('keeps the old key from being freed only while it shows its data', async () => {
    const brief = createGroup({ gcTime: 0 });
    const api = server();
    const ui = (id: string) => (
      <RoutineProvider group={brief}>
        <Poller id={id} api={api} keepPreviousData />
      </RoutineProvider>
    );
    const { rerender } = render(ui('a'));
    await advance(100);
    rerender(ui('b'));
    await advance(50);
    expect(text()).toBe('v1');
    await advance(100, 50);
    expect([text(), brief.getSnapshot()]).toEqual(['v2', ['b']]);
  });
});

describeInBothModes('clear during a suspended run', () => {
  test('the run is aborted, and another takes its place', async () => {
    const api = server();
    render(page(<SuspensePoller api={api} />));
    await advance(50);
    await act(() => group.clear());
    await advance(200, 50);
    expect([text(), api.signals.map(({ aborted }) => aborted)]).toEqual(['v2', [true, false]]);
  });
});
