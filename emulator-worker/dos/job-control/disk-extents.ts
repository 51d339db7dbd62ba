/**
 * Where a system file on disk goes, by its DLBL and EXTENT.
 *
 * Departure: the file is not entered in the pack's VTOC.
 */
import { COMMAND_MESSAGES } from '../../../shared/messages/commands';
import { parseLabel } from '../../../shared/tape-labels';
import { Storage } from '../../machine/storage';
import { GEOMETRY, type TrackAddress } from '../../media/pack';
import { type AssignmentRequest, SYSTEM_FILE_UNITS } from '../commands/assign';
import { ExtentType } from '../commands/disk-labels';
import type { Statement } from '../commands/statement';
import type { Pub } from '../control-blocks/io-blocks';
import { DiskLabelRecord } from '../control-blocks/label-records';
import { physicalUnit, SystemUnit } from '../control-blocks/logical-units';
import { kindOf } from '../control-blocks/system-tables';
import type { Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { readRecord } from '../services/disk-io';
import { findLabel } from '../services/label-area';
import { execute } from '../services/physical-io';
import { type DiskExtent, packTypeOf } from '../services/system-disk-files';
import { CARD_LENGTH, LIST_RECORD_LENGTH, PUNCH_RECORD_LENGTH } from '../services/system-files';
import { FIRST_FREE_CYLINDER, trackAt, VTOC_AREA } from '../system-pack/layout';
import type { Session } from './session';

const FILENAMES: Readonly<Record<number, string>> = {
  [SystemUnit.SYSRDR]: 'IJSYSIN',
  [SystemUnit.SYSIPT]: 'IJSYSIN',
  [SystemUnit.SYSPCH]: 'IJSYSPH',
  [SystemUnit.SYSLST]: 'IJSYSLS',
};

const VOLUME_LABEL = { cylinder: 0, head: 0, record: 3 };

/** For a system file that is going to disk, the extent that its label gives. */
export function* findDiskExtent(
  { task, labels }: Session,
  statement: Statement,
  { units: [unit], target, isTemporary }: AssignmentRequest,
): Work<DiskExtent | undefined> {
  if (typeof target === 'number' || kindOf(target) !== 'disk') return undefined;
  if (!SYSTEM_FILE_UNITS.includes(unit)) return undefined;
  if (isTemporary) statement.reject(COMMAND_MESSAGES.invalidAssignment);

  yield* labels.finishFile(task, statement);
  const stored = yield* findLabel(task, FILENAMES[unit], 'disk');
  if (!stored) return statement.reject(COMMAND_MESSAGES.systemFileOpenFailure);
  const label = DiskLabelRecord.at(Storage.holding(stored), 0);
  const extent = extentOf(label, target);
  const isRightPack = !label.volumeSerial || label.volumeSerial === (yield* serialOf(task, target));
  const isUsable = isRightPack && !label.noExtent && isFreeForUsers(task, target, extent);
  return isUsable ? extent : statement.reject(COMMAND_MESSAGES.systemFileOpenFailure);
}

export function extentOf(label: DiskLabelRecord, pub: Pub): DiskExtent {
  const { heads } = GEOMETRY[packTypeOf(pub)];
  const isSplit = label.extentType === ExtentType.SplitCylinder;
  if (label.limitsConverted) {
    const [first, last] = [label.lowerLimit, label.upperLimit].map((limit): TrackAddress => ({
      cylinder: limit >> 16,
      head: limit & 0xffff,
    }));
    return {
      first,
      last,
      lowerHead: isSplit ? first.head : 0,
      upperHead: isSplit ? last.head : heads - 1,
    };
  }
  const first = {
    cylinder: Math.floor(label.relativeTrack / heads),
    head: label.relativeTrack % heads,
  };
  const [lowerHead, upperHead] = isSplit ? [first.head, label.splitHead] : [0, heads - 1];
  const width = upperHead + 1 - lowerHead;
  const lastPlace = first.head - lowerHead + label.trackCount - 1;
  const last = {
    cylinder: first.cylinder + Math.floor(lastPlace / width),
    head: lowerHead + (lastPlace % width),
  };
  return { first, last, lowerHead, upperHead };
}

/** Cylinder 0 has the volume label and, on a work pack, the VTOC. */
export function isFreeForUsers(
  task: Task,
  pub: Pub,
  { first, last, lowerHead, upperHead }: DiskExtent,
): boolean {
  const { cylinders, heads } = GEOMETRY[packTypeOf(pub)];
  const isSysres = pub === task.pub(SystemUnit.SYSRES);
  const [least, limit] = isSysres
    ? [FIRST_FREE_CYLINDER, trackAt(VTOC_AREA, 0).cylinder]
    : [1, cylinders];
  const isInOrder = first.cylinder * heads + first.head <= last.cylinder * heads + last.head;
  const hasHeads = lowerHead <= upperHead && upperHead < heads;
  return isInOrder && hasHeads && first.cylinder >= least && last.cylinder < limit;
}

export function* serialOf(task: Task, pub: Pub): Work<string | undefined> {
  const unit = physicalUnit(task.tables.pubIndex(pub));
  const { data } = yield* execute(task, unit, readRecord(VOLUME_LABEL, CARD_LENGTH));
  return parseLabel(data)?.fields.serial;
}

/** An input file may be one that was punched, whose cards have a control character in front. */
export function* recordLengthOf(task: Task, unit: number, { first }: DiskExtent): Work<number> {
  if (unit === SystemUnit.SYSLST) return LIST_RECORD_LENGTH;
  if (unit === SystemUnit.SYSPCH) return PUNCH_RECORD_LENGTH;
  const read = readRecord({ ...first, record: 1 }, PUNCH_RECORD_LENGTH);
  const { data } = yield* execute(task, physicalUnit(task.partition.lub(unit).pub), read);
  return Math.max(data.length, CARD_LENGTH);
}
