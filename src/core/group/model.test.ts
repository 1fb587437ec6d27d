// @vitest-environment jsdom
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { inspectRoutine, type Config } from '../index.js';
import { KEYS, Model, type Action } from '../testing/model.js';
import { show, watchPageListeners, withVisiblePage } from '../testing/page.js';
import { advance, flush, MINUTE, seedRandom, withVirtualTime } from '../testing/time.js';

withVirtualTime();

withVisiblePage();

const key = fc.constantFrom(...KEYS);
const options = fc.record({
  interval: fc.constantFrom(1_000, 5_000, 40_000),
  timeout: fc.constantFrom(3_000, undefined),
  retry: fc.constantFrom(undefined, { attempts: 2, interval: 0 }, { attempts: 3, interval: 6_000 }),
});
const action: fc.Arbitrary<Action> = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.record({ type: fc.constantFrom('mount', 'mount', 'update'), key, options }),
  },
  {
    weight: 5,
    arbitrary: fc.record({
      type: fc.constantFrom('unmount', 'unmount', 'trigger', 'trigger', 'pause', 'resume', 'reset'),
      key,
    }),
  },
  {
    weight: 6,
    arbitrary: fc.record({
      type: fc.constantFrom('resolve', 'reject', 'reject', 'throttle', 'neutral'),
      key,
    }),
  },
  {
    weight: 1,
    arbitrary: fc.record({
      type: fc.constantFrom('hide', 'show', 'show', 'offline', 'online', 'online'),
    }),
  },
);
const wait = fc.constantFrom(0, 0, 1, 1_000, 5_000, 31_000);
const steps = <T>(step: fc.Arbitrary<T>) => fc.array(step, { maxLength: 50, size: 'max' });

/** Once nothing stands in their way, held keys run again; once released, nothing is left. */
async function expectRecoveryAndRelease(model: Model, pageListeners: () => string[]) {
  const { group, keys } = model;
  model.isHealthy = true;
  model.act({ type: 'show' });
  model.act({ type: 'online' });
  for (const key of KEYS) group.resume(key);
  const since = Date.now();
  await advance(2 * MINUTE);
  expect(model.unansweredTriggers).toBe(0);
  for (const key of KEYS.filter((each) => keys[each].holders.length)) {
    if (model.broken.includes(key)) continue;
    expect(group.store(key).getSnapshot().updatedAt).toBeGreaterThanOrEqual(since);
  }

  model.isHealthy = false;
  await advance(1_000);
  for (const key of KEYS) keys[key].holders.forEach(({ stop }) => stop());
  await flush();
  expect(KEYS.filter((key) => model.isRunning(key))).toEqual([]);
  expect(pageListeners()).toEqual([]);
  await advance(5 * MINUTE);
  expect(group.getSnapshot()).toEqual([]);
  expect(vi.getTimerCount()).toBe(0);
  expect(model.faults).toEqual([]);
}

async function check<T>(
  step: fc.Arbitrary<T>,
  play: (model: Model, sequence: T[]) => Promise<void>,
  setUp?: ConstructorParameters<typeof Model>[0],
) {
  const property = fc.asyncProperty(steps(step), async (sequence) => {
    seedRandom(1);
    show();
    const pageListeners = watchPageListeners();
    const model = new Model(setUp);
    try {
      await play(model, sequence);
      await expectRecoveryAndRelease(model, pageListeners);
    } finally {
      model.group.dispose();
    }
  });
  await fc.assert(property, { seed: 2030, numRuns: 60 });
}

