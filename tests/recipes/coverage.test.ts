// @vitest-environment node
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readExamples } from '../../scripts/manual.js';

test('each example of the guides is imported by a test', () => {
  const tests = readdirSync(import.meta.dirname)
    .filter((name) => name.endsWith('.test.tsx'))
    .map((name) => readFileSync(join(import.meta.dirname, name), 'utf8'))
    .join('');
  const examples = readExamples().filter(({ page }: any) => page.includes('guides'));
  expect(examples).not.toEqual([]);
  expect(examples.filter(({ name }: any) => !tests.includes(`/.doc-examples/${name}'`))).toEqual(
    [],
  );
});
