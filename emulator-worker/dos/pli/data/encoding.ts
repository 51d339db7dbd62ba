/** Numbers and bits as System/370 holds them: binary, packed decimal and hexadecimal floating point. */
import {
  absolute,
  digitsBeforePoint,
  magnitude,
  power,
  type Rational,
  rational,
  shifted,
  sign,
  truncate,
} from './rational';
import type { Arithmetic } from './types';

/** A field that should be packed decimal is not: the CPU's data exception. */
export class InvalidDecimal extends Error {}

/** What kept a value from being stored whole. */
export type Loss = 'size' | 'overflow' | 'underflow';

export interface Encoded {
  readonly bytes: Uint8Array;
  readonly loss?: Loss;
}

const CHARACTERISTIC_BIAS = 64;
const LARGEST_CHARACTERISTIC = 127;
const SIGN_BIT = 0x80;

function toHex(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) text += (byte < 16 ? '0' : '') + byte.toString(16);
  return text;
}

function fromHex(text: string, size: number): Uint8Array {
  const digits = text.padStart(2 * size, '0').slice(-2 * size);
  const bytes = new Uint8Array(size);
  for (let at = 0; at < size; at++) bytes[at] = parseInt(digits.slice(2 * at, 2 * at + 2), 16);
  return bytes;
}

/** The hexadecimal digits of a floating-point number's fraction. */
export function fractionDigits(type: Arithmetic): number {
  return 2 * (type.size - 1);
}

/** A real value, or one part of a complex one. */
export function decodeReal(bytes: Uint8Array, type: Arithmetic): Rational {
  const digits = toHex(bytes);
  if (type.kind === 'float') {
    const fraction = BigInt(`0x${digits.slice(2)}`);
    const exponent = (bytes[0] & ~SIGN_BIT) - CHARACTERISTIC_BIAS - fractionDigits(type);
    if (fraction === 0n) return rational(0);
    return shifted(rational(bytes[0] & SIGN_BIT ? -fraction : fraction), 16, exponent);
  }
  if (type.base === 2) {
    return shifted(rational(BigInt.asIntN(8 * type.size, BigInt(`0x${digits}`))), 2, -type.scale);
  }
  if (!/^\d+[a-f]$/.test(digits)) throw new InvalidDecimal();
  const integer = BigInt(digits.slice(0, -1));
  return shifted(rational(/[bd]$/.test(digits) ? -integer : integer), 10, -type.scale);
}

/** Digits that do not fit on the right are cut off. On the left, the field keeps what it can. */
export function encodeReal(value: Rational, type: Arithmetic): Encoded {
  if (type.kind === 'float') return encodeFloat(value, type);
  const integer = truncate(shifted(value, type.base, type.scale));
  const limit = power(type.base, type.precision);
  if (type.base === 2) {
    const bytes = fromHex(BigInt.asUintN(8 * type.size, integer).toString(16), type.size);
    return { bytes, loss: integer >= limit || integer < -limit ? 'size' : undefined };
  }
  const bytes = fromHex(`${absolute(integer)}${integer < 0n ? 'd' : 'c'}`, type.size);
  return { bytes, loss: absolute(integer) >= limit ? 'size' : undefined };
}

function encodeFloat(value: Rational, type: Arithmetic): Encoded {
  if (sign(value) === 0) return { bytes: new Uint8Array(type.size) };
  const exponent = digitsBeforePoint(value, 16);
  const characteristic = exponent + CHARACTERISTIC_BIAS;
  if (characteristic < 0) return { bytes: new Uint8Array(type.size), loss: 'underflow' };
  const signBit = sign(value) < 0 ? SIGN_BIT : 0;
  if (characteristic > LARGEST_CHARACTERISTIC) {
    const bytes = new Uint8Array(type.size).fill(0xff).with(0, signBit | LARGEST_CHARACTERISTIC);
    return { bytes, loss: 'overflow' };
  }
  const fraction = truncate(shifted(magnitude(value), 16, fractionDigits(type) - exponent));
  return { bytes: fromHex(fraction.toString(16), type.size).with(0, signBit | characteristic) };
}

/** `length` bits from bit `offset` on, as a string of 0 and 1. */
export function decodeBits(bytes: Uint8Array, offset: number, length: number): string {
  let bits = '';
  for (const byte of bytes) bits += byte.toString(2).padStart(8, '0');
  return bits.slice(offset, offset + length);
}

/** Puts the bits into `bytes` from bit `offset` on, and leaves the others as they are. */
export function insertBits(bytes: Uint8Array, offset: number, bits: string): Uint8Array {
  for (let index = 0; index < bits.length; index++) {
    const at = offset + index;
    const mask = SIGN_BIT >> (at & 7);
    bytes[at >> 3] = bits[index] === '1' ? bytes[at >> 3] | mask : bytes[at >> 3] & ~mask;
  }
  return bytes;
}

export function bytesForBits(bits: number): number {
  return (bits + 7) >> 3;
}

export function encodeBits(bits: string): Uint8Array {
  return insertBits(new Uint8Array(bytesForBits(bits.length)), 0, bits);
}

export function wordBytes(value: number): Uint8Array {
  return Uint8Array.of(value >> 24, value >> 16, value >> 8, value);
}
