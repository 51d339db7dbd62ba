/**
 * MTMOD for data files: GET, PUT, RELSE, TRUNC, CNTRL and FEOV (DOS/VS LIOCS Volume 2, "Magnetic
 * Tape Files").
 *
 * Departures: one module serves every record format, and any of them can be read backward. With
 * one I/O area, a work area gives no overlap.
 */
import { TapeCommand } from '../../../shared/ccw';
import { TAPE_MESSAGES } from '../../../shared/messages/tape';
import { asksFor, Ccb, CcbOption } from '../control-blocks/ccb';
import { branchTo, type Exit, type Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { fetchTransient } from '../services/phases';
import { finishIo, type Imperative, logicModule, refuse } from './logic-module';
import { backOneBlock, END_OF_VOLUME_MONITOR, moveTape } from './tape-block-input';
import { get, release } from './tape-get';
import { awaitWrite, flush, offerSpace, put, truncate } from './tape-put';
import { TapeTable } from './tape-tables';

/** Guards a macro that needs its file open, and for input or for output if that is said. */
function whenOpen(
  imperative: (task: Task, table: TapeTable, operand: number) => Work<Exit | void>,
  use?: 'input' | 'output',
): Imperative<TapeTable> {
  return function* (task, table, operand) {
    if (use && table.isInput !== (use === 'input')) {
      yield* refuse(task, table, TAPE_MESSAGES.wrongMacro);
    }
    if (!table.isOpen) yield* refuse(task, table, TAPE_MESSAGES.fileNotOpen);
    const exit = yield* imperative(task, table, operand);
    if (!table.isInput) offerSpace(table, (register, value) => (task.gpr[register] = value));
    return exit;
  };
}

function* forceEndOfVolume(task: Task, table: TapeTable): Work<Exit | void> {
  if (table.isInput) {
    yield* finishIo(task, table);
    release(table);
  } else {
    yield* flush(task, table);
  }
  table.forcedEndOfVolume = true;
  yield* fetchTransient(task, END_OF_VOLUME_MONITOR, table.origin);
  if (table.endOfFile) return branchTo(table.endOfFileAddress);
}

/** The file need not be open. The block count is left as it is. */
function* control(task: Task, table: TapeTable, command: number): Work {
  if (!table.isInput) yield* awaitWrite(task, table);
  else if (yield* finishIo(task, table)) yield* moveTape(task, table, backOneBlock(table));
  yield* withoutWaitingForUnload(task, table, command, moveTape(task, table, command));
}

/** An unload ends with the drive not ready, which is no error. */
export function* withoutWaitingForUnload(
  task: Task,
  table: { readonly origin: number },
  command: number,
  operation: Work<unknown>,
): Work {
  const ccb = Ccb.at(task.storage, table.origin);
  const isLifted =
    command === TapeCommand.RewindAndUnload && asksFor(ccb, CcbOption.PostAtDeviceEnd);
  if (isLifted) ccb.communication &= ~CcbOption.PostAtDeviceEnd;
  yield* operation;
  if (isLifted) ccb.communication |= CcbOption.PostAtDeviceEnd;
}

export const TAPE_MODULE = logicModule({
  name: 'IJFMTMOD',
  tableAt: TapeTable.at,
  macros: {
    GET: whenOpen(get, 'input'),
    PUT: whenOpen(put, 'output'),
    TRUNC: whenOpen(truncate, 'output'),
    FEOV: whenOpen(forceEndOfVolume),
    CNTRL: control,
    RELSE: (task, table) =>
      table.isInput ? release(table) : refuse(task, table, TAPE_MESSAGES.wrongMacro),
  },
});
