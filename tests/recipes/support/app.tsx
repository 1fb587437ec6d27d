import * as testingLibrary from '@testing-library/react';
import { StrictMode, type ReactNode } from 'react';
import { getGroup } from 'use-routine';
import { afterEach, beforeEach, expect, vi } from 'vitest';
import { seedRandom } from '../../../src/core/testing/time.ts';
import { group, Polling } from '../.doc-examples/polling.tsx';
import { Server } from './server.ts';

export { group };
export const MINUTE = 60_000;

/** The server of the test under way. */
export let server: Server;

beforeEach(() => {
  // `setImmediate` stays real: React's scheduler and `act` run on it.
  vi.useFakeTimers({
    toFake: [
      ...(['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] as const),
      ...(['requestAnimationFrame', 'cancelAnimationFrame', 'Date', 'performance'] as const),
    ],
  });
  // Node's own does not follow the fake clock.
  vi.spyOn(AbortSignal, 'timeout').mockImplementation((ms) => {
    const controller = new AbortController();
    setTimeout(() => controller.abort(new DOMException('Timed out', 'TimeoutError')), ms);
    return controller.signal;
  });
  seedRandom(1);
  server = new Server();
  vi.stubGlobal('fetch', server.fetch);
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
  vi.spyOn(console, 'error').mockImplementation(() => {});
});

afterEach(() => {
  testingLibrary.cleanup();
  group.dispose();
  getGroup().dispose();
  const logged = vi.mocked(console.error).mock.calls.map((parts) => parts.map(String).join(' '));
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  // React logs each error that a boundary catches.
  expect(logged.filter((text) => !text.includes('The above error occurred'))).toEqual([]);
});

/** An app with the manual's group defaults. */
export const App = ({ children }: { children?: ReactNode }) => (
  <StrictMode>
    <Polling>{children}</Polling>
  </StrictMode>
);

export const render = (ui: ReactNode) => testingLibrary.render(<>{ui}</>, { wrapper: App });

/** `Provider` is that of another library. */
export function renderHook(
  useHook: (props: any) => any,
  { props = undefined as any, Provider = ({ children }: any) => children } = {},
) {
  const wrapper = ({ children }: any) => (
    <App>
      <Provider>{children}</Provider>
    </App>
  );
  return testingLibrary.renderHook(useHook, { wrapper, initialProps: props });
}

/** Lets time pass. React renders after each step, and then `look` is called. */
export async function advance(ms: number, look?: () => void, step = 500) {
  do {
    await testingLibrary.act(() => vi.advanceTimersByTimeAsync(Math.min(step, ms)));
    look?.();
    ms -= step;
  } while (ms > 0);
}

export const act = (action: () => unknown) => testingLibrary.act(async () => void action());
export const click = (name: string | RegExp) =>
  act(() => testingLibrary.screen.getByText(name, { selector: 'button' }).click());
export const text = () => document.body.textContent;
