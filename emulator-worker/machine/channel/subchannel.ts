/**
 * A subchannel carries one channel program at a time from command to command, and then holds its
 * CSW until the CPU takes it. A selector channel has one for all its devices; the multiplexer has
 * one for each. See System/370 Principles of Operation, "Chaining" and "Conclusion of
 * Input/Output Operations".
 */
import { CCW_LENGTH } from '../../../shared/ccw';
import { ChannelStatus, type Csw, UnitStatus } from '../../../shared/csw';
import type { Booking, Clock } from '../clock';
import type { ChannelProgram, ProgramSurroundings } from './channel-program';
import type { Device } from './device';

/** Microseconds from an immediate command to the next, so that an endless chain spends time. */
const IMMEDIATE_CHAINING_TIME = 10;

/** From any other command to the next. It makes a moment at which a chain can be stopped and changed. */
const CHAINING_TIME = 1;

const { ChannelEnd, DeviceEnd, StatusModifier } = UnitStatus;

/** Any other status ends a chain. */
const USUAL_STATUS = ChannelEnd | DeviceEnd | StatusModifier;

export interface SubchannelSurroundings extends ProgramSurroundings {
  readonly clock: Clock;
  /** An interruption condition for `device` may have arisen. */
  changed(device: Device): void;
}

export class Subchannel {
  /** The device that the subchannel is working with, or holds a CSW for. */
  device: Device | undefined;

  /** Present while the subchannel is working. */
  private program: ChannelProgram | undefined;
  private endingCsw: Csw | undefined;
  private hasChannelEnd = false;
  private chaining: Booking | undefined;

  constructor(private readonly surroundings: SubchannelSurroundings) {}

  get isAvailable(): boolean {
    return this.device === undefined;
  }

  get isWorking(): boolean {
    return this.program !== undefined;
  }

  get isChaining(): boolean {
    return this.chaining !== undefined;
  }

  get hasEnded(): boolean {
    return this.endingCsw !== undefined;
  }

  get hasInterruption(): boolean {
    return this.hasEnded || ((this.program?.channelStatus ?? 0) & ChannelStatus.Pci) !== 0;
  }

  /** The program with which `device` may move data now, if there is one. */
  transferFor(device: Device): ChannelProgram | undefined {
    return this.device === device && !this.hasChannelEnd ? this.program : undefined;
  }

  /** Offers the first command. If that is already the end, gives the CSW and stays available. */
  start(device: Device, program: ChannelProgram): Csw | undefined {
    this.device = device;
    this.program = program;
    this.offerCommand(device, program, false);
    return this.hasEnded ? this.takeCsw() : undefined;
  }

  /** Whether `status` was for the program in progress. If not, it stays with the device. */
  accept(device: Device, status: number): boolean {
    const { program } = this;
    if (!program || device !== this.device || this.isChaining) return false;
    if (!this.hasChannelEnd) program.checkLength();
    if (this.goesOn(program, status) && status & DeviceEnd) {
      this.chainAfter(CHAINING_TIME, device, program, status);
    }
    return true;
  }

  halt(): void {
    const { device, program } = this;
    if (!device || !program) return;
    program.halt();
    const wasChaining = this.isChaining;
    if (wasChaining) this.end(program, ChannelEnd | DeviceEnd);
    else if (this.hasChannelEnd) this.end(program, ChannelEnd);
    else device.halt();
    if (wasChaining) device.chainingEnded?.();
    this.surroundings.changed(device);
  }

  /** Clears the interruption condition: the end of the program, or else a PCI. */
  takeCsw(): Csw {
    const { program, endingCsw } = this;
    if (endingCsw) {
      this.reset();
      return endingCsw;
    }
    if (!program) throw new Error('The subchannel has no interruption pending.');
    const csw = { ...program.csw(0), channelStatus: ChannelStatus.Pci };
    program.channelStatus &= ~ChannelStatus.Pci;
    return csw;
  }

  reset(): void {
    this.stopWorking();
    this.device = undefined;
    this.endingCsw = undefined;
  }

  private offerCommand(device: Device, program: ChannelProgram, isChained: boolean): void {
    this.hasChannelEnd = false;
    const status = device.start(program.command, isChained);
    if (status === 0) return;
    this.surroundings.trace?.(device.address).status(status);
    if (this.goesOn(program, status) && status & DeviceEnd) {
      this.chainAfter(IMMEDIATE_CHAINING_TIME, device, program, status);
    }
  }

  private chainAfter(delay: number, device: Device, program: ChannelProgram, status: number): void {
    this.chaining = this.surroundings.clock.after(delay, () => {
      this.chaining = undefined;
      this.chain(device, program, status);
      device.chainingEnded?.();
      this.surroundings.changed(device);
    });
    const skipped = status & StatusModifier ? CCW_LENGTH : 0;
    this.surroundings.trace?.(device.address).chaining(program.csw(status).ccwAddress + skipped);
  }

  /** Ends the program unless it chains, in which case the CPU never sees this status. */
  private goesOn(program: ChannelProgram, status: number): boolean {
    if (program.chainsCommand && (status & ~USUAL_STATUS) === 0) {
      this.hasChannelEnd = true;
      return true;
    }
    this.end(program, this.hasChannelEnd ? status | ChannelEnd : status);
    return false;
  }

  private chain(device: Device, program: ChannelProgram, status: number): void {
    const hasCommand = program.chainCommand((status & StatusModifier) !== 0);
    if (hasCommand) this.offerCommand(device, program, true);
    else this.end(program, 0);
  }

  private end(program: ChannelProgram, status: number): void {
    this.endingCsw = program.csw(status);
    this.stopWorking();
    if (!this.device) return;
    this.surroundings.trace?.(this.device.address).end(this.endingCsw);
  }

  private stopWorking(): void {
    if (this.chaining) this.surroundings.clock.cancel(this.chaining);
    this.chaining = undefined;
    this.program = undefined;
  }
}
