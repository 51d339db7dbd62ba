import { describe, expect, it } from 'vitest';
import { TestOperator } from '../../../operator/testing/test-operator';
import { pocketsOf, prepare } from '../../iocs/testing/unit-record';
import { haltCodeOf, type Program, run, say, show, start, typed } from '../testing/jobs';

const COMBINED =
  'F DTFSR DEVICE=CRP20,TYPEFLE=CMBND,WORKA=YES,INAREA=AREA1,INBLKSZ=80,OUAREA=AREA2,OUBLKSZ=20,' +
  'EOFADDR=DONE,CONTROL=YES';
const READER =
  'F DTFSR DEVICE=READ01,TYPEFLE=INPUT,WORKA=YES,BLKSIZE=80,IOAREA1=AREA1,EOFADDR=DONE';
const PUNCH = " PUT F,=CL20'     HOLES'";
const REST = ['NEXT GET F,WORK', ' B NEXT', 'DONE CLOSE F'];

function runOn(type: string, hopper: string[], program: Program): TestOperator {
  const control = [`// ASSGN SYS02${type === '2560' ? 1 : 0},X'006'`];
  return run(
    { ...program, control },
    prepare({ type, hopper: [...hopper, '/*'], code: [], data: [] }),
  );
}

describe('card files', () => {
  it.each([
    ['in overlap mode, the next card', [], ['ONE', 'TWO  HOLES', 'SIX', '/*']],
    ['after LOM, the same card', [' LOM F'], ['ONE  HOLES', 'TWO', 'SIX', '/*']],
  ])('scenario 1: PUT after GET punches, %s', (_, mode, cards) => {
    const code = [' OPEN F', ...mode, ' GET F,WORK', PUNCH, ...REST];
    expect(pocketsOf(runOn('2520B1', ['ONE', 'TWO', 'SIX'], { dtfs: [COMBINED], code }))).toEqual({
      1: cards,
    });
  });

  it('EOM lets the card go, and PFORMT drops a PUT into a card that is not blank', () => {
    const code = [
      ' OPEN F',
      ' LOM F',
      ' GET F,WORK',
      ' EOM F',
      PUNCH,
      ' GET F,WORK',
      ...show('WORK', 3),
      ...REST,
    ];
    const data = ['TAKEN STH 14,WORK2', ...say('TAKEN'), ' LH 14,WORK2', ' BR 14'];
    const dtfs = [`${COMBINED},PFORMT0=0610,PFXIT=TAKEN`];
    const operator = runOn('2520B1', ['ONE', 'TWO  X', 'SIX'], {
      dtfs,
      code,
      data,
    });
    expect(typed(operator)).toEqual(['TAKEN', 'SIX']);
    expect(pocketsOf(operator)).toEqual({ 1: ['ONE', 'TWO  X', 'SIX', '/*'] });
  });

  it('scenario 2: compares each card with the last good one', () => {
    const dtfs = [`${READER},SEQNCE=0102,SEQXIT=WRONG`];
    const data = ['WRONG EQU *', ...show('WORK', 2), ' B NEXT'];
    const cards = ['10', '30', '20', '25', '30', '/*'];
    expect(typed(run({ dtfs, code: [' OPEN F', ...REST], data, cards }))).toEqual(['20', '25']);
  });

  it('scenario 3: RFXIT selects the faulty card, and without it the machine halts', () => {
    const program = { code: [' OPEN F', ...REST], data: ['WRONG CNTRL F,SS,2', ' B NEXT'] };
    const deck = ['  A', 'X B', '  C'];
    const withExit = runOn('2520B1', deck, {
      ...program,
      dtfs: [`${COMBINED},RFORMT1=01020,RFXIT=WRONG`],
    });
    expect(pocketsOf(withExit)).toEqual({ 1: ['  A', '  C', '/*'], 2: ['X B'] });
    const without = runOn('2520B1', deck, { ...program, dtfs: [`${COMBINED},RFORMT1=01020`] });
    expect([typed(without), haltCodeOf(without)]).toEqual([
      ['4M21A READ FORMAT ERROR F, PRESS START'],
      0xe01,
    ]);
    expect(pocketsOf(start(without))[1]).toHaveLength(4);
  });

  it('takes a number with leading blanks and a sign, and nothing else', () => {
    const dtfs = [`${READER},RFORMT0=01031,RFXIT=WRONG`];
    const data = ['WRONG EQU *', ...show('WORK', 3), ' B NEXT'];
    const cards = ['123', '  4', ' 1J', '1 2', 'A12', '12', '/*'];
    expect(typed(run({ dtfs, code: [' OPEN F', ...REST], data, cards }))).toEqual([
      '1 2',
      'A12',
      '12',
    ]);
  });

  const MFCM = `${READER.replace('READ01', 'MFCM1')},CONTROL=YES,CRDPRA=AREA2,CRDPRL1=50,CRDPRL2=40`;

  it('scenario 4: prints the second text, 50 columns of it, when the card next moves', () => {
    const code = [
      ...[' OPEN F', ' GET F,WORK', " CRDPR ,=CL64'FIRST',AREA2", ' CRDPR ,LONG,AREA2'],
      ...[' CNTRL ,SS,3', ' HPR 1,0', ...REST],
    ];
    const operator = runOn('2560', ['ONE', 'TWO'], {
      dtfs: [MFCM],
      code,
      data: ["LONG DC 64C'S'"],
    });
    expect(pocketsOf(operator)).toEqual({});
    const { 1: others, 3: printed } = pocketsOf(start(operator));
    expect(others).toEqual(['TWO', '/*']);
    expect(printed).toEqual(['ONE', expect.stringMatching(/[^S]S{50}$/)]);
  });

  it('reads one hopper of the 2560 and punches the other, merging them in a stacker', () => {
    const blanks =
      'G DTFSR DEVICE=MFCM2,TYPEFLE=OUTPUT,WORKA=YES,BLKSIZE=4,IOAREA1=WORK2,CONTROL=YES';
    const code = [
      ' OPEN F,G',
      'NEXT GET F,WORK',
      " MVI WORK+3,C'+'",
      ' CNTRL G,SS,1',
      ' PUT G,WORK',
      ' B NEXT',
      'DONE CLOSE F,G',
    ];
    expect(pocketsOf(runOn('2560', ['ONE', 'TWO'], { dtfs: [MFCM, blanks], code }))).toEqual({
      1: ['ONE', 'ONE+', 'TWO', 'TWO+', '/*'],
    });
  });

  it('says so when the card to be printed has gone', () => {
    const code = [' OPEN F', ' GET F,WORK', ' GET F,WORK', ' CNTRL ,SS,3', ...REST];
    const operator = runOn('2560', ['ONE', 'TWO'], { dtfs: [`${MFCM},OVERLAP=NO`], code });
    expect(typed(operator)[0]).toBe('4M23I NO CARD AT THE PRINT STATION FOR F');
  });

  it('punches on SYSPCH, reads column binary, and refuses a device that is not there', () => {
    const punch = 'P DTFSR DEVICE=PUNCH42,TYPEFLE=OUTPUT,WORKA=YES,BLKSIZE=4,IOAREA1=AREA2';
    const code = [' OPEN F,P', 'NEXT GET F,WORK', ' PUT P,WORK', ' B NEXT', 'DONE CLOSE F,P'];
    const operator = run({ dtfs: [`${READER},BINARY=YES`, punch], code, cards: ['A1', '/*'] });
    expect(operator.punched.map((card) => [...card.subarray(0, 4)])).toEqual([[0x24, 0, 0x04, 0]]);
    expect(typed(run({ dtfs: [MFCM], code: [' OPEN F', ...REST] }))[0]).toBe(
      '4M23I SYS021 IS NOT ASSIGNED TO A MFCM1 FOR F',
    );
  });
});

