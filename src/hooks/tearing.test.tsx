import fc from 'fast-check';
import * as React from 'react';
import { memo, useEffect, useLayoutEffect, useState, type ReactNode } from 'react';
import * as legacy from 'react-dom';
import * as client from 'react-dom/client';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { createGroup, type Group, type RoutineState } from '../core/index.js';
import { RoutineProvider, useRoutine, useRoutines, useRoutineState } from './index.js';
import { REACT } from './react-version.js';
import { sleep } from './testing/operations.js';

// These also run on React's production builds, which have neither `act` nor a Profiler.

type Mount = (ui: ReactNode, container: Element) => () => void;

const ROOTS: [string, Mount][] = [];
if (REACT < 19) {
  ROOTS.push([
    'ReactDOM.render',
    (ui, container) => {
      (legacy as any).render(ui, container);
      return () => (legacy as any).unmountComponentAtNode(container);
    },
  ]);
}
if (REACT > 17) {
  ROOTS.push([
    'createRoot',
    (ui, container) => {
      const root = client.createRoot(container);
      root.render(ui);
      return () => root.unmount();
    },
  ]);
}

async function pass(ms: number, tasks = 2) {
  for (let left = ms; left > 0; left--) {
    await vi.advanceTimersByTimeAsync(1);
    for (let task = 0; task < tasks; task++) await new Promise(setImmediate);
  }
}

interface Jobs {
  version: number;
  jobs: Record<string, { name: string }>;
}

/** Job `a` never changes, `b` comes and goes, and `c` is renamed now and then. */
const jobsAt = (version: number): Jobs => ({
  version,
  jobs: {
    a: { name: 'a' },
    ...(version % 2 === 0 && { b: { name: 'b' } }),
    c: { name: `c${Math.floor(version / 3)}` },
  },
});
const namesIn = ({ jobs }: Jobs) => Object.values(jobs).map(({ name }) => name);

const idle = { operation: () => jobsAt(0), interval: 1000, enabled: false };

/** The ways for a row to read its job's name. Each throws if the job has gone. */
const READERS: Record<string, (key: string, id: string) => string> = {
  selector: function useName(key, id) {
    return useRoutineState(key, ({ data }: RoutineState<Jobs>) => data!.jobs[id]!.name);
  },
  select: function useName(key, id) {
    return useRoutine(key, { ...idle, select: ({ jobs }) => jobs[id]!.name }).data!;
  },
  combine: function useName(key, id) {
    return useRoutines([{ key, ...idle }], ([{ data }]) => data!.jobs[id]!.name);
  },
  field: function useName(key, id) {
    return useRoutineState<Jobs>(key).data!.jobs[id]!.name;
  },
};

