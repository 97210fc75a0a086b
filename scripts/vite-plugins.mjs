import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

// Not this file's own folder: electron-vite bundles it into the configuration. Every tool runs in the project's root.
export const root = process.cwd();

export const alias = Object.fromEntries(
  ['core', 'main', 'renderer', 'shaders', 'resources'].map((folder) => [`@${folder}`, path.join(root, folder)]),
);

/**
 * Imports a .glsl file as a string, with each `#include "relative.glsl"` put in once.
 * @returns {import('vite').Plugin}
 */
export function glsl() {
  return {
    name: 'glsl',
    enforce: 'pre',
    load(id) {
      if (!id.endsWith('.glsl')) return null;
      const seen = new Set();
      /** @type {(file: string) => string} */
      const expand = (file) => {
        if (seen.has(file)) return '';
        seen.add(file);
        this.addWatchFile(file);
        return fs
          .readFileSync(file, 'utf8')
          .replace(/^#include "(.+)"/gm, (_, name) => expand(path.resolve(path.dirname(file), name)));
      };
      return { code: `export default ${JSON.stringify(expand(id))};`, moduleType: 'js' };
    },
  };
}

/**
 * An AssemblyScript file's text and that of everything it imports.
 * @param {string} file
 * @param {Map<string, string>} found
 */
function sourcesOf(file, found = new Map()) {
  if (found.has(file)) return found;
  const text = fs.readFileSync(file, 'utf8');
  found.set(file, text);
  for (const [, name] of text.matchAll(/from '(\..+)'/g))
    sourcesOf(path.resolve(path.dirname(file), `${name}.ts`), found);
  return found;
}

// Kernels work in place on a volume's shared memory, so they get no heap and import that memory.
const COMPILER_FLAGS =
  '-O3 --noAssert --runtime stub --enable simd,threads --importMemory --sharedMemory --noExportMemory --initialMemory 1 --maximumMemory 65536 --use abort=';

/**
 * Imports `kernel.ts?kernel` as the bytes of the WebAssembly that it compiles to.
 * @returns {import('vite').Plugin}
 */
function assemblyScript() {
  return {
    name: 'assemblyscript',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith('?kernel')) return null;
      const file = id.slice(0, -'?kernel'.length);
      const sources = sourcesOf(file);
      for (const source of sources.keys()) this.addWatchFile(source);
      const hash = createHash('sha1')
        .update(COMPILER_FLAGS + [...sources.values()].join())
        .digest('hex');
      const cached = path.join(root, 'node_modules/.cache/kernels', `${hash}.wasm`);
      if (!fs.existsSync(cached)) {
        const { default: compiler } = await import('assemblyscript/asc');
        const partial = `${cached}.${process.pid}.${Math.random()}.wasm`;
        const { error, stderr } = await compiler.main([file, '--outFile', partial, ...COMPILER_FLAGS.split(' ')]);
        if (error) throw new Error(`${file}: ${error.message}\n${stderr}`);
        fs.renameSync(partial, cached);
      }
      return {
        code: `export default Buffer.from('${fs.readFileSync(cached, 'base64')}', 'base64');`,
        moduleType: 'js',
      };
    },
  };
}

/**
 * Offers dcmjs's dictionary as one string, with a line of `TAG VR KEYWORD` for each keyword.
 * @returns {import('vite').Plugin}
 */
function dicomDictionary() {
  const name = 'virtual:dicom-dictionary';
  return {
    name: 'dicom-dictionary',
    resolveId: (id) => (id === name ? `\0${name}` : null),
    load(id) {
      if (id !== `\0${name}`) return null;
      const { nameMap } = createRequire(path.join(root, 'package.json'))('dcmjs').data.DicomMetaDictionary;
      const lines = Object.entries(nameMap).map(
        ([keyword, { tag, vr }]) => `${tag.replace(/\W/g, '')} ${vr} ${keyword}`,
      );
      return `export default ${JSON.stringify(`\n${lines.join('\n')}\n`)};`;
    },
  };
}

/**
 * `virtual:reader-digest` is a hash of the code that reads headers, by which the library knows that what it has kept of
 * them is outdated.
 * @returns {import('vite').Plugin}
 */
function readerDigest() {
  const name = 'virtual:reader-digest';
  return {
    name: 'reader-digest',
    resolveId: (id) => (id === name ? `\0${name}` : null),
    load(id) {
      if (id !== `\0${name}`) return null;
      const hash = createHash('sha256');
      for (const folder of ['main/study', 'main/documents', 'core/study'].map((place) => path.join(root, place))) {
        const files = fs
          .readdirSync(folder, { recursive: true, encoding: 'utf8' })
          .filter((file) => file.endsWith('.ts'));
        for (const file of files.sort()) hash.update(fs.readFileSync(path.join(folder, file)));
      }
      return `export default '${hash.digest('hex').slice(0, 8)}';`;
    },
  };
}

/** What the host's code needs, wherever it is built. */
export const hostPlugins = () => [assemblyScript(), dicomDictionary(), readerDigest()];
