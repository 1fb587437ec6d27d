// Compiles each `ts` and `tsx` example in the manual against the built package, as a user's
// project would. Each example must stand alone.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

// Inside the package, so that the examples can import it by name.
const FOLDER = '.doc-examples';
const pages = readdirSync('docs').filter((name) => name.endsWith('.md'));

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER);
let count = 0;
for (const page of ['README.md', ...pages.map((name) => join('docs', name))]) {
  const text = readFileSync(page, 'utf8');
  for (const { 1: extension, 2: code, index } of text.matchAll(/^```(tsx?)\n(.*?)^```/gms)) {
    // The padding makes an error's line number that of the page.
    const line = text.slice(0, index).split('\n').length;
    writeFileSync(
      join(FOLDER, `${basename(page)}.${++count}.${extension}`),
      '\n'.repeat(line) + code,
    );
  }
}

const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: 'ES2022',
  module: 'NodeNext',
  moduleDetection: 'force',
  jsx: 'react-jsx',
  types: ['node'],
};
writeFileSync(join(FOLDER, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
const { status } = spawnSync('npx', ['tsc', '-p', FOLDER], { stdio: 'inherit' });
rmSync(FOLDER, { recursive: true });
if (status === 0) console.log(`${count} examples compile`);
process.exitCode = status ?? 1;
