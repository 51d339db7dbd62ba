import { describe, expect, test } from 'vitest';
import { Command, DiskCommand, MULTITRACK } from '../../../shared/ccw';
import {
  capacityOf,
  GEOMETRY,
  PACK_TYPES,
  type PackType,
  recordsPerTrack,
  trackAddress,
  trackNumber,
} from '../../../shared/disk-geometry';
import { Pack } from '../../media/pack';
import { Bench, CC, CE, DE, SLI, type Step, UC } from '../channel/testing/bench';
import { MILLISECOND } from '../clock';
import { DiskDrive } from './disk-drive';
import { revolutionTime, seekTime } from './disk-mechanics';

const UNIT = 0x193;
const { SetSector, ReadSector, ReadData, SearchIdEqual } = DiskCommand;

function setUp(type: PackType) {
  const bench = new Bench();
  const drive = bench.attach((clock) => new DiskDrive(UNIT, clock, type));
  const pack = new Pack(type);
  drive.mount(pack);
  bench.interruption();
  return { bench, drive, pack, run: (...steps: Step[]) => bench.run(UNIT, steps) };
}

const seek = (...bbcchh: number[]): Step => [DiskCommand.Seek, bbcchh, CC];
const END: Step = [Command.NoOperation];

describe('the geometry', () => {
  test.each([
    ['2311', 7_250_000, 25],
    ['2314', 29_176_000, 40],
    ['3330', 100_018_280, 61],
    ['3330-11', 200_036_560, 61],
    ['3340', 34_944_768, 34],
    ['3340-70', 69_889_536, 34],
    ['2321', 39_200_000, 12],
  ] as const)('a %s holds %i bytes, and %i cards to a track', (type, bytes, cards) => {
    expect([capacityOf(type), recordsPerTrack(type, 0, 80)]).toEqual([bytes, cards]);
  });

  test.each([
    ['3330', 6447, 2],
    ['3330', 6448, 1],
    ['3340', 4100, 2],
    ['3340', 4101, 1],
    ['2321', 935, 2],
    ['2321', 936, 1],
  ] as const)('%s: records of %i bytes go %i to a track', (type, length, count) => {
    expect(recordsPerTrack(type, 0, length)).toBe(count);
  });

  test("a data cell's last track is subcell 19, strip 9, cylinder 4, head 19", () => {
    expect(trackAddress('2321', 19_999)).toEqual({ cylinder: 0x1309, head: 0x0413 });
    expect(trackNumber('2321', { cylinder: 0x0100, head: 0x0101 })).toBe(1021);
    const cell = new Pack('2321');
    expect([cell.hasTrack(10, 0), cell.hasTrack(0, 20), cell.hasTrack(0, 0x0500)]).toEqual([
      false,
      false,
      false,
    ]);
  });
});

describe('seeks', () => {
  test.each([
    ['2314', 25, 75, 135],
    ['3330', 10, 30, 55],
    ['3340-70', 10, 25, 50],
  ] as const)('on a %s take %i, about %i and %i ms', (type, least, usual, most) => {
    const last = GEOMETRY[type].cylinders + GEOMETRY[type].alternateCylinders - 1;
    const timeTo = (cylinder: number) =>
      seekTime(type, { bin: 0, cylinder: 0, head: 0 }, { bin: 0, cylinder, head: 0 }) / MILLISECOND;
    expect([timeTo(1), timeTo(last)]).toEqual([least, most]);
    expect(Math.abs(timeTo(Math.round(last / 3)) - usual)).toBeLessThan(2);
  });

  test('on a 2321 take 95 ms along a strip, 375 for the next, and 600 for the far side', () => {
    const { bench, drive, run } = setUp('2321');
    drive.mount(new Pack('2321'), 5);
    bench.interruption();
    run(seek(0, 0, 0, 0, 0, 0), END);
    const timeOf = (...bbcchh: number[]) =>
      Math.round(run(seek(...bbcchh), END).elapsed / MILLISECOND);
    expect([
      timeOf(0, 0, 0, 0, 0, 7),
      timeOf(0, 0, 0, 0, 4, 7),
      timeOf(0, 0, 0, 1, 0, 0),
      timeOf(0, 5, 0, 0, 0, 0),
    ]).toEqual([0, 95, 375, 600]);
  });

  test("a 2321's bins are separate, and its cylinders end at head 19", () => {
    const { bench, drive, pack, run } = setUp('2321');
    const other = new Pack('2321');
    drive.mount(other, 9);
    bench.interruption();
    pack.formatTrack(0x0102, 0x0313, [{ data: Uint8Array.of(1) }]);
    other.formatTrack(0x0102, 0x0313, [{ data: Uint8Array.of(2) }]);
    const readIn = (bin: number) =>
      run(seek(0, bin, 1, 2, 3, 0), [ReadData | MULTITRACK, 1]).areas[1];
    expect([readIn(0), readIn(9)]).toEqual([[1], [2]]);
    run(seek(0, 0, 1, 2, 2, 0), [ReadData | MULTITRACK, 1]);
    expect(bench.sense(UNIT, 2)).toEqual([0x00, 0x20]);
    run(seek(0, 4, 0, 0, 0, 0), END);
    expect(bench.sense(UNIT, 2)).toEqual([0x01, 0x02]);
    run(seek(0, 10, 0, 0, 0, 0), END);
    expect(bench.sense(UNIT, 2)).toEqual([0x80, 0x00]);
  });
});

