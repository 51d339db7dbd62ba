/** Details of the hardware that operating systems lean on, one at a time. */
import { describe, expect, it } from 'vitest';
import { Command, ConsoleCommand, PrinterCommand, TapeCommand } from '../../shared/ccw';
import { UnitStatus } from '../../shared/csw';
import { toEbcdic } from '../../shared/ebcdic';
import { Sense0 } from '../../shared/sense';
import { newReel } from '../media/new-reel';
import { Pack } from '../media/pack';
import { Bench, CC, CE, DE, SLI, UC, UE } from './channel/testing/bench';
import { MILLISECOND, SECOND } from './clock';
import { CardPunch } from './devices/card-punch';
import { CardReader } from './devices/card-reader';
import { ConsoleTypewriter } from './devices/console';
import { DiskDrive } from './devices/disk-drive';
import { Printer } from './devices/printer';
import { TapeDrive } from './devices/tape-drive';
import { LowStorage } from './low-storage';
import { Machine } from './machine';
import { K } from './storage';

const { Busy } = UnitStatus;
const [READER, PUNCH, PRINTER, CONSOLE, TAPE, DISK] = [0xc, 0xd, 0xe, 0x1f, 0x180, 0x190];

function room() {
  const bench = new Bench();
  return {
    bench,
    reader: bench.attach((clock) => new CardReader(READER, clock)),
    punch: bench.attach((clock) => new CardPunch(PUNCH, clock)),
    printer: bench.attach((clock) => new Printer(PRINTER, clock)),
    typewriter: bench.attach((clock) => new ConsoleTypewriter(CONSOLE, clock)),
    tape: bench.attach((clock) => new TapeDrive(TAPE, clock)),
    disk: bench.attach((clock) => new DiskDrive(DISK, clock)),
  };
}

describe('the printer', () => {
  it('does not move for a skip to channel 1 when the paper is there', () => {
    const { bench, printer } = room();
    const skip = () => bench.run(PRINTER, [[PrinterCommand.SkipToChannel1, 1, SLI]]).unitStatus;
    expect([skip(), skip(), printer.page, printer.line]).toEqual([CE | DE, CE | DE, 1, 1]);
    bench.run(PRINTER, [[PrinterCommand.WriteAndSpace1, toEbcdic('A'), SLI]]);
    expect([skip(), skip(), printer.page, printer.line]).toEqual([CE | DE, CE | DE, 2, 1]);
  });

  it('ends a UCS load cleanly', () => {
    const { bench } = room();
    const outcome = bench.run(PRINTER, [
      [PrinterCommand.GateUcsLoad, 1, CC | SLI],
      [PrinterCommand.LoadUcs, toEbcdic('ABCDEFGH'.repeat(30))],
    ]);
    expect(outcome).toMatchObject({ step: 1, unitStatus: CE | DE, channelStatus: 0, count: 0 });
  });
});

it('reads a new deck in place of one that has run out', () => {
  const { bench, reader } = room();
  const read = () => bench.run(READER, [[Command.Read, 3, SLI]]);
  for (const text of ['OLD', 'NEW']) {
    reader.load([toEbcdic(text)], true);
    expect(bench.interruption()).toMatchObject({ deviceAddress: READER, unitStatus: DE });
    expect(read()).toMatchObject({ unitStatus: CE | DE, areas: [[...toEbcdic(text)]] });
    expect(read().unitStatus).toBe(CE | DE | UE);
  }
});

it('gives device end, once, for each device that is made ready', () => {
  const { bench, reader, punch, printer, tape, disk } = room();
  punch.pressStop();
  printer.runOutOfPaper();
  const readyings = [
    [READER, () => reader.load([toEbcdic('A')], false)],
    [PUNCH, () => punch.pressStart()],
    [PRINTER, () => printer.pressStart()],
    [TAPE, () => tape.mount(newReel())],
    [DISK, () => disk.mount(new Pack('2314'))],
  ] as const;
  for (const [deviceAddress, makeReady] of readyings) {
    expect(bench.run(deviceAddress, [[Command.NoOperation]]).unitStatus & UC).toBe(UC);
    makeReady();
    expect(bench.interruption()).toMatchObject({ deviceAddress, unitStatus: DE, ccwAddress: 0 });
    bench.pass(SECOND);
    expect(bench.channels.pendingChannels).toBe(0);
  }
});

