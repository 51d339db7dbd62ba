/**
 * A work area for one packed-decimal number, reused so that no instruction allocates. The format is
 * that of IBM System/370 Principles of Operation, "Decimal Instructions".
 */
import { ProgramException } from '../../../../shared/psw';
import type { Cpu } from '../cpu';
import { programCheck } from '../program-check';
import type { StorageAccess } from '../storage-access';

/** The signs and the zone that results are given. Either's signs are accepted in operands. */
export const EBCDIC_CODES = { plus: 0xc, minus: 0xd, zone: 0xf0 };
const ASCII_CODES = { plus: 0xa, minus: 0xb, zone: 0x50 };

export function codesOf(cpu: Cpu): typeof EBCDIC_CODES {
  return cpu.asciiMode ? ASCII_CODES : EBCDIC_CODES;
}

/** Room for 31 digits shifted left by 31 places. */
const CAPACITY = 64;

export function isMinus(sign: number): boolean {
  return sign === EBCDIC_CODES.minus || sign === ASCII_CODES.minus;
}

export function checkDigit(digit: number): void {
  if (digit > 9) programCheck(ProgramException.Data);
}

/** How many digits a field of `length` bytes holds. */
export function digitsIn(length: number): number {
  return 2 * length - 1;
}

export class PackedNumber {
  isNegative = false;
  /** The units come first. Only the first `count` mean anything, and the last of those is not zero. */
  private readonly digits = new Uint8Array(CAPACITY);
  count = 0;

  /** From a field that has been checked for access. A bad digit or sign is a data exception. */
  load(access: StorageAccess, address: number, length: number): void {
    const { digits } = this;
    const last = address + length - 1;
    const sign = access.peek(last) & 15;
    digits[0] = access.peek(last) >> 4;
    if (sign <= 9) programCheck(ProgramException.Data);
    checkDigit(digits[0]);
    let significant = length;
    while (significant > 1 && access.peek(last + 1 - significant) === 0) significant--;
    for (let back = 1; back < significant; back++) {
      const byte = access.peek(last - back);
      checkDigit(byte & 15);
      checkDigit(byte >> 4);
      digits[2 * back - 1] = byte & 15;
      digits[2 * back] = byte >> 4;
    }
    this.isNegative = isMinus(sign);
    this.trim(digitsIn(significant));
  }

  /** Digits that do not fit are lost. */
  store(cpu: Cpu, address: number, length: number): void {
    const { access } = cpu;
    const last = address + length - 1;
    const sign = this.isNegative ? codesOf(cpu).minus : codesOf(cpu).plus;
    access.poke(last, (this.digit(0) << 4) | sign);
    for (let back = 1; back < length; back++) {
      access.poke(last - back, (this.digit(2 * back) << 4) | this.digit(2 * back - 1));
    }
  }

  /** Exact for up to 15 digits. */
  get magnitude(): number {
    let value = 0;
    for (let place = this.count - 1; place >= 0; place--) value = value * 10 + this.digits[place];
    return value;
  }

  set magnitude(value: number) {
    let count = 0;
    for (let rest = value; rest > 0; count++) {
      const tens = Math.floor(rest / 10);
      this.digits[count] = rest - 10 * tens;
      rest = tens;
    }
    this.count = count;
  }

  /** Adds by the rules of algebra. The sign of a zero sum is left to the caller. */
  add(addend: PackedNumber): void {
    if (this.isNegative === addend.isNegative) {
      this.addMagnitude(addend);
    } else if (this.isSmallerThan(addend)) {
      this.setToDifference(addend, this);
      this.isNegative = addend.isNegative;
    } else {
      this.setToDifference(this, addend);
    }
  }

  setToProduct(multiplicand: PackedNumber, multiplier: PackedNumber): void {
    const count = multiplicand.count + multiplier.count;
    let carry = 0;
    for (let place = 0; place < count; place++) {
      let column = carry;
      const last = Math.min(place, multiplier.count - 1);
      for (let index = Math.max(0, place - multiplicand.count + 1); index <= last; index++) {
        column += multiplier.digits[index] * multiplicand.digits[place - index];
      }
      carry = (column / 10) | 0;
      this.digits[place] = column - 10 * carry;
    }
    this.isNegative = multiplicand.isNegative !== multiplier.isNegative;
    this.trim(count);
  }

  /** Divides the magnitude by a number of up to 15 digits, and gives the remainder. */
  divide(divisor: number): number {
    let remainder = 0;
    for (let place = this.count - 1; place >= 0; place--) {
      // Ten times the remainder might not be exact, so it is taken as five times and then twice.
      const pairs = Math.floor((5 * remainder) / divisor);
      const rest = 2 * (5 * remainder - pairs * divisor) + this.digits[place];
      const units = Math.floor(rest / divisor);
      remainder = rest - units * divisor;
      this.digits[place] = 2 * pairs + units;
    }
    this.trim(this.count);
    return remainder;
  }

  shiftLeft(places: number): void {
    if (this.count === 0) return;
    for (let place = this.count + places - 1; place >= 0; place--) {
      this.digits[place] = place < places ? 0 : this.digits[place - places];
    }
    this.count += places;
  }

  /** The rounding digit is added to the last digit that is shifted out. */
  shiftRight(places: number, roundingDigit: number): void {
    const count = Math.max(this.count - places, 0) + 1;
    let carry = Number(this.digit(places - 1) + roundingDigit > 9);
    for (let place = 0; place < count; place++) {
      const sum = this.digit(place + places) + carry;
      carry = Number(sum > 9);
      this.digits[place] = sum - 10 * carry;
    }
    this.trim(count);
  }

  private digit(place: number): number {
    return place < this.count ? this.digits[place] : 0;
  }

  /** Takes the first `count` digits as the number, less its leading zeros. */
  private trim(count: number): void {
    let significant = count;
    while (significant > 0 && this.digits[significant - 1] === 0) significant--;
    this.count = significant;
  }

  private isSmallerThan(other: PackedNumber): boolean {
    if (this.count !== other.count) return this.count < other.count;
    let place = this.count - 1;
    while (place >= 0 && this.digits[place] === other.digits[place]) place--;
    return place >= 0 && this.digits[place] < other.digits[place];
  }

  private addMagnitude(addend: PackedNumber): void {
    const count = Math.max(this.count, addend.count) + 1;
    let carry = 0;
    for (let place = 0; place < count; place++) {
      const sum = this.digit(place) + addend.digit(place) + carry;
      carry = Number(sum > 9);
      this.digits[place] = sum - 10 * carry;
    }
    this.trim(count);
  }

  private setToDifference(larger: PackedNumber, smaller: PackedNumber): void {
    let borrow = 0;
    for (let place = 0; place < larger.count; place++) {
      const difference = larger.digits[place] - smaller.digit(place) - borrow;
      borrow = Number(difference < 0);
      this.digits[place] = difference + 10 * borrow;
    }
    this.trim(larger.count);
  }
}
