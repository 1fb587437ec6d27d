// What happens to the server in each kind of scenario. Each play returns its figures.
import { median } from '../harness/median.js';
import { MINUTE } from './world.js';

const KEYS = 20;

/** An exact length would always end at the same point of a 30 s backoff, and favour someone. */
const about = (world, duration) => duration + world.between(-15_000, 15_000);

export async function flaky(world, { errorRate, isLater, minutes }) {
  world.errorRate = isLater ? 0 : errorRate;
  await world.mount(KEYS);
  if (isLater) await world.settle(2 * MINUTE);
  return world.record(() => world.spell(errorRate, minutes * MINUTE));
}

/** The server is down for `down` ms and then up for about `up` ms, `times` over. */
export async function gaps(world, { down, up, times }) {
  await world.mount(KEYS);
  await world.settle();
  return world.record(async () => {
    for (let turn = 0; turn < times; turn++) {
      await world.spell(1, down);
      await world.advance(world.between(0.75 * up, 1.25 * up));
    }
  });
}

export async function outage(world, { count = KEYS, errorRateBefore, broken = 0, times = 1 }) {
  for (const row of await world.mount(broken)) row.brokenWith = 500;
  await world.mount(count);
  const failed = [];
  const fresh = [];
  while (failed.length < times) {
    await world.settle(broken || failed.length ? 3 * MINUTE : undefined);
    if (errorRateBefore) await world.spell(errorRateBefore, 5 * MINUTE);
    failed.push((await world.record(() => world.spell(1, about(world, 10 * MINUTE)))).failed);
    fresh.push(await world.secondsUntilFresh());
  }
  return { failed: median(failed), fresh: median(fresh) };
}

export async function brokenKeys(world, { status, broken, healthy }) {
  const doomed = await world.mount(broken.count, broken.interval);
  await world.mount(healthy.count, healthy.interval);
  await world.settle();
  for (const row of doomed) row.brokenWith = status;
  return world.record(() => world.advance(10 * MINUTE));
}

/** Someone asks for data just after the server's return, while a backoff is still running. */
export async function comeback(world, { isNewKey }) {
  const [first] = await world.mount(KEYS);
  await world.settle();
  await world.spell(1, about(world, 2 * MINUTE));
  await world.advance(world.between(200, 1_000));
  if (!isNewKey) first.retry();
  return { wait: await world.secondsUntilFresh([isNewKey ? world.mountOne() : first]) };
}