describe('printers', () => {
  const PRINTER = 'DTFSR TYPEFLE=OUTPUT,WORKA=YES,BLKSIZE=4,CONTROL=YES,PRINTOV=YES';

  it('spaces at once and after the line, on both forms of a 2203', () => {
    const dtfs = [
      `L ${PRINTER},DEVICE=PRINTLF,IOAREA1=AREA1`,
      `U ${PRINTER},DEVICE=PRINTUF,IOAREA1=AREA1+4`,
    ];
    const code = [
      ...[' OPEN L,U', ' CNTRL U,SP,,1', ' CNTRL U,SP,,3', " PUT U,=C'UP 1'", " PUT L,=C'DOWN'"],
      ...[" PUT U,=C'UP 2'", ' CNTRL U,SP,1', " PUT U,=C'UP 3'"],
    ];
    const operator = TestOperator.withDos({ iplStatements: ["add x'006',1403"] });
    run({ dtfs, code, control: ["// ASSGN SYS022,X'006'"] }, operator);
    expect(operator.printerText(6)).toContain('UP 1\n\n\nUP 2\n\nUP 3');
    expect(operator.printer).toMatch(/^DOWN$/m);
  });

  it('starts a new page at overflow', () => {
    const code = [
      ' OPEN P',
      ' CNTRL P,SK,1',
      " LH 8,=H'70'",
      "NEXT PUT P,=C'LINE'",
      ' PRTOV P,12',
      " SH 8,=H'1'",
      ' BP NEXT',
    ];
    const pages = run({ dtfs: [`P ${PRINTER},DEVICE=PRINTER`], code }).printer.split('\f');
    const counts = pages.flatMap((page) => page.match(/^LINE$/gm)?.length ?? []);
    expect([counts.length, counts[0] + counts[1]]).toEqual([2, 70]);
  });
});

describe('the printer-keyboard', () => {
  it('scenario 5: goes on at line 3 of the next form on reaching line 40', () => {
    const dtfs = [
      'T DTFPK TYPEFLE=OUTPUT,BLKSIZE=4,WORKA=YES,PRINTOV=YES',
      ' DTFLC 45,00301,04012',
    ];
    const code = [
      ' OPEN T',
      " LH 8,=H'39'",
      'NEXT PRTOV T,12',
      " PUT T,=C'LINE'",
      " SH 8,=H'1'",
      ' BP NEXT',
    ];
    const { console } = run({ dtfs, code });
    const lines = console.slice(console.indexOf('BG LINE'), console.lastIndexOf('BG LINE') + 1);
    const numbers = lines.flatMap((line, index) => (line === 'BG LINE' ? index + 3 : []));
    expect(numbers.slice(-4)).toEqual([38, 39, 45 + 3, 45 + 4]);
  });

  it('reads lines up to one that begins with /*', () => {
    const dtfs = ['K DTFPK TYPEFLE=INPUT,BLKSIZE=10,IOAREA=AREA1,EOFADDR=DONE'];
    const code = [
      ' OPEN K',
      'NEXT READ K',
      ' WAITF K',
      ...show('AREA1', 10),
      ' B NEXT',
      'DONE EQU *',
      ...say('END'),
    ];
    expect(typed(run({ dtfs, code }).type('longer', 'ab', '/*'))).toEqual(['LONGER', 'AB', 'END']);
  });
});
