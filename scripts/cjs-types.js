// TypeScript reads a `.d.ts` in this package as ESM, so `require` needs a `.d.cts` of each.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

for (const file of readdirSync('dist', { recursive: true })) {
  if (!file.endsWith('.d.ts')) continue;
  const path = join('dist', file);
  const types = readFileSync(path, 'utf8').replace(/(['"]\.\.?\/[^'"]+)\.js(['"])/g, '$1.cjs$2');
  writeFileSync(path.replace(/\.d\.ts$/, '.d.cts'), types);
}
