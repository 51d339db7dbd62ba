import { describe, expect, it } from 'vitest';
import { fromEbcdic, toEbcdic } from '../../../../shared/ebcdic';
import { hexBytes } from '../../../../shared/format';
import {
  DISK,
  diskJob,
  dtf,
  EOF,
  newPack,
  type Operands,
  SECOND_DISK,
  textOn,
  withFile,
} from '../testing/disk-jobs';
import { MacroDriver } from '../testing/macro-driver';
import { messages } from '../testing/programs';
import { TestOperator } from '../../../operator/testing/test-operator';

const USES = ['READ FILE,ID', 'READ FILE,KEY', 'WRITE FILE,ID', 'WRITE FILE,KEY'];
const FORMATTING = ['WRITE FILE,AFTER', 'WRITE FILE,AFTER,EOF', 'WRITE FILE,RZERO'];
const USUAL = {
  BLKSIZE: 18,
  KEYLEN: 2,
  IOAREA1: 'AREA1',
  SEEKADR: 'SEEK',
  ERRBYTE: 'ERRS',
  KEYARG: 'KEY',
  READID: 'YES',
  READKEY: 'YES',
};

function drive(operands: Operands, extents: string[], operator?: TestOperator) {
  const program = new MacroDriver({
    operator,
    macros: [
      'OPENR FILE',
      'FREE FILE',
      ...[...USES, ...FORMATTING].map((macro) => `${macro};WAITF FILE`),
    ],
    data: [dtf('FILE', 'DTFDA', { ...USUAL, ...operands })],
    control: ["// DLBL FILE,'PARTS',,DA", ...extents.map((each) => `// EXTENT ${each}`)],
  }).run('OPENR FILE');
  /** Gives the two error bytes. */
  const perform = (macro: string, address: number[], key = ''): string => {
    program.write('SEEK', address).write('KEY', toEbcdic(key)).run(`${macro};WAITF FILE`);
    return hexBytes(program.read('ERRS', 2));
  };
  return { program, perform };
}

/** The file has cylinder 5 heads 17 to 19, and heads 0 and 1 of the next, where another follows. */
function withParts(): TestOperator {
  const pack = withFile(newPack('WORK01'), 'PARTS', [117, 5]);
  const records = (...keys: string[]) =>
    keys.map((key) => ({ key: toEbcdic(key), data: toEbcdic(`PART ${key}`, 16) }));
  pack.formatTrack(5, 17, records('A1', 'A2'));
  pack.formatTrack(5, 19, records('C1'));
  pack.formatTrack(6, 1, records('E1'));
  pack.formatTrack(6, 2, records('X1'));
  return TestOperator.withDos().mount(DISK, pack);
}

const at = (cylinder: number, head: number, record = 0, m = 0) => [
  m,
  0,
  0,
  0,
  cylinder,
  0,
  head,
  record,
];

