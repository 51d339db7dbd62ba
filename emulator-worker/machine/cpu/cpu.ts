/**
 * The central processing unit: its registers, its PSW and its interruptions. From IBM System/370
 * Principles of Operation, "Program Execution" and "Interruptions".
 *
 * Departures: there is no extended-control mode, so a PSW with bit 12 on is a specification
 * exception; channels 6 and up share one mask; and a string of program interruptions that nothing
 * can break stops the CPU, where the real one would spin until it was reset.
 */
import { ExternalCode, ProgramException, SystemMask } from '../../../shared/psw';
import { decodePsw, encodePsw, PSW_LENGTH } from '../../../shared/psw';
import type { Clock } from '../clock';
import type { InputOutput } from '../input-output';
import { LowStorage } from '../low-storage';
import type { Storage, StorageRange } from '../storage';
import { Control, ControlRegister } from './control-registers';
import { HIGHER_CHANNEL_MASKS, INITIAL_CONTROL_REGISTERS } from './control-registers';
import { executeBurst, executeNext } from './instruction-cycle';
import { ProgramCheck } from './program-check';
import { StorageAccess } from './storage-access';
import { Timers } from './timers';

const INTERRUPTION_MICROSECONDS = 8;

/** Each class has its new PSW this far above its old one. */
const NEW_PSW_OFFSET = LowStorage.ExternalNewPsw - LowStorage.ExternalOldPsw;

const MACHINE_CHECK_CODE_LOCATION = 0xe8;

/** After this many failures of the program new PSW's first instruction, it will never succeed. */
const INTERRUPTION_LOOP_LENGTH = 4;

export class Cpu {
  readonly gpr = new Int32Array(16);
  /** The high and low words of F0, F2, F4 and F6, so that a register's number indexes its high word. */
  readonly fpr = new Int32Array(8);
  readonly controlRegisters = Int32Array.from(INITIAL_CONTROL_REGISTERS);
  readonly access: StorageAccess;
  readonly timers: Timers;

  systemMask = 0;
  machineCheckMask = false;
  waiting = false;
  problemState = false;
  /** Of the instruction that is being executed, in halfwords. */
  instructionLengthCode = 0;
  conditionCode = 0;
  programMask = 0;
  instructionAddress = 0;

  /** The instructions begun since power was turned on. */
  instructionCount = 0;

  /**
   * Called for the escape instruction, with the PSW already past it. It may change anything. If it
   * is absent or gives false, the instruction is an operation exception.
   */
  escape: ((instructionAddress: number) => boolean) | undefined = undefined;

  /** Until this time, instructions follow each other with no look at anything else. */
  burstEnd = -Infinity;

  /** A burst ends before an instruction at one of these addresses, unless that is its first. */
  stopAddresses: ReadonlySet<number> = new Set();

  private isWatched = false;
  private isStopped = true;
  private extendedControl = false;
  private interruptionCode = 0;
  private isInterruptKeyPending = false;
  private pendingMachineCheck: bigint | undefined = undefined;
  private countAtProgramCheck = -1;
  private programChecksInARow = 0;

  constructor(
    readonly clock: Clock,
    readonly storage: Storage,
    readonly channels: InputOutput,
  ) {
    this.access = new StorageAccess(storage);
    this.timers = new Timers(clock, storage);
  }

  get key(): number {
    return this.access.key;
  }

  set key(key: number) {
    this.access.key = key;
    this.endBurst();
  }

  get stopped(): boolean {
    return this.isStopped;
  }

  /** Whether the CPU stopped itself, because its program new PSW leads straight to another check. */
  get isInInterruptionLoop(): boolean {
    return this.programChecksInARow >= INTERRUPTION_LOOP_LENGTH;
  }

  get hasValidPsw(): boolean {
    return !this.extendedControl;
  }

  /** Whether there is an instruction to execute or an interruption to take. */
  get hasWork(): boolean {
    if (this.isStopped) return false;
    return !this.waiting || !this.hasValidPsw || this.hasPendingInterruption;
  }

