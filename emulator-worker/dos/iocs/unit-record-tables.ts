/** The tables of DTFCD, DTFPR and DTFCN (DOS/VS LIOCS Volume 2, figures 1, 2 and 15). */
import { address, type Block, byte, defineBlock, flag, halfword } from '../control-blocks/block';
import type { Storage } from '../../machine/storage';
import { ccwAt, DTF_FIELDS, registerAt } from './dtf';

const UNIT_RECORD_FIELDS = {
  ...DTF_FIELDS,
  /** An `Extension` follows. A table has one only if its operands need it. */
  isExtended: flag(16, 0x80),
  isOpen: flag(21, 0x80),
  /** An operation has been started, and its ending not yet looked at. */
  inProgress: flag(21, 0x40),
  twoAreas: flag(21, 0x04),
  hasWorkArea: flag(21, 0x02),
  /** The command of the next GET or PUT. */
  command: byte(22),
  /** What CNTRL asks for: a command, or the number of a stacker. */
  control: byte(23),
  /** With two areas, this and the CCW's address change places at each record. */
  programArea: address(25),
};

export const UnitRecordTable = defineBlock(28, UNIT_RECORD_FIELDS);
export type UnitRecordTable = Block<typeof UnitRecordTable>;

export const ReaderTable = defineBlock(44, {
  ...UNIT_RECORD_FIELDS,
  /** With CONTROL=YES a 2540 keeps each card until it is told the stacker. */
  cardHeld: flag(21, 0x01),
  endOfFileAddress: address(29),
  ccw: ccwAt(32),
  ioRegister: registerAt(40),
});
export type ReaderTable = Block<typeof ReaderTable>;

/** A printer, a punch or the console. Its areas are addressed at their data. */
export const OutputTable = defineBlock(48, {
  ...UNIT_RECORD_FIELDS,
  hasControlCharacter: flag(21, 0x20),
  isFixed: flag(21, 0x10),
  isVariable: flag(21, 0x08),
  /** PRTOV is asking about channel 9, and not 12. */
  testsChannel9: flag(21, 0x01),
  blockSize: halfword(28),
  /** For PUTR. */
  inputSize: halfword(30),
  sizeRegister: registerAt(32),
  ioRegister: registerAt(34),
  isAsa: flag(38, 0x80),
  passedChannel9: flag(38, 0x02),
  passedChannel12: flag(38, 0x01),
  ccw: ccwAt(40),
});
export type OutputTable = Block<typeof OutputTable>;

/** The DTF types that `DtfType` leaves to this folder. */
export const UnitRecordType = {
  CombinedCards: 0x00,
  PaperTape: 0x01,
  Optical: 0x09,
  OpticalWithHeader: 0x0a,
  Sorter: 0x0b,
  Reader3886: 0x0c,
} as const;

/** What a file does with a record that fails: the first byte of its ERROPT word. */
export const ErrorOption = { Cancel: 0, Ignore: 1, Skip: 2, Routine: 3, Retry: 4 } as const;

export const NO_STACKER = 0xff;

const EXTENSION_OFFSET = 48;

const Extension = defineBlock(16, {
  errorOption: byte(0),
  errorRoutine: address(1),
  /** FUNC: the files that work on each card, of which this is one. */
  reads: flag(4, 0x04),
  punches: flag(4, 0x02),
  prints: flag(4, 0x01),
  interprets: flag(4, 0x08),
  hasTwoLines: flag(4, 0x10),
  associatedFile: address(5),
  repunches: flag(8, 0x80),
  reportsUnprintable: flag(8, 0x40),
  isColumnBinary: flag(8, 0x20),
  hasFormat: flag(8, 0x10),
  readsMarks: flag(8, 0x08),
  /** A card that this file has punched or printed is still at the punch station. */
  holdsCard: flag(8, 0x01),
  /** The number that SSELECT gives. */
  stacker: byte(9),
  /** DEVICE, as a binary number. */
  device: halfword(10),
  /** In the first of associated files: what has been done to the present card. */
  step: byte(12),
  /** The line of the card that is printed next. */
  printLine: byte(13),
  /** A combined file's OUBLKSZ; or the length of the card that is kept to be punched again. */
  outputSize: halfword(14),
});
export type Extension = Block<typeof Extension>;

/** With CRDERR=RETRY, the command of the last card and its data follow the extension. */
export const SAVED_CARD_OFFSET = EXTENSION_OFFSET + Extension.length;

export function extensionOf(
  storage: Storage,
  table: Pick<UnitRecordTable, 'origin' | 'isExtended'>,
): Extension | undefined {
  return table.isExtended ? Extension.at(storage, table.origin + EXTENSION_OFFSET) : undefined;
}
