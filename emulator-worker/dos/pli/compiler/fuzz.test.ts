/** Whatever is in the deck, the compiler gives an object module or a severe diagnostic. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { punchModule } from '../../programs/object-deck/punch-module';
import { mainOf, toCards } from '../testing/jobs';
import { compile } from './compile';
import { makeListing } from './listing';
import { STANDARD_OPTIONS } from './options';

const ROUNDS = Number(process.env.TEN52_FUZZ ?? 1);
const SEED = Number(process.env.TEN52_SEED ?? 52);

const PROGRAMS = Object.values(
  import.meta.glob<string>('../testing/programs/*.pli', {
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

function holds(cards: string[], isSubset = false) {
  for (const compilation of compile(cards, {
    ...STANDARD_OPTIONS,
    isSubset,
    list: true,
    xref: true,
  })) {
    makeListing(compilation, { jobName: 'FUZZ', jobDate: '01/01/75', linesPerPage: 56 });
    const { hasFailed, diagnostics, procedures } = compilation;
    expect(diagnostics.some(({ severity }) => severity === 'S')).toBe(hasFailed);
    if (hasFailed) continue;
    for (const { object } of procedures) {
      expect(object!.code.fixups.every(({ label }) => label.offset !== undefined)).toBe(true);
      punchModule(object!.module);
    }
  }
}

function kindOf(token: string) {
  return /^[A-Z]/.test(token) ? 'name' : /^['\d]/.test(token) ? 'constant' : 'symbol';
}

describe('the compiler', () => {
  it('takes any characters', () => {
    const card = fc.string({
      unit: fc.constantFrom(...` ABE019'();:,.=*/+-|^%"\0`),
      maxLength: 80,
    });
    fc.assert(
      fc.property(fc.array(card), (cards) => holds([' P: PROC;', ...cards])),
      { seed: SEED, numRuns: 200 * ROUNDS },
    );
  });

  it('takes programs whose words have been changed', { timeout: 30_000 * ROUNDS }, () => {
    const edit = fc.record({
      at: fc.nat(),
      from: fc.nat(),
      how: fc.constantFrom('alike', 'alike', 'operand', 'operand', 'operand', 'awkward', 'drop'),
    });
    const property = fc.property(
      fc.constantFrom(...PROGRAMS),
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      fc.boolean(),
      (program, edits, isSubset) => {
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
        holds(toCards(tokens.join(' ')), isSubset);
      },
    );
    fc.assert(property, { seed: SEED, numRuns: 150 * ROUNDS, endOnFailure: true });
  });

  it.each([
    ['blocks', 'BEGIN; '.repeat(3000)],
    ['ELSE IF', 'IF A THEN; ELSE '.repeat(3000)],
    ['on-units', 'ON ERROR '.repeat(3000)],
    ['subscripts', `DCL K(2); X = ${'K( '.repeat(190)}1${' )'.repeat(190)};`],
    ['operands on the right', `I = ${'J - ( '.repeat(190)}1${' )'.repeat(190)};`],
    ['pointers', `DCL Q PTR BASED; Z = Z ${'-> Q '.repeat(490)};`],
    ['repeated values', 'DCL A(9) STATIC INIT((999999999)((999999999)((0)1)));'],
    [
      'formats',
      `PUT EDIT(X) (R(F0)); ${Array.from({ length: 8 }, (_, n) => `F${n}: FORMAT(${`R(F${n + 1}), `.repeat(9)}A);`).join(' ')} F8: FORMAT(A);`,
    ],
    [
      'definitions',
      `DCL A0 CHAR(1) ${Array.from({ length: 3000 }, (_, n) => `, A${n} DEF A${n + 1}`)
        .slice(1)
        .join('')}; A1 = 1;`,
    ],
  ])('has a limit on %s, or needs none', (_, body) => holds(toCards(mainOf(body))));
});
