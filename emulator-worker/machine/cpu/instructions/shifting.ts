/** Shifts. From IBM System/370 Principles of Operation, "General Instructions". */
import type { Cpu } from '../cpu';
import { type Operations, signCode } from '../operation';
import { fixedPointOverflow } from './fixed-point';

const SIGN_BIT = 1 << 31;

/** The low six bits of the address are the number of places. */
const PLACES = 63;

/* JavaScript takes a shift count modulo 32; these two take it as it is. */
function left(word: number, places: number): number {
  return places < 32 ? word << places : 0;
}

function right(word: number, places: number): number {
  return places < 32 ? (word >>> places) | 0 : 0;
}

function shiftPairLeft(gpr: Int32Array, r1: number, places: number): void {
  const low = gpr[r1 + 1];
  gpr[r1] = places < 32 ? (gpr[r1] << places) | right(low, 32 - places) : low << (places - 32);
  gpr[r1 + 1] = left(low, places);
}

/** `fill` is the word that is shifted in: all zeros or all ones. */
function shiftPairRight(gpr: Int32Array, r1: number, places: number, fill: number): void {
  const high = gpr[r1] ^ fill;
  const low = gpr[r1 + 1] ^ fill;
  const shiftedLow =
    places < 32 ? (low >>> places) | left(high, 32 - places) : high >>> (places - 32);
  gpr[r1] = right(high, places) ^ fill;
  gpr[r1 + 1] = shiftedLow ^ fill;
}

/** How far a doubleword can go left before a bit unlike its sign is lost. */
function headroom(high: number, low: number): number {
  const fill = high >> 31;
  return (high === fill ? 32 + Math.clz32(low ^ fill) : Math.clz32(high ^ fill)) - 1;
}

function withSignOf(original: number, shifted: number): number {
  return (original & SIGN_BIT) | (shifted & ~SIGN_BIT);
}

function testPair(cpu: Cpu, r1: number): void {
  cpu.conditionCode = signCode(cpu.gpr[r1] | Number(cpu.gpr[r1 + 1] !== 0));
}

export const SHIFTING = {
  SLL({ gpr }, r1, _, address) {
    gpr[r1] = left(gpr[r1], address & PLACES);
  },
  SRL({ gpr }, r1, _, address) {
    gpr[r1] = right(gpr[r1], address & PLACES);
  },
  SLA(cpu, r1, _, address) {
    const places = address & PLACES;
    const value = cpu.gpr[r1];
    cpu.gpr[r1] = withSignOf(value, left(value, places));
    if (places > headroom(value, 0)) fixedPointOverflow(cpu);
    else cpu.conditionCode = signCode(value);
  },
  SRA(cpu, r1, _, address) {
    cpu.gpr[r1] >>= Math.min(address & PLACES, 31);
    cpu.conditionCode = signCode(cpu.gpr[r1]);
  },
  SLDL: ({ gpr }, r1, _, address) => shiftPairLeft(gpr, r1, address & PLACES),
  SRDL: ({ gpr }, r1, _, address) => shiftPairRight(gpr, r1, address & PLACES, 0),
  SLDA(cpu, r1, _, address) {
    const { gpr } = cpu;
    const places = address & PLACES;
    const high = gpr[r1];
    const overflows = places > headroom(high, gpr[r1 + 1]);
    shiftPairLeft(gpr, r1, places);
    gpr[r1] = withSignOf(high, gpr[r1]);
    if (overflows) fixedPointOverflow(cpu);
    else testPair(cpu, r1);
  },
  SRDA(cpu, r1, _, address) {
    shiftPairRight(cpu.gpr, r1, address & PLACES, cpu.gpr[r1] >> 31);
    testPair(cpu, r1);
  },
} satisfies Operations;
