/** The tables of DTFCD, DTFPR and DTFCN (DOS/VS LIOCS Volume 2, figures 1, 2 and 15). */
import { address, type Block, byte, defineBlock, flag, halfword } from '../control-blocks/block';
import { ccwAt, DTF_FIELDS, registerAt } from './dtf';

const UNIT_RECORD_FIELDS = {
  ...DTF_FIELDS,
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
  sizeRegister: registerAt(32),
  ioRegister: registerAt(34),
  isAsa: flag(38, 0x80),
  passedChannel9: flag(38, 0x02),
  passedChannel12: flag(38, 0x01),
  ccw: ccwAt(40),
});
export type OutputTable = Block<typeof OutputTable>;
