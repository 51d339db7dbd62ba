/**
 * The label cylinder of the system pack. It holds the job's own labels and the partition's standard
 * ones, for each partition, and the standard labels of the system. A record's key is its filename.
 */
import { DiskCommand } from '../../../shared/ccw';
import { toEbcdic } from '../../../shared/ebcdic';
import { Storage } from '../../machine/storage';
import { DiskLabelRecord, TapeLabelRecord } from '../control-blocks/label-records';
import { SystemUnit } from '../control-blocks/logical-units';
import type { Partition } from '../control-blocks/partition';
import type { Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { LABEL_AREA, trackAt } from '../system-pack/layout';
import { findRecord, formatRecord, readRecord, type RecordAddress, seek } from './disk-io';
import { type CcwStep, execute, UNTIL_FOUND } from './physical-io';

/** In the order that OPEN searches them. */
export const LabelSet = { User: 0, PartitionStandard: 1, Standard: 2 } as const;

const KEY_LENGTH = 8;
const ID_LENGTH = 5;
const TRACKS_OF_SET = 2;
const RECORDS_OF_TRACK = 25;
const RECORDS_OF_SET = TRACKS_OF_SET * RECORDS_OF_TRACK;

/** The standard labels come first, then two sets for each partition. */
function placeOf(partition: Partition, set: number, index: number): RecordAddress {
  const setNumber = set === LabelSet.Standard ? 0 : 1 + 2 * partition.index + set;
  const track = setNumber * TRACKS_OF_SET + Math.floor(index / RECORDS_OF_TRACK);
  return { ...trackAt(LABEL_AREA, track), record: (index % RECORDS_OF_TRACK) + 1 };
}

function tracksOf(partition: Partition, set: number): RecordAddress[] {
  return Array.from({ length: TRACKS_OF_SET }, (_, track) =>
    placeOf(partition, set, track * RECORDS_OF_TRACK),
  );
}

/** Empties a set, and makes it the one that `writeLabel` adds to. For key 0. */
export function* beginLabelSet(task: Task, set: number): Work {
  const { partition } = task;
  for (const track of tracksOf(partition, set)) {
    const erase = { command: DiskCommand.Erase, data: new Uint8Array(8) };
    yield* execute(task, SystemUnit.SYSRES, [...findRecord({ ...track, record: 0 }), erase]);
  }
  partition.jobTable.labelSet = set;
  partition.jobTable.labelCount = 0;
  if (set === LabelSet.User) partition.jobTable.hasUserLabels = true;
}

/** False if the set is full. */
export function* writeLabel(task: Task, filename: string, record: Uint8Array): Work<boolean> {
  const { jobTable } = task.partition;
  if (jobTable.labelCount === RECORDS_OF_SET) return false;
  const at = placeOf(task.partition, jobTable.labelSet, jobTable.labelCount);
  yield* execute(task, SystemUnit.SYSRES, formatRecord(at, record, toEbcdic(filename, KEY_LENGTH)));
  jobTable.labelCount += 1;
  return true;
}

function findKey(track: RecordAddress, filename: string): CcwStep[] {
  return [
    seek(track),
    // Starting from the index point finds the first of two labels with one name.
    { command: DiskCommand.ReadHomeAddress, length: 5 },
    { command: DiskCommand.SearchKeyEqual, data: toEbcdic(filename, KEY_LENGTH) },
    UNTIL_FOUND,
  ];
}

/** A file's `TapeLabelRecord`, or the `DiskLabelRecord` of its first extent. */
export function* findLabel(
  task: Task,
  filename: string,
  kind: 'tape' | 'disk',
  sets: readonly number[] = Object.values(LabelSet),
): Work<Uint8Array | undefined> {
  return (yield* search(task, filename, kind, sets))?.record;
}

function* search(
  task: Task,
  filename: string,
  kind: 'tape' | 'disk',
  sets: readonly number[],
): Work<{ record: Uint8Array; set: number; track: number } | undefined> {
  const { partition } = task;
  const wantedLength = kind === 'tape' ? TapeLabelRecord.length : DiskLabelRecord.length;
  const read = { command: DiskCommand.ReadData, length: DiskLabelRecord.length };
  for (const set of sets) {
    if (set === LabelSet.User && !partition.jobTable.hasUserLabels) continue;
    for (const [track, at] of tracksOf(partition, set).entries()) {
      const { data } = yield* execute(task, SystemUnit.SYSRES, [...findKey(at, filename), read]);
      if (data.length === wantedLength) return { record: data, set, track };
    }
  }
  return undefined;
}

/** A disk file's records: one for each EXTENT statement, or one for none. None if it has no DLBL. */
export function* findExtents(task: Task, filename: string): Work<DiskLabelRecord[]> {
  const found = yield* search(task, filename, 'disk', Object.values(LabelSet));
  if (!found) return [];
  const { partition } = task;
  const view = (record: Uint8Array): DiskLabelRecord =>
    DiskLabelRecord.at(Storage.holding(record), 0);
  const extents = [view(found.record)];

  const track = tracksOf(partition, found.set)[found.track];
  const count = { command: DiskCommand.ReadCount, length: ID_LENGTH };
  const { data } = yield* execute(task, SystemUnit.SYSRES, [...findKey(track, filename), count]);
  // After the last record of a track, the next count to come by is that of its first.
  const nextRecord = data[ID_LENGTH - 1];
  const second = found.track * RECORDS_OF_TRACK + (nextRecord - 1 || RECORDS_OF_TRACK);
  for (let index = second; index < RECORDS_OF_SET; index++) {
    const read = readRecord(placeOf(partition, found.set, index), DiskLabelRecord.length);
    const { data } = yield* execute(task, SystemUnit.SYSRES, read);
    if (data.length !== DiskLabelRecord.length) break;
    const extent = view(data);
    const { extentSequence } = extents[extents.length - 1];
    if (extent.filename !== filename || extent.extentSequence <= extentSequence) break;
    extents.push(extent);
  }
  return extents;
}
