/** The logic inside a DTFCN table: GET and PUT on the console (DOS/VS LIOCS Volume 2, "Console"). */
import { ConsoleCommand } from '../../../shared/ccw';
import type { Ccb } from '../control-blocks/ccb';
import type { Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { finishIo, logicModule, move, performIo, setRegister } from './logic-module';
import { startRecord, takeRecord } from './unit-record-output';
import { OutputTable } from './unit-record-tables';

function* put(task: Task, table: OutputTable, workArea: number): Work {
  const record = yield* takeRecord(task, table, workArea);
  yield* startRecord(task, table, ConsoleCommand.WriteAndReturn, record);
  yield* finishIo(task, table);
}

/** The CANCEL key gives unit exception, and the operator starts the line again. */
function* get(task: Task, table: OutputTable, workArea: number): Work {
  const { ccw } = table;
  ccw.command = ConsoleCommand.Read;
  ccw.count = table.blockSize;
  const before = task.storage.read(ccw.address, ccw.count);
  let ccb: Ccb;
  do {
    task.storage.write(ccw.address, before);
    ccb = yield* performIo(task, table);
  } while (ccb.unitException);
  const length = table.isFixed ? ccw.count : ccw.count - ccb.residualCount;
  if (table.hasWorkArea) move(task, workArea, ccw.address, length);
  setRegister(task, table.sizeRegister, length);
}

export const CONSOLE_MODULE = logicModule({
  name: 'IJXCNMOD',
  tableAt: OutputTable.at,
  macros: { GET: get, PUT: put },
});
