import { describe, expect, it } from 'vitest';
import { fromEbcdic, toEbcdic } from '../../../../shared/ebcdic';
import { newDiskette } from '../../../media/diskette-labels';
import { newReel } from '../../../media/new-reel';
import { TestOperator } from '../../../operator/testing/test-operator';
import dtfcp from '../../macros/iocs/dtfcp.mac?raw';
import { disketteLength } from '../diskette/calls';
import { sequentialLength } from '../sequential/calls';
import { TapeTable } from '../tape-tables';
import { dtf, filesOn, newPack, type Operands, textOn, withFile } from '../testing/disk-jobs';
import { DISKETTE_DRIVE, withDiskette } from '../testing/diskette-jobs';
import { job, messages, said, say, show } from '../testing/programs';
import { outlineOf, reelOf, TM } from '../testing/tape-jobs';
import { INNER_TABLE_ROOM } from './table';

const READ_ALL = ['NEXT GET IN', ...show('0(5)'), ' B NEXT', 'DONE CLOSE IN', ...say('END')];
const INPUT = { IOAREA1: 'AREA1', IOAREA2: 'AREA2', IOREG: '(5)', EOFADDR: 'DONE' };
const OUTPUT = { IOAREA1: 'AREA1', IOAREA2: 'AREA2', IOREG: '(5)' };
const WRITE_TWO = ['ONE', 'TWO'].flatMap((text) => [` MVC 0(16,5),=CL16' ${text}'`, ' PUT OUT']);

function reader(macro: string, operands: Operands, control: string[], cards?: string[]): string {
  const error = ['BAD LR 7,14', ...say('WRONG'), ' BR 7'];
  const data = [dtf('IN', macro, { ...INPUT, ...operands }), ...error];
  return job({ code: [' OPEN IN', ...READ_ALL], data, control, cards });
}

function writer(macro: string, operands: Operands, control: string[]): string {
  const data = [dtf('OUT', macro, { ...OUTPUT, ...operands })];
  return job({ code: [' OPEN OUT', ...WRITE_TWO, ' CLOSE OUT'], data, control });
}

describe.each(['DTFDI', 'DTFCP'])('%s on the system units', (macro) => {
  it.each([
    ['tape', [], [], '185'],
    [
      'disk',
      ["// DLBL IJSYSPH,'DECK'", '// EXTENT SYSPCH,WORK01,1,0,100,2'],
      ["// DLBL IJSYSIN,'DECK'", '// EXTENT SYSIPT,WORK01'],
      '191',
    ],
    [
      'diskette',
      ["// DLBL IJSYSPH,'DECK',,DU", '// EXTENT SYSPCH'],
      ["// DLBL IJSYSIN,'DECK',,DU", '// EXTENT SYSIPT'],
      '004',
    ],
  ])('reads from %s what it punched there', (_, forOutput, forInput, cuu) => {
    const [reel, diskette] = [newReel(), newDiskette('FLOP01')];
    const operator = withDiskette(diskette).mount(0x185, reel);
    operator.runDeck(
      writer(macro, { DEVADDR: 'SYSPCH' }, [...forOutput, `ASSGN SYSPCH,X'${cuu}'`]),
    );
    operator.type("close syspch,x'00d'").mount(0x185, reel).mount(DISKETTE_DRIVE, diskette);
    operator.runDeck(reader(macro, { DEVADDR: 'SYSIPT' }, [...forInput, `ASSGN SYSIPT,X'${cuu}'`]));
    expect([said(operator), messages(operator)]).toEqual([['ONE', 'TWO', 'END'], []]);
  });

  it('reads cards, prints and punches', () => {
    const operator = TestOperator.withDos();
    operator.runDeck(reader(macro, { DEVADDR: 'SYSIPT' }, [], ['A', 'B', 'C', '/*']));
    operator.runDeck(writer(macro, { DEVADDR: 'SYSLST' }, []));
    operator.runDeck(writer(macro, { DEVADDR: 'SYSPCH' }, []));
    expect(said(operator)).toEqual(['A', 'B', 'C', 'END']);
    expect(operator.printer).toMatch(/^ONE\nTWO$/m);
    expect(operator.punched.map((card) => fromEbcdic(card).trim())).toEqual(['ONE', 'TWO']);
  });
});

