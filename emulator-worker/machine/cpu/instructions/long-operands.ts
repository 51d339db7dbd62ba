/**
 * MOVE LONG and COMPARE LOGICAL LONG. From IBM System/370 Principles of Operation, "General
 * Instructions". Each operand is an address and a length in a pair of registers. They are kept up to
 * date after each unit of operation, so that an interrupted instruction can simply be run again.
 */
import { ADDRESS_MASK, KEY_BLOCK_SIZE } from '../../storage';
import type { Cpu } from '../cpu';
import { comparisonCode, type Operations } from '../operation';
import { restOfBlock } from '../storage-access';
import { MicrosecondsPerByte, moveBytes } from './characters';

const DESTRUCTIVE_OVERLAP_CODE = 3;

function addressIn({ gpr }: Cpu, pair: number): number {
  return gpr[pair] & ADDRESS_MASK;
}

function lengthIn({ gpr }: Cpu, pair: number): number {
  return gpr[pair + 1] & ADDRESS_MASK;
}

function paddingIn({ gpr }: Cpu, pair: number): number {
  return gpr[pair + 1] >>> 24;
}

/** A unit of operation stays within one key block. An operand that is used up sets no limit. */
function unitLength(cpu: Cpu, pair: number): number {
  const length = lengthIn(cpu, pair);
  return length === 0 ? KEY_BLOCK_SIZE : Math.min(length, restOfBlock(addressIn(cpu, pair)));
}

function consume(cpu: Cpu, pair: number, count: number): void {
  const used = Math.min(count, lengthIn(cpu, pair));
  cpu.gpr[pair] = (cpu.gpr[pair] + used) & ADDRESS_MASK;
  cpu.gpr[pair + 1] -= used;
}

function consumeBoth(cpu: Cpu, r1: number, r2: number, count: number): void {
  consume(cpu, r1, count);
  if (r2 !== r1) consume(cpu, r2, count);
}

/** If a device or a timer needs attention, backs the PSW up so that the instruction resumes later. */
function givesWay(cpu: Cpu): boolean {
  if (cpu.clock.now < Math.min(cpu.clock.nextDue, cpu.timers.nextTickTime)) return false;
  cpu.instructionAddress = (cpu.instructionAddress - 2 * cpu.instructionLengthCode) & ADDRESS_MASK;
  return true;
}

function moveUnit(cpu: Cpu, r1: number, r2: number): void {
  const { access } = cpu;
  const count = Math.min(unitLength(cpu, r1), unitLength(cpu, r2));
  const to = addressIn(cpu, r1);
  access.checkStore(to, count);
  if (lengthIn(cpu, r2) === 0) {
    access.bytes.fill(paddingIn(cpu, r2), access.real(to), access.real(to) + count);
  } else {
    access.checkFetch(addressIn(cpu, r2), count);
    moveBytes(access, to, addressIn(cpu, r2), count);
  }
  consumeBoth(cpu, r1, r2, count);
  cpu.clock.now += count * MicrosecondsPerByte.Move;
}

function moveLong(cpu: Cpu, r1: number, r2: number): void {
  const lead = (addressIn(cpu, r1) - addressIn(cpu, r2)) & ADDRESS_MASK;
  const conditionCode = comparisonCode(lengthIn(cpu, r1), lengthIn(cpu, r2));
  const isDestructive = lead > 0 && lead < Math.min(lengthIn(cpu, r1), lengthIn(cpu, r2));
  while (!isDestructive && lengthIn(cpu, r1) > 0) {
    moveUnit(cpu, r1, r2);
    if (lengthIn(cpu, r1) > 0 && givesWay(cpu)) return;
  }
  // Even when nothing moves, the high bytes of the addresses are cleared.
  consumeBoth(cpu, r1, r2, 0);
  cpu.conditionCode = isDestructive ? DESTRUCTIVE_OVERLAP_CODE : conditionCode;
}

/** Where a unit of an operand is in real storage, unless padding stands in for it. */
function realUnit(cpu: Cpu, pair: number): number | undefined {
  if (lengthIn(cpu, pair) === 0) return undefined;
  cpu.access.checkFetch(addressIn(cpu, pair), 1);
  return cpu.access.real(addressIn(cpu, pair));
}

/** Leaves the registers at the first unequal bytes, and gives the condition code so far. */
function compareUnit(cpu: Cpu, r1: number, r2: number): number {
  const { bytes, view } = cpu.access;
  const count = Math.min(unitLength(cpu, r1), unitLength(cpu, r2));
  const padding = paddingIn(cpu, r2);
  const first = realUnit(cpu, r1);
  const second = realUnit(cpu, r2);
  let conditionCode = 0;
  let offset = 0;
  if (first !== undefined && second !== undefined) {
    while (offset + 4 <= count && view.getInt32(first + offset) === view.getInt32(second + offset))
      offset += 4;
  }
  for (; offset < count; offset++) {
    const firstByte = first === undefined ? padding : bytes[first + offset];
    const secondByte = second === undefined ? padding : bytes[second + offset];
    if (firstByte === secondByte) continue;
    conditionCode = comparisonCode(firstByte, secondByte);
    break;
  }
  consumeBoth(cpu, r1, r2, offset);
  cpu.clock.now += offset * MicrosecondsPerByte.Compare;
  return conditionCode;
}

function compareLong(cpu: Cpu, r1: number, r2: number): void {
  let conditionCode = 0;
  for (let unit = 0; conditionCode === 0 && lengthIn(cpu, r1) + lengthIn(cpu, r2) > 0; unit++) {
    if (unit > 0 && givesWay(cpu)) return;
    conditionCode = compareUnit(cpu, r1, r2);
  }
  consumeBoth(cpu, r1, r2, 0);
  cpu.conditionCode = conditionCode;
}

export const LONG_OPERANDS = { MVCL: moveLong, CLCL: compareLong } satisfies Operations;
