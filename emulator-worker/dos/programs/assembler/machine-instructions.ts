/** Assembles machine instructions, from the shapes of their operands in the opcode table. */
import {
  EXTENDED_BRANCHES,
  type Instruction,
  INSTRUCTIONS,
  isRegisterOfKind,
  type RegisterKind,
  type Shape,
} from '../../../../shared/opcodes';
import { writeNumber } from '../object-deck/card-layout';
import type { Assembly } from './assembly';
import { type BaseRegisters, HIGHEST_REGISTER, type StorageOperand } from './base-registers';
import { type Diagnostic, fail } from './diagnostics';
import { evaluate, isAbsolute, type Terms, type Value, within } from './expression';
import { type Fields, isBalanced, splitOperands } from './fields';
import type { Literal, LiteralPool } from './literal-pool';

export interface Mnemonic {
  readonly instruction: Instruction;
  /** An extended branch mnemonic supplies the first operand. */
  readonly mask?: number;
}

const MNEMONICS = new Map<string, Mnemonic>(
  INSTRUCTIONS.map((instruction) => [instruction.mnemonic, { instruction }]),
);
for (const { mnemonic, base, mask } of EXTENDED_BRANCHES) {
  const instruction = MNEMONICS.get(base)?.instruction;
  if (instruction) MNEMONICS.set(mnemonic, { instruction, mask });
}

export function machineMnemonic(operation: string): Mnemonic | undefined {
  return MNEMONICS.get(operation);
}

/** These change their first storage operand, which therefore cannot be a literal. */
const STORES = new Set(
  `ST STH STC STM STE STD STCM CVD CS CDS TS MVI NI OI XI MVC MVN MVZ MVO NC OC XC
   TR ED EDMK PACK UNPK ZAP AP SP MP DP SRP`.split(/\s+/),
);

/** One instruction in the making. Each method fills the fields of one operand. */
class Encoder {
  readonly code: Uint8Array;
  readonly addresses: (number | undefined)[] = [];

  constructor(
    readonly instruction: Instruction,
    private readonly assembly: Assembly,
    private readonly baseRegisters: BaseRegisters,
  ) {
    this.code = new Uint8Array(instruction.length);
    const { opcode } = instruction;
    writeNumber(this.code, { at: 0, length: opcode > 0xff ? 2 : 1 }, opcode);
  }

  clear(): void {
    const { format, shape } = this.instruction;
    this.code.fill(0);
    if (format === 'RR' || shape === 'none') return;
    if (format !== 'RX' && format !== 'RS') this.addresses[0] = 0;
    if (format !== 'SI' && format !== 'S') this.addresses[1] = 0;
  }

  register(value: Value, kind: RegisterKind, shift: number): void {
    const register = within(value, HIGHEST_REGISTER, 'register');
    if (!isRegisterOfKind(register, kind)) fail('register');
    this.code[1] |= register << shift;
  }

  immediate(value: Value, highest: number): void {
    this.code[1] |= within(value, highest, 'immediate');
  }

  /** The field holds one less than the length. A length of 0 is written for EX to fill in. */
  length({ qualifier, address }: StorageOperand, highest: number, shift: number): void {
    if (qualifier && !isAbsolute(qualifier)) fail('relocatableLength');
    const length = qualifier?.offset ?? address.length;
    if (length < 0 || length > highest) fail('length');
    this.code[1] |= Math.max(length - 1, 0) << shift;
  }

  /** `column` is that of the listing: ADDR1 or ADDR2. */
  storage(text: string, terms: Terms, column: 1 | 2, isQualified: boolean): StorageOperand {
    const { instruction, assembly } = this;
    const at = instruction.format === 'SS' && column === 2 ? 4 : 2;
    if (at === 2 && text.startsWith('=') && STORES.has(instruction.mnemonic)) fail('literalUsage');
    const operand = this.baseRegisters.storageOperand(text, isQualified, terms);
    writeNumber(this.code, { at, length: 2 }, operand.halfword);
    const address = assembly.address(operand.address);
    this.addresses[column - 1] = address;
    if (!operand.hasExplicitBase && address % instruction.alignment !== 0)
      assembly.flag('alignment');
    return operand;
  }
}

type OperandRule = (encoder: Encoder, text: string, terms: Terms) => void;

const HIGH = 4;
const LOW = 0;

const r1: OperandRule = (e, text, terms) =>
  e.register(evaluate(text, terms), e.instruction.r1, HIGH);
