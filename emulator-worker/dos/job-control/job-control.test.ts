import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TestOperator } from '../../operator/testing/test-operator';
import { SystemTables } from '../control-blocks/system-tables';
import { linked, SAY_HELLO, untimed } from './testing/decks';

const NO_MORE_CARDS = ['BG 1C00A  ATTN. 0 0C.', 'BG'];
const comregOf = (operator: TestOperator) => new SystemTables(operator.storage).background.comreg;

describe('jobs', () => {
  it('types JOB, comments and EOJ, with the time and the duration', () => {
    const { latest } = TestOperator.withDos().runDeck(
      '// JOB A REMARK\n* NOTE\n// UPSI 1\n/& TEXT AFTER THE END',
    );
    expect(latest).toEqual([
      'BG // JOB A REMARK',
      expect.stringMatching(/^ {3}09\.00\.\d\d$/),
      'BG * NOTE',
      'BG EOJ A         THE END',
      expect.stringMatching(/^ {3}09\.00\.\d\d,DURATION 00\.00\.0\d$/),
      ...NO_MORE_CARDS,
    ]);
  });

  it('ends a job at the next JOB card, and has NO NAME outside one', () => {
    const { latest } = TestOperator.withDos().runDeck('// JOB A\n// JOB B\n/&\n/&');
    expect(untimed(latest).slice(0, 5)).toEqual([
      'BG // JOB A',
      'BG EOJ A',
      'BG // JOB B',
      'BG EOJ B',
      'BG EOJ NO NAME',
    ]);
  });

  it('takes lower-case cards, sequence numbers and blank cards', () => {
    const deck = `${'// job lower'.padEnd(72)}00000010\n\n${'// upsi 101'.padEnd(72)}00000020\n// pause`;
    const operator = TestOperator.withDos().runDeck(deck);
    expect(untimed(operator.latest)).toEqual(['BG // JOB LOWER', 'BG // PAUSE', 'BG']);
    expect(comregOf(operator).upsi).toBe(0xa0);
  });

  it('shows every card but /* under LOG, and a NOLOG card but not a LOG card', () => {
    const { latest } = TestOperator.withDos().runDeck('LOG\n// UPSI 1\n/*\nNOLOG\n// UPSI 0');
    expect(latest).toEqual(['BG // UPSI 1', 'BG NOLOG', ...NO_MORE_CARDS]);
  });

  it('lists on SYSLST, with a page for each job, until OPTION NOLOG', () => {
    const { printer } = TestOperator.withDos().runDeck(
      '// JOB A\n// OPTION NOLOG\n* UNSEEN\n/&\n// JOB B\n* SEEN\n/&',
    );
    const pages = printer.split('\f').filter((page) => page.trim());
    expect(
      pages.map((page) =>
        page
          .trim()
          .split('\n')
          .map((line) => line.slice(0, 72).trim()),
      ),
    ).toEqual([
      ['// JOB A', '// OPTION NOLOG', 'EOJ A'],
      ['// JOB B', '* SEEN', 'EOJ B'],
    ]);
  });

  it('skips the rest of a canceled job, as far as /& or the next JOB', () => {
    const failing = linked('         CANCEL');
    const { latest } = TestOperator.withDos().runDeck(
      `// JOB A\n${failing}// EXEC\n* SKIPPED\n// JOB B\n* SEEN\n/&`,
    );
    expect(untimed(latest).slice(3, 7)).toEqual([
      'BG EOJ A',
      'BG // JOB B',
      'BG * SEEN',
      'BG EOJ B',
    ]);
  });

  it('goes back to the console after a typed step, canceled or not', () => {
    const operator = TestOperator.withDos().runDeck(
      `// JOB A\n${linked('         CANCEL')}// PAUSE\n* SKIPPED\n/&`,
    );
    expect(operator.type('// exec').latest.slice(-2)).toEqual([
      'BG 1I00A  READY FOR COMMUNICATIONS.',
      'BG',
    ]);
    expect(untimed(operator.type().latest)).toEqual(['BG EOJ A', ...NO_MORE_CARDS]);
  });

  it('ends the job when a program has read its /&', () => {
    const { latest } = TestOperator.withDos().runDeck(
      '// JOB A\n// EXEC ASSEMBLY\n         END\n/&\n// JOB B\n/&',
    );
    expect(untimed(latest)).toEqual([
      'BG // JOB A',
      'BG EOJ A',
      'BG // JOB B',
      'BG EOJ B',
      ...NO_MORE_CARDS,
    ]);
  });

  it('pauses after the next step for a PAUSE command', () => {
    const { latest } = TestOperator.withDos().runDeck(
      `// JOB A\n${linked(SAY_HELLO)}PAUSE\n* GOES ON\n// EXEC\n/&`,
    );
    expect(latest.slice(-4)).toEqual([
      'BG * GOES ON',
      'BG HELLO',
      'BG 1I00A  READY FOR COMMUNICATIONS.',
      'BG',
    ]);
  });

  it('restores the options, the date and UPSI at the end of the job', () => {
    const operator = TestOperator.withDos().type(
      '// job a',
      '// option dump,deck,nolist',
      '// date 01/02/03',
      '// upsi 11',
      '// upsi x0x1',
    );
    const comreg = comregOf(operator);
    const settings = () => [comreg.dump, comreg.deck, comreg.list, comreg.jobDate, comreg.upsi];
    expect(settings()).toEqual([true, true, false, '01/02/03', 0x90]);
    operator.type('/&');
    expect(settings()).toEqual([false, false, true, '06/15/75', 0]);
  });

  it('sets the date, the clock and the page length for good', () => {
    const operator = TestOperator.withDos().type('set date=12/31/76,clock=17/30/00,linect=40');
    expect(operator.type('// job a').latest[0]).toMatch(/^BG 17\.30\.0\d$/);
    const { jobDate, dayOfYear, linesPerPage } = comregOf(operator);
    expect([jobDate, dayOfYear, linesPerPage]).toEqual(['12/31/76', '366', 40]);
  });

  it('links the object deck that follows INCLUDE', () => {
    const operator = TestOperator.withDos().runDeck(
      `// JOB A\n${linked(SAY_HELLO, 'LINK,DECK')}/&`,
    );
    operator.type('// job b', '// option link').feed(operator.punched).type(' include');
    expect(operator.type('// exec lnkedt', '// exec').latest).toContain('BG HELLO');
  });
});

