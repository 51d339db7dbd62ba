/** A DTFSR names a device and no unit, so each device stands for a logical unit of DOS. */
import { hasTwoHoppers } from '../../control-blocks/card-hoppers';
import { programmerUnit, SystemUnit, unitName } from '../../control-blocks/logical-units';
import { kindOf } from '../../control-blocks/system-tables';
import { type CardMachine, cardMachineOf } from '../../iocs/cards/card-machines';
import { UnitRecordTable } from '../../iocs/unit-record-tables';
import { isUnassigned } from '../../services/system-files';
import type { UnitRecordFile } from '../language/unit-record-dtfs';
import { fileError, type Model20 } from '../machine';
import { beginReproducing } from './reproducer';

/** The Model 20's own units end at SYS019. */
const UNITS = {
  READ01: SystemUnit.SYSIPT,
  PUNCH20: SystemUnit.SYSPCH,
  PUNCH42: SystemUnit.SYSPCH,
  PRINTER: SystemUnit.SYSLST,
  PRINTLF: SystemUnit.SYSLST,
  CRP20: programmerUnit(20),
  MFCM1: programmerUnit(21),
  MFCM2: programmerUnit(21),
  PRINTUF: programmerUnit(22),
} as const;

export function unitOf(file: UnitRecordFile): number {
  return UNITS[file.DEVICE ?? fileError(file, 'NO DEVICE IN DTF')];
}

export function isPrinter({ DEVICE }: UnitRecordFile): boolean {
  return DEVICE?.startsWith('PRINT') ?? false;
}

export function isMfcm({ DEVICE }: UnitRecordFile): boolean {
  return DEVICE === 'MFCM1' || DEVICE === 'MFCM2';
}

/** The commands of whichever card machine the unit is assigned to. */
export function commandsOf({ task }: Model20, file: UnitRecordFile): CardMachine {
  task.storage.fill(task.workArea, UnitRecordTable.length, 0);
  const table = UnitRecordTable.at(task.storage, task.workArea);
  table.logicalUnit = unitOf(file);
  return cardMachineOf(task, table);
}

function suits(machine: Model20, file: UnitRecordFile): boolean {
  const pub = machine.task.pub(unitOf(file));
  if (!pub) return file.TYPEFLE === 'OUTPUT' && !isMfcm(file);
  if (isPrinter(file)) return kindOf(pub) === 'printer';
  if (isMfcm(file)) return commandsOf(machine, file).model === '2560';
  if (file.DEVICE === 'READ01') return !file.BINARY || kindOf(pub) === 'reader';
  const isCardMachine = kindOf(pub) === 'reader' || kindOf(pub) === 'punch';
  return isCardMachine && !hasTwoHoppers(pub) && commandsOf(machine, file).hasStation;
}

/** The start of OPEN. */
export function requireDevice(machine: Model20, file: UnitRecordFile): void {
  const unit = unitOf(file);
  if (file.wasOpened) fileError(file, 'FILE CANNOT BE OPENED AGAIN');
  const lacks2520 = file.DEVICE === 'CRP20' && isUnassigned(machine.task, unit);
  if (lacks2520 && beginReproducing(machine, file)) return;
  if (isUnassigned(machine.task, unit) || !suits(machine, file)) {
    fileError(file, `${unitName(unit)} IS NOT ASSIGNED TO A ${file.DEVICE} FOR`);
  }
}
