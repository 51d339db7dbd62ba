import { describe, expect, test } from 'vitest';
import { Command, TapeCommand } from '../../../shared/ccw';
import { UnitStatus } from '../../../shared/csw';
import { toEbcdic } from '../../../shared/ebcdic';
import { TapeSense0, TapeSense1 } from '../../../shared/sense';
import { dataBlock, Reel, TAPE_MARK } from '../../media/reel';
import { Bench, CC, CD, CE, DE, SLI, type Step, UC, UE } from '../channel/testing/bench';
import { MILLISECOND, SECOND } from '../clock';
import { TapeDrive } from './tape-drive';

const { Read, ReadBackward, Write, WriteTapeMark, Rewind, RewindAndUnload, EraseGap } = TapeCommand;
const { ForwardSpaceBlock, ForwardSpaceFile, BackspaceBlock, BackspaceFile } = TapeCommand;
const { Ready, NotReady, LoadPoint, FileProtect } = TapeSense1;
const UNIT = 0x180;
const ENDED = CE | DE;

const block = (...bytes: number[]) => dataBlock(Uint8Array.from(bytes));
const twoFiles = () => new Reel([block(1, 2), block(3, 4), TAPE_MARK, block(5, 6), TAPE_MARK]);
const longFile = () => new Reel([...Array(1000).fill(dataBlock(new Uint8Array(8000))), TAPE_MARK]);

function setUp(reel = twoFiles(), tracks: 7 | 9 = 9) {
  const bench = new Bench();
  const drive = bench.attach((clock) => new TapeDrive(UNIT, clock, '2400', tracks));
  drive.mount(reel);
  bench.interruption();
  const run = (...steps: Step[]) => bench.run(UNIT, steps);
  const status = (command: number) => run([command, 2, SLI]).unitStatus;
  return { bench, drive, reel, run, status, sense: () => bench.sense(UNIT, 2) };
}

describe('reading and spacing', () => {
  test('forward and backward, with unit exception at a tape mark', () => {
    const { run, status, drive } = setUp();
    expect(run([Read, 2, CC], [Read, 2]).areas).toEqual([
      [1, 2],
      [3, 4],
    ]);
    expect([status(Read), status(ReadBackward)]).toEqual([ENDED | UE, ENDED | UE]);
    expect(run([Command.NoOperation, 1, CC], [ReadBackward, 2, 0, 0x1001]).areas[0]).toEqual([3]);
    expect(drive.position).toBe(1);
  });

  test('by block and by file', () => {
    const { status, drive } = setUp();
    const commands = [
      ForwardSpaceFile,
      BackspaceBlock,
      ForwardSpaceBlock,
      ForwardSpaceBlock,
      BackspaceFile,
      BackspaceFile,
    ];
    expect(commands.map((command) => [status(command), drive.position])).toEqual([
      [ENDED, 3],
      [ENDED | UE, 2],
      [ENDED | UE, 3],
      [ENDED, 4],
      [ENDED, 2],
      [ENDED | UC, 0],
    ]);
  });

  test.each([ReadBackward, BackspaceBlock, BackspaceFile])(
    'command %i at load point',
    (command) => {
      const { status, sense } = setUp();
      expect([status(command), sense()]).toEqual([ENDED | UC, [0, Ready | LoadPoint]]);
    },
  );

  test.each([Read, ForwardSpaceBlock, ForwardSpaceFile])('command %i on blank tape', (command) => {
    const { status, sense } = setUp(new Reel());
    expect([status(command), sense()[0]]).toEqual([ENDED | UC, TapeSense0.EquipmentCheck]);
  });

  test('moves 180,000 bytes a second, and half that at 800 bytes an inch', () => {
    const { run } = setUp(new Reel([dataBlock(new Uint8Array(18_000))]));
    expect(run([Read, 1, SLI]).elapsed / MILLISECOND).toBeCloseTo(105.3, 0);
    run([Rewind]);
    expect(run([TapeCommand.SetMode800, 1, CC], [Read, 1, SLI]).elapsed / MILLISECOND).toBeCloseTo(
      205.3,
      0,
    );
  });
});

