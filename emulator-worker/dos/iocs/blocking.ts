/** Gathers records into blocks, for tape and disk alike. The device's module writes each block. */
import { decimal } from '../../../shared/format';
import { TAPE_MESSAGES } from '../../../shared/messages/tape';
import type { Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { DESCRIPTOR_LENGTH } from './dtf';
import { refuse, type SetRegister } from './logic-module';
import {
  blockPrefixLength,
  Descriptor,
  type RecordFile,
  recordSizeOf,
  Segment,
  setDescriptor,
} from './records';

const LONGEST_ASCII_RECORD = 9999;

/** Writes the block if it has any records, and begins another. */
export type Truncate<Table> = (task: Task, table: Table) => Work;

export function beginBlock(table: RecordFile): void {
  table.nextRecord = table.programArea + blockPrefixLength(table);
  table.truncationDue = false;
}

function spaceLeft(table: RecordFile): number {
  return table.programArea + table.blockSize - table.nextRecord;
}

/** Tells the program where its next record goes (IOREG), and how long it may be (VARBLD). */
export function offerSpace(table: RecordFile, setRegister: SetRegister): void {
  if (table.isSpanned) return;
  const { ioRegister } = table;
  const spaceRegister = table.isVariable ? table.spaceRegister : undefined;
  if (ioRegister !== undefined) setRegister(ioRegister, table.nextRecord);
  if (spaceRegister !== undefined) setRegister(spaceRegister, spaceLeft(table));
}

/** PUT. A spanned record's work area has the data alone, and the RECSIZE register its length. */
export function* putRecord<Table extends RecordFile>(
  task: Task,
  table: Table,
  workArea: number,
  truncate: Truncate<Table>,
): Work {
  const isInBlock = !table.hasWorkArea && !table.isSpanned;
  const source = isInBlock ? table.nextRecord : workArea;
  const length = lengthOf(task, table, source);
  // A record in a work area may wait for the next block. One that is in the I/O area cannot.
  const isTooLong = isInBlock && length > spaceLeft(table);
  if (isTooLong || !fits(table, length)) {
    yield* refuse(task, table, TAPE_MESSAGES.wrongRecordLength);
  }
  yield* addRecord(task, table, task.storage.read(source, length), truncate);
}

/** A variable-length record comes with its descriptor, and a spanned one without. */
export function* addRecord<Table extends RecordFile>(
  task: Task,
  table: Table,
  record: Uint8Array,
  truncate: Truncate<Table>,
): Work {
  const { length } = record;
  if (!fits(table, length)) yield* refuse(task, table, TAPE_MESSAGES.wrongRecordLength);
  if (table.isSpanned) return yield* addSegments(task, table, record, truncate);
  if (length > spaceLeft(table)) yield* truncate(task, table);

  task.storage.write(table.nextRecord, record);
  if (table.isVariable && table.isAscii) {
    task.storage.setText(table.nextRecord, DESCRIPTOR_LENGTH, decimal(length, DESCRIPTOR_LENGTH));
  }
  if (takeUp(table, length)) yield* truncate(task, table);
}

function lengthOf(task: Task, table: RecordFile, record: number): number {
  if (table.isSpanned || table.isUndefined) {
    return table.sizeRegister === undefined ? table.blockSize : task.gpr[table.sizeRegister];
  }
  return table.isVariable ? Descriptor.at(task.storage, record).length : recordSizeOf(table);
}

function fits(table: RecordFile, length: number): boolean {
  if (table.isSpanned) return length >= 0 && table.blockSize > 2 * DESCRIPTOR_LENGTH;
  const room = table.blockSize - blockPrefixLength(table);
  if (!table.isVariable) return length > 0 && length <= room;
  const longest = table.isAscii ? Math.min(room, LONGEST_ASCII_RECORD) : room;
  return length >= DESCRIPTOR_LENGTH && length <= longest;
}

/** True if the block is complete. One of variable-length records waits for one that does not fit. */
function takeUp(table: RecordFile, length: number): boolean {
  table.nextRecord += length;
  table.truncationDue = true;
  const isFull = table.isSpanned
    ? spaceLeft(table) <= DESCRIPTOR_LENGTH
    : !table.isVariable && spaceLeft(table) < length;
  return !table.isBlocked || isFull;
}

function* addSegments<Table extends RecordFile>(
  task: Task,
  table: Table,
  record: Uint8Array,
  truncate: Truncate<Table>,
): Work {
  let done = 0;
  do {
    const piece = record.subarray(done, done + spaceLeft(table) - DESCRIPTOR_LENGTH);
    const continues = done > 0 ? Segment.Continues : 0;
    done += piece.length;
    const segment = continues | (done < record.length ? Segment.MoreFollows : 0);
    setDescriptor(task, table.nextRecord, DESCRIPTOR_LENGTH + piece.length, segment);
    task.storage.write(table.nextRecord + DESCRIPTOR_LENGTH, piece);
    if (takeUp(table, DESCRIPTOR_LENGTH + piece.length)) yield* truncate(task, table);
  } while (done < record.length);
}
