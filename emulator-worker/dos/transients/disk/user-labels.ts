/**
 * User labels, which have the first track of a file on each pack: the headers and a file mark, then
 * the trailers and another. Each has a key of four characters, and trailers count theirs from UTL0.
 *
 * The LABADDR routine is told which are due by the low byte of register 0, as for tape.
 */
import { DiskCommand } from '../../../../shared/ccw';
import type { PackType, TrackAddress } from '../../../../shared/disk-geometry';
import { fromEbcdic, toEbcdic } from '../../../../shared/ebcdic';
import { DISK_MESSAGES } from '../../../../shared/messages/disk';
import { LABEL_BYTES } from '../../../../shared/tape-labels';
import { ADDRESS_MASK } from '../../../machine/storage';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { findRecord, formatRecord, type RecordAddress } from '../../services/disk-io';
import { visitProgram } from '../../services/phases';
import { execute } from '../../services/physical-io';
import { openTable, USER_LABEL_ADDRESS } from '../open/open-table';
import { Occasion } from '../tape/user-labels';
import { ask, type DiskFile } from './disk-file';

export interface UserLabels {
  readonly file: DiskFile;
  readonly type: PackType;
  readonly track: TrackAddress;
  readonly routine: number;
  readonly occasion: Occasion;
}

const KEY_LENGTH = 4;
const FILE_MARK = new Uint8Array(0);

function mostLabels({ type }: UserLabels): number {
  return type === '2321' ? 5 : 8;
}

function placeOf({ file, track }: UserLabels, record: number): RecordAddress {
  return { ...track, record, bin: file.bin };
}

function visit(task: Task, { routine, occasion }: UserLabels): Work<readonly number[]> {
  return visitProgram(task, routine, { 0: toEbcdic(occasion)[0], 1: USER_LABEL_ADDRESS });
}

/** Empty for a file mark. Nothing if the track has no such record. */
function* readAt(task: Task, labels: UserLabels, record: number): Work<Uint8Array | undefined> {
  const read = { command: DiskCommand.ReadKeyAndData, length: KEY_LENGTH + LABEL_BYTES };
  const steps = [...findRecord(placeOf(labels, record)), read];
  const { ccb, data } = yield* execute(task, labels.file.unit, steps);
  if (ccb.unitException) return FILE_MARK;
  const isLabel = /^U[HT]L/.test(fromEbcdic(data.subarray(0, KEY_LENGTH)));
  if (isLabel) return data.subarray(KEY_LENGTH);
  yield* ask(task, labels.file, DISK_MESSAGES.noFileMark);
  return undefined;
}

/** Where the labels for this occasion begin. Nothing if the headers have no end. */
function* firstRecordOf(task: Task, labels: UserLabels): Work<number | undefined> {
  if (labels.occasion === Occasion.Open) return 1;
  for (let record = 1; ; record++) {
    const label = yield* readAt(task, labels, record);
    if (!label?.length) return label && record + 1;
  }
}

/** Register 1 points to each. LBRET 2 asks for the next; LBRET 3 first has it replaced from register 0. */
export function* showUserLabels(task: Task, labels: UserLabels): Work {
  const first = yield* firstRecordOf(task, labels);
  if (first === undefined) return;
  for (let record = first; ; record++) {
    const label = yield* readAt(task, labels, record);
    if (!label?.length) return;
    openTable(task).userLabel = label;
    const [r0, r1] = yield* visit(task, labels);
    if (r1 === 0) return;
    if ((r1 | 0) > 0) continue;
    const data = task.storage.read(r0 & ADDRESS_MASK, LABEL_BYTES);
    const write = { command: DiskCommand.WriteData, data };
    yield* execute(task, labels.file.unit, [...findRecord(placeOf(labels, record)), write]);
  }
}

/** The routine builds each, and gives its address in register 0. Its first four bytes are filled in. */
export function* writeUserLabels(task: Task, labels: UserLabels): Work {
  const first = yield* firstRecordOf(task, labels);
  if (first === undefined) return;
  const isHeader = labels.occasion === Occasion.Open;
  const keyOf = (count: number): string => (isHeader ? `UHL${count + 1}` : `UTL${count}`);
  const write = function* (record: number, key: string, data: Uint8Array): Work {
    yield* execute(
      task,
      labels.file.unit,
      formatRecord(placeOf(labels, record), data, toEbcdic(key)),
    );
  };

  let count = 0;
  for (let wantsMore = true; wantsMore && count < mostLabels(labels); count++) {
    const [r0, r1] = yield* visit(task, labels);
    const label = task.storage.read(r0 & ADDRESS_MASK, LABEL_BYTES);
    label.set(toEbcdic(`${isHeader ? 'UHL' : 'UTL'}${count + 1}`));
    yield* write(first + count, keyOf(count), label);
    wantsMore = r1 !== 0;
  }
  yield* write(first + count, keyOf(count), FILE_MARK);
  if (isHeader) yield* write(first + count + 1, 'UTL0', FILE_MARK);
}
