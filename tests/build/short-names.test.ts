import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { INTERNAL_NAMES } from '../../scripts/short-names.ts';
import { RELEASE } from '../../src/core/support/release.js';

const filesIn = (folder: string, pattern: RegExp) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => pattern.test(file) && !/\.test|node_modules|\/testing\//.test(file))
    .map((file) => `${folder}/${file}`);

function namesIn(files: string[], pattern: RegExp) {
  const code = files.map((file) => readFileSync(file, 'utf8')).join('\n');
  const matches = code.replace(/\/\*[^]*?\*\/|\/\/ .*/g, '').matchAll(pattern);
  return new Set(Array.from(matches, ([, name]) => name));
}

const MEMBER = /(\w+)\??[:(<]/g;
const source = filesIn('src', /\.tsx?$/);

test.each([
  ['the public API', filesIn('tests/package/api', /\.api\.md$/), MEMBER],
  ['a message between tabs', ['src/core/tabs/messages.ts'], MEMBER],
  [
    'the platform',
    filesIn('node_modules/typescript/lib', /^lib\.(dom|es).*\.d\.ts$/),
    /^ +(?:readonly )?(\w+)\??[:(<]/gm,
  ],
  ['TanStack Query', filesIn('node_modules/@tanstack/query-core/src', /\.ts$/), /\.(\w+)/g],
  ['a string in the source', source, /'(\w+)'/g],
])('the build shortens no name that belongs to %s', (_, files, pattern) => {
  const taken = namesIn(files, pattern);
  expect(taken.size).toBeGreaterThan(10);
  expect(INTERNAL_NAMES.filter((name) => taken.has(name))).toEqual([]);
});

test('each name that the build shortens is in use', () => {
  const used = namesIn(source, /(\w+)/g);
  expect(INTERNAL_NAMES.filter((name) => !used.has(name))).toEqual([]);
});

test('the release that copies of the package compare is its version', () => {
  expect(RELEASE).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version);
});
