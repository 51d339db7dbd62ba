import { describe, expect, it } from 'vitest';
import { fromEbcdic } from '../../../shared/ebcdic';
import { TestOperator } from '../../operator/testing/test-operator';
import { job, type Job, messages, said, show } from './testing/programs';

function run(given: Job): TestOperator {
  const operator = TestOperator.withDos().runDeck(job(given));
  expect(operator.printer).toContain('NO STATEMENTS FLAGGED');
  return operator;
}

/** What the program printed: from the EXEC statement to the page that ends the job. */
function printed(operator: TestOperator): string {
  return /\/\/ EXEC *\n(.*)\fEOJ/s.exec(operator.printer)?.[1] ?? '';
}

function printer(operands: string): string[] {
  return [`FILE DTFPR DEVADDR=SYSLST,IOAREA1=AREA1,BLKSIZE=20${operands}`];
}

function put(text: string): string[] {
  return [` MVC AREA1(8),=CL8'${text}'`, ' PUT FILE'];
}

describe('DTFPR', () => {
  it('moves the carriage before each line for ASA characters', () => {
    const code = [' OPEN FILE', ...['1A', ' B', '0C', '-D', '+ E'].flatMap(put), ' CLOSE FILE'];
    expect(printed(run({ code, data: printer(',CTLCHR=ASA') }))).toMatch(/\fA\nB\n\nC\n\n\nDE\n$/);
  });

  it('cancels the job for another character', () => {
    const operator = run({ code: put('ZA'), data: printer(',CTLCHR=ASA') });
    expect(messages(operator)).toEqual(['0S04I']);
    expect(operator.dosEvents).toContainEqual(expect.objectContaining({ found: "X'E9'" }));
  });

  it('spaces at once, or after the next line only, for CNTRL', () => {
    const code = [' CNTRL FILE,SP,1,3', ...['A', 'B', 'C'].flatMap(put)];
    expect(printed(run({ code, data: printer(',CONTROL=YES') }))).toMatch(/^\nA\n\n\nB\nC\n/);
  });

  it('starts a page at channel 12, or has the routine of PRTOV do so', () => {
    const code = (test: string) => [' LA 5,70', 'NEXT EQU *', ...put('A'), test, ' BCT 5,NEXT'];
    const data = [
      ...printer(',PRINTOV=YES,CONTROL=YES'),
      'TOP LR 8,14',
      ' CNTRL FILE,SK,1',
      ...put('TOP'),
      ' BR 8',
    ];
    expect(printed(run({ code: code(' PRTOV FILE,12'), data }))).toMatch(
      /^(A\n){50,60}\f(A\n)+\n?$/,
    );
    expect(printed(run({ code: code(' PRTOV FILE,12,TOP'), data }))).toMatch(/A\n\fTOP\nA\n/);
  });

  it('takes variable records, with machine codes, from two areas in turn', () => {
    const line = (hex: string) => [` MVC 0(6,3),=X'00060000${hex}'`, ' PUT FILE'];
    const code = [' OPEN FILE', ...['11C1', '09C2', '09C3'].flatMap(line), ' CLOSE FILE'];
    const data = printer(',RECFORM=VARUNB,CTLCHR=YES,IOAREA2=AREA2,IOREG=(3)');
    expect(printed(run({ code, data }))).toMatch(/^A\n\nB\nC\n/);
  });
});

