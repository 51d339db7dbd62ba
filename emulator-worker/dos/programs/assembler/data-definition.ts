/** DC, DS and CCW, and the object code of constants. */
import { writeNumber } from '../object-deck/card-layout';
import { ADDRESS_LIMIT, DOUBLEWORD, roundUp } from '../boundaries';
import type { Assembly, Section } from './assembly';
import type { BaseRegisters } from './base-registers';
import {
  type Constant,
  lengthAttribute,
  type NominalValue,
  parseConstant,
  totalBits,
} from './constants';
import { fail, flag } from './diagnostics';
import { absolute, evaluate, isAbsolute, type Terms, type Value, within } from './expression';
import { type Fields, splitOperands } from './fields';
import { Scanner } from './scanner';

/** More than any partition holds. It keeps a slip in a duplication factor from punching all night. */
const MAX_CONSTANT_BYTES = 2 ** 20;
const CHARACTERS_PER_BYTE = 4;

/** Floating-point and character fields lose their right-hand bits; all others their left-hand. */
const LEFT_ALIGNED_TYPES = 'CEDL';

const CCW = {
  command: { at: 0, length: 1 },
  address: { at: 1, length: 3 },
  flags: { at: 4, length: 1 },
  count: { at: 6, length: 2 },
} as const;

/** Bits 38 and 39, which the channel insists on. */
const CCW_ZERO_BITS = 0x03;

/** A constant, and the bit at which it begins, counted from the first byte of its statement. */
interface Placed {
  readonly constant: Constant;
  readonly bit: number;
}

export class DataDefinition {
  private constantBytes = 0;
  private readonly externals = new Map<string, Section>();

  constructor(
    private readonly assembly: Assembly,
    private readonly baseRegisters: BaseRegisters,
  ) {}

  define({ name, operands }: Fields, use: 'DC' | 'DS'): void {
    const { assembly } = this;
    // A statement that cannot be parsed takes no storage at all.
    const constants = assembly.attempt(() => this.parse(operands, use)) ?? [];
    const [first] = constants;
    const skipped = assembly.align(first?.boundary ?? 1);
    assembly.place(name, first ? lengthAttribute(first) : 1);
    if (use === 'DS') {
      assembly.moveTo(assembly.section.counter + this.layOut(constants).length);
    } else {
      assembly.statement.filler = skipped;
      this.assemble(constants);
    }
  }

  /**
   * Takes storage for constants at the location counter, and fills it in the second pass.
   * In a literal, `*` is the address of the instruction, which is then `locationCounter`.
   */
  assemble(constants: readonly Constant[], locationCounter?: Value): void {
    const { assembly } = this;
    const location = assembly.here();
    const { placed, length } = this.layOut(constants);
    const cost = Math.max(length, addressWork(constants));
    if (this.constantBytes + cost > MAX_CONSTANT_BYTES) fail('duplicationFactor');
    assembly.moveTo(location.offset + length);
    this.constantBytes += cost;
    for (const { type, values, duplication } of constants) {
      if (type === 'V' && duplication > 0) values.forEach(({ text }) => this.addExternal(text));
    }
    assembly.later(() => {
      const code = new Uint8Array(length);
      for (const each of placed) this.fill(code, each, location, locationCounter);
      assembly.emit(location, code);
    });
  }

  defineCcw({ name, operands }: Fields): void {
    const { assembly } = this;
    assembly.statement.filler = assembly.align(DOUBLEWORD);
    const location = assembly.place(name, DOUBLEWORD);
    assembly.moveTo(location.offset + DOUBLEWORD);
    assembly.later(() => {
      const code = new Uint8Array(DOUBLEWORD);
      assembly.emit(location, code);
      const terms = assembly.termsAt(location);
      const texts = splitOperands(operands);
      if (texts.length !== Object.keys(CCW).length) fail('operandFormat');
      const [command, address, flags, count] = texts.map((text) => evaluate(text, terms));
      if (isAbsolute(address)) within(address, ADDRESS_LIMIT - 1, 'dataTooLarge');
      within(command, 0xff, 'dataTooLarge');
      within(flags, 0xff, 'dataTooLarge');
      within(count, 0xffff, 'dataTooLarge');
      if (flags.offset & CCW_ZERO_BITS) assembly.flag('ccw');
      writeNumber(code, CCW.command, command.offset);
      writeNumber(code, CCW.flags, flags.offset);
      writeNumber(code, CCW.count, count.offset);
      writeNumber(code, CCW.address, assembly.address(address));
      const field = { ...location, offset: location.offset + CCW.address.at };
      assembly.relocate('A', field, CCW.address.length, address);
    });
  }

