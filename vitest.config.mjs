import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { alias, glsl, hostPlugins } from './scripts/vite-plugins.mjs';
import { DRIVERS, isInstalled, testLaunchOptions } from './test/support/chromium.mjs';

/** Unit tests run tasks in their own thread, so the worker's path is never used. */
const modulePath = {
  name: 'module-path',
  enforce: 'pre',
  load: (id) => (id.endsWith('?modulePath') ? 'export default undefined;' : null),
};

const patience = { testTimeout: 120_000, hookTimeout: 120_000 };

/** The tests in test/gpu run inside Chromium, once for each WebGL driver. */
const gpuProject = (driver, order) => ({
  cacheDir: `out/cache/vitest-${driver}`,
  resolve: { alias },
  plugins: [glsl()],
  optimizeDeps: { entries: ['test/gpu/**/*.test.ts'] },
  test: {
    ...patience,
    name: `gpu-${driver}`,
    include: ['test/gpu/**/*.test.ts'],
    sequence: { groupOrder: order + 1 },
    fileParallelism: false,
    browser: {
      enabled: true,
      headless: true,
      screenshotFailures: false,
      provider: playwright({ launchOptions: testLaunchOptions(driver) }),
      instances: [{ browser: 'chromium', name: driver }],
    },
  },
});

const skippedProject = (driver, order) => ({
  test: {
    name: `gpu-${driver}`,
    include: ['test/support/missing-driver.ts'],
    provide: { driver },
    sequence: { groupOrder: order + 1 },
  },
});

export default defineConfig({
  test: {
    projects: [
      {
        cacheDir: 'out/cache/vitest',
        resolve: { alias },
        plugins: [...hostPlugins(), modulePath],
        test: { ...patience, name: 'unit', include: ['test/unit/**/*.test.ts'], maxWorkers: 2 },
      },
      ...DRIVERS.map((driver, order) => (isInstalled(driver) ? gpuProject : skippedProject)(driver, order)),
    ],
  },
});
