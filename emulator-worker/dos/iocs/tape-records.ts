/** The fields that lead variable-length blocks, records and segments, and ASCII's forms of them. */
import { FROM_LATIN1, TO_LATIN1 } from '../../../shared/ebcdic';
import type { Task } from '../runtime/task';
import { byte, defineBlock, halfword } from '../control-blocks/block';
import { DESCRIPTOR_LENGTH } from './dtf';
import type { TapeTable } from './tape-tables';

/** The length includes the descriptor itself. */
export const Descriptor = defineBlock(DESCRIPTOR_LENGTH, {
  length: halfword(0),
  segment: byte(2),
  spare: halfword(2),
});

/** Bits of `Descriptor.segment`, for a spanned record. */
export const Segment = { MoreFollows: 0x01, Continues: 0x02 } as const;

/** What fills out an ASCII block after its last record. */
export const ASCII_PADDING = '^';

/** How far into a block its first record is. */
export function blockPrefixLength(table: TapeTable): number {
  if (table.isAscii) return table.bufferOffset;
  return table.isVariable ? DESCRIPTOR_LENGTH : 0;
}

export function recordSizeOf(table: TapeTable): number {
  return table.lastOfRecord + 1;
}

export function translate(task: Task, start: number, length: number, to: 'ascii' | 'ebcdic'): void {
  const table = to === 'ascii' ? TO_LATIN1 : FROM_LATIN1;
  task.storage.write(
    start,
    task.storage.read(start, length).map((code) => table[code]),
  );
}

/** ASCII has lengths as four digits. Zero if they are something else. */
export function decimalLengthAt(task: Task, address: number): number {
  const digits = task.storage.text(address, DESCRIPTOR_LENGTH);
  return /^\d+$/.test(digits) ? Number(digits) : 0;
}

export function setDescriptor(task: Task, address: number, length: number, segment = 0): void {
  const descriptor = Descriptor.at(task.storage, address);
  descriptor.length = length;
  descriptor.spare = 0;
  descriptor.segment = segment;
}
