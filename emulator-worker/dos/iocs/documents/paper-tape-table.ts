/** The table of DTFPT. One layout serves what figures 17 to 26 of DOS/VS LIOCS Volume 2 give as ten. */
import { address, type Block, byte, defineBlock, flag, halfword } from '../../control-blocks/block';
import { ccwAt, DTF_FIELDS, registerAt } from '../dtf';

export const PaperTapeTable = defineBlock(84, {
  ...DTF_FIELDS,
  isOpen: flag(21, 0x80),
  isUndefined: flag(21, 0x01),
  isOutput: flag(22, 0x80),
  /** The tape is in letters shift, and not figures. */
  isInLetters: flag(22, 0x40),
  hasDeleteCharacter: flag(22, 0x20),
  blockSize: halfword(24),
  deleteCharacter: byte(26),
  endOfRecord: byte(27),
  /** Where a shift or delete character is put, to be punched. */
  spare: byte(28),
  sizeRegister: registerAt(30),
  /** This and the CCW's address change places at each record. */
  otherArea: address(33),
  endOfFileAddress: address(37),
  errorOption: byte(40),
  errorRoutine: address(41),
  wrongLengthRoutine: address(45),
  ccw: ccwAt(48),
  translation: address(57),
  /** SCAN for input, and FSCAN for output. */
  scan: address(61),
  lettersScan: address(65),
  figures: address(69),
  letters: address(73),
  ioRegister: registerAt(76),
});
export type PaperTapeTable = Block<typeof PaperTapeTable>;

export const DELETE_OFFSET = 26;
export const END_OF_RECORD_OFFSET = 27;
export const SPARE_OFFSET = 28;

/** The entries of a SCAN table. */
export const ScanCode = { Figures: 0x04, Letters: 0x08, Delete: 0x0c } as const;
