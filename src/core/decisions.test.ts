import { describe, expect, test } from 'vitest';
import {
  admitsEarlyAt,
  admitted,
  CLOSED,
  failed,
  forcedOpen,
  released,
  withSecondOpinion,
  type Circuit,
} from './breaker/circuit.js';
import { allowanceOf } from './breaker/error-rate.js';
import { isBroken, isTrusted, UNTRIED, WORKING, worsened, type Health } from './breaker/health.js';
import { inTurn, isSecondOpinionDue } from './breaker/turns.js';
import { startAction, type Start } from './key/first-run.js';
import { dueAt, nextRun } from './loop/schedule.js';

// The pure functions that core decides by, as tables. All other tests use the public index alone.

const policy = { threshold: 2, waitFor: (trips: number) => trips * 10 };
const failure = (asked = 0) => ({ error: 'boom', time: 100, asked, key: 'k' });
const ONCE_FAILED: Circuit = { ...CLOSED, failures: 1 };
const OPEN: Circuit = { ...CLOSED, state: 'open', failures: 2, trips: 1, admitsAt: 150, wait: 10 };
const PROBING: Circuit = { ...OPEN, state: 'half-open', admitsAt: Infinity };
const EARLY = admitted(OPEN, 90);
const SECOND_OPINION = admitted(withSecondOpinion(OPEN), 90);

describe('a circuit', () => {
  test.each([
    // from, asked, is late; state, failures, admitsAt, reason
    [CLOSED, 0, false, 'closed', 1, -Infinity, undefined],
    [ONCE_FAILED, 0, false, 'open', 2, 110, 'failures'],
    [ONCE_FAILED, 0, true, 'closed', 1, -Infinity, undefined],
    [CLOSED, 5, false, 'open', 1, 110, 'retry-after'],
    [CLOSED, 500, true, 'open', 0, 600, 'retry-after'],
    [OPEN, 0, false, 'open', 2, 150, undefined],
    [OPEN, 5, true, 'open', 2, 150, undefined],
    [OPEN, 500, true, 'open', 2, 600, 'retry-after'],
    [PROBING, 0, false, 'open', 3, 120, 'probe'],
    [PROBING, 0, true, 'half-open', 2, Infinity, undefined],
    [EARLY, 0, false, 'open', 3, 150, undefined],
    [SECOND_OPINION, 0, false, 'open', 3, 150, undefined],
    [EARLY, 500, false, 'open', 3, 600, 'retry-after'],
  ])('fails: row %#', (from, asked, isLate, ...expected) => {
    const { state, failures, admitsAt, cause } = failed(from, failure(asked), isLate, policy);
    expect([state, failures, admitsAt, cause?.reason]).toEqual(expected);
  });

  const held: Circuit = { ...OPEN, heldUntil: 900, cause: { reason: 'retry-after' } };
  test.each([
    [admitted(CLOSED, 100), CLOSED],
    [admitted(OPEN, 150), { ...PROBING, extra: undefined }],
    [released(OPEN), OPEN],
    [released(PROBING), { state: 'half-open', admitsAt: -Infinity, failures: 2 }],
    [released(EARLY), OPEN],
    [withSecondOpinion(OPEN), { state: 'half-open', admitsAt: -Infinity }],
    [
      forcedOpen(CLOSED, 100, policy),
      { state: 'open', admitsAt: 110, cause: { reason: 'forced' } },
    ],
    [forcedOpen(held, 100, policy), { admitsAt: 900, cause: { reason: 'retry-after' } }],
  ])('moves otherwise: row %#', (circuit, expected) => {
    expect(circuit).toMatchObject(expected);
  });
});

test.each([
  [OPEN, -Infinity],
  [PROBING, Infinity],
  [EARLY, Infinity],
  [admitted(OPEN, 90, true), 1_090],
  [released(EARLY), 150],
  [released(admitted({ ...OPEN, admitsAt: 9_000 }, 90)), 1_090],
])('an early probe is admitted: row %#', (circuit, time) => {
  expect(admitsEarlyAt(circuit)).toBe(time);
});

test.each([
  [0, 3],
  [0.02, 3],
  [0.09, 5],
  [0.3, 10],
  [0.5, 17],
  [0.8, 30],
  [0.95, 3],
])('at an error rate of %d the threshold is %i', (errorRate, threshold) => {
  expect(3 + allowanceOf({ ...CLOSED, errorRate })).toBe(threshold);
});

const FAILING: Health = { ...WORKING, failures: 1, failingSince: 50 };

