import type { Mnemonic } from '../../../shared/opcodes';
import type { Cpu } from './cpu';

/**
 * What an instruction does. It is called with the PSW already past the instruction, with its
 * privilege and register numbers checked, and with its operands decoded according to its format:
 *
 *     RR                r1, r2
 *     RX                r1, address
 *     RS                r1, r3 or mask, address
 *     SI                address, immediate byte
 *     S                 address
 *     SS, one length    address1, address2, length in bytes
 *     SS, two lengths   address1, address2, length1 and length2 in bytes
 */
export type Operation = (cpu: Cpu, a: number, b: number, c: number, d: number) => void;

/** A family of instructions, by mnemonic. */
export type Operations = Partial<Record<Mnemonic, Operation>>;

/** The condition code of a signed result. */
export function signCode(value: number): number {
  if (value === 0) return 0;
  return value < 0 ? 1 : 2;
}

export function comparisonCode(first: number, second: number): number {
  if (first === second) return 0;
  return first < second ? 1 : 2;
}

export const OVERFLOW_CODE = 3;
