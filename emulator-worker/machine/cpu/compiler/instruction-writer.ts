/** Decodes an instruction by the opcode table, and has its template write the code for it. */
import { type Instruction, instructionFor, isOnModel } from '../../../../shared/opcodes';
import { isRegisterOfKind } from '../../../../shared/opcodes';
import type { Address } from './compiled-access';
import type { CompiledCpu } from './compiled-cpu';
import { addressAfter, type Mode, type PlannedStep, type Step, type Text, textsOf } from './plan';
import type { Operands, Templates } from './template';
import { BRANCHING } from './templates/branching';
import { CHARACTERS } from './templates/characters';
import { DECIMAL } from './templates/decimal';
import { EDITING } from './templates/editing';
import { FIXED_POINT } from './templates/fixed-point';
import { FLOATING_POINT } from './templates/floating-point';
import { LOGICAL } from './templates/logical';
import { SHIFTING } from './templates/shifting';
import { type Word, word } from './wasm/value';

const TEMPLATES: Templates = {
  ...BRANCHING,
  ...CHARACTERS,
  ...DECIMAL,
  ...EDITING,
  ...FIXED_POINT,
  ...FLOATING_POINT,
  ...LOGICAL,
  ...SHIFTING,
};

function fixed(address: number): Address {
  return { value: word(address), origin: '', displacement: address };
}

/** The instruction, unless it is one that could only ever be an exception. */
function decode({ bytes }: Text, { model }: Mode): Instruction | undefined {
  const instruction = instructionFor(bytes[0], bytes[1]);
  if (!instruction || !isOnModel(instruction, model)) return undefined;
  const hasGoodRegisters =
    isRegisterOfKind(bytes[1] >> 4, instruction.r1) &&
    isRegisterOfKind(bytes[1] & 15, instruction.r2);
  return hasGoodRegisters ? instruction : undefined;
}

/** Whether the second byte is an immediate operand, a single length or a branch mask. */
export function takesAnySecondByte(text: Text, mode: Mode): boolean {
  const instruction = decode(text, mode);
  const shapes = ['D1(B1),I2', 'D1(L,B1),D2(B2)', 'M1,D2(X2,B2)'];
  return instruction !== undefined && shapes.includes(instruction.shape);
}

export function hasTemplate(step: Step, mode: Mode): boolean {
  const instruction = decode(step.target ?? step, mode);
  if (!instruction || !(instruction.mnemonic in TEMPLATES)) return false;
  if (!step.target) return true;
  const modifiesTarget = step.bytes[1] >> 4 !== 0;
  return !instruction.branches && (!modifiesTarget || takesAnySecondByte(step.target, mode));
}

/** The time that the opcode table gives a step that has a template. */
export function microsecondsOf(step: Step, mode: Mode): number {
  return textsOf(step).reduce((sum, text) => sum + decode(text, mode)!.microseconds, 0);
}

function operandsOf(cpu: CompiledCpu, text: Text, secondByte: Word): Operands {
  const { bytes } = text;
  const { format, length, alignment, branches } = decode(text, cpu.mode)!;
  const [r1, r2] = [bytes[1] >> 4, bytes[1] & 15];
  const addressAt = (offset: number, index = 0): Address =>
    offset < length ? cpu.address((bytes[offset] << 8) | bytes[offset + 1], index) : fixed(0);
  if (format === 'RX') cpu.leaveIf(secondByte.and(15).differsFrom(r2));
  const address = addressAt(2, format === 'RX' ? r2 : 0);
  if (cpu.mode.model === 'System/360' && alignment > 1 && !branches) {
    cpu.leaveIf(address.value.and(alignment - 1));
  }
  return {
    r1,
    r2,
    address,
    address2: addressAt(4),
    immediate: secondByte,
    length: secondByte.add(1),
    mask: secondByte.shr(4),
    length1: r1 + 1,
    length2: r2 + 1,
    link: ((length / 2) << 30) | addressAfter(text),
  };
}

function perform(cpu: CompiledCpu, text: Text, secondByte: Word): void {
  const { mnemonic } = decode(text, cpu.mode)!;
  TEMPLATES[mnemonic]!(cpu, operandsOf(cpu, text, cpu.let(secondByte)));
}

function execute(cpu: CompiledCpu, step: Step, target: Text): void {
  const { r1, address } = operandsOf(cpu, step, word(step.bytes[1]));
  cpu.leaveIf(address.value.differsFrom(target.address));
  const modifier = r1 === 0 ? word(0) : cpu.gpr(r1).and(0xff);
  perform(cpu, target, modifier.or(target.bytes[1]));
}

/** For a step that has a template. */
export function writeInstruction(cpu: CompiledCpu, step: PlannedStep): void {
  if (step.target) return execute(cpu, step, step.target);
  if (step.treatment === 'compile') return perform(cpu, step, word(step.bytes[1]));
  perform(cpu, step, cpu.access.forFetch(fixed(step.address + 1), 1).byte());
}
