/** PL/I's scalar data types, and the precisions that conversions between them imply. */
import type { Picture } from './picture';

export type Base = 2 | 10;

export interface Arithmetic {
  readonly kind: 'fixed' | 'float';
  readonly base: Base;
  readonly precision: number;
  readonly scale: number;
  readonly complex: boolean;
  /** The bytes of a real value, or of each part of a complex one. */
  readonly size: number;
}

/** A string's length belongs to each variable or value, since it may be known only at run time. */
export interface StringType {
  readonly kind: 'char' | 'bit';
  readonly varying: boolean;
}

export interface PictureType {
  readonly kind: 'picture';
  readonly picture: Picture;
}

export interface ControlType {
  readonly kind: 'pointer' | 'label' | 'entry' | 'file' | 'event';
}

export type DataType = Arithmetic | StringType | PictureType | ControlType;

export const MOST_FIXED_DIGITS = { 2: 31, 10: 15 } as const;
export const MOST_FLOAT_DIGITS = { 2: 53, 10: 16 } as const;
const SHORT_FLOAT_DIGITS = { 2: 21, 10: 6 } as const;
export const LONGEST_STRING = 32767;

/** The length of a VARYING string is in a halfword ahead of it. */
export const VARYING_PREFIX = 2;

/** A label or an entry is an address and a DSA. */
const CONTROL_SIZES = { pointer: 4, file: 4, label: 8, entry: 8, event: 32 } as const;

export const NULL_POINTER = 0xff000000 | 0;

export function fixed(base: Base, precision: number, scale = 0, complex = false): Arithmetic {
  const binarySize = precision > 15 ? 4 : 2;
  const size = base === 10 ? (precision >> 1) + 1 : binarySize;
  return { kind: 'fixed', base, precision, scale, complex, size };
}

export function float(base: Base, precision: number, complex = false): Arithmetic {
  const size = precision > SHORT_FLOAT_DIGITS[base] ? 8 : 4;
  return { kind: 'float', base, precision, scale: 0, complex, size };
}

export const FULLWORD: Arithmetic = fixed(2, 31);
export const HALFWORD: Arithmetic = fixed(2, 15);
export const CHARACTER: StringType = { kind: 'char', varying: false };
export const BIT: StringType = { kind: 'bit', varying: false };
export const POINTER: ControlType = { kind: 'pointer' };

export function isArithmetic(type: DataType): type is Arithmetic {
  return type.kind === 'fixed' || type.kind === 'float';
}

export function isString(type: DataType): type is StringType {
  return type.kind === 'char' || type.kind === 'bit';
}

/** Whether it is data to compute with, rather than a pointer, label, entry, file or event. */
export function isComputational(type: DataType): boolean {
  return isArithmetic(type) || isString(type) || type.kind === 'picture';
}

/** In bytes. */
export function sizeOf(type: Exclude<DataType, StringType>): number {
  if (isArithmetic(type)) return type.complex ? 2 * type.size : type.size;
  return type.kind === 'picture' ? type.picture.length : CONTROL_SIZES[type.kind];
}

export function sameType(a: DataType, b: DataType): boolean {
  if (a.kind !== b.kind) return false;
  if (isArithmetic(a) && isArithmetic(b)) {
    const fields = ['base', 'precision', 'scale', 'complex', 'size'] as const;
    return fields.every((field) => a[field] === b[field]);
  }
  if (isString(a) && isString(b)) return a.varying === b.varying;
  return a.kind !== 'picture' || a.picture.text === (b as PictureType).picture.text;
}

/** The language's own figure for the bits in a decimal digit, in hundredths. */
const BITS_PER_DIGIT = 332;

/** A count of digits in the other base, rounded away from zero. */
export function digitsIn(base: Base, digits: number): number {
  const exact = base === 2 ? (digits * BITS_PER_DIGIT) / 100 : (digits * 100) / BITS_PER_DIGIT;
  return Math.sign(exact) * Math.ceil(Math.abs(exact));
}

/** The type that a value takes when an operation needs it in this base and scale. */
export function derived(type: Arithmetic, kind: Arithmetic['kind'], base: Base): Arithmetic {
  if (type.kind === kind && type.base === base) return type;
  const isRebased = type.base !== base;
  const digits = isRebased ? digitsIn(base, type.precision) : type.precision;
  if (kind === 'float') return float(base, Math.min(digits, MOST_FLOAT_DIGITS[base]), type.complex);
  const precision = Math.min(isRebased ? digits + 1 : digits, MOST_FIXED_DIGITS[base]);
  return fixed(base, precision, isRebased ? digitsIn(base, type.scale) : type.scale, type.complex);
}

/** The length of the bit string that a number converts to. */
export function bitLengthOf(type: Arithmetic): number {
  const digits = type.precision - type.scale;
  const bits = type.base === 10 ? digitsIn(2, digits) : digits;
  return Math.max(0, Math.min(bits, MOST_FIXED_DIGITS[2]));
}

/** The type as a declaration would spell it. */
export function describeType(type: DataType): string {
  if (isArithmetic(type)) {
    const precision = type.kind === 'fixed' ? `${type.precision},${type.scale}` : type.precision;
    const base = type.base === 2 ? 'BINARY' : 'DECIMAL';
    return `${type.complex ? 'COMPLEX ' : ''}${base} ${type.kind.toUpperCase()} (${precision})`;
  }
  if (type.kind === 'picture') return `PICTURE '${type.picture.text}'`;
  return type.kind === 'char' ? 'CHARACTER' : type.kind.toUpperCase();
}