describe('DTFDI', () => {
  it.each([
    [{}, ['A', 'SHORT', 'LONG', 'END']],
    [{ ERROPT: 'SKIP' }, ['A', 'END']],
    [{ ERROPT: 'IGNORE', WLRERR: 'BAD' }, ['A', 'WRONG', 'WRONG', 'END']],
    [{ ERROPT: 'BAD' }, ['A', 'WRONG', 'WRONG', 'END']],
  ])('with %o meets records of the wrong length', (operands, shown) => {
    const reel = reelOf('A', toEbcdic('SHORT', 40), toEbcdic('LONG', 200), TM);
    const deck = reader('DTFDI', { DEVADDR: 'SYSIPT', ...operands }, ["// ASSGN SYSIPT,X'185'"]);
    expect(said(TestOperator.withDos().mount(0x185, reel).runDeck(deck))).toEqual(shown);
  });

  it('skips a block that cannot be read', () => {
    const reel = reelOf('A', 'B', 'C', TM);
    reel.badSpots = [{ position: 1, failures: 'permanent' }];
    const deck = reader('DTFDI', { DEVADDR: 'SYSIPT', ERROPT: 'SKIP' }, ["// ASSGN SYSIPT,X'185'"]);
    expect(said(TestOperator.withDos().mount(0x185, reel).runDeck(deck))).toEqual([
      'A',
      'C',
      'END',
    ]);
  });

  it('still takes the table of 48 bytes that the first release assembled', () => {
    const table = [
      ' DS 0D',
      "IN DC XL6'0',X'0001',A(IN+48),F'0',V(IJJFCBZD),X'3340',CL7'IN',X'00',H'80'",
      ' DC A(AREA1,DONE)',
      ' LA 5,0(14)',
      " DC F'0',2F'-1'",
    ];
    const deck = job({ code: [' OPEN IN', ...READ_ALL], data: table, cards: ['A', 'B', '/*'] });
    expect(said(TestOperator.withDos().runDeck(deck))).toEqual(['A', 'B', 'END']);
  });
});

describe('DTFCP on a programmer unit', () => {
  const operands = { DEVADDR: 'SYS004', RECSIZE: 16, DISK: 'YES' };
  const both = (operator: TestOperator, output: string[], input: string[], between = () => {}) => {
    operator.runDeck(writer('DTFCP', { ...operands, TYPEFLE: 'OUTPUT' }, output));
    between();
    operator.runDeck(reader('DTFCP', operands, input));
    expect([said(operator), messages(operator)]).toEqual([[' ONE', ' TWO', 'END'], []]);
  };
  const on = (cuu: string) => `// ASSGN SYS004,X'${cuu}'`;

  it("has room for each device's own table, and the macro reserves as much", () => {
    const wishes = { filename: '', unit: 0, isInput: true, recordLength: 0, chainLength: 1 };
    const needed = [sequentialLength({ blockSize: 0 }), disketteLength(wishes), TapeTable.length];
    expect(Math.max(...needed)).toBeLessThanOrEqual(INNER_TABLE_ROOM);
    expect(dtfcp).toContain(`(${INNER_TABLE_ROOM}+&SIZE)X'00'`);
  });

  it('is a sequential file on disk', () => {
    const operator = TestOperator.withDos();
    const output = [on('191'), "// DLBL OUT,'WORDS'", '// EXTENT SYS004,,1,0,100,1'];
    both(operator, output, [on('191'), "// DLBL IN,'WORDS'"]);
    expect(filesOn(operator.packOn(0x191))).toEqual({ WORDS: '100-100' });
  });

  it('is a diskette file', () => {
    const diskette = newDiskette('FLOP01');
    const operator = withDiskette(diskette);
    const labels = (name: string) => [on('004'), `// DLBL ${name},'WORDS',,DU`, '// EXTENT SYS004'];
    both(operator, labels('OUT'), labels('IN'), () => operator.mount(DISKETTE_DRIVE, diskette));
  });

  it('has labels on tape only with a TLBL, and reads past them without one', () => {
    const [plain, labelled] = [newReel(), newReel({ serial: '111111' })];
    both(TestOperator.withDos().mount(0x185, plain), [on('185')], [on('185')]);
    expect(outlineOf(plain)).toBe(' ONE  TWO *TM* *TM*');
    both(
      TestOperator.withDos().mount(0x185, labelled),
      [on('185'), "// TLBL OUT,'WORDS'"],
      [on('185')],
    );
    expect(outlineOf(labelled)).toBe('VOL1 HDR1 *TM*  ONE  TWO *TM* EOF1 *TM* *TM*');
    const checked = reader('DTFCP', operands, [on('185'), "// TLBL IN,'WORDS'"]);
    expect(said(TestOperator.withDos().mount(0x185, labelled).runDeck(checked))).toHaveLength(3);
  });

  it.each([[on('191')], [on('00E')], ['// ASSGN SYS004,UA']])(
    'without DISK=YES refuses %s',
    (assignment) => {
      const operator = TestOperator.withDos().runDeck(
        reader('DTFCP', { DEVADDR: 'SYS004' }, [assignment]),
      );
      expect(messages(operator)).toEqual(['4883I', '0S02I']);
    },
  );

  it('takes its area from GET with IOPTR, and finds no records on IGN', () => {
    const code = [' OPEN IN', 'NEXT GET IN,WORK', ...show('WORK'), ' B NEXT', 'DONE CLOSE IN'];
    const data = ['IN DTFCP DEVADDR=SYS004,IOPTR=YES,EOFADDR=DONE'];
    const operator = TestOperator.withDos();
    operator.runDeck(job({ code, data, control: [on('00C')], cards: ['A', '/*'] }));
    operator.runDeck(job({ code, data, control: ['// ASSGN SYS004,IGN'] }));
    expect([said(operator), messages(operator)]).toEqual([['A'], []]);
  });
});

