// Compiles programs in the style of each release against the built types, after `npm run build`.
// With `--releases`, compiles each folder against its own release instead, which is how to prove
// that a new program belongs there. That needs the repository's history.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';

const HERE = import.meta.dirname;
const ROOT = join(HERE, '../..');

/** Reports the errors of the programs in `folders`, with the package at `root` as `use-routine`. */
function compile(folders, root) {
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const paths = Object.entries(exports)
    .filter(([, target]) => target.import)
    .map(([entry, target]) => [join('use-routine', entry), [join(root, target.import.types)]]);
  const compilerOptions = {
    strict: true,
    jsx: 'react-jsx',
    skipLibCheck: true,
    types: [],
    paths: Object.fromEntries(paths),
  };
  const config = ts.parseJsonConfigFileContent({ compilerOptions, include: folders }, ts.sys, HERE);
  const program = ts.createProgram(config.fileNames, config.options);
  const errors = [...config.errors, ...ts.getPreEmitDiagnostics(program)];
  console.log(`${folders.join(', ')}: ${config.fileNames.length} files, ${errors.length} errors`);
  if (!errors.length) return;
  console.error(ts.formatDiagnostics(errors, ts.createCompilerHost(config.options)));
  process.exitCode = 1;
}

function compileAgainstRelease(commit) {
  const root = mkdtempSync(join(tmpdir(), 'use-routine-release-'));
  try {
    execFileSync('git', ['archive', '--output', join(root, 'source.tar'), commit], { cwd: ROOT });
    execFileSync('tar', ['-xf', 'source.tar'], { cwd: root });
    symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'));
    execFileSync('npx', ['tsc', '-p', 'tsconfig.build.json', '--noCheck'], { cwd: root });
    compile([commit], root);
  } finally {
    rmSync(root, { recursive: true });
  }
}

const releases = readdirSync(HERE).filter((name) => /^[\da-f]{7}$/.test(name));
if (process.argv.includes('--releases')) releases.forEach(compileAgainstRelease);
else compile([...releases, 'upgraded'], ROOT);
