// Checks the manual: its examples compile against the built package as a user's project would,
// its links lead somewhere, and the Storybook lessons that it names exist.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { linksOf, readExamples, readPages, writeExamples } from './manual.js';

// Inside the package, so that the examples can import it by name.
const FOLDER = '.doc-examples';

const pages = readPages().map(({ path, text }) => ({
  path,
  prose: text.replaceAll(/^```.*?^```/gms, ''),
}));

/** The anchors that GitHub gives a page's headings. */
function anchorsOf({ prose }) {
  return [...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function brokenLinks(page) {
  return linksOf(page.path, page.prose).flatMap(({ target, anchor }) => {
    if (!existsSync(target)) return `${page.path}: there is no ${target}`;
    const linked = pages.find(({ path }) => path === target);
    const isLost = anchor && linked && !anchorsOf(linked).includes(anchor);
    return isLost ? `${page.path}: ${target} has no heading #${anchor}` : [];
  });
}

function unlistedPages() {
  const [readme, ...others] = pages;
  const listed = linksOf(readme.path, readme.prose).map(({ target }) => target);
  return others
    .filter(({ path }) => !listed.includes(path))
    .map(({ path }) => `README.md: no link leads to ${path}`);
}

function unknownLessons() {
  const stories = readdirSync('stories', { recursive: true })
    .filter((name) => name.endsWith('.stories.tsx'))
    .map((name) => readFileSync(join('stories', name), 'utf8'))
    .join('');
  return pages.flatMap(({ path, prose }) =>
    (prose.match(/^Storybook lessons?: .*/gm) ?? [])
      .flatMap((line) => [...line.matchAll(/_(.+?)_/g)])
      .filter(([, title]) => !stories.includes(`title: '${title}'`))
      .map(([, title]) => `${path}: Storybook has no lesson "${title}"`),
  );
}

function compileErrors() {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'ES2022',
    module: 'Preserve',
    moduleDetection: 'force',
    jsx: 'react-jsx',
    types: ['node'],
  };
  writeExamples(FOLDER);
  writeFileSync(join(FOLDER, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const { status } = spawnSync('npx', ['tsc', '-p', FOLDER], { stdio: 'inherit' });
  rmSync(FOLDER, { recursive: true });
  return status === 0 ? [] : ['Some examples do not compile'];
}

const faults = [
  ...pages.flatMap(brokenLinks),
  ...unlistedPages(),
  ...unknownLessons(),
  ...compileErrors(),
];
if (faults.length) {
  console.error(faults.join('\n'));
  process.exitCode = 1;
} else {
  console.log(
    `${readExamples().length} examples compile, and the links of ${pages.length} pages work`,
  );
}
