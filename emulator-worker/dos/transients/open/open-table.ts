/** The open table, at the end of the transient area: what one open or close phase tells the next. */
import { LABEL_BYTES } from '../../../../shared/tape-labels';
import { type Block, bytes, defineBlock, flag, word } from '../../control-blocks/block';
import { TapeLabelRecord } from '../../control-blocks/label-records';
import { LTA_COMMON_LENGTH, Nucleus } from '../../control-blocks/nucleus';
import { Dtf } from '../../iocs/dtf';
import type { Exit } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { cancelJob, LEAVE_TRANSIENT, overlayWith } from '../../services/phases';

export const OPEN_MONITOR = '$$BOPEN';
export const CLOSE_MONITOR = '$$BCLOSE';

const LABEL_RECORD_OFFSET = 16;
const USER_LABEL_OFFSET = LABEL_RECORD_OFFSET + TapeLabelRecord.length;

const OpenTable = defineBlock(LTA_COMMON_LENGTH, {
  /** The DTF table that is being worked on. */
  dtf: word(0),
  /** The rest of the macro's list of files. Zero at end of volume, when there is no list. */
  nextEntry: word(4),
  isClosing: flag(8, 0x80),
  /** The operator has changed the reel, so it is rewound whatever the DTF says. */
  isNewReel: flag(8, 0x40),
  /** The file's record from the label cylinder, with what OPEN has added to it. */
  labelRecord: bytes(LABEL_RECORD_OFFSET, TapeLabelRecord.length),
  userLabel: bytes(USER_LABEL_OFFSET, LABEL_BYTES),
});
type OpenTable = Block<typeof OpenTable>;

/** Where a label routine finds the label that has been read for it. */
export const USER_LABEL_ADDRESS = Nucleus.ltaCommon + USER_LABEL_OFFSET;

export function openTable(task: Task): OpenTable {
  return OpenTable.at(task.storage, Nucleus.ltaCommon);
}

/** The phases work under key 0, so one that is fetched out of turn must not trust the table. */
export function currentDtf(task: Task): number {
  const { dtf } = openTable(task);
  return task.partition.contains(dtf, Dtf.length) ? dtf : cancelJob(task);
}

export function beginOpenTable(task: Task, dtf: number, nextEntry: number): OpenTable {
  task.storage.fill(Nucleus.ltaCommon, OpenTable.length, 0);
  return Object.assign(openTable(task), { dtf, nextEntry });
}

export function tapeLabelRecord(task: Task): TapeLabelRecord {
  return TapeLabelRecord.at(task.storage, Nucleus.ltaCommon + LABEL_RECORD_OFFSET);
}

export const LIST_ENTRY_LENGTH = 4;

export const SVC_OPCODE = 0x0a;

/** The addresses of the files are followed by the macro's SVC. */
export function isEndOfList(task: Task, entry: number): boolean {
  return task.storage.byte(entry) === SVC_OPCODE;
}

/** How the last phase for a file ends: back to the monitor for the next, or else to the program. */
export function nextFile(task: Task): Exit {
  const { nextEntry, isClosing } = openTable(task);
  if (nextEntry === 0 || isEndOfList(task, nextEntry)) return LEAVE_TRANSIENT;
  task.gpr[0] = nextEntry;
  return overlayWith(task, isClosing ? CLOSE_MONITOR : OPEN_MONITOR);
}
