/** The test programs with a few of their words changed. */
import fc from 'fast-check';
import { mainOf } from './jobs';

const PROGRAMS = Object.values(
  import.meta.glob<string>('./programs/*.pli', {
    query: '?raw',
    import: 'default',
    eager: true,
  }),
)
  .map((text) => text.split('\n-----\n')[0].replace(/\n\* PROCESS[^]*/, ''))
  .map((source) =>
    (/OPTIONS *\(MAIN/.test(source) ? source : mainOf(source)).match(
      /'[^']*'B?|[\w.]+|->|\|\||\*\*|[<>^]=|\S/g,
    )!,
  );

const AWKWARD = [
  '0',
  '-1',
  '*',
  '32767',
  '32768',
  '999999999',
  '1E75',
  '.000000000000001',
  "''",
  "''B",
  '(1:0)',
  '2I',
  'NULL',
  'SYSIN',
  'TEST',
];

function kindOf(token: string): string {
  return /^[A-Z]/.test(token) ? 'name' : /^['\d]/.test(token) ? 'constant' : 'symbol';
}

const edit = fc.record({
  at: fc.nat(),
  from: fc.nat(),
  how: fc.constantFrom('alike', 'alike', 'operand', 'operand', 'operand', 'awkward', 'drop'),
});

export const mutants: fc.Arbitrary<string> = fc
  .tuple(fc.constantFrom(...PROGRAMS), fc.array(edit, { minLength: 1, maxLength: 3 }))
  .map(([program, edits]) => {
    const tokens = [...program];
    // An operand in place of an operand leaves the syntax whole, and so reaches the later phases.
    const operands = program.flatMap((token, at) =>
      kindOf(token) !== 'symbol' && /^[(,=+*]$/.test(program[at - 1] ?? '') ? at : [],
    );
    for (const { at, from, how } of edits) {
      const place =
        how === 'alike' || how === 'drop' ? at % tokens.length : operands[at % operands.length];
      const alike = program.filter((token) => kindOf(token) === kindOf(program[place]));
      const choices = {
        alike,
        awkward: AWKWARD,
        drop: [''],
        operand: operands.map((each) => program[each]),
      }[how];
      tokens[place] = choices[from % choices.length];
    }
    return tokens.join(' ');
  });
