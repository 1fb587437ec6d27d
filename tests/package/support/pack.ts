import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from './commands.ts';

const CHECKOUT = join(import.meta.dirname, '../../..');

/** Makes a repository and a tarball from a copy of the work tree, so the checkout is not touched. */
export default async function pack() {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'use-routine-package-')));
  const cleanUp = () => rmSync(scratch, { recursive: true, force: true });
  const source = join(scratch, 'source');
  process.env.PACKAGE_TEST_DIR = scratch;

  try {
    const files = await run(CHECKOUT, ['git', 'ls-files', '-z', '-co', '--exclude-standard']);
    for (const file of files.split('\0')) {
      if (file && existsSync(join(CHECKOUT, file)))
        cpSync(join(CHECKOUT, file), join(source, file));
    }
    const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
    await run(source, ['git', 'init']);
    await run(source, ['git', 'add', '.']);
    await run(source, ['git', ...identity, 'commit', '--quiet', '--no-gpg-sign', '-m', 'Snapshot']);

    symlinkSync(join(CHECKOUT, 'node_modules'), join(source, 'node_modules'), 'junction');
    await run(source, ['npm', 'pack']);
    const tarball = readdirSync(source).find((name) => name.endsWith('.tgz'))!;
    renameSync(join(source, tarball), join(scratch, 'use-routine.tgz'));
  } catch (error) {
    cleanUp();
    throw error;
  }
  return cleanUp;
}
