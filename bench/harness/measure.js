import { fork } from 'node:child_process';
import { join } from 'node:path';
import { BENCH, bundle } from './bundle.js';
import { runInChromium } from './chromium.js';
import { median } from './median.js';

/**
 * What a case measures with.
 * @typedef {object} Meter
 * @property {() => number | Promise<number>} start Opens a window; gives the CPU time so far, in µs.
 * @property {() => number | Promise<number>} stop Closes it, and gives the same.
 * @property {() => number} heap Bytes in use after a full collection. Not in Chromium.
 * @property {(ms: number) => Promise<unknown>} advance Moves the virtual clock, where there is one.
 *
 * One case, run for one library.
 * @typedef {object} Job
 * @property {string} library A file in `folder`.
 * @property {string} name A file in `cases`.
 * @property {'node' | 'jsdom' | 'virtual' | 'bare' | 'chromium'} host `virtual` is jsdom on a
 *   virtual clock, and `bare` is that clock with no DOM.
 * @property {object} params
 * @property {string} [variant] Tells apart the jobs of one library.
 * @property {string} [folder] Default: `libraries`.
 *
 * @typedef {Job & { median: Figures, min: Figures, max: Figures, samples: Figures[] }} Result
 * @typedef {Record<string, number>} Figures
 *
 * @typedef {object} Options
 * @property {number} rounds
 * @property {string} dist
 * @property {boolean} profile
 * @property {string[]} [only]
 * @property {RegExp} [match] Picks scenarios of `weather` by title.
 */

const TIME_LIMIT = 10 * 60_000;

const labelOf = ({ name, library, variant }) =>
  [name, library, variant].filter(Boolean).join('-').replace(/\W+/g, '-');

/** @param {Job} job */
async function bundleJob({ name, library, host, folder = 'libraries' }, dist) {
  const isPage = host === 'chromium';
  const outfile = join(BENCH, 'dist', `${name}-${library}.${isPage ? 'js' : 'cjs'}`);
  await bundle(
    `export { run } from './cases/${name}.js'; export * as subject from './${folder}/${library}.js';`,
    dist,
    {
      outfile,
      platform: host === 'node' ? 'node' : 'browser',
      ...(isPage ? { format: 'iife', globalName: 'benchCase' } : { format: 'cjs' }),
    },
  );
  return outfile;
}

/** @returns {Promise<Figures>} */
function runInNode(task, label) {
  return new Promise((resolve, reject) => {
    let figures;
    fork(join(import.meta.dirname, 'child.js'), [JSON.stringify(task)], {
      // V8 drops the bytecode of idle functions over time, which would hide growth of the heap.
      execArgv: ['--expose-gc', '--no-flush-bytecode'],
      // JSON would turn `Infinity` into `null`.
      serialization: 'advanced',
      timeout: TIME_LIMIT,
    })
      .on('message', (message) => (figures = message))
      .on('error', reject)
      .on('close', (code, signal) =>
        figures ? resolve(figures) : reject(new Error(`${label} ended with ${signal ?? code}.`)),
      );
  });
}

/** @param {Figures[]} samples */
function summarize(samples) {
  const summary = { median: {}, min: {}, max: {}, samples };
  for (const figure of Object.keys(samples[0])) {
    const values = samples.map((sample) => sample[figure]);
    summary.median[figure] = median(values);
    summary.min[figure] = Math.min(...values);
    summary.max[figure] = Math.max(...values);
  }
  return summary;
}

/**
 * Runs each job once a round, one at a time, each in a new process. Each round starts with a
 * different job, so that a drift in the machine's speed falls on all alike.
 * @param {Job[]} allJobs
 * @param {Options} options
 * @returns {Promise<Result[]>}
 */
export async function measure(allJobs, { rounds, dist, profile, only }) {
  const jobs = allJobs.filter(({ library }) => !only || only.includes(library));
  const files = [];
  for (const job of jobs) files.push(await bundleJob(job, dist));
  const samples = jobs.map(() => []);

  for (let round = 0; round < rounds; round++) {
    console.error(`  round ${round + 1} of ${rounds}`);
    for (let turn = 0; turn < jobs.length; turn++) {
      const index = (turn + round) % jobs.length;
      const { host, params } = jobs[index];
      const label = labelOf(jobs[index]);
      const task = { file: files[index], host, params, seed: round };
      if (profile) task.profile = join(BENCH, 'profiles', label);
      samples[index].push(
        await (host === 'chromium' ? runInChromium(task, TIME_LIMIT) : runInNode(task, label)),
      );
    }
  }
  return jobs.map((job, index) => ({ ...job, ...summarize(samples[index]) }));
}
