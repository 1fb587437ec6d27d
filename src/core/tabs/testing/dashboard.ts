import { afterEach, beforeEach, expect, vi } from 'vitest';
import { createBrowser } from './fake-browser.js';

export const advance = (ms) => vi.advanceTimersByTimeAsync(ms);

export const LATENCY = 100;
export const INTERVAL = 5_000;

/** Gives each test a browser and a server. `open()` is a new tab that holds the key `prices`. */
export function setUpDashboard() {
  const world = {
    browser: createBrowser(),
    requests: [] as { tab: number; key: string; at: number }[],
    tabCount: 0,
    respond: (() => undefined) as (request: { core: any; key: string; count: number }) => unknown,
    gaps: () => world.requests.slice(1).map(({ at }, index) => at - world.requests[index]!.at),

    open(config: any = {}, { name = 'app', hold = true, globals = {} } = {}) {
      const tab = world.browser.openTab(globals);
      const { core } = tab;
      const id = world.tabCount++;
      const group = core.createGroup({ tabs: core.shareAcrossTabs(name) });
      const configFor = (key) => ({
        interval: INTERVAL,
        async operation() {
          const count = world.requests.push({ tab: id, key, at: Date.now() });
          await new Promise((resolve) => setTimeout(resolve, LATENCY));
          return world.respond({ core, key, count });
        },
        ...config,
        key,
      });
      const key = config.key ?? 'prices';
      return {
        ...tab,
        id,
        group,
        configFor,
        handle: hold ? group.startLoop(configFor(key)) : undefined!,
        state: (of = key): any => group.store(of).getSnapshot(),
        role: (of = key) => core.inspectRoutine(group, of)?.role,
      };
    },

    /** Tabs opened one after another, so that the first leads. */
    async openMany(count, config?) {
      const tabs: ReturnType<typeof world.open>[] = [];
      while (tabs.length < count) {
        tabs.push(world.open(config));
        await advance(200);
      }
      return tabs as [(typeof tabs)[0], (typeof tabs)[0], (typeof tabs)[0], ...typeof tabs];
    },

    failWith(status, headers = {}) {
      world.respond = ({ core }) => {
        throw new core.HttpError(new Response(null, { status, headers }));
      };
    },
    heal() {
      world.respond = ({ count }) => ({ count });
    },
    reset() {
      vi.clearAllTimers();
      Object.assign(world, { browser: createBrowser(), requests: [], tabCount: 0 });
      world.heal();
    },
  };

  beforeEach(() => {
    vi.useFakeTimers({ now: 1_800_000_000_000 });
    world.reset();
  });
  afterEach(() => {
    vi.useRealTimers();
    expect(world.browser.reported).toEqual([]);
  });
  return world;
}
