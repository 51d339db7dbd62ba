/**
 * Fetches, decodes and dispatches instructions. From IBM System/370 Principles of Operation,
 * "Program Execution". Nothing decoded is kept, so whoever stores into an instruction need tell no one.
 */
import { ESCAPE_OPCODE, INSTRUCTIONS, instructionFor } from '../../../shared/opcodes';
import { instructionLength, isRegisterOfKind } from '../../../shared/opcodes';
import type { Instruction, Mnemonic, RegisterKind } from '../../../shared/opcodes';
import { ProgramException } from '../../../shared/psw';
import { ADDRESS_MASK, KEY_BLOCK_SIZE } from '../storage';
import type { Cpu } from './cpu';
import { BRANCHING } from './instructions/branching';
import { CHARACTERS } from './instructions/characters';
import { CONTROL } from './instructions/control';
import { DECIMAL } from './instructions/decimal';
import { EDITING } from './instructions/editing';
import { EXTENDED_FLOATING_POINT } from './instructions/extended-floating-point';
import { FIXED_POINT } from './instructions/fixed-point';
import { FLOATING_POINT } from './instructions/floating-point';
import { LOGICAL } from './instructions/logical';
import { LONG_OPERANDS } from './instructions/long-operands';
import { SHIFTING } from './instructions/shifting';
import type { Operation } from './operation';
import { programCheck } from './program-check';
import { checkBoundary } from './storage-access';

const OPERATIONS: Record<Mnemonic, Operation> = {
  ...BRANCHING,
  ...CHARACTERS,
  ...CONTROL,
  ...DECIMAL,
  ...EDITING,
  ...EXTENDED_FLOATING_POINT,
  ...FIXED_POINT,
  ...FLOATING_POINT,
  ...LOGICAL,
  ...LONG_OPERANDS,
  ...SHIFTING,
  EX: executeTarget,
};

const EXECUTE_OPCODE = 0x44;
const LONGEST_INSTRUCTION = 6;

/** The first two bits of the opcode divide the formats. */
const FIRST_RX_OPCODE = 0x40;
const FIRST_RS_OPCODE = 0x80;
const FIRST_SS_OPCODE = 0xc0;
const FIRST_TWO_LENGTH_OPCODE = 0xf0;

/* The opcode table, rearranged to be indexed by an instruction's first byte. */
const operations = Array.from({ length: 256 }, (): Operation => invalidOperation);
const microseconds = new Float64Array(256).fill(1);
const forbiddenRegisterBits = new Uint8Array(256);
const isRsFormat = new Uint8Array(256);

for (const instruction of INSTRUCTIONS) {
  const { opcode } = instruction;
  if (opcode > 0xff) {
    operations[opcode >> 8] = byExtendedOpcode(opcode >> 8);
  } else {
    operations[opcode] = guarded(instruction);
    microseconds[opcode] = instruction.microseconds;
    forbiddenRegisterBits[opcode] =
      (forbiddenBits(instruction.r1) << 4) | forbiddenBits(instruction.r2);
    isRsFormat[opcode] = Number(instruction.format === 'RS');
  }
}
operations[ESCAPE_OPCODE] = escape;

function forbiddenBits(kind: RegisterKind): number {
  return [8, 4, 2, 1].reduce((bits, bit) => (isRegisterOfKind(bit, kind) ? bits : bits | bit), 0);
}

function invalidOperation(): never {
  programCheck(ProgramException.Operation);
}

function guarded({ mnemonic, privileged }: Instruction): Operation {
  const operation = OPERATIONS[mnemonic];
  if (!privileged) return operation;
  return (cpu, a, b, c, d) => {
    if (cpu.problemState) programCheck(ProgramException.PrivilegedOperation);
    cpu.endBurst();
    operation(cpu, a, b, c, d);
  };
}

/** These are decoded as SI, so their second byte arrives as the immediate operand. */
function byExtendedOpcode(firstByte: number): Operation {
  const variants = Array.from({ length: 256 }, (_, secondByte) => {
    const instruction = instructionFor(firstByte, secondByte);
    return instruction && { operation: guarded(instruction), time: instruction.microseconds };
  });
  return (cpu, address, secondByte) => {
    const { operation, time } = variants[secondByte] ?? invalidOperation();
    cpu.clock.now += time - microseconds[firstByte];
    operation(cpu, address, 0, 0, 0);
  };
}

function escape(cpu: Cpu): void {
  // As the target of EXECUTE it has no place in the instruction stream to be found by.
  const isInLine = cpu.instructionLengthCode * 2 === LONGEST_INSTRUCTION;
  const address = (cpu.instructionAddress - LONGEST_INSTRUCTION) & ADDRESS_MASK;
  cpu.endBurst();
  cpu.timers.update();
  if (!isInLine || !cpu.escape?.(address)) invalidOperation();
}

/** From a halfword that holds a base register and a displacement; not yet cut to 24 bits. */
function baseAndDisplacement(gpr: Int32Array, field: number): number {
  const base = field >> 12;
  const displacement = field & 0xfff;
  return base === 0 ? displacement : (gpr[base] + displacement) | 0;
}

function checkRegisters(opcode: number, registers: number): void {
  if (registers & forbiddenRegisterBits[opcode]) programCheck(ProgramException.Specification);
}

