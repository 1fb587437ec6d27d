// Reads the manual, for the check of its pages and for the tests that run its examples.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Each page, with its path from the repository's root. */
export function readPages() {
  const docs = readdirSync(join(ROOT, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name));
  return ['README.md', ...docs].map((path) => ({
    path,
    text: readFileSync(join(ROOT, path), 'utf8'),
  }));
}

/** Where a page's links lead, but for those to the web. One with only an anchor leads to the page. */
export function linksOf(path, text) {
  return [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, file, anchor]) => ({
    target: file ? join(dirname(path), file) : path,
    anchor,
  }));
}

/** Each `ts` and `tsx` example. One whose first line is a comment with a file name has that `name`. */
export function readExamples() {
  return readPages().flatMap(({ path, text }) =>
    [...text.matchAll(/^```(tsx?)\n(.*?)^```/gms)].map(({ 1: extension, 2: code, index }) => ({
      page: path,
      line: text.slice(0, index).split('\n').length,
      name: /^\/\/ ([\w.-]+\.tsx?)\n/.exec(code)?.[1],
      extension,
      code,
    })),
  );
}

/** Fills a folder with a file for each example, so that one can import another by its name. */
export function writeExamples(folder, examples = readExamples()) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const { page, line, name, extension, code } of examples) {
    const file = name ?? `${page.replaceAll(/[\\/]/g, '-')}.${line}.${extension}`;
    // The padding makes an error's line number that of the page. `wx` refuses a name used twice.
    writeFileSync(join(folder, file), '\n'.repeat(line) + code, { flag: 'wx' });
  }
}
