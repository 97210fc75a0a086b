// Bundles the runner in test/bench as the host is bundled, and runs it on the built workers.
import fs from 'node:fs';
import path from 'node:path';
import { prepare, root, run } from './prepare.mjs';

prepare();
// These need what `prepare` installs.
const { build } = await import('vite');
const { alias, hostPlugins } = await import('./vite-plugins.mjs');

const built = path.join(root, 'out/main');
const worker = fs.readdirSync(built, { recursive: true }).find((file) => /^worker-.*\.js$/.test(path.basename(file)));
const builtWorker = {
  name: 'built-worker',
  enforce: 'pre',
  load: (id) => (id.endsWith('?modulePath') ? `export default ${JSON.stringify(path.join(built, worker))};` : null),
};
const { dependencies } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));

await build({
  configFile: false,
  logLevel: 'error',
  resolve: { alias },
  plugins: [...hostPlugins(), builtWorker],
  ssr: { noExternal: true, external: [...Object.keys(dependencies), 'vite', 'assemblyscript', '@playwright/test'] },
  build: {
    ssr: 'test/bench/run.ts',
    outDir: 'out/bench/host',
    target: 'node20',
    rolldownOptions: { output: { format: 'cjs', entryFileNames: 'run.js' } },
  },
});
run(process.execPath, [path.join(root, 'out/bench/host/run.js'), ...process.argv.slice(2)]);
