import { describe, expect, it } from 'vitest';
import { fromEbcdic, toEbcdic } from '../../../../shared/ebcdic';
import {
  DISK,
  dtf,
  EOF,
  filesOn,
  newPack,
  type Operands,
  READ_ALL,
  readJob,
  recordsOn,
  textOn,
  withFile,
  writeJob,
} from '../testing/disk-jobs';
import { MacroDriver } from '../testing/macro-driver';
import { messages, said, say, show } from '../testing/programs';

/** Each list is the blocks of a track. */
function packOf(...tracks: Uint8Array[][]) {
  const pack = withFile(newPack('WORK01'), 'PAYROLL', [100, 10]);
  tracks.forEach((blocks, head) =>
    pack.formatTrack(
      5,
      head,
      blocks.map((data) => ({ data })),
    ),
  );
  return pack;
}

const END = new Uint8Array(0);
const block = (text: string, length = 16) => toEbcdic(text, length);

function drive(operands: Operands, macros: string[], extents = ['SYS004,WORK01'], operator?) {
  return new MacroDriver({
    operator,
    macros: ['OPEN FILE', 'CLOSE FILE', ...macros],
    data: [dtf('FILE', 'DTFSD', { EOFADDR: 'EXIT1', ...operands })],
    control: ["// DLBL FILE,'PAYROLL'", ...extents.map((each) => `// EXTENT ${each}`)],
  }).run('OPEN FILE');
}

describe('a sequential data file', () => {
  it('scenario 26: ends with a short block, and then a record with no data', () => {
    const operator = writeJob({
      dtf: { RECFORM: 'FIXBLK', BLKSIZE: 56, RECSIZE: 16, WORKA: 'YES' },
      code: [' OPEN FILE', ...Array(5).fill(' PUT FILE,WORK'), ' CLOSE FILE'],
    });
    expect(recordsOn(operator.packOn(DISK), 100).map(({ data }) => data.length)).toEqual([
      48, 32, 0,
    ]);
  });

  it('scenario 27: writes an updated block at the next GET or at CLOSE, and not before', () => {
    const operands = { BLKSIZE: 16, IOAREA1: 'AREA1', UPDATE: 'YES', HOLD: 'YES' };
    const program = drive(operands, ['GET FILE', 'PUT FILE'], undefined, writeJob());
    const onDisk = () => textOn(program.operator.packOn(DISK), 100);
    program.run('GET FILE').write('AREA1', block('UNO')).run('PUT FILE');
    expect(onDisk()).toEqual(['ONE', 'TWO', EOF]);
    program.run('GET FILE').write('AREA1', block('DOS')).run('PUT FILE');
    expect(onDisk()).toEqual(['UNO', 'TWO', EOF]);
    program.run('CLOSE FILE');
    expect([...onDisk(), ...program.messages]).toEqual(['UNO', 'DOS', EOF]);
  });

  it('keeps a second task from a held track until the first has written its block back', () => {
    const update = { BLKSIZE: 16, EOFADDR: 'DONE', UPDATE: 'YES', HOLD: 'YES' };
    const operator = readJob({
      operator: writeJob(),
      dtf: update,
      control: ["// DLBL OTHER,'PAYROLL'", '// EXTENT SYS004'],
      code: [
        ...[' OPEN FILE,OTHER', ' GET FILE', ' ATTACH SUBTASK,SAVE=SAVED,ECB=ENDED'],
        ...say('HOLDING'),
        ...[" MVC AREA1(3),=C'UNO'", ' PUT FILE', ' CLOSE FILE', ' WAIT ENDED'],
        ...show('AREA2'),
        'DONE DS 0H',
      ],
      data: [
        ...['SUBTASK GET OTHER', ' CLOSE OTHER', ' DETACH', "ENDED DC F'0'", 'SAVED DS 16D'],
        dtf('OTHER', 'DTFSD', { ...update, IOAREA1: 'AREA2' }),
      ],
    });
    expect([...said(operator), ...messages(operator)]).toEqual(['HOLDING', 'UNO']);
  });

  it('finds a short block or the end that another system has squeezed onto a full track', () => {
    const packs = [
      packOf([block('A', 4000), block('B', 2000)], [block('C', 4000), END], [block('D', 4000)]),
    ];
    const dtf = {
      RECFORM: 'FIXBLK',
      BLKSIZE: 4000,
      RECSIZE: 2000,
      IOREG: '(2)',
      IOAREA1: 'PROG+8192',
    };
    const code = [' OPEN FILE', 'NEXT GET FILE', ...show('0(2)'), ' B NEXT', 'DONE CLOSE FILE'];
    expect(said(readJob({ packs, dtf, code }))).toEqual(['A', '', 'B', 'C', '']);
  });

  it('reads the block that the program puts in the seek address', () => {
    const packs = [packOf([block('A'), block('B')], [block('C'), block('D'), END])];
    const code = [' OPEN FILE', " MVC FILES(7),=X'00000005000102'", ...READ_ALL];
    expect(said(readJob({ packs, code }))).toEqual(['D']);
  });

  it.each([
    [{}, ['A', 'SHORT', 'LONG', 'B']],
    [{ ERROPT: 'SKIP' }, ['A', 'B']],
    [{ TRUNCS: 'YES', ERROPT: 'SKIP' }, ['A', 'B']],
    [{ WLRERR: 'WRONG', ERROPT: 'SKIP' }, ['A', 'WRONG', 'WRONG', 'B']],
    [{ ERROPT: 'TAKE', ERREXT: 'YES' }, ['A', 'SHORT', 'LONG', 'B']],
  ])('deals with blocks of the wrong length as %j says', (dtf, shown) => {
    const packs = [packOf([block('A'), block('SHORT', 9), block('LONG', 30), block('B'), END])];
    const data = ['WRONG LR 5,14', ...say('WRONG'), ' BR 5', 'TAKE ERET IGNORE'];
    expect(said(readJob({ packs, dtf, data }))).toEqual([...shown, 'END']);
  });

  it('passes over the rest of a block at RELSE, with the arm set going by CNTRL', () => {
    const packs = [packOf([toEbcdic('A'.padEnd(16) + 'B', 32), block('C'), END])];
    const dtf = { RECFORM: 'FIXBLK', BLKSIZE: 32, RECSIZE: 16, WORKA: 'YES', CONTROL: 'YES' };
    const next = [' CNTRL FILE,SEEK', ' GET FILE,WORK', ...show('WORK'), ' RELSE FILE'];
    const code = [' OPEN FILE', 'NEXT DS 0H', ...next, ' B NEXT', 'DONE CLOSE FILE'];
    expect(said(readJob({ packs, dtf, code }))).toEqual(['A', 'C']);
  });

  it.each([
    ['4191I', [' PUT FILE']],
    ['4192I', [' OPEN FILE', ' GET FILE']],
    ['4191I', [' OPEN FILE', ' CLOSE FILE', ' PUT FILE']],
  ])('cancels with %s for %j', (number, code) => {
    expect(messages(writeJob({ code }))[0]).toBe(number);
  });
});

