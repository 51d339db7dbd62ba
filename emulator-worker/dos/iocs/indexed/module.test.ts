import { describe, expect, it } from 'vitest';
import { hexBytes } from '../../../../shared/format';
import { readVtoc } from '../../../media/vtoc';
import { Format, FORMAT_2 } from '../../../media/vtoc-labels';
import { DISK, filesOn, recordsOn } from '../testing/disk-jobs';
import { IndexedDriver, type IndexedJob } from '../testing/indexed-driver';
import { LoadStatus, Status } from './table';

const INDEX = 'SYS004,WORK01,4,1,40,2';
const PRIME = 'SYS004,WORK01,1,2,100,40';
const OVERFLOW = 'SYS004,WORK01,2,3,60,1';

/** Two tracks of data on each cylinder: the first shares two blocks with the index, the second has two. */
const SMALL = {
  keyLength: 2,
  recordLength: 1500,
  blocking: 2,
  dtf: { CYLOFL: 18 },
  extents: [INDEX, PRIME],
};

const tens = (count: number) => Array.from({ length: count }, (_, index) => 10 * (index + 1));

function trackOf(file: IndexedDriver, track: number): string[] {
  return recordsOn(file.operator.packOn(DISK), track).map(
    ({ key, data }) => `${hexBytes(key)} ${data.length === 10 ? hexBytes(data) : data.length}`,
  );
}

