import { defineConfig } from 'vite';
import { classicJsx } from './scripts/classic-jsx.ts';
import { shortNames } from './scripts/short-names.ts';
import { entryPoints } from './source-aliases.ts';

export default defineConfig({
  logLevel: 'warn',
  plugins: [classicJsx(), shortNames()],
  build: {
    target: 'es2022',
    minify: false,
    sourcemap: true,
    lib: {
      entry: Object.values(entryPoints),
      formats: ['es', 'cjs'],
      fileName: (format, name) => `${name}.${format === 'es' ? 'js' : 'cjs'}`,
    },
    rolldownOptions: {
      external: /^(react|react-dom|use-sync-external-store)(\/|$)/,
      // Inlining leaves bare imports behind, which apps' bundlers warn of.
      optimization: { inlineConst: false },
      // A file for each module keeps its 'use client', and lets bundlers drop unused ones whole.
      checks: { moduleLevelDirective: false, bundlerTimings: false },
      output: { preserveModules: true, preserveModulesRoot: 'src' },
    },
  },
});
