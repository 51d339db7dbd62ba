/** Converts the values written between the apostrophes of a constant. The arithmetic is exact. */
import { toEbcdic } from '../../../../shared/ebcdic';
import { type Diagnostic, fail } from './diagnostics';

export interface Modifiers {
  /** The length in bits: as written, or that of the type. Absent if the value is to decide. */
  readonly bits?: number;
  readonly scale: number;
  readonly exponent: number;
  /** For a fault that still leaves a value to assemble. */
  warn(diagnostic: Diagnostic): void;
}

export type Converter = (text: string, modifiers: Modifiers) => Uint8Array;

export const EXPONENT_RANGE = { lowest: -85, highest: 75 };

const PLUS = 'C';
const MINUS = 'D';
const ZONE = 'F';
const CHARACTERISTIC_BIAS = 64;
const LONG_FRACTION_DIGITS = 14;

function byteLength(bits: number): number {
  return Math.ceil(bits / 8);
}

/** Hexadecimal digits as bytes, cut or padded on the left. */
function rightAligned(digits: string, bits: number | undefined, padding = '00'): Uint8Array {
  const length = byteLength(bits ?? digits.length * 4);
  const even = digits.length % 2 === 0 ? digits : `0${digits}`;
  const fitted = even.padStart(length * 2, padding).slice(-length * 2);
  const bytes = new Uint8Array(length);
  for (let i = 0; i < length; i++) bytes[i] = parseInt(fitted.slice(i * 2, i * 2 + 2), 16);
  return bytes;
}

export const character: Converter = (text, { bits }) => {
  if (text === '' && bits === undefined) fail('delimiter');
  return toEbcdic(text, bits === undefined ? text.length : byteLength(bits));
};

export const hexadecimal: Converter = (text, { bits }) => {
  if (!/^[0-9A-F]+$/i.test(text)) fail('delimiter');
  return rightAligned(text, bits);
};

export const binary: Converter = (text, { bits }) => {
  if (!/^[01]+$/.test(text)) fail('delimiter');
  return rightAligned(BigInt(`0b${text}`).toString(16), bits ?? text.length);
};

interface DecimalNumber {
  readonly isNegative: boolean;
  /** Without the decimal point. */
  readonly digits: string;
  readonly decimalPlaces: number;
  readonly exponent?: number;
}

export function decimalNumber(text: string): DecimalNumber {
  const parts = /^([+-]?)(\d*)(?:\.(\d*))?(?:E([+-]?\d+))?$/i.exec(text) ?? fail('delimiter');
  const [, sign, whole, fraction = '', exponent] = parts;
  if (whole + fraction === '') fail('delimiter');
  return {
    isNegative: sign === '-',
    digits: whole + fraction,
    decimalPlaces: fraction.length,
    exponent: exponent === undefined ? undefined : Number(exponent),
  };
}

function digitsAndSign(text: string): { digits: string; sign: string } {
  const { isNegative, digits, exponent } = decimalNumber(text);
  if (exponent !== undefined) fail('delimiter');
  return { digits, sign: isNegative ? MINUS : PLUS };
}

export const packed: Converter = (text, { bits }) => {
  const { digits, sign } = digitsAndSign(text);
  return rightAligned(digits + sign, bits);
};

export const zoned: Converter = (text, { bits }) => {
  const { digits, sign } = digitsAndSign(text);
  const leading = digits.slice(0, -1).replace(/\d/g, `${ZONE}$&`);
  return rightAligned(leading + sign + digits.slice(-1), bits, `${ZONE}0`);
};

interface Ratio {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

function times({ numerator, denominator }: Ratio, base: bigint, power: number): Ratio {
  const factor = base ** BigInt(Math.abs(power));
  return power >= 0
    ? { numerator: numerator * factor, denominator }
    : { numerator, denominator: denominator * factor };
}

function rounded({ numerator, denominator }: Ratio): bigint {
  return (2n * numerator + denominator) / (2n * denominator);
}

function magnitude(number: DecimalNumber, modifiers: Modifiers): Ratio {
  const exponent = (number.exponent ?? 0) + modifiers.exponent;
  if (exponent < EXPONENT_RANGE.lowest || exponent > EXPONENT_RANGE.highest) {
    modifiers.warn('exponent');
    return { numerator: 0n, denominator: 1n };
  }
  const whole = { numerator: BigInt(number.digits), denominator: 1n };
  return times(whole, 10n, exponent - number.decimalPlaces);
}

export const fixedPoint: Converter = (text, modifiers) => {
  const { bits = 32, scale, warn } = modifiers;
  const number = decimalNumber(text);
  const size = rounded(times(magnitude(number, modifiers), 2n, scale));
  const value = number.isNegative ? -size : size;
  if (BigInt.asIntN(bits, value) !== value) warn('dataTooLarge');
  return rightAligned(BigInt.asUintN(bits, value).toString(16), bits);
};

/** The power of 16 by which a number exceeds its normalised fraction. */
function hexadecimalExponent(ratio: Ratio): number {
  const estimate = ratio.numerator.toString(16).length - ratio.denominator.toString(16).length;
  const fraction = times(ratio, 16n, -estimate);
  return fraction.numerator >= fraction.denominator ? estimate + 1 : estimate;
}

export const floatingPoint: Converter = (text, modifiers) => {
  const { bits = 64, scale, warn } = modifiers;
  const number = decimalNumber(text);
  const ratio = magnitude(number, modifiers);
  const sign = number.isNegative ? 0x80 : 0;
  const bytes = new Uint8Array(byteLength(bits));
  if (ratio.numerator === 0n) return bytes;

  // Each doubleword gives up its first byte to a sign and a characteristic.
  const isExtended = bytes.length > 8;
  const fractionBits = Math.max(0, bits - (isExtended ? 16 : 8));
  let power = hexadecimalExponent(ratio) + scale;
  const fractionAt = (): bigint => rounded(times(ratio, 2n, fractionBits - 4 * power));
  if (fractionBits > 0 && fractionAt() >> BigInt(fractionBits) !== 0n) power++;
  const characteristic = power + CHARACTERISTIC_BIAS;
  if (characteristic < 0 || characteristic > 0x7f) {
    warn('characteristic');
    return bytes;
  }
  if (fractionBits <= 4 * scale) warn('precisionLost');

  const spareBits = BigInt(bytes.length * 8 - bits);
  const fraction = rightAligned((fractionAt() << spareBits).toString(16), fractionBits);
  bytes[0] = sign | characteristic;
  bytes.set(fraction.subarray(0, 7), 1);
  if (isExtended) {
    bytes[8] = sign | ((characteristic - LONG_FRACTION_DIGITS) & 0x7f);
    bytes.set(fraction.subarray(7), 9);
  }
  return bytes;
};
