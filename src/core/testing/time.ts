import { beforeEach, expect, vi } from 'vitest';

export const START = Date.UTC(2030, 0, 1);
export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const reported: unknown[] = [];

/** The errors given to `reportError` so far. A test that leaves any untaken fails. */
export const takeReports = () => reported.splice(0);

export function seedRandom(seed: number) {
  let state = Math.imul(seed, 0x9e3779b1);
  vi.spyOn(Math, 'random').mockImplementation(() => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32;
  });
}

/** Gives each test of the file a virtual clock that starts at `START`, and seeded randomness. */
export function withVirtualTime() {
  // Days of virtual time take real seconds on a busy machine.
  vi.setConfig({ testTimeout: 60_000 });
  beforeEach(({ onTestFinished }) => {
    vi.useFakeTimers({ now: START });
    vi.stubGlobal('reportError', (error: unknown) => reported.push(error));
    seedRandom(1);
    // Unlike `afterEach`, this runs after the test's own clean-up.
    onTestFinished(() => {
      vi.useRealTimers();
      vi.unstubAllGlobals();
      vi.restoreAllMocks();
      expect(takeReports()).toEqual([]);
    });
  });
}

export const advance = (ms: number) => vi.advanceTimersByTimeAsync(ms);
export const flush = () => advance(0);
export const delay = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Virtual time since the test began, whatever was done to the wall clock. */
export const elapsed = () => performance.now();

/** Moves the wall clock while timers stand still, as a sleep or a clock change does. */
export const shiftClock = (ms: number) => vi.setSystemTime(Date.now() + ms);
