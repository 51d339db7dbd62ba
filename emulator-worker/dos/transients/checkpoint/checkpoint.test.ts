import { describe, expect, it } from 'vitest';
import { toEbcdic } from '../../../../shared/ebcdic';
import { hexBytes } from '../../../../shared/format';
import { sampleNamed } from '../../../../shared/samples/shelf';
import { newReel } from '../../../media/new-reel';
import { dataBlock, Reel } from '../../../media/reel';
import { makeLentReel } from '../../../operator/lent-reel';
import { TestOperator } from '../../../operator/testing/test-operator';
import {
  dataOn,
  job,
  linked,
  messagesOf,
  reelOf,
  runSample,
  textsOn,
  TM,
  withReels,
} from '../../programs/testing/tape-jobs';

const CHECKPOINTS = "// ASSGN SYS000,X'180'";
const DATA = "// ASSGN SYS004,X'181'";
const TYPING = [
  'SAY EXCP LOG',
  ' WAIT LOG',
  ' BR 11',
  'LOG CCB SYSLOG,LOGCCW',
  "LOGCCW CCW 9,TEXT,X'20',24",
  "TEXT DC CL24' '",
];

const said = (operator: TestOperator) =>
  operator.latest.filter((line) => line.startsWith('BG >')).map((line) => line.slice(4));
const restartJob = (number: number | string, ...cards: string[]) =>
  job(CHECKPOINTS, ...cards, `// RSTRT SYS000,${number}`);

/** Says what register 0 holds after CHKPT; once restarted, what it finds in storage and registers. */
function simple(operands = 'SYS000,AGAIN,LAST', before: string[] = []): string[] {
  return linked(
    " MVC MARK,=C'SET'",
    " L 7,=C'GPR7'",
    " LE 2,=C'FPR2'",
    ' MVCOM 12,4,USER',
    ...before,
    ` CHKPT ${operands}`,
    " MVC TEXT(5),=C'>NONE'",
    ' LTR 0,0',
    ' BZ *+8',
    ' STCM 0,15,TEXT+1',
    ' BAL 11,SAY',
    ' EOJ',
    "AGAIN MVI TEXT,C'>'",
    ' MVC TEXT+1(3),MARK',
    ' STCM 7,15,TEXT+4',
    ' STE 2,TEXT+8',
    ' COMRG',
    ' MVC TEXT+12(4),12(1)',
    ' MVC TEXT+16(1),23(1)',
    ' BAL 11,SAY',
    ' CHKPT SYS000,AGAIN,LAST',
    ' EOJ',
    ...TYPING,
    "MARK DC C'OLD'",
    "USER DC C'USER'",
    ' LTORG',
    'LAST EQU *',
  );
}

const RESTORED = ['SETGPR7FPR2USERA'];
const firstRun = (program = simple()) =>
  job(...program, CHECKPOINTS, '// UPSI 11000001', '// EXEC');

let checkpointed: Reel | undefined;
function checkpointReel(): Reel {
  checkpointed ??= withReels(new Reel()).runDeck(firstRun()).reelOn(0x180);
  return checkpointed.copy();
}

