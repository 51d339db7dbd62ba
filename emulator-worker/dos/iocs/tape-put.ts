/** MTMOD's PUT and TRUNC: gathers records into blocks, and writes them. */
import { decimal } from '../../../shared/format';
import { TAPE_MESSAGES } from '../../../shared/messages/tape';
import { ADDRESS_MASK } from '../../machine/storage';
import type { Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { fetchTransient } from '../services/phases';
import { DESCRIPTOR_LENGTH } from './dtf';
import {
  callErrorRoutine,
  finishIo,
  move,
  performIo,
  refuse,
  type SetRegister,
  startIo,
} from './logic-module';
import { END_OF_VOLUME_MONITOR } from './tape-block-input';
import {
  blockPrefixLength,
  Descriptor,
  recordSizeOf,
  Segment,
  setDescriptor,
  translate,
} from './tape-records';
import { ErrorWord, type TapeTable } from './tape-tables';

const LONGEST_ASCII_RECORD = 9999;

export function beginBlock(table: TapeTable): void {
  table.nextRecord = table.programArea + blockPrefixLength(table);
  table.truncationDue = false;
}

function spaceLeft(table: TapeTable): number {
  return table.programArea + table.blockSize - table.nextRecord;
}

/** Tells the program where its next record goes (IOREG), and how long it may be (VARBLD). */
export function offerSpace(table: TapeTable, setRegister: SetRegister): void {
  if (table.isSpanned) return;
  const { ioRegister } = table;
  const spaceRegister = table.isVariable ? table.spaceRegister : undefined;
  if (ioRegister !== undefined) setRegister(ioRegister, table.nextRecord);
  if (spaceRegister !== undefined) setRegister(spaceRegister, spaceLeft(table));
}

export function* put(task: Task, table: TapeTable, workArea: number): Work {
  if (table.isSpanned) return yield* putSpanned(task, table, workArea);
  const source = table.hasWorkArea ? workArea : table.nextRecord;
  const length = lengthOf(task, table, source);
  if (!fits(table, length)) yield* refuse(task, table, TAPE_MESSAGES.wrongRecordLength);
  if (length > spaceLeft(table)) yield* truncate(task, table);

  move(task, table.nextRecord, source, length);
  if (table.isVariable && table.isAscii) {
    task.storage.setText(table.nextRecord, DESCRIPTOR_LENGTH, decimal(length, DESCRIPTOR_LENGTH));
  }
  yield* addToBlock(task, table, length);
}

function lengthOf(task: Task, table: TapeTable, record: number): number {
  if (table.isVariable) return Descriptor.at(task.storage, record).length;
  return table.isUndefined ? lengthInRegister(task, table) : recordSizeOf(table);
}

function lengthInRegister(task: Task, { sizeRegister, blockSize }: TapeTable): number {
  return sizeRegister === undefined ? blockSize : task.gpr[sizeRegister];
}

/** A record in a work area may wait for the next block. One that is in the I/O area cannot. */
function fits(table: TapeTable, length: number): boolean {
  const room = table.hasWorkArea ? table.blockSize - blockPrefixLength(table) : spaceLeft(table);
  if (!table.isVariable) return length > 0 && length <= room;
  const longest = table.isAscii ? Math.min(room, LONGEST_ASCII_RECORD) : room;
  return length >= DESCRIPTOR_LENGTH && length <= longest;
}

/** A block of variable-length records waits for one that does not fit, or for TRUNC. */
function* addToBlock(task: Task, table: TapeTable, length: number): Work {
  table.nextRecord += length;
  table.truncationDue = true;
  const isFull = table.isSpanned
    ? spaceLeft(table) <= DESCRIPTOR_LENGTH
    : !table.isVariable && spaceLeft(table) < length;
  if (!table.isBlocked || isFull) yield* truncate(task, table);
}

/** The work area has the data alone, and the RECSIZE register its length. */
function* putSpanned(task: Task, table: TapeTable, workArea: number): Work {
  const length = lengthInRegister(task, table);
  if (length < 0 || table.blockSize <= 2 * DESCRIPTOR_LENGTH) {
    yield* refuse(task, table, TAPE_MESSAGES.wrongRecordLength);
  }
  let done = 0;
  do {
    const piece = Math.min(length - done, spaceLeft(table) - DESCRIPTOR_LENGTH);
    const segment =
      (done > 0 ? Segment.Continues : 0) | (done + piece < length ? Segment.MoreFollows : 0);
    setDescriptor(task, table.nextRecord, DESCRIPTOR_LENGTH + piece, segment);
    move(task, table.nextRecord + DESCRIPTOR_LENGTH, workArea + done, piece);
    done += piece;
    yield* addToBlock(task, table, DESCRIPTOR_LENGTH + piece);
  } while (done < length);
}

/** Writes the block if it has any records. With two areas, the program goes on meanwhile. */
export function* truncate(task: Task, table: TapeTable): Work {
  if (!table.truncationDue) return;
  yield* awaitWrite(task, table);
  yield* startWrite(task, table);
  if (!table.twoAreas) yield* awaitWrite(task, table);
}

/** The block that sensed the end-of-tape marker is the last of its reel. */
export function* awaitWrite(task: Task, table: TapeTable): Work {
  if (yield* finishWrite(task, table)) {
    yield* fetchTransient(task, END_OF_VOLUME_MONITOR, table.origin);
  }
}

/** For CLOSE and FEOV, which write their labels next, however little tape is left. */
export function* flush(task: Task, table: TapeTable): Work {
  yield* finishWrite(task, table);
  if (!table.truncationDue) return;
  yield* startWrite(task, table);
  yield* finishWrite(task, table);
}

function* startWrite(task: Task, table: TapeTable): Work {
  const { ccw, programArea: block } = table;
  const length = table.nextRecord - block;
  if (table.isAscii) {
    const prefix = table.prefixIsLength ? decimal(length, DESCRIPTOR_LENGTH) : '';
    task.storage.setText(block, table.bufferOffset, prefix);
    translate(task, block, length, 'ascii');
  } else if (table.isVariable) {
    setDescriptor(task, block, length);
  }
  [ccw.address, table.programArea] = [block, ccw.address];
  ccw.count = length;
  beginBlock(table);
  table.blockCount += 1;
  yield* startIo(task, table);
}

/** True if the write that was in progress has passed the end-of-tape marker. */
function* finishWrite(task: Task, table: TapeTable): Work<boolean> {
  const ccb = yield* finishIo(task, table);
  if (!ccb) return false;
  const { ccw, errorWord } = table;
  const hasRoutine = errorWord >>> 24 !== ErrorWord.BranchOpcode && !task.isTransient;
  while (ccb.unrecoverableError && hasRoutine) {
    const action = yield* callErrorRoutine(task, table, errorWord & ADDRESS_MASK, ccw.address);
    if (action !== 'retry') break;
    yield* performIo(task, table);
  }
  if (table.isAscii) translate(task, ccw.address, ccw.count, 'ebcdic');
  return ccb.unitException;
}
