/**
 * Conversion between packed, zoned and printable numbers. From IBM System/370 Principles of
 * Operation, "General Instructions" and "Decimal Instructions". Each result byte is stored as soon
 * as the bytes that it needs have been fetched, which decides what overlapping fields give.
 */
import { ADDRESS_MASK } from '../../storage';
import type { Cpu } from '../cpu';
import type { Operations } from '../operation';
import { nullifies, ProgramCheck } from '../program-check';
import type { StorageAccess } from '../storage-access';
import { checkDigit, codesOf, isMinus } from './packed-number';

export const Pattern = {
  DigitSelector: 0x20,
  SignificanceStarter: 0x21,
  FieldSeparator: 0x22,
} as const;
export const MicrosecondsPerByte = { Convert: 1, Edit: 2.5 } as const;

/** No digit of the source byte is waiting to be used. */
const NO_DIGIT = -1;

function prepare(
  cpu: Cpu,
  to: number,
  from: number,
  length1: number,
  length2: number,
): StorageAccess {
  cpu.access.checkStore(to, length1);
  cpu.access.checkFetch(from, length2);
  cpu.clock.now += length1 * MicrosecondsPerByte.Convert;
  return cpu.access;
}

/** Counts back from the right end of a field, which is extended on the left with zeros. */
function byteFromRight(access: StorageAccess, field: number, length: number, back: number): number {
  return back < length ? access.peek(field + length - 1 - back) : 0;
}

function swapDigits(byte: number): number {
  return (byte << 4) | (byte >> 4);
}

function pack(cpu: Cpu, to: number, from: number, length1: number, length2: number): void {
  const access = prepare(cpu, to, from, length1, length2);
  const last = to + length1 - 1;
  access.poke(last, swapDigits(access.peek(from + length2 - 1)));
  for (let back = 1; back < length1; back++) {
    const right = byteFromRight(access, from, length2, 2 * back - 1) & 15;
    const left = byteFromRight(access, from, length2, 2 * back) & 15;
    access.poke(last - back, (left << 4) | right);
  }
}

function unpack(cpu: Cpu, to: number, from: number, length1: number, length2: number): void {
  const access = prepare(cpu, to, from, length1, length2);
  const { zone } = codesOf(cpu);
  const last = to + length1 - 1;
  access.poke(last, swapDigits(access.peek(from + length2 - 1)));
  for (let back = 1; back < length1; back += 2) {
    const byte = byteFromRight(access, from, length2, (back + 1) >> 1);
    access.poke(last - back, zone | (byte & 15));
    if (back + 1 < length1) access.poke(last - back - 1, zone | (byte >> 4));
  }
}

function moveWithOffset(
  cpu: Cpu,
  to: number,
  from: number,
  length1: number,
  length2: number,
): void {
  const access = prepare(cpu, to, from, length1, length2);
  const last = to + length1 - 1;
  let right = access.peek(last) & 15;
  for (let back = 0; back < length1; back++) {
    const byte = byteFromRight(access, from, length2, back);
    access.poke(last - back, (byte << 4) | right);
    right = byte >> 4;
  }
}

/** How much source an edit needs is known only as it goes, yet a missing page must nullify it. */
function edit(cpu: Cpu, pattern: number, source: number, length: number, marks: boolean): void {
  const { access, gpr } = cpu;
  access.checkStore(pattern, length);
  if (!access.isTranslating) return editInPlace(cpu, pattern, source, length, marks);
  const original = Array.from({ length }, (_, offset) => access.peek(pattern + offset));
  const mark = gpr[1];
  try {
    editInPlace(cpu, pattern, source, length, marks);
  } catch (thrown) {
    if (thrown instanceof ProgramCheck && nullifies(thrown.code)) {
      original.forEach((byte, offset) => access.poke(pattern + offset, byte));
      gpr[1] = mark;
    }
    throw thrown;
  }
}

function editInPlace(
  cpu: Cpu,
  pattern: number,
  source: number,
  length: number,
  marks: boolean,
): void {
  const { access, gpr } = cpu;
  const { zone } = codesOf(cpu);
  cpu.clock.now += length * MicrosecondsPerByte.Edit;
  const fill = access.peek(pattern);
  let nextSource = source;
  let rightDigit: number = NO_DIGIT;
  let isSignificant = false;
  let isFieldZero = true;

  for (let at = pattern; at < pattern + length; at++) {
    const control = access.peek(at);
    if (control === Pattern.FieldSeparator) {
      isSignificant = false;
      isFieldZero = true;
    }
    if (control !== Pattern.DigitSelector && control !== Pattern.SignificanceStarter) {
      if (!isSignificant) access.poke(at, fill);
      continue;
    }

    let digit = rightDigit;
    rightDigit = NO_DIGIT;
    if (digit === NO_DIGIT) {
      const byte = access.fetchByte(nextSource++ & ADDRESS_MASK);
      digit = byte >> 4;
      rightDigit = byte & 15;
      checkDigit(digit);
    }
    if (digit !== 0) {
      if (marks && !isSignificant) gpr[1] = (gpr[1] & ~ADDRESS_MASK) | (at & ADDRESS_MASK);
      isSignificant = true;
      isFieldZero = false;
    }
    access.poke(at, isSignificant ? zone | digit : fill);
    if (control === Pattern.SignificanceStarter) isSignificant = true;

    const isSignNext = rightDigit > 9;
    if (isSignNext) {
      if (!isMinus(rightDigit)) isSignificant = false;
      rightDigit = NO_DIGIT;
    }
  }

  if (isFieldZero) cpu.conditionCode = 0;
  else cpu.conditionCode = isSignificant ? 1 : 2;
}

export const EDITING = {
  PACK: pack,
  UNPK: unpack,
  MVO: moveWithOffset,
  ED: (cpu, pattern, source, length) => edit(cpu, pattern, source, length, false),
  EDMK: (cpu, pattern, source, length) => edit(cpu, pattern, source, length, true),
} satisfies Operations;
