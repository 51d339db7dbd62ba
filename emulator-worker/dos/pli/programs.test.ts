/** Whole programs: each `.pli` file is compiled, linked and run, and must print its `.txt` file. */
import { describe, expect, it } from 'vitest';
import { mainOf, programOutput, runJob } from './testing/jobs';

const PROGRAMS = import.meta.glob<string>('./testing/programs/*.pli', {
  query: '?raw',
  import: 'default',
  eager: true,
});

describe('a PL/I program', () => {
  it.each(Object.keys(PROGRAMS))('%s prints what it should', async (path) => {
    const [source, data] = PROGRAMS[path].trimEnd().split('\n-----\n');
    const operator = runJob(/OPTIONS *\(MAIN/.test(source) ? source : mainOf(source), { data });
    // An offset changes with every instruction that the compiler learns to save.
    const printed = programOutput(operator)
      .join('\n')
      .replace(/OFFSET \+\w+/g, 'OFFSET +n');
    await expect(`${printed}\n`).toMatchFileSnapshot(path.replace(/pli$/, 'txt'));
  });
});
