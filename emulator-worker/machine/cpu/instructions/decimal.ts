/**
 * Packed-decimal arithmetic, and conversion to and from binary. From IBM System/370 Principles of
 * Operation, "Decimal Instructions". Where the manual lets a data exception terminate an
 * instruction, it is suppressed: the operands and the condition code stay as they were.
 */
import { ProgramException, ProgramMask } from '../../../../shared/psw';
import type { Cpu } from '../cpu';
import { type Operations, OVERFLOW_CODE } from '../operation';
import { programCheck } from '../program-check';
import { checkDigit, digitsIn, PackedNumber } from './packed-number';

export const MicrosecondsPerByte = { Add: 1, Multiply: 6, Divide: 10 } as const;

/** In bytes, of a multiplier or a divisor. */
export const LONGEST_FACTOR = 8;
const CONVERTED_LENGTH = 8;

/* Work areas. Nothing in them outlasts an instruction. */
const first = new PackedNumber();
const second = new PackedNumber();
const product = new PackedNumber();

function loadBoth(
  cpu: Cpu,
  address1: number,
  address2: number,
  length1: number,
  length2: number,
): void {
  const { access } = cpu;
  access.checkFetch(address1, length1);
  access.checkFetch(address2, length2);
  first.load(access, address1, length1);
  second.load(access, address2, length2);
  cpu.clock.now += length1 * MicrosecondsPerByte.Add;
}

function signCodeOf(number: PackedNumber): number {
  if (number.count === 0) return 0;
  return number.isNegative ? 1 : 2;
}

/** A true zero is made positive; one that is left by an overflow keeps its sign. */
function storeResult(cpu: Cpu, address: number, length: number): void {
  if (first.count === 0) first.isNegative = false;
  first.store(cpu, address, length);
  if (first.count <= digitsIn(length)) {
    cpu.conditionCode = signCodeOf(first);
    return;
  }
  cpu.conditionCode = OVERFLOW_CODE;
  if (cpu.programMask & ProgramMask.DecimalOverflow) programCheck(ProgramException.DecimalOverflow);
}

function subtractSecond(): void {
  second.isNegative = !second.isNegative;
  first.add(second);
}

function checkFactorLength(length1: number, length2: number): void {
  if (length2 > LONGEST_FACTOR || length2 >= length1) programCheck(ProgramException.Specification);
}

export const DECIMAL = {
  AP(cpu, address1, address2, length1, length2) {
    cpu.access.checkStore(address1, length1);
    loadBoth(cpu, address1, address2, length1, length2);
    first.add(second);
    storeResult(cpu, address1, length1);
  },
  SP(cpu, address1, address2, length1, length2) {
    cpu.access.checkStore(address1, length1);
    loadBoth(cpu, address1, address2, length1, length2);
    subtractSecond();
    storeResult(cpu, address1, length1);
  },
  ZAP(cpu, address1, address2, length1, length2) {
    cpu.access.checkStore(address1, length1);
    cpu.access.checkFetch(address2, length2);
    first.load(cpu.access, address2, length2);
    cpu.clock.now += length1 * MicrosecondsPerByte.Add;
    storeResult(cpu, address1, length1);
  },
  CP(cpu, address1, address2, length1, length2) {
    loadBoth(cpu, address1, address2, length1, length2);
    subtractSecond();
    cpu.conditionCode = signCodeOf(first);
  },
  MP(cpu, address1, address2, length1, length2) {
    checkFactorLength(length1, length2);
    cpu.access.checkStore(address1, length1);
    loadBoth(cpu, address1, address2, length1, length2);
    if (first.count > digitsIn(length1 - length2)) programCheck(ProgramException.Data);
    product.setToProduct(first, second);
    product.store(cpu, address1, length1);
    cpu.clock.now += (length1 - length2) * length2 * MicrosecondsPerByte.Multiply;
  },
  DP(cpu, address1, address2, length1, length2) {
    const quotientLength = length1 - length2;
    checkFactorLength(length1, length2);
    cpu.access.checkStore(address1, length1);
    loadBoth(cpu, address1, address2, length1, length2);
    if (second.count === 0) programCheck(ProgramException.DecimalDivide);
    const isDividendNegative = first.isNegative;
    second.magnitude = first.divide(second.magnitude);
    if (first.count > digitsIn(quotientLength)) programCheck(ProgramException.DecimalDivide);
    first.isNegative = isDividendNegative !== second.isNegative;
    second.isNegative = isDividendNegative;
    first.store(cpu, address1, quotientLength);
    second.store(cpu, address1 + quotientLength, length2);
    cpu.clock.now += quotientLength * length2 * MicrosecondsPerByte.Divide;
  },
  SRP(cpu, address, shiftAddress, length, length2) {
    // The rounding digit stands where other instructions have their second length code.
    const roundingDigit = length2 - 1;
    const places = (shiftAddress << 26) >> 26;
    cpu.access.checkStore(address, length);
    first.load(cpu.access, address, length);
    checkDigit(roundingDigit);
    if (places >= 0) first.shiftLeft(places);
    else first.shiftRight(-places, roundingDigit);
    cpu.clock.now += length * MicrosecondsPerByte.Add;
    storeResult(cpu, address, length);
  },
  CVB({ access, gpr }, r1, address) {
    access.checkFetch(address, CONVERTED_LENGTH);
    first.load(access, address, CONVERTED_LENGTH);
    const value = first.isNegative ? 0 - first.magnitude : first.magnitude;
    gpr[r1] = value;
    if (gpr[r1] !== value) programCheck(ProgramException.FixedPointDivide);
  },
  CVD(cpu, r1, address) {
    const { access, gpr } = cpu;
    access.checkStore(address, CONVERTED_LENGTH);
    first.isNegative = gpr[r1] < 0;
    first.magnitude = Math.abs(gpr[r1]);
    first.store(cpu, address, CONVERTED_LENGTH);
  },
} satisfies Operations;
