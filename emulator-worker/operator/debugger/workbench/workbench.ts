/** A scratch machine with one device, whose whole program is START I/O and a wait. */
import type { Chain } from '../../../../shared/protocol/debugger-trace';
import type {
  BenchAssembly,
  BenchProblem,
  BenchSetup,
} from '../../../../shared/protocol/debugger-workbench';
import type { Goal, GoingBack } from '../../../../shared/protocol/history';
import { encodePsw } from '../../../../shared/psw';
import { SECOND } from '../../../machine/clock';
import { LowStorage } from '../../../machine/low-storage';
import { KEY_BLOCK_SIZE, Storage } from '../../../machine/storage';
import { Diskette } from '../../../media/diskette';
import { Pack } from '../../../media/pack';
import { Reel } from '../../../media/reel';
import type { RoomDevice } from '../../devices';
import { History } from '../../history/history';
import { type DeviceDescription, tapeDrive } from '../../machine-description';
import type { MachineRoom } from '../../machine-room';
import { OperatorError } from '../../operator-error';
import type { Timekeeper } from '../control/control';
import { Debugger } from '../debugger';
import { CpuUser, Trace, type TraceSize } from '../recording/trace';
import { pictureInStorage } from '../showing/chain-picture';
import { Tracing } from '../tracing';
import { benchFor, type Medium, SEVEN_TRACK } from './bench-media';
import { assembleBench, BENCH_ORIGIN, BENCH_STORAGE, type BenchProgram } from './bench-source';

const SIZE: TraceSize = {
  operations: 2 ** 4,
  events: 2 ** 17,
  dataBytes: 2 ** 21,
  cpuChanges: 2 ** 8,
};

const KEY = 1;
const START = 0x200;
const WAIT_PSW = encodePsw({ systemMask: 0xfe, wait: true });
const Opcode = { StartIo: 0x9c, LoadPsw: 0x82 } as const;

/** A chain that has fetched so many CCWs at one go is paused, as it may never end. */
const MOST_CCWS_AT_A_GO = 20000;
const STRIDE = SECOND / 50;

/** The setting up is the first thing in the machine's history, and is never gone back past. */
const BEGINNING: Goal = { time: 0, entries: 1 };

function nothingIsShelved(): never {
  throw new OperatorError('The workbench has only the medium that it was started with.');
}

function chainOf(program: BenchProgram, setup: BenchSetup): Chain {
  const storage = new Storage(BENCH_STORAGE);
  for (const { address, bytes } of program.text) storage.write(address, bytes);
  const bounds = { from: BENCH_ORIGIN, to: BENCH_STORAGE };
  const setting = {
    device: benchFor(setup.model).type,
    first: program.first,
    storageSize: BENCH_STORAGE,
    bounds,
  };
  return pictureInStorage(storage, setting, program);
}

export function checkBench(
  setup: BenchSetup,
  program: BenchProgram = assembleBench(setup.source),
): BenchAssembly {
  const { problems, symbols } = program;
  if (problems.length > 0) return { problems, symbols, chain: null };
  const chain = chainOf(program, setup);
  const findings = chain.findings.map(({ severity, ccw, sentence, mend }): BenchProblem => ({
    line: chain.ccws.at(ccw - 1)?.line ?? 1,
    severity,
    message: `${sentence} ${mend}`,
  }));
  return { problems: findings, symbols, chain };
}

export class Workbench implements Timekeeper {
  readonly debugger: Debugger;
  isHeld = true;

  private readonly history: History;
  private readonly tracing: Tracing;

