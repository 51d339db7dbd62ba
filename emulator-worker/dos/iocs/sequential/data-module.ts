/**
 * SDMOD for data files: GET, PUT, RELSE, TRUNC, CNTRL and FEOVD (DOS/VS LIOCS Volume 2, "Sequential
 * Access DASD Files").
 *
 * Departures: one module serves every record format and use. A file that is being updated is not
 * read ahead. A spanned record may cross from one pack to the next.
 */
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import { branchTo, type Exit, type Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { offerSpace, putRecord } from '../blocking';
import { handOver, release } from '../deblocking';
import { startSeek } from '../disk/chain';
import { type Imperative, logicModule, refuse } from '../logic-module';
import { callMonitor } from '../open-calls';
import { finishWrite, truncate } from './output';
import { isPastExtent } from './position';
import { SequentialTable } from './table';
import { replaceRecord, takeRecord } from './update';

export const FORCED_END_OF_VOLUME = '$$BOSDEV';

/** Guards a macro that needs its file open, and for input or for output if that is said. */
function whenOpen(
  imperative: (task: Task, table: SequentialTable, operand: number) => Work<Exit | void> | void,
  use?: 'input' | 'output',
): Imperative<SequentialTable> {
  return function* (task, table, operand) {
    if (table.isWorkFile || (use && table.isInput !== (use === 'input'))) {
      yield* refuse(task, table, TAPE_MESSAGES.wrongMacro);
    }
    if (!table.isOpen) yield* refuse(task, table, TAPE_MESSAGES.fileNotOpen);
    const work = imperative(task, table, operand);
    const exit = work ? yield* work : undefined;
    if (!table.isInput) offerSpace(table, (register, value) => (task.gpr[register] = value));
    return exit;
  };
}

function* get(task: Task, table: SequentialTable, workArea: number): Work<Exit | void> {
  const record = yield* takeRecord(task, table);
  if (!record) return branchTo(table.endOfFileAddress);
  handOver(task, table, record, workArea);
}

function put(task: Task, table: SequentialTable, workArea: number): Work {
  if (!table.isInput) return putRecord(task, table, workArea, truncate);
  const isInPlace = !table.hasWorkArea && !table.isSpanned;
  return replaceRecord(task, table, (offset, length) =>
    isInPlace ? undefined : task.storage.read(workArea + offset, length),
  );
}

/** The next block is looked for on the next pack, so a FEOVD after the last record asks for none. */
function* forceEndOfVolume(task: Task, table: SequentialTable): Work {
  if (!table.isInput) {
    yield* truncate(task, table);
    yield* finishWrite(task, table);
  }
  yield* callMonitor(task, FORCED_END_OF_VOLUME, table);
}

/** An operation that is in progress has the arm where it is wanted already. */
export function* seekAhead(task: Task, table: SequentialTable): Work {
  if (table.inProgress || isPastExtent(table)) return;
  yield* startSeek(task, table.controlCcb, table.logicalUnit, table.seekArgument);
}

export const SEQUENTIAL_MODULE = logicModule({
  name: 'IJGSDMOD',
  tableAt: SequentialTable.at,
  macros: {
    GET: whenOpen(get, 'input'),
    PUT: whenOpen(put),
    RELSE: whenOpen((_, table) => release(table), 'input'),
    TRUNC: whenOpen(truncate, 'output'),
    FEOV: whenOpen(forceEndOfVolume),
    CNTRL: whenOpen(seekAhead),
  },
});
