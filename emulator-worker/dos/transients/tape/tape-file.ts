/** The data file that the open table names, as each tape phase picks it up. */
import { SYSTEM_FILE_UNITS } from '../../commands/assign';
import { release } from '../../iocs/tape-get';
import { beginBlock, offerSpace } from '../../iocs/tape-put';
import { TapeTable } from '../../iocs/tape-tables';
import type { TapeLabelRecord } from '../../control-blocks/label-records';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { currentDtf, openTable, tapeLabelRecord } from '../open/open-table';
import type { MessageWriter } from './message-writers';
import { Reel } from './reel';

export interface TapeFile {
  readonly task: Task;
  readonly table: TapeTable;
  readonly reel: Reel;
  /** What the TLBL statement says of a file with standard labels. */
  readonly tlbl: TapeLabelRecord;
}

export function tapeFileOf(task: Task, writer?: MessageWriter): TapeFile {
  const table = TapeTable.at(task.storage, currentDtf(task));
  const file = { filename: table.filename, unit: table.logicalUnit, isAscii: table.isAscii };
  return { task, table, reel: new Reel(task, file, writer), tlbl: tapeLabelRecord(task) };
}

/** The reel of a system unit is job control's to open, position and close, whatever a DTF says. */
export function isSystemFile({ table }: TapeFile): boolean {
  return SYSTEM_FILE_UNITS.includes(table.logicalUnit);
}

/** Rewinds unless the DTF says not to. True if the tape is then at load point. */
export function* positionForOpen({ task, table, reel }: TapeFile): Work<boolean> {
  if (table.noRewind && !openTable(task).isNewReel) return yield* reel.isAtLoadPoint();
  yield* reel.rewind();
  return true;
}

/** The operator has replied NEWTAP. */
export function expectNewReel(task: Task): void {
  openTable(task).isNewReel = true;
}

/** The table carries these from reel to reel, and the label cylinder stays as job control left it. */
export function keepLabelFields({ table, tlbl }: TapeFile): void {
  table.fileSerial = tlbl.fileSerial;
  table.volumeSequence = tlbl.volumeSequence;
  table.fileSequence = tlbl.fileSequence;
  table.hasLabelFields = true;
}

/** On a later reel the file is open already, and a block may be half built. */
export function postOpen({ task, table }: TapeFile): void {
  const wasOpen = table.isOpen;
  table.isOpen = true;
  table.endOfFile = table.forcedEndOfVolume = false;
  if (wasOpen || table.isPhysical) return;
  if (table.isInput) return release(table);
  beginBlock(table);
  offerSpace(table, (register, value) => task.programSaveArea.setRegister(register, value));
}
