/**
 * The table of DTFMR, its document buffers, and the supervisor's table of the files that are open
 * (DOS/VS LIOCS Volume 2, figures 5 and 6; DOS Logical Transients, figure 11).
 */
import { DTF_FIELDS, registerAt } from '../iocs/dtf';
import { address, type Block, byte, defineBlock, flag, halfword, text } from './block';

export const SORTER_LINES = 6;

/** An entry of PDTABB. */
export const SorterEntry = defineBlock(8, {
  /** A signal has come, and the file's routine has not yet been entered for it. */
  isPending: flag(0, 0x80),
  isRunning: flag(0, 0x40),
  line: byte(1),
  deviceAddress: halfword(2),
  key: byte(4),
  /** Zero in an entry that is free. */
  dtf: address(5),
});
export type SorterEntry = Block<typeof SorterEntry>;

export const SorterOffset = {
  /** That of the macros, with its CCW. */
  Ccb: 64,
  /** That of the interruption routine, with its sense CCW and its own CCW. */
  InterruptionCcb: 88,
  /** The PSW and the registers of whatever the signal interrupted. */
  SaveArea: 128,
  /** The escape that the supervisor leads to. */
  Routine: 200,
} as const;

/** It begins with a CCB that is never executed, whose traffic bit says that a buffer is filled. */
export const SorterTable = defineBlock(216, {
  ...DTF_FIELDS,
  hasFilledBuffer: flag(2, 0x80),
  /** DISEN has been given, and the program has not yet been told that all has stopped. */
  isDisengaging: flag(21, 0x80),
  isEngaged: flag(21, 0x40),
  /** The program has the first of the filled buffers. */
  isBufferTaken: flag(21, 0x20),
  /** A buffer is waiting that tells why the feeding stopped. */
  hasNews: flag(21, 0x10),
  isInUserRoutine: flag(21, 0x08),
  isDual: flag(21, 0x01),
  filename: text(22, 7),
  isOpen: flag(30, 0x80),
  stackerRoutine: address(33),
  errorRoutine: address(37),
  area: address(41),
  buffers: halfword(44),
  additionalArea: halfword(46),
  recordSize: halfword(48),
  /** The filled buffers are so many, from this one on, round the area. */
  firstFilled: halfword(50),
  filled: halfword(52),
  secondaryUnit: halfword(54),
  ioRegister: registerAt(56),
  sense: byte(120),
});
export type SorterTable = Block<typeof SorterTable>;

export const BufferStatus = {
  Ready: 0x80,
  Reject: 0x40,
  Unrecoverable: 0x20,
  UnitException: 0x10,
  InterventionRequired: 0x08,
  Waiting: 0x04,
  Closed: 0x02,
} as const;

/** The additional area and the record follow. */
export const DocumentBuffer = defineBlock(6, {
  status: byte(0),
  sense: byte(2),
  pocketAsked: byte(4),
  pocketUsed: byte(5),
});
export type DocumentBuffer = Block<typeof DocumentBuffer>;

export function bufferSize({ additionalArea, recordSize }: SorterTable): number {
  return DocumentBuffer.length + additionalArea + recordSize;
}

/** `number` counts from the first filled buffer. */
export function bufferAddress(table: SorterTable, number: number): number {
  return table.area + ((table.firstFilled + number) % (table.buffers || 1)) * bufferSize(table);
}
