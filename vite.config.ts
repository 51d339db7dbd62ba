import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { prebuiltSystem } from './scripts/prebuilt-system.ts';

const inProject = (path: string): URL => new URL(path, import.meta.url);

/** Writes the service worker, headed by the list of this build's files. */
function offline(): Plugin {
  return {
    name: 'ten52-offline',
    apply: 'build',
    enforce: 'post',
    generateBundle(_options, bundle) {
      const files = [...Object.keys(bundle), ...readdirSync(inProject('public'))].sort();
      const page = readFileSync(inProject('index.html'));
      const build = createHash('sha256').update(files.join()).update(page).digest('hex');
      const source = [
        `const BUILD = ${JSON.stringify(build.slice(0, 12))};`,
        `const FILES = ${JSON.stringify(files.filter((file) => file !== 'index.html'))};`,
        readFileSync(inProject('web/offline/service-worker.js'), 'utf8'),
      ].join('\n');
      this.emitFile({ type: 'asset', fileName: 'service-worker.js', source });
    },
  };
}

export default defineConfig({
  // Relative addresses, so that the files work from any sub-path.
  base: './',
  plugins: [react(), offline()],
  worker: {
    format: 'es',
    plugins: () => [prebuiltSystem()],
    rolldownOptions: {
      checks: { bundlerTimings: false },
      output: {
        // With its constants left as `const`, V8 folds them into the CPU's code, which is much faster.
        topLevelVar: false,
        // Safari runs a worker's entry a second time if a chunk imports it, so it must hold nothing else.
        codeSplitting: {
          groups: [
            { name: 'machine', tags: ['$initial'], test: (id) => !id.endsWith('/worker.ts') },
          ],
        },
      },
    },
  },
  build: {
    outDir: 'dist/web',
    emptyOutDir: true,
    license: { fileName: 'licences.txt' },
    target: 'es2023',
    chunkSizeWarningLimit: 800,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
});
