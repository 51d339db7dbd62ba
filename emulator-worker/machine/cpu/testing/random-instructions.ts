/** Instructions with random fields, and operands that suit them more often than not. */
import type { Instruction } from '../../../../shared/opcodes';
import { instructionNamed, isRegisterOfKind, type RegisterKind } from '../../../../shared/opcodes';
import type { Dice } from './dice';

/** R11 points at the operands and R13 is a small index. Instructions change only those below R10. */
export const Register = { Count: 10, Data: 11, Code: 12, Index: 13, Link: 14 } as const;

export const DATA_LENGTH = 0x400;

export interface RandomInstruction {
  readonly bytes: number[];
  /** Draws fresh operands, by their offsets from R11. */
  operands(): [offset: number, bytes: ArrayLike<number>][];
}

export function baseAndDisplacement(base: number, displacement: number): number[] {
  return [(base << 4) | (displacement >> 8), displacement & 0xff];
}

function register(dice: Dice, kind: RegisterKind): number {
  const numbers = [...Array(Register.Count).keys()];
  return dice.pick(dice.percent(98) ? numbers.filter((r) => isRegisterOfKind(r, kind)) : numbers);
}

function wordBytes(word: number): number[] {
  return [24, 16, 8, 0].map((shift) => (word >> shift) & 0xff);
}

function secondByteOf(dice: Dice, { mnemonic, shape, r1, r2 }: Instruction): number {
  const first = register(dice, r1);
  if (mnemonic === 'LM') return (first << 4) | dice.between(first, Register.Count - 1);
  if (mnemonic === 'STM' || shape.includes('M3')) return (first << 4) | dice.below(16);
  if (shape.includes('X2')) return (first << 4) | dice.pick([0, 0, Register.Index]);
  if (shape.includes('I2')) return dice.pick([0, 0xff, dice.below(256), dice.below(256)]);
  if (shape.includes('(L,')) return dice.below(dice.pick([4, 20, 20, 256]));
  if (!shape.includes('L1')) return (first << 4) | register(dice, r2);
  const length1 = dice.below(dice.pick([8, 16]));
  const isFactor = (mnemonic === 'MP' || mnemonic === 'DP') && dice.percent(95);
  const length2 = isFactor
    ? dice.below(Math.min(length1, 8) || 1)
    : dice.below(dice.pick([8, 11, 16]));
  return (length1 << 4) | length2;
}

/** For any instruction but a branch. */
export function randomInstruction(dice: Dice, mnemonic: string): RandomInstruction {
  const instruction = instructionNamed(mnemonic)!;
  const { opcode, shape, length, alignment, r1 } = instruction;
  const secondByte = secondByteOf(dice, instruction);
  const first = dice.between(16, 0x100) & -(dice.percent(90) ? alignment : 1);
  const second = dice.percent(25) ? first + dice.between(-9, 9) : dice.between(0x200, 0x2c0);
  const isShift = shape === 'R1,D2(B2)';
  const places = (most: number) =>
    dice.percent(25)
      ? baseAndDisplacement(dice.between(1, 9), 0)
      : baseAndDisplacement(0, dice.between(-most, most) & 63);
  const bytes = [
    ...(opcode > 0xff ? [opcode >> 8, opcode & 0xff] : [opcode, secondByte]),
    ...(isShift ? places(32) : baseAndDisplacement(Register.Data, first)),
    ...(mnemonic === 'SRP'
      ? places(dice.pick([4, 18]))
      : baseAndDisplacement(Register.Data, second)),
  ].slice(0, length);

  function operands(): [number, ArrayLike<number>][] {
    const both = (one: ArrayLike<number>, other: ArrayLike<number>) =>
      [
        [second, other],
        [first, one],
      ] satisfies [number, ArrayLike<number>][];
    if (r1 === 'floating' || r1 === 'extended') return [[first, dice.float()]];
    if (mnemonic === 'CVB') return [[first, dice.packed(8)]];
    if (shape.includes('L1')) {
      const multiplicand = dice.packed((secondByte >> 4) + 1);
      if (mnemonic === 'MP' && dice.percent(80)) multiplicand.fill(0, 0, (secondByte & 15) + 1);
      return both(multiplicand, dice.packed((secondByte & 15) + 1));
    }
    if (mnemonic.startsWith('ED')) {
      const controls = [0x20, 0x20, 0x20, 0x20, 0x21, 0x22, 0x4b, 0x40];
      const pattern = Array.from({ length: secondByte + 1 }, () => dice.pick(controls));
      const numbers = pattern.slice(0, 30).flatMap(() => [...dice.packed(dice.between(1, 5))]);
      return both(pattern, numbers);
    }
    if (mnemonic === 'TRT') return [[second, dice.bytes(256).map((byte) => (byte < 9 ? byte : 0))]];
    if (mnemonic === 'CLC' || mnemonic === 'XC') {
      const alike = dice.bytes(dice.between(0, secondByte + 2));
      return both(alike, alike);
    }
    return [[first, wordBytes(dice.operand())]];
  }
  return { bytes, operands };
}
