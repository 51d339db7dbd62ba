/** $$BOUR01, which opens card, printer and device-independent files, and the closing of those. */
import type { DeviceKind } from '../../../../shared/ccw';
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import { kindOf } from '../../control-blocks/system-tables';
import { Dtf, DtfType } from '../../iocs/dtf';
import { finishIo } from '../../iocs/logic-module';
import { recordAddress } from '../../iocs/unit-record-output';
import { IndependentTable, OutputTable, UnitRecordTable } from '../../iocs/unit-record-tables';
import type { Exit, Routine, Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { cancelFor } from '../tape/message-writers';
import { Reel, requireRing } from '../tape/reel';
import { currentDtf, nextFile } from './open-table';

/** The devices that can carry out each kind of table's commands. */
const SUITABLE_DEVICES: Record<number, readonly DeviceKind[] | undefined> = {
  [DtfType.Reader]: ['reader', 'tape'],
  [DtfType.Punch]: ['punch', 'tape'],
  [DtfType.Printer]: ['printer', 'console'],
};

function* openIndependentFile(task: Task, table: IndependentTable): Work {
  const file = { filename: table.filename, unit: table.logicalUnit };
  const pub = task.pub(file.unit);
  if (pub && kindOf(pub) === 'tape' && !table.isInput) yield* requireRing(new Reel(task, file));
  table.isOpen = true;
  if (table.ioRegister !== undefined)
    task.programSaveArea.setRegister(table.ioRegister, table.area);
}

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
    const { origin, type } = Dtf.at(task.storage, currentDtf(task));
    yield* type === DtfType.DeviceIndependent
      ? openIndependentFile(task, IndependentTable.at(task.storage, origin))
      : openDeviceFile(task, UnitRecordTable.at(task.storage, origin));
    return nextFile(task);
  },
};

/** A system file on tape or disk stays open: it belongs to job control. */
export function* closeUnitRecordFile(task: Task): Work<Exit> {
  const table = UnitRecordTable.at(task.storage, currentDtf(task));
  if (table.type !== DtfType.DeviceIndependent) yield* finishIo(task, table);
  table.isOpen = false;
  return nextFile(task);
}
