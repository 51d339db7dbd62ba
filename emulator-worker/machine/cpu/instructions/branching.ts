/** Branches and linkage. From IBM System/370 Principles of Operation, "General Instructions". */
import { ADDRESS_MASK } from '../../storage';
import type { Cpu } from '../cpu';
import type { Operations } from '../operation';

function branch(cpu: Cpu, address: number): void {
  cpu.instructionAddress = address;
  cpu.hasBranched = true;
}

function isSelected(cpu: Cpu, mask: number): boolean {
  return (mask & (8 >> cpu.conditionCode)) !== 0;
}

/** Leaves the right half of a basic-control PSW in a register, in either mode. */
function link(cpu: Cpu, r1: number): void {
  cpu.gpr[r1] =
    (cpu.instructionLengthCode << 30) |
    (cpu.conditionCode << 28) |
    (cpu.programMask << 24) |
    cpu.instructionAddress;
}

function countDown(cpu: Cpu, r1: number): boolean {
  const count = (cpu.gpr[r1] - 1) | 0;
  cpu.gpr[r1] = count;
  return count !== 0;
}

/** Adds the increment in R3 to R1, and compares with the odd register of R3's pair as it was. */
function isIndexHigh({ gpr }: Cpu, r1: number, r3: number): boolean {
  const comparand = gpr[r3 | 1];
  const index = (gpr[r1] + gpr[r3]) | 0;
  gpr[r1] = index;
  return index > comparand;
}

export const BRANCHING = {
  BC(cpu, mask, address) {
    if (isSelected(cpu, mask)) branch(cpu, address);
  },
  BCR(cpu, mask, r2) {
    if (r2 !== 0 && isSelected(cpu, mask)) branch(cpu, cpu.gpr[r2] & ADDRESS_MASK);
  },
  BAL(cpu, r1, address) {
    link(cpu, r1);
    branch(cpu, address);
  },
  BALR(cpu, r1, r2) {
    const address = cpu.gpr[r2] & ADDRESS_MASK;
    link(cpu, r1);
    if (r2 !== 0) branch(cpu, address);
  },
  BCT(cpu, r1, address) {
    if (countDown(cpu, r1)) branch(cpu, address);
  },
  BCTR(cpu, r1, r2) {
    const address = cpu.gpr[r2] & ADDRESS_MASK;
    if (countDown(cpu, r1) && r2 !== 0) branch(cpu, address);
  },
  BXH(cpu, r1, r3, address) {
    if (isIndexHigh(cpu, r1, r3)) branch(cpu, address);
  },
  BXLE(cpu, r1, r3, address) {
    if (!isIndexHigh(cpu, r1, r3)) branch(cpu, address);
  },
  SPM(cpu, r1) {
    cpu.conditionCode = (cpu.gpr[r1] >> 28) & 3;
    cpu.programMask = (cpu.gpr[r1] >> 24) & 15;
  },
  SVC(cpu, highDigit, lowDigit) {
    cpu.supervisorCall((highDigit << 4) | lowDigit, cpu.instructionLengthCode);
  },
} satisfies Operations;
