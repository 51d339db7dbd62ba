/**
 * The records that job control writes on the label cylinder, for OPEN to read (DOS Logical
 * Transients, "Label Information Record Formats").
 *
 * Departure: a disk file has one record for each extent, whatever its type.
 */
import { type Block, byte, bytes, defineBlock, flag, halfword, text, word } from './block';

const FILENAME_LENGTH = 7;

/** From TLBL, or VOL and TPLAB. A field that was left out is blank. */
export const TapeLabelRecord = defineBlock(80, {
  filename: text(1, FILENAME_LENGTH),
  /** TPLAB gives a creation date of its own, for output too. */
  fromTplab: flag(8, 0x80),
  fileId: text(9, 17),
  fileSerial: text(26, 6),
  volumeSequence: text(32, 4),
  fileSequence: text(36, 4),
  generation: text(40, 4),
  version: text(44, 2),
  /** ` yyddd`. TLBL has one date, which stands in both: input takes this one, output the next. */
  creationDate: text(46, 6),
  expirationDate: text(52, 6),
  /** With a retention period in place of a date, the field above starts with a binary zero. */
  dateForm: byte(52),
  retentionDays: halfword(56),
  security: text(58, 1),
  blockCount: text(59, 6),
  systemCode: text(65, 13),
});
export type TapeLabelRecord = Block<typeof TapeLabelRecord>;

/** In `dateForm`. */
export const RETENTION_PERIOD = 0x00;

/** From DLBL and EXTENT, or VOL, DLAB and XTENT. */
export const DiskLabelRecord = defineBlock(104, {
  /** The limits are cylinder and head already, as XTENT gives them, and not a track and a count. */
  limitsConverted: flag(0, 0x04),
  noExtent: flag(0, 0x02),
  filename: text(1, FILENAME_LENGTH),
  dataSecured: flag(8, 0x80),
  fileId: text(9, 44),
  formatId: text(53, 1),
  fileSerial: text(54, 6),
  volumeSequence: halfword(60),
  creationYear: byte(62),
  creationDay: halfword(63),
  expirationYear: byte(65),
  expirationDay: halfword(66),
  retentionDays: halfword(68),
  /** S, D, C or E; U for a diskette. */
  fileType: text(70, 1),
  systemCode: text(71, 13),
  volumeSerial: text(84, 6),
  extentType: byte(90),
  extentSequence: byte(91),
  relativeTrack: halfword(92),
  trackCount: halfword(94),
  splitHead: byte(96),
  /** CCHH, when the limits are converted. */
  lowerLimit: word(92),
  upperLimit: word(96),
  logicalUnit: halfword(100),
  /** The bin of a 2321. */
  cells: halfword(102),
  whole: bytes(0, 104),
});
export type DiskLabelRecord = Block<typeof DiskLabelRecord>;

/** In `logicalUnit`: the DTF says which. */
export const NO_UNIT = 0xffff;
