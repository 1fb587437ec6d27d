/**
 * While one response is on show, its age climbs evenly from one value to another, in ms.
 * @typedef {[from: number, to: number]} Climb
 */

const sum = (climbs, of) => climbs.reduce((total, climb) => total + of(climb), 0);

/** For how long the data was older than this. */
const timeAbove = (climbs, age) =>
  sum(climbs, ([from, to]) => Math.max(0, to - Math.max(from, age)));

/**
 * The mean and the 99th percentile of the age, over all the time that it was on show, in seconds.
 * @param {Climb[]} climbs
 */
export function summarizeAge(climbs) {
  const time = timeAbove(climbs, 0);
  let low = 0;
  let high = climbs.reduce((oldest, [, to]) => Math.max(oldest, to), 0);
  while (high - low > 1) {
    const middle = (low + high) / 2;
    if (timeAbove(climbs, middle) > time / 100) low = middle;
    else high = middle;
  }
  const area = sum(climbs, ([from, to]) => ((from + to) / 2) * (to - from));
  return { age: area / time / 1000, tail: high / 1000 };
}
