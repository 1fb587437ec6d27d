import { createBoard, expectShown, makeKeys, payload, sleep } from './board.js';

/**
 * CPU from the first render until every key shows data, and the heap that stays. A third board
 * gives the heap: by then the library's code is paid for, and a forced collection slows no timing.
 * @param {import('../libraries/types.js').Library} library
 * @param {import('../harness/measure.js').Meter} meter
 */
export async function run(library, meter, { count }) {
  let requests = 0;
  let withData = 0;
  const client = library.lean({
    request: async (key) => (requests++, payload(key, 1)),
    interval: 600_000,
  });
  const boards = [0, 1, 2].map(() => createBoard(client, (_key, { data }) => data && withData++));

  async function mount(index) {
    const keys = makeKeys(count, index * count);
    requests = withData = 0;
    // Lets the compiler's and the collector's threads finish earlier work.
    await sleep(200);
    const start = meter.start();
    boards[index].show(keys);
    while (withData < count) await sleep(10);
    // Effects that follow the last commit are part of the cost, and idle time is free.
    await sleep(100);
    const cpu = meter.stop() - start;
    await expectShown(boards[index], keys, () => 1);
    if (requests !== count) throw new Error(`${requests} requests for ${count} keys.`);
    return cpu / count;
  }

  const cold = await mount(0);
  const warm = await mount(1);
  const before = meter.heap();
  await mount(2);
  return { cold, warm, heap: (meter.heap() - before) / count };
}
