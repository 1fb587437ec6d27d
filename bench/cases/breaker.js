/**
 * CPU for each awaited call through a closed breaker, in ns.
 * @param {{ call: (operation: () => Promise<number>) => Promise<number> }} breaker
 * @param {import('../harness/measure.js').Meter} meter
 */
export async function run({ call }, meter, { calls }) {
  let made = 0;
  const operation = async () => ++made;
  async function repeat(times) {
    for (let index = 0; index < times; index++) {
      if ((await call(operation)) !== made) throw new Error('A result was lost.');
    }
  }

  await repeat(calls / 5);
  made = 0;
  const start = meter.start();
  await repeat(calls);
  const cpu = meter.stop() - start;
  if (made !== calls) throw new Error(`${made} operations for ${calls} calls.`);
  return { cpu: (cpu * 1000) / calls };
}
