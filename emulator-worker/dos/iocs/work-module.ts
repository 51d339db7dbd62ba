/**
 * MTMOD for work files: READ, WRITE, CHECK, NOTE, POINTR, POINTW, POINTS and CNTRL (DOS/VS LIOCS
 * Volume 2, "Workfiles"). A record is known by its number in the file, counted from 1.
 */
import { commandClass, TapeCommand } from '../../../shared/ccw';
import { TAPE_MESSAGES } from '../../../shared/messages/tape';
import type { Ccb } from '../control-blocks/ccb';
import { branchTo, type Exit, type Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import {
  callErrorRoutine,
  finishIo,
  type Imperative,
  logicModule,
  performIo,
  refuse,
  startIo,
} from './logic-module';
import { withoutWaitingForUnload } from './tape-module';
import { firstBlockCount, WorkTable } from './tape-tables';

const BLOCKS_PASSED: Record<number, number | undefined> = {
  [TapeCommand.ForwardSpaceBlock]: 1,
  [TapeCommand.BackspaceBlock]: -1,
};

function* moveTape(task: Task, table: WorkTable, command: number): Work<Ccb> {
  table.ccw.command = command;
  const ccb = yield* performIo(task, table);
  table.blockCount += BLOCKS_PASSED[command] ?? 0;
  return ccb;
}

/** Each macro but CHECK first lets the last operation end, so a missing CHECK loses only its news. */
function whenIdle(
  imperative: (task: Task, table: WorkTable, operand: number) => Work,
): Imperative<WorkTable> {
  return function* (task, table, operand) {
    if (!table.isOpen) yield* refuse(task, table, TAPE_MESSAGES.fileNotOpen);
    yield* finishIo(task, table);
    yield* imperative(task, table, operand);
  };
}

function* passLabels(task: Task, table: WorkTable): Work {
  if (!table.spaceFileFirst) return;
  table.spaceFileFirst = false;
  yield* moveTape(task, table, TapeCommand.ForwardSpaceFile);
}

/** To read backward, the program gives the last byte of its area. */
function* transfer(task: Task, table: WorkTable, command: number, area: number): Work {
  const length = table.isFixed ? table.blockSize : table.recordLength;
  if (length === 0 || length > table.blockSize) {
    yield* refuse(task, table, TAPE_MESSAGES.wrongRecordLength);
  }
  yield* passLabels(task, table);
  const isBackward = command === TapeCommand.ReadBackward;
  Object.assign(table.ccw, { command, address: area, count: length });
  table.wroteLast = command === TapeCommand.Write;
  table.blockCount += isBackward ? -1 : 1;
  yield* startIo(task, table);
}

/** A tape mark on reading, or the end-of-tape marker on writing, leads to EOFADDR. */
function* check(task: Task, table: WorkTable): Work<Exit | void> {
  const ccb = yield* finishIo(task, table);
  if (!ccb) return;
  const { ccw } = table;
  while (ccb.dataCheck && table.hasErrorRoutine) {
    const isBackward = commandClass(ccw.command) === 'read-backward';
    const area = isBackward ? ccw.address - ccw.count + 1 : ccw.address;
    if ((yield* callErrorRoutine(task, table, table.errorRoutine, area)) !== 'retry') break;
    ccw.command = isBackward ? TapeCommand.ForwardSpaceBlock : TapeCommand.BackspaceBlock;
    yield* performIo(task, table);
    ccw.command = table.readCommand;
    yield* performIo(task, table);
  }
  if (ccb.unitException) return branchTo(table.endOfFileAddress);
}

function note(task: Task, table: WorkTable): void {
  task.gpr[1] = table.blockCount;
}

function* spaceTo(task: Task, table: WorkTable, blockCount: number): Work {
  table.wroteLast = false;
  yield* passLabels(task, table);
  while (table.blockCount > blockCount) yield* moveTape(task, table, TapeCommand.BackspaceBlock);
  while (table.blockCount < blockCount) yield* moveTape(task, table, TapeCommand.ForwardSpaceBlock);
}

function* pointToStart(task: Task, table: WorkTable): Work {
  table.wroteLast = false;
  yield* moveTape(task, table, TapeCommand.Rewind);
  table.blockCount = firstBlockCount(table);
  table.spaceFileFirst = true;
}

function* control(task: Task, table: WorkTable, command: number): Work {
  yield* finishIo(task, table);
  yield* withoutWaitingForUnload(task, table, command, moveTape(task, table, command));
  table.wroteLast = false;
}

export const WORK_MODULE = logicModule({
  name: 'IJFWKMOD',
  tableAt: WorkTable.at,
  macros: {
    READ: whenIdle((task, table, area) => transfer(task, table, table.readCommand, area)),
    WRITE: whenIdle((task, table, area) => transfer(task, table, TapeCommand.Write, area)),
    CHECK: check,
    NOTE: note,
    POINTR: whenIdle((task, table, noted) =>
      spaceTo(task, table, task.storage.word(noted) + (table.readsBackward ? 1 : -1)),
    ),
    POINTW: whenIdle((task, table, noted) => spaceTo(task, table, task.storage.word(noted))),
    POINTS: whenIdle(pointToStart),
    CNTRL: control,
  },
});
