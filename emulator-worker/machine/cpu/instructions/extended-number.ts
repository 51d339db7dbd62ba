/**
 * A work area for one extended floating-point number, reused so that no instruction allocates. The
 * arithmetic is that of IBM System/370 Principles of Operation, "Floating-Point Instructions".
 */
import { CHARACTERISTIC_BIAS, LARGEST_CHARACTERISTIC } from './hex-float';

/** The 28 digits are kept four to a limb, so that sums of their products stay exact. */
const LIMBS = 7;
const LIMB_BITS = 16;
const LIMB_MASK = 0xffff;

/** Before the fraction there is a limb for a carry, and after it one for the guard digit. */
const CARRY = 0;
const GUARD = LIMBS + 1;
const GUARD_DIGIT = 0xf000;

const LONG_DIGITS = 14;

export class ExtendedNumber {
  isNegative = false;
  /** Out of range after an exponent overflow or underflow. */
  characteristic = 0;
  private readonly limbs = new Int32Array(GUARD + 1);
  private readonly spare = new Int32Array(GUARD + 1);

  /** The sign and characteristic of the low-order part, in the third word, are ignored. */
  set(first: number, second: number, third: number, fourth: number): void {
    const { limbs } = this;
    this.isNegative = first < 0;
    this.characteristic = (first >> 24) & LARGEST_CHARACTERISTIC;
    limbs[CARRY] = limbs[GUARD] = 0;
    limbs[1] = (first >> 8) & LIMB_MASK;
    limbs[2] = ((first & 0xff) << 8) | (second >>> 24);
    limbs[3] = (second >> 8) & LIMB_MASK;
    limbs[4] = ((second & 0xff) << 8) | ((third >> 16) & 0xff);
    limbs[5] = third & LIMB_MASK;
    limbs[6] = fourth >>> LIMB_BITS;
    limbs[7] = fourth & LIMB_MASK;
  }

  /** Into four words, from `at`. */
  store(words: Int32Array, at: number): void {
    const { limbs } = this;
    words[at] = this.head(0) | (limbs[1] << 8) | (limbs[2] >> 8);
    words[at + 1] = (limbs[2] << 24) | (limbs[3] << 8) | (limbs[4] >> 8);
    words[at + 2] = this.head(LONG_DIGITS) | ((limbs[4] & 0xff) << LIMB_BITS) | limbs[5];
    words[at + 3] = (limbs[6] << LIMB_BITS) | limbs[7];
  }

  get isZero(): boolean {
    return this.firstLimb > GUARD;
  }

  /** Also takes up a carry. */
  normalize(): void {
    const { firstLimb } = this;
    if (firstLimb > GUARD) return;
    const zerosInLimb = (Math.clz32(this.limbs[firstLimb]) - LIMB_BITS) >> 2;
    this.shiftRight(-(4 * (firstLimb - 1) + zerosInLimb));
  }

  /** Leaves the intermediate sum, with one guard digit and not normalized. It spoils the addend. */
  add(addend: ExtendedNumber): void {
    const { limbs } = this;
    const difference = this.characteristic - addend.characteristic;
    if (difference < 0) this.shiftRight(-difference);
    else addend.shiftRight(difference);
    const sign = this.isNegative === addend.isNegative ? 1 : -1;
    for (let at = CARRY; at <= GUARD; at++) limbs[at] += sign * addend.limbs[at];
    this.passCarries();
    if (limbs[CARRY] >= 0) return;
    this.isNegative = !this.isNegative;
    for (let at = CARRY; at <= GUARD; at++) limbs[at] = -limbs[at];
    this.passCarries();
  }

  /** Both must be normalized. */
  multiply(multiplier: ExtendedNumber): void {
    const { limbs, spare: multiplicand } = this;
    for (let at = CARRY; at <= GUARD; at++) multiplicand[at] = limbs[at];
    let column = 0;
    for (let place = 2 * LIMBS; place > CARRY; place--) {
      for (let at = Math.max(1, place - LIMBS); at <= Math.min(LIMBS, place - 1); at++) {
        column += multiplicand[at] * multiplier.limbs[place - at];
      }
      if (place <= GUARD) limbs[place] = column & LIMB_MASK;
      column = Math.floor(column / (LIMB_MASK + 1));
    }
    limbs[GUARD] &= GUARD_DIGIT;
    this.isNegative = this.isNegative !== multiplier.isNegative;
    this.characteristic += multiplier.characteristic - CHARACTERISTIC_BIAS;
  }

  private get firstLimb(): number {
    let at = CARRY;
    while (at <= GUARD && this.limbs[at] === 0) at++;
    return at;
  }

  /** The sign and characteristic of the part that begins so many digits on. */
  private head(digits: number): number {
    const sign = this.isNegative ? 1 << 31 : 0;
    return sign | (((this.characteristic - digits) & LARGEST_CHARACTERISTIC) << 24);
  }

  /** A negative count shifts left. Digits beyond the guard digit are lost. */
  private shiftRight(digits: number): void {
    if (digits === 0) return;
    const { limbs, spare } = this;
    const limbAt = (at: number): number => (at >= CARRY && at <= GUARD ? spare[at] : 0);
    for (let at = CARRY; at <= GUARD; at++) spare[at] = limbs[at];
    for (let at = CARRY; at <= GUARD; at++) {
      const from = at - (digits >> 2);
      const both = (limbAt(from - 1) << LIMB_BITS) | limbAt(from);
      limbs[at] = (both >> (4 * (digits & 3))) & LIMB_MASK;
    }
    limbs[GUARD] &= GUARD_DIGIT;
    this.characteristic += digits;
  }

  private passCarries(): void {
    const { limbs } = this;
    for (let at = GUARD; at > CARRY; at--) {
      limbs[at - 1] += limbs[at] >> LIMB_BITS;
      limbs[at] &= LIMB_MASK;
    }
  }
}
