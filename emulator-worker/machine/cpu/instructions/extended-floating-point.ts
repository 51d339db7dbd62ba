/**
 * Extended floating point: 28 digits in a pair of registers. From IBM System/370 Principles of
 * Operation, "Floating-Point Instructions".
 */
import { ProgramException, ProgramMask } from '../../../../shared/psw';
import type { Cpu } from '../cpu';
import type { Operations } from '../operation';
import { programCheck } from '../program-check';
import { ExtendedNumber } from './extended-number';
import { checkCharacteristic, signCodeOf, vanishes } from './floating-point';

/* Work areas. Nothing in them outlasts an instruction. */
const first = new ExtendedNumber();
const second = new ExtendedNumber();

function readExtended(number: ExtendedNumber, { fpr }: Cpu, register: number): void {
  number.set(fpr[register], fpr[register + 1], fpr[register + 2], fpr[register + 3]);
}

function readLong(number: ExtendedNumber, { fpr }: Cpu, register: number): void {
  number.set(fpr[register], fpr[register + 1], 0, 0);
}

/** Only a true zero has no characteristic in its low-order part. */
function storeNormalized(cpu: Cpu, r1: number): void {
  first.normalize();
  if (first.isZero || vanishes(cpu, first.characteristic)) {
    first.set(0, 0, 0, 0);
    cpu.fpr.fill(0, r1, r1 + 4);
  } else {
    first.store(cpu.fpr, r1);
  }
}

function add(cpu: Cpu, r1: number, r2: number, isSubtraction: boolean): void {
  readExtended(first, cpu, r1);
  readExtended(second, cpu, r2);
  second.isNegative = second.isNegative !== isSubtraction;
  first.add(second);
  const losesSignificance = first.isZero && (cpu.programMask & ProgramMask.Significance) !== 0;
  if (losesSignificance) {
    first.isNegative = false;
    first.store(cpu.fpr, r1);
  } else {
    storeNormalized(cpu, r1);
  }
  cpu.conditionCode = signCodeOf(first);
  if (losesSignificance) programCheck(ProgramException.Significance);
  checkCharacteristic(first.characteristic);
}

function multiply(cpu: Cpu, r1: number): void {
  first.normalize();
  second.normalize();
  first.multiply(second);
  storeNormalized(cpu, r1);
  checkCharacteristic(first.characteristic);
}

export const EXTENDED_FLOATING_POINT = {
  AXR: (cpu, r1, r2) => add(cpu, r1, r2, false),
  SXR: (cpu, r1, r2) => add(cpu, r1, r2, true),
  MXR(cpu, r1, r2) {
    readExtended(first, cpu, r1);
    readExtended(second, cpu, r2);
    multiply(cpu, r1);
  },
  MXDR(cpu, r1, r2) {
    readLong(first, cpu, r1);
    readLong(second, cpu, r2);
    multiply(cpu, r1);
  },
  MXD(cpu, r1, address) {
    const { access } = cpu;
    access.checkFetch(address, 8);
    readLong(first, cpu, r1);
    second.set(access.peekWord(address), access.peekWord(address + 4), 0, 0);
    multiply(cpu, r1);
  },
} satisfies Operations;