describe('writing', () => {
  test('ends the recording', () => {
    const { run, reel } = setUp();
    const outcome = run([Read, 2, CC], [Write, [7], CD], [0, [8], CC], [WriteTapeMark]);
    expect(outcome).toMatchObject({ unitStatus: ENDED, channelStatus: 0, step: 3 });
    expect(reel.blocks).toEqual([block(1, 2), block(7, 8), TAPE_MARK]);
  });

  test.each([Write, WriteTapeMark, EraseGap])('command %i needs the ring', (command) => {
    const { status, sense, reel, drive } = setUp();
    reel.ring = false;
    expect([status(command), sense()]).toEqual([
      UC,
      [TapeSense0.CommandReject, Ready | LoadPoint | FileProtect],
    ]);
    expect([reel.length, drive.lights.fileProtect]).toEqual([5, true]);
  });

  test('gives unit exception past the marker, and equipment check at the very end', () => {
    const { run, status, sense, reel, drive } = setUp(new Reel());
    reel.marker = { feet: 1 };
    const write = () => run([Write, 16_000]).unitStatus;
    expect([write(), write(), status(WriteTapeMark)]).toEqual([ENDED, ENDED | UE, ENDED | UE]);
    expect(drive.lights.tapeIndicate).toBe(true);
    expect(Array.from({ length: 40 }, write).at(-1)).toBe(ENDED | UC);
    expect(sense()[0]).toBe(TapeSense0.EquipmentCheck);
    status(Rewind);
    expect(drive.lights.tapeIndicate).toBe(false);
  });

  test('writes nothing when the channel has no byte for it', () => {
    const { run, sense, reel } = setUp();
    expect(run([Write, 2, 0, 0xf00000]).unitStatus).toBe(ENDED | UC);
    expect([sense()[0], reel.length]).toEqual([TapeSense0.WordCountZero, 5]);
  });

  test('gives up on an endless data chain', () => {
    const { run, reel } = setUp(new Reel());
    run([Write, 4096, CD], 'tic back');
    expect(reel.length).toBe(1);
  });
});

describe('bad spots', () => {
  test('a temporary one gives way to rereading', () => {
    const { run, status, sense, reel } = setUp();
    reel.badSpots = [{ position: 0, failures: 2 }];
    expect([status(Read), sense()[0]]).toEqual([ENDED | UC, TapeSense0.DataCheck]);
    const reread = () => run([BackspaceBlock, 1, CC], [Read, 2]).unitStatus;
    expect([reread(), reread()]).toEqual([ENDED | UC, ENDED]);
  });

  test('an erase gap gets a write past a permanent one, and the block reads back', () => {
    const { run, status } = setUp(
      Object.assign(new Reel(), { badSpots: [{ position: 0, failures: 'permanent' }] }),
    );
    expect(status(Write)).toBe(ENDED | UC);
    expect(run([BackspaceBlock, 1, CC], [Read, 2]).unitStatus).toBe(ENDED | UC);
    expect(run([BackspaceBlock, 1, CC], [EraseGap, 1, CC], [Write, [7, 8]]).unitStatus).toBe(ENDED);
    expect(run([Rewind, 1, CC], [Read, 2])).toMatchObject({
      unitStatus: ENDED,
      areas: [[0], [7, 8]],
    });
    expect(run([Rewind, 1, CC], [Write, 2]).unitStatus).toBe(ENDED | UC);
  });
});

