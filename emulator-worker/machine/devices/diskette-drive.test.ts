import { expect, test } from 'vitest';
import { DisketteCommand, DisketteOperation } from '../../../shared/ccw';
import { Diskette } from '../../media/diskette';
import { Bench, CC, CE, DE, SLI, type Step, UC } from '../channel/testing/bench';
import { MILLISECOND } from '../clock';
import { DisketteDrive } from './diskette-drive';

const UNIT = 0x004;
const { Read, Write, WriteControl, Seek, Feed, DefineOperations } = DisketteCommand;
const seek = (track: number, sector: number): Step => [Seek, [0, track, 0, sector], CC];
const allow = (operations: number): Step => [DefineOperations, [1, operations, 0, 0], CC];

function setUp() {
  const bench = new Bench();
  const drive = bench.attach((clock) => new DisketteDrive(UNIT, clock));
  const diskette = new Diskette();
  drive.mount(diskette);
  bench.interruption();
  return { bench, drive, diskette, run: (...steps: Step[]) => bench.run(UNIT, steps) };
}

test('steps from sector to sector and track to track, and fills a short record with zeros', () => {
  const { diskette, run } = setUp();
  run(allow(DisketteOperation.Write), seek(1, 26), [Write, [1], CC], [Write, [2, 2]]);
  expect(diskette.changedSince(0)).toEqual([51, 52]);
  expect(run(seek(1, 26), [Read, 2, CC], [Read, 2]).areas.slice(1)).toEqual([
    [1, 0],
    [2, 2],
  ]);
});

test('reads a chain of 26 sectors in a revolution, and single sectors in one each', () => {
  const { run } = setUp();
  run(seek(1, 26), [Read, 1]);
  const chain = run(seek(1, 1), ...new Array<Step>(25).fill([Read, 128, CC]), [Read, 128]);
  expect(Math.round(chain.elapsed / MILLISECOND)).toBe(167);
  expect(Math.round(run(seek(1, 26), [Read, 1]).elapsed / MILLISECOND)).toBe(167);
});

test.each([
  ['a write that was not allowed', [seek(1, 1), [Write, 1]], [0x80, 0]],
  ['a read while only writes are', [allow(DisketteOperation.Write), [Read, 1]], [0x80, 0]],
  ['a seek to sector 0', [seek(1, 0)], [0x80, 0]],
  ['a seek to track 77', [seek(77, 1)], [0x80, 0]],
  ['a read past the end', [seek(76, 26), [Read, 1, CC], [Read, 1]], [0, 0x20]],
] as [string, Step[], number[]][])('refuses %s', (_, steps, sense) => {
  const { bench, run } = setUp();
  expect(run(...steps).unitStatus & UC).toBe(UC);
  expect(bench.sense(UNIT, 2)).toEqual(sense);
});

test('stops at a control record, unless told to pass it', () => {
  const { bench, run } = setUp();
  run(allow(DisketteOperation.Write), seek(1, 1), [WriteControl, [0xc4]]);
  expect(run(seek(1, 1), [Read, 1, CC], [Read, 1])).toMatchObject({
    step: 1,
    unitStatus: CE | DE | UC,
  });
  expect(bench.sense(UNIT, 6)).toEqual([0, 0x10, 0, 1, 0, 2]);
  const pass = allow(DisketteOperation.Read | DisketteOperation.PassControlRecords);
  expect(run(pass, seek(1, 1), [Read, 1, SLI]).unitStatus).toBe(CE | DE);
});

test('gives up its diskette on a feed', () => {
  const { bench, drive, run } = setUp();
  expect(run([Feed, 1, SLI]).unitStatus).toBe(CE | DE);
  expect([drive.diskette, bench.sense(UNIT)]).toEqual([undefined, [0x40]]);
});
