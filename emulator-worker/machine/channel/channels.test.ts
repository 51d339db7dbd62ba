import { describe, expect, test } from 'vitest';
import { CcwFlag, encodeCcw } from '../../../shared/ccw';
import { UnitStatus } from '../../../shared/csw';
import { LowStorage } from '../low-storage';
import { Bench, BUFFERS, CC, CE, DE, PROGRAM, SLI, UC } from './testing/bench';
import { OPERATION_TIME, PlainCommand, PlainDevice } from './testing/plain-device';
import type { ChannelEvent } from './trace';

const { Read, NoOperation, Move } = PlainCommand;
const { Busy, Attention } = UnitStatus;

function setUp() {
  const bench = new Bench();
  const [first, second] = [0x180, 0x181, 0x00c, 0x00d, 0x280, 0x780].map((address) =>
    bench.attach((clock) => new PlainDevice(address, clock)),
  );
  return { bench, channels: bench.channels, first, second };
}

describe('START I/O', () => {
  test('finds nothing at an unused address', () => {
    const { bench, channels } = setUp();
    const codes = [bench.start(0x182, [[Read, 6]]), channels.testIo(0x300), channels.haltIo(0x0ff)];
    expect(codes).toEqual([3, 3, 3]);
  });

  test('stores only the status of an immediate command', () => {
    const { bench, channels } = setUp();
    bench.start(0x180, [[NoOperation]]);
    bench.storage.fill(LowStorage.Csw, 8, 0x77);
    expect(channels.startIo(0x180)).toBe(1);
    const stored = [...bench.storage.read(LowStorage.Csw, 8)];
    expect(stored).toEqual([0x77, 0x77, 0x77, 0x77, CE | DE, 0, 0x77, 0x77]);
    expect(channels.pendingChannels).toBe(0);
  });

  test('a selector works with one device at a time, until its CSW is taken', () => {
    const { bench } = setUp();
    expect([0x180, 0x181, 0x280].map((unit) => bench.start(unit, [[Read, 6]]))).toEqual([0, 2, 0]);
    bench.pass(OPERATION_TIME);
    expect(bench.start(0x181, [[Read, 6]])).toBe(2);
    bench.interruption();
    expect(bench.start(0x181, [[Read, 6]])).toBe(0);
  });

  test('the multiplexer works with all at once', () => {
    const { bench } = setUp();
    expect([0x00c, 0x00d, 0x00c].map((unit) => bench.start(unit, [[Read, 6]]))).toEqual([0, 0, 2]);
  });

  test('finds a device busy between channel end and device end, and then clears that', () => {
    const { bench, channels } = setUp();
    const statusOfStart = () => [bench.start(0x180, [[Move]]), bench.csw.unitStatus];
    expect(statusOfStart()).toEqual([1, CE]);
    expect(statusOfStart()).toEqual([1, Busy]);
    bench.pass(OPERATION_TIME);
    expect(statusOfStart()).toEqual([1, Busy | DE]);
    expect(channels.pendingChannels).toBe(0);
    expect(statusOfStart()).toEqual([1, CE]);
  });
});

describe('TEST I/O and TEST CHANNEL', () => {
  test('follow an operation through, and TEST I/O takes its CSW', () => {
    const { bench, channels } = setUp();
    const codes = () => [channels.testChannel(1), channels.testIo(0x181), channels.testIo(0x180)];
    expect(codes()).toEqual([0, 0, 0]);
    bench.start(0x180, [[Read, 8, SLI]]);
    expect(codes()).toEqual([2, 2, 2]);
    bench.pass(OPERATION_TIME);
    expect(codes()).toEqual([1, 2, 1]);
    expect(bench.csw).toMatchObject({ ccwAddress: PROGRAM + 8, unitStatus: CE | DE, count: 2 });
    expect(codes()).toEqual([0, 0, 0]);
    expect(channels.pendingChannels).toBe(0);
  });

  test('a polling loop sees busy, then device end, then an available device', () => {
    const { bench, channels } = setUp();
    bench.start(0x180, [[Move]]);
    expect([channels.testIo(0x180), bench.csw.unitStatus]).toEqual([1, Busy]);
    bench.pass(OPERATION_TIME);
    expect([channels.testIo(0x180), bench.csw.unitStatus]).toEqual([1, DE]);
    expect(channels.testIo(0x180)).toBe(0);
  });

  test('channels 0 to 2 are always there, and others come with their devices', () => {
    const { bench, channels } = setUp();
    expect([0, 1, 2, 3].map((channel) => new Bench().channels.testChannel(channel))).toEqual([
      0, 0, 0, 3,
    ]);
    expect([7, 3, 0].map((channel) => channels.storeChannelId(channel))).toEqual([0, 3, 0]);
    expect(bench.storage.word(LowStorage.ChannelId)).toBe(0x10000000);
  });
});