describe('rewinding and mounting', () => {
  test('a rewind frees the channel, shows its progress, and ends in device end', () => {
    const { bench, drive, status } = setUp(longFile());
    status(ForwardSpaceFile);
    const far = drive.inches;
    expect([bench.start(UNIT, [[Rewind]]), bench.csw.unitStatus]).toEqual([1, CE]);
    bench.pass(5 * SECOND);
    expect([bench.start(UNIT, [[Read]]), bench.csw.unitStatus]).toEqual([1, UnitStatus.Busy]);
    expect(drive).toMatchObject({ motion: 'rewinding', lights: { ready: false } });
    expect(drive.inches).toBeCloseTo(far - 5 * drive.speed);
    expect(bench.interruption().unitStatus).toBe(DE);
    expect(drive).toMatchObject({ motion: 'still', inches: 0, speed: 0, lights: { ready: true } });
  });

  test('an unload drops ready until the operator starts the drive again', () => {
    const { bench, drive, status, sense } = setUp();
    status(Read);
    expect(status(RewindAndUnload)).toBe(ENDED | UC | UnitStatus.ControlUnitEnd);
    expect([status(Read), sense()]).toEqual([UC, [TapeSense0.InterventionRequired, NotReady]]);
    bench.pass(SECOND);
    drive.pressStart();
    expect([bench.interruption().unitStatus, sense()[1]]).toEqual([DE, Ready | LoadPoint]);
    expect(status(Read)).toBe(ENDED);
  });

  test('an empty drive needs the operator', () => {
    const { drive, reel, status, sense } = setUp();
    expect(drive.unmount()).toBe(reel);
    expect([status(Rewind), sense()]).toEqual([
      UC,
      [TapeSense0.InterventionRequired, NotReady | FileProtect],
    ]);
  });

  test('a reel mounted during a rewind is there for the rest of the chain', () => {
    const { bench, drive, status } = setUp(longFile());
    status(ForwardSpaceFile);
    bench.start(UNIT, [
      [Rewind, 1, CC],
      [Read, 2],
    ]);
    drive.mount(twoFiles());
    expect(bench.interruption()).toMatchObject({ unitStatus: ENDED, channelStatus: 0 });
  });

  test('a reel mounted during a read breaks it off, and then the drive is ready', () => {
    const { bench, drive } = setUp();
    bench.start(UNIT, [[Read, 2, SLI]]);
    drive.mount(twoFiles());
    expect([bench.interruption().unitStatus, bench.interruption().unitStatus]).toEqual([
      ENDED | UC,
      DE,
    ]);
  });

  test('LOAD REWIND returns to load point', () => {
    const { bench, drive, status } = setUp();
    status(Read);
    drive.pressLoadRewind();
    expect([bench.interruption().unitStatus, drive.position]).toEqual([DE, 0]);
  });
});

describe('seven tracks', () => {
  const Mode = {
    Converter: 0x93,
    EvenTranslator: 0xab,
    OddTranslator: 0xbb,
    Odd: 0xb3,
    Odd556: 0x73,
  };

  function writeAndRead(
    data: ArrayLike<number>,
    writeMode: number,
    readMode: number,
    tracks: 7 | 9 = 7,
  ) {
    const { run, sense } = setUp(new Reel(), tracks);
    const { areas, count } = run(
      [writeMode, 1, CC],
      [Write, data, CC],
      [Rewind, 1, CC],
      [readMode, 1, CC],
      [Read, 20, SLI],
    );
    return { data: areas[4].slice(0, 20 - count), errors: sense()[0] };
  }

  test.each([1, 2, 3, 4])('the converter keeps all eight bits of %i bytes', (length) => {
    const data = [0xff, 0x00, 0x81, 0x7e].slice(0, length);
    expect(writeAndRead(data, Mode.Converter, Mode.Converter)).toEqual({ data, errors: 0 });
  });

  test('the converter makes four characters of three bytes, and checks what is left over', () => {
    expect(writeAndRead([0x04, 0x20, 0xc4], Mode.Converter, Mode.Odd).data).toEqual([1, 2, 3, 4]);
    expect(writeAndRead([1, 2, 3, 4, 5], Mode.Odd, Mode.Converter).errors).toBe(
      TapeSense0.DataConverterCheck,
    );
  });

  test('the translator records BCD, which has no lower case', () => {
    const text = toEbcdic('Vol1 0$');
    expect(writeAndRead(text, Mode.EvenTranslator, Mode.EvenTranslator).data).toEqual([
      ...toEbcdic('VOL1 0$'),
    ]);
    expect(writeAndRead(toEbcdic('A0 '), Mode.OddTranslator, Mode.Odd).data).toEqual([
      0o61, 0o12, 0,
    ]);
  });

  test('the translator reads an image of raw BCD', () => {
    const { run } = setUp(new Reel([block(0o61, 0o20, 0o12)]), 7);
    expect(run([Mode.EvenTranslator, 1, CC], [Read, 3]).areas[1]).toEqual([...toEbcdic('A 0')]);
  });

  test('the wrong density or parity is a data check', () => {
    expect(writeAndRead([1], Mode.Odd, Mode.Odd556).errors).toBe(TapeSense0.DataCheck);
    expect(writeAndRead([1], Mode.OddTranslator, Mode.EvenTranslator).errors).toBe(
      TapeSense0.DataCheck,
    );
  });

  test('a nine-track drive ignores these modes', () => {
    expect(writeAndRead([0xff], Mode.Odd, Mode.Odd556, 9)).toEqual({ data: [0xff], errors: 0 });
  });
});
