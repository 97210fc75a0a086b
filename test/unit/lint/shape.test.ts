import fs from 'node:fs';
import path from 'node:path';
import { ESLint } from 'eslint';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../support/serve.mjs';

/** Lints a project of these files with the real configuration, and gives what its own rules say. */
async function lint(files) {
  const cwd = temporaryFolder();
  onTestFinished(() => fs.rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries({ 'package.json': '{}', ...files })) {
    fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    fs.writeFileSync(path.join(cwd, name), text);
  }
  const eslint = new ESLint({
    cwd,
    overrideConfigFile: path.resolve('eslint.config.mjs'),
    overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
    ruleFilter: ({ ruleId }) => ruleId.startsWith('halftone/'),
  });
  return (await eslint.lintFiles('.')).flatMap(({ messages }) => messages.map(({ message }) => message));
}

const FEATURE = 'renderer/features/read/tool.ts';

test.each([
  [FEATURE, "import '@renderer/features/print/store';", 'No feature may import another'],
  [FEATURE, "import type { Sheet } from '../print/store';", 'No feature may import another'],
  [FEATURE, "export * from '../reader';", 'No feature may import another'],
  [FEATURE, "void import('../print/store');", 'No feature may import another'],
  [FEATURE, "import.meta.glob('../*/saved.ts');", 'No feature may import another'],
  [FEATURE, "import '@renderer/app/theme';", 'Nothing outside renderer/app'],
  [FEATURE, "type Feature = import('../../app/feature').Feature;", 'Nothing outside renderer/app'],
  ['renderer/views/painter.ts', "import '../features/read/tool';", 'Only renderer/app may import a feature'],
  ['renderer/api.ts', "import '@renderer/features/read/tool';", 'Only renderer/app may import a feature'],
  ['renderer/views/viewport.tsx', "import '../app/theme';", 'Nothing outside renderer/app'],
  ['main/reference/ray.ts', "import '../kernels/kernel';", 'only core and itself'],
  ['main/reference/ray.ts', "import '@main/kernels/kernel';", 'only core and itself'],
  ['main/reference/ray.ts', "import 'node:fs';", 'only core and itself'],
  ['main/study/readFile.task.ts', '', 'readFile.task.ts is not in kebab-case'],
  ['test/Support/app.ts', '', 'Support is not in kebab-case'],
  ['shaders/ray_cast.glsl', 'void main() {}', 'ray_cast.glsl is not in kebab-case'],
])('%s is rejected: %s', async (file, text, message) => {
  expect(await lint({ [file]: text })).toEqual([expect.stringContaining(message)]);
});

test.each(['core', 'main', 'preload', 'renderer'])('a circle in %s is rejected, though types close it', async (top) => {
  const messages = await lint({
    [`${top}/a.ts`]: "import './b';",
    [`${top}/b/index.ts`]: "export * from '../c';",
    [`${top}/c.tsx`]: `import type { A } from '${top === 'preload' ? '.' : `@${top}`}/a';`,
    [`${top}/outside.ts`]: "import './a';",
  });
  expect(messages).toHaveLength(3);
  expect(messages).toContainEqual(
    expect.stringContaining(`${top}/a.ts → ${top}/b/index.ts → ${top}/c.tsx → ${top}/a.ts`),
  );
});

test('imports that run the right way pass', async () => {
  const messages = await lint({
    'core/grid.ts': '',
    'main/reference/ray.ts': "import '@core/grid';",
    'main/reference/ray-cast.ts': "import './ray'; import '../../core/grid';",
    'renderer/app/main.tsx': "import '../features/read/tool'; import.meta.glob('../features/*/feature.tsx');",
    'renderer/features/read/store.ts': "import '@renderer/views/painter'; import '@renderer/appearance';",
    [FEATURE]: "import '@renderer/features/read/store'; import '../../views/painter'; import 'react';",
    'renderer/views/painter.ts': "import '@core/grid';",
    'shaders/ray-cast.frag.glsl': 'void main() {}',
  });
  expect(messages).toEqual([]);
});
