import { afterEach, vi } from 'vitest';

function setVisibility(value: DocumentVisibilityState) {
  Object.defineProperty(document, 'visibilityState', { value, configurable: true });
  document.dispatchEvent(new Event('visibilitychange'));
}

export const hide = () => setVisibility('hidden');
export const show = () => setVisibility('visible');
export const goOffline = () => void window.dispatchEvent(new Event('offline'));
export const goOnline = () => void window.dispatchEvent(new Event('online'));

export const withVisiblePage = () => afterEach(show);

/** Gives the event types that have gained a listener on the page since the call, and still have it. */
export function watchPageListeners() {
  const spies = [document, window].map((target: EventTarget) => ({
    added: vi.spyOn(target, 'addEventListener').mockClear().mock.calls,
    removed: vi.spyOn(target, 'removeEventListener').mockClear().mock.calls,
  }));
  return () =>
    spies.flatMap(({ added, removed }) => {
      const left = [...added];
      for (const [type, listener] of removed) {
        const index = left.findIndex((call) => call[0] === type && call[1] === listener);
        if (index >= 0) left.splice(index, 1);
      }
      return left.map(([type]) => type);
    });
}
