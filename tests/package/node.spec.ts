import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { linksOf } from '../../scripts/manual.js';
import { run } from './support/commands.ts';
import { createProject, readTree } from './support/projects.ts';
import { expect, test } from './support/test.ts';

const installed = (project: string) => readTree(join(project, 'node_modules/use-routine'));
const projects = { tarball: '', 'git URL': '' };

test.beforeAll(async () => {
  projects.tarball = await createProject('node');
  projects['git URL'] = await createProject('node', 'git URL');
});

for (const from of ['tarball', 'git URL'] as const) {
  test(`the ${from} is installed with one dependency and no React`, () => {
    const names = readdirSync(join(projects[from], 'node_modules'));
    expect(names.filter((name) => !name.startsWith('.'))).toEqual([
      'use-routine',
      'use-sync-external-store',
    ]);
  });

  for (const script of ['import.js', 'require.cjs']) {
    test(`${script} polls with the ${from}, and exits once the loop stops`, async ({ api }) => {
      // Far less than the five minutes that a stopped key is kept, or the attempt's 30 s timeout.
      const output = await run(projects[from], ['node', script], {
        env: { API_URL: api.url },
        timeout: 25_000,
      });
      expect(output).toBe('1\n2\n3\n');
      expect(api.userAgents).toHaveLength(3);
    });
  }
}

test('the git URL installs the same files as the tarball', () => {
  expect(installed(projects['git URL'])).toEqual(installed(projects.tarball));
});

test('the tarball holds the build, the manual and no tests', () => {
  const files = Object.keys(installed(projects.tarball));
  expect(files).toEqual(expect.arrayContaining(['LICENSE', 'dist/index.js', 'dist/index.cjs']));
  expect(
    files.filter((file) => !/^(dist\/|docs\/|LICENSE$|README\.md$|package\.json$)/.test(file)),
  ).toEqual([]);
  // `dist/testing` is an entry point. The folders of that name elsewhere hold helpers of our tests.
  expect(files.filter((file) => /\.test[.-]|(?<!^dist)\/testing\//.test(file))).toEqual([]);
});

test("the installed manual's links lead to installed files", () => {
  const files = installed(projects.tarball);
  const links = Object.entries(files)
    .filter(([file]) => file.endsWith('.md'))
    .flatMap(([file, text]) => linksOf(file, text))
    .map(({ target }) => target);
  expect(links).toContain('docs/tutorial.md');
  expect(links.filter((link) => !(link in files))).toEqual([]);
});

test("'use client' is on the hooks and the devtools, and not on core", () => {
  const marked = Object.entries(installed(projects.tarball))
    .filter(([, text]) => /^['"]use client['"]/.test(text))
    .map(([file]) => file);
  const modules = [
    'hooks/context',
    'hooks/use-routine',
    'hooks/use-routine-state',
    'hooks/use-suspense-routine',
    'devtools/index',
    'devtools/production',
    'testing/with-routines',
  ];
  expect(marked).toEqual(
    expect.arrayContaining(modules.flatMap((name) => [`dist/${name}.js`, `dist/${name}.cjs`])),
  );
  expect(marked.filter((file) => /^dist\/(core\/|index\.)/.test(file))).toEqual([]);
});
