import FakeTimers from '@sinonjs/fake-timers';

/** Makes this process look like a visible page. Timers and `AbortController` stay Node's. */
export async function installDom() {
  const { JSDOM } = await import('jsdom');
  const { window } = new JSDOM('', { pretendToBeVisual: true });
  for (const name of ['window', 'document', 'navigator']) {
    Object.defineProperty(globalThis, name, { value: window[name], configurable: true });
  }
  for (const name of ['requestAnimationFrame', 'cancelAnimationFrame']) {
    globalThis[name] = window[name];
  }
}

/**
 * Puts timers, clocks and React's scheduler on a virtual clock, and seeds `Math.random`.
 * @returns {(ms: number) => Promise<unknown>} Moves the clock on.
 */
export function installVirtualClock(seed) {
  const clock = FakeTimers.install({
    now: Date.UTC(2026, 0, 1),
    toNotFake: ['nextTick', 'queueMicrotask', 'hrtime'],
  });
  const { requestAnimationFrame, cancelAnimationFrame } = globalThis;
  Object.assign(window, { requestAnimationFrame, cancelAnimationFrame });
  AbortSignal.timeout = (ms) => {
    const controller = new AbortController();
    setTimeout(() => controller.abort(new DOMException('Timed out', 'TimeoutError')), ms);
    return controller.signal;
  };
  let state = Math.imul(seed + 1, 0x9e3779b9);
  Math.random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  return (ms) => clock.tickAsync(ms);
}
