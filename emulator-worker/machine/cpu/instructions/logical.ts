/**
 * Unsigned arithmetic, and operations on the bits and bytes of registers and of single bytes in
 * storage. From IBM System/370 Principles of Operation, "General Instructions".
 */
import type { Cpu } from '../cpu';
import { comparisonCode, type Operations, signCode } from '../operation';
import { checkBoundary } from '../storage-access';

const SIGN_BIT = 1 << 31;
const CARRY_CODE = 2;

/** With its sign bit inverted, an unsigned word compares rightly as a signed one. */
function isBelow(first: number, second: number): boolean {
  return (first ^ SIGN_BIT) < (second ^ SIGN_BIT);
}

function compareLogical(cpu: Cpu, first: number, second: number): void {
  cpu.conditionCode = comparisonCode(first ^ SIGN_BIT, second ^ SIGN_BIT);
}

function setRegister(cpu: Cpu, r1: number, value: number): void {
  cpu.gpr[r1] = value;
  cpu.conditionCode = value === 0 ? 0 : 1;
}

function addLogical(cpu: Cpu, r1: number, addend: number): void {
  const sum = (cpu.gpr[r1] + addend) | 0;
  setRegister(cpu, r1, sum);
  if (isBelow(sum, addend)) cpu.conditionCode |= CARRY_CODE;
}

function subtractLogical(cpu: Cpu, r1: number, subtrahend: number): void {
  const minuend = cpu.gpr[r1];
  setRegister(cpu, r1, (minuend - subtrahend) | 0);
  if (!isBelow(minuend, subtrahend)) cpu.conditionCode |= CARRY_CODE;
}

function setByte(cpu: Cpu, address: number, value: number): void {
  cpu.access.storeByte(address, value);
  cpu.conditionCode = value === 0 ? 0 : 1;
}

/** How many bytes of a register a four-bit mask selects. */
function selectedCount(mask: number): number {
  return (mask >> 3) + ((mask >> 2) & 1) + ((mask >> 1) & 1) + (mask & 1);
}

/** The selected bytes of a word, closed up to the right. */
function selectedBytes(word: number, mask: number): number {
  let bytes = 0;
  for (let place = 3; place >= 0; place--) {
    if (mask & (1 << place)) bytes = (bytes << 8) | ((word >> (8 * place)) & 0xff);
  }
  return bytes;
}

/** With a count of zero, one byte must still be accessible. */
function fetchBytes({ access }: Cpu, address: number, count: number): number {
  access.checkFetch(address, Math.max(count, 1));
  let bytes = 0;
  for (let offset = 0; offset < count; offset++)
    bytes = (bytes << 8) | access.peek(address + offset);
  return bytes;
}

function insertUnderMask(cpu: Cpu, r1: number, mask: number, address: number): void {
  const count = selectedCount(mask);
  let bytes = fetchBytes(cpu, address, count);
  cpu.conditionCode = signCode(bytes << (32 - 8 * count));
  for (let place = 0; place < 4; place++) {
    if (!(mask & (1 << place))) continue;
    cpu.gpr[r1] = (cpu.gpr[r1] & ~(0xff << (8 * place))) | ((bytes & 0xff) << (8 * place));
    bytes >>= 8;
  }
}

function storeUnderMask({ access, gpr }: Cpu, r1: number, mask: number, address: number): void {
  const count = selectedCount(mask);
  if (count === 0) return;
  access.checkStore(address, count);
  const bytes = selectedBytes(gpr[r1], mask);
  for (let place = 0; place < count; place++) {
    access.poke(address + count - 1 - place, bytes >> (8 * place));
  }
}

function compareAndSwap(cpu: Cpu, r1: number, r3: number, address: number, words: number): void {
  const { access, gpr } = cpu;
  checkBoundary(address, 4 * words);
  access.checkStore(address, 4 * words);
  let isEqual = true;
  for (let word = 0; word < words; word++) {
    isEqual &&= gpr[r1 + word] === access.peekWord(address + 4 * word);
  }
  for (let word = 0; word < words; word++) {
    if (isEqual) access.pokeWord(address + 4 * word, gpr[r3 + word]);
    else gpr[r1 + word] = access.peekWord(address + 4 * word);
  }
  cpu.conditionCode = isEqual ? 0 : 1;
}

export const LOGICAL = {
  ALR: (cpu, r1, r2) => addLogical(cpu, r1, cpu.gpr[r2]),
  AL: (cpu, r1, address) => addLogical(cpu, r1, cpu.access.fetchWord(address)),
  SLR: (cpu, r1, r2) => subtractLogical(cpu, r1, cpu.gpr[r2]),
  SL: (cpu, r1, address) => subtractLogical(cpu, r1, cpu.access.fetchWord(address)),

  CLR: (cpu, r1, r2) => compareLogical(cpu, cpu.gpr[r1], cpu.gpr[r2]),
  CL: (cpu, r1, address) => compareLogical(cpu, cpu.gpr[r1], cpu.access.fetchWord(address)),
  CLI(cpu, address, immediate) {
    cpu.conditionCode = comparisonCode(cpu.access.fetchByte(address), immediate);
  },
  CLM(cpu, r1, mask, address) {
    const second = fetchBytes(cpu, address, selectedCount(mask));
    compareLogical(cpu, selectedBytes(cpu.gpr[r1], mask), second);
  },

  NR: (cpu, r1, r2) => setRegister(cpu, r1, cpu.gpr[r1] & cpu.gpr[r2]),
  OR: (cpu, r1, r2) => setRegister(cpu, r1, cpu.gpr[r1] | cpu.gpr[r2]),
  XR: (cpu, r1, r2) => setRegister(cpu, r1, cpu.gpr[r1] ^ cpu.gpr[r2]),
  N: (cpu, r1, address) => setRegister(cpu, r1, cpu.gpr[r1] & cpu.access.fetchWord(address)),
  O: (cpu, r1, address) => setRegister(cpu, r1, cpu.gpr[r1] | cpu.access.fetchWord(address)),
  X: (cpu, r1, address) => setRegister(cpu, r1, cpu.gpr[r1] ^ cpu.access.fetchWord(address)),
  NI: (cpu, address, mask) => setByte(cpu, address, cpu.access.fetchByte(address) & mask),
  OI: (cpu, address, mask) => setByte(cpu, address, cpu.access.fetchByte(address) | mask),
  XI: (cpu, address, mask) => setByte(cpu, address, cpu.access.fetchByte(address) ^ mask),

  TM(cpu, address, mask) {
    const selected = cpu.access.fetchByte(address) & mask;
    if (selected === 0) cpu.conditionCode = 0;
    else cpu.conditionCode = selected === mask ? 3 : 1;
  },
  TS(cpu, address) {
    const byte = cpu.access.fetchByte(address);
    cpu.access.storeByte(address, 0xff);
    cpu.conditionCode = byte >> 7;
  },
  CS: (cpu, r1, r3, address) => compareAndSwap(cpu, r1, r3, address, 1),
  CDS: (cpu, r1, r3, address) => compareAndSwap(cpu, r1, r3, address, 2),

  MVI: (cpu, address, immediate) => cpu.access.storeByte(address, immediate),
  IC(cpu, r1, address) {
    cpu.gpr[r1] = (cpu.gpr[r1] & ~0xff) | cpu.access.fetchByte(address);
  },
  STC: (cpu, r1, address) => cpu.access.storeByte(address, cpu.gpr[r1]),
  ICM: insertUnderMask,
  STCM: storeUnderMask,
} satisfies Operations;
