import { chmodSync } from 'node:fs';
import path from 'node:path';
import { defineConfig, type Plugin } from 'vite';
import { prebuiltSystem } from './scripts/prebuilt-system.ts';

const COMMAND = 'ten52.js';

const makeExecutable: Plugin = {
  name: 'make-executable',
  writeBundle: ({ dir = '', entryFileNames }) =>
    chmodSync(path.join(dir, String(entryFileNames)), 0o755),
};

/** The `ten52` command, as one file that needs nothing but Node. */
export default defineConfig({
  publicDir: false,
  plugins: [makeExecutable, prebuiltSystem()],
  ssr: { noExternal: true },
  build: {
    ssr: 'emulator-worker/hosts/node/main.ts',
    outDir: 'dist/cli',
    target: 'node20',
    license: { fileName: 'licences.txt' },
    rolldownOptions: {
      checks: { bundlerTimings: false },
      output: {
        entryFileNames: COMMAND,
        banner: '#!/usr/bin/env node',
        codeSplitting: false,
        // V8 folds the CPU's constants only if they stay `const`.
        topLevelVar: false,
      },
    },
  },
});
