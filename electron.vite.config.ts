import path from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';
import { viteStaticCopy } from 'vite-plugin-static-copy';
import { alias, glsl, hostPlugins } from './scripts/vite-plugins.mjs';

// Packages under "dependencies" stay outside the host's bundle; those under "devDependencies" are bundled.
export default defineConfig({
  main: {
    resolve: { alias },
    plugins: hostPlugins(),
    build: {
      // The command line runs under plain Node too, which may be older than Electron's.
      target: 'node20',
      rolldownOptions: {
        input: { desktop: 'main/desktop/index.ts', cli: 'main/cli/index.ts' },
        output: { format: 'cjs' },
        // Importing a file of core/ does nothing by itself, so schemas that a task never uses cost it no time.
        treeshake: { moduleSideEffects: (id) => !path.resolve(id).startsWith(alias['@core'] + path.sep) },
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
    // The page's own address is halftone://app, from which Vite cannot work out where to listen for changes.
    server: { port: 5173, strictPort: true, hmr: { host: 'localhost', clientPort: 5173 } },
    resolve: { alias },
    plugins: [
      react(),
      glsl(),
      // PDF.js fetches these by name, as a document needs them. Its script engine and its WebAssembly are never used.
      viteStaticCopy({
        silent: true,
        targets: Object.entries({
          cmaps: '*',
          standard_fonts: '*',
          wasm: '{*_nowasm_fallback.js,LICENSE*_{JBIG2,OPENJPEG}}',
        }).map(([name, files]) => ({
          src: `../node_modules/pdfjs-dist/${name}/${files}`,
          dest: `pdf/${name}`,
        })),
      }),
    ],
    build: {
      minify: true,
      chunkSizeWarningLimit: 2000,
      rolldownOptions: {
        input: { index: path.resolve('renderer/index.html'), layers: path.resolve('renderer/layers.html') },
      },
    },
  },
});
