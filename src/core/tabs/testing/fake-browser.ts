import { fileURLToPath } from 'node:url';
import { compileFunction } from 'node:vm';
import { build } from 'vite';
import type * as Core from '../../index.js';
import { createLockTable } from './fake-locks.js';

// Each tab runs a copy of core with globals of its own, so that it can hide, stall or crash alone.
const [bundle]: any = await build({
  configFile: false,
  logLevel: 'silent',
  build: {
    write: false,
    minify: false,
    lib: {
      entry: fileURLToPath(new URL('../../index.ts', import.meta.url)),
      formats: ['cjs'],
    },
  },
});

function loadCore(globals: object) {
  const scope = {
    ...globals,
    exports: {},
    globalThis: Object.assign(Object.create(globalThis), globals),
  };
  const load = compileFunction(bundle.output[0].code, Object.keys(scope));
  Reflect.apply(load, undefined, Object.values(scope));
  return scope.exports as typeof Core;
}

/** Tabs of one origin on the fake clock. A message or a lock takes 1 ms to arrive. */
export function createBrowser() {
  const locks = createLockTable();
  const channels = new Set<any>();
  const sent: any[] = [];
  const reported: unknown[] = [];

  function broadcast(name, message, sender?) {
    const data = structuredClone(message);
    sent.push(data);
    for (const channel of channels) {
      if (channel === sender || channel.name !== name) continue;
      channel.client.task(
        () => channels.has(channel) && channel.onmessage({ data: structuredClone(data) }),
      );
    }
  }

  function openTab(overrides = {}) {
    let isDead = false;
    let isStalled = false;
    const client = { task: (callback) => void setTimeout(() => isDead || callback(), 1) };
    const window = new EventTarget();
    const document = Object.assign(new EventTarget(), { visibilityState: 'visible' });
    const fire = (target, type) => target.dispatchEvent(new Event(type));
    const core = loadCore({
      window,
      document,
      navigator: { locks: locks.managerFor(client) },
      reportError: (error) => reported.push(error),
      setTimeout: (callback, wait) => setTimeout(() => isDead || isStalled || callback(), wait),
      BroadcastChannel: class {
        client = client;
        constructor(readonly name) {
          channels.add(this);
        }
        postMessage(message) {
          if (!isDead) broadcast(this.name, message, this);
        }
        close() {
          channels.delete(this);
        }
      },
      ...overrides,
    });
    const crash = () => {
      isDead = true;
      locks.drop(client);
      for (const channel of channels) if (channel.client === client) channels.delete(channel);
    };
    const setVisibility = (state) => {
      document.visibilityState = state;
      fire(document, 'visibilitychange');
    };
    return {
      core,
      crash,
      close() {
        fire(window, 'pagehide');
        crash();
      },
      hide: () => setVisibility('hidden'),
      show: () => setVisibility('visible'),
      freeze: () => fire(document, 'freeze'),
      thaw: () => fire(document, 'resume'),
      leavePage: () => fire(window, 'pagehide'),
      returnToPage: () => fire(window, 'pageshow'),
      /** Its timers stand still with no event, while it still answers messages. */
      stall: () => void (isStalled = true),
    };
  }

  return {
    openTab,
    broadcast,
    sent,
    reported,
    openChannels: () => channels.size,
    lockCount: locks.count,
  };
}
