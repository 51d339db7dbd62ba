/** $$BOUR01, which opens card, printer and console files, and the closing of those. */
import type { DeviceKind } from '../../../../shared/ccw';
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import { kindOf } from '../../control-blocks/system-tables';
import { DtfType } from '../../iocs/dtf';
import { finishIo } from '../../iocs/logic-module';
import { recordAddress } from '../../iocs/unit-record-output';
import { OutputTable, UnitRecordTable } from '../../iocs/unit-record-tables';
import type { Exit, Routine, Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { cancelFor } from '../tape/message-writers';
import { currentDtf, nextFile } from './open-table';

/** The devices that can carry out each kind of table's commands. */
const SUITABLE_DEVICES: Record<number, readonly DeviceKind[] | undefined> = {
  [DtfType.Reader]: ['reader', 'tape'],
  [DtfType.Punch]: ['punch', 'tape'],
  [DtfType.Printer]: ['printer', 'console'],
};

/** A unit that is not assigned is left for the first GET or PUT to fail on. */
function* openDeviceFile(task: Task, table: UnitRecordTable): Work {
  const unit = table.logicalUnit;
  const pub = task.pub(unit);
  if (pub && SUITABLE_DEVICES[table.type]?.includes(kindOf(pub)) === false) {
    yield* cancelFor(task, { filename: '', unit }, TAPE_MESSAGES.invalidLogicalUnit);
  }
  table.isOpen = true;
  if (table.type === DtfType.Reader) return;
  const output = OutputTable.at(task.storage, table.origin);
  if (output.ioRegister === undefined) return;
  task.programSaveArea.setRegister(output.ioRegister, recordAddress(output));
}

export const UNIT_RECORD_OPEN: Routine = {
  name: '$$BOUR01',
  *run(task) {
    yield* openDeviceFile(task, UnitRecordTable.at(task.storage, currentDtf(task)));
    return nextFile(task);
  },
};

export function* closeUnitRecordFile(task: Task): Work<Exit> {
  const table = UnitRecordTable.at(task.storage, currentDtf(task));
  yield* finishIo(task, table);
  table.isOpen = false;
  return nextFile(task);
}