describe('an indexed file', () => {
  it("has the shape that IBM's macro works out for a 2314", () => {
    const shape = {
      keyLength: 3,
      recordLength: 75,
      blocking: 4,
      dtf: { CYLOFL: 2 },
      extents: [INDEX, PRIME],
    };
    const file = new IndexedDriver(shape).run('OPEN FILE');
    expect([...file.read(file.table + 33, 10)]).toEqual([0, 0, 38, 0, 17, 46, 16, 31, 40, 40]);
  });

  it('has a track index and a cylinder index, and puts out the last record of a full track', () => {
    const file = new IndexedDriver(SMALL).loadAll(tens(9));
    expect(trackOf(file, 40)).toEqual([
      '0050 02000000050000000107',
      '005A 02000000060000000107',
      'FFFF 00000000000000002107',
    ]);
    expect(trackOf(file, 120).slice(2)).toEqual([
      'FFFF 00000000000000002007',
      'FFFF 00000000000000003007',
      'FFFF 00000000000000002007',
      '005A 3000',
      ' 0',
    ]);

    file.run('OPEN USE');
    expect([file.add(15), file.add(35), file.add(35)]).toEqual([0, 0, Status.Duplicate]);
    expect(trackOf(file, 100)).toEqual([
      '001E 0200000005000005081B',
      '0028 0200000005000202181B',
      '0050 0200000005000100001B',
      '0050 02000000050001FF101B',
      'FFFF 00000000000000002007',
      '000F 3000',
      '001E 3000',
    ]);
    const pack = file.operator.packOn(DISK);
    const chain = recordsOn(pack, 102).map(
      ({ key, data }) => hexBytes(key) + hexBytes(data.slice(0, 10)),
    );
    expect(chain).toEqual(['002802000000050000FF101B', '00230200000005000201181B']);
    expect(hexBytes(pack.track(5, 0).records[0].data)).toBe('0002020000120000');
    expect([file.fetch(40), file.status]).toEqual([0, Status.Overflow]);

    file.run('CLOSE USE');
    const { data } = readVtoc(pack)!.labels.find((label) => label.data[0] === Format.Indexed)!;
    const { PrimeRecords, OverflowRecords, NonFirstOverflowReferences } = FORMAT_2;
    expect([
      data[PrimeRecords + 3],
      data[OverflowRecords + 1],
      data[NonFirstOverflowReferences + 2],
    ]).toEqual([9, 2, 1]);
  });

  it('refuses records out of order or beyond its room, and takes more when it is extended', () => {
    const extents = [INDEX, 'SYS004,WORK01,1,2,100,20'];
    const file = new IndexedDriver({ ...SMALL, extents }).run('OPEN FILE').run('SETFL FILE');
    const { Duplicate, OutOfSequence, PrimeAreaFull } = LoadStatus;
    expect([10, 10, 5, 20, 30, 40, 50].map((key) => file.load(key))).toEqual([
      0,
      Duplicate,
      OutOfSequence,
      0,
      0,
      0,
      PrimeAreaFull,
    ]);

    const more = [INDEX, PRIME, 'SYS004,WORK01,1,3,200,20'];
    const operator = file.run('CLOSE FILE').end();
    const longer = new IndexedDriver({ ...SMALL, extents: more, code: 'ISE', operator });
    longer.loadAll(tens(20).slice(4)).run('OPEN USE').setl('BOF');
    expect(longer.rest().map(([key]) => key)).toEqual(tens(20));
    expect(filesOn(operator.packOn(DISK))).toEqual({ MASTER: '40-41 100-139 200-219' });
  });

  it('fills the independent area after its cylinder has, and loses nothing to a job that never closes it', () => {
    const shape = { ...SMALL, dtf: { CYLOFL: 1 }, extents: [INDEX, PRIME, OVERFLOW] };
    const first = new IndexedDriver(shape).loadAll(tens(5)).run('OPEN USE');
    expect([1, 2, 3, 4, 5, 60].map((key) => first.add(key))).toEqual([0, 0, 0, 0, 0, 0]);
    const file = new IndexedDriver({ ...shape, operator: first.end() }).run('OPEN USE');
    expect([6, 7, 8, 9, 70].map((key) => file.add(key))).toEqual([
      0,
      0,
      0,
      Status.OverflowAreaFull,
      0,
    ]);
    file.setl('BOF');
    expect(file.rest().map(([key]) => key)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, ...tens(7)]);
  });

  it.each(['', 'YES'])(
    'leads its cylinder index on to the next cylinder, with MSTIND=%s',
    (MSTIND) => {
      // Two records to a cylinder, and 17 entries to the index's first track, the last of its cylinder.
      const indexes = [...(MSTIND ? ['SYS004,WORK01,4,0,20,1'] : []), 'SYS004,WORK01,4,1,39,3'];
      const extents = [...indexes, 'SYS004,WORK01,1,2,100,400'];
      const shape = { keyLength: 250, recordLength: 4000, dtf: { CYLOFL: 18, MSTIND }, extents };
      const file = new IndexedDriver(shape).loadAll(tens(36)).run('OPEN USE');
      expect(trackOf(file, 39).at(-1)).toMatch(/^(FF){250} 01000000020000002907$/);
      expect([file.add(999, 1), file.add(335, 2)]).toEqual([0, 0]);
      const marks = [10, 320, 330, 335, 360, 999, 1000].map((key) => file.fetch(key));
      expect(marks).toEqual([0, 0, 0, 2, 0, 1, undefined]);
    },
  );

  it('starts a scan at an ID, and holds its track index from READ to WRITE or FREE', () => {
    const file = new IndexedDriver({ ...SMALL, dtf: { CYLOFL: 18, HOLD: 'YES' } }).loadAll(tens(9));
    expect(file.run('OPEN USE').write('SEEK', [2, 0, 0, 0, 5, 0, 1, 2]).setl('SEEK')).toBe(0);
    expect(file.rest().map(([key]) => key)).toEqual([70, 80, 90]);
    expect(file.write('SEEK', [2, 0, 0, 0, 5, 0, 0, 1]).setl('SEEK')).toBe(Status.IllegalId);
    expect(file.replace(10, 1)).toBe(Status.NoRecordFound);
    file.fetch(70);
    expect(file.run('FREE USE').messages).toEqual([]);
    expect([file.fetch(70), file.replace(70, 1)]).toEqual([0, 0]);
    expect(file.run('FREE USE').messages[0]).toBe('0S04I');
  });

  it('says in its status byte that an index is too small, or that the disk is not as the index says', () => {
    const extents = ['SYS004,WORK01,4,1,40,1', 'SYS004,WORK01,1,2,100,1000'];
    const small = new IndexedDriver({ ...SMALL, extents }).run('OPEN FILE').run('SETFL FILE');
    expect(small.status).toBe(LoadStatus.CylinderIndexFull);
    const file = new IndexedDriver(SMALL).loadAll(tens(9)).run('OPEN USE');
    file.operator.packOn(DISK).formatTrack(5, 0, []);
    expect([file.fetch(10), file.status]).toEqual([undefined, Status.WrongLength]);
  });

  it.each<[string, Partial<IndexedJob>]>([
    ['4249I', { extents: [INDEX, 'SYS004,WORK01,1,2,101,20'] }],
    ['4249I', { dtf: { CYLOFL: 20 } }],
    ['4262I', { extents: [INDEX] }],
    ['4271I', { dtf: { MSTIND: 'YES' } }],
    ['4254I', { dtf: { DSKXTNT: 1 } }],
    ['4201I', { code: 'ISE' }],
  ])('is not created, with %s', (number, change) => {
    const file = new IndexedDriver({ ...SMALL, ...change }).run('OPEN FILE');
    expect(file.messages).toEqual([number, '0S02I']);
    expect(filesOn(file.operator.packOn(DISK))).toEqual({});
  });

  it('is not opened if its loading never ended, or with another record length', () => {
    const operator = new IndexedDriver(SMALL).run('OPEN FILE').run('SETFL FILE').end();
    new IndexedDriver({ ...SMALL, operator }).run('OPEN USE');
    const other = new IndexedDriver({ ...SMALL, recordLength: 1400, operator }).run('OPEN USE');
    expect(other.messages).toEqual(['4263I', '0S02I', '4272I', '0S02I']);
  });
});
