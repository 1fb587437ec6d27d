import { run } from './support/commands.ts';
import { createProject } from './support/projects.ts';
import { expect, test } from './support/test.ts';

let project: string;

test.beforeAll(async () => {
  project = await createProject('node');
});

for (const [ending, outcome] of Object.entries({
  result: '{"count":3}',
  'result with a key': '{"count":3}',
  giveUpAfter: 'TimeoutError',
  signal: 'AbortError',
  dispose: 'AbortError',
})) {
  test(`pollUntil keeps the process alive until its ${ending}, and no longer`, async ({ api }) => {
    const output = await run(project, ['node', 'await-job.js', ending], {
      env: { API_URL: api.url },
      timeout: 25_000,
    });
    expect(output).toBe(`${outcome}\n`);
  });
}
