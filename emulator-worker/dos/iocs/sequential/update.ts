/** SDMOD's GET, and the PUT that changes the record which it gave. */
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { nextRecord, nextSpannedRecord, type RecordFound } from '../deblocking';
import { DESCRIPTOR_LENGTH } from '../dtf';
import { refuse } from '../logic-module';
import { Descriptor, Segment } from '../records';
import { putBlockBack, readBlock } from './input';
import type { SequentialTable } from './table';

function noteRecord(table: SequentialTable, { start, length }: RecordFound): void {
  table.lastRecord = start;
  table.lastRecordLength = length;
}

/** Where the record lies in the I/O area or, if it is spanned, its data. */
export function* takeRecord(
  task: Task,
  table: SequentialTable,
): Work<RecordFound | Uint8Array | undefined> {
  const record = table.isSpanned
    ? yield* nextSpannedRecord(task, table, readBlock, (segment) => {
        noteRecord(table, segment);
        table.savedExtentState = table.extentState;
        table.savedUnit = table.logicalUnit;
        table.savedSerial = table.volumeSerial;
      })
    : yield* nextRecord(task, table, readBlock);
  if (!record) table.lastRecord = 0;
  else if (!(record instanceof Uint8Array)) noteRecord(table, record);
  return record;
}

/** The bytes that are to replace those of the record from `offset` on. Nothing if they are in place. */
type Replacement = (offset: number, length: number) => Uint8Array | undefined;

/** The record keeps its length. Nothing is written until the file moves on to another block. */
export function* replaceRecord(task: Task, table: SequentialTable, source: Replacement): Work {
  if (!table.isUpdate || table.lastRecord === 0) {
    yield* refuse(task, table, TAPE_MESSAGES.wrongMacro);
  }
  if (table.isSpanned) return yield* replaceSegments(task, table, source);
  const kept = table.isVariable ? DESCRIPTOR_LENGTH : 0;
  task.storage.write(table.lastRecord + kept, source(kept, table.lastRecordLength - kept) ?? []);
  table.rewriteDue = true;
}

/** Reads the block of the record's first segment again, if the file has gone beyond it. */
function* returnToFirstSegment(task: Task, table: SequentialTable): Work {
  const { segment } = Descriptor.at(task.storage, table.lastRecord);
  const isWholeAndHere =
    segment === 0 &&
    table.lastRecord + table.lastRecordLength === table.nextRecord &&
    table.savedUnit === table.logicalUnit &&
    table.savedExtentState.every((byte, at) => byte === table.extentState[at]);
  if (!isWholeAndHere) {
    const packIsGone =
      table.savedUnit === table.logicalUnit && table.savedSerial !== table.volumeSerial;
    if (packIsGone) yield* refuse(task, table, TAPE_MESSAGES.wrongMacro);
    yield* putBlockBack(task, table);
    table.extentState = table.savedExtentState;
    table.logicalUnit = table.savedUnit;
    table.volumeSerial = table.savedSerial;
    table.position = table.blockInHand;
    table.rewriteDue = table.isHolding = false;
    yield* readBlock(task, table);
  }
  table.nextRecord = table.lastRecord;
}

function* replaceSegments(task: Task, table: SequentialTable, source: Replacement): Work {
  yield* returnToFirstSegment(task, table);
  for (let done = 0; ;) {
    const found = yield* nextRecord(task, table, readBlock);
    if (!found) return;
    const length = Math.max(found.length - DESCRIPTOR_LENGTH, 0);
    task.storage.write(found.start + DESCRIPTOR_LENGTH, source(done, length) ?? []);
    table.rewriteDue = true;
    done += length;
    if (!(Descriptor.at(task.storage, found.start).segment & Segment.MoreFollows)) return;
  }
}
