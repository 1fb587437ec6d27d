import { existsSync, readFileSync } from 'node:fs';
import os from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { BENCH } from './harness/bundle.js';
import { NAMES, section } from './harness/report.js';
import { breaker } from './suites/breaker.js';
import { growth } from './suites/growth.js';
import { leak } from './suites/leak.js';
import { mount } from './suites/mount.js';
import { payload } from './suites/payload.js';
import { chromium, latency, paint, poll, scale } from './suites/poll.js';
import { size } from './suites/size.js';
import { traffic } from './suites/traffic.js';
import { weather } from './suites/weather.js';
import { chromiumVersion } from './harness/chromium.js';

const SUITES = {
  poll,
  latency,
  chromium,
  paint,
  scale,
  payload,
  mount,
  breaker,
  growth,
  size,
  leak,
  traffic,
  weather,
};

function fail(problem) {
  console.error(`${problem}

node bench/run.js [suite…] [--rounds N] [--only library,library] [--match pattern] [--profile] [--dist folder]
Suites: ${Object.keys(SUITES).join(', ')}
Libraries: ${Object.keys(NAMES).join(', ')}`);
  process.exit(2);
}

function readArguments() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      rounds: { type: 'string', default: '5' },
      only: { type: 'string' },
      match: { type: 'string' },
      profile: { type: 'boolean', default: false },
      dist: { type: 'string', default: join(BENCH, '../dist') },
    },
  });
  const rounds = Number(values.rounds);
  const only = values.only?.split(',');
  const match = values.match === undefined ? undefined : new RegExp(values.match, 'i');
  const dist = resolve(values.dist);
  for (const name of positionals) if (!Object.hasOwn(SUITES, name)) fail(`No suite "${name}".`);
  for (const name of only ?? []) if (!Object.hasOwn(NAMES, name)) fail(`No library "${name}".`);
  if (!Number.isInteger(rounds) || rounds < 1) fail('--rounds takes a whole number from 1.');
  if (!existsSync(join(dist, 'index.js'))) fail(`No build in ${dist}: run \`npm run build\`.`);
  return {
    suites: positionals.length ? positionals : Object.keys(SUITES),
    options: { rounds, only, match, dist, profile: values.profile || undefined },
  };
}

function versionOf(name) {
  const manifest = readFileSync(join(BENCH, 'node_modules', name, 'package.json'), 'utf8');
  return `${name} ${JSON.parse(manifest).version}`;
}

async function describeRun(suites, { rounds, profile }) {
  const runtimes = [
    `Node ${process.versions.node}`,
    ...['react', 'jsdom', 'esbuild'].map(versionOf),
  ];
  if (['chromium', 'paint', 'payload'].some((name) => suites.includes(name))) {
    runtimes.push(`Chromium ${await chromiumVersion()}`);
  }
  const peers = [
    '@tanstack/react-query',
    'swr',
    '@reduxjs/toolkit',
    'ahooks',
    'cockatiel',
    'opossum',
  ];
  return `# Benchmarks

- Hardware: ${os.cpus()[0].model}, ${os.availableParallelism()} cores, ${Math.round(os.totalmem() / 2 ** 30)} GiB, ${os.type()} ${os.arch()}; load ${os.loadavg()[0].toFixed(2)} at the start
- Run on: ${runtimes.join(', ')}
- Peers: ${peers.map(versionOf).join(', ')}
- Rounds: ${rounds}. Figures are medians, with the range in brackets.${profile ? ' The profiler was on, and slows them.' : ''}
`;
}

let args;
try {
  args = readArguments();
} catch (error) {
  fail(error.message);
}

console.log(await describeRun(args.suites, args.options));
const rows = [];
for (const name of args.suites) {
  console.error(name);
  const { text, verdicts } = await SUITES[name](args.options);
  console.log(text);
  for (const [measure, target, result, isMet] of verdicts) {
    rows.push([measure, target, result, isMet ? 'met' : '**missed**']);
  }
}
if (rows.length) {
  const note = 'Ratios are within this run, against the peers that ran.';
  console.log(section('Targets', note, [['Measure', 'Target', 'Result', 'Verdict'], ...rows]));
}
