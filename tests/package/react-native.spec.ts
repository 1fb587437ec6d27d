import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './support/commands.ts';
import { expectQuietPass } from './support/jest.ts';
import { examplesWith } from './support/manual.ts';
import { createProject } from './support/projects.ts';
import { expect, test } from './support/test.ts';

const BIN = `${process.platform === 'darwin' ? 'osx' : 'linux64'}-bin`;
const COMPILER = `node_modules/hermes-compiler/hermesc/${BIN}/hermesc`;
const ENGINE = `node_modules/hermes-engine-cli/${BIN}/hermes`;

let project: string;

test.beforeAll(async () => {
  project = await createProject('react-native');
  writeFileSync(join(project, 'follow-device.js'), examplesWith('AppState.addEventListener')[0]!);
});

function bundle(entry: string, out: string) {
  const options = ['--platform', 'android', '--minify', 'false', '--out', out];
  return run(project, ['node', 'node_modules/metro/src/cli.js', 'build', entry, ...options], {
    withStderr: true,
  });
}

test('Metro bundles an app that has no react-dom, and Hermes compiles it', async () => {
  expect(existsSync(join(project, 'node_modules/react-dom'))).toBe(false);
  const output = await bundle('index.js', 'bundle.js');
  // Metro only warns when a package's `exports` fail it, and then looks for a file.
  expect(output).not.toContain('use-routine');
  expect(readFileSync(join(project, 'bundle.js'), 'utf8').includes('use-routine.group')).toBe(true);

  await run(project, [
    join(project, COMPILER),
    '-w',
    '-emit-binary',
    '-out',
    'app.hbc',
    'bundle.js',
  ]);
});

test('core polls, backs off and reads Retry-After on Hermes', async () => {
  await bundle('on-hermes/index.js', 'on-hermes.js');
  const output = await run(project, [join(project, ENGINE), '-w', 'on-hermes.js'], {
    env: { TZ: 'Asia/Tokyo' },
    timeout: 60_000,
  });
  expect(JSON.parse(output)).toEqual({
    isHermes: true,
    job: { count: 3, keptIdentity: true },
    outage: { requests: 3, circuit: 'open', afterRetry: 'success' },
    timeout: { isTimeoutError: true, aborted: true },
    rollback: [['a', 'b'], ['a']],
    retryAfter: { seconds: 120, date: 120, rfc850: 120, asctime: 120 },
  });
});

test("under the Jest preset, the manual's recipe pauses and resumes", async () => {
  await expectQuietPass(project, 'count.test.js');
});
