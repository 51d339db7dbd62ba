/**
 * SDMODW: READ, WRITE SQ, WRITE UPDATE, CHECK, NOTE, POINTR, POINTW, POINTS and CNTRL on a disk work
 * file (DOS/VS LIOCS Volume 2, "Work File Module").
 */
import { CcwFlag, DiskCommand } from '../../../../shared/ccw';
import { GEOMETRY, recordSpace } from '../../../../shared/disk-geometry';
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import { branchTo, type Exit, type Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { hasFailed, type Link, locate, readCount, runChain, startChain } from '../disk/chain';
import { COUNT_LENGTH, CountArea } from '../disk/fields';
import {
  callErrorRoutine,
  finishIo,
  type Imperative,
  logicModule,
  refuse,
  TAPE_ENTRIES,
} from '../logic-module';
import { seekAhead } from './data-module';
import { recoverFromWrite } from './input';
import { writeEndOfFile } from './output';
import {
  fetchExtent,
  formatChain,
  freeHeldTrack,
  isPastExtent,
  makeRoom,
  noteWritten,
  stepToNextTrack,
  updateChain,
} from './position';
import { SequentialTable } from './table';

/** Lets the last operation end. A READ that has found its track at an end goes on to the next. */
export function* settle(task: Task, table: SequentialTable): Work {
  for (let ccb; (ccb = yield* finishIo(task, table));) {
    if (!table.isReading) {
      yield* recoverFromWrite(task, table, ccb, table.channelArea);
      if (table.wroteLast) noteWritten(table, table.blockLength);
      else yield* freeHeldTrack(task, table);
    } else if (task.isTransient) {
      return;
    } else if (ccb.noRecordFound) {
      stepToNextTrack(table);
      yield* startRead(task, table);
    } else if (ccb.unitException) {
      table.record -= 1;
      table.endOfFile = true;
    } else if (hasFailed(ccb)) {
      yield* recoverFromRead(task, table);
    } else {
      table.lastRecordLength = table.blockLength - ccb.residualCount;
    }
  }
}

function* recoverFromRead(task: Task, table: SequentialTable): Work {
  const { errorRoutine, channelArea } = table;
  const usual = table.skipsErrors ? 'skip' : 'ignore';
  const action = errorRoutine
    ? yield* callErrorRoutine(task, table, errorRoutine, channelArea)
    : usual;
  if (action === 'retry') table.record -= 1;
  if (action !== 'ignore') yield* startRead(task, table);
}

/** Each macro first lets the last operation end, so a missing CHECK loses only its news. */
function whenIdle(
  imperative: (
    task: Task,
    table: SequentialTable,
    operand: number,
  ) => Work<Exit | void> | Exit | void,
): Imperative<SequentialTable> {
  return function* (task, table, operand) {
    if (!table.isWorkFile) yield* refuse(task, table, TAPE_MESSAGES.wrongMacro);
    if (!table.isOpen) yield* refuse(task, table, TAPE_MESSAGES.fileNotOpen);
    yield* settle(task, table);
    const outcome = imperative(task, table, operand);
    return outcome && ('kind' in outcome ? outcome : yield* outcome);
  };
}

function* takeOperands(task: Task, table: SequentialTable, area: number): Work {
  table.blockLength = table.isUndefined ? table.givenLength : table.blockSize;
  if (table.blockLength === 0 || table.blockLength > table.blockSize) {
    yield* refuse(task, table, TAPE_MESSAGES.wrongRecordLength);
  }
  table.channelArea = area;
  table.endOfFile = false;
}

/** Before the file leaves what it has just written, that is given an end. */
export function* markEnd(task: Task, table: SequentialTable): Work {
  if (!table.wroteLast) return;
  table.wroteLast = false;
  const { position, trackBalance } = table;
  yield* writeEndOfFile(task, table);
  Object.assign(table, { position, trackBalance });
}

function* startRead(task: Task, table: SequentialTable): Work {
  yield* freeHeldTrack(task, table);
  table.isReading = true;
  if (!table.isUndefined && table.record >= table.blocksPerTrack) stepToNextTrack(table);
  if (isPastExtent(table)) yield* fetchExtent(task, table);
  if (table.endOfFile) return;
  table.record += 1;
  table.blockInHand = table.position;
  table.isBalanceKnown = false;
  table.isHolding = table.holdsTracks;
  const { channelArea, blockLength } = table;
  const read: Link = [DiskCommand.ReadData, channelArea, blockLength, CcwFlag.SuppressLength];
  yield* startChain(task, table, [...locate(table.seekArgument), read], table.isHolding);
}

function* read(task: Task, table: SequentialTable, area: number): Work {
  yield* takeOperands(task, table, area);
  yield* markEnd(task, table);
  table.lastRecordLength = 0;
  yield* startRead(task, table);
}

/** After READ or POINT, the room that is left is found from the records up to the position. */
function* findBalance(task: Task, table: SequentialTable): Work {
  const { packType, record: last } = table;
  let balance = GEOMETRY[packType].trackCapacity;
  for (let record = 0; record < last; record++) {
    let length = table.blockSize;
    if (table.isUndefined) {
      table.record = record;
      yield* runChain(task, table, [...locate(table.seekArgument), readCount(table.countArea)]);
      length = CountArea.at(task.storage, table.countArea).dataLength;
    }
    balance -= recordSpace(packType, 0, length, false);
  }
  Object.assign(table, { record: last, trackBalance: Math.max(balance, 0), isBalanceKnown: true });
}

function* write(task: Task, table: SequentialTable, area: number): Work {
  yield* takeOperands(task, table, area);
  yield* freeHeldTrack(task, table);
  const length = table.blockLength;
  table.isReading = false;
  table.lastRecordLength = 0;
  if (!table.isBalanceKnown) yield* findBalance(task, table);
  while (!makeRoom(table, length)) yield* fetchExtent(task, table);
  table.wroteLast = true;
  const chain = formatChain(task, table, table.countArea, length, [
    [DiskCommand.WriteCountKeyAndData, table.countArea, COUNT_LENGTH, CcwFlag.ChainData],
    [DiskCommand.WriteCountKeyAndData, area, length],
  ]);
  yield* startChain(task, table, chain);
}

/** Replaces the record that has just been read, which keeps its length. */
function* update(task: Task, table: SequentialTable, area: number): Work {
  if (table.lastRecordLength === 0) yield* refuse(task, table, TAPE_MESSAGES.wrongMacro);
  table.isReading = false;
  table.channelArea = area;
  yield* startChain(task, table, updateChain(table, area, table.lastRecordLength));
}

/** Register 1 gets CCHR, and register 0 the bytes left on the track if a WRITE came last. */
function note(task: Task, table: SequentialTable): void {
  const { cylinder, head, record } = table.position;
  // The two parts of a 2321's head fit one byte: the cylinder of the strip in its high three bits.
  task.gpr[1] = (cylinder << 16) | (((head >> 3) & 0xe0) << 8) | ((head & 0x1f) << 8) | record;
  task.gpr[0] = table.isBalanceKnown ? table.trackBalance : 0;
}

/** `back` is 1 to read the noted record next, and 0 to go on after it. */
function* point(task: Task, table: SequentialTable, noted: number, back: number): Work {
  const [high, low, heads, record] = task.storage.read(noted, 4);
  const head = ((heads & 0xe0) << 3) | (heads & 0x1f);
  const position = { cylinder: (high << 8) | low, head, record: Math.max(record - back, 0) };
  yield* markEnd(task, table);
  yield* freeHeldTrack(task, table);
  Object.assign(table, { position, isBalanceKnown: false, endOfFile: false, lastRecordLength: 0 });
  if (isInExtent(table)) return;
  table.isPointing = true;
  yield* fetchExtent(task, table);
}

function isInExtent(table: SequentialTable): boolean {
  const { position, lowerLimit, lowerHead, upperHead } = table;
  const head = position.head & 0xff;
  const isBefore = (position.cylinder - lowerLimit.cylinder || position.head - lowerLimit.head) < 0;
  return !isBefore && !isPastExtent(table) && head >= lowerHead && head <= upperHead;
}

function* pointToStart(task: Task, table: SequentialTable): Work {
  yield* markEnd(task, table);
  yield* freeHeldTrack(task, table);
  Object.assign(table, { endOfFile: false, lastRecordLength: 0 });
  if (table.currentExtent === 0) {
    Object.assign(table, { position: { ...table.lowerLimit, record: 0 }, isBalanceKnown: false });
  } else {
    table.isNewVolume = true;
    yield* fetchExtent(task, table);
  }
}

export const DISK_WORK_MODULE = logicModule({
  name: 'IJGWKMOD',
  tableAt: SequentialTable.at,
  entries: [...TAPE_ENTRIES, 'UPDATE'],
  macros: {
    READ: whenIdle(read),
    WRITE: whenIdle(write),
    UPDATE: whenIdle(update),
    CHECK: whenIdle((_, table) => (table.endOfFile ? branchTo(table.endOfFileAddress) : undefined)),
    NOTE: whenIdle(note),
    POINTR: whenIdle((task, table, noted) => point(task, table, noted, 1)),
    POINTW: whenIdle((task, table, noted) => point(task, table, noted, 0)),
    POINTS: whenIdle(pointToStart),
    CNTRL: whenIdle(seekAhead),
  },
});
