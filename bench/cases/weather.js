import * as plays from '../weather/plays.js';
import { randomStream } from '../weather/random.js';
import { createWorld } from '../weather/world.js';

/**
 * Plays many scenarios for one library, since a process for each would cost more than the play.
 * @param {{ open: import('../pollers/types.js').Open }} library
 * @param {import('../harness/measure.js').Meter} meter
 * @returns Each figure under "<name of the run>: <figure>".
 */
export async function run({ open }, { advance }, { breaker, runs }) {
  // Nobody reads the stacks, and they would be much of the cost.
  Error.stackTraceLimit = 0;
  const seed = Math.floor(Math.random() * 2 ** 32);
  const figures = {};
  for (const { name, isStaggered, play, params } of runs) {
    // A scenario gives the same figures whichever ran before it.
    Math.random = randomStream(seed, `${name}, jitter`);
    const world = createWorld((request) => open(request, breaker), advance, {
      seed,
      name,
      isStaggered,
    });
    for (const [figure, value] of Object.entries(await plays[play](world, params))) {
      figures[`${name}: ${figure}`] = value;
    }
    await world.end();
  }
  return figures;
}
