/** Record formats, and the fields that lead variable-length blocks, records and segments. */
import { byte, defineBlock, halfword } from '../control-blocks/block';
import type { Task } from '../runtime/task';
import { DESCRIPTOR_LENGTH, type Dtf } from './dtf';

/** What blocking and deblocking use of a DTFMT or DTFSD table. */
export interface RecordFile extends Dtf {
  readonly filename: string;
  /** Spanned records are variable too. */
  readonly isVariable: boolean;
  readonly isSpanned: boolean;
  readonly isUndefined: boolean;
  readonly isBlocked: boolean;
  readonly hasWorkArea: boolean;
  readonly ioRegister: number | undefined;
  readonly sizeRegister: number | undefined;
  readonly spaceRegister: number | undefined;
  /** Where the data of the block that is being built begins. */
  readonly programArea: number;
  readonly blockSize: number;
  /** Fixed-length records: RECSIZE less one. */
  readonly lastOfRecord: number;
  nextRecord: number;
  endOfData: number;
  truncationDue: boolean;
  /** These three are for tape. */
  readonly readsBackward?: boolean;
  readonly isAscii?: boolean;
  readonly bufferOffset?: number;
}

/** The length includes the descriptor itself. */
export const Descriptor = defineBlock(DESCRIPTOR_LENGTH, {
  length: halfword(0),
  segment: byte(2),
  spare: halfword(2),
});

/** Bits of `Descriptor.segment`, for a spanned record. */
export const Segment = { MoreFollows: 0x01, Continues: 0x02 } as const;

/** How far into a block its first record is. */
export function blockPrefixLength(table: RecordFile): number {
  if (table.isAscii) return table.bufferOffset ?? 0;
  return table.isVariable ? DESCRIPTOR_LENGTH : 0;
}

export function recordSizeOf(table: RecordFile): number {
  return table.lastOfRecord + 1;
}

export function setDescriptor(task: Task, address: number, length: number, segment = 0): void {
  const descriptor = Descriptor.at(task.storage, address);
  descriptor.length = length;
  descriptor.spare = 0;
  descriptor.segment = segment;
}
