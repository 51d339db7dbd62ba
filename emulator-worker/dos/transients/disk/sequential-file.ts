/** The sequential file that the open table names, as each $$BOSD phase picks it up. */
import {
  cylinderAndHead,
  GEOMETRY,
  recordsPerTrack,
  trackAddress,
} from '../../../../shared/disk-geometry';
import { FileUse } from '../../../../shared/messages/disk';
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import { type LabelExtent, LabelExtentType } from '../../../media/extent';
import { beginBlock, offerSpace } from '../../iocs/blocking';
import { release } from '../../iocs/deblocking';
import { COUNT_LENGTH } from '../../iocs/disk/fields';
import { beginTrack } from '../../iocs/sequential/position';
import {
  CHANNEL_PROGRAM_OFFSET,
  isPhysical,
  PHYSICAL_TABLE_LENGTH,
  SequentialTable,
} from '../../iocs/sequential/table';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { currentDtf } from '../open/open-table';
import { cancelFor } from '../tape/message-writers';
import type { Occasion } from '../tape/user-labels';
import { type DiskFile, requireInPartition, type Volume } from './disk-file';
import type { LabelChain } from './file-labels';
import { labelTrackIn } from './old-extent';
import type { UserLabels } from './user-labels';

export function* sequentialTableOf(task: Task): Work<SequentialTable> {
  const table = SequentialTable.at(task.storage, currentDtf(task));
  const length = isPhysical(table) ? PHYSICAL_TABLE_LENGTH : SequentialTable.length;
  yield* requireInPartition(task, [table.origin, length]);
  if (!isPhysical(table)) table.ccwAddress = table.origin + CHANNEL_PROGRAM_OFFSET;
  return table;
}

/** On the pack that it has come to, if it is open. */
export function fileOf(table: SequentialTable): DiskFile {
  const { filename, logicalUnit: unit, bin } = table;
  const use = table.isInput ? FileUse.SequentialInput : FileUse.SequentialOutput;
  const serial = table.isOpen ? table.volumeSerial : undefined;
  return { filename, use: table.isWorkFile ? FileUse.Work : use, unit, bin, serial };
}

/** Nothing unless the program has a routine for them, and the file a track. */
export function userLabelsOf(table: SequentialTable, occasion: Occasion): UserLabels | undefined {
  const { packType: type, labelTrack: track, labelRoutine: routine } = table;
  if (routine === 0 || table.noLabelTrack) return undefined;
  return { file: fileOf(table), type, track, routine, occasion };
}

/** The table goes on to a pack, where the file has these labels. */
export function postVolume(table: SequentialTable, volume: Volume, chain: LabelChain): void {
  const { unit, bin, type, serial } = volume;
  Object.assign(table, { logicalUnit: unit, bin, packType: type, volumeSerial: serial });
  table.format1 = chain[0].address;
  table.isNewVolume = table.volumeEnded = false;
  const labelTrack = labelTrackIn(chain)?.first;
  if (labelTrack) table.labelTrack = labelTrack;
  else table.noLabelTrack = true;
}

/** The table goes on to the start of an extent. */
export function* postExtent(
  task: Task,
  table: SequentialTable,
  volume: Volume,
  { type: kind, first, last }: LabelExtent,
): Work {
  const { type, cylinders } = volume;
  const { heads, trackCapacity } = GEOMETRY[type];
  const isSplit = kind === LabelExtentType.SplitCylinder;
  table.controlTrack = trackAddress(type, cylinders * heads);
  table.lowerHead = isSplit ? cylinderAndHead(type, first)[1] : 0;
  table.upperHead = isSplit ? cylinderAndHead(type, last)[1] : heads - 1;
  table.upperLimit = last;
  table.position = { ...first, record: table.isInput ? 1 : 0 };
  table.blockInHand = table.position;
  table.wantsExtent = false;
  if (isPhysical(table)) return;

  if (!table.isInput && table.blockSize > trackCapacity) {
    yield* cancelFor(task, volume, TAPE_MESSAGES.wrongRecordLength);
  }
  table.lowerLimit = first;
  table.blocksPerTrack = Math.min(recordsPerTrack(type, 0, table.blockSize), 0xff);
  task.storage.fill(table.countArea, COUNT_LENGTH, 0);
  beginTrack(table);
}

/** For a later extent the file is open already, and a block may be half built. */
export function postOpen(task: Task, table: SequentialTable): void {
  const wasOpen = table.isOpen;
  table.isOpen = true;
  if (wasOpen || isPhysical(table)) return;
  table.lastRecord = table.lastRecordLength = 0;
  if (table.isInput || table.isWorkFile) return release(table);
  beginBlock(table);
  offerSpace(table, (register, value) => task.programSaveArea.setRegister(register, value));
}