describe.each(ROOTS)('under %s', { timeout: 60_000 }, (_, mountRoot) => {
  let group: Group;
  let faults: string[];
  let unmount: () => void;
  /** Each makes one component render, for no reason to do with a key. */
  let strays: Set<() => void>;
  const onError = (event: ErrorEvent) => (event.preventDefault(), faults.push(event.message));

  function mount(ui: ReactNode) {
    [group, faults, strays] = [createGroup(), [], new Set()];
    const container = document.body.appendChild(document.createElement('div'));
    const unmountRoot = mountRoot(<RoutineProvider group={group}>{ui}</RoutineProvider>, container);
    unmount = () => (unmountRoot(), container.remove(), group.dispose());
  }

  beforeEach(() => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'] });
    vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false);
    vi.stubGlobal('reportError', (error: unknown) => faults.push(String(error)));
    vi.spyOn(console, 'error').mockImplementation((...parts) => {
      if (!/ReactDOM.render is no longer/.test(parts[0])) faults.push(parts.join(' '));
    });
    window.addEventListener('error', onError);
  });
  afterEach(() => {
    unmount();
    window.removeEventListener('error', onError);
    vi.useRealTimers();
    vi.restoreAllMocks();
    vi.unstubAllGlobals();
  });

  /** After each commit, the rows of every list must be those of the version that it shows. */
  function useCheck() {
    const [, setCount] = useState(0);
    const [stray] = useState(() => () => setCount((count) => count + 1));
    useLayoutEffect(() => {
      strays.add(stray);
      return () => void strays.delete(stray);
    }, [stray]);
    useLayoutEffect(() => {
      for (const list of document.querySelectorAll('ul')) {
        const shown = [...list.children].map((row) => row.textContent).join();
        const version = Number(list.dataset.version);
        if (shown !== namesIn(jobsAt(version)).join()) faults.push(`${shown} in ${version}`);
      }
    });
  }

  const Row = memo(({ name, id, reader }: { name: string; id: string; reader: string }) => {
    useCheck();
    return <li>{READERS[reader]!(name, id)}</li>;
  });

  interface ListProps {
    name: string;
    readers: string[];
    latency?: number;
    interval?: number;
    /** An effect mounts the rows anew, so React may be about to render when a result comes. */
    hasEffect?: boolean;
  }

  function List({ name, readers, latency = 1, interval = 5, hasEffect }: ListProps) {
    useCheck();
    const [next] = useState(() => {
      let version = 0;
      return () => sleep(latency).then(() => jobsAt(++version));
    });
    const { data } = useRoutine(name, { operation: next, interval });
    const [generation, setGeneration] = useState(0);
    // Many apps copy data into state like this.
    useEffect(() => void (hasEffect && data && setGeneration(data.version)), [data, hasEffect]);
    if (!data) return null;
    return (
      <ul data-version={data.version} data-name={name} key={generation}>
        {Object.keys(data.jobs).map((id) => (
          <Row key={id} name={name} id={id} reader={readers[id.charCodeAt(0) % readers.length]!} />
        ))}
      </ul>
    );
  }

  const versionShown = (name: string) =>
    Number(document.querySelector<HTMLElement>(`[data-name="${name}"]`)?.dataset.version);

  test.each(Object.keys(READERS))('a row that reads by %s goes with its item', async (reader) => {
    mount(<List name="jobs" readers={[reader]} />);
    await pass(40);
    expect(faults).toEqual([]);
    expect(versionShown('jobs')).toBeGreaterThan(4);
  });

  test('a selection and previous data change once, beside other readers', async () => {
    const seen: unknown[] = [];
    const select = ({ version }: Jobs) => ({ version });
    function Page({ id }: { id: string }) {
      const { data } = useRoutine(id, { ...idle, select, keepPreviousData: true });
      useLayoutEffect(() => void seen.push(data?.version), [data]);
      return null;
    }
    const Other = () => <>{useRoutineState<Jobs>('second').data?.version}</>;
    let turn: () => void;
    function Pages() {
      const [id, setId] = useState('first');
      turn = () => setId('second');
      return [<Page key="page" id={id} />, id === 'second' && <Other key="other" />];
    }
    mount(<Pages />);
    for (const step of [
      () => {},
      () => group.setData('first', jobsAt(1)),
      () => turn(),
      () => group.setData('second', jobsAt(2)),
      () => group.setData('second', jobsAt(3)),
    ]) {
      step();
      await pass(3, 5);
    }
    expect([seen, faults]).toEqual([[undefined, 1, 2, 3], []]);
  });

  test('no commit shows two versions of a key, whatever reads it and whenever', async () => {
    const scenario = fc.record({
      lists: fc.array(
        fc.record({
          readers: fc.array(fc.constantFrom(...Object.keys(READERS)), {
            minLength: 1,
            maxLength: 3,
          }),
          latency: fc.integer({ min: 1, max: 4 }),
          interval: fc.constantFrom(3, 7),
          hasEffect: fc.boolean(),
        }),
        { minLength: 1, maxLength: 5 },
      ),
      steps: fc.array(
        fc.record({
          wait: fc.nat(6),
          tasks: fc.nat(2),
          action: fc.constantFrom('render', 'transition', 'write', 'write', 'trigger', 'clear'),
          target: fc.nat(99),
        }),
        { minLength: 10, maxLength: 14 },
      ),
    });
    unmount = () => {};
    const property = fc.asyncProperty(scenario, async ({ lists, steps }) => {
      unmount();
      mount(lists.map((list, index) => <List key={index} name={`${index}`} {...list} />));
      await pass(8);
      for (const { wait, tasks, action, target } of steps) {
        await pass(wait, tasks);
        const key = `${target % lists.length}`;
        const stray = [...strays][target % strays.size]!;
        if (action === 'write') group.setData(key, jobsAt(target));
        else if (action === 'trigger') void group.forceUpdate(key);
        else if (action === 'clear') group.clear(key);
        else if (action === 'transition' && REACT > 17) React.startTransition(stray);
        else stray();
      }
      await pass(8);
      lists.forEach((_, index) => group.pause(`${index}`));
      await pass(25);
      expect(faults).toEqual([]);
      lists.forEach((_, index) => {
        const { data } = group.store<Jobs>(`${index}`).getSnapshot();
        expect(versionShown(`${index}`)).toBe(data!.version);
      });
    });
    const numRuns = Number(process.env.TEARING_RUNS ?? 10);
    await fc.assert(property, { seed: 20, numRuns, endOnFailure: true });
  });

  test('runs the build of React that was asked for', () => {
    unmount = () => {};
    expect(Object.isFrozen(React.createElement('p'))).toBe(!process.env.REACT_PRODUCTION);
  });
});
