/**
 * The tables of DTFDI and DTFCP. They have IBM's first 29 bytes, and the rest is this system's own.
 * A DTFDI table of the first release ends at byte 47, and has `isExtended` off.
 */
import {
  address,
  type Block,
  byte,
  defineBlock,
  flag,
  halfword,
  text,
} from '../../control-blocks/block';
import { DTF_FIELDS, registerAt } from '../dtf';

export const COMPILER_DTF_TYPE = 0x32;

/** As assembled, the CCB points here, which tells OPENR how far the table has moved. */
export const SHORT_TABLE_LENGTH = 48;

/** What a DTFCP table for a programmer unit has after it, besides the length of a record. */
export const INNER_TABLE_ROOM = 384;

/** The kind of table that OPEN has built after a DTFCP table. */
export const Inner = { None: 0, Tape: 1, Disk: 2, Diskette: 3 } as const;

export const IndependentTable = defineBlock(56, {
  ...DTF_FIELDS,
  isOpen: flag(21, 0x80),
  isInput: flag(21, 0x40),
  isExtended: flag(21, 0x20),
  /** IOPTR=YES: register 0 says where the record is. */
  takesPointer: flag(21, 0x10),
  /** DISK=YES. */
  mayBeOnDisk: flag(21, 0x08),
  skipsErrors: flag(21, 0x04),
  ignoresErrors: flag(21, 0x02),
  /** Neither macro has ERREXT, so this is never on. */
  errorExtensions: flag(21, 0x01),
  filename: text(22, 7),
  inner: byte(29),
  recordSize: halfword(30),
  /** The one that the program has. */
  area: address(33),
  endOfFileAddress: address(37),
  ioRegister: registerAt(40),
  otherArea: address(45),
  wrongLengthRoutine: address(49),
  errorRoutine: address(53),
});
export type IndependentTable = Block<typeof IndependentTable>;

export function innerTableAddress({ origin }: IndependentTable): number {
  return origin + IndependentTable.length;
}
