import { createBoard, expectShown, makeKeys, payload, sleep } from './board.js';

/**
 * CPU for each poll, on real timers. The window opens and closes on a count of requests that is a
 * multiple of the keys, so both its edges fall at the same point of a wave of polls.
 * @param {import('../libraries/types.js').Library} library
 * @param {import('../harness/measure.js').Meter} meter
 */
export async function run(library, meter, params) {
  const { count, interval, warmUpWaves, waves, readsSignal, maxLatency, isHidden } = params;
  const keys = makeKeys(count);
  const items = new Map(keys.map((key) => [key, { served: 0, rendered: 0 }]));
  const first = count * warmUpWaves;
  const last = first + count * waves;
  let requests = 0;
  let updates = 0;
  let start, finish;
  const end = new Promise((resolve) => (finish = resolve));
  const mark = (cpu) => ({ cpu, requests, updates, time: performance.now() });

  async function request(key, signal) {
    if (requests === last) return new Promise(() => {});
    requests++;
    if (requests === first) start = mark(meter.start());
    if (requests === last) finish(mark(meter.stop()));
    if (signal?.aborted) throw signal.reason;
    // A step that shares no factor with the range spreads the responses evenly over it.
    if (maxLatency) await sleep(1 + ((requests * 37) % maxLatency));
    return payload(key, ++items.get(key).served);
  }

  const board = createBoard(library.lean({ request, interval, readsSignal }), (key, { data }) => {
    const item = items.get(key);
    if (!data || data.version === item.rendered) return;
    item.rendered = data.version;
    updates++;
  });
  board.container.hidden = !!isHidden;
  board.show(keys);

  const stop = await end;
  const cpu = (await stop.cpu) - (await start.cpu);
  await expectShown(board, keys, (key) => items.get(key).served);
  if (keys.some((key) => items.get(key).served < 2)) throw new Error('A key was not polled.');

  const polls = stop.requests - start.requests;
  return {
    cpu: cpu / polls,
    pollsPerSecond: (polls * 1000) / (stop.time - start.time),
    shown: (stop.updates - start.updates) / polls,
  };
}
