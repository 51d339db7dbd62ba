/** `npm run bench [NAME...]`: builds each of benchmarks/ as the command is built, and runs it. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import path from 'node:path';
import { fail, installPackages, ROOT } from './project.js';

const ENDING = '.bench.ts';

const all = readdirSync(path.join(ROOT, 'benchmarks'))
  .filter((file) => file.endsWith(ENDING))
  .map((file) => path.basename(file, ENDING));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = wanted.find((name) => !all.includes(name));
if (unknown) fail(`There is no benchmark called ${unknown}. There are: ${all.join(', ')}.`);

installPackages();
const { build } = await import('vite');
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}, load ${loadavg()[0]}`);
for (const name of wanted) {
  const outDir = path.join(ROOT, 'node_modules/.cache/benchmarks', name);
  await build({
    root: ROOT,
    configFile: path.join(ROOT, 'vite.cli.config.ts'),
    logLevel: 'warn',
    build: {
      ssr: `benchmarks/${name}${ENDING}`,
      outDir,
      rolldownOptions: { output: { entryFileNames: 'bench.mjs' } },
    },
  });
  console.log(`\n${name}`);
  const program = path.join(outDir, 'bench.mjs');
  const { status } = spawnSync(process.execPath, ['--expose-gc', program], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