describe('runs never overlap, an open circuit sends nothing but one probe, and nothing sticks or leaks', () => {
  test('with actions one at a time, after each of which the state is true', () =>
    check(fc.tuple(action, wait), async (model, sequence) => {
      const { group } = model;
      const unsubscribes = KEYS.map((key) => group.store(key).subscribe(() => {}));
      for (const [next, ms] of sequence) {
        model.act(next);
        await advance(ms);
        for (const key of KEYS) {
          const { holders, lastData } = model.keys[key];
          const { data, phase, nextRunAt, circuit } = group.store(key).getSnapshot();
          expect(data).toBe(lastData);
          expect(group.isLoopActive(key)).toBe(holders.length > 0);
          expect(phase === 'stopped').toBe(holders.length === 0);
          if (model.isRunning(key)) expect(phase).toBe('running');
          if (phase === 'waiting' && circuit !== 'half-open')
            expect(nextRunAt).toBeGreaterThan(Date.now());
        }
      }
      unsubscribes.forEach((unsubscribe) => unsubscribe());
    }));

  test('with several actions in one tick', () =>
    check(fc.tuple(fc.array(action, { maxLength: 4 }), wait), async (model, sequence) => {
      for (const [actions, ms] of sequence) {
        actions.forEach((next) => model.act(next));
        await advance(ms);
      }
    }));

  test('with actions taken from inside listeners', () =>
    check(
      fc.tuple(action, fc.array(fc.option(action), { maxLength: 4 }), wait),
      async (model, sequence) => {
        let nested: (Action | null)[] = [];
        const off = model.group.on(() => {
          const next = nested.shift();
          if (next) model.act(next);
        });
        for (const [next, actions, ms] of sequence) {
          nested = [...actions];
          model.act(next);
          await advance(ms);
        }
        off();
      },
    ));
});

describe('the same holds with every option and method, and concurrency loses no slot', () => {
  const orNone = <T>(...values: T[]) => fc.constantFrom(undefined, undefined, ...values);
  const allOptions = fc.record({
    interval: fc.constantFrom<any>(
      1_000,
      5_000,
      false,
      () => false,
      () => 5_000,
    ),
    timeout: orNone(3_000),
    retry: orNone({ attempts: 2, interval: 500 }),
    staleTime: orNone(4_000, Infinity),
    errorInterval: orNone(500),
    until: orNone((data: any) => data % 2 === 0),
    giveUpOn: orNone((error: unknown) => error === 'neutral'),
    giveUpAfter: orNone(6_000),
  });
  const PLAIN = { interval: 5_000, until: undefined, giveUpOn: undefined, giveUpAfter: undefined };
  const flag = fc.constantFrom(true, false, undefined);
  const anyAction: fc.Arbitrary<Action> = fc.oneof(
    action,
    fc.record({ type: fc.constantFrom('mount', 'update'), key, options: allOptions }),
    fc.record({ type: fc.constantFrom('invalidate', 'clear', 'write', 'settle', 'prefetch'), key }),
    fc.oneof(
      action,
      fc.record({ type: fc.constant('setPage'), page: fc.record({ hidden: flag, offline: flag }) }),
    ),
  );
  const retry: fc.Arbitrary<Action> = fc.record({ type: fc.constant('retry'), key });
  const stepOf = (one: fc.Arbitrary<Action>) =>
    fc.tuple(fc.array(one, { maxLength: 3 }), fc.option(one), wait);

  test.each([
    [1, false, false],
    [2, true, false],
    [Infinity, true, false],
    [1, true, true],
    [Infinity, true, true],
  ])(
    'with concurrency %d, one breaker: %s, early probes: %s',
    (concurrency, isAllShared, mayAdapt) =>
      check(
        stepOf(mayAdapt ? fc.oneof(anyAction, anyAction, retry) : anyAction),
        async (model, sequence) => {
          const { group, keys } = model;
          let nested: Action | null = null;
          const off = group.on(() => {
            const next = nested;
            nested = null;
            if (next) model.act(next);
          });
          for (const [actions, inListener, ms] of sequence) {
            nested = inListener;
            actions.forEach((next) => model.act(next));
            await advance(ms);
          }
          off();

          // What is left is polling as usual, so that only a fault can keep a held key from running.
          group.setPage({ hidden: undefined, offline: undefined });
          for (const each of KEYS) {
            const { holders, writes } = keys[each];
            const config = { ...inspectRoutine(group, each)?.config, ...PLAIN } as Config;
            for (const holder of holders) holder.update(config);
            for (const end of writes) end();
          }
          if (isAllShared) model.broken = ['a'];
          model.isHealthy = true;
          await advance(MINUTE);
          for (const each of KEYS) {
            if (group.store(each).getSnapshot().phase === 'done')
              model.act({ type: 'clear', key: each });
          }
        },
        { concurrency, isAllShared, mayAdapt },
      ),
  );
});
