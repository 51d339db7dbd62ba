import { describe, expect, test } from 'vitest';
import { CcwFlag } from '../../../shared/ccw';
import { ChannelStatus } from '../../../shared/csw';
import { LowStorage } from '../low-storage';
import { KEY_BLOCK_SHIFT, KeyBit } from '../storage';
import { Bench, BUFFERS, CC, CD, CE, DE, PROGRAM, SLI, type Step, UC } from './testing/bench';
import { OPERATION_TIME, PlainCommand, PlainDevice } from './testing/plain-device';

const { Read, Write, ReadBackward, NoOperation, Move, Match, TransferInChannel } = PlainCommand;
const { IncorrectLength, ProgramCheck, ProtectionCheck, Pci } = ChannelStatus;
const UNIT = 0x180;

function setUp() {
  const bench = new Bench();
  const device = bench.attach((clock) => new PlainDevice(UNIT, clock));
  return { bench, device, run: (...steps: Step[]) => bench.run(UNIT, steps) };
}

describe('moving data', () => {
  test('happens at device time, not at START I/O', () => {
    const { bench } = setUp();
    expect(bench.start(UNIT, [[Read, 6]])).toBe(0);
    bench.pass(OPERATION_TIME - 1);
    expect(bench.storage.byte(BUFFERS)).toBe(0);
    bench.pass(1);
    expect([...bench.storage.read(BUFFERS, 7)]).toEqual([1, 2, 3, 4, 5, 6, 0]);
  });

  test.each([
    [6, 0, 0, 0],
    [4, 0, IncorrectLength, 0],
    [9, 0, IncorrectLength, 3],
    [4, SLI, 0, 0],
    [9, SLI, 0, 3],
    [9, SLI | CD, IncorrectLength, 3],
  ])('a count of %i with flags %i for six bytes', (length, flags, channelStatus, count) => {
    for (const command of [Read, Write]) {
      const outcome = setUp().run([command, length, flags]);
      expect(outcome).toMatchObject({ unitStatus: CE | DE, channelStatus, count, step: 0 });
    }
  });

  test('data chaining scatters, through a TIC, and skip stores nothing', () => {
    const { areas, step, channelStatus } = setUp().run(
      [Read, 2, CD],
      [0, 1, CD | CcwFlag.Skip],
      [TransferInChannel, 0, 0, PROGRAM + 32],
      [0, 1],
      [0, 3],
    );
    expect(areas).toEqual([[1, 2], [0], [], [0], [4, 5, 6]]);
    expect([step, channelStatus]).toEqual([4, 0]);
  });

  test('data chaining gathers', () => {
    const { run, device } = setUp();
    run([Write, [9, 8], CD], [0, [7, 6, 5, 4]]);
    expect([...device.record]).toEqual([9, 8, 7, 6, 5, 4]);
  });

  test('a block that ends with a data-chained count leaves the next CCW in the CSW', () => {
    const outcome = setUp().run([Read, 6, CD], [0, 5]);
    expect(outcome).toMatchObject({ step: 1, count: 5, channelStatus: IncorrectLength });
  });

  test('a record can supply the CCW that reads the rest of it', () => {
    const { run, device, bench } = setUp();
    device.record = Uint8Array.of(0, 0, 0x30, 0, 0, 0, 0, 2, 0xaa, 0xbb);
    expect(run([Read, 8, CD, PROGRAM + 8]).channelStatus).toBe(0);
    expect(bench.storage.halfword(0x3000)).toBe(0xaabb);
  });

  test('read backward fills storage downward, across a key block', () => {
    const { run, bench } = setUp();
    run([ReadBackward, 6, 0, 0x2001]);
    expect([...bench.storage.read(0x1ffb, 8)]).toEqual([0, 1, 2, 3, 4, 5, 6, 0]);
  });
});

describe('command chaining', () => {
  test('waits for device end, and gives one interruption', () => {
    const { run, bench } = setUp();
    const outcome = run([Move, 1, CC], [NoOperation, 1, CC], [Read, 6]);
    expect(outcome).toMatchObject({ step: 2, unitStatus: CE | DE, channelStatus: 0 });
    expect(outcome.elapsed).toBeGreaterThan(2 * OPERATION_TIME);
    expect(bench.channels.pendingChannels).toBe(0);
  });

  test('stops at an incorrect length, unless SLI is on', () => {
    expect(setUp().run([Read, 5, CC], [Read, 6]).step).toBe(0);
    expect(setUp().run([Read, 5, CC | SLI], [Read, 6])).toMatchObject({
      step: 1,
      channelStatus: 0,
    });
  });

  test('stops at a refused command, with unit check alone', () => {
    const outcome = setUp().run([Read, 6, CC], [0xff, 3, CC], [Read, 6]);
    expect(outcome).toMatchObject({ step: 1, unitStatus: UC, channelStatus: 0, count: 3 });
  });

  test('passes over one CCW on status modifier', () => {
    expect(setUp().run([Match, 1, CC], 'tic back', [Read, 6]).step).toBe(2);
  });

  test('an endless chain spends machine time', () => {
    const { bench } = setUp();
    expect(bench.start(UNIT, [[NoOperation, 1, CC], 'tic back'])).toBe(0);
    bench.pass(10_000);
    expect(bench.channels.isActive).toBe(true);
    expect(bench.channels.testIo(UNIT)).toBe(2);
    expect(bench.channels.haltIo(UNIT)).toBe(2);
    expect(bench.interruption().unitStatus).toBe(CE | DE);
    expect(bench.channels.isActive).toBe(false);
  });
});

