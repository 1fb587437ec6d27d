import { mkdirSync, writeFileSync } from 'node:fs';
import { Session } from 'node:inspector';
import { dirname } from 'node:path';

/** Prints the functions with the most samples of their own. */
function summarize({ nodes }) {
  const hits = new Map();
  let total = 0;
  for (const { callFrame, hitCount } of nodes) {
    if (callFrame.functionName === '(idle)') continue;
    const name = `${callFrame.functionName || '(anonymous)'} ${callFrame.url.split('/').at(-1)}:${callFrame.lineNumber + 1}`;
    hits.set(name, (hits.get(name) ?? 0) + hitCount);
    total += hitCount;
  }
  for (const [name, count] of [...hits].sort((a, b) => b[1] - a[1]).slice(0, 25)) {
    console.error(`${((count * 100) / total).toFixed(1).padStart(6)}%  ${name}`);
  }
}

/** Profiles each measured window, and no set-up or warm-up, into `<prefix>-<n>.cpuprofile`. */
export function createProfiler(prefix) {
  const session = new Session();
  let windows = 0;
  session.connect();
  session.post('Profiler.enable');
  session.post('Profiler.setSamplingInterval', { interval: 200 });
  return {
    start: () => session.post('Profiler.start'),
    stop: () =>
      session.post('Profiler.stop', (error, result) => {
        if (error) throw error;
        const file = `${prefix}-${++windows}.cpuprofile`;
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(file, JSON.stringify(result.profile));
        console.error(`\n${file}`);
        summarize(result.profile);
      }),
  };
}
