import { sleep } from './board.js';

/**
 * Holds one key. Gives a function that fetches once more, and resolves with the key's data.
 * @typedef {(request: () => Promise<unknown>) => () => Promise<any>} OpenStore
 */

/** About 100 bytes of JSON, with an object and an array inside. */
const row = (id, version = 0) => ({
  id,
  name: `Order ${id}`,
  total: (id % 1_000) + version + 0.5,
  isPaid: id % 3 === 0,
  customer: { name: `C${id % 97}` },
  tags: ['a', 'b'],
});

/** A different text for each number, in no order. */
const scramble = (number) => `order-${(Math.imul(number, 0x9e3779b1) >>> 0).toString(16)}`;

const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** The rows of each response, and how many of them differ from the response before. */
export const CHANGES = {
  equal: { rows: (count) => range(count, row), changed: () => 0 },
  changed: {
    rows: (count, version) => range(count, (id) => row(id, id === count / 2 ? version : 0)),
    changed: () => 1,
  },
  added: {
    rows: (count, version) => range(count + version, (index) => row(count + version - index)),
    changed: () => 1,
  },
  new: {
    rows: (count, version) => range(count, (index) => row(version * count + index)),
    changed: (count) => count,
  },
  // Numbers that count up show at a glance that a row is new. These ids have to be looked up.
  newText: {
    rows: (count, version) =>
      range(count, (index) => ({ ...row(index), id: scramble(version * count + index) })),
    changed: (count) => count,
  },
};

/** Responses that are parsed ahead of one window. */
const ROWS_PER_WINDOW = 100_000;
const WINDOWS = 2;

/**
 * CPU to take in a response that has been parsed already, in ms, and the rows of the last one that
 * did not keep their identity: those that a memoised row would render for.
 * @param {{ open: OpenStore }} store
 * @param {import('../harness/measure.js').Meter} meter
 */
export async function run({ open }, meter, { count }) {
  const figures = {};
  for (const [name, { rows, changed }] of Object.entries(CHANGES)) {
    const respond = (version) => JSON.parse(JSON.stringify({ rows: rows(count, version) }));
    let next = respond(0);
    let version = 0;
    const fetch = open(async () => next);
    let data = await fetch();
    let [cpu, polls, last] = [0, 0, data];

    // The first window warms up.
    for (let window = 0; window <= WINDOWS; window++) {
      const responses = range(ROWS_PER_WINDOW / count, () => respond(++version));
      // Lets the collector's threads finish what the parsing began.
      await sleep(100);
      const start = await meter.start();
      for (next of responses) [last, data] = [data, await fetch()];
      const spent = (await meter.stop()) - start;
      if (window) [cpu, polls] = [cpu + spent, polls + responses.length];
    }

    if (JSON.stringify(data) !== JSON.stringify(respond(version))) throw new Error('Wrong data.');
    const known = new Set(last.rows);
    figures[name] = cpu / polls / 1000;
    figures[`${name} rows`] = data.rows.filter((each) => !known.has(each)).length;
    if (figures[`${name} rows`] < changed(count)) throw new Error('A change was lost.');
  }
  return figures;
}
