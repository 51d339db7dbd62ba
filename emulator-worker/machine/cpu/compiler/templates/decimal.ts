/**
 * Templates for the instructions of `instructions/decimal.ts`. The fields may be of any length, but
 * a number of more than 15 digits, like an overflow, is left to the interpreter.
 */
import { LONGEST_FACTOR, MicrosecondsPerByte } from '../../instructions/decimal';
import { digitsIn, EBCDIC_CODES, isMinus } from '../../instructions/packed-number';
import type { CompiledCpu } from '../compiled-cpu';
import { type Field, piecesOf } from '../field';
import type { Operands, Templates } from '../template';
import { choose, type Long, long, not, type Truth, type Word, word } from '../wasm/value';
import {
  addDigits,
  invalidDigits,
  MOST_DIGITS,
  subtractDigits,
  toBinary,
  toDigits,
} from './digits';

/** The bytes at the right of a field that hold `MOST_DIGITS` and the sign. */
const WORKED_LENGTH = 8;

/** A bit for each of the sixteen codes. */
const MINUS_SIGNS = [...Array(16).keys()].reduce(
  (bits, sign) => bits | (+isMinus(sign) << sign),
  0,
);

interface Packed {
  readonly digits: Long;
  readonly isNegative: Truth;
}

export function isMinusSign(sign: Word): Truth {
  return word(MINUS_SIGNS).shr(sign).and(1);
}

function load(cpu: CompiledCpu, field: Field, length: number): Packed {
  const leading = Math.max(length - WORKED_LENGTH, 0);
  const bytes = field.number(leading, length - leading);
  const digits = cpu.let(bytes.shr(4));
  const sign = cpu.let(bytes.toWord().and(15));
  const faults = piecesOf(leading).reduce(
    (all, [offset, size]) => all.or(field.piece(offset, size)),
    invalidDigits(digits),
  );
  cpu.leaveIf(faults.differsFrom(0));
  cpu.leaveIf(sign.isBelow(10));
  return { digits, isNegative: cpu.let(isMinusSign(sign)) };
}

function store(field: Field, offset: number, length: number, number: Packed): void {
  const leading = Math.max(length - WORKED_LENGTH, 0);
  const sign = number.isNegative.add(EBCDIC_CODES.plus).toLong();
  for (const [start, size] of piecesOf(leading)) field.setPiece(offset + start, size, 0);
  field.setNumber(offset + leading, length - leading, number.digits.shl(4).or(sign));
}

function roomIn(length: number): number {
  return Math.min(digitsIn(length), MOST_DIGITS);
}

function leaveUnlessFits(cpu: CompiledCpu, digits: Long, length: number): void {
  cpu.leaveIf(digits.shr(4 * roomIn(length)).differsFrom(0));
}

/** A zero is made positive. */
function storeResult(cpu: CompiledCpu, field: Field, length: number, result: Packed): void {
  const digits = cpu.let(result.digits);
  leaveUnlessFits(cpu, digits, length);
  const isNonzero = cpu.let(digits.differsFrom(0));
  const isNegative = cpu.let(result.isNegative.and(isNonzero));
  store(field, 0, length, { digits, isNegative });
  cpu.conditionCode.compare(isNonzero, isNegative.shl(1));
  cpu.spend(length, MicrosecondsPerByte.Add);
}

function loadBoth(cpu: CompiledCpu, field: Field, operands: Operands): [Packed, Packed] {
  const { address2, length1, length2 } = operands;
  const second = cpu.access.forFetch(address2, length2);
  return [load(cpu, field, length1), load(cpu, second, length2)];
}

function add(cpu: CompiledCpu, operands: Operands, isSubtraction: boolean): void {
  const { out } = cpu;
  const field = cpu.access.forStore(operands.address, operands.length1);
  const [first, second] = loadBoth(cpu, field, operands);
  const digits = out.variable(long(0));
  const isNegative = out.variable(first.isNegative);
  out.if(
    first.isNegative.xor(second.isNegative).equals(Number(isSubtraction)),
    () => digits.set(addDigits(out, first.digits, second.digits)),
    () => {
      const changesSign = cpu.let(first.digits.isBelow(second.digits));
      const larger = cpu.let(choose(changesSign, second.digits, first.digits));
      const smaller = cpu.let(choose(changesSign, first.digits, second.digits));
      digits.set(subtractDigits(out, larger, smaller));
      isNegative.set(isNegative.xor(changesSign));
    },
  );
  storeResult(cpu, field, operands.length1, { digits, isNegative });
}

function withSign(isNegative: Truth, magnitude: Long): Long {
  return choose(isNegative, magnitude.negated(), magnitude);
}

function binary(cpu: CompiledCpu, { digits }: Packed, length: number): Long {
  return toBinary(cpu.out, digits, digitsIn(length));
}

function hasGoodFactorLength(cpu: CompiledCpu, { length1, length2 }: Operands): boolean {
  const isGood = length2 <= LONGEST_FACTOR && length2 < length1;
  if (!isGood) cpu.leaveIf(word(1));
  return isGood;
}

