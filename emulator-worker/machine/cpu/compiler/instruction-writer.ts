/** Decodes an instruction by the opcode table, and has its template write the code for it. */
import { type Instruction, instructionFor, isOnModel } from '../../../../shared/opcodes';
import { isRegisterOfKind } from '../../../../shared/opcodes';
import type { Address } from './compiled-access';
import type { CompiledCpu } from './compiled-cpu';
import { addressAfter, type Mode, type Step, type Text } from './plan';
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

const NO_ADDRESS: Address = { value: word(0), origin: '', displacement: 0 };

/** The instruction, unless it is one that could only ever be an exception. */
function decode({ bytes }: Text, { model }: Mode): Instruction | undefined {
  const instruction = instructionFor(bytes[0], bytes[1]);
  if (!instruction || !isOnModel(instruction, model)) return undefined;
  const hasGoodRegisters =
    isRegisterOfKind(bytes[1] >> 4, instruction.r1) &&
    isRegisterOfKind(bytes[1] & 15, instruction.r2);
  return hasGoodRegisters ? instruction : undefined;
}

/** An EXECUTE can be compiled if all that it may change is an immediate byte or a single length. */
export function hasTemplate(step: Step, mode: Mode): boolean {
  const instruction = decode(step, mode);
  if (instruction?.mnemonic !== 'EX')
    return instruction?.mnemonic !== undefined && instruction.mnemonic in TEMPLATES;
  const target = step.target && decode(step.target, mode);
  if (!target || target.branches || !(target.mnemonic in TEMPLATES)) return false;
  return step.bytes[1] >> 4 === 0 || target.format === 'SI' || target.shape === 'D1(L,B1),D2(B2)';
}

function operandsOf(
  cpu: CompiledCpu,
  text: Text,
  instruction: Instruction,
  modifier?: Word,
): Operands {
  const { bytes } = text;
  const { format, length, alignment, branches } = instruction;
  const [r1, r2] = [bytes[1] >> 4, bytes[1] & 15];
  const addressAt = (offset: number, index = 0): Address =>
    offset < length ? cpu.address((bytes[offset] << 8) | bytes[offset + 1], index) : NO_ADDRESS;
  const address = addressAt(2, format === 'RX' ? r2 : 0);
  if (cpu.mode.model === 'System/360' && alignment > 1 && !branches) {
    cpu.leaveIf(address.value.and(alignment - 1));
  }
  const secondByte = modifier ? cpu.let(modifier.or(bytes[1])) : word(bytes[1]);
  return {
    r1,
    r2,
    address,
    address2: addressAt(4),
    immediate: secondByte,
    length: secondByte.add(1),
    length1: r1 + 1,
    length2: r2 + 1,
    link: ((length / 2) << 30) | addressAfter(text),
  };
}

/** The time that the opcode table gives a step for which `hasTemplate` holds. */
export function microsecondsOf(step: Step, mode: Mode): number {
  return (
    decode(step, mode)!.microseconds + (step.target ? decode(step.target, mode)!.microseconds : 0)
  );
}

/** For a step of which `hasTemplate` holds. */
export function writeInstruction(cpu: CompiledCpu, step: Step): void {
  let instruction = decode(step, cpu.mode)!;
  let operands = operandsOf(cpu, step, instruction);
  if (step.target) {
    const { r1, address } = operands;
    cpu.leaveIf(address.value.differsFrom(step.target.address));
    instruction = decode(step.target, cpu.mode)!;
    operands = operandsOf(cpu, step.target, instruction, r1 ? cpu.gpr(r1).and(0xff) : undefined);
  }
  TEMPLATES[instruction.mnemonic]!(cpu, operands);
}