describe('a disk work file', () => {
  const EXTENTS = ['SYS004,WORK01,1,0,100,2', 'SYS004,WORK01,1,1,200,2'];

  function workFile(operands: Operands = {}) {
    const transfers = [
      'WRITE FILE,SQ,AREA1,(3)',
      'READ FILE,SQ,AREA2,S',
      'WRITE FILE,UPDATE,AREA2',
    ];
    const [write, read, update] = transfers.map((macro) => `${macro};CHECK FILE`);
    const points = ['NOTE FILE;ST 1,SEEK', 'POINTR FILE,SEEK', 'POINTW FILE,SEEK', 'POINTS FILE'];
    const usual = { TYPEFLE: 'WORK', BLKSIZE: 3000, NOTEPNT: 'YES', UPDATE: 'YES' };
    const program = drive({ ...usual, ...operands }, [write, read, update, ...points], EXTENTS);
    const next = () => (program.run(read).exit ? '.' : fromEbcdic(program.read('AREA2', 1)));
    return {
      program,
      write(letters: string, length = 3000): void {
        for (const letter of letters)
          program.write('AREA1', toEbcdic(letter)).setRegister(3, length).run(write);
      },
      read: (count: number) => Array.from({ length: count }, next).join(''),
      update: (letter: string) => program.write('AREA2', toEbcdic(letter)).run(update),
      note: () => program.run(points[0]),
    };
  }

  it.each([{}, { RECFORM: 'UNDEF', VERIFY: 'YES', HOLD: 'YES' }])(
    'is written, read, updated and pointed into across its extents, with %j',
    (operands) => {
      const { program, write, read, update, note } = workFile(operands);
      write('AB');
      note();
      write('CDEF');
      program.run('POINTS FILE');
      expect(read(8)).toBe('ABCDEF..');
      program.run('POINTR FILE,SEEK');
      expect(read(1)).toBe('B');
      update('X');
      expect(read(3)).toBe('CDE');
      note();
      program.run('POINTS FILE').run('POINTW FILE,SEEK');
      write('YZ');
      program.run('POINTS FILE');
      expect(read(8)).toBe('AXCDEYZ.');
      expect(filesOn(program.operator.packOn(DISK))).toEqual({ PAYROLL: '100-101 200-201' });
      expect(filesOn(program.run('CLOSE FILE').operator.packOn(DISK))).toEqual({});
      expect(program.messages).toEqual([]);
    },
  );

  it('finds the room after an undefined record, and tells the length of one that is read', () => {
    const { program, write, read } = workFile({ RECFORM: 'UNDEF', DELETFL: 'NO' });
    write('ABC', 2000);
    program.run('POINTS FILE');
    expect(read(2)).toBe('AB');
    expect([...program.read(program.table, 2)]).toEqual([1000 >> 8, 1000 & 0xff]);
    write('DE', 2900);
    const pack = program.run('CLOSE FILE').operator.packOn(DISK);
    expect(
      [100, 101].map((track) => recordsOn(pack, track).map(({ data }) => data.length)),
    ).toEqual([
      [2000, 2000, 2900],
      [2900, 0],
    ]);
    expect(Object.keys(filesOn(pack))).toEqual(['PAYROLL']);
  });

  it('cancels when it is full', () => {
    const { program, write } = workFile();
    write('ABCDEFGHI');
    expect(program.messages).toEqual(['4936I', '0S02I']);
  });
});