describe('CHKPT', () => {
  it("writes its records between IBM's header and trailer, and gives the number", () => {
    const operator = withReels(new Reel()).runDeck(firstRun());
    expect(messagesOf(operator)).toEqual(['0C00I  CHKPT NO. 0001 WAS TAKEN ON SYS000=180']);
    expect(said(operator)).toEqual(['0001']);
    const blocks = dataOn(operator.reelOn(0x180));
    const mark = `${hexBytes(toEbcdic('/// CHKPT //'))}0001${hexBytes(toEbcdic('030001'))}`;
    expect([blocks.length, hexBytes(blocks[0]), hexBytes(blocks[3])]).toEqual([4, mark, mark]);
  });

  it.each([
    ['0C02I', 'SYS002,AGAIN'],
    ['0C04I', "SYS000,AGAIN,X'FFFFF'"],
    ['0C14I', 'SYS003,AGAIN'],
    ['0C15I', 'SYSLST,AGAIN'],
    ['0C20I', 'SYS000,AGAIN,BEGIN'],
    ['0C21I', 'SYS000,AGAIN,LAST,BEGIN'],
  ])('is ignored with %s for %s', (number, operands) => {
    const deck = job(...simple(operands), CHECKPOINTS, "// ASSGN SYS002,X'00E'", '// EXEC');
    const operator = withReels(new Reel()).runDeck(deck);
    expect(messagesOf(operator)).toEqual([expect.stringMatching(`^${number}.*CHKPT IGNORED$`)]);
    expect([said(operator), operator.reelOn(0x180).length]).toEqual([['NONE'], 0]);
  });

  it('is ignored while a subtask is attached', () => {
    const subtask = [
      ' ATTACH IDLE,SAVE=AREA',
      ' B GO',
      'IDLE BALR 3,0',
      ' LA 1,NEVER-*(3)',
      ' WAIT (1)',
    ];
    const program = simple('SYS000,AGAIN', [
      ...subtask,
      "NEVER DC F'0'",
      'AREA DS 16D',
      'GO DS 0H',
    ]);
    expect(messagesOf(withReels(new Reel()).runDeck(firstRun(program)))[0]).toMatch(/^0C11I/);
  });

  it('leaves nothing of a checkpoint that meets the end of the reel', () => {
    const reel = Object.assign(new Reel(), { marker: { feet: 5 } });
    const operator = withReels(reel).runDeck(firstRun(simple('SYS000,AGAIN')));
    expect([messagesOf(operator)[0].slice(0, 5), said(operator), reel.length]).toEqual([
      '0C13I',
      ['NONE'],
      0,
    ]);
  });
});

describe('RSTRT', () => {
  it('restores storage, registers and the user area, after another IPL, and numbers on', () => {
    const operator = withReels(checkpointReel()).runDeck(restartJob(1));
    expect(said(operator)).toEqual(RESTORED);
    expect(messagesOf(operator)).toEqual([
      '0R09I  RESTARTED FROM CHKPT NO. 0001 ON SYS000=180',
      '0C00I  CHKPT NO. 0002 WAS TAKEN ON SYS000=180',
    ]);
    expect(said(operator.runDeck(restartJob('0002')))).toEqual(RESTORED);
  });

  it('takes operands in registers, and a whole partition', () => {
    const operator = withReels(new Reel()).runDeck(firstRun(simple('SYS000,(3)', [' LA 3,AGAIN'])));
    expect(said(operator.runDeck(restartJob(1)))).toEqual(RESTORED);
    operator.type('alloc f1=200k,f2=200k').runDeck(restartJob(1));
    expect(operator.latest.join('\n')).toMatch(/0R01I .* \d+K NEEDED, 88K ALLOCATED\n.*0S02I/);
  });

  it('works on a seven-track drive in translate mode', () => {
    const operator = new TestOperator();
    Object.assign(operator.room.device(0x180, 'tape'), { tracks: 7 });
    operator.loadDos(["DEL X'180'", "ADD X'180',2400T7"]).mount(0x180);
    const inMode = (deck: string) => deck.replace(CHECKPOINTS, `${CHECKPOINTS},X'A8'`);
    expect(said(operator.runDeck(inMode(firstRun())).runDeck(inMode(restartJob(1))))).toEqual(
      RESTORED,
    );
  });

  it('still takes a checkpoint of format 1', () => {
    const origin = 0x6000;
    const mark = `${hexBytes(toEbcdic('/// CHKPT //'))}0001F0F3F0F0F0F7`;
    const status = `${hexBytes(toEbcdic('TEN52CKP'))}0001C2C70000600000006003`.padEnd(96, '0');
    const saveArea = `${hexBytes(toEbcdic('OLD     '))}FF1500000000${origin.toString(16)}`.padEnd(
      240,
      '0',
    );
    const blocks = [mark, status + saveArea, '0A0E0000', mark].map((text) =>
      Uint8Array.from(Buffer.from(text, 'hex')),
    );
    const operator = withReels(reelOf(...blocks)).runDeck(restartJob(7));
    expect(messagesOf(operator)).toEqual(['0R09I  RESTARTED FROM CHKPT NO. 0007 ON SYS000=180']);
  });

  const altered = (offset: number, text: string) => (reel: Reel) => {
    const blocks = dataOn(reel).map((block) => block.slice());
    blocks[1].set(toEbcdic(text), offset);
    return reelOf(...blocks);
  };
  const unreadable = (reel: Reel) =>
    new Reel(dataOn(reel).map((block, index) => dataBlock(block, index === 2)));

  it.each<[RegExp, (reel: Reel) => Reel]>([
    [/0R03I {2}CHECKPOINT NO. 0001 NOT FOUND ON SYS000=180/, () => newReel()],
    [/0R08I .* INCOMPLETE/, (reel) => reelOf(...dataOn(reel).slice(0, 3))],
    [/0R08I .* FROM ANOTHER SYSTEM/, altered(0, 'X')],
    [/0R08I .* FORMAT 2/, altered(9, '\x02')],
    [/0R08I .* DATA CHECK/, unreadable],
    [/0R02I .* IT RAN IN F1 AT 006000/, altered(10, 'F1')],
  ])('cancels with %s', (message, spoil) => {
    const operator = withReels(spoil(checkpointReel())).runDeck(restartJob(1) + job('* NEXT JOB'));
    expect(messagesOf(operator).filter((line) => /^0[RS]/.test(line))).toEqual([
      expect.stringMatching(message),
      expect.stringMatching(/^0S02I/),
    ]);
    expect(operator.latest).toContain('BG * NEXT JOB');
  });

  it.each([
    ['SYS001,1', '0R00I'],
    ['SYS000', '1S03D'],
    ['SYS000,12345', '1S04D'],
    ['SYSLST,1', '1S03D'],
  ])('refuses %s', (operands, number) => {
    const operator = withReels(checkpointReel()).runDeck(job(CHECKPOINTS, `// RSTRT ${operands}`));
    expect(messagesOf(operator)[0].slice(0, 5)).toBe(number);
  });
});