  start(): void {
    this.isStopped = false;
    this.programChecksInARow = 0;
    this.timers.start();
  }

  stop(): void {
    this.isStopped = true;
    this.timers.stop();
    this.endBurst();
  }

  /** Initial CPU reset. The general and floating-point registers keep their contents. */
  reset(): void {
    this.stop();
    this.setPsw(new Uint8Array(PSW_LENGTH));
    this.controlRegisters.set(INITIAL_CONTROL_REGISTERS);
    this.timers.reset();
    this.isInterruptKeyPending = false;
    this.pendingMachineCheck = undefined;
    this.programChecksInARow = 0;
  }

  /** Lets machine time pass, for work that an escape routine stands in for. */
  spend(microseconds: number): void {
    this.clock.now += microseconds;
    this.timers.update();
  }

  pswBytes(): Uint8Array {
    return encodePsw({
      systemMask: this.systemMask,
      key: this.key,
      extendedControl: this.extendedControl,
      machineCheckMask: this.machineCheckMask,
      wait: this.waiting,
      problemState: this.problemState,
      interruptionCode: this.interruptionCode,
      instructionLengthCode: this.instructionLengthCode,
      conditionCode: this.conditionCode,
      programMask: this.programMask,
      instructionAddress: this.instructionAddress,
    });
  }

  setPsw(bytes: ArrayLike<number>): void {
    const psw = decodePsw(bytes);
    this.systemMask = psw.systemMask;
    this.key = psw.key;
    this.extendedControl = psw.extendedControl;
    this.machineCheckMask = psw.machineCheckMask;
    this.waiting = psw.wait;
    this.problemState = psw.problemState;
    this.interruptionCode = psw.interruptionCode;
    this.instructionLengthCode = psw.instructionLengthCode;
    this.conditionCode = psw.conditionCode;
    this.programMask = psw.programMask;
    this.instructionAddress = psw.instructionAddress;
  }

  loadPsw(address: number): void {
    this.setPsw(this.storage.read(address, PSW_LENGTH));
  }

  storePsw(address: number): void {
    this.storage.write(address, this.pswBytes());
  }

  /** Takes the interruption now, with the present PSW as the old one. */
  supervisorCall(code: number, instructionLengthCode = 1): void {
    this.instructionLengthCode = instructionLengthCode;
    this.interrupt(LowStorage.SvcOldPsw, code);
  }

  /** Takes the interruption now, with the present PSW as the old one. */
  programInterruption(code: number): void {
    this.interrupt(LowStorage.ProgramOldPsw, code);
  }

  pressInterruptKey(): void {
    this.isInterruptKeyPending = true;
    this.endBurst();
  }

  /** The emulated hardware never fails by itself; this reports a fault as if it had. */
  requestMachineCheck(machineCheckCode: bigint): void {
    this.pendingMachineCheck = machineCheckCode;
    this.endBurst();
  }

  /** When a timer will next interrupt, as the masks now stand. */
  nextTimerInterruption(): number {
    return this.isStopped ? Infinity : this.timers.nextInterruption(this.externalControls);
  }

  /** Takes the most urgent interruption that the masks allow, if there is one. */
  takePendingInterruption(): boolean {
    if (!this.hasValidPsw) this.rejectPsw();
    else if (this.hasMachineCheck) this.takeMachineCheck();
    else if (this.hasExternalRequest)
      this.interrupt(LowStorage.ExternalOldPsw, this.takeExternalCode());
    else if (this.hasIoRequest) this.takeIoInterruption();
    else return false;
    return true;
  }

  /** Executes instructions until `time`, or until anything else may need attention. */
  executeUntil(time: number): void {
    const { clock, timers } = this;
    this.burstEnd = Math.min(
      time,
      clock.nextDue,
      timers.nextTickTime,
      this.nextTimerInterruption(),
    );
    this.execute(this.isWatched ? executeNext : executeBurst);
  }