describe('rotational position sensing', () => {
  test.each(['3330', '3340'] as const)('on a %s brings each record under the head', (type) => {
    const { bench, pack, run } = setUp(type);
    const count = recordsPerTrack(type, 0, 500);
    pack.formatTrack(0, 0, new Array(count).fill({ data: new Uint8Array(500) }));
    const find = (record: number): Step[] => [
      [SearchIdEqual, [0, 0, 0, 0, record], CC],
      'tic back',
    ];
    let previous = -1;
    for (let record = 1; record <= count; record++) {
      const [sector] = run(...find(record), [ReadData, 1, CC | SLI], [ReadSector, 1]).areas[3];
      expect(sector).toBeGreaterThan(previous);
      previous = sector;
      run([SetSector, [sector]]);
      const began = bench.clock.now;
      expect(run(...find(record), END).unitStatus).toBe(CE | DE);
      expect(bench.clock.now - began).toBeLessThan(revolutionTime(type) / 20);
    }
  });

  test.each(PACK_TYPES)('a %s takes Set Sector only within its sectors, or 255', (type) => {
    const { run } = setUp(type);
    const { sectors } = GEOMETRY[type];
    const isTaken = (sector: number) => !(run([SetSector, [sector]]).unitStatus & UC);
    const hasRps = sectors > 0;
    expect([0, sectors, 255].map(isTaken)).toEqual([hasRps, false, hasRps]);
  });
});

describe('the 24 sense bytes', () => {
  test.each([
    ['3330', [0x80, 0, 0x00, 0, 0x23, 0x2c, 0x45, 1]],
    ['3330-11', [0x80, 0, 0x00, 0, 0x23, 0x2c, 0x25, 1]],
    ['3340', [0x80, 0, 0x81, 0, 0x10, 0x2c, 0x25, 1]],
    ['3340-70', [0x80, 0, 0x82, 0, 0x10, 0x2c, 0x25, 1]],
  ] as const)('of a %s give the drive, the track and the reason', (type, expected) => {
    const { bench, run } = setUp(type);
    run(seek(0, 0, 1, 0x2c, 0, 5), [0xf3]);
    const { areas, count } = run([Command.Sense, 32, SLI]);
    expect([areas[0].slice(0, 8), count]).toEqual([expected, 8]);
    run([DiskCommand.WriteData, 1]);
    expect(bench.sense(UNIT, 8)[7]).toBe(2);
  });
});

test('Read Multiple gives every record of the track', () => {
  const { pack, run } = setUp('3330');
  pack.formatTrack(0, 0, [
    { key: Uint8Array.of(7), data: Uint8Array.of(8) },
    { data: Uint8Array.of(9) },
  ]);
  expect(run([DiskCommand.ReadMultipleCountKeyAndData, 19]).areas[0]).toEqual([
    ...[0, 0, 0, 0, 1, 1, 0, 1, 7, 8],
    ...[0, 0, 0, 0, 2, 0, 0, 1, 9],
  ]);
});