describe('a direct file', () => {
  it('gives the ID of the next record in IDLOC, from track to track', () => {
    const { program, perform } = drive({ IDLOC: 'IDLOC' }, ['SYS004'], withParts());
    const next = (...args: Parameters<typeof perform>) => [
      perform(...args),
      hexBytes(program.read('IDLOC', 5)),
    ];
    expect(next('READ FILE,KEY', at(5, 17), 'A1')).toEqual(['0000', '0005001102']);
    expect(next('READ FILE,ID', at(5, 17, 2))).toEqual(['0000', '0005001301']);
    expect(fromEbcdic(program.read('AREA1', 9))).toBe('A2PART A2');
    expect(next('READ FILE,ID', at(5, 19, 1))).toEqual(['0020', '0006000001']);
    expect(perform('READ FILE,KEY', at(5, 17), 'C1')).toBe('0008');
  });

  it('searches to the end of the cylinder with SRCHM, but not beyond its extent', () => {
    const operands = { SRCHM: 'YES', IDLOC: 'IDLOC', RELTYPE: 'HEX', WRITEKY: 'YES' };
    const { program, perform } = drive(operands, ['SYS004'], withParts());
    expect(perform('READ FILE,KEY', [0, 0, 0, 0], 'C1')).toBe('0000');
    expect(hexBytes(program.read('IDLOC', 4))).toBe('00000201');
    expect(perform('READ FILE,KEY', [0, 0, 0, 0], 'E1')).toBe('0028');
    expect(perform('WRITE FILE,KEY', [0, 0, 3, 0], 'X1')).toBe('0028');
    expect(textOn(program.operator.packOn(DISK), 122)).toEqual(['PART X1']);
    expect(perform('READ FILE,ID', [0, 0, 4, 1])).toBe('0002');
    expect(hexBytes(program.read('IDLOC', 4))).toBe('FFFFFFFF');
  });

  it('tells of a wrong length and of an end-of-file record, on the pack that M names', () => {
    const extents = ['SYS004,WORK01,1,0,100,1', 'SYS005,WORK02,1,1,100,1'];
    const { program, perform } = drive({ TYPEFLE: 'OUTPUT', AFTER: 'YES', BLKSIZE: 26 }, extents);
    const pack = program.operator.packOn(SECOND_DISK);
    pack.formatTrack(5, 0, [{ key: toEbcdic('K1'), data: toEbcdic('SHORT') }]);
    program.write('AREA1', toEbcdic('K2NEW', 18), 8);
    expect(FORMATTING.slice(0, 2).map((macro) => perform(macro, at(5, 0, 0, 1)))).toEqual([
      '0000',
      '0000',
    ]);
    expect(textOn(pack, 100)).toEqual(['SHORT', 'NEW', EOF]);
    const read = [1, 2, 3, 4].map((record) => perform('READ FILE,ID', at(5, 0, record, 1)));
    expect(read).toEqual(['4000', '0000', '0004', '0008']);
    perform('WRITE FILE,RZERO', at(5, 0, 0, 1));
    expect(pack.track(5, 0).records.map(({ data }) => hexBytes(data))).toEqual([
      '00050000001C7E00',
    ]);
  });

  it("has IBM's DSKXTNT table at IBM's offset", () => {
    const operands = { BLKSIZE: 16, READID: '', DSKXTNT: 2, RELTYPE: 'DEC' };
    const { program } = drive(
      operands,
      ['SYS004,WORK01,1,0,117,2', 'SYS004,WORK01,1,1,120,2'],
      withParts(),
    );
    expect(hexBytes(program.read(program.table + 272, 18))).toBe(
      '00000200000000750000040000000078FFFF',
    );
    expect([...program.read(program.table + 29, 3)]).toEqual([1, 1, 4]);
  });

  it('holds a track from READ until FREE', () => {
    const { program, perform } = drive({ HOLD: 'YES', WRITEID: 'YES' }, ['SYS004'], withParts());
    perform('READ FILE,ID', at(5, 17, 1));
    perform('WRITE FILE,ID', at(5, 17, 1));
    expect(program.run('FREE FILE').messages).toEqual([]);
    expect(program.run('FREE FILE').messages[0]).toBe('0S04I');
  });

  it.each([
    ['4751I', ['SYS005,WORK02,1,0,100,1', 'SYS004,WORK01,1,1,100,1']],
    ['4754I', ['SYS004,WORK01,1,0,100,1', 'SYS004,WORK01,1,1,200,1']],
  ])('cancels with %s', (number, extents) => {
    const operands = {
      TYPEFLE: 'OUTPUT',
      BLKSIZE: 16,
      IOAREA1: 'AREA1',
      SEEKADR: 'WORK',
      ERRBYTE: 'AREA2',
      DSKXTNT: 1,
    };
    const operator = diskJob('DTFDA', { dtf: operands, extents, code: [' OPEN FILE'] });
    expect(messages(operator)).toEqual([number, '0S02I']);
  });
});
