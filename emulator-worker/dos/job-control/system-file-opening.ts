/**
 * Opening and closing a system file on disk or diskette, for ASSGN and CLOSE. The file goes through
 * the open phases like any other, and its DIB then keeps its place from step to step.
 */
import { COMMAND_MESSAGES } from '../../../shared/messages/commands';
import { FileUse } from '../../../shared/messages/disk';
import { Storage } from '../../machine/storage';
import { type AssignmentRequest, SYSTEM_FILE_UNITS } from '../commands/assign';
import type { Statement } from '../commands/statement';
import { DisketteDib } from '../control-blocks/diskette-state';
import { Dib, type Pub } from '../control-blocks/io-blocks';
import { DiskLabelRecord } from '../control-blocks/label-records';
import { isSystemInput, physicalUnit, SystemUnit } from '../control-blocks/logical-units';
import { kindOf } from '../control-blocks/system-tables';
import { buildPhysicalTable, closeFile, openFile } from '../iocs/sequential/calls';
import type { Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { readRecord } from '../services/disk-io';
import {
  DISKETTE_INPUT,
  DISKETTE_LABEL_UPDATE,
  DISKETTE_OUTPUT,
  feed,
} from '../services/diskette-io';
import { findLabel } from '../services/label-area';
import { callPhase } from '../services/phases';
import { execute } from '../services/physical-io';
import {
  type DiskExtent,
  isDibOpen,
  isExtentUsedUp,
  openDib,
  packTypeOf,
  SYSTEM_FILENAMES,
  writeDiskRecord,
} from '../services/system-disk-files';
import { systemDisketteFile } from '../services/system-diskette-files';
import { CARD_LENGTH, LIST_RECORD_LENGTH, PUNCH_RECORD_LENGTH } from '../services/system-files';
import { hasLimits } from '../transients/disk/statements';
import { findFileLabel, readVolume } from '../transients/disk/vtoc-io';
import { extentOf, isFreeForUsers } from './disk-extents';
import type { Session } from './session';

export function hasDib(pub: Pub | undefined): pub is Pub {
  return pub !== undefined && (kindOf(pub) === 'disk' || kindOf(pub) === 'diskette');
}

export function openDibOf(task: Task, unit: number): Dib | undefined {
  const dib = SYSTEM_FILE_UNITS.includes(unit) ? task.partition.dib(unit) : undefined;
  return hasDib(task.pub(unit)) && dib && isDibOpen(dib) ? dib : undefined;
}

/** SYSRDR and SYSIPT have one DIB. This is the device of the one that `units` leave out, if it has that. */
export function otherInputFile(task: Task, units: readonly number[]): Pub | undefined {
  const [other] = SYSTEM_FILE_UNITS.filter((unit) => isSystemInput(unit) && !units.includes(unit));
  const isShared = isSystemInput(units[0]) && other !== undefined && openDibOf(task, other);
  return isShared ? task.pub(other) : undefined;
}

/** The label of the file that the request would open. It is refused here, while nothing has changed. */
export function* findSystemFileLabel(
  { task, labels }: Session,
  statement: Statement,
  { units, target, isTemporary }: AssignmentRequest,
): Work<DiskLabelRecord | undefined> {
  const [unit] = units;
  if (typeof target === 'number' || !hasDib(target) || !SYSTEM_FILE_UNITS.includes(unit)) {
    return undefined;
  }
  const shared = otherInputFile(task, units);
  if (isTemporary || (shared && shared !== target)) {
    statement.reject(COMMAND_MESSAGES.invalidAssignment);
  }
  if (shared) return undefined;

  yield* labels.finishFile(task, statement);
  const stored = yield* findLabel(task, SYSTEM_FILENAMES[unit], 'disk');
  if (!stored) return statement.reject(COMMAND_MESSAGES.systemFileOpenFailure);
  const label = DiskLabelRecord.at(Storage.holding(stored), 0);
  const isOnSysres = target === task.pub(SystemUnit.SYSRES) && hasLimits(label);
  if (isOnSysres && !isFreeForUsers(task, target, extentOf(label, target))) {
    statement.reject(COMMAND_MESSAGES.systemFileOpenFailure);
  }
  return label;
}

function outputLengthOf(unit: number): number {
  return unit === SystemUnit.SYSLST ? LIST_RECORD_LENGTH : PUNCH_RECORD_LENGTH;
}

/** An input file that the VTOC lacks is read from the tracks that its EXTENT statement gives. */
function* unlistedExtent(
  task: Task,
  pub: Pub,
  label: DiskLabelRecord,
): Work<DiskExtent | undefined> {
  if (!hasLimits(label)) return undefined;
  const unit = physicalUnit(task.tables.pubIndex(pub));
  const file = { filename: label.filename, use: FileUse.SequentialInput, unit, bin: 0 };
  const volume = yield* readVolume(task, file);
  if (label.volumeSerial && label.volumeSerial !== volume.serial) return undefined;
  if ('vtoc' in volume && (yield* findFileLabel(task, volume, label.fileId))) return undefined;
  const extent = extentOf(label, pub);
  return isFreeForUsers(task, pub, extent) ? extent : undefined;
}

/** Its table lasts only for the OPEN, so the label is completed at once. The file has one extent. */
function* openedExtent(task: Task, pub: Pub, unit: number): Work<DiskExtent> {
  const table = buildPhysicalTable(task, task.workArea + task.workLength, {
    filename: SYSTEM_FILENAMES[unit],
    unit: physicalUnit(task.tables.pubIndex(pub)),
    use: isSystemInput(unit) ? 'input' : 'output',
  });
  yield* openFile(task, table);
  const { position: first, upperLimit: last, lowerHead, upperHead } = table;
  yield* closeFile(task, table);
  return { first, last, lowerHead, upperHead };
}

/** An input file may be one that was punched, whose cards have a control character in front. */
function* inputLengthOf(task: Task, pub: Pub, { first }: DiskExtent): Work<number> {
  const read = readRecord({ ...first, record: 1 }, PUNCH_RECORD_LENGTH);
  const { data } = yield* execute(task, physicalUnit(task.tables.pubIndex(pub)), read);
  return Math.max(data.length, CARD_LENGTH);
}

/** It comes before the assignment, so that an OPEN that cancels the job leaves the unit as it was. */
export function* openSystemFile(task: Task, unit: number, pub: Pub, label: DiskLabelRecord): Work {
  const dib = task.partition.dib(unit)!;
  const isInput = isSystemInput(unit);
  task.storage.fill(dib.origin, Dib.length, 0);
  if (kindOf(pub) === 'diskette') {
    const state = DisketteDib.at(task.storage, dib.origin);
    Object.assign(state, { isInput, recordLength: isInput ? 0 : outputLengthOf(unit) });
    const file = { filename: label.filename, unit: physicalUnit(task.tables.pubIndex(pub)), state };
    return yield* callPhase(task, isInput ? DISKETTE_INPUT : DISKETTE_OUTPUT, file);
  }
  const unlisted = isInput ? yield* unlistedExtent(task, pub, label) : undefined;
  const extent = unlisted ?? (yield* openedExtent(task, pub, unit));
  const recordLength = isInput ? yield* inputLengthOf(task, pub, extent) : outputLengthOf(unit);
  openDib(dib, packTypeOf(pub), extent, recordLength);
}

export function* closeSystemFile(task: Task, unit: number, dib: Dib): Work {
  const diskette = systemDisketteFile(task, unit);
  if (!isSystemInput(unit) && diskette) {
    yield* callPhase(task, DISKETTE_LABEL_UPDATE, { file: diskette, isContinued: false });
    yield* feed(task, unit);
  } else if (!isSystemInput(unit) && !isExtentUsedUp(dib)) {
    yield* writeDiskRecord(task, unit, dib, new Uint8Array(0));
  }
  dib.recordsPerTrack = 0;
}