  /** Makes bursts end before these instructions, and after any store into these ranges. */
  endBurstsAt(instructionAddresses: readonly number[], ranges: readonly StorageRange[]): void {
    this.stopAddresses = new Set(instructionAddresses);
    this.isWatched = instructionAddresses.length + ranges.length > 0;
    this.endBurst();
  }

  executeOne(): void {
    if (!this.waiting && this.hasValidPsw) this.execute(executeNext);
  }

  /** For whatever may have changed a mask, a key, a booking or a pending interruption. */
  endBurst(): void {
    this.burstEnd = -Infinity;
  }

  private execute(cycle: (cpu: Cpu) => void): void {
    try {
      cycle(this);
    } catch (thrown) {
      if (!(thrown instanceof ProgramCheck)) throw thrown;
      this.takeProgramCheck(thrown.code);
    }
  }

  private interrupt(oldPsw: number, code: number): void {
    this.interruptionCode = code;
    this.storePsw(oldPsw);
    this.loadPsw(oldPsw + NEW_PSW_OFFSET);
    this.spend(INTERRUPTION_MICROSECONDS);
  }

  private takeProgramCheck(code: ProgramException): void {
    this.programInterruption(code);
    // The later codes come from instructions that completed, and so may be getting somewhere.
    const isFruitless =
      code <= ProgramException.Data && this.instructionCount - this.countAtProgramCheck <= 1;
    const isUnbreakable = this.systemMask === 0 || !this.hasValidPsw;
    this.programChecksInARow = isFruitless && isUnbreakable ? this.programChecksInARow + 1 : 0;
    this.countAtProgramCheck = this.instructionCount;
    if (this.isInInterruptionLoop) this.stop();
  }

  private rejectPsw(): void {
    this.instructionLengthCode = 0;
    this.takeProgramCheck(ProgramException.Specification);
  }

  private get hasPendingInterruption(): boolean {
    return this.hasMachineCheck || this.hasExternalRequest || this.hasIoRequest;
  }

  private get hasMachineCheck(): boolean {
    return this.machineCheckMask && this.pendingMachineCheck !== undefined;
  }

  private takeMachineCheck(): void {
    this.storage.view.setBigUint64(MACHINE_CHECK_CODE_LOCATION, this.pendingMachineCheck ?? 0n);
    this.pendingMachineCheck = undefined;
    this.interrupt(LowStorage.MachineCheckOldPsw, 0);
  }

  /** The subclass masks of control register 0, or none if the PSW's external mask is off. */
  private get externalControls(): number {
    const isEnabled = (this.systemMask & SystemMask.External) !== 0;
    return isEnabled ? this.controlRegisters[ControlRegister.Controls] : 0;
  }

  private get hasInterruptKeyRequest(): boolean {
    return this.isInterruptKeyPending && (this.externalControls & Control.InterruptKeyMask) !== 0;
  }

  private get hasExternalRequest(): boolean {
    return this.hasInterruptKeyRequest || this.nextTimerInterruption() <= this.clock.now;
  }

  private takeExternalCode(): number {
    let code = this.timers.takeIntervalRequest(this.externalControls);
    if (this.hasInterruptKeyRequest) {
      this.isInterruptKeyPending = false;
      code |= ExternalCode.InterruptKey;
    }
    return code || this.timers.standingRequest(this.externalControls);
  }

  private get channelMask(): number {
    const mask = this.systemMask & SystemMask.Channels;
    const allowsHigher = this.controlRegisters[ControlRegister.ChannelMasks] & HIGHER_CHANNEL_MASKS;
    return allowsHigher ? mask : mask & ~SystemMask.HigherChannels;
  }

  private get hasIoRequest(): boolean {
    const mask = this.channelMask;
    return mask !== 0 && (this.channels.pendingChannels & mask) !== 0;
  }

  private takeIoInterruption(): void {
    this.interrupt(LowStorage.IoOldPsw, this.channels.takeInterruption(this.channelMask));
  }
}
