/**
 * The five classes of interruption: which are pending, which the masks allow, and what each stores.
 * From IBM System/370 Principles of Operation, "Interruptions".
 *
 * Departure: a string of program interruptions that nothing can break stops the CPU, where the real
 * one would spin until it was reset.
 */
import { ExternalCode, ProgramException, SystemMask } from '../../../shared/psw';
import { LowStorage } from '../low-storage';
import { ADDRESS_MASK } from '../storage';
import { Control, ControlRegister, HIGHER_CHANNEL_MASKS } from './control-registers';
import type { Cpu } from './cpu';
import { nullifies } from './program-check';

const INTERRUPTION_MICROSECONDS = 8;

/** Each class has its new PSW this far above its old one. */
const NEW_PSW_OFFSET = LowStorage.ExternalNewPsw - LowStorage.ExternalOldPsw;

/** After this many failures of the program new PSW's first instruction, it will never succeed. */
const INTERRUPTION_LOOP_LENGTH = 4;

interface InterruptionClass {
  readonly oldPsw: number;
  /** The word for the code in extended-control mode. */
  readonly codeWord?: number;
  readonly hasLengthCode?: boolean;
}

const Class = {
  External: { oldPsw: LowStorage.ExternalOldPsw, codeWord: LowStorage.ExternalCode },
  Svc: { oldPsw: LowStorage.SvcOldPsw, codeWord: LowStorage.SvcCode, hasLengthCode: true },
  Program: {
    oldPsw: LowStorage.ProgramOldPsw,
    codeWord: LowStorage.ProgramCode,
    hasLengthCode: true,
  },
  MachineCheck: { oldPsw: LowStorage.MachineCheckOldPsw },
  Io: { oldPsw: LowStorage.IoOldPsw, codeWord: LowStorage.IoAddress },
} satisfies Record<string, InterruptionClass>;

/** The others come from instructions that completed, and so may be getting somewhere. */
function isFruitless(exception: number): boolean {
  const { Operation, Data, SegmentTranslation, SpecialOperation } = ProgramException;
  const isAmong = (first: number, last: number): boolean => exception >= first && exception <= last;
  return isAmong(Operation, Data) || isAmong(SegmentTranslation, SpecialOperation);
}

export class Interruptions {
  isInterruptKeyPending = false;
  /** The external-signal lines that have been raised, as bits of the interruption code. */
  pendingSignals = 0;
  pendingMachineCheck: bigint | undefined = undefined;

  private countAtProgramCheck = -1;
  private programChecksInARow = 0;

  constructor(private readonly cpu: Cpu) {}

  get isInLoop(): boolean {
    return this.programChecksInARow >= INTERRUPTION_LOOP_LENGTH;
  }

  get isAnyPending(): boolean {
    return this.hasMachineCheck || this.hasExternalRequest || this.hasIoRequest;
  }

  /** The subclass masks of control register 0, or none if the PSW's external mask is off. */
  get externalControls(): number {
    const { systemMask, controlRegisters } = this.cpu;
    return systemMask & SystemMask.External ? controlRegisters[ControlRegister.Controls] : 0;
  }

  forgetLoop(): void {
    this.programChecksInARow = 0;
  }

  reset(): void {
    this.isInterruptKeyPending = false;
    this.pendingSignals = 0;
    this.pendingMachineCheck = undefined;
    this.forgetLoop();
  }

  /** Takes the most urgent interruption that the masks allow, if there is one. */
  takePending(): boolean {
    const { cpu } = this;
    if (!cpu.hasValidPsw) this.rejectPsw();
    else if (this.hasMachineCheck) this.takeMachineCheck();
    else if (this.hasExternalRequest) this.take(Class.External, this.takeExternalCode());
    else if (this.hasIoRequest)
      this.take(Class.Io, cpu.channels.takeInterruption(this.channelMask));
    else return false;
    return true;
  }

  takeSupervisorCall(code: number): void {
    this.take(Class.Svc, code);
  }

