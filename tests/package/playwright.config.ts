import { defineConfig } from '@playwright/test';
import browserTests from '../../playwright.config.ts';

export default defineConfig({
  ...browserTests,
  testDir: '.',
  testIgnore: ['apps/**', 'api/**'],
  outputDir: 'test-results',
  globalSetup: './support/pack.ts',
  // Installs and builds are slow on a cold cache.
  timeout: 600_000,
});
