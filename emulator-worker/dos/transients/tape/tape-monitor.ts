/** The monitors' part in a tape file: check its unit, find its TLBL, and choose the next phase. */
import { cuu } from '../../../../shared/format';
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import { IGNORED } from '../../control-blocks/io-blocks';
import { isDefinedUnit, unitName } from '../../control-blocks/logical-units';
import { kindOf } from '../../control-blocks/system-tables';
import { DtfType } from '../../iocs/dtf';
import { WorkTable } from '../../iocs/tape-tables';
import type { Exit, Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { findLabel } from '../../services/label-area';
import { overlayWith } from '../../services/phases';
import { nextFile, openTable } from '../open/open-table';
import { cancelFor } from './message-writers';
import { Reel } from './reel';
import { postOpen, type TapeFile, tapeFileOf } from './tape-file';

const OPEN_PHASES: Record<number, string> = {
  [DtfType.TapeInput]: '$$BOMT01',
  [DtfType.TapeBackward]: '$$BOMT02',
  [DtfType.TapeOutput]: '$$BOMT03',
  [DtfType.TapeUnlabelled]: '$$BOMT05',
};

function isIgnored({ task, file }: Reel): boolean {
  return isDefinedUnit(file.unit) && task.partition.lub(file.unit).pub === IGNORED;
}

function* requireTapeDrive(reel: Reel): Work {
  const { task, file } = reel;
  const pub = task.pub(file.unit);
  const found = pub ? `the ${kindOf(pub)} at ${cuu(pub.deviceAddress)}` : 'none';
  const isTape = pub !== undefined && kindOf(pub) === 'tape';
  if (reel.decide(`Device of ${unitName(file.unit)}`, 'a tape drive', found, isTape)) return;
  yield* cancelFor(task, file, TAPE_MESSAGES.invalidLogicalUnit);
}

/** Into the open table. While the file is open, its table knows which reel it has come to. */
export function* readTlbl({ task, table, reel, tlbl }: TapeFile): Work {
  if (!table.standardLabels) return;
  const stored = yield* findLabel(task, table.filename, 'tape');
  if (!table.isOpen) reel.decide('TLBL statement', table.filename, stored?.filename ?? 'none');
  if (!stored) return yield* cancelFor(task, reel.file, TAPE_MESSAGES.noLabelInformation);
  openTable(task).labelRecord = stored.record;
  if (!table.isOpen || !table.hasLabelFields) return;
  tlbl.fileSerial = table.fileSerial;
  tlbl.volumeSequence = table.volumeSequence;
  tlbl.fileSequence = table.fileSequence;
}

export function openPhaseOf({ table }: TapeFile): string {
  return OPEN_PHASES[table.type];
}

export function* openTapeFile(task: Task): Work<Exit> {
  const file = tapeFileOf(task);
  if (isIgnored(file.reel)) {
    postOpen(file);
    return nextFile(task);
  }
  // A program that reads with EXCP opens its DTFPH again for each reel.
  if (file.table.isOpen && !(file.table.isPhysical && file.table.isInput)) return nextFile(task);
  yield* requireTapeDrive(file.reel);
  yield* readTlbl(file);
  return overlayWith(task, openPhaseOf(file));
}

export function* closeTapeFile(task: Task): Work<Exit> {
  const file = tapeFileOf(task);
  const { table } = file;
  if (!task.pub(table.logicalUnit)) table.isOpen = table.endOfFile = false;
  if (!table.isOpen && !table.endOfFile) return nextFile(task);
  if (!table.isInput) yield* readTlbl(file);
  return overlayWith(task, '$$BCMT05');
}

export function* openWorkFile(task: Task): Work<Exit> {
  const table = WorkTable.at(task.storage, openTable(task).dtf);
  yield* requireTapeDrive(new Reel(task, { filename: table.filename, unit: table.logicalUnit }));
  return overlayWith(task, '$$BOMT06');
}
