/** MTMOD's GET: takes the records out of each block, first to last or last to first. */
import { branchTo, type Exit, type Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { DESCRIPTOR_LENGTH } from './dtf';
import { move, setRegister } from './logic-module';
import { readBlock } from './tape-block-input';
import { Descriptor, recordSizeOf, Segment } from './tape-records';
import type { TapeTable } from './tape-tables';

interface RecordFound {
  readonly start: number;
  readonly length: number;
}

export function* get(task: Task, table: TapeTable, workArea: number): Work<Exit | void> {
  if (table.isSpanned) return yield* getSpanned(task, table, workArea);
  const record = yield* nextRecord(task, table);
  if (!record) return branchTo(table.endOfFileAddress);
  if (table.hasWorkArea) move(task, workArea, record.start, record.length);
  if (table.isUndefined) setRegister(task, table.sizeRegister, record.length);
  setRegister(task, table.ioRegister, record.start);
}

/** RELSE: the next GET reads a block. */
export function release(table: TapeTable): void {
  table.nextRecord = table.endOfData = 0;
}

function* nextRecord(task: Task, table: TapeTable): Work<RecordFound | undefined> {
  while (table.nextRecord >= table.endOfData) {
    if (!(yield* readBlock(task, table))) return undefined;
  }
  const record = table.readsBackward ? lastUnread(task, table) : recordAt(task, table);
  if (table.readsBackward) table.endOfData = record.start;
  else table.nextRecord = record.start + record.length;
  return record;
}

function recordAt(task: Task, table: TapeTable, start = table.nextRecord): RecordFound {
  const rest = table.endOfData - start;
  if (table.isUndefined) return { start, length: rest };
  if (!table.isVariable) return { start, length: recordSizeOf(table) };
  // The program may have spoilt a length since the block was read.
  const { length } = Descriptor.at(task.storage, start);
  return { start, length: length < DESCRIPTOR_LENGTH ? rest : Math.min(length, rest) };
}

function lastUnread(task: Task, table: TapeTable): RecordFound {
  let record = recordAt(task, table);
  while (record.start + record.length < table.endOfData) {
    record = recordAt(task, table, record.start + record.length);
  }
  return record;
}

/** Segments whose beginning was not read, after RELSE or a skipped block, are passed over. */
function* getSpanned(task: Task, table: TapeTable, workArea: number): Work<Exit | void> {
  const { MoreFollows, Continues } = Segment;
  const [notFirst, notLast] = table.readsBackward
    ? [MoreFollows, Continues]
    : [Continues, MoreFollows];
  let pieces: Uint8Array[] = [];
  for (;;) {
    const found = yield* nextRecord(task, table);
    if (!found) return branchTo(table.endOfFileAddress);
    const { segment } = Descriptor.at(task.storage, found.start);
    if (!(segment & notFirst)) pieces = [];
    else if (pieces.length === 0) continue;
    const dataLength = Math.max(found.length - DESCRIPTOR_LENGTH, 0);
    pieces.push(task.storage.read(found.start + DESCRIPTOR_LENGTH, dataLength));
    if (!(segment & notLast)) break;
  }

  let length = 0;
  for (const piece of table.readsBackward ? pieces.reverse() : pieces) {
    task.storage.write(workArea + length, piece);
    length += piece.length;
  }
  setRegister(task, table.sizeRegister, length);
}
