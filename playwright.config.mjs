import { defineConfig } from '@playwright/test';
import { testLaunchOptions } from './test/support/chromium.mjs';

export default defineConfig({
  projects: [
    { name: 'app', testDir: 'test/e2e' },
    // These install packages, so they need the registry. `npm run test:install` runs them.
    { name: 'install', testDir: 'test/install', timeout: 600_000 },
  ],
  // Playwright empties this folder, and tests leave pictures beside it.
  outputDir: 'test-results/playwright',
  // A software WebGL driver takes every core while it draws, so more would only wait.
  workers: 2,
  // Otherwise one worker is left alone with the last long file.
  fullyParallel: true,
  timeout: 180_000,
  expect: { timeout: 45_000 },
  forbidOnly: true,
  reporter: 'list',
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 45_000,
    screenshot: 'only-on-failure',
    launchOptions: testLaunchOptions(process.env.HALFTONE_DRIVER),
  },
});
