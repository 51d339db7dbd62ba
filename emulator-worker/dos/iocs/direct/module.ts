/**
 * DAMOD: READ and WRITE by ID and by key, WRITE AFTER and RZERO, WAITF and CNTRL.
 *
 * Departures: one module serves every option. A spanned record must fit one track.
 */
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { startSeek } from '../disk/chain';
import { type Imperative, logicModule, refuse, setRegister } from '../logic-module';
import { Descriptor } from '../records';
import { seekArgumentOf, takeSeekAddress } from './addresses';
import { begin, end, Operation } from './operations';
import { DirectTable } from './table';

/** Whether the DTF has given what the operation needs: room in the I/O area, or a key to look for. */
function isProvidedFor(table: DirectTable, operation: number): boolean {
  const { ReadKey, WriteKey, After, RecordZero } = Operation;
  if (operation === After || operation === RecordZero) return table.formats;
  const hasKey = table.keyCcw.count > 0;
  if (operation === ReadKey || operation === WriteKey) return hasKey && table.keyCcw.address !== 0;
  return !hasKey || table.readsById || table.writesById || table.formats;
}

/** An undefined record's length is in the RECSIZE register, and a variable one's leads its data. */
function lengthToWrite(task: Task, table: DirectTable): number {
  const { sizeRegister, dataCcw, dataLength } = table;
  if (table.isVariable) return Descriptor.at(task.storage, dataCcw.address).length;
  return sizeRegister === undefined ? dataLength : task.gpr[sizeRegister];
}

function* requireOpen(task: Task, table: DirectTable): Work {
  if (!table.isOpen) yield* refuse(task, table, TAPE_MESSAGES.fileNotOpen);
}

function perform(operation: number, data: 'written' | 'none'): Imperative<DirectTable> {
  return function* (task, table) {
    yield* requireOpen(task, table);
    if (!isProvidedFor(table, operation)) yield* refuse(task, table, TAPE_MESSAGES.wrongMacro);
    const length = data === 'written' ? lengthToWrite(task, table) : 0;
    if (data === 'written' && (length <= 0 || length > table.dataLength)) {
      yield* refuse(task, table, TAPE_MESSAGES.wrongRecordLength);
    }
    yield* begin(task, table, operation, length);
  };
}

function* waitf(task: Task, table: DirectTable): Work {
  const length = yield* end(task, table);
  if (length !== undefined) setRegister(task, table.sizeRegister, length);
  if (table.isUnreported) task.storage.setHalfword(table.errorBytes, table.errors);
  table.isUnreported = false;
}

/** An address outside the extents is left for the READ or WRITE to report. */
function* seekAhead(task: Task, table: DirectTable): Work {
  yield* requireOpen(task, table);
  if (table.inProgress || !takeSeekAddress(task, table)) return;
  yield* startSeek(task, table.controlCcb, table.logicalUnit, seekArgumentOf(table));
}

export const DIRECT_MODULE = logicModule({
  name: 'IJIDAMOD',
  tableAt: DirectTable.at,
  entries: ['CNTRL', 'WAITF', 'AFTER', 'RZERO', 'WRITEKY', 'WRITEID', 'READKEY', 'READID', 'EOF'],
  macros: {
    CNTRL: seekAhead,
    WAITF: waitf,
    AFTER: perform(Operation.After, 'written'),
    EOF: perform(Operation.After, 'none'),
    RZERO: perform(Operation.RecordZero, 'none'),
    WRITEKY: perform(Operation.WriteKey, 'written'),
    WRITEID: perform(Operation.WriteId, 'written'),
    READKEY: perform(Operation.ReadKey, 'none'),
    READID: perform(Operation.ReadId, 'none'),
  },
});
