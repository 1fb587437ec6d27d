import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { run, serve, type Server } from './support/commands.ts';
import { createProject, readTree } from './support/projects.ts';
import { expect, PANEL, PANEL_TEXT, test } from './support/test.ts';

const NEXT = 'node_modules/next/dist/bin/next';

let project: string;

async function build(): Promise<Server> {
  await run(project, ['node', NEXT, 'build']);
  return serve(project, [NEXT, 'start', '--hostname', '127.0.0.1', '--port', '0']);
}

const isInBundle = (text: string) =>
  Object.values(readTree(join(project, '.next/static'))).some((file) => file.includes(text));

test.describe('an app that imports use-routine/devtools', () => {
  let server: Server;

  test.beforeAll(async () => {
    project = await createProject('next');
    rmSync(join(project, 'app/panel'), { recursive: true });
    server = await build();
  });
  test.afterAll(() => server?.stop());

  test('the server runs core, renders the initial data and makes no request', async ({
    request,
    api,
  }) => {
    for (let visit = 0; visit < 2; visit++) {
      const html = await (await request.get(`${server.url}/?api=${api.url}`)).text();
      expect(html).toContain('<h1>Core ran on the server</h1>');
      expect(html).toContain('<output>0, stopped</output>');
    }
    expect(api.userAgents).toEqual([]);
  });

  test('the page hydrates with no warning, and only the browser polls', async ({
    page,
    api,
    problems,
  }) => {
    await page.goto(`${server.url}/?api=${api.url}`);
    await expect(page.getByRole('status')).toHaveText('3, done');
    expect(api.userAgents).toEqual(Array(3).fill(expect.stringContaining('Chrome')));
    expect(problems).toEqual([]);
  });

  test('a page that hydrates wrongly is noticed', async ({ page, problems }) => {
    await page.goto(`${server.url}/mismatch`);
    await expect.poll(() => problems.join()).toContain('React error #418');
  });

  test('the production bundle has no panel', () => {
    expect(isInBundle('use-routine.group')).toBe(true);
    expect(isInBundle(PANEL_TEXT)).toBe(false);
  });
});

test('use-routine/devtools/production ships the panel, and it hydrates', async ({
  page,
  problems,
}) => {
  project = await createProject('next');
  const server = await build();
  try {
    expect(isInBundle(PANEL_TEXT)).toBe(true);
    await page.goto(`${server.url}/panel`, { waitUntil: 'networkidle' });
    await expect(page.locator(PANEL).first()).toBeAttached();
    expect(problems).toEqual([]);
  } finally {
    await server.stop();
  }
});