it('shows SIO and TIO each stage of an operation', () => {
  const { bench } = room();
  const { channels } = bench;
  const start = () => bench.start(PUNCH, [[Command.Write, 80]]);
  const withStatus = (conditionCode: number) => [conditionCode, bench.csw.unitStatus];
  expect(start()).toBe(0);
  expect([start(), channels.testIo(PUNCH)], 'working').toEqual([2, 2]);
  bench.pass(10 * MILLISECOND);
  expect(start(), 'channel end pending').toBe(2);
  expect(withStatus(channels.testIo(PUNCH))).toEqual([1, CE]);
  expect(withStatus(start()), 'still feeding').toEqual([1, Busy]);
  expect(withStatus(channels.testIo(PUNCH))).toEqual([1, Busy]);
  bench.pass(SECOND);
  expect(withStatus(start()), 'device end pending').toEqual([1, Busy | DE]);
  expect([channels.pendingChannels, channels.testIo(PUNCH), start()]).toEqual([0, 0, 0]);
});

it('ends a console read at HALT I/O, and can then write', () => {
  const { bench, typewriter } = room();
  bench.start(CONSOLE, [[ConsoleCommand.Read, 10, SLI]]);
  typewriter.type('AB');
  expect(bench.channels.haltIo(CONSOLE)).toBe(1);
  expect(typewriter.proceed).toBe(false);
  expect(bench.interruption()).toMatchObject({ deviceAddress: CONSOLE, unitStatus: CE });
  expect(bench.interruption().unitStatus).toBe(DE);
  const outcome = bench.run(CONSOLE, [[ConsoleCommand.WriteAndReturn, toEbcdic('GO')]]);
  expect(outcome).toMatchObject({ unitStatus: CE | DE, count: 0 });
});

it('keeps sense until it is read, and drops it at the next command', () => {
  const { bench, tape } = room();
  const reel = newReel();
  reel.ring = false;
  tape.mount(reel);
  bench.interruption();
  expect(bench.run(TAPE, [[TapeCommand.Write, 20]]).unitStatus & UC).toBe(UC);

  bench.pass(60 * SECOND);
  bench.channels.testIo(TAPE);
  bench.run(TAPE, [[Command.NoOperation]]);
  bench.run(DISK, [[Command.Sense, 6, SLI]]);
  expect(bench.sense(TAPE)).toEqual([Sense0.CommandReject]);
  bench.run(TAPE, [[TapeCommand.Read, 80, SLI]]);
  expect(bench.sense(TAPE)).toEqual([0]);
});

it.each([16 * K, 96 * K, 2048 * K])(
  'ends %d bytes of storage in an addressing exception',
  (storageSize) => {
    const machine = new Machine({ storageSize });
    const { storage, cpu } = machine;
    // The loop that sizes storage: LA 2,2048(2); ST 2,0(2); B *-8
    storage.write(0x200, [0x41, 0x20, 0x28, 0x00, 0x50, 0x20, 0x20, 0x00, 0x47, 0xf0, 0x02, 0x00]);
    storage.write(LowStorage.ProgramNewPsw, [0, 2, 0, 0, 0, 0, 0, 0]);
    cpu.setPsw(Uint8Array.of(0, 0, 0, 0, 0, 0, 2, 0));
    machine.start();
    expect(machine.run(SECOND)).toBe('disabled-wait');
    expect([storage.halfword(LowStorage.ProgramOldPsw + 2), cpu.gpr[2]]).toEqual([5, storageSize]);
  },
);
