import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** From the top down: each layer may import those after it, and `shared`. */
const WORKER_LAYERS = ['hosts', 'operator', 'dos', 'machine', 'media'];

/** Tests, and the drivers that they share, may reach any layer. */
const TESTS = ['**/*.test.{ts,tsx}', '**/testing/**'];

function mayNotImport(files, folders, mayUseNode = false) {
  const patterns = [
    {
      regex: `^(\\.\\./)+(${folders.join('|')})/`,
      message:
        'Imports point one way: hosts, operator, dos, machine, media, shared; web to shared.',
    },
  ];
  if (!mayUseNode) patterns.push({ regex: '^node:', message: 'Only a host touches the outside.' });
  return { files, ignores: TESTS, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const layerRules = [
  ...WORKER_LAYERS.map((layer, depth) =>
    mayNotImport(
      [`emulator-worker/${layer}/**`],
      ['web', ...WORKER_LAYERS.slice(0, depth)],
      layer === 'hosts',
    ),
  ),
  mayNotImport(['shared/**'], ['web', 'emulator-worker']),
  mayNotImport(['web/**'], ['emulator-worker']),
];

const OUTSIDE = ['Date', 'performance', 'setTimeout', 'setInterval', 'crypto', 'process'];

/** The same media and the same actions must give the same run, bit for bit. */
const determinismRules = {
  files: ['emulator-worker/**'],
  ignores: ['emulator-worker/hosts/**', ...TESTS],
  rules: {
    'no-restricted-globals': ['error', ...OUTSIDE, 'window', 'document', 'self', 'indexedDB'],
    'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
  },
};

export default defineConfig(
  { ignores: ['dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['**/*.{ts,tsx}'],
    ignores: [...TESTS, 'e2e/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] } },
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  { files: ['web/**'], ...reactHooks.configs.flat.recommended },
  layerRules,
  determinismRules,
);
