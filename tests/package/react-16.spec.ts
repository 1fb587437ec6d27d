import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { run } from './support/commands.ts';
import { createProject } from './support/projects.ts';
import { expect, PANEL_TEXT, test } from './support/test.ts';

// React 16 and 17 have no `exports`, so Node and webpack resolve no path in them without its extension.

let project: string;

test.beforeAll(async () => {
  project = await createProject('react-16');
});

async function build(mode: string) {
  expect(await run(project, ['node', 'build.js', mode])).toBe('webpack compiled successfully');
}

const pageFor = (api: string) => `${pathToFileURL(join(project, 'index.html')).href}?api=${api}`;

test('Node loads each entry point in both formats, and renders without a warning', async () => {
  const output = await run(project, ['node', 'server.js'], { withStderr: true, timeout: 25_000 });
  expect(output).toBe('<output>waiting</output>\n');
});

test("webpack's development build polls, and opens the panel", async ({ page, api, problems }) => {
  await build('development');
  await page.goto(pageFor(api.url));
  await expect(page.locator('#root > output')).toHaveText('3');
  await page.getByRole('button', { name: /^Open routine devtools/ }).click();
  await page.getByRole('grid').getByTitle('count', { exact: true }).click();
  await expect(page.getByRole('group', { name: /^Details of/ })).toBeVisible();
  expect(api.userAgents).toHaveLength(3);
  expect(problems).toEqual([]);
});

test("webpack's production build polls, and has no panel", async ({ page, api, problems }) => {
  await build('production');
  await page.goto(pageFor(api.url));
  await expect(page.getByRole('status')).toHaveText('3');
  expect(problems).toEqual([]);
  expect(readFileSync(join(project, 'dist/main.js'), 'utf8').includes(PANEL_TEXT)).toBe(false);
});