  private parse(operands: string, use: 'DC' | 'DS'): Constant[] {
    if (operands === '') fail('missingOperand');
    const scanner = new Scanner(operands);
    const constants: Constant[] = [];
    do constants.push(parseConstant(scanner, use, this.assembly, this.assembly.flag));
    while (scanner.accept(','));
    scanner.expectEnd(operands.split("'").length % 2 === 0 ? 'noEndingApostrophe' : 'delimiter');
    return constants;
  }

  private layOut(constants: readonly Constant[]): { placed: Placed[]; length: number } {
    const start = this.assembly.section.counter * 8;
    let next = start;
    const placed = constants.map((constant) => {
      if (!constant.hasBitLength) next = roundUp(next, constant.boundary * 8);
      const bit = next - start;
      next += totalBits(constant);
      return { constant, bit };
    });
    return { placed, length: Math.ceil((next - start) / 8) };
  }

  /** The name in a V-type constant is external without being a symbol of this assembly. */
  private addExternal(name: string): void {
    if (this.externals.has(name)) return;
    const { assembly } = this;
    const declared = assembly.sections.find(
      (section) => section.name === name && (section.type === 'ER' || section.type === 'WX'),
    );
    this.externals.set(name, declared ?? assembly.addSection('ER', name));
  }

  private fill(code: Uint8Array, placed: Placed, start: Value, locationCounter?: Value): void {
    const { assembly } = this;
    const { constant } = placed;
    let { bit } = placed;
    for (let copy = 0; copy < constant.duplication; copy++) {
      for (const value of constant.values) {
        let { bytes } = value;
        if (bytes === undefined) {
          const length = Math.ceil(value.bits / 8);
          const location = { ...start, offset: start.offset + Math.floor(bit / 8), length };
          const terms: Terms = {
            symbol: (name) => (copy === 0 ? assembly.symbol(name) : assembly.lookUp(name)),
            locationCounter: () => locationCounter ?? location,
          };
          const address = assembly.attempt(() => this.address(constant, value, location, terms));
          bytes = new Uint8Array(length);
          writeNumber(bytes, { at: 0, length }, address ?? 0);
        }
        insertBits(code, bit, bytes, value.bits, LEFT_ALIGNED_TYPES.includes(constant.type));
        bit += value.bits;
      }
    }
  }

  private address(constant: Constant, { text }: NominalValue, at: Value, terms: Terms): number {
    const { assembly } = this;
    if (constant.type === 'S')
      return this.baseRegisters.storageOperand(text, false, terms).halfword;
    if (constant.type === 'V') {
      const external = this.externals.get(text) ?? fail('invalidSymbol');
      assembly.relocate('V', at, at.length, { ...absolute(0), relocation: [external.number] });
      return 0;
    }
    const value = evaluate(text, terms);
    const isBeyondHalfword = Math.abs(assembly.address(value)) > 0xffff;
    if (constant.type === 'Y' && isBeyondHalfword) assembly.flag('dataTooLarge');
    if (!isAbsolute(value) && (constant.hasBitLength || at.length === 1)) {
      assembly.flag('relocatability');
    } else if (!isAbsolute(value)) {
      if (constant.type === 'Y') flag(assembly.diagnostics, 'relocatableY');
      assembly.relocate('A', at, at.length, value);
    }
    return assembly.address(value);
  }
}

/** Each copy of an address constant is evaluated anew, so a long expression counts as more bytes. */
function addressWork(constants: readonly Constant[]): number {
  let characters = 0;
  for (const { duplication, values } of constants) {
    for (const { text, bytes } of values) characters += bytes ? 0 : duplication * text.length;
  }
  return characters / CHARACTERS_PER_BYTE;
}

/** Copies `count` bits from one end of `field` into `code`, from bit number `at`. */
function insertBits(
  code: Uint8Array,
  at: number,
  field: Uint8Array,
  count: number,
  isLeftAligned: boolean,
): void {
  if (at % 8 === 0 && count % 8 === 0) {
    code.set(field, at / 8);
    return;
  }
  const first = isLeftAligned ? 0 : field.length * 8 - count;
  for (let i = 0; i < count; i++) {
    const from = first + i;
    const to = at + i;
    if (field[from >> 3] & (0x80 >> (from & 7))) code[to >> 3] |= 0x80 >> (to & 7);
  }
}
