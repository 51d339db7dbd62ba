/** Takes the records out of blocks, for tape and disk alike. The device's module reads each block. */
import { joinBytes } from '../../media/bytes';
import type { Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { DESCRIPTOR_LENGTH } from './dtf';
import { move, setRegister } from './logic-module';
import { Descriptor, type RecordFile, recordSizeOf, Segment } from './records';

/** Sets the table's pointers to the records of the next block. False at the end of the file. */
export type ReadBlock<Table> = (task: Task, table: Table) => Work<boolean>;

export interface RecordFound {
  readonly start: number;
  readonly length: number;
}

/** RELSE: the next GET reads a block. */
export function release(table: RecordFile): void {
  table.nextRecord = table.endOfData = 0;
}

/** The next record, or segment, where it lies in the I/O area. */
export function* nextRecord<Table extends RecordFile>(
  task: Task,
  table: Table,
  readBlock: ReadBlock<Table>,
): Work<RecordFound | undefined> {
  while (table.nextRecord >= table.endOfData) {
    if (!(yield* readBlock(task, table))) return undefined;
  }
  const record = table.readsBackward ? lastUnread(task, table) : recordAt(task, table);
  if (table.readsBackward) table.endOfData = record.start;
  else table.nextRecord = record.start + record.length;
  return record;
}

function recordAt(task: Task, table: RecordFile, start = table.nextRecord): RecordFound {
  const rest = table.endOfData - start;
  if (table.isUndefined) return { start, length: rest };
  if (!table.isVariable) return { start, length: Math.max(recordSizeOf(table), 1) };
  // The program may have spoilt a length since the block was read.
  const { length } = Descriptor.at(task.storage, start);
  return { start, length: length < DESCRIPTOR_LENGTH ? rest : Math.min(length, rest) };
}

function lastUnread(task: Task, table: RecordFile): RecordFound {
  let record = recordAt(task, table);
  while (record.start + record.length < table.endOfData) {
    record = recordAt(task, table, record.start + record.length);
  }
  return record;
}

/** The records stop at the first length that makes no sense. */
export function endOfVariableRecords(task: Task, first: number, end: number): number {
  let record = first;
  while (record + DESCRIPTOR_LENGTH <= end) {
    const { length } = Descriptor.at(task.storage, record);
    if (length < DESCRIPTOR_LENGTH) break;
    record = Math.min(record + length, end);
  }
  return record;
}

/** Segments whose beginning was not read, after RELSE or a skipped block, are passed over. */
export function* nextSpannedRecord<Table extends RecordFile>(
  task: Task,
  table: Table,
  readBlock: ReadBlock<Table>,
  onFirstSegment?: (segment: RecordFound) => void,
): Work<Uint8Array | undefined> {
  const { MoreFollows, Continues } = Segment;
  const [notFirst, notLast] = table.readsBackward
    ? [MoreFollows, Continues]
    : [Continues, MoreFollows];
  let pieces: Uint8Array[] = [];
  for (;;) {
    const found = yield* nextRecord(task, table, readBlock);
    if (!found) return undefined;
    const { segment } = Descriptor.at(task.storage, found.start);
    if (!(segment & notFirst)) {
      pieces = [];
      onFirstSegment?.(found);
    } else if (pieces.length === 0) {
      continue;
    }
    const dataLength = Math.max(found.length - DESCRIPTOR_LENGTH, 0);
    pieces.push(task.storage.read(found.start + DESCRIPTOR_LENGTH, dataLength));
    if (!(segment & notLast)) return joinBytes(table.readsBackward ? pieces.reverse() : pieces);
  }
}

/** The end of a GET: the record goes to the work area, or the registers point to it. */
export function handOver(
  task: Task,
  table: RecordFile,
  record: RecordFound | Uint8Array,
  workArea: number,
): void {
  if (table.isUndefined || table.isSpanned) setRegister(task, table.sizeRegister, record.length);
  if (record instanceof Uint8Array) return task.storage.write(workArea, record);
  if (table.hasWorkArea) move(task, workArea, record.start, record.length);
  setRegister(task, table.ioRegister, record.start);
}
