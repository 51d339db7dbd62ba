/**
 * $$BOSDW1 enters all the extents of a work file in the VTOC, and $$BOSDW3 moves the file from one
 * to another (DOS/VS LIOCS Volume 2, "SD Open Work File").
 */
import { trackNumber } from '../../../../shared/disk-geometry';
import { DISK_MESSAGES } from '../../../../shared/messages/disk';
import { type LabelExtent, relativeTracksOf } from '../../../media/extent';
import { FileType } from '../../../media/vtoc-labels';
import type { SequentialTable } from '../../iocs/sequential/table';
import type { Routine } from '../../runtime/routine';
import { nextFile } from '../open/open-table';
import { createFile } from './all-extents';
import { fail } from './disk-file';
import { readOwnLabels } from './file-labels';
import { dataExtentsIn } from './old-extent';
import { fileOf, postExtent, postOpen, postVolume, sequentialTableOf } from './sequential-file';
import { FileCodes, mountVolume, readStatements } from './statements';

export const OPEN_WORK_FILE: Routine = {
  name: '$$BOSDW1',
  *run(task) {
    const table = yield* sequentialTableOf(task);
    const file = fileOf(table);
    const statements = yield* readStatements(task, file, FileCodes.Unindexed);
    const [{ volume, chain, extents }] = yield* createFile(task, file, statements, {
      description: { fileType: FileType.Sequential },
      isOnOnePack: true,
    });
    postVolume(table, volume, chain);
    yield* postExtent(task, table, volume, extents[0]);
    table.currentExtent = 0;
    postOpen(task, table);
    return nextFile(task);
  },
};

/** The one that POINTR or POINTW is in; the first, for POINTS; or else the next. */
function chooseExtent(table: SequentialTable, extents: readonly LabelExtent[]): number {
  const { packType, position } = table;
  if (!table.isPointing) return table.isNewVolume ? 0 : table.currentExtent + 1;
  const track = trackNumber(packType, position);
  return extents.findIndex((extent) => relativeTracksOf(packType, extent).includes(track));
}

export const NEXT_WORK_EXTENT: Routine = {
  name: '$$BOSDW3',
  *run(task) {
    const table = yield* sequentialTableOf(task);
    const file = fileOf(table);
    const [{ fileId }] = yield* readStatements(task, file, FileCodes.Unindexed, false);
    const volume = yield* mountVolume(task, file, table.volumeSerial);
    const chain = yield* readOwnLabels(task, volume, table.format1, fileId);
    if (!chain) return yield* fail(task, volume, DISK_MESSAGES.workLabelDeleted, { fileId });

    const extents = dataExtentsIn(chain);
    const index = chooseExtent(table, extents);
    const { position, isPointing } = table;
    table.isPointing = table.isNewVolume = table.wantsExtent = false;
    if (index < 0 || index >= extents.length) {
      if (isPointing || !table.isReading) yield* fail(task, volume, DISK_MESSAGES.noWorkExtent);
      table.endOfFile = true;
      return nextFile(task);
    }
    yield* postExtent(task, table, volume, extents[index]);
    table.currentExtent = index;
    if (isPointing) Object.assign(table, { position, isBalanceKnown: false });
    return nextFile(task);
  },
};
