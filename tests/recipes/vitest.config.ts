import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { writeExamples } from '../../scripts/manual.js';
import { sourceAliases } from '../../source-aliases.ts';

// The tests import the manual's own text from here. Its examples that are tests run as they are.
writeExamples(fileURLToPath(new URL('.doc-examples', import.meta.url)));

export default defineConfig({
  root: import.meta.dirname,
  resolve: { alias: sourceAliases },
  test: {
    environment: 'jsdom',
    include: ['*.test.{ts,tsx}', '.doc-examples/*.test.tsx'],
    maxWorkers: '100%',
    // Minutes of fake time take real seconds on a busy machine.
    testTimeout: 60_000,
  },
});
