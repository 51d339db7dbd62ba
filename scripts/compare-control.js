/**
 * Holds extended control, address translation, keys, program events, timers and indirect data
 * addressing against Hercules: `node scripts/compare-control.js [--seed N] [--count N] [KIND...]`.
 */
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { runnerImport } from 'vite';

const SOURCE = '../emulator-worker/machine/cpu/testing/hercules/compare.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: String(Math.floor(Math.random() * 1e6)) },
    count: { type: 'string', default: '2000' },
  },
});
const [seed, count] = [Number(values.seed), Number(values.count)];
const { module } = await runnerImport(fileURLToPath(new URL(SOURCE, import.meta.url)));
const kinds = positionals.length > 0 ? positionals : undefined;
const differences = module.compareWithHercules(seed, count, kinds);
for (const difference of differences) console.log(difference);
console.log(`seed ${seed}: ${count - differences.length} of ${count} cases agree with Hercules`);
process.exitCode = differences.length > 0 ? 1 : 0;
