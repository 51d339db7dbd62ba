/**
 * Operations on fields of up to 256 bytes. From IBM System/370 Principles of Operation, "General
 * Instructions". They go from left to right a byte at a time, which decides what overlapping fields
 * give. An access exception in a field that is stored into leaves all of it unchanged.
 */
import { ADDRESS_MASK } from '../../storage';
import type { Cpu } from '../cpu';
import { comparisonCode, type Operations } from '../operation';
import { restOfBlock, type StorageAccess } from '../storage-access';

export const MicrosecondsPerByte = {
  Move: 0.25,
  Compare: 0.5,
  Combine: 0.75,
  Translate: 1.5,
} as const;

/** From this length on, the host's block operations repay the cost of calling them. */
const BLOCK_LENGTH = 64;

/** Checks the two fields of an instruction that stores into the first, and charges their time. */
function prepare(cpu: Cpu, to: number, from: number, length: number, rate: number): StorageAccess {
  cpu.access.checkStore(to, length);
  cpu.access.checkFetch(from, length);
  cpu.clock.now += length * rate;
  return cpu.access;
}

/** Moves between fields that have been checked. */
export function moveBytes(access: StorageAccess, to: number, from: number, length: number): void {
  for (let done = 0; done < length;) {
    const count = Math.min(length - done, restOfBlock(to + done), restOfBlock(from + done));
    moveReal(access, access.real(to + done), access.real(from + done), count);
    done += count;
  }
}

function moveReal({ bytes, view }: StorageAccess, to: number, from: number, length: number): void {
  const lead = to - from;
  if (length >= BLOCK_LENGTH && (lead <= 0 || lead >= length)) {
    bytes.copyWithin(to, from, from + length);
    return;
  }
  if (lead === 1) {
    bytes.fill(bytes[from], to, to + length);
    return;
  }
  let offset = 0;
  if (lead <= 0 || lead >= 4) {
    for (; offset + 4 <= length; offset += 4) {
      view.setInt32(to + offset, view.getInt32(from + offset));
    }
  }
  for (; offset < length; offset++) bytes[to + offset] = bytes[from + offset];
}

function moveBits(cpu: Cpu, to: number, from: number, length: number, mask: number): void {
  const access = prepare(cpu, to, from, length, MicrosecondsPerByte.Combine);
  for (let offset = 0; offset < length; offset++) {
    const kept = access.peek(to + offset) & ~mask;
    access.poke(to + offset, kept | (access.peek(from + offset) & mask));
  }
}

type Connective = (first: number, second: number) => number;

const and: Connective = (first, second) => first & second;
const or: Connective = (first, second) => first | second;
const exclusiveOr: Connective = (first, second) => first ^ second;

function combine(cpu: Cpu, to: number, from: number, length: number, connective: Connective): void {
  const access = prepare(cpu, to, from, length, MicrosecondsPerByte.Combine);
  let allBits = 0;
  for (let offset = 0; offset < length; offset++) {
    const result = connective(access.peek(to + offset), access.peek(from + offset));
    access.poke(to + offset, result);
    allBits |= result;
  }
  cpu.conditionCode = allBits === 0 ? 0 : 1;
}

/** Bytes beyond the first difference need not be accessible. */
function compare(cpu: Cpu, first: number, second: number, length: number): void {
  const { access } = cpu;
  let last = -1;
  let conditionCode = 0;
  while (conditionCode === 0 && last < length - 1) {
    last++;
    const byte = access.fetchByte((first + last) & ADDRESS_MASK);
    conditionCode = comparisonCode(byte, access.fetchByte((second + last) & ADDRESS_MASK));
  }
  cpu.conditionCode = conditionCode;
  cpu.clock.now += last * MicrosecondsPerByte.Compare;
}

function functionByte(access: StorageAccess, table: number, argument: number): number {
  return access.fetchByte((table + argument) & ADDRESS_MASK);
}

/** Only the table entries that are used need be accessible. */
function translate(cpu: Cpu, field: number, table: number, length: number): void {
  const { access } = cpu;
  access.checkStore(field, length);
  for (let offset = 0; offset < length; offset++) {
    access.checkFetch((table + access.peek(field + offset)) & ADDRESS_MASK, 1);
  }
  for (let offset = 0; offset < length; offset++) {
    access.poke(field + offset, access.peek(table + access.peek(field + offset)));
  }
  cpu.clock.now += length * MicrosecondsPerByte.Translate;
}

function translateAndTest(cpu: Cpu, field: number, table: number, length: number): void {
  const { access, gpr } = cpu;
  for (let offset = 0; offset < length; offset++) {
    const address = (field + offset) & ADDRESS_MASK;
    const found = functionByte(access, table, access.fetchByte(address));
    if (found === 0) continue;
    gpr[1] = (gpr[1] & ~ADDRESS_MASK) | address;
    gpr[2] = (gpr[2] & ~0xff) | found;
    cpu.conditionCode = offset === length - 1 ? 2 : 1;
    cpu.clock.now += offset * MicrosecondsPerByte.Translate;
    return;
  }
  cpu.conditionCode = 0;
  cpu.clock.now += length * MicrosecondsPerByte.Translate;
}

export const CHARACTERS = {
  MVC(cpu, to, from, length) {
    moveBytes(prepare(cpu, to, from, length, MicrosecondsPerByte.Move), to, from, length);
  },
  MVN: (cpu, to, from, length) => moveBits(cpu, to, from, length, 0x0f),
  MVZ: (cpu, to, from, length) => moveBits(cpu, to, from, length, 0xf0),
  NC: (cpu, to, from, length) => combine(cpu, to, from, length, and),
  OC: (cpu, to, from, length) => combine(cpu, to, from, length, or),
  XC: (cpu, to, from, length) => combine(cpu, to, from, length, exclusiveOr),
  CLC: compare,
  TR: translate,
  TRT: translateAndTest,
} satisfies Operations;
