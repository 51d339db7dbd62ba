/**
 * What every DTF table has in common (DOS/VS LIOCS Volume 2). A table begins with its CCB.
 *
 * The tables are a stored format, since linked programs hold them: see docs/tape-files.md.
 */
import { CCW_LENGTH, CcwField } from '../../../shared/ccw';
import {
  address,
  type Block,
  byte,
  defineBlock,
  type Field,
  flag,
  halfword,
} from '../control-blocks/block';

export const DtfType = {
  Reader: 0x02,
  Console: 0x03,
  Punch: 0x04,
  Printer: 0x08,
  TapeWork: 0x10,
  /** With nonstandard labels, or none. */
  TapeUnlabelled: 0x11,
  TapeOutput: 0x12,
  TapeBackward: 0x13,
  TapeInput: 0x14,
  /** Disk work files too. */
  SequentialDisk: 0x20,
  /** DTFPH with MOUNTED=SINGLE. */
  PhysicalSequential: 0x21,
  Direct: 0x22,
  /** DTFPH with MOUNTED=ALL. */
  PhysicalDirect: 0x23,
  IndexedLoad: 0x24,
  IndexedAdd: 0x25,
  IndexedRetrieve: 0x26,
  IndexedAddAndRetrieve: 0x27,
  DeviceIndependent: 0x33,
} as const;

export const DTF_FIELDS = {
  logicalUnit: halfword(6),
  ccwAddress: address(9),
  /** OPENR has adjusted the table's addresses. */
  relocated: flag(16, 0x08),
  logicModule: address(17),
  type: byte(20),
};

export const Dtf = defineBlock(24, DTF_FIELDS);
export type Dtf = Block<typeof Dtf>;

type Test = Pick<Field<boolean>, 'get'>;

export function hasType(type: number): Test {
  return { get: (storage, base) => DTF_FIELDS.type.get(storage, base) === type };
}

/** A field that is in one place or another, as something else in the table says. */
export function when<T>(test: Test, then: Field<T>, otherwise: Field<T>): Field<T> {
  return {
    get: (storage, base) => (test.get(storage, base) ? then : otherwise).get(storage, base),
    set: (storage, base, value) =>
      (test.get(storage, base) ? then : otherwise).set(storage, base, value),
  };
}

const TableCcw = defineBlock(CCW_LENGTH, {
  command: byte(CcwField.Command),
  address: address(CcwField.Address),
  flags: byte(CcwField.Flags),
  count: halfword(CcwField.Count),
});
type TableCcw = Block<typeof TableCcw>;

/** The one CCW of a table. */
export function ccwAt(offset: number): Field<TableCcw> {
  return {
    get: (storage, base) => TableCcw.at(storage, base + offset),
    set: (storage, base, { origin }) =>
      storage.write(base + offset, storage.read(origin, CCW_LENGTH)),
  };
}

const Opcode = { Nopr: 0x07, Lr: 0x18, Nop: 0x47 } as const;

/** The first byte of a `registerAt` field that names none. */
export const NO_REGISTER = Opcode.Nop;

/**
 * A table names a register of the program's, such as IOREG, by an instruction that loads it or, if
 * that is LR, copies it. A no-operation says that there is none.
 */
export function registerAt(offset: number): Field<number | undefined> {
  return {
    get(storage, base) {
      const [opcode, registers] = storage.read(base + offset, 2);
      if (opcode === Opcode.Nop || opcode === Opcode.Nopr) return undefined;
      return opcode === Opcode.Lr ? registers & 0x0f : registers >> 4;
    },
    set() {
      throw new Error("A table's registers are fixed when it is assembled");
    },
  };
}

/** The length of the field that leads a variable-length record or block. */
export const DESCRIPTOR_LENGTH = 4;
