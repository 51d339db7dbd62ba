import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Command, ConsoleCommand, DiskCommand, MULTITRACK, TapeCommand } from '../../../shared/ccw';
import { UnitStatus } from '../../../shared/csw';
import { Pack } from '../../media/pack';
import { dataBlock, Reel, TAPE_MARK } from '../../media/reel';
import { Bench, CC, CD, SLI, type Step } from '../channel/testing/bench';
import { MILLISECOND, SECOND } from '../clock';
import { CardPunch } from './card-punch';
import { CardReader } from './card-reader';
import { ConsoleTypewriter } from './console';
import { DiskDrive } from './disk-drive';
import { Printer } from './printer';
import { TapeDrive } from './tape-drive';

const UNITS = [0x00c, 0x00d, 0x00e, 0x01f, 0x180, 0x181, 0x190];
const KNOWN = [Command, ConsoleCommand, TapeCommand, DiskCommand].flatMap(Object.values<number>);

function setUp() {
  const bench = new Bench();
  const reader = bench.attach((clock) => new CardReader(0x00c, clock));
  bench.attach((clock) => new CardPunch(0x00d, clock));
  const printer = bench.attach((clock) => new Printer(0x00e, clock));
  const typewriter = bench.attach((clock) => new ConsoleTypewriter(0x01f, clock));
  const nine = bench.attach((clock) => new TapeDrive(0x180, clock));
  const seven = bench.attach((clock) => new TapeDrive(0x181, clock, '2400', 7));
  const disk = bench.attach((clock) => new DiskDrive(0x190, clock));
  const makeReady = () => {
    for (const drive of [nine, seven])
      drive.mount(new Reel([dataBlock(Uint8Array.of(1)), TAPE_MARK]));
    disk.mount(new Pack('2314'));
    reader.load([Uint8Array.of(1)], false);
    printer.pressStart();
  };
  const actions = [
    makeReady,
    () => nine.unmount(),
    () => nine.pressLoadRewind(),
    () => nine.pressStart(),
    () => disk.unmount(),
    () => reader.emptyHopper(),
    () => typewriter.pressRequest(),
    () => typewriter.enter('reply'),
    () => bench.channels.reset(),
    () => UNITS.forEach((unit) => bench.channels.testIo(unit)),
    () => UNITS.forEach((unit) => bench.channels.haltIo(unit)),
  ];
  const takeInterruptions = () => {
    while (bench.channels.pendingChannels) bench.interruption();
  };
  makeReady();
  takeInterruptions();
  return { bench, actions, makeReady, takeInterruptions };
}

const command = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(...KNOWN) },
  { weight: 1, arbitrary: fc.constantFrom(...KNOWN).map((code) => code | MULTITRACK) },
  { weight: 1, arbitrary: fc.nat(0xff) },
);
const data = fc.oneof(fc.nat(9), fc.constantFrom([0xc0], [0, 0, 0, 0, 0, 1, 0, 4]));
const flags = fc.constantFrom(CC | SLI, CC | SLI, CC | SLI, CC, CD, SLI, CC | SLI | 0x18);
const step: fc.Arbitrary<Step> = fc.oneof(
  { weight: 5, arbitrary: fc.tuple(command, data, flags) },
  { weight: 1, arbitrary: fc.constant('tic back' as const) },
);
const turn = fc.record({
  unit: fc.constantFrom(...UNITS, 0x190, 0x190, 0x180),
  steps: fc.array(step, { minLength: 1, maxLength: 8 }),
  pause: fc.constantFrom(0, 15, 3 * MILLISECOND, 80 * MILLISECOND),
  action: fc.nat(30),
});

test('after any channel programs and operator actions, HALT I/O frees every device', () => {
  const property = fc.property(fc.array(turn, { minLength: 5, maxLength: 20 }), (turns) => {
    const { bench, actions, makeReady, takeInterruptions } = setUp();
    for (const { unit, steps, pause, action } of turns) {
      bench.start(unit, steps);
      bench.pass(pause);
      actions[action]?.();
      takeInterruptions();
    }
    for (const unit of UNITS) bench.channels.haltIo(unit);
    bench.pass(600 * SECOND);
    makeReady();
    takeInterruptions();
    const statuses = UNITS.map((unit) => bench.run(unit, [[Command.NoOperation]]).unitStatus);
    expect(statuses).toEqual(UNITS.map(() => UnitStatus.ChannelEnd | UnitStatus.DeviceEnd));
  });
  fc.assert(property, { seed: 52, numRuns: 150 });
});