describe('DTFCD', () => {
  const reader = (operands: string) =>
    `CARDS DTFCD DEVADDR=SYSIPT,IOAREA1=AREA1,EOFADDR=DONE${operands}`;
  const cards = ['ONE', 'TWO', 'THREE', '/*'];

  it.each([
    [',IOAREA2=AREA2,IOREG=(3)', [' GET CARDS']],
    [',WORKA=YES', [' GET CARDS,WORK', ' LA 3,WORK']],
    [',CONTROL=YES,IOREG=(3)', [' GET CARDS', ' CNTRL CARDS,PS,1']],
    [',CONTROL=YES,IOREG=(3)', [' GET CARDS']],
  ])('reads up to /* with %s', (operands, get) => {
    const code = [
      ' OPEN CARDS',
      'NEXT EQU *',
      ...get,
      ...show('0(3)'),
      ' B NEXT',
      'DONE CLOSE CARDS',
    ];
    const operator = run({ code, data: [reader(operands)], cards });
    expect([said(operator), messages(operator)]).toEqual([['ONE', 'TWO', 'THREE'], []]);
    expect(operator.console).toContain('BG EOJ TEST');
  });

  it('finds no cards on a unit that is assigned IGN', () => {
    const code = ['NEXT GET CARDS', ' B NEXT', 'DONE CLOSE CARDS'];
    const data = [reader('').replace('SYSIPT', 'SYS006')];
    expect(run({ code, data, control: ['// ASSGN SYS006,IGN'] }).console).toContain('BG EOJ TEST');
  });

  it('punches undefined records without their control characters', () => {
    const data = [
      'FILE DTFCD DEVADDR=SYSPCH,TYPEFLE=OUTPUT,IOAREA1=AREA1,RECFORM=UNDEF,RECSIZE=(4),CTLCHR=ASA',
    ];
    const { punched } = run({ code: [' LA 4,4', ...put('VCARDS'), ...put('WDECKS')], data });
    expect(punched.map((card) => fromEbcdic(card).trimEnd())).toEqual(['CAR', 'DEC']);
  });

  it('is refused a device of the wrong kind', () => {
    const data = [reader('').replace('SYSIPT', 'SYSLST')];
    expect(messages(run({ code: ['DONE OPEN CARDS'], data }))).toEqual(['4883I', '0S02I']);
  });
});

describe('DTFCN', () => {
  it('reads a line of any length, and types it back', () => {
    const data = ['FILE DTFCN DEVADDR=SYSLOG,IOAREA1=AREA1,RECFORM=UNDEF,RECSIZE=(4)'];
    const operator = run({ code: [' GET FILE', ' BCTR 4,0', ' PUT FILE'], data });
    expect(operator.type('Hello!').latest[0]).toBe('BG Hello');
  });
});

describe('DTFDI', () => {
  it('copies SYSIPT to SYSLST', () => {
    const code = [
      ' OPEN IN,OUT',
      'NEXT GET IN',
      " MVI AREA1,C'0'",
      ' PUT OUT',
      ' B NEXT',
      'DONE CLOSE IN,OUT',
    ];
    const data = [
      'IN DTFDI DEVADDR=SYSIPT,IOAREA1=AREA1+1,EOFADDR=DONE',
      'OUT DTFDI DEVADDR=SYSLST,IOAREA1=AREA1',
    ];
    expect(printed(run({ code, data, cards: ['A', 'B', '/*'] }))).toMatch(/^\n\nA\n\nB\n/);
  });
});

describe('a logic module', () => {
  it.each([
    ['inline, twice', '', [' PRMOD', ' PRMOD WORKA=YES,CTLCHR=ASA']],
    ['under a name of its own', ',MODNAME=MINE', ['MINE PRMOD DEVICE=1403']],
    ["under one of IBM's names", ',MODNAME=IJDFAZZW', []],
  ])('is found %s', (_, operands, modules) => {
    const operator = run({ code: put('LINE'), data: [...printer(operands), ...modules] });
    expect(printed(operator)).toMatch(/^LINE\n/);
    expect(operator.printer).not.toContain('UNRESOLVED');
  });
});

describe('OPENR', () => {
  it('makes the tables work wherever the program is loaded', () => {
    const code = [
      ' OPENR CARDS,FILE',
      'NEXT LA 1,CARDS',
      ' GET (1)',
      ' LA 1,FILE',
      ' PUT (1)',
      ' B NEXT',
    ];
    const data = [
      'DONE CLOSER CARDS,FILE',
      ' EOJ',
      'CARDS DTFCD DEVADDR=SYSIPT,IOAREA1=AREA1,EOFADDR=DONE',
      ...printer(''),
    ];
    const deck = job({ code, data, cards: ['MOVED', '/*'] });
    const operator = TestOperator.withDos().runDeck(
      deck.replace('// EXEC ASSEMBLY', ' PHASE ANY,+0\n$&'),
    );
    expect(printed(operator)).toMatch(/^MOVED\n/);
  });
});
