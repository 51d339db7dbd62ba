/** Exact numbers. Every conversion goes through one, so that it cuts or rounds only once. */

/** The denominator is positive. The fraction need not be in its lowest terms. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export function rational(numerator: bigint | number, denominator = 1n): Rational {
  if (denominator < 0n) return { numerator: -BigInt(numerator), denominator: -denominator };
  return { numerator: BigInt(numerator), denominator };
}

export const ZERO = rational(0);
export const ONE = rational(1);

export function power(base: number, exponent: number): bigint {
  return BigInt(base) ** BigInt(exponent);
}

/** `value` times `base` to the `exponent`. */
export function shifted(value: Rational, base: number, exponent: number): Rational {
  if (exponent === 0) return value;
  const { numerator, denominator } = value;
  return exponent > 0
    ? rational(numerator * power(base, exponent), denominator)
    : rational(numerator, denominator * power(base, -exponent));
}

export function add(a: Rational, b: Rational): Rational {
  const numerator = a.numerator * b.denominator + b.numerator * a.denominator;
  return rational(numerator, a.denominator * b.denominator);
}

export function negate(value: Rational): Rational {
  return rational(-value.numerator, value.denominator);
}

export function subtract(a: Rational, b: Rational): Rational {
  return add(a, negate(b));
}

export function multiply(a: Rational, b: Rational): Rational {
  return rational(a.numerator * b.numerator, a.denominator * b.denominator);
}

export function divide(a: Rational, b: Rational): Rational {
  return rational(a.numerator * b.denominator, a.denominator * b.numerator);
}

export function sign({ numerator }: Rational): number {
  return Number(numerator > 0n) - Number(numerator < 0n);
}

export function magnitude(value: Rational): Rational {
  return value.numerator < 0n ? negate(value) : value;
}

export function absolute(integer: bigint): bigint {
  return integer < 0n ? -integer : integer;
}

/** Toward zero. */
export function truncate({ numerator, denominator }: Rational): bigint {
  return numerator / denominator;
}

export function floor({ numerator, denominator }: Rational): bigint {
  return numerator / denominator - (numerator % denominator < 0n ? 1n : 0n);
}

/** A half goes away from zero. */
export function round(value: Rational): bigint {
  return truncate(add(value, rational(sign(value), 2n)));
}

/** The digits before the point, in base 10 or 16: 0 for 0.5, and negative for less. Not for zero. */
export function digitsBeforePoint(value: Rational, base: number): number {
  const numerator = absolute(value.numerator);
  const estimate = numerator.toString(base).length - value.denominator.toString(base).length;
  const scaled = shifted(rational(numerator, value.denominator), base, -estimate);
  return scaled.numerator >= scaled.denominator ? estimate + 1 : estimate;
}

export function toDouble({ numerator, denominator }: Rational): number {
  return Number(numerator) / Number(denominator);
}

/** Of a finite number. */
export function fromDouble(value: number): Rational {
  const step = 32;
  let scaled = value;
  let bits = 0;
  for (; !Number.isInteger(scaled); bits += step) scaled *= 2 ** step;
  return shifted(rational(scaled), 2, -bits);
}
