import { expect, it } from 'vitest';
import { assembleText } from '../emulator-worker/dos/programs/assembler/assembler';
import { listingOf } from '../emulator-worker/dos/programs/assembler/testing/assembled';
import { findAssemblyErrors } from './assembly-errors';

const BOOKS: Record<string, string> = { BOOK: ' SVC 14\n L 1,INBOOK' };

/** The errors of a job with one assembly for each source, as `card: number`. */
function errorsIn(sources: string[], list = true): string[] {
  const steps = sources.map((source) => `// EXEC ASSEMBLY\n${source}\n/*`);
  const deck = ['// JOB TEST', ...steps, '/&'].join('\n');
  const printed = sources.flatMap((source) =>
    listingOf(
      assembleText(source, (name) => BOOKS[name]),
      { list },
    ),
  );
  return findAssemblyErrors(printed, deck).map(({ line, text }) => `${line}: ${text}`);
}

it('tells repeated cards apart, in each assembly of the deck', () => {
  const source = 'A DS F\n SPACE\nA DS F\n END';
  expect(errorsIn([source, ' END', source])).toEqual([
    '5: PREVIOUSLY DEFINED NAME',
    '14: PREVIOUSLY DEFINED NAME',
  ]);
});

it.each(['GEN', 'NOGEN', 'OFF'])("puts a macro's faults at its call, under PRINT %s", (option) => {
  const source = ` PRINT ${option}\n MACRO\n M\n MNOTE 4,'NO GOOD'\n L 1,X\n MEND\n M 1\n END`;
  expect(errorsIn([source])).toEqual(['9: NO GOOD', '9: UNDEFINED SYMBOL']);
});

it('puts a fault in copied code at the COPY', () => {
  expect(errorsIn([' COPY BOOK\n FOO\n SVC 14\n END'])).toEqual([
    '3: UNDEFINED SYMBOL',
    '4: UNDEFINED OPERATION CODE',
  ]);
});

it('follows a loop in open code', () => {
  const source = ' LCLA &I\n.L ANOP\nA DS F\n&I SETA &I+1\n AIF (&I LT 2).L\n END';
  expect(errorsIn([source])).toEqual(['5: PREVIOUSLY DEFINED NAME']);
});

it('falls back on the EXEC statement with no source listing', () => {
  expect(errorsIn([' FOO\n END'], false)).toEqual(['2: UNDEFINED OPERATION CODE']);
});
