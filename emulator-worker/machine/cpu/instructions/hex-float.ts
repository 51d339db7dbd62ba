/**
 * A work area for one short or long floating-point number, reused so that no instruction allocates.
 * The arithmetic is that of IBM System/370 Principles of Operation, "Floating-Point Instructions".
 * The fourteen digits of a fraction are more than a JavaScript number holds, so they are kept in
 * two halves of seven, with the guard digit beside them.
 */

export const CHARACTERISTIC_BIAS = 64;
export const LARGEST_CHARACTERISTIC = 127;

const HALF_BITS = 28;
const HALF_RANGE = 2 ** HALF_BITS;
const HALF_MASK = HALF_RANGE - 1;
const FIRST_DIGIT_SHIFT = HALF_BITS - 4;
const DIGITS_WITH_GUARD = 15;

function lowProduct(first: number, second: number): number {
  return Math.imul(first, second) & HALF_MASK;
}

/** The floating product is wrong in its last three bits at most, which the rounding removes. */
function highProduct(first: number, second: number): number {
  return ((first * second - lowProduct(first, second)) / HALF_RANGE + 0.5) | 0;
}

export class HexFloat {
  isNegative = false;
  /** Out of range after an exponent overflow or underflow. */
  characteristic = 0;
  private high = 0;
  private low = 0;
  private guard = 0;

  /** A short number has a right word of zero. */
  set(leftWord: number, rightWord: number): void {
    this.isNegative = leftWord < 0;
    this.characteristic = (leftWord >> 24) & LARGEST_CHARACTERISTIC;
    this.high = ((leftWord & 0xffffff) << 4) | (rightWord >>> HALF_BITS);
    this.low = rightWord & HALF_MASK;
    this.guard = 0;
  }

  get leftWord(): number {
    const sign = this.isNegative ? 1 << 31 : 0;
    return sign | ((this.characteristic & LARGEST_CHARACTERISTIC) << 24) | (this.high >> 4);
  }

  get rightWord(): number {
    return (this.high << HALF_BITS) | this.low;
  }

  get isZero(): boolean {
    return (this.high | this.low | this.guard) === 0;
  }

  /** Drops the digits that the format has no room for. */
  truncate(isLong: boolean): void {
    this.guard = 0;
    if (isLong) return;
    this.low = 0;
    this.high &= ~15;
  }

  normalize(): void {
    if (this.isZero) return;
    while (this.high >> FIRST_DIGIT_SHIFT === 0) {
      this.high = (this.high << 4) | (this.low >> FIRST_DIGIT_SHIFT);
      this.low = ((this.low << 4) & HALF_MASK) | this.guard;
      this.guard = 0;
      this.characteristic--;
    }
  }

  /** Leaves the intermediate sum, with one guard digit and not normalized. It spoils the addend. */
  add(addend: HexFloat, isLong: boolean): void {
    if (this.characteristic < addend.characteristic) this.alignTo(addend.characteristic, isLong);
    else addend.alignTo(this.characteristic, isLong);
    const sign = this.isNegative === addend.isNegative ? 1 : -1;
    this.setFraction(
      this.high + sign * addend.high,
      this.low + sign * addend.low,
      this.guard + sign * addend.guard,
    );
    if (this.high < 0) {
      this.isNegative = !this.isNegative;
      this.setFraction(0 - this.high, 0 - this.low, 0 - this.guard);
    }
    this.absorbCarry();
  }

  /** Rounds a long fraction at its seventh digit, or, given that digit, an extended one at its fifteenth. */
  round(isLong: boolean, nextDigit: number): void {
    if (isLong) this.setFraction(this.high, this.low, nextDigit + 8);
    else this.high += 8;
    this.absorbCarry();
  }

  halve(): void {
    this.guard = (this.low & 1) << 3;
    this.low = (this.low >> 1) | ((this.high & 1) << (HALF_BITS - 1));
    this.high >>= 1;
  }

  /** Both must be normalized. */
  multiply(multiplier: HexFloat): void {
    const { high, low } = this;
    const third =
      highProduct(low, multiplier.low) +
      lowProduct(high, multiplier.low) +
      lowProduct(low, multiplier.high);
    const second =
      highProduct(high, multiplier.low) +
      highProduct(low, multiplier.high) +
      lowProduct(high, multiplier.high);
    this.setFraction(highProduct(high, multiplier.high), second, third >> FIRST_DIGIT_SHIFT);
    this.isNegative = this.isNegative !== multiplier.isNegative;
    this.characteristic += multiplier.characteristic - CHARACTERISTIC_BIAS;
  }

  /** Both must be normalized, and the divisor not zero. */
  divide(divisor: HexFloat): void {
    if (!this.isBelow(divisor)) this.shiftRight();
    const high = this.divideHalf(divisor);
    const low = this.divideHalf(divisor);
    this.setFraction(high, low, 0);
    this.isNegative = this.isNegative !== divisor.isNegative;
    this.characteristic += CHARACTERISTIC_BIAS - divisor.characteristic;
  }

  /** One step of long division: gives seven digits of quotient, and leaves the remainder. */
  private divideHalf(divisor: HexFloat): number {
    const third = this.guard << FIRST_DIGIT_SHIFT;
    const dividend = (this.high * HALF_RANGE + this.low) * HALF_RANGE + third;
    // The estimate is within one of the truth; taking one less makes sure that it is not too high.
    let quotient = Math.max(dividend / (divisor.high * HALF_RANGE + divisor.low) - 1, 0) | 0;
    const first = this.high - highProduct(quotient, divisor.high);
    const second =
      this.low - lowProduct(quotient, divisor.high) - highProduct(quotient, divisor.low);
    this.setFraction((first << HALF_BITS) + second, third - lowProduct(quotient, divisor.low), 0);
    for (; !this.isBelow(divisor); quotient++) {
      this.setFraction(this.high - divisor.high, this.low - divisor.low, 0);
    }
    return quotient;
  }

  private isBelow(other: HexFloat): boolean {
    return this.high === other.high ? this.low < other.low : this.high < other.high;
  }

  /** Passes each part's carry or borrow on to the next. */
  private setFraction(high: number, low: number, guard: number): void {
    const lowWithCarry = low + (guard >> 4);
    this.guard = guard & 15;
    this.low = lowWithCarry & HALF_MASK;
    this.high = high + (lowWithCarry >> HALF_BITS);
  }

  private absorbCarry(): void {
    if (this.high > HALF_MASK) this.shiftRight();
  }

  private shiftRight(): void {
    this.guard = this.low & 15;
    this.low = (this.low >> 4) | ((this.high & 15) << FIRST_DIGIT_SHIFT);
    this.high >>= 4;
    this.characteristic++;
  }

  private alignTo(characteristic: number, isLong: boolean): void {
    const digits = Math.min(characteristic - this.characteristic, DIGITS_WITH_GUARD);
    for (let digit = 0; digit < digits; digit++) this.shiftRight();
    this.characteristic = characteristic;
    if (isLong) return;
    // The seventh digit, the last of the high half, is a short number's guard digit.
    this.low = 0;
    this.guard = 0;
  }
}
