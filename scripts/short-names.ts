// An app's minifier cannot tell which members are internal, so the build shortens those itself.
// The names follow from the list alone, and so are the same in the ESM and CommonJS builds.
import { transform } from 'esbuild';
import { readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

export const INTERNAL_NAMES = readFileSync(new URL('short-names.txt', import.meta.url), 'utf8')
  .replace(/^#.*/, '')
  .trim()
  .split(/\s+/);

/** `A` to `Z`, then `A1` and so on. No real member begins with a capital. */
function shortName(index: number): string {
  return String.fromCharCode(65 + (index % 26)) + (Math.floor(index / 26) || '');
}

export function shortNames(): Plugin {
  const mangleProps = new RegExp(`^(${INTERNAL_NAMES.join('|')})$`);
  const mangleCache = Object.fromEntries(
    INTERNAL_NAMES.map((name, index) => [name, shortName(index)]),
  );
  return {
    name: 'short-names',
    enforce: 'post',
    transform: {
      filter: { id: { include: /\/src\/.*\.tsx?$/, exclude: /node_modules/ } },
      async handler(source, sourcefile) {
        const options = { mangleProps, mangleCache, sourcefile };
        const { code, map } = await transform(source, {
          ...options,
          loader: 'js',
          sourcemap: true,
        });
        return { code, map };
      },
    },
  };
}
