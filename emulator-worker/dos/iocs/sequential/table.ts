/**
 * The tables of DTFSD, and of DTFPH with MOUNTED=SINGLE (DOS/VS LIOCS Volume 2, figures 40 to 42).
 *
 * Departures: the bits of bytes 38, 73 and 100, and all from byte 160 on, are this system's own. A
 * work file has the table of a data file, but for its name. DTFPH has 12 more bytes than IBM's.
 */
import {
  address,
  type Block,
  byte,
  bytes,
  defineBlock,
  flag,
  halfword,
  text,
  word,
} from '../../control-blocks/block';
import { DISK_FIELDS, idField, placeOf, plusOne, trackField } from '../disk/fields';
import { DtfType, hasType, registerAt, when } from '../dtf';

export const CHANNEL_PROGRAM_OFFSET = 104;
export const PHYSICAL_TABLE_LENGTH = 96;

const Register = { Io: 84, Size: 196, Space: 200 } as const;
export const REGISTER_OFFSETS: readonly number[] = Object.values(Register);

/** Where the file has come to: bytes 30 to 80. */
const EXTENT_STATE = { offset: 30, length: 51 } as const;

const SERIAL_LENGTH = 6;

const isWorkFile = flag(21, 0x20);

export const SequentialTable = defineBlock(312, {
  ...DISK_FIELDS,
  filename: when(isWorkFile, text(304, 7), DISK_FIELDS.filename),
  /** Work file: READ and WRITE put the length of an undefined record here, as they do for tape. */
  givenLength: halfword(24),
  isSpanned: flag(16, 0x02),
  isBlocked: flag(21, 0x40),
  isWorkFile,
  hasWorkArea: flag(21, 0x10),
  isOpen: flag(21, 0x04),
  isInput: flag(21, 0x02),
  /** DTFPH: OPEN puts the letter F here when the file has no more extents. */
  endMark: text(30, 1),
  format1: idField(31),
  volumeSequence: halfword(36),

  /** Input: the extent is the last that the label on this pack has. */
  atLastExtent: flag(38, 0x80),
  isUpdate: flag(38, 0x40),
  /** Input: the label says that no pack follows. */
  isLastVolume: flag(38, 0x20),
  endOfFile: flag(38, 0x10),
  /** The next extent is the first on its pack. */
  isNewVolume: flag(38, 0x08),
  /** An end-of-file record or FEOVD has ended the file's part on this pack. */
  volumeEnded: flag(38, 0x04),
  /** Work file: the extent that is wanted is the one that the seek address is in. */
  isPointing: flag(38, 0x02),
  /** It is the module that calls OPEN, for another extent. */
  wantsExtent: flag(38, 0x01),
  /** Output: its sequence number. Otherwise its place among those of the label. */
  currentExtent: byte(39),
  /** The sequence number of the last EXTENT statement that was taken. */
  currentStatement: byte(40),
  labelRoutine: address(41),
  /** With two areas, the one that the channel has. It begins with the count area, for output. */
  channelArea: address(45),
  labelTrack: trackField(48),
  noLabelTrack: flag(48, 0x80),
  lowerHead: byte(53),
  upperLimit: trackField(54),
  seekArgument: placeOf(58),
  bin: halfword(58),
  /** Input: the next block to read. Output and work files: the last that was moved, or record 0. */
  position: idField(60),
  record: byte(64),
  endOfFileAddress: address(65),
  /** The last cylinder of the pack, and the last head that the extent has on each. */
  controlTrack: trackField(68),
  upperHead: byte(71),
  blocksPerTrack: byte(72),

  inProgress: flag(73, 0x80),
  truncationDue: flag(73, 0x40),
  /** Update: PUT has changed the block in the I/O area. */
  rewriteDue: flag(73, 0x20),
  /** Work file: the last operation was WRITE SQ, so no end-of-file record follows it yet. */
  wroteLast: flag(73, 0x08),
  isHolding: flag(73, 0x04),
  /** Work file: the operation in progress is a READ. */
  isReading: flag(73, 0x02),
  isBalanceKnown: flag(73, 0x01),
  /** Of the data: BLKSIZE less the count area, for output. */
  blockSize: plusOne(halfword(74)),
  /** The block that the program has. */
  blockInHand: idField(76),
  wrongLengthRoutine: address(81),
  /** Output and work files: the bytes left on the track. */
  trackBalance: halfword(82),

  ioRegister: registerAt(Register.Io),
  nextRecord: address(89),
  lastOfRecord: plusOne(word(92), -1),
  endOfData: address(97),
  skipsErrors: flag(100, 0x80),
  errorExtensions: flag(100, 0x40),
  /** TRUNCS: any block may be short. */
  hasShortBlocks: flag(100, 0x20),
  verifies: flag(100, 0x10),
  twoAreas: flag(100, 0x08),
  isVariable: flag(100, 0x04),
  isUndefined: flag(100, 0x02),
  /** DELETFL=NO. */
  keepsLabel: flag(100, 0x01),
  errorRoutine: address(101),

  /** The channel program has eight CCWs at most. CNTRL has a CCB and a CCW of its own. */
  controlCcb: placeOf(168),
  countArea: placeOf(280),
  lowerLimit: trackField(288),
  /** For calling OPEN. Tasks may share a module, and so its work area. */
  ownList: placeOf(296),
  /** Where the data begins in the area that the program has. */
  programArea: address(193),
  sizeRegister: registerAt(Register.Size),
  spaceRegister: registerAt(Register.Space),
  /** Of the block in hand. For a work file, of the record that is being read or written. */
  blockLength: halfword(204),
  /** Update: the record that GET last gave, or its first segment. */
  lastRecordLength: halfword(206),
  volumeSerial: when(
    hasType(DtfType.PhysicalSequential),
    text(84, SERIAL_LENGTH),
    text(208, SERIAL_LENGTH),
  ),
  lastRecord: address(217),
  /** Update of spanned records: the place of that first segment's block. */
  extentState: bytes(EXTENT_STATE.offset, EXTENT_STATE.length),
  savedUnit: halfword(214),
  savedSerial: text(220, SERIAL_LENGTH),
  savedExtentState: bytes(226, EXTENT_STATE.length),
});
export type SequentialTable = Block<typeof SequentialTable>;

export function isPhysical(table: SequentialTable): boolean {
  return table.type === DtfType.PhysicalSequential;
}

/** Such a file has `blocksPerTrack` on each track, and is read without looking at count areas. */
export function hasEqualBlocks(table: SequentialTable): boolean {
  return isFixed(table) && !table.hasShortBlocks;
}

export function isFixed(table: SequentialTable): boolean {
  return !table.isVariable && !table.isUndefined;
}
