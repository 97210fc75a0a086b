import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import halftone from './scripts/eslint-rules.mjs';

const ours = (folder) => ({ regex: `^(@|(\\.\\./)+)${folder}/`, message: `This runtime may not import ${folder}/.` });
const electron = { regex: '^electron(/|$)', message: 'Only main/desktop and preload import Electron.' };
const node = { regex: '^node:', message: 'This runtime has no Node.' };
const browser = { regex: '^(react|react-dom|three|@mui)(/|$)', message: 'core has no DOM and no GPU.' };

/** What each folder may not import. A later row replaces an earlier one. */
const importTable = {
  core: [ours('main'), ours('renderer'), ours('preload'), electron, node, browser],
  main: [ours('renderer'), ours('preload'), electron],
  'main/desktop': [ours('renderer'), ours('preload')],
  preload: [ours('main'), ours('renderer'), node],
  renderer: [ours('main'), ours('preload'), electron, node],
};

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results', 'bench-results'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { rules: { eqeqeq: 'error', '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  { files: ['bin/*.js', '**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['{core,main,preload,renderer}/**/*.{ts,tsx}'],
    ignores: ['main/kernels/assembly/**'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: Object.fromEntries(
      [
        'floating-promises',
        'unsafe-argument',
        'unsafe-assignment',
        'unsafe-call',
        'unsafe-member-access',
        'unsafe-return',
      ].map((name) => [`@typescript-eslint/no-${name}`, 'error']),
    ),
  },
  {
    files: ['renderer/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  { plugins: { halftone }, rules: { 'halftone/kebab-case': 'error' } },
  { files: ['**/*.{glsl,css,html,py}'], processor: 'halftone/name-only' },
  {
    files: ['{core,main,preload,renderer}/**/*.{ts,tsx}'],
    rules: { 'halftone/boundaries': 'error', 'halftone/no-cycle': 'error' },
  },
  Object.entries(importTable).map(([folder, patterns]) => ({
    files: [`${folder}/**/*.{ts,tsx}`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  })),
);
