import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Keeps the browser off the network, apart from the pages under test. */
export const CHROMIUM_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-first-run',
  '--disable-quic',
];

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

const HOW_TO_GET_ONE = `The browser tests need Chromium or Chrome. Either:
  - install it (Debian: \`sudo apt-get install chromium\`), so that it is on PATH as one of
    ${NAMES.join(', ')}; or
  - set CHROMIUM_PATH to its executable, on macOS for example
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome".
\`npm test\` needs no browser.`;

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The browser in `CHROMIUM_PATH`, or else the first on `PATH`. */
export function findChromium(): string {
  const { CHROMIUM_PATH, PATH = '' } = process.env;
  const candidates = CHROMIUM_PATH
    ? [CHROMIUM_PATH]
    : NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = candidates.find(isExecutable);
  if (found) return found;

  const problem = CHROMIUM_PATH
    ? `CHROMIUM_PATH is "${CHROMIUM_PATH}", which is not an executable file.`
    : 'Found no Chromium on PATH.';
  throw new Error(`${problem}\n${HOW_TO_GET_ONE}`);
}
