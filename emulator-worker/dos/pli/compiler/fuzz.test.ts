/** Whatever is in the deck, the compiler gives an object module or a severe diagnostic. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TestOperator } from '../../../operator/testing/test-operator';
import { punchModule } from '../../programs/object-deck/punch-module';
import { mainOf, pliJob, toCards } from '../testing/jobs';
import { mutants } from '../testing/mutants';
import { compile } from './compile';
import { makeListing } from './listing';
import { STANDARD_OPTIONS } from './options';

const ROUNDS = Number(process.env.TEN52_FUZZ ?? 1);
const SEED = Number(process.env.TEN52_SEED ?? 52);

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
    const property = fc.property(mutants, fc.boolean(), (source, isSubset) =>
      holds(toCards(source), isSubset),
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

describe('the library', () => {
  it(
    'runs those that compile, whatever they do to its storage',
    { timeout: 30_000 * ROUNDS },
    () => {
      const compiles = (source: string) => !compile(toCards(source), STANDARD_OPTIONS)[0].hasFailed;
      const property = fc.property(mutants.filter(compiles), (source) => {
        const deck = pliJob(source, { data: "1, 'A' 2.5 X=1; 3" });
        const operator = new TestOperator().loadDos().briefly((each) => each.runDeck(deck));
        expect(operator.runFor(45).printer).toContain('// EXEC LNKEDT');
      });
      fc.assert(property, { seed: SEED, numRuns: 6 * ROUNDS, endOnFailure: true });
    },
  );
});