describe('HALT I/O', () => {
  test.each([
    [0x180, 2],
    [0x00c, 1],
  ])('stops the data and the chain on %i', (unit, conditionCode) => {
    const { bench, channels } = setUp();
    bench.start(unit, [
      [Read, 6, CC],
      [Read, 6],
    ]);
    expect(channels.haltIo(unit)).toBe(conditionCode);
    bench.pass(OPERATION_TIME);
    expect(channels.haltIo(unit)).toBe(0);
    expect(bench.interruption()).toMatchObject({ ccwAddress: PROGRAM + 8, count: 6 });
    expect(bench.storage.byte(BUFFERS)).toBe(0);
  });

  test('frees a channel that waits for device end', () => {
    const { bench, channels } = setUp();
    bench.start(0x180, [
      [Move, 1, CC],
      [Read, 6],
    ]);
    channels.haltIo(0x180);
    expect([bench.interruption().unitStatus, bench.interruption().unitStatus]).toEqual([CE, DE]);
  });
});

describe('interruptions', () => {
  test('obey the system mask, and selectors come first', () => {
    const { bench, channels } = setUp();
    for (const unit of [0x00c, 0x780, 0x280, 0x180]) bench.start(unit, [[Read, 6]]);
    bench.pass(OPERATION_TIME);
    expect(channels.pendingChannels).toBe(0xe1 << 24);
    const order = [0x20 << 24, ~0, ~0, ~0].map((mask) => channels.takeInterruption(mask));
    expect(order).toEqual([0x280, 0x180, 0x780, 0x00c]);
  });

  test("a device's own status waits for a busy selector", () => {
    const { bench, channels, second } = setUp();
    bench.start(0x180, [[Read, 6]]);
    second.signal(Attention);
    expect(channels.pendingChannels).toBe(0);
    expect(bench.interruption().deviceAddress).toBe(0x180);
    expect(bench.interruption()).toMatchObject({ deviceAddress: 0x181, unitStatus: Attention });
  });

  test('status that is already pending is held back by a new operation', () => {
    const { bench, channels, second } = setUp();
    second.signal(Attention);
    bench.start(0x180, [[Read, 6]]);
    expect(channels.pendingChannels).toBe(0);
  });

  test('system reset drops them, stops the devices and clears the sense bytes', () => {
    const { bench, channels, second } = setUp();
    expect(bench.run(0x280, [[0xff]]).unitStatus).toBe(UC);
    second.signal(Attention);
    bench.start(0x180, [[NoOperation, 1, CC], 'tic back']);
    bench.start(0x00c, [[Read, 6]]);
    channels.reset();
    expect([channels.pendingChannels, bench.clock.nextDue]).toEqual([0, Infinity]);
    expect(bench.sense(0x280)).toEqual([0]);
  });
});

describe('initial program loading', () => {
  function load(address: number, command: number, flags = SLI) {
    const { bench, channels, first } = setUp();
    const ccw = encodeCcw({ command, address: 0x2000, flags, count: 4 });
    first.record = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8, ...ccw, ...new Uint8Array(20).fill(9));
    const results: boolean[] = [];
    channels.startInitialLoad(address, (succeeded) => results.push(succeeded));
    bench.pass(3 * OPERATION_TIME);
    return { bench, results };
  }

  test('reads 24 bytes, chains to location 8, and leaves no interruption', () => {
    const { bench, results } = load(0x180, Read, SLI | CcwFlag.Pci);
    expect(results).toEqual([true]);
    expect([...bench.storage.read(23, 2), bench.storage.word(0x2000)]).toEqual([9, 0, 0x01020304]);
    expect(bench.channels.pendingChannels).toBe(0);
  });

  test('fails on a missing device, a unit check, a program check or an incorrect length', () => {
    const failures = [load(0x199, Read), load(0x180, 0xff), load(0x180, 0), load(0x180, Read, 0)];
    expect(failures.map(({ results }) => results)).toEqual([[false], [false], [false], [false]]);
  });
});

test('two devices cannot share an address', () => {
  const { bench } = setUp();
  expect(() => bench.attach((clock) => new PlainDevice(0x00c, clock))).toThrow('device at 00C');
});

test('the time of the last I/O stands still once it is over', () => {
  const { bench, channels } = setUp();
  bench.start(0x180, [[Move]]);
  bench.pass(10);
  expect([channels.isActive, channels.lastActiveTime]).toEqual([true, 10]);
  bench.pass(5 * OPERATION_TIME);
  expect([channels.isActive, channels.lastActiveTime]).toEqual([false, OPERATION_TIME]);
});

test('an observer sees each step, until it is taken away', () => {
  const { bench, channels } = setUp();
  const events: ChannelEvent[] = [];
  channels.observe((event) => events.push(event));
  bench.run(0x180, [[Read, 6]]);
  channels.observe(undefined);
  bench.run(0x180, [[Read, 6]]);
  expect(events).toMatchObject([
    { kind: 'ccw', time: 0, deviceAddress: 0x180, ccwAddress: PROGRAM, ccw: { command: Read } },
    { kind: 'instruction', instruction: 'SIO', conditionCode: 0 },
    { kind: 'data', time: OPERATION_TIME, direction: 'in', address: BUFFERS, length: 6 },
    { kind: 'status', unitStatus: CE | DE },
    { kind: 'end' },
    { kind: 'csw', isInterruption: true, csw: { ccwAddress: PROGRAM + 8 } },
  ]);
});
