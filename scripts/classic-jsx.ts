import type { Plugin } from 'vite';

const IMPORT = "import { createElement as jsx, Fragment as JsxFragment } from 'react';";

/**
 * Compiles JSX to `createElement`. React 16 and 17 have no `exports`, so neither Node nor webpack
 * can resolve `react/jsx-runtime` from an ES module.
 */
export function classicJsx(): Plugin {
  return {
    name: 'classic-jsx',
    enforce: 'pre',
    config: () => ({
      oxc: { jsx: { runtime: 'classic', pragma: 'jsx', pragmaFrag: 'JsxFragment' } },
    }),
    // Vite's `jsxInject` would make core import React too. At the end, the import moves no line.
    transform: (code, id) => (id.endsWith('.tsx') ? { code: code + IMPORT, map: null } : null),
  };
}
