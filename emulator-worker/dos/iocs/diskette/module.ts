/** DUMODFI and DUMODFO: GET and PUT for a diskette file (DOS/VS LIOCS Volume 2, "Diskette Files"). */
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import { branchTo, type Exit, type Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { systemDisketteFile } from '../../services/system-diskette-files';
import { filledOut, readCardOrEnd, writeSystemRecord } from '../../services/system-files';
import { logicModule, move, refuse, setRegister } from '../logic-module';
import { addRecord, takeRecord } from './chains';
import { DisketteTable } from './table';

/** As the DUMODFI and DUMODFO macros reserve it. */
const WORK_LENGTH = 256;

/** A system file is job control's, and is read where its DIB says. */
function* takeSystemRecord(task: Task, table: DisketteTable): Work<number | undefined> {
  const { card, isEnd } = yield* readCardOrEnd(task, table.logicalUnit);
  if (!card || isEnd) return undefined;
  task.storage.write(table.programArea, card.subarray(0, table.recordLength));
  return table.programArea;
}

function* get(task: Task, table: DisketteTable, workArea: number): Work<Exit | void> {
  if (!table.isInput || !table.isOpen) return yield* refuse(task, table, TAPE_MESSAGES.wrongMacro);
  const take = systemDisketteFile(task, table.logicalUnit) ? takeSystemRecord : takeRecord;
  const record = yield* take(task, table);
  if (record === undefined) return branchTo(table.endOfFileAddress);
  if (table.hasWorkArea) move(task, workArea, record, table.recordLength);
  setRegister(task, table.ioRegister, record);
}

function* put(task: Task, table: DisketteTable, workArea: number): Work {
  if (table.isInput || !table.isOpen) return yield* refuse(task, table, TAPE_MESSAGES.wrongMacro);
  const { logicalUnit: unit, nextRecord, recordLength } = table;
  if (table.hasWorkArea) move(task, nextRecord, workArea, recordLength);
  const systemFile = systemDisketteFile(task, unit);
  if (systemFile) {
    const record = task.storage.read(nextRecord, recordLength);
    yield* writeSystemRecord(task, unit, filledOut(record, systemFile.state.recordLength));
  } else {
    yield* addRecord(task, table);
  }
  setRegister(task, table.ioRegister, table.nextRecord);
}

export const DISKETTE_MODULE = logicModule({
  name: 'IJNDUMOD',
  workLength: WORK_LENGTH,
  tableAt: DisketteTable.at,
  macros: { GET: get, PUT: put },
});