const r2: OperandRule = (e, text, terms) =>
  e.register(evaluate(text, terms), e.instruction.r2, LOW);
const byte: OperandRule = (e, text, terms) =>
  e.immediate(evaluate(text, { ...terms, literal: undefined }), 0xff);
const digit: OperandRule = (e, text, terms) => e.immediate(evaluate(text, terms), 0xf);
const s1: OperandRule = (e, text, terms) => e.storage(text, terms, 1, false);
const s2: OperandRule = (e, text, terms) => e.storage(text, terms, 2, false);
const indexed: OperandRule = (e, text, terms) => {
  const { qualifier } = e.storage(text, terms, 2, true);
  if (qualifier) e.register(qualifier, 'general', LOW);
};

function withLength(column: 1 | 2, highest: number, shift: number): OperandRule {
  return (e, text, terms) => e.length(e.storage(text, terms, column, true), highest, shift);
}

const OPERAND_RULES: Readonly<Record<Shape, readonly OperandRule[]>> = {
  'R1,R2': [r1, r2],
  'M1,R2': [r1, r2],
  R1: [r1],
  I: [byte],
  'R1,D2(X2,B2)': [r1, indexed],
  'M1,D2(X2,B2)': [r1, indexed],
  'R1,R3,D2(B2)': [r1, r2, s2],
  'R1,M3,D2(B2)': [r1, r2, s2],
  'R1,D2(B2)': [r1, s2],
  'D1(B1),I2': [s1, byte],
  'D2(B2)': [s1],
  none: [],
  'D1(L,B1),D2(B2)': [withLength(1, 256, LOW), s2],
  'D1(L1,B1),D2(L2,B2)': [withLength(1, 16, HIGH), withLength(2, 16, LOW)],
  'D1(L1,B1),D2(B2),I3': [withLength(1, 16, HIGH), s2, digit],
};

function formatFault(
  field: string,
  operands: readonly string[],
  { shape }: Instruction,
): Diagnostic | undefined {
  if (shape === 'none') return undefined;
  if (field === '') return 'operandFormat';
  if (!isBalanced(field)) return 'unbalanced';
  return operands.length === OPERAND_RULES[shape].length ? undefined : 'delimiter';
}

export class MachineInstructions {
  constructor(
    private readonly assembly: Assembly,
    private readonly baseRegisters: BaseRegisters,
    private readonly literals: LiteralPool,
  ) {}

  assemble(fields: Fields, { instruction, mask }: Mnemonic): void {
    const { assembly } = this;
    assembly.statement.filler = assembly.align(2);
    const location = assembly.place(fields.name, instruction.length);
    assembly.moveTo(location.offset + instruction.length);
    const operands = instruction.shape === 'none' ? [] : splitOperands(fields.operands);
    if (mask !== undefined) operands.unshift(String(mask));
    const fault = formatFault(fields.operands, operands, instruction);
    if (fault) assembly.flag(fault);
    const literals = operands.map((text) =>
      text.startsWith('=') ? assembly.attempt(() => this.literals.add(text, location)) : undefined,
    );
    assembly.later(() => {
      const encoder = new Encoder(instruction, assembly, this.baseRegisters);
      const isSound = this.encode(
        encoder,
        fault === 'unbalanced' ? [] : operands,
        literals,
        location,
      );
      // An instruction with a faulty operand is assembled as zeros.
      if (fault || !isSound) encoder.clear();
      assembly.statement.addresses = encoder.addresses;
      assembly.emit(location, encoder.code);
    });
  }

  /** Goes on past a faulty operand, so that each is flagged and cross-referenced. */
  private encode(
    encoder: Encoder,
    operands: readonly string[],
    literals: readonly (Literal | undefined)[],
    location: Value,
  ): boolean {
    const rules = OPERAND_RULES[encoder.instruction.shape];
    let sound = 0;
    operands.slice(0, rules.length).forEach((text, index) => {
      const literal = literals[index];
      const wasFlagged = text.startsWith('=') && literal === undefined;
      if (wasFlagged) return;
      this.assembly.attempt(() => {
        rules[index](encoder, text, this.terms(location, literal));
        sound++;
      });
    });
    return sound === rules.length;
  }

  private terms(location: Value, literal: Literal | undefined): Terms {
    const terms = this.assembly.termsAt(location);
    if (literal === undefined) return terms;
    return {
      ...terms,
      literal: (scanner) => {
        if (scanner.position > 0) fail('literalUsage');
        scanner.position = literal.text.length;
        return literal.address ?? fail('locationCounter');
      },
    };
  }
}
