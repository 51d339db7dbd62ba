/**
 * A checkpoint on tape: a header, the status record, a position record for each tape to be
 * repositioned, the program's storage, and a trailer that repeats the header.
 *
 * Header and trailer are IBM's (DOS Supervisor and I/O Macros, "Bypassing Checkpoint Records").
 * What lies between is this system's own, and is a stored format: see docs/checkpoints.md.
 */
import { fromEbcdic, toEbcdic } from '../../../../shared/ebcdic';
import { decimal, hex } from '../../../../shared/format';
import {
  type Block,
  byte,
  bytes,
  defineBlock,
  flag,
  halfword,
  text,
  word,
} from '../../control-blocks/block';
import { SaveArea } from '../../control-blocks/save-area';

export const MARK_LENGTH = 20;
const IDENTIFIER = '/// CHKPT //';
const MarkOffset = { BinaryCount: 12, HexCount: 14, Number: 16 } as const;

/** The status record and the trailer, which the binary count leaves out. */
const UNCOUNTED_RECORDS = 2;

/** A header or a trailer. `records` follow the header, the trailer among them. */
export function checkpointMark(number: number, records: number): Uint8Array {
  const digits = records > 0xff ? '  ' : hex(records, 2);
  const mark = toEbcdic(`${IDENTIFIER}  ${digits}${checkpointName(number)}`);
  new DataView(mark.buffer).setUint16(MarkOffset.BinaryCount, records - UNCOUNTED_RECORDS);
  return mark;
}

/** As messages, marks and register 0 have it. */
export function checkpointName(number: number): string {
  return decimal(number, 4);
}

/** Whether a block is a header or a trailer. Its first twelve bytes are enough. */
export function isCheckpointMark(block: Uint8Array): boolean {
  return fromEbcdic(block.subarray(0, IDENTIFIER.length)) === IDENTIFIER;
}

/**
 * How many blocks to space over, from either mark to the far side of the other. The count in
 * characters is preferred, as it survives a seven-track drive's translator.
 */
export function recordsAfterMark(mark: Uint8Array): number {
  const { BinaryCount, HexCount } = MarkOffset;
  const digits = fromEbcdic(mark.subarray(HexCount, MarkOffset.Number));
  if (/^[0-9A-F]{2}$/.test(digits)) return parseInt(digits, 16);
  return ((mark[BinaryCount] << 8) | mark[BinaryCount + 1]) + UNCOUNTED_RECORDS;
}

export function numberOfMark(mark: Uint8Array): number {
  return Number(fromEbcdic(mark.subarray(MarkOffset.Number, MARK_LENGTH)));
}

export const FORMAT_NAME = 'TEN52CKP';
export const FORMAT_VERSION = 1;

export const SAVE_AREA_OFFSET = 48;

export const StatusRecord = defineBlock(SAVE_AREA_OFFSET + SaveArea.length, {
  format: text(0, 8),
  version: halfword(8),
  partition: text(10, 2),
  /** The storage that was saved. */
  firstByte: word(12),
  lastByte: word(16),
  positionCount: halfword(20),
  /** The rest are from the communication region. */
  labelAreaLength: halfword(22),
  endOfLastPhase: word(24),
  highestPhaseEnd: word(28),
  userArea: bytes(32, 11),
  upsi: byte(43),
});
export type StatusRecord = Block<typeof StatusRecord>;

/** The file in which a position's blocks are counted. */
export const Landmark = {
  /** The one after so many tape marks from load point. */
  TapeMarks: 0,
  FirstFile: 1,
  /** The one that the tape is in when the restart begins. */
  PresentFile: 2,
  HeaderLabel: 3,
} as const;

export const PositionRecord = defineBlock(40, {
  unit: halfword(0),
  landmark: byte(2),
  readsBackward: flag(3, 0x80),
  /** One more block, or a tape mark, has been read and not counted. */
  hasReadAhead: flag(3, 0x40),
  /** Checkpoints among the blocks are not counted. */
  hasCheckpoints: flag(3, 0x20),
  hasNonstandardLabels: flag(3, 0x10),
  /** The blocks are counted back from the end of the file. */
  isFromEnd: flag(3, 0x08),
  blocks: word(4),
  tapeMarks: halfword(8),
  /** For `HeaderLabel`. One that is blank is not checked. */
  volumeSerial: text(10, 6),
  fileSequence: text(16, 4),
  fileId: text(20, 17),
});
export type PositionRecord = Block<typeof PositionRecord>;
