/**
 * The tables of DTFMT and DTFPH (DOS/VS LIOCS Volume 2, figures 27 to 29). Beyond byte 63, where a
 * field is depends on the record format and on whether the file is input.
 *
 * Departure: bytes 31 to 35 and 64 to 79, and the label fields of fixed-length and undefined input,
 * are laid out in this system's own way.
 */
import {
  address,
  type Block,
  byte,
  defineBlock,
  type Field,
  flag,
  halfword,
  text,
  word,
} from '../control-blocks/block';
import { ccwAt, DTF_FIELDS, registerAt, when } from './dtf';

const isPhysical = flag(36, 0x80);
const isInput = flag(36, 0x20);
const isVariable = flag(36, 0x02);
const isUndefined = flag(36, 0x01);
const isSpanned = flag(16, 0x04);

function byFormat<T>(fixed: Field<T>, variable: Field<T>, undefinedFormat = fixed): Field<T> {
  return when(isVariable, variable, when(isUndefined, undefinedFormat, fixed));
}

/** One of the three fields that OPEN keeps from the label, by its place among them. */
function labelField(offset: number, length: number): Field<string> {
  const at = (first: number): Field<string> => text(first + offset, length);
  const ofInput = byFormat(at(98), at(110));
  return when(isPhysical, at(90), when(isInput, ofInput, byFormat(at(90), at(102))));
}

/** A data file, or DTFPH, which has no more than OPEN and CLOSE use. */
export const TapeTable = defineBlock(124, {
  ...DTF_FIELDS,
  /** ASCII: the length of each block's prefix. */
  bufferOffset: byte(8),
  isSpanned,
  isAscii: flag(16, 0x02),
  /** ASCII: the prefix is the block's length. */
  prefixIsLength: flag(16, 0x01),

  /** An operation has been started, and its ending not yet looked at. */
  inProgress: flag(21, 0x80),
  isBlocked: flag(21, 0x40),
  twoAreas: flag(21, 0x20),
  hasWorkArea: flag(21, 0x10),
  readsBackward: flag(21, 0x04),
  hasCheckpoints: flag(21, 0x02),
  /** The output area has records that are not yet on tape. */
  truncationDue: flag(21, 0x01),
  filename: text(22, 8),
  command: byte(30),

  showsHeader: flag(31, 0x80),
  errorExtensions: flag(31, 0x40),
  /** The three label fields at the end of the table have been filled in. */
  hasLabelFields: flag(31, 0x04),

  standardLabels: flag(32, 0x80),
  nonstandardLabels: flag(32, 0x40),
  unloads: flag(32, 0x20),
  noRewind: flag(32, 0x10),
  noTapeMark: flag(32, 0x02),
  labelRoutine: when(isPhysical, address(37), address(33)),

  isPhysical,
  isInput,
  forcedEndOfVolume: flag(36, 0x10),
  endOfFile: flag(36, 0x08),
  isOpen: flag(36, 0x04),
  /** Spanned records are variable too. */
  isVariable,
  isUndefined,
  endOfFileAddress: address(37),
  /** On this reel. Reading backward counts down. */
  blockCount: word(40),

  /** VARBLD, of variable-length records. */
  spaceRegister: registerAt(44),
  /** RECSIZE, of undefined and spanned records. */
  sizeRegister: when(isSpanned, registerAt(52), when(isInput, registerAt(48), registerAt(80))),
  /** IOREG, of all but spanned records. */
  ioRegister: registerAt(52),
  ccw: ccwAt(56),
  /** With two areas, this and the CCW's area change places at each block. */
  programArea: address(65),
  /** Input: the part of the block that is yet to be read. Output: where the next record goes. */
  nextRecord: byFormat(address(69), address(85)),
  endOfData: address(73),
  blockSize: byFormat(halfword(80), halfword(76), halfword(76)),
  /** Fixed-length records: RECSIZE less one. */
  lastOfRecord: halfword(84),

  wrongLengthWord: byFormat(word(88), word(100)),
  errorWord: when(isInput, byFormat(word(92), word(104), word(84)), byFormat(word(104), word(116))),
  fileSerial: labelField(0, 6),
  volumeSequence: labelField(6, 4),
  fileSequence: labelField(10, 4),
});
export type TapeTable = Block<typeof TapeTable>;

/** In an error word, in place of a routine's address: `B 24(15)` skips; any other branch ignores. */
export const ErrorWord = { BranchOpcode: 0x47, SkipDisplacement: 24 } as const;

export const WorkTable = defineBlock(56, {
  ...DTF_FIELDS,
  noRewind: flag(21, 0x80),
  unloads: flag(21, 0x40),
  readsBackward: flag(21, 0x10),
  /** The last operation was a write, so the data has no tape mark after it yet. */
  wroteLast: flag(21, 0x08),
  /** After POINTS the tape is at load point, ahead of its labels or leading tape mark. */
  spaceFileFirst: flag(21, 0x01),
  isOpen: flag(22, 0x80),
  inProgress: flag(22, 0x40),
  recordLength: halfword(24),
  blockSize: halfword(26),
  readCommand: byte(28),
  endOfFileAddress: address(29),
  ccw: ccwAt(32),
  /** The blocks between the start of the file and the head, plus `firstBlockCount`. */
  blockCount: word(40),
  hasErrorRoutine: flag(44, 0x80),
  errorExtensions: flag(44, 0x20),
  isFixed: flag(44, 0x10),
  errorRoutine: address(45),
  filename: text(48, 8),
});
export type WorkTable = Block<typeof WorkTable>;

/** A file that is read backward counts from a high number, so that it never goes below zero. */
export function firstBlockCount(table: WorkTable): number {
  return table.readsBackward ? 0x400000 : 0;
}
