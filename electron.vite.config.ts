import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';
import { alias, assemblyScript, glsl } from './scripts/vite-plugins.mjs';

// Packages under "dependencies" stay outside the host's bundle; those under "devDependencies" are bundled.
export default defineConfig({
  main: {
    resolve: { alias },
    plugins: [assemblyScript()],
    build: {
      // The command line runs under plain Node too, which may be older than Electron's.
      target: 'node20',
      rolldownOptions: {
        input: { desktop: 'main/desktop/index.ts', cli: 'main/cli/index.ts' },
        output: { format: 'cjs' },
        checks: { pluginTimings: false },
      },
    },
  },
  preload: {
    resolve: { alias },
    build: { rolldownOptions: { input: { index: 'preload/index.ts' }, output: { format: 'cjs' } } },
  },
  renderer: {
    root: 'renderer',
    resolve: { alias },
    plugins: [react(), glsl()],
    build: {
      minify: true,
      chunkSizeWarningLimit: 2000,
      rolldownOptions: { input: { index: 'renderer/index.html', layers: 'renderer/layers.html' } },
    },
  },
});