describe('faults', () => {
  const operator = TestOperator.withDos();

  it.each([
    ['data card', '1S01D'],
    ['//assgn', '1S01D'],
    ['log,', '1S01D'],
    ['job x', '1S01D'],
    ['phase a,*', '1S01D'],
    ['unbatch', '1S01D'],
    ['// map', '1S02D'],
    ['listio', '1S02D'],
    ['set foo=1', '1S02D'],
    ['mtc foo,sys001', '1S02D'],
    ['assgn sys004', '1S02D'],
    ['// job', '1S03D'],
    ['// job toolongname', '1S03D'],
    ['// upsi 2', '1S03D'],
    ['// date 1975', '1S03D'],
    ['// mtc rew', '1S03D'],
    ['set linect=20', '1S03D'],
    ['alloc f1=3k', '1S03D'],
    ['// option list,bogus', '1S04D'],
    ['// assgn sys004,181', '1S04D'],
    ["assgn sys004,x'00e',alt", '1S04D'],
    ["assgn sys004,x'185',x'90'", '1S04D'],
    ["// tlbl a,'this identifier is too long'", '1S04D'],
    ["// tlbl a,'id',,1234567", '1S06D'],
    ['// tlbl a,,,,1,1,1,123', '1S0AD'],
    [' include', '1S11D'],
    ['// extent sys004', '1S12D'],
    ['// exec', '1S13D'],
    ['// exec lnkedt', '1S13D'],
    ['// exec nosuch', '1C33A'],
    ["assgn sys004,x'186',alt", '1A04D'],
    ['assgn syslog,ua', '1A03D'],
    ["// assgn syslst,x'00c'", '1A24D'],
    ["mtc rew,x'00e'", '1A23D'],
    ['close sys009', '1A22D'],
    ['ucs syslst,foo', '1A22D'],
    ["// assgn sys050,x'181'", '1A43D'],
    ["// assgn sysres,x'191'", '1A43D'],
    ["assgn sysfoo,x'181'", '1A42D'],
    ["// assgn sys004,x'2ff'", '1A54D'],
    ["dvcdn x'190'", '1A62D'],
    ["dvcup x'181'", '1A72D'],
    ["assgn syslst,x'191'", '1A83D'],
    ['alloc f1=510k', '1P03D'],
  ])('%s gives %s', (line, number) => {
    expect(operator.type(line).latest).toEqual([expect.stringMatching(`^BG ${number}  `), 'BG']);
  });

  it('shows the card, then takes a correction, IGNORE or CANCEL', () => {
    const operator = TestOperator.withDos().runDeck('// JOB A\n// FOO\n// BAR\n* SKIPPED\n/&');
    expect(operator.latest.slice(-3)).toEqual(['BG // FOO', 'BG 1S02D  INVALID STATEMENT.', 'BG']);
    expect(operator.type('// upsi 1').latest).toEqual(['BG']);
    expect(operator.type('ignore').latest[0]).toBe('BG // BAR');
    expect(untimed(operator.type('cancel').latest)).toEqual([
      'BG 1I20I  JOB A        CANCELED DUE TO OPERATOR INTERVENTION.',
      'BG EOJ A',
      ...NO_MORE_CARDS,
    ]);
  });

  it('answers any jumble of verbs and operands, and still runs the next job', () => {
    const verbs =
      'ASSGN RESET SET OPTION TLBL DLBL EXTENT VOL TPLAB DLAB XTENT LBLTYP DVCUP UNA HOLD UCS UPSI DATE EXEC ALLOC constructor'.split(
        ' ',
      );
    const operands = [
      '',
      'SYS004',
      'SYS999',
      "X'185'",
      "X'191'",
      'UA',
      'IGN',
      'ALT',
      'F1',
      'F1=2K',
      "'",
      "'A,B'",
      '1',
      '99999',
      '75/001',
      'A',
      '=',
      'NSD(99)',
      'PARSTD',
    ];
    const line = fc
      .tuple(
        fc.boolean(),
        fc.constantFrom(...verbs),
        fc.array(fc.constantFrom(...operands), { maxLength: 6 }),
      )
      .map(([slashes, verb, fields]) => `${slashes ? '// ' : ''}${verb} ${fields.join(',')}`);
    const operator = TestOperator.withDos();
    for (const text of fc.sample(line, { seed: 52, numRuns: 400 })) {
      expect(operator.type(text).latest.join('\n')).toMatch(/^(BG 1\w{3}[AD] {2}.*\n)?BG$/);
    }
    expect(operator.runDeck(`// JOB A\n${linked(SAY_HELLO)}// EXEC\n/&`).latest).toContain(
      'BG HELLO',
    );
  });
});
