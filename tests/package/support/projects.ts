import { cpSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { run } from './commands.ts';

/** Copies an app out of the checkout, installs the package into it, and gives its folder. */
export async function createProject(app: string, from: 'tarball' | 'git URL' = 'tarball') {
  const scratch = process.env.PACKAGE_TEST_DIR!;
  const project = mkdtempSync(join(scratch, `${app}-`));
  cpSync(join(import.meta.dirname, '../apps', app), project, { recursive: true });
  const source =
    from === 'tarball'
      ? join(scratch, 'use-routine.tgz')
      : `git+${pathToFileURL(join(scratch, 'source')).href}`;
  await run(project, ['npm', 'install', source]);
  return project;
}

/** The text of each file under a folder, by its path from there. */
export function readTree(folder: string): Record<string, string> {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    files.map((file) => [relative(folder, file).replaceAll('\\', '/'), readFileSync(file, 'utf8')]),
  );
}
