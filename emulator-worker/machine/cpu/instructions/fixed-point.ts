/**
 * Loads, stores and signed binary arithmetic. From IBM System/370 Principles of Operation, "General
 * Instructions". As on every System/370, their operands need not be aligned.
 */
import { ProgramException, ProgramMask } from '../../../../shared/psw';
import type { Cpu } from '../cpu';
import { comparisonCode, type Operations, OVERFLOW_CODE, signCode } from '../operation';
import { programCheck } from '../program-check';

const WORD_RANGE = 2 ** 32;
const HALFWORD_RANGE = 2 ** 16;
export const MICROSECONDS_PER_REGISTER = 0.75;

export function fixedPointOverflow(cpu: Cpu): void {
  cpu.conditionCode = OVERFLOW_CODE;
  if (cpu.programMask & ProgramMask.FixedPointOverflow) {
    programCheck(ProgramException.FixedPointOverflow);
  }
}

function loadAndTest(cpu: Cpu, r1: number, value: number): void {
  cpu.gpr[r1] = value;
  cpu.conditionCode = signCode(value);
}

function add(cpu: Cpu, r1: number, addend: number): void {
  const augend = cpu.gpr[r1];
  const sum = (augend + addend) | 0;
  loadAndTest(cpu, r1, sum);
  if (((augend ^ sum) & (addend ^ sum)) < 0) fixedPointOverflow(cpu);
}

function subtract(cpu: Cpu, r1: number, subtrahend: number): void {
  const minuend = cpu.gpr[r1];
  const difference = (minuend - subtrahend) | 0;
  loadAndTest(cpu, r1, difference);
  if (((minuend ^ subtrahend) & (minuend ^ difference)) < 0) fixedPointOverflow(cpu);
}

function loadComplement(cpu: Cpu, r1: number, value: number): void {
  const complement = (0 - value) | 0;
  loadAndTest(cpu, r1, complement);
  if ((value & complement) < 0) fixedPointOverflow(cpu);
}

function multiply({ gpr }: Cpu, r1: number, multiplier: number): void {
  const multiplicand = gpr[r1 + 1];
  const low = Math.imul(multiplicand, multiplier);
  // The floating product is wrong in its last ten bits at most, which the rounding removes.
  gpr[r1] = Math.round((multiplicand * multiplier - (low >>> 0)) / WORD_RANGE);
  gpr[r1 + 1] = low;
}

/** Long division of the magnitudes, a halfword at a time, which keeps every step exact. */
function divide({ gpr }: Cpu, r1: number, divisor: number): void {
  const isDividendNegative = gpr[r1] < 0;
  const isQuotientNegative = isDividendNegative !== divisor < 0;
  const low = isDividendNegative ? -gpr[r1 + 1] | 0 : gpr[r1 + 1];
  const high = isDividendNegative ? ~gpr[r1] + Number(low === 0) : gpr[r1];
  const magnitude = Math.abs(divisor);
  if (high >= magnitude) programCheck(ProgramException.FixedPointDivide);

  const upperPart = high * HALFWORD_RANGE + (low >>> 16);
  const upperQuotient = Math.floor(upperPart / magnitude);
  const lowerPart = (upperPart - upperQuotient * magnitude) * HALFWORD_RANGE + (low & 0xffff);
  const lowerQuotient = Math.floor(lowerPart / magnitude);
  const remainder = lowerPart - lowerQuotient * magnitude;
  const quotient = upperQuotient * HALFWORD_RANGE + lowerQuotient;
  if (quotient >= 2 ** 31 + Number(isQuotientNegative)) {
    programCheck(ProgramException.FixedPointDivide);
  }
  gpr[r1] = isDividendNegative ? -remainder : remainder;
  gpr[r1 + 1] = isQuotientNegative ? -quotient : quotient;
}

