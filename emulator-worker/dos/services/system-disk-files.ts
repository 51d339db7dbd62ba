/**
 * System files on disk: SYSLNK always, and SYSIN, SYSPCH and SYSLST when they are so assigned. The
 * channel program seeks from the file's DIB, and the supervisor moves that on by a record.
 */
import { DiskCommand } from '../../../shared/ccw';
import { DEVICE_MESSAGES } from '../../../shared/messages/devices';
import { messageLine } from '../../../shared/messages/message';
import { type PackType, recordsPerTrack, type TrackAddress } from '../../media/pack';
import { packTypeOfDevice } from '../control-blocks/device-types';
import type { Dib, Pub } from '../control-blocks/io-blocks';
import { SystemUnit } from '../control-blocks/logical-units';
import type { Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { typeLines } from './console';
import { type RecordAddress, writeNextRecord } from './disk-io';
import { cancelJob } from './phases';
import { type CcwStep, execute, type IoOptions, type IoResult, UNTIL_FOUND } from './physical-io';

const SEEK_LENGTH = 6;
const ID_OFFSET = 2;
const ID_LENGTH = 5;
const COUNT_LENGTH = 8;

/** The names that their DLBL statements have. */
export const SYSTEM_FILENAMES: Readonly<Record<number, string>> = {
  [SystemUnit.SYSRDR]: 'IJSYSIN',
  [SystemUnit.SYSIPT]: 'IJSYSIN',
  [SystemUnit.SYSPCH]: 'IJSYSPH',
  [SystemUnit.SYSLST]: 'IJSYSLS',
};

/** Job control opens a system file before it assigns the unit, so messages go by the name. */
export function unitOfSystemFile(filename: string): number | undefined {
  const units = Object.keys(SYSTEM_FILENAMES).map(Number);
  return units.findLast((unit) => SYSTEM_FILENAMES[unit] === filename);
}

export interface DiskExtent {
  readonly first: TrackAddress;
  readonly last: TrackAddress;
  /** The heads that it has on each cylinder: all of them, unless the cylinders are split. */
  readonly lowerHead: number;
  readonly upperHead: number;
}

export function packTypeOf(pub: Pub): PackType {
  return packTypeOfDevice(pub.deviceType);
}

export function openDib(dib: Dib, type: PackType, extent: DiskExtent, recordLength: number): void {
  dib.cylinder = extent.first.cylinder;
  dib.head = extent.first.head;
  dib.record = 0;
  dib.recordLength = recordLength;
  dib.lastCylinder = extent.last.cylinder;
  dib.lastHead = extent.last.head;
  dib.lowerHead = extent.lowerHead;
  dib.upperHead = extent.upperHead;
  dib.recordsPerTrack = recordsPerTrack(type, 0, recordLength);
}

export function isDibOpen(dib: Dib): boolean {
  return dib.recordsPerTrack > 0;
}

export function advanceDib(dib: Dib): void {
  dib.record += 1;
  if (dib.record < dib.recordsPerTrack) return;
  dib.record = 0;
  const isLastHead = dib.head >= dib.upperHead;
  dib.head = isLastHead ? dib.lowerHead : dib.head + 1;
  if (isLastHead) dib.cylinder += 1;
}

export function isExtentUsedUp(dib: Dib): boolean {
  if (dib.cylinder !== dib.lastCylinder) return dib.cylinder > dib.lastCylinder;
  return dib.head > dib.lastHead;
}

function findLastRecord(dib: Dib): CcwStep[] {
  return [
    { command: DiskCommand.Seek, address: dib.origin, length: SEEK_LENGTH },
    { command: DiskCommand.SearchIdEqual, address: dib.origin + ID_OFFSET, length: ID_LENGTH },
    UNTIL_FOUND,
  ];
}

/**
 * Nothing at the end of the extent. A record that is missing or empty comes back with no data,
 * and one that is too long with a byte too many.
 */
export function* readDiskRecord(
  task: Task,
  unit: number,
  dib: Dib,
  options?: IoOptions,
): Work<IoResult | undefined> {
  if (isExtentUsedUp(dib)) return undefined;
  return yield* execute(
    task,
    unit,
    [
      ...findLastRecord(dib),
      { command: DiskCommand.ReadCount, length: COUNT_LENGTH },
      { command: DiskCommand.ReadData, length: dib.recordLength + 1 },
    ],
    options,
  );
}

/** A full extent cancels the job. An empty record marks the end of the file. */
export function* writeDiskRecord(
  task: Task,
  unit: number,
  dib: Dib,
  data: Uint8Array,
  options?: IoOptions,
): Work {
  if (isExtentUsedUp(dib)) {
    yield* typeLines(task, messageLine(DEVICE_MESSAGES.systemFileFull));
    cancelJob(task);
  }
  const at: RecordAddress = { cylinder: dib.cylinder, head: dib.head, record: dib.record + 1 };
  yield* execute(task, unit, [...findLastRecord(dib), ...writeNextRecord(at, data)], options);
}
