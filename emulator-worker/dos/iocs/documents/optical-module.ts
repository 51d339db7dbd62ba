/**
 * ORMOD: the 1287 optical reader (DOS/VS LIOCS Volume 2, "Optical Reader Files"). For a document the
 * program gives its own channel program: for each field, a load format chained to a read backward.
 */
import { CCW_LENGTH, CcwFlag, commandClass, decodeCcw } from '../../../../shared/ccw';
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import { UNIT_RECORD_MESSAGES } from '../../../../shared/messages/unit-record';
import { OpticalSense0, Reader1287Command } from '../../../../shared/unit-record-commands';
import { branchTo, type Exit, type Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { excp, wait } from '../../services/physical-io';
import { type Imperative, logicModule, refuse } from '../logic-module';
import { giveUp } from '../unit-record-io';
import { correctLine, getLine } from './journal-tape';
import {
  awaitOperator,
  ccbOf,
  countErrors,
  errorsOf,
  goToCorrection,
  insist,
  needsOperator,
} from './optical-reading';
import { OpticalControl, OpticalError, OpticalTable } from './optical-table';

const RESCANS = 2;

const { SelectA, SelectB, SelectReject, Eject, Rescan, RescanAndCorrect, ReadKeyboard } =
  Reader1287Command;

const ccwAt = ({ storage }: Task, at: number): ReturnType<typeof decodeCcw> =>
  decodeCcw(storage.read(at, CCW_LENGTH));

function* startChain(task: Task, table: OpticalTable, first: number): Work {
  const ccb = ccbOf(task, table);
  table.sense = 0;
  ccb.ccwAddress = first;
  yield* excp(task, ccb.origin);
}

/** Reads a field again, by the load format CCW at `format` and the read that follows it. */
function* readField(
  task: Task,
  table: OpticalTable,
  format: number,
  command: number,
): Work<number> {
  const [load, read] = [format, format + CCW_LENGTH].map((at) => ccwAt(task, at));
  yield* insist(task, table, { ...load, flags: CcwFlag.SuppressLength });
  if (table.sense !== 0) return errorsOf(task, table);
  yield* insist(task, table, { ...read, command, flags: read.flags & CcwFlag.SuppressLength });
  return errorsOf(task, table);
}

/** COREXIT finds the address of the read CCW that failed in bytes 33 to 35 of the table. */
function* recoverField(task: Task, table: OpticalTable, failed: number): Work {
  const first = errorsOf(task, table);
  let errors = first;
  for (let n = 0; errors !== 0 && n < RESCANS; n++)
    errors = yield* readField(task, table, failed - CCW_LENGTH, Rescan);
  countErrors(table, first, errors);
  ccbOf(task, table).ccwAddress = failed;
  if (errors !== 0) yield* goToCorrection(task, table, errors);
}

/** After an error the chain goes on from where it was broken, unless the field is not to be found. */
function* awaitDocument(task: Task, table: OpticalTable): Work<Exit | void> {
  const ccb = ccbOf(task, table);
  table.errors = 0;
  table.linesRead++;
  for (;;) {
    yield* wait(task, ccb.origin);
    if (ccb.unitException || !task.pub(table.logicalUnit)) return branchTo(table.endOfFileAddress);
    if (table.sense & OpticalSense0.CommandReject)
      yield* giveUp(task, table, UNIT_RECORD_MESSAGES.deviceFailed);
    const failed = ccb.cswAddress - CCW_LENGTH;
    const { command, flags } = ccwAt(task, failed);
    if (needsOperator(table)) {
      yield* awaitOperator(task, table);
      yield* startChain(task, table, failed);
      continue;
    }
    const errors = errorsOf(task, table);
    if (errors === 0) return;
    if (errors === OpticalError.NoReferenceMark || commandClass(command) !== 'read-backward')
      return yield* goToCorrection(task, table, errors);
    yield* recoverField(task, table, failed);
    if (!(flags & CcwFlag.ChainCommand)) return;
    yield* startChain(task, table, failed + CCW_LENGTH);
  }
}

function* rescan(task: Task, table: OpticalTable, format: number): Work {
  let errors: number = OpticalError.DataCheck;
  for (let n = 0; errors !== 0 && n < table.rescans; n++)
    errors = yield* readField(task, table, format, Rescan);
  table.errors = errors;
  if (errors !== 0 && table.forcesCorrection)
    yield* keyField(task, table, format, RescanAndCorrect);
}

function* keyField(task: Task, table: OpticalTable, format: number, command: number): Work {
  table.keyboardCorrections++;
  table.errors = yield* readField(task, table, format, command);
}

/** Stacker 4 is for A and B in turn, as each fills; here A never does. */
function commandsFor(control: number, stacker: number): number[] | undefined {
  const select = [SelectA, SelectB, SelectReject][stacker - 1] ?? SelectA;
  return {
    [OpticalControl.MARK]: [Reader1287Command.MarkLine],
    [OpticalControl.EJD]: [Eject],
    [OpticalControl.SSD]: [select],
    [OpticalControl.ESD]: [select, Eject],
    [OpticalControl.INC]: [Reader1287Command.Increment],
  }[control];
}

function* control(task: Task, table: OpticalTable, stacker: number): Work<Exit | void> {
  if (table.control === OpticalControl.READKB) return yield* correctLine(task, table, ReadKeyboard);
  const commands =
    commandsFor(table.control, stacker) ?? (yield* refuse(task, table, TAPE_MESSAGES.wrongMacro));
  if (table.control === OpticalControl.MARK) table.linesMarked++;
  for (const command of commands) {
    if ((yield* insist(task, table, { command })).unitException)
      return branchTo(table.endOfFileAddress);
  }
}

function only(readsDocuments: boolean, macro: Imperative<OpticalTable>): Imperative<OpticalTable> {
  return (task, table, operand) =>
    table.readsDocuments === readsDocuments
      ? macro(task, table, operand)
      : refuse(task, table, TAPE_MESSAGES.wrongMacro);
}

export const OPTICAL_MODULE = logicModule({
  name: 'IJMORMOD',
  tableAt: OpticalTable.at,
  entries: [
    'CNTRL',
    'WAITF',
    'GET',
    'PUT',
    'RESCN',
    'DSPLY',
    'READ',
    'WRITE',
    'CHECK',
    'CHECK OR GO',
    'RDLNE',
  ],
  macros: {
    CNTRL: control,
    GET: only(false, getLine),
    RDLNE: only(false, (task, table) => correctLine(task, table, RescanAndCorrect)),
    READ: only(true, startChain),
    WAITF: only(true, awaitDocument),
    RESCN: only(true, rescan),
    DSPLY: only(true, (task, table, format) => keyField(task, table, format, ReadKeyboard)),
  },
});