function multiply(cpu: CompiledCpu, operands: Operands): void {
  if (!hasGoodFactorLength(cpu, operands)) return;
  const { address, length1, length2 } = operands;
  const field = cpu.access.forStore(address, length1);
  const [first, second] = loadBoth(cpu, field, operands);
  leaveUnlessFits(cpu, first.digits, length1 - length2);
  const multiplicand = binary(cpu, first, length1 - length2);
  const multiplier = binary(cpu, second, length2);
  const mayPass64Bits = multiplicand.leadingZeros().add(multiplier.leadingZeros()).isBelow(64);
  const product = cpu.let(multiplicand.mul(multiplier));
  cpu.leaveIf(mayPass64Bits.or(product.isAbove(10 ** MOST_DIGITS - 1)));
  const digits = toDigits(cpu.out, product, digitsIn(length1));
  store(field, 0, length1, { digits, isNegative: first.isNegative.xor(second.isNegative) });
  cpu.spend(length1, MicrosecondsPerByte.Add);
  cpu.spend((length1 - length2) * length2, MicrosecondsPerByte.Multiply);
}

function divide(cpu: CompiledCpu, operands: Operands): void {
  if (!hasGoodFactorLength(cpu, operands)) return;
  const { address, length1, length2 } = operands;
  const quotientLength = length1 - length2;
  const field = cpu.access.forStore(address, length1);
  const [first, second] = loadBoth(cpu, field, operands);
  cpu.leaveIf(second.digits.equals(0));
  const [dividend, divisor] = [binary(cpu, first, length1), binary(cpu, second, length2)];
  const quotient = cpu.let(dividend.div(divisor));
  cpu.leaveIf(quotient.isAbove(10 ** roomIn(quotientLength) - 1));
  store(field, 0, quotientLength, {
    digits: toDigits(cpu.out, quotient, digitsIn(quotientLength)),
    isNegative: first.isNegative.xor(second.isNegative),
  });
  store(field, quotientLength, length2, {
    digits: toDigits(cpu.out, dividend.sub(quotient.mul(divisor)), digitsIn(length2)),
    isNegative: first.isNegative,
  });
  cpu.spend(length1, MicrosecondsPerByte.Add);
  cpu.spend(quotientLength * length2, MicrosecondsPerByte.Divide);
}

function shiftAndRound(cpu: CompiledCpu, operands: Operands): void {
  const { address, address2, length1, r2: roundingDigit } = operands;
  const places = cpu.let(address2.value.shl(26).shrSigned(26));
  cpu.leaveIf(
    places
      .add(MOST_DIGITS)
      .isAbove(2 * MOST_DIGITS)
      .or(Number(roundingDigit > 9)),
  );
  const field = cpu.access.forStore(address, length1);
  const number = load(cpu, field, length1);
  const digits = cpu.out.variable(number.digits);
  cpu.out.if(
    not(places.isLess(0)),
    () => {
      digits.set(digits.shl(places.mul(4)));
      cpu.leaveIf(digits.shr(places.mul(4)).differsFrom(number.digits));
    },
    () => {
      const withOneMore = digits.shr(places.add(1).mul(-4));
      digits.set(addDigits(cpu.out, withOneMore, long(roundingDigit)).shr(4));
    },
  );
  storeResult(cpu, field, length1, { digits, isNegative: number.isNegative });
}

export const DECIMAL = {
  AP: (cpu, operands) => add(cpu, operands, false),
  SP: (cpu, operands) => add(cpu, operands, true),
  MP: multiply,
  DP: divide,
  SRP: shiftAndRound,
  ZAP(cpu, { address, address2, length1, length2 }) {
    const field = cpu.access.forStore(address, length1);
    storeResult(cpu, field, length1, load(cpu, cpu.access.forFetch(address2, length2), length2));
  },
  /** Digits compare as binary numbers do. */
  CP(cpu, operands) {
    const field = cpu.access.forFetch(operands.address, operands.length1);
    const [first, second] = loadBoth(cpu, field, operands).map(({ digits, isNegative }) =>
      cpu.let(withSign(isNegative, digits)),
    );
    cpu.conditionCode.compare(first.isGreater(second), first.isLess(second));
    cpu.spend(operands.length1, MicrosecondsPerByte.Add);
  },
  CVB(cpu, { r1, address }) {
    const number = load(cpu, cpu.access.forFetch(address, WORKED_LENGTH), WORKED_LENGTH);
    const value = cpu.let(withSign(number.isNegative, binary(cpu, number, WORKED_LENGTH)));
    cpu.leaveIf(value.toWord().toLongSigned().differsFrom(value));
    cpu.setGpr(r1, value.toWord());
  },
  CVD(cpu, { r1, address }) {
    const field = cpu.access.forStore(address, WORKED_LENGTH);
    const isNegative = cpu.gpr(r1).isLess(0);
    const magnitude = withSign(isNegative, cpu.gpr(r1).toLongSigned());
    store(field, 0, WORKED_LENGTH, { digits: toDigits(cpu.out, magnitude, 10), isNegative });
  },
} satisfies Templates;
