import * as testingLibrary from '@testing-library/react';
import { Component, Fragment, StrictMode, type ReactNode } from 'react';
import { afterEach, beforeEach, describe, expect, vi } from 'vitest';
import { createGroup, getGroup, type Group } from '../../core/index.js';
import { RoutineProvider } from '../index.js';
import { REACT } from '../react-version.js';

export { REACT };

/** The group of the test under way. */
export let group: Group;
/** `StrictMode` or `Fragment`, for the test under way. */
export let Mode = Fragment;
/** Called after the test, while time is still fake. */
export const cleanups: (() => void)[] = [];
let logged: string[];

/** What React and the library have logged. Whatever a test leaves here fails it. */
export const takeLogs = () => logged.splice(0);

const preventDefault = (event: Event) => event.preventDefault();
// How each version of React logs an error that a boundary has caught.
const CAUGHT = /The above error occurred/;

/** Runs the tests with and without StrictMode, each on fake timers and with a new group. */
export function describeInBothModes(name: string, tests: () => void) {
  // Some tests make hundreds of renders, which a busy machine can stretch past the default limit.
  describe.each([
    ['', Fragment],
    [', in StrictMode', StrictMode],
  ])(`${name}%s`, { timeout: 60_000 }, (_, mode) => {
    beforeEach(() => {
      // `setImmediate` stays real: React's scheduler and `act` run on it.
      vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'] });
      vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
      Mode = mode;
      group = createGroup();
      logged = [];
      vi.spyOn(console, 'error').mockImplementation((...parts) => {
        const text = parts.map(String).join(' ');
        if (!CAUGHT.test(text)) logged.push(text);
      });
      // Before 19, React also rethrows each caught error on the window.
      if (REACT < 19) window.addEventListener('error', preventDefault);
    });
    afterEach(() => {
      for (const cleanup of cleanups.splice(0)) cleanup();
      vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
      testingLibrary.cleanup();
      group.dispose();
      getGroup().dispose();
      window.removeEventListener('error', preventDefault);
      vi.useRealTimers();
      vi.restoreAllMocks();
      vi.unstubAllGlobals();
      expect(takeLogs()).toEqual([]);
    });
    tests();
  });
}

export function App({ children }: { children?: ReactNode }) {
  return (
    <Mode>
      <RoutineProvider group={group}>{children}</RoutineProvider>
    </Mode>
  );
}

export const render = (ui: ReactNode) => testingLibrary.render(<>{ui}</>, { wrapper: App });

/** The text that a user sees: without what Suspense or Activity has hidden. */
export function text(node: Node = document.body): string {
  if (node instanceof Text) return node.data;
  if (node instanceof HTMLElement && node.style.display === 'none') return '';
  return [...node.childNodes].map((child) => text(child)).join('');
}

/** Testing Library has none for React 17. `renders` is what the hook gave in each render. */
export function renderHook<Result, Props = undefined>(
  useHook: (props: Props) => Result,
  initialProps?: NoInfer<Props>,
) {
  const renders: Result[] = [];
  function Probe({ props }: { props: Props }) {
    renders.push(useHook(props));
    return null;
  }
  const { rerender, unmount } = render(<Probe props={initialProps as Props} />);
  return {
    renders,
    get current() {
      return renders.at(-1)!;
    },
    rerender: (props?: Props) => rerender(<Probe props={props as Props} />),
    unmount,
  };
}

/** Does something, and lets promises and React settle without moving the clock. */
export async function act(action: () => unknown) {
  await testingLibrary.act(async () => {
    void action();
    await vi.advanceTimersByTimeAsync(0);
  });
}

/** `act` holds renders back until it ends, so `step` is how often React gets to render. */
export async function advance(ms = 0, step = ms) {
  do {
    await testingLibrary.act(async () => void (await vi.advanceTimersByTimeAsync(step)));
    ms -= step;
  } while (ms > 0);
}

export async function setHidden(isHidden: boolean) {
  vi.spyOn(document, 'visibilityState', 'get').mockReturnValue(isHidden ? 'hidden' : 'visible');
  await act(() => document.dispatchEvent(new Event('visibilitychange')));
}

/** Shows `[message]` for an error, as a button that resets it. */
export class Boundary extends Component<{ children: ReactNode; onCatch?: (error: Error) => void }> {
  override state: { caught?: { error?: Error } } = {};

  static getDerivedStateFromError(error: Error) {
    return { caught: { error } };
  }

  override componentDidCatch(error: Error) {
    this.props.onCatch?.(error);
  }

  override render() {
    const { caught } = this.state;
    if (!caught) return this.props.children;
    return (
      <button onClick={() => this.setState({ caught: undefined })}>
        [{caught.error?.message}]
      </button>
    );
  }
}

export const click = (index = 0) => document.querySelectorAll('button')[index]!.click();
