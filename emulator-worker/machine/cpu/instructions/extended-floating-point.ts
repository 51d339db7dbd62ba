/**
 * Extended floating point: 28 digits in a pair of registers. From IBM System/370 Principles of
 * Operation, "Floating-Point Instructions". These are rare enough to be done in big integers.
 */
import { ProgramException, ProgramMask } from '../../../../shared/psw';
import type { Cpu } from '../cpu';
import { type Operations, signCode } from '../operation';
import { programCheck } from '../program-check';
import { checkCharacteristic, vanishes } from './floating-point';
import { CHARACTERISTIC_BIAS, LARGEST_CHARACTERISTIC } from './hex-float';

const LONG_DIGITS = 14;
const LONG_BITS = 56n;

/** All 28 digits, and a guard digit. */
const WORKING_DIGITS = 29;

interface Extended {
  readonly characteristic: number;
  /** Signed, of `WORKING_DIGITS` digits. */
  readonly fraction: bigint;
}

const TRUE_ZERO: Extended = { characteristic: 0, fraction: 0n };

function magnitudeOf(fraction: bigint): bigint {
  return fraction < 0n ? -fraction : fraction;
}

/** Multiplies by a power of sixteen. Digits that are shifted out on the right are lost. */
function shifted(fraction: bigint, digits: number): bigint {
  const scale = 1n << BigInt(4 * Math.abs(digits));
  return digits < 0 ? fraction / scale : fraction * scale;
}

function fractionOf(leftWord: number, rightWord: number): bigint {
  return (BigInt(leftWord & 0xffffff) << 32n) | BigInt(rightWord >>> 0);
}

function fromWords(leftWord: number, rightWord: number, lowOrderFraction = 0n): Extended {
  const magnitude = shifted((fractionOf(leftWord, rightWord) << LONG_BITS) | lowOrderFraction, 1);
  return {
    characteristic: (leftWord >> 24) & LARGEST_CHARACTERISTIC,
    fraction: leftWord < 0 ? -magnitude : magnitude,
  };
}

function longIn({ fpr }: Cpu, register: number): Extended {
  return fromWords(fpr[register], fpr[register + 1]);
}

/** The sign and characteristic of the low-order part are ignored. */
function extendedIn({ fpr }: Cpu, register: number): Extended {
  const lowOrderFraction = fractionOf(fpr[register + 2], fpr[register + 3]);
  return fromWords(fpr[register], fpr[register + 1], lowOrderFraction);
}

/** Also takes up a carry. */
function normalized({ characteristic, fraction }: Extended): Extended {
  if (fraction === 0n) return TRUE_ZERO;
  const leadingZeros = WORKING_DIGITS - magnitudeOf(fraction).toString(16).length;
  return {
    characteristic: characteristic - leadingZeros,
    fraction: shifted(fraction, leadingZeros),
  };
}

function writePart(
  { fpr }: Cpu,
  register: number,
  sign: number,
  characteristic: number,
  digits: bigint,
): void {
  const leftDigits = Number(BigInt.asUintN(24, digits >> 32n));
  fpr[register] = sign | ((characteristic & LARGEST_CHARACTERISTIC) << 24) | leftDigits;
  fpr[register + 1] = Number(BigInt.asIntN(32, digits));
}

/** Only a result that was made a true zero has no characteristic in its low-order part. */
function write(cpu: Cpu, r1: number, result: Extended): void {
  const { characteristic, fraction } = result;
  const sign = fraction < 0n ? 1 << 31 : 0;
  const digits = shifted(magnitudeOf(fraction), -1);
  writePart(cpu, r1, sign, characteristic, digits >> LONG_BITS);
  writePart(cpu, r1 + 2, sign, result === TRUE_ZERO ? 0 : characteristic - LONG_DIGITS, digits);
}

function resultOf(cpu: Cpu, intermediate: Extended): Extended {
  const result = normalized(intermediate);
  return vanishes(cpu, result.characteristic) ? TRUE_ZERO : result;
}

function add(cpu: Cpu, r1: number, r2: number, sign: bigint): void {
  const first = extendedIn(cpu, r1);
  const second = extendedIn(cpu, r2);
  const characteristic = Math.max(first.characteristic, second.characteristic);
  const fraction =
    shifted(first.fraction, first.characteristic - characteristic) +
    shifted(second.fraction, second.characteristic - characteristic) * sign;
  const sum = { characteristic, fraction };
  const losesSignificance = fraction === 0n && (cpu.programMask & ProgramMask.Significance) !== 0;
  const result = losesSignificance ? sum : resultOf(cpu, sum);
  write(cpu, r1, result);
  cpu.conditionCode = signCode(Number(result.fraction));
  if (losesSignificance) programCheck(ProgramException.Significance);
  checkCharacteristic(result.characteristic);
}

function multiply(cpu: Cpu, r1: number, multiplicand: Extended, multiplier: Extended): void {
  const first = normalized(multiplicand);
  const second = normalized(multiplier);
  const result = resultOf(cpu, {
    characteristic: first.characteristic + second.characteristic - CHARACTERISTIC_BIAS,
    fraction: shifted(first.fraction * second.fraction, -WORKING_DIGITS),
  });
  write(cpu, r1, result);
  checkCharacteristic(result.characteristic);
}

export const EXTENDED_FLOATING_POINT = {
  AXR: (cpu, r1, r2) => add(cpu, r1, r2, 1n),
  SXR: (cpu, r1, r2) => add(cpu, r1, r2, -1n),
  MXR: (cpu, r1, r2) => multiply(cpu, r1, extendedIn(cpu, r1), extendedIn(cpu, r2)),
  MXDR: (cpu, r1, r2) => multiply(cpu, r1, longIn(cpu, r1), longIn(cpu, r2)),
  MXD(cpu, r1, address) {
    const { access } = cpu;
    access.checkFetch(address, 8);
    const multiplier = fromWords(access.peekWord(address), access.peekWord(address + 4));
    multiply(cpu, r1, longIn(cpu, r1), multiplier);
  },
} satisfies Operations;
