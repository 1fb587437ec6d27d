// What React Native adds to the bare engine, as far as core needs it. The engine's own timers ignore
// their wait, so these run on a virtual clock.
import { AbortController } from 'abort-controller/dist/abort-controller';

const START = Date.UTC(2030, 0, 1);
const immediates = [];
const timers = new Set();
let elapsed = 0;

export function installGlobals() {
  Date.now = () => START + elapsed;
  Object.assign(globalThis, {
    AbortController,
    performance: { now: () => elapsed },
    console: { log: globalThis.print, error: globalThis.print },
    // The engine's promises run on this.
    setImmediate: (callback) => immediates.push(callback),
    setTimeout(callback, wait) {
      const timer = { callback, at: elapsed + Math.ceil(wait) };
      timers.add(timer);
      return timer;
    },
    clearTimeout: (timer) => timers.delete(timer),
  });
}

export function runFor(ms) {
  for (;;) {
    while (immediates.length) immediates.shift()();
    const next = Array.from(timers).sort((a, b) => a.at - b.at)[0];
    if (!next || next.at > ms) return;
    timers.delete(next);
    elapsed = next.at;
    next.callback();
  }
}
