// Runs one bundled case in a process of its own, and sends back its figures.
import { createRequire } from 'node:module';
import { installDom, installVirtualClock } from './environment.js';
import { createProfiler } from './profiler.js';

const { file, host, params, seed, profile } = JSON.parse(process.argv[2]);
const profiler = profile && createProfiler(profile);

function cpuTime() {
  const { user, system } = process.cpuUsage();
  return user + system;
}

// Libraries take the lack of a `window` to mean a server, where they do not poll.
if (host === 'bare') globalThis.window = {};
else if (host !== 'node') await installDom();

/** @type {import('./measure.js').Meter} */
const meter = {
  start() {
    profiler?.start();
    return cpuTime();
  },
  stop() {
    const time = cpuTime();
    profiler?.stop();
    return time;
  },
  heap() {
    // What weak references hold goes only in a later pass.
    for (let pass = 0; pass < 3; pass++) globalThis.gc();
    return process.memoryUsage().heapUsed;
  },
  advance: ['virtual', 'bare'].includes(host) ? installVirtualClock(seed) : undefined,
};

const { run, subject } = createRequire(import.meta.url)(file);
process.send(await run(subject, meter, params), () => process.exit());