function performRr(cpu: Cpu, opcode: number, registers: number): void {
  checkRegisters(opcode, registers);
  operations[opcode](cpu, registers >> 4, registers & 15, 0, 0);
}

function performRx(cpu: Cpu, opcode: number, registers: number, field: number): void {
  const { gpr } = cpu;
  const index = registers & 15;
  const address = baseAndDisplacement(gpr, field) + (index === 0 ? 0 : gpr[index]);
  checkRegisters(opcode, registers);
  operations[opcode](cpu, registers >> 4, address & ADDRESS_MASK, 0, 0);
}

function performRsOrSi(cpu: Cpu, opcode: number, secondByte: number, field: number): void {
  const address = baseAndDisplacement(cpu.gpr, field) & ADDRESS_MASK;
  if (isRsFormat[opcode]) {
    checkRegisters(opcode, secondByte);
    operations[opcode](cpu, secondByte >> 4, secondByte & 15, address, 0);
  } else {
    operations[opcode](cpu, address, secondByte, 0, 0);
  }
}

function performSs(
  cpu: Cpu,
  opcode: number,
  lengths: number,
  field1: number,
  field2: number,
): void {
  const address1 = baseAndDisplacement(cpu.gpr, field1) & ADDRESS_MASK;
  const address2 = baseAndDisplacement(cpu.gpr, field2) & ADDRESS_MASK;
  if (opcode < FIRST_TWO_LENGTH_OPCODE) operations[opcode](cpu, address1, address2, lengths + 1, 0);
  else operations[opcode](cpu, address1, address2, (lengths >> 4) + 1, (lengths & 15) + 1);
}

/** Checks that all of the instruction at `address` may be fetched, and gives its opcode. */
function fetchOpcode(cpu: Cpu, address: number): number {
  checkBoundary(address, 2);
  const opcode = cpu.access.fetchByte(address);
  cpu.access.checkFetch(address, instructionLength(opcode));
  return opcode;
}

/** Performs an instruction that `fetchOpcode` has passed, with `modifier` ORed into its second byte. */
function performAt(cpu: Cpu, address: number, modifier: number): void {
  const { access } = cpu;
  const opcode = access.peek(address);
  const secondByte = access.peek(address + 1) | modifier;
  const field1 = (access.peek(address + 2) << 8) | access.peek(address + 3);
  const field2 = (access.peek(address + 4) << 8) | access.peek(address + 5);
  cpu.clock.now += microseconds[opcode];
  if (opcode < FIRST_RX_OPCODE) performRr(cpu, opcode, secondByte);
  else if (opcode < FIRST_RS_OPCODE) performRx(cpu, opcode, secondByte, field1);
  else if (opcode < FIRST_SS_OPCODE) performRsOrSi(cpu, opcode, secondByte, field1);
  else performSs(cpu, opcode, secondByte, field1, field2);
}

function executeTarget(cpu: Cpu, r1: number, address: number): void {
  if (fetchOpcode(cpu, address) === EXECUTE_OPCODE) programCheck(ProgramException.Execute);
  performAt(cpu, address, r1 === 0 ? 0 : cpu.gpr[r1] & 0xff);
}

function advance(cpu: Cpu, address: number, length: number): void {
  cpu.instructionAddress = (address + length) & ADDRESS_MASK;
  cpu.instructionLengthCode = length >> 1;
}

/** Executes one instruction, wherever it lies. */
export function executeNext(cpu: Cpu): void {
  const address = cpu.instructionAddress;
  cpu.instructionCount++;
  // An instruction that cannot be fetched is reported as one halfword long.
  advance(cpu, address, 2);
  advance(cpu, address, instructionLength(fetchOpcode(cpu, address)));
  performAt(cpu, address, 0);
}

/**
 * Executes instructions until `cpu.burstEnd`. Keys cannot change within a burst, so once an
 * instruction has been fetched from a block, the others in that block need no check.
 */
export function executeBurst(cpu: Cpu): void {
  const { clock } = cpu;
  const { view } = cpu.access;
  let block = -KEY_BLOCK_SIZE;
  while (clock.now < cpu.burstEnd) {
    const address = cpu.instructionAddress;
    if ((address - block) >>> 0 > KEY_BLOCK_SIZE - LONGEST_INSTRUCTION || address & 1) {
      executeNext(cpu);
      block = address & -KEY_BLOCK_SIZE;
      continue;
    }
    const text = view.getInt32(address);
    const opcode = text >>> 24;
    const secondByte = (text >> 16) & 0xff;
    cpu.instructionCount++;
    clock.now += microseconds[opcode];
    if (opcode < FIRST_RX_OPCODE) {
      advance(cpu, address, 2);
      performRr(cpu, opcode, secondByte);
    } else if (opcode < FIRST_RS_OPCODE) {
      advance(cpu, address, 4);
      performRx(cpu, opcode, secondByte, text & 0xffff);
    } else if (opcode < FIRST_SS_OPCODE) {
      advance(cpu, address, 4);
      performRsOrSi(cpu, opcode, secondByte, text & 0xffff);
    } else {
      advance(cpu, address, 6);
      performSs(cpu, opcode, secondByte, text & 0xffff, view.getUint16(address + 4));
    }
  }
}
