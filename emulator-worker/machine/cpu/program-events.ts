/**
 * Program-event recording: a program interruption after a branch, or after an instruction that is
 * fetched from an area, stores into it, or alters a register. From IBM System/370 Principles of
 * Operation, "Program-Event Recording".
 */
import type { Instruction, Mnemonic } from '../../../shared/opcodes';
import { ProgramException } from '../../../shared/psw';
import { LowStorage } from '../low-storage';
import { ADDRESS_MASK } from '../storage';
import { ControlRegister } from './control-registers';
import type { Cpu } from './cpu';

/** As they stand in the first byte of control register 9, and of the code that is stored. */
const Event = { Branch: 0x80, Fetch: 0x40, Store: 0x20, Register: 0x10 } as const;

function among(mnemonics: string): ReadonlySet<string> {
  return new Set(mnemonics.split(/\s+/));
}

const ALTER_R1 = among(`BAL BALR BCT BCTR BXH BXLE ISK LRA L LR LH LA LTR LCR LPR LNR IC CVB MH
  A AR AH AL ALR S SR SH SL SLR N NR O OR X XR SLL SRL SLA SRA`);
const ALTER_PAIR = among('M MR D DR SLDL SRDL SLDA SRDA');

/** The exceptions that leave an instruction without effect, so that only its fetch is an event. */
const SUPPRESSING: ReadonlySet<number> = new Set([
  ProgramException.Operation,
  ProgramException.PrivilegedOperation,
  ProgramException.Execute,
  ProgramException.Protection,
  ProgramException.Addressing,
  ProgramException.Specification,
  ProgramException.Data,
  ProgramException.FixedPointDivide,
  ProgramException.DecimalDivide,
  ProgramException.SegmentTranslation,
  ProgramException.PageTranslation,
  ProgramException.TranslationSpecification,
]);

/** The registers that a completed instruction has loaded, even with the values that they had. */
function loadedRegisters(mnemonic: Mnemonic, r1: number, r2: number, code: number): number[] {
  if (ALTER_R1.has(mnemonic)) return [r1];
  if (ALTER_PAIR.has(mnemonic)) return [r1, r1 + 1];
  switch (mnemonic) {
    case 'LM':
      return Array.from({ length: ((r2 - r1) & 15) + 1 }, (_, index) => (r1 + index) & 15);
    case 'MVCL':
    case 'CLCL':
      return [r1, r1 + 1, r2, r2 + 1];
    case 'ICM':
      return r2 === 0 ? [] : [r1];
    case 'CS':
      return code === 0 ? [] : [r1];
    case 'CDS':
      return code === 0 ? [] : [r1, r1 + 1];
    case 'TRT':
      return code === 0 ? [] : [1, 2];
    case 'IPK':
      return [2];
    default:
      return [];
  }
}

/** The events of one instruction, under the controls as they were when it began. */
export class ProgramEvents {
  instructionLengthCode = 1;

  private events = 0;
  private performed: { mnemonic: Mnemonic; secondByte: number } | undefined;
  private readonly address: number;
  private readonly registersBefore: Int32Array;
  private readonly masks: number;
  private readonly areaStart: number;
  /** Less one. The area may wrap round the end of storage. */
  private readonly areaLength: number;

  constructor(private readonly cpu: Cpu) {
    const { controlRegisters } = cpu;
    this.address = cpu.instructionAddress;
    this.registersBefore = cpu.gpr.slice();
    this.masks = controlRegisters[ControlRegister.EventMasks];
    this.areaStart = controlRegisters[ControlRegister.EventAreaStart] & ADDRESS_MASK;
    this.areaLength =
      (controlRegisters[ControlRegister.EventAreaEnd] - this.areaStart) & ADDRESS_MASK;
    cpu.hasBranched = false;
  }

  /** For EXECUTE, and then again for its target. */
  fetched(address: number, instruction: Instruction | undefined, secondByte: number): void {
    if (this.touchesArea(address, 1)) this.events |= Event.Fetch;
    this.instructionLengthCode = this.cpu.instructionLengthCode;
    this.performed = instruction && { mnemonic: instruction.mnemonic, secondByte };
  }

  stores(address: number, length: number): void {
    if (this.touchesArea(address, length)) this.events |= Event.Store;
  }

  /** Stores the events' code and address, and gives their bit of the interruption code, or 0. */
  conclude(exception: number): number {
    const { cpu, performed } = this;
    // An instruction that makes the PSW invalid has been completed.
    const isSuppressed = SUPPRESSING.has(exception) && cpu.hasValidPsw;
    const mnemonic = performed?.mnemonic;
    const isPartlyDone = mnemonic === 'MVCL' && this.changedRegisters().length > 0;
    const isUnequalSwap = (mnemonic === 'CS' || mnemonic === 'CDS') && cpu.conditionCode !== 0;
    if ((isSuppressed && !isPartlyDone) || isUnequalSwap) this.events &= ~Event.Store;
    if (cpu.hasBranched) this.events |= Event.Branch;
    const altered = [...this.changedRegisters(), ...(isSuppressed ? [] : this.loadedRegisters())];
    if (altered.some((register) => this.masks & (0x8000 >> register))) {
      this.events |= Event.Register;
    }

    const recorded = this.events & (this.masks >>> 24);
    if (recorded === 0) return 0;
    cpu.storage.setHalfword(LowStorage.ProgramEventCode, recorded << 8);
    cpu.storage.setWord(LowStorage.ProgramEventAddress, this.address);
    return ProgramException.ProgramEvent;
  }

  private touchesArea(address: number, length: number): boolean {
    const beginsInArea = ((address - this.areaStart) & ADDRESS_MASK) <= this.areaLength;
    return beginsInArea || ((this.areaStart - address) & ADDRESS_MASK) < length;
  }

  private changedRegisters(): number[] {
    const { gpr } = this.cpu;
    return [...gpr.keys()].filter((register) => gpr[register] !== this.registersBefore[register]);
  }

  private loadedRegisters(): number[] {
    if (!this.performed) return [];
    const { mnemonic, secondByte } = this.performed;
    return loadedRegisters(mnemonic, secondByte >> 4, secondByte & 15, this.cpu.conditionCode);
  }
}