test.each([
  // health, when another key last worked, allowance; trusted, broken
  [UNTRIED, 60, 0, false, false],
  [WORKING, 60, 0, true, false],
  [FAILING, 50, 0, true, false],
  [FAILING, 60, 0, false, true],
  [FAILING, 60, 1, true, false],
  [{ ...FAILING, own: PROBING }, 0, 0, false, false],
])("a key's health: row %#", (health, workedAt, allowance, ...expected) => {
  const others = { workedAt, allowance };
  expect([isTrusted(health, others), isBroken(health, others)]).toEqual(expected);
});

test.each([
  [FAILING, 'server', undefined, 50],
  [FAILING, 'key', 'open', 50],
  [WORKING, 'answer', 'closed', Infinity],
  [{ ...FAILING, own: PROBING }, 'server', 'open', 50],
] as const)("a key's own circuit after a failure: row %#", (health, blame, ...expected) => {
  const { own, failingSince } = worsened(health, failure(), blame, policy);
  expect([own?.state, failingSince]).toEqual(expected);
});

describe('the probe', () => {
  const others = { workedAt: 0, allowance: 0 };
  const key = (health: Health, probedAt = -Infinity) => ({ health: { ...health, probedAt } });

  test.each([
    [[key(WORKING, 80), key(WORKING, 90)], 0],
    [[key(WORKING), key(FAILING)], 0],
    [[key(FAILING), key(UNTRIED)], 0],
    [[key(UNTRIED), key(WORKING, 90)], 0],
    [[key(WORKING), key(WORKING)], 1],
  ])('is next the turn of: row %#', (keys, index) => {
    expect(keys.indexOf(inTurn(keys, others)[0]!)).toBe(index);
  });

  test.each([
    // circuit, who has failed, whose turn is next
    [PROBING, FAILING, UNTRIED, true],
    [PROBING, FAILING, WORKING, false],
    [PROBING, { ...FAILING, hasWorked: false }, UNTRIED, false],
    [SECOND_OPINION, FAILING, UNTRIED, false],
    [{ ...PROBING, trips: 3 }, FAILING, WORKING, true],
    [{ ...SECOND_OPINION, trips: 3 }, FAILING, WORKING, true],
    [{ ...EARLY, trips: 3 }, FAILING, WORKING, false],
    [{ ...PROBING, trips: 3 }, FAILING, FAILING, false],
    [{ ...PROBING, trips: 3, failures: 25 }, FAILING, WORKING, false],
  ])('is followed by a second opinion: row %#', (circuit, prober, next, expected) => {
    expect(isSecondOpinionDue(circuit, prober, next, others)).toBe(expected);
  });
});

describe('the next run', () => {
  test.each([
    // lastEnd, isBlocked, interval, notBefore; due
    [100, false, 50, -Infinity, 150],
    [100, false, 50, 200, 200],
    [100, false, 50, Infinity, Infinity],
    [-Infinity, false, Infinity, -Infinity, Infinity],
    [100, true, Infinity, -Infinity, -Infinity],
    [100, true, 50, Infinity, Infinity],
  ])('is due: row %#', (lastEnd, isBlocked, interval, notBefore, expected) => {
    expect(dueAt({ lastEnd, isBlocked, interval, notBefore })).toBe(expected);
  });

  test.each([
    // due, admitsAt, isBlocked; at 100, when it is expected and when the loop wakes
    [150, -Infinity, false, 150, 150],
    [50, -Infinity, false, 100, 50],
    [150, 300, false, 300, 150],
    [-Infinity, 300, true, 300, 300],
    [-Infinity, Infinity, true, Infinity, Infinity],
  ])('meets the breaker: row %#', (due, admitsAt, isBlocked, at, wakeAt) => {
    expect(nextRun(due, admitsAt, isBlocked, 100)).toEqual({ at, wakeAt });
  });
});

test.each<[Partial<Start>, string]>([
  [{}, 'run'],
  [{ staleTime: 11 }, 'resume'],
  [{ staleTime: 10 }, 'run'],
  [{ staleTime: 11, isCurrent: false }, 'run'],
  [{ isPrefetched: true }, 'adopt'],
  [{ isPrefetched: true, isCurrent: false }, 'run'],
  [{ isPrefetched: true, underWay: 'current' }, 'run'],
  [{ isPrefetched: true, underWay: 'stale' }, 'run-again'],
  [{ isWriting: true }, 'wait'],
])('a start with %j must %s', (given, action) => {
  const start = { isCurrent: true, age: 10, staleTime: 0, isPrefetched: false, isWriting: false };
  expect(startAction({ ...start, underWay: undefined, ...given })).toBe(action);
});