describe('repositioning', () => {
  const records = ['>A', '>B', '>C', '>D', '>E'];
  const padded = records.map((record) => record.padEnd(80));
  const file = { id: 'DATA', created: '75001', expires: '75002', records };
  const labelled = (serial = 'REEL01') => makeLentReel({ name: '', serial, file });

  /** Reads two records, takes a checkpoint, and then says each of the rest. */
  function reader(operands: string): string[] {
    return linked(
      ' OPEN FILE',
      ' GET FILE,RECORD',
      ' GET FILE,RECORD',
      ' CHKPT SYS000,NEXT,,TAPES',
      'NEXT GET FILE,RECORD',
      ' MVC TEXT,RECORD',
      ' BAL 11,SAY',
      ' B NEXT',
      'DONE CLOSE FILE',
      ' EOJ',
      ...TYPING,
      ' LTORG',
      'TAPES DC A(FILES,0)',
      ' CNOP 2,4',
      "FILES DC H'1',A(FILE)",
      `${'FILE DTFMT DEVADDR=SYS004,BLKSIZE=80,IOAREA1=ONE,EOFADDR=DONE,'.padEnd(71)}X`,
      `${' '.repeat(15)}WORKA=YES,${operands}`,
      'RECORD DS CL80',
      'ONE DS CL80',
      'TWO DS CL80',
    );
  }

  const spaced = (files: number) => [
    DATA,
    '// TLBL FILE',
    '// MTC REW,SYS004',
    ...(files ? [`// MTC FSF,SYS004,0${files}`] : []),
  ];

  it.each<[string, () => Reel, number, number, string]>([
    ['FILABL=STD', labelled, 0, 0, 'CDE'],
    ['FILABL=STD,IOAREA2=TWO', labelled, 0, 2, 'CDE'],
    ['FILABL=STD,IOAREA2=TWO,READ=BACK', labelled, 3, 0, 'CBA'],
    ['FILABL=NO', () => reelOf(TM, ...padded, TM), 0, 2, 'CDE'],
    ['REWIND=NORWD', () => reelOf('OTHER', TM, ...padded, TM), 1, 1, 'CDE'],
    ['READ=BACK', () => reelOf(TM, ...padded, TM), 2, 0, 'CBA'],
    [
      'CKPTREC=YES,IOAREA2=TWO',
      () => reelOf(padded[0], ...dataOn(checkpointReel()), ...padded.slice(1), TM),
      0,
      0,
      'CDE',
    ],
  ])('takes up an input file with %s', (operands, reel, atOpen, atRestart, rest) => {
    const operator = withReels(new Reel(), reel());
    operator.runDeck(job(...reader(operands), CHECKPOINTS, ...spaced(atOpen), '// EXEC'));
    expect(said(operator).join('')).toBe(rest);
    operator.runDeck(restartJob(1, ...spaced(atRestart)));
    expect(said(operator).join('')).toBe(rest);
    expect(messagesOf(operator).map((line) => line.slice(0, 5))).toEqual(['0C00I', '0R09I']);
  });

  it('refuses another reel, a shorter file, or no drive', () => {
    const operator = withReels(new Reel(), labelled());
    operator.runDeck(job(...reader('FILABL=STD'), CHECKPOINTS, ...spaced(0), '// EXEC'));
    operator.mount(0x181, labelled('REEL02')).runDeck(restartJob(1, DATA));
    operator.mount(
      0x181,
      makeLentReel({ name: '', serial: 'REEL01', file: { ...file, records: ['>A'] } }),
    );
    operator.runDeck(restartJob(1, DATA) + restartJob(1));
    expect(messagesOf(operator).filter((line) => line.startsWith('0R'))).toEqual([
      '0R07I  CANNOT REPOSITION SYS004=181 - VOLUME REEL01 IS NEEDED',
      '0R07I  CANNOT REPOSITION SYS004=181 - ONLY 1 OF 2 BLOCKS',
      '0R06I  LOGICAL UNIT SYS004 NOT A TAPE',
    ]);
  });

  it('takes up a work file', () => {
    const write = (text: string) => [
      ` MVC TEXT,=CL24'${text}'`,
      ' WRITE WORK,SQ,TEXT',
      ' CHECK WORK',
    ];
    const program = linked(
      ' OPEN WORK',
      ...write('BEFORE'),
      ' CHKPT SYS000,AGAIN,,TAPES',
      ...write('LOST'),
      ...write('LOST'),
      ' EOJ',
      'AGAIN DS 0H',
      ...write('AFTER'),
      ' CLOSE WORK',
      ' EOJ',
      ...TYPING,
      'TAPES DC A(FILES,0)',
      "FILES DC H'1',AL4(WORK)",
      'WORK DTFMT DEVADDR=SYS004,TYPEFLE=WORK,BLKSIZE=24,EOFADDR=AGAIN',
    );
    const operator = withReels(new Reel(), newReel());
    operator.runDeck(job(...program, CHECKPOINTS, DATA, '// EXEC') + restartJob(1, DATA));
    expect(textsOn(operator.reelOn(0x181))).toEqual([TM, 'BEFORE', 'AFTER', TM]);
  });

  it('goes by the counts of a physical table', () => {
    const table = ['TAPES DC A(0,COUNTS)', "COUNTS DC H'1',X'0104',H'2,1'"];
    const program = simple('SYS000,AGAIN,LAST,TAPES', [' B GO', ...table, 'GO DS 0H']);
    const operator = withReels(new Reel(), reelOf('A', TM, 'B', TM, 'C', 'D', TM));
    operator.runDeck(job(...program, CHECKPOINTS, DATA, '// EXEC')).runDeck(restartJob(1, DATA));
    expect(operator.room.device(0x181, 'tape').position).toBe(5);
  });

  const squares = Array.from({ length: 30 }, (_, index) => {
    const [number, square] = [index + 1, (index + 1) ** 2].map((value) =>
      String(value).padStart(4),
    );
    return `${number} SQUARED IS${square}   ${index < 20 ? 'FIRST ' : 'SECOND'} RUN`;
  });

  it('the sample writes each square once, over two runs', () => {
    const operator = runSample('checkpoint-restart');
    expect(messagesOf(operator).map((line) => line.slice(0, 5))).toEqual([
      '0C00I',
      '0C00I',
      '0R09I',
    ]);
    const blocks = textsOn(operator.reelOn(0x180));
    expect(blocks.slice(3, 34)).toEqual([...squares, TM]);
    expect(blocks[34]).toMatch(/^EOF1SQUARES.*000030/);
    expect(operator.printer).toContain(squares.join('\n'));
  });

  it('goes on from a checkpoint among the records of its own file, which TPPR passes over', () => {
    const deck = sampleNamed('checkpoint-restart').deck.replace(
      /(CHKPT|RSTRT) SYS001/g,
      '$1 SYS004',
    );
    const operator = withReels(newReel({ serial: '400001' }), newReel()).runDeck(deck);
    expect(messagesOf(operator)).toHaveLength(3);
    expect(operator.printer).toContain(squares.join('\n'));
  });
});
