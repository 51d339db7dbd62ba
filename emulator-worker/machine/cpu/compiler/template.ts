import type { Mnemonic } from '../../../../shared/opcodes';
import type { Address } from './compiled-access';
import type { CompiledCpu } from './compiled-cpu';
import type { Word } from './wasm/value';

/** An instruction's fields, of which a template takes those that its format has. */
export interface Operands {
  /** The halves of the second byte: R1, and R2, R3, M3 or I3. */
  readonly r1: number;
  readonly r2: number;
  /** The storage operand, or the first of two. */
  readonly address: Address;
  readonly address2: Address;
  /** These three are constants, unless EXECUTE or a store modifies the instruction. */
  readonly immediate: Word;
  readonly length: Word;
  readonly mask: Word;
  /** In bytes. */
  readonly length1: number;
  readonly length2: number;
  /** The length code and the address of the next instruction, as they stand in a link register. */
  readonly link: number;
}

/** Writes the code for an instruction. See `CompiledCpu` for the rules. */
export type Template = (cpu: CompiledCpu, operands: Operands) => void;

/** A family of instructions, by mnemonic. Those that have no template are interpreted. */
export type Templates = Partial<Record<Mnemonic, Template>>;

/** Works on register R1 and a second operand, wherever that has come from. */
export type WordOperation = (cpu: CompiledCpu, r1: number, second: Word) => void;

export function withRegister(operation: WordOperation): Template {
  return (cpu, { r1, r2 }) => operation(cpu, r1, cpu.gpr(r2));
}

export function withWord(operation: WordOperation): Template {
  return (cpu, { r1, address }) =>
    operation(cpu, r1, cpu.let(cpu.access.forFetch(address, 4).word()));
}

export function withHalfword(operation: WordOperation): Template {
  return (cpu, { r1, address }) =>
    operation(cpu, r1, cpu.let(cpu.access.forFetch(address, 2).halfword()));
}