  takeProgram(code: number): void {
    this.take(Class.Program, code);
  }

  /** For the exception that ended an instruction, or for its program events, or for both. */
  takeProgramCheck(exception: number, events = 0): void {
    const { cpu } = this;
    if (nullifies(exception)) {
      const length = 2 * cpu.instructionLengthCode;
      cpu.instructionAddress = (cpu.instructionAddress - length) & ADDRESS_MASK;
    }
    this.takeProgram(exception | events);
    const isRepeat = isFruitless(exception) && cpu.instructionCount - this.countAtProgramCheck <= 1;
    const isUnbreakable = cpu.isDisabled || !cpu.hasValidPsw;
    this.programChecksInARow = isRepeat && isUnbreakable ? this.programChecksInARow + 1 : 0;
    this.countAtProgramCheck = cpu.instructionCount;
    if (this.isInLoop) cpu.stop();
  }

  rejectPsw(events = 0): void {
    this.cpu.instructionLengthCode = 0;
    this.takeProgramCheck(ProgramException.Specification, events);
  }

  private take({ oldPsw, codeWord, hasLengthCode }: InterruptionClass, code: number): void {
    const { cpu } = this;
    if (cpu.extendedControl && codeWord !== undefined) {
      const length = hasLengthCode ? 2 * cpu.instructionLengthCode : 0;
      cpu.storage.setWord(codeWord, (length << 16) | code);
    }
    cpu.interruptionCode = code;
    cpu.storePsw(oldPsw);
    cpu.storage.recordStore(oldPsw);
    cpu.loadPsw(oldPsw + NEW_PSW_OFFSET);
    cpu.spend(INTERRUPTION_MICROSECONDS);
  }

  private get hasMachineCheck(): boolean {
    return this.cpu.machineCheckMask && this.pendingMachineCheck !== undefined;
  }

  private takeMachineCheck(): void {
    const { storage, model } = this.cpu;
    if (model === 'System/370') {
      storage.view.setBigUint64(LowStorage.MachineCheckCode, this.pendingMachineCheck ?? 0n);
    }
    this.pendingMachineCheck = undefined;
    this.take(Class.MachineCheck, 0);
  }

  private get hasInterruptKeyRequest(): boolean {
    return this.isInterruptKeyPending && (this.externalControls & Control.InterruptKeyMask) !== 0;
  }

  private get hasSignalRequest(): boolean {
    return this.pendingSignals !== 0 && (this.externalControls & Control.ExternalSignalMask) !== 0;
  }

  private get hasExternalRequest(): boolean {
    if (this.hasSignalRequest) return true;
    return this.hasInterruptKeyRequest || this.cpu.nextTimerInterruption() <= this.cpu.clock.now;
  }

  private takeExternalCode(): number {
    const { timers } = this.cpu;
    let code = timers.takeIntervalRequest(this.externalControls);
    if (this.hasInterruptKeyRequest) {
      this.isInterruptKeyPending = false;
      code |= ExternalCode.InterruptKey;
    }
    if (this.hasSignalRequest) {
      code |= this.pendingSignals;
      this.pendingSignals = 0;
    }
    return code || timers.standingRequest(this.externalControls);
  }

  /** Control register 2 masks every channel in extended-control mode, and else only the higher ones. */
  private get channelMask(): number {
    const { systemMask, extendedControl, controlRegisters } = this.cpu;
    const masks = controlRegisters[ControlRegister.ChannelMasks];
    const allowed = systemMask & SystemMask.HigherChannels ? masks : 0;
    if (extendedControl) return allowed;
    return ((systemMask << 24) & ~HIGHER_CHANNEL_MASKS) | (allowed & HIGHER_CHANNEL_MASKS);
  }

  private get hasIoRequest(): boolean {
    const pending = this.cpu.channels.pendingChannels;
    return pending !== 0 && (pending & this.channelMask) !== 0;
  }
}
