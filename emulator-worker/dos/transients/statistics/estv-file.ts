/**
 * ESTVFLE, the disk file of tape volume statistics (DOS Logical Transients, charts GC, GF and GG).
 * $$BESTVF finds its label, $$BESTVC opens it and $$BESTVE adds a record.
 *
 * Departures: a record is a card image, which any program can list. The file is found by its
 * standard label, and is not entered in the VTOC.
 */
import { fromEbcdic, toEbcdic } from '../../../../shared/ebcdic';
import { type Message, messageLine } from '../../../../shared/messages/message';
import { STATISTICS_MESSAGES as MESSAGES } from '../../../../shared/messages/statistics';
import { Storage } from '../../../machine/storage';
import { recordsPerTrack } from '../../../media/pack';
import type { Pub } from '../../control-blocks/io-blocks';
import { DiskLabelRecord, NO_UNIT } from '../../control-blocks/label-records';
import { physicalUnit, SystemUnit } from '../../control-blocks/logical-units';
import type { TebvStatus } from '../../control-blocks/recording-tables';
import { kindOf } from '../../control-blocks/system-tables';
import { extentOf, isFreeForUsers, serialOf } from '../../job-control/disk-extents';
import type { Routine, Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { typeLines } from '../../services/console';
import { formatRecord, readRecord, type RecordAddress } from '../../services/disk-io';
import { findLabel, LabelSet } from '../../services/label-area';
import { type CallablePhase, callPhase, implementPhase } from '../../services/phases';
import { ACCEPT_ERRORS, execute } from '../../services/physical-io';
import { type DiskExtent, packTypeOf } from '../../services/system-disk-files';
import { CARD_LENGTH } from '../../services/system-files';
import { clockText, timeOfDay } from '../../services/time-of-day';

const FILENAME = 'ESTVFLE';

/** What a record starts with. The digit is the version of its layout: see docs/supervisor.md. */
const RECORD_MARK = 'ESTV1';

interface EstvFile {
  readonly fileId: string;
  readonly pub: Pub;
  readonly extent: DiskExtent;
}

const FIND_LABEL: CallablePhase<undefined, EstvFile | undefined> = { name: '$$BESTVF' };
const OPEN_FILE: CallablePhase<EstvFile, boolean> = { name: '$$BESTVC' };
const ADD_RECORD: CallablePhase<{ file: EstvFile; text: string }, boolean> = { name: '$$BESTVE' };

/** False if there is no such file, or if the operator has been told why it cannot be used. */
export function* recordOnDisk(task: Task, figures: string): Work<boolean> {
  const file = yield* callPhase(task, FIND_LABEL, undefined);
  if (!file) return false;
  if (!isOpen(task, file) && !(yield* callPhase(task, OPEN_FILE, file))) return false;
  const time = clockText(timeOfDay(task.storage));
  const text = [RECORD_MARK, task.comreg.jobDate, time, figures].join(' ');
  return yield* callPhase(task, ADD_RECORD, { file, text });
}

function* refuse(task: Task, message: Message, fileId: string = ''): Work<false> {
  yield* typeLines(task, messageLine(message, { fileId }));
  return false;
}

function* findFile(task: Task): Work<EstvFile | undefined> {
  const standardSets = [LabelSet.PartitionStandard, LabelSet.Standard];
  const stored = yield* findLabel(task, FILENAME, 'disk', standardSets);
  if (!stored) return undefined;
  const label = DiskLabelRecord.at(Storage.holding(stored), 0);
  const pub = task.pub(label.logicalUnit === NO_UNIT ? SystemUnit.SYSREC : label.logicalUnit);
  const isDisk = pub && kindOf(pub) === 'disk';
  if (!isDisk || (label.volumeSerial && label.volumeSerial !== (yield* serialOf(task, pub)))) {
    yield* refuse(task, MESSAGES.notOnDisk);
    return undefined;
  }
  const extent = extentOf(label, pub);
  if (label.noExtent || !isFreeForUsers(task, pub, extent)) {
    yield* refuse(task, MESSAGES.invalidExtent);
    return undefined;
  }
  return { fileId: label.fileId, pub, extent };
}

/** A new standard label may have moved the file since it was opened. */
function isOpen({ tables }: Task, { pub, extent: { last } }: EstvFile): boolean {
  const { fileOpen, pubIndex, lastCylinder, lastHead } = tables.tebvStatus;
  const isSameExtent = lastCylinder === last.cylinder && lastHead === last.head;
  return fileOpen && pubIndex === tables.pubIndex(pub) && isSameExtent;
}

function nextRecord(status: TebvStatus): RecordAddress | undefined {
  const { nextCylinder: cylinder, nextHead: head, nextRecord: record } = status;
  const isPastEnd =
    cylinder === status.lastCylinder ? head > status.lastHead : cylinder > status.lastCylinder;
  return isPastEnd ? undefined : { cylinder, head, record };
}

function advance(status: TebvStatus, { lowerHead, upperHead }: DiskExtent): void {
  status.nextRecord += 1;
  if (status.nextRecord <= status.recordsPerTrack) return;
  status.nextRecord = 1;
  const isLastHead = status.nextHead >= upperHead;
  status.nextHead = isLastHead ? lowerHead : status.nextHead + 1;
  if (isLastHead) status.nextCylinder += 1;
}

/** Reads past the records that are there, to find where the next one goes. */
function* openFile(task: Task, { pub, extent }: EstvFile): Work<boolean> {
  const status = task.tables.tebvStatus;
  Object.assign(status, {
    fileOpen: false,
    pubIndex: task.tables.pubIndex(pub),
    lastCylinder: extent.last.cylinder,
    lastHead: extent.last.head,
    recordsPerTrack: recordsPerTrack(packTypeOf(pub), 0, CARD_LENGTH),
    nextCylinder: extent.first.cylinder,
    nextHead: extent.first.head,
    nextRecord: 1,
  } satisfies Partial<TebvStatus>);

  const unit = physicalUnit(status.pubIndex);
  for (let at = nextRecord(status); at; at = nextRecord(status)) {
    const { ccb, data } = yield* execute(task, unit, readRecord(at, CARD_LENGTH), ACCEPT_ERRORS);
    if (ccb.unrecoverableError) return yield* refuse(task, MESSAGES.fileUnreadable);
    if (data.length === 0) break;
    if (!fromEbcdic(data).startsWith(RECORD_MARK)) return yield* refuse(task, MESSAGES.foreignData);
    advance(status, extent);
  }
  status.fileOpen = true;
  return true;
}

function* addRecord(task: Task, { file, text }: { file: EstvFile; text: string }): Work<boolean> {
  const status = task.tables.tebvStatus;
  const at = nextRecord(status);
  if (!at) return yield* refuse(task, MESSAGES.fileFull);
  const write = formatRecord(at, toEbcdic(text, CARD_LENGTH));
  const { ccb } = yield* execute(task, physicalUnit(status.pubIndex), write, ACCEPT_ERRORS);
  if (ccb.unrecoverableError || ccb.noRecordFound) {
    status.fileOpen = false;
    return yield* refuse(task, MESSAGES.fileUnwritable, file.fileId);
  }
  advance(status, file.extent);
  return true;
}

export const ESTV_FILE_PHASES: readonly Routine[] = [
  implementPhase(FIND_LABEL, findFile),
  implementPhase(OPEN_FILE, openFile),
  implementPhase(ADD_RECORD, addRecord),
];