/** Loads registers R1 to R3 of a set of sixteen, going round from 15 to 0. */
export function loadMultiple(
  cpu: Cpu,
  registers: Int32Array,
  r1: number,
  r3: number,
  address: number,
): void {
  const { access } = cpu;
  const count = ((r3 - r1) & 15) + 1;
  access.checkFetch(address, 4 * count);
  for (let index = 0; index < count; index++) {
    registers[(r1 + index) & 15] = access.peekWord(address + 4 * index);
  }
  cpu.clock.now += count * MICROSECONDS_PER_REGISTER;
}

export function storeMultiple(
  cpu: Cpu,
  registers: Int32Array,
  r1: number,
  r3: number,
  address: number,
): void {
  const { access } = cpu;
  const count = ((r3 - r1) & 15) + 1;
  access.checkStore(address, 4 * count);
  for (let index = 0; index < count; index++) {
    access.pokeWord(address + 4 * index, registers[(r1 + index) & 15]);
  }
  cpu.clock.now += count * MICROSECONDS_PER_REGISTER;
}

export const FIXED_POINT = {
  LR({ gpr }, r1, r2) {
    gpr[r1] = gpr[r2];
  },
  L(cpu, r1, address) {
    cpu.gpr[r1] = cpu.access.fetchWord(address);
  },
  LH(cpu, r1, address) {
    cpu.gpr[r1] = cpu.access.fetchHalfword(address);
  },
  LA(cpu, r1, address) {
    cpu.gpr[r1] = address;
  },
  LM: (cpu, r1, r3, address) => loadMultiple(cpu, cpu.gpr, r1, r3, address),
  LTR: (cpu, r1, r2) => loadAndTest(cpu, r1, cpu.gpr[r2]),
  LCR: (cpu, r1, r2) => loadComplement(cpu, r1, cpu.gpr[r2]),
  LPR(cpu, r1, r2) {
    const value = cpu.gpr[r2];
    if (value < 0) loadComplement(cpu, r1, value);
    else loadAndTest(cpu, r1, value);
  },
  LNR(cpu, r1, r2) {
    const value = cpu.gpr[r2];
    loadAndTest(cpu, r1, value > 0 ? -value : value);
  },

  ST: (cpu, r1, address) => cpu.access.storeWord(address, cpu.gpr[r1]),
  STH: (cpu, r1, address) => cpu.access.storeHalfword(address, cpu.gpr[r1]),
  STM: (cpu, r1, r3, address) => storeMultiple(cpu, cpu.gpr, r1, r3, address),

  AR: (cpu, r1, r2) => add(cpu, r1, cpu.gpr[r2]),
  A: (cpu, r1, address) => add(cpu, r1, cpu.access.fetchWord(address)),
  AH: (cpu, r1, address) => add(cpu, r1, cpu.access.fetchHalfword(address)),
  SR: (cpu, r1, r2) => subtract(cpu, r1, cpu.gpr[r2]),
  S: (cpu, r1, address) => subtract(cpu, r1, cpu.access.fetchWord(address)),
  SH: (cpu, r1, address) => subtract(cpu, r1, cpu.access.fetchHalfword(address)),
  MR: (cpu, r1, r2) => multiply(cpu, r1, cpu.gpr[r2]),
  M: (cpu, r1, address) => multiply(cpu, r1, cpu.access.fetchWord(address)),
  MH(cpu, r1, address) {
    cpu.gpr[r1] = Math.imul(cpu.gpr[r1], cpu.access.fetchHalfword(address));
  },
  DR: (cpu, r1, r2) => divide(cpu, r1, cpu.gpr[r2]),
  D: (cpu, r1, address) => divide(cpu, r1, cpu.access.fetchWord(address)),

  CR(cpu, r1, r2) {
    cpu.conditionCode = comparisonCode(cpu.gpr[r1], cpu.gpr[r2]);
  },
  C(cpu, r1, address) {
    cpu.conditionCode = comparisonCode(cpu.gpr[r1], cpu.access.fetchWord(address));
  },
  CH(cpu, r1, address) {
    cpu.conditionCode = comparisonCode(cpu.gpr[r1], cpu.access.fetchHalfword(address));
  },
} satisfies Operations;
