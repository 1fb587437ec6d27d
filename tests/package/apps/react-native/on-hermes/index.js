// Prints what a few of core's behaviours give on a bare Hermes.
import {
  createGroup,
  inspectRoutine,
  pollUntil,
  retryRoutine,
  TimeoutError,
} from 'use-routine/core';
import { installGlobals, runFor } from './globals';

installGlobals();
const group = createGroup();
const stateOf = (key) => group.store(key).getSnapshot();
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

async function job() {
  let count = 0;
  const seen = [];
  const data = await pollUntil({
    group,
    operation: () => ({ count: ++count, rows: [{ id: 1 }] }),
    interval: 1,
    onSuccess: ({ rows }) => seen.push(rows),
    until: ({ count }) => count === 3,
  });
  return { count: data.count, keptIdentity: new Set(seen).size === 1 };
}

async function outage() {
  const key = ['orders', { page: 1 }];
  let requests = 0;
  const operation = () => (++requests > 3 ? 'back' : Promise.reject(new Error('down')));
  group.startLoop({ key, operation, interval: 1, resetTimeout: 60_000 });
  while (stateOf(key).circuit === 'closed') await sleep(5);
  await sleep(50);
  const before = { requests, circuit: stateOf(key).circuit };
  return { ...before, afterRetry: (await retryRoutine(group, key)).status };
}

async function timeout() {
  let signal;
  const error = await pollUntil({
    group,
    operation: (context) => new Promise(() => ({ signal } = context)),
    interval: 1,
    timeout: 20,
    until: () => true,
    giveUpOn: () => true,
  }).catch((error) => error);
  return { isTimeoutError: error instanceof TimeoutError, aborted: signal.aborted };
}

async function rollback() {
  group.setData('list', ['a']);
  group.setData('list', (list) => [...list, 'b'], { during: Promise.reject(new Error('no')) });
  const shown = stateOf('list').data;
  await sleep(20);
  return [shown, stateOf('list').data];
}

/** The seconds for which each form of the header holds a key back. */
async function retryAfter() {
  const forms = {
    seconds: '120',
    date: 'Sun, 06 Jan 2030 08:02:00 GMT',
    rfc850: 'Sunday, 06-Jan-30 08:02:00 GMT',
    asctime: 'Sun Jan  6 08:02:00 2030',
  };
  const waits = {};
  for (const key of Object.keys(forms)) {
    const headers = { 'retry-after': forms[key], date: 'Sun, 06 Jan 2030 08:00:00 GMT' };
    const error = Object.assign(new Error('busy'), { headers });
    const start = Date.now();
    group.startLoop({ key, operation: () => Promise.reject(error), interval: 1_000 });
    while (stateOf(key).status === 'pending') await sleep(5);
    waits[key] = (inspectRoutine(group, key).heldUntil - start) / 1_000;
  }
  return waits;
}

async function main() {
  const results = { isHermes: 'HermesInternal' in globalThis };
  for (const check of [job, outage, timeout, rollback, retryAfter]) {
    results[check.name] = await check();
  }
  return JSON.stringify(results);
}

main()
  .catch((error) => error.stack)
  .then(console.log);
runFor(60_000);
