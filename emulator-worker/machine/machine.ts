/**
 * The machine as a whole, with the keys of its system control panel. From IBM System/370 Principles
 * of Operation, "System Control" and "System Console".
 */
import { DEFAULT_MODEL, type Model } from '../../shared/model';
import { decodePsw, PSW_LENGTH } from '../../shared/psw';
import { AddressCompare } from './address-compare';
import { Channels } from './channel/channels';
import { Clock, SECOND } from './clock';
import { type Thrift, USUAL_THRIFT } from './cpu/compiler/compiler';
import { Cpu } from './cpu/cpu';
import { Memory } from './cpu/memory';
import { LowStorage } from './low-storage';
import { Storage } from './storage';

export type MachineState = 'stopped' | 'loading' | 'running' | 'waiting' | 'disabled-wait';

/** Why `run` returned. After all but the first two, only the operator can wake the machine. */
export type RunEnd =
  'time' | 'interrupted' | 'stopped' | 'loading' | 'load-failed' | 'enabled-wait' | 'disabled-wait';

/**
 * A system that only keeps the time of day leaves its timer hours from running out. One that is due
 * later than this is not what a wait is waiting for.
 */
const LONGEST_AWAITED_INTERVAL = 3600 * SECOND;

/** Where IPL leaves the address of its device in a basic-control PSW: its interruption code. */
const IPL_DEVICE_ADDRESS = LowStorage.IplPsw + 2;

export interface MachineOptions {
  readonly storageSize: number;
  readonly model?: Model;
  /** How readily hot code is compiled, or false for never. It changes nothing but the speed. */
  readonly compiling?: Thrift | false;
}

export class Machine {
  readonly model: Model;
  readonly clock = new Clock();
  readonly storage: Storage;
  readonly channels: Channels;
  readonly cpu: Cpu;
  readonly addressCompare: AddressCompare;

  private loadState: 'none' | 'under-way' | 'failed' = 'none';
  private isRunInterrupted = false;
  private readonly resetListeners: (() => void)[] = [];

  constructor({ storageSize, model = DEFAULT_MODEL, compiling = USUAL_THRIFT }: MachineOptions) {
    this.model = model;
    const memory = new Memory(storageSize, compiling !== false);
    this.storage = new Storage(storageSize, memory);
    this.channels = new Channels(this.clock, this.storage, model);
    const { clock, storage, channels } = this;
    this.cpu = new Cpu({ model, clock, memory, storage, channels, compiling });
    this.addressCompare = new AddressCompare(this.cpu);
  }

  /** The LOAD light is on while this is `loading`, which it stays after a load that failed. */
  get state(): MachineState {
    if (this.loadState !== 'none') return 'loading';
    if (this.cpu.stopped) return 'stopped';
    if (!this.cpu.waiting) return 'running';
    return this.cpu.isDisabled ? 'disabled-wait' : 'waiting';
  }

  get loadFailed(): boolean {
    return this.loadState === 'failed';
  }

  /**
   * Whether nothing more will happen unless the operator acts. The timers make no bookings, so
   * `clock.nextDue` alone tells whether a device is at work.
   */
  get needsOperator(): boolean {
    if (this.cpu.hasWork || this.clock.nextDue < Infinity) return false;
    return this.cpu.nextTimerInterruption() - this.clock.now > LONGEST_AWAITED_INTERVAL;
  }

  /** The listener is called at every system reset, the one that begins a load included. */
  onReset(listener: () => void): void {
    this.resetListeners.push(listener);
  }

  systemReset(): void {
    this.loadState = 'none';
    this.channels.reset();
    this.cpu.reset();
    for (const listener of this.resetListeners) listener();
  }

  load(deviceAddress: number): void {
    this.systemReset();
    this.loadState = 'under-way';
    this.channels.startInitialLoad(deviceAddress, (succeeded) => {
      this.loadState = succeeded && this.loadInitialPsw(deviceAddress) ? 'none' : 'failed';
      this.start();
    });
  }

  start(): void {
    if (this.loadState === 'none') this.cpu.start();
  }

  /** Channels and devices go on with what they have begun. */
  stop(): void {
    this.cpu.stop();
  }

  /**
   * Executes one instruction, takes the interruption that is then pending if there is one, and
   * stops. An interruption that was pending already takes the place of the instruction.
   */
  step(): void {
    const { cpu } = this;
    if (this.loadState !== 'none') return;
    cpu.start();
    if (!cpu.takePendingInterruption()) {
      cpu.executeOne();
      this.catchUp();
      cpu.takePendingInterruption();
    }
    cpu.stop();
  }

  pressInterrupt(): void {
    this.cpu.pressInterruptKey();
  }

  /** Makes the `run` that is under way return once the present instruction or booking is done. */
  interruptRun(): void {
    this.isRunInterrupted = true;
    this.cpu.endBurst();
  }

  /**
   * Runs the CPU and the clock's bookings up to the first instruction boundary at or after
   * `untilTime`. It returns early, and leaves the clock where it is, once `needsOperator` holds.
   */
  run(untilTime: number): RunEnd {
    return this.runUntil(untilTime, true);
  }

  /** Like `run`, but a finite time passes even if the machine has nothing to do. */
  passTime(untilTime: number): RunEnd {
    return this.runUntil(untilTime, untilTime === Infinity);
  }

  private runUntil(untilTime: number, endsWhenIdle: boolean): RunEnd {
    const { clock, cpu, addressCompare } = this;
    this.isRunInterrupted = false;
    for (;;) {
      this.catchUp();
      if (this.isRunInterrupted) return 'interrupted';
      if (endsWhenIdle && this.needsOperator) return this.idleReason();
      if (clock.now >= untilTime) return 'time';
      if (!cpu.hasWork) clock.now = Math.min(untilTime, clock.nextDue, cpu.nextTimerInterruption());
      else if (!cpu.takePendingInterruption() && !addressCompare.matchesInstruction()) {
        cpu.executeUntil(Math.min(untilTime, addressCompare.safeTime));
      }
    }
  }

  private catchUp(): void {
    this.cpu.timers.update();
    this.clock.runDue();
    this.addressCompare.review();
  }

  private idleReason(): RunEnd {
    if (this.loadFailed) return 'load-failed';
    const { state } = this;
    return state === 'waiting' || state === 'running' ? 'enabled-wait' : state;
  }

  private loadInitialPsw(deviceAddress: number): boolean {
    const { storage } = this;
    const { extendedControl } = decodePsw(storage.read(LowStorage.IplPsw, PSW_LENGTH), this.model);
    if (extendedControl) storage.setWord(LowStorage.IoAddress, deviceAddress);
    else storage.setHalfword(IPL_DEVICE_ADDRESS, deviceAddress);
    this.cpu.loadPsw(LowStorage.IplPsw);
    return this.cpu.hasValidPsw;
  }
}
