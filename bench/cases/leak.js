import { createBoard, makeKeys, payload } from './board.js';

const COUNT = 1_000;
const INTERVAL = 250;
/** Longer than any library keeps an unused key by default. */
const FORGET = 6 * 60_000;

/** Each does `total` units of its work, in steps, and calls `onStep` at rest after each. */
const WORKLOADS = {
  async polls({ board, advance, requests }, total, onStep) {
    board.show(makeKeys(COUNT));
    await advance(INTERVAL / 2);
    while (requests() < total) {
      await advance(INTERVAL);
      onStep(requests());
    }
  },
  async keys({ board, advance, requests }, total, onStep) {
    while (requests() < total) {
      board.show(makeKeys(COUNT, requests()));
      await advance(INTERVAL / 2);
      const shown = board.read();
      board.show([]);
      await advance(FORGET);
      onStep(requests(), shown);
    }
  },
};

/**
 * The heap after a tenth of the work and after all of it, on a virtual clock.
 * @param {import('../libraries/types.js').Library} library
 * @param {import('../harness/measure.js').Meter} meter
 */
export async function run(library, meter, { workload, total }) {
  let requests = 0;
  let early;
  const request = async (key) => payload(key, ++requests);
  const board = createBoard(library.lean({ request, interval: INTERVAL }));
  const world = { board, advance: meter.advance, requests: () => requests };

  await WORKLOADS[workload](world, total, (done, shown = board.read()) => {
    if (shown.length !== COUNT || shown.some((version) => version <= done - COUNT)) {
      throw new Error('The DOM does not show the last response of every key.');
    }
    if (done >= total / 10) early ??= meter.heap();
  });
  const late = meter.heap();
  return { early, late, growth: late - early, done: requests };
}