describe('a system file on disk', () => {
  const punchTo = (tracks: string) => [
    "// dlbl ijsysph,'deck'",
    `// extent syspch,work01,1,0,${tracks}`,
  ];

  it('is entered in the VTOC, where it is safe from the next', () => {
    const operator = TestOperator.withDos().type(...punchTo('100,2'), "assgn syspch,x'191'");
    operator.runDeck(writer('DTFDI', { DEVADDR: 'SYSPCH' }, [])).type("close syspch,x'00d'");
    expect(filesOn(operator.packOn(0x191))).toEqual({ DECK: '100-101' });
    expect(textOn(operator.packOn(0x191), 100)).toEqual([' ONE', ' TWO', '*EOF*']);
    operator.type(...punchTo('200,2'), "assgn syspch,x'191'");
    expect(operator.latest[0]).toMatch(/4433A .* IJSYSPH SYSPCH=191 WORK01/);
  });

  it('leaves the unit as it was when OPEN cancels', () => {
    const operator = TestOperator.withDos().mount(
      0x191,
      withFile(newPack('WORK01'), 'OLD', [100, 5]),
    );
    operator.type(...punchTo('100,2'), "assgn syspch,x'191'", 'cancel', '/&');
    operator.runDeck(writer('DTFDI', { DEVADDR: 'SYSPCH' }, []));
    expect(messages(operator)).toEqual(['4444A', '0S02I']);
    expect(operator.punched).toHaveLength(2);
  });

  it('is one file to SYSRDR and SYSIPT, whichever is assigned first', () => {
    const cards = ["// DLBL IJSYSIN,'JOBS'", '// EXTENT SYSIPT', "ASSGN SYSIPT,X'191'"];
    const deck = [...cards, ...reader('DTFDI', { DEVADDR: 'SYSIPT' }, [], ['A', '/*']).split('\n')];
    const pack = withFile(newPack('WORK01'), 'JOBS', [100, 2]);
    const data = [...deck.map((card) => toEbcdic(card, 80)), new Uint8Array(0)];
    for (const head of [0, 1]) {
      pack.formatTrack(
        5,
        head,
        data.slice(head * 40, (head + 1) * 40).map((each) => ({ data: each })),
      );
    }
    const operator = TestOperator.withDos().mount(0x191, pack);
    operator.type("// dlbl ijsysin,'jobs'", '// extent sysrdr', "assgn sysrdr,x'191'", '');
    expect(said(operator)).toEqual(['A', 'END']);
  });
});
