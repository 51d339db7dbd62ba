/** Channels and storage with no CPU: a test plays the supervisor. */
import { CCW_LENGTH, CcwFlag, Command, encodeCcw } from '../../../../shared/ccw';
import { type Csw, decodeCsw, UnitStatus } from '../../../../shared/csw';
import { Clock, SECOND } from '../../clock';
import { LowStorage } from '../../low-storage';
import { K, Storage } from '../../storage';
import { Channels } from '../channels';
import type { Device } from '../device';

export const { ChainData: CD, ChainCommand: CC, SuppressLength: SLI } = CcwFlag;
export const { ChannelEnd: CE, DeviceEnd: DE, UnitCheck: UC, UnitException: UE } = UnitStatus;

export const PROGRAM = 0x400;
export const BUFFERS = 0x1000;
const ALL_CHANNELS = ~0;

/** A CCW, with the bytes to write or the length of a buffer, and perhaps its own data address. */
export type Step =
  | readonly [command: number, data?: ArrayLike<number> | number, flags?: number, address?: number]
  | 'tic back';

export interface Outcome extends Csw {
  /** The last step used, counted from 0. */
  readonly step: number;
  /** Each step's area afterwards. */
  readonly areas: number[][];
  readonly elapsed: number;
}

export class Bench {
  readonly clock = new Clock();
  readonly storage = new Storage(64 * K);
  readonly channels = new Channels(this.clock, this.storage);
  private areas: { address: number; count: number }[] = [];

  attach<D extends Device>(make: (clock: Clock) => D): D {
    const device = make(this.clock);
    this.channels.attach(device);
    return device;
  }

  get csw(): Csw {
    return decodeCsw(this.storage.bytes, LowStorage.Csw);
  }

  /** Builds the channel program and gives the condition code of START I/O. */
  start(deviceAddress: number, steps: readonly Step[], key = 0) {
    let free = BUFFERS;
    this.areas = steps.map((step, index) => {
      const ccwAddress = PROGRAM + index * CCW_LENGTH;
      const [command, data = 1, flags = 0, address = free] =
        step === 'tic back' ? [Command.TransferInChannel, 0, 0, ccwAddress - CCW_LENGTH] : step;
      const count = typeof data === 'number' ? data : data.length;
      if (typeof data !== 'number') this.storage.write(address, data);
      else if (address === free) this.storage.fill(address, count, 0);
      this.storage.write(ccwAddress, encodeCcw({ command, address, flags, count }));
      free += count;
      return { address, count };
    });
    this.storage.setWord(LowStorage.Caw, (key << 28) | PROGRAM);
    this.storage.fill(LowStorage.Csw, 8, 0);
    return this.channels.startIo(deviceAddress);
  }

  /** Runs a channel program to device end, and merges the status that it gave on the way. */
  run(deviceAddress: number, steps: readonly Step[], key = 0): Outcome {
    const began = this.clock.now;
    const conditionCode = this.start(deviceAddress, steps, key);
    if (conditionCode > 1) throw new Error(`START I/O gave condition code ${conditionCode}.`);
    const csw = conditionCode === 0 ? this.interruption() : this.csw;
    let { unitStatus } = csw;
    if ((unitStatus & (CE | DE)) === CE) unitStatus |= this.interruption().unitStatus;
    return {
      ...csw,
      unitStatus,
      step: (csw.ccwAddress - PROGRAM) / CCW_LENGTH - 1,
      areas: this.areas.map(({ address, count }) => [...this.storage.read(address, count)]),
      elapsed: this.clock.now - began,
    };
  }

  sense(deviceAddress: number, length = 1): number[] {
    return this.run(deviceAddress, [[Command.Sense, length, SLI]]).areas[0];
  }

  /** Waits for the next interruption, and takes it. */
  interruption(): Csw & { deviceAddress: number } {
    const limit = this.clock.now + 600 * SECOND;
    while (this.channels.pendingChannels === 0) {
      if (this.clock.nextDue > limit) throw new Error('No interruption came.');
      this.pass(this.clock.nextDue - this.clock.now);
    }
    const deviceAddress = this.channels.takeInterruption(ALL_CHANNELS);
    return { ...this.csw, deviceAddress };
  }

  /** Lets time pass with interruptions masked. */
  pass(duration: number): void {
    const end = this.clock.now + duration;
    while (this.clock.nextDue <= end) {
      this.clock.now = this.clock.nextDue;
      this.clock.runDue();
    }
    this.clock.now = end;
  }
}
