/** ASCII's forms of blocks and records. */
import { FROM_LATIN1, TO_LATIN1 } from '../../../shared/ebcdic';
import type { Task } from '../runtime/task';
import { DESCRIPTOR_LENGTH } from './dtf';

export { blockPrefixLength, Descriptor, recordSizeOf, Segment, setDescriptor } from './records';

/** What fills out an ASCII block after its last record. */
export const ASCII_PADDING = '^';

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