describe('program-controlled interruption', () => {
  const steps: Step[] = [
    [Read, 6, CC],
    [Read, 6, CcwFlag.Pci],
  ];

  test('comes while the program goes on', () => {
    const { bench } = setUp();
    bench.start(UNIT, steps);
    const pci = bench.interruption();
    expect(pci).toMatchObject({ unitStatus: 0, channelStatus: Pci, ccwAddress: PROGRAM + 16 });
    expect(bench.interruption()).toMatchObject({ unitStatus: CE | DE, channelStatus: 0 });
  });

  test('joins the ending status if it was masked', () => {
    const { bench } = setUp();
    bench.start(UNIT, steps);
    bench.pass(3 * OPERATION_TIME);
    expect(bench.interruption()).toMatchObject({ unitStatus: CE | DE, channelStatus: Pci });
    expect(bench.channels.pendingChannels).toBe(0);
  });
});

describe('program check', () => {
  const faults: [string, Step][] = [
    ['a count of zero', [Read, 0]],
    ['an invalid command', [0xf0, 6]],
    ['a reserved flag', [Read, 6, 0x01]],
    ['a TIC to itself', [TransferInChannel, 1, 0, PROGRAM + 8]],
    ['a TIC off a doubleword', [TransferInChannel, 1, 0, PROGRAM + 4]],
    ['a TIC beyond storage', [TransferInChannel, 1, 0, 0xfffff8]],
  ];

  test.each(faults)('for %s, at START I/O or in a chain', (_, step) => {
    const { bench, run } = setUp();
    expect(bench.start(UNIT, [step])).toBe(1);
    expect(bench.csw.channelStatus).toBe(ProgramCheck);
    expect(run([Read, 6, CC], step)).toMatchObject({ unitStatus: 0, channelStatus: ProgramCheck });
  });

  test.each([0x01000000 | PROGRAM, PROGRAM + 4, 0xfffff8])('for a CAW of %i', (caw) => {
    const { bench, run } = setUp();
    run([Read, 6]);
    bench.storage.setWord(LowStorage.Caw, caw);
    expect(bench.channels.startIo(UNIT)).toBe(1);
    expect(bench.csw).toMatchObject({ unitStatus: 0, channelStatus: ProgramCheck });
  });

  test('for data that runs off the end of storage', () => {
    const { bench, run } = setUp();
    const outcome = run([Read, 6, CC, bench.storage.size - 2], [Read, 6]);
    expect(outcome).toMatchObject({ step: 0, channelStatus: ProgramCheck, count: 4 });
    expect(outcome.areas[0]).toEqual([1, 2]);
  });
});

describe('protection', () => {
  test('stops a read at the first block under another key', () => {
    const { bench } = setUp();
    bench.storage.keys[0x1fff >> KEY_BLOCK_SHIFT] = 0x30;
    const outcome = bench.run(UNIT, [[Read, 6, 0, 0x1ffe]], 3);
    expect(outcome).toMatchObject({ key: 3, channelStatus: ProtectionCheck, count: 4 });
    expect(outcome.areas[0]).toEqual([1, 2, 0, 0, 0, 0]);
    expect(bench.storage.keys[0x1fff >> KEY_BLOCK_SHIFT] & KeyBit.Change).not.toBe(0);
  });

  test('stops a write, or a CCW fetch, only under fetch protection', () => {
    const { bench } = setUp();
    expect(bench.run(UNIT, [[Write, 6]], 3).channelStatus).toBe(0);
    bench.storage.keys[BUFFERS >> KEY_BLOCK_SHIFT] = KeyBit.FetchProtect;
    expect(bench.run(UNIT, [[Write, 6]], 3).channelStatus).toBe(ProtectionCheck);
    bench.storage.keys[0] = KeyBit.FetchProtect;
    expect(bench.run(UNIT, [[NoOperation]], 3).channelStatus).toBe(ProtectionCheck);
  });
});
