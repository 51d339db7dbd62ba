/**
 * GET and RDLNE for a 1287 that reads journal tape. A line is read backward, and so stands at the
 * right of the area.
 *
 * Departure: lines are read one at a time, whatever BLKFAC and IOAREA2 say.
 */
import { Reader1287Command } from '../../../../shared/unit-record-commands';
import { branchTo, type Exit, type Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { move, setRegister } from '../logic-module';
import { countErrors, errorsOf, goToCorrection, insist } from './optical-reading';
import { OpticalError, type OpticalTable } from './optical-table';

const RESCANS = 9;
const RESCANS_FOR_LENGTH = 4;

/** Gives the errors; undefined at the end of the tape. */
export function* readLine(
  task: Task,
  table: OpticalTable,
  command: number,
): Work<number | undefined> {
  const { area, lineSize: count } = table;
  task.storage.setText(area, count, '');
  const ccb = yield* insist(task, table, { command, address: area + count - 1, count, flags: 0 });
  if (ccb.unitException || !task.pub(table.logicalUnit)) return undefined;
  table.lengthRead = count - ccb.residualCount;
  const mayBeShort = table.isUndefined && ccb.residualCount > 0;
  return errorsOf(task, table) & ~(mayBeShort ? OpticalError.WrongLength : 0);
}

export function* correctLine(task: Task, table: OpticalTable, command: number): Work {
  table.keyboardCorrections++;
  table.errors = (yield* readLine(task, table, command)) ?? 0;
}

/** COREXIT may mend the line, which the program then gets. One that was lost is passed over. */
export function* getLine(task: Task, table: OpticalTable, workArea: number): Work<Exit | void> {
  do {
    const first = yield* readLine(task, table, Reader1287Command.ReadBackward);
    if (first === undefined) return branchTo(table.endOfFileAddress);
    table.linesRead++;
    let errors = first;
    const rescans = first === OpticalError.WrongLength ? RESCANS_FOR_LENGTH : RESCANS;
    for (let n = 0; errors !== 0 && n < rescans; n++)
      errors = (yield* readLine(task, table, Reader1287Command.Rescan)) ?? 0;
    countErrors(table, first, errors);
    table.errors = 0;
    if (errors !== 0) yield* goToCorrection(task, table, errors);
  } while (table.errors & OpticalError.EquipmentCheck);

  const length = table.isUndefined ? table.lengthRead : table.lineSize;
  const record = table.area + table.lineSize - length;
  if (table.hasWorkArea) move(task, workArea, record, length);
  setRegister(task, table.ioRegister, record);
  setRegister(task, table.sizeRegister, length);
}