  /** It starts stopped, before START I/O. `given` is the library's medium, of which it takes a copy. */
  constructor(
    private readonly setup: BenchSetup,
    program: BenchProgram,
    given?: Medium,
  ) {
    const bench = benchFor(setup.model);
    const { deviceAddress, type } = bench;
    const { kind } = setup.medium;
    const original = kind === 'sample' || kind === 'blank' ? bench[kind]?.(type) : given;
    const medium = original && 'copy' in original ? original.copy() : original;
    const device = {
      ...(type.kind === 'tape' && tapeDrive(deviceAddress, type.name === SEVEN_TRACK ? 7 : 9)),
      kind: type.kind,
      model: type.model,
      deviceAddress,
    } as DeviceDescription;
    this.history = new History(
      { storageSize: BENCH_STORAGE, grows: false, devices: [device] },
      { reel: nothingIsShelved, pack: nothingIsShelved, deck: nothingIsShelved },
    );
    this.history.changeRoom((room) => {
      const [only] = room.devices;
      if (medium) mount(only, medium, setup.ring ?? true);
      load(room, program, deviceAddress);
    });
    this.tracing = new Tracing(this.history.room, new Trace(SIZE));
    this.tracing.trace.noteCpuUser(0, CpuUser.Supervisor);
    this.debugger = new Debugger(this.tracing, this, program);
    this.debugger.control.stopFor('pause', { sentence: 'Before START I/O.' });
  }

  /** Takes over the breakpoints of the run before, and counts its revisions on. */
  succeed(earlier: Workbench): void {
    const { lookout } = this.debugger.control;
    lookout.breakpoints.takeOver(earlier.debugger.control.lookout.breakpoints);
    lookout.arm();
    this.tracing.trace.revision += earlier.tracing.trace.revision + 1;
  }

  hold(): void {
    this.isHeld = true;
    this.history.room.interruptRun();
  }

  /** There is no hurry to keep to, so it runs at once, as far as the next stop. */
  release(): void {
    const { room } = this.history;
    const { trace } = this.tracing;
    const { control } = this.debugger;
    const limit = trace.ccwCount + MOST_CCWS_AT_A_GO;
    this.isHeld = false;
    while (!this.isHeld) {
      if (room.isKeyboardUnlocked) room.enter(this.setup.reply ?? '');
      else if (room.needsOperator) control.stopFor('ended', { operationId: 0 });
      else if (trace.ccwCount < limit) room.run(room.now + STRIDE);
      else {
        const sentence = `The chain is still going after ${trace.ccwCount} CCWs, and may be an endless loop.`;
        control.stopFor('pause', { operationId: 0, sentence });
      }
    }
  }

  goBack(goal: Goal): Promise<GoingBack> {
    const { history } = this;
    const isBeginning = 'time' in goal ? goal.time <= 0 : goal.instructions <= 0;
    history.goBack(isBeginning ? BEGINNING : goal);
    this.tracing.wentBack(history.room, history.actions.length);
    return Promise.resolve({ outcome: 'gone' });
  }
}

function mount(device: RoomDevice, medium: Medium, ring: boolean): void {
  if (device.kind === 'tape' && medium instanceof Reel) {
    device.mount(Object.assign(medium.copy(), { ring }));
  } else if (device.kind === 'disk' && medium instanceof Pack) {
    if (!device.takes(medium))
      throw new OperatorError(`A ${medium.type} pack does not fit a ${device.model} drive.`);
    device.mount(medium.copy());
  } else if (device.kind === 'diskette' && medium instanceof Diskette) {
    device.mount(medium.copy());
  } else if ('load' in device && Array.isArray(medium)) {
    device.load(medium, true);
  } else {
    throw new OperatorError(`That medium does not go on a ${device.model}.`);
  }
}

function load({ machine }: MachineRoom, program: BenchProgram, deviceAddress: number): void {
  const { storage, cpu } = machine;
  // The reset clears the device end with which the device said that it had become ready.
  machine.systemReset();
  for (const { address, bytes } of program.text) storage.write(address, bytes);
  storage.keys.fill(KEY << 4, BENCH_ORIGIN / KEY_BLOCK_SIZE);
  storage.setWord(LowStorage.Caw, (KEY << 28) | program.first);
  storage.write(LowStorage.IoNewPsw, WAIT_PSW);
  storage.setWord(START, (Opcode.StartIo << 24) | deviceAddress);
  storage.setWord(START + 4, (Opcode.LoadPsw << 24) | LowStorage.IoNewPsw);
  cpu.setPsw(encodePsw({ instructionAddress: START }));
  machine.start();
}
