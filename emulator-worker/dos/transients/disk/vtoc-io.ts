/** The channel programs that read a pack's volume label, and read, search and write its VTOC. */
import { DiskCommand, MULTITRACK } from '../../../../shared/ccw';
import {
  GEOMETRY,
  isTrackAddress,
  trackAddress,
  trackNumber,
} from '../../../../shared/disk-geometry';
import { toEbcdic } from '../../../../shared/ebcdic';
import { LABEL_BYTES, parseLabel } from '../../../../shared/tape-labels';
import type { PlacedLabel } from '../../../media/vtoc';
import {
  describeFormat4,
  Format,
  formatOf,
  getRecordAddress,
  LABEL_DATA_BYTES,
  LABEL_KEY_BYTES,
  type LabelRecord,
  VOLUME_LABEL_ADDRESS,
  VTOC_ADDRESS_OFFSET,
} from '../../../media/vtoc-labels';
import { kindOf } from '../../control-blocks/system-tables';
import { COUNT_LENGTH, CountArea } from '../../iocs/disk/fields';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { findRecord, readRecord, type RecordAddress } from '../../services/disk-io';
import { execute, UNTIL_FOUND_WITH_COUNT } from '../../services/physical-io';
import { packTypeOf } from '../../services/system-disk-files';
import type { DiskFile, Volume } from './disk-file';

const LABEL_LENGTH = LABEL_KEY_BYTES + LABEL_DATA_BYTES;
const UNUSED_KEY = new Uint8Array(LABEL_KEY_BYTES);

type Drive = Pick<Volume, 'unit' | 'bin' | 'type'>;

/** Nothing if the address is off the pack, or no label is there. */
export function* readLabel(
  task: Task,
  { unit, bin, type }: Drive,
  address: RecordAddress,
): Work<PlacedLabel | undefined> {
  const { cylinders, heads } = GEOMETRY[type];
  const isOnPack = isTrackAddress(type, address) && trackNumber(type, address) < cylinders * heads;
  if (!isOnPack || address.record === 0) return undefined;
  const read = { command: DiskCommand.ReadKeyAndData, length: LABEL_LENGTH + 1 };
  const { data } = yield* execute(task, unit, [...findRecord({ ...address, bin }), read]);
  const label = { key: data.slice(0, LABEL_KEY_BYTES), data: data.slice(LABEL_KEY_BYTES), address };
  return formatOf(label) === undefined ? undefined : label;
}

export function* writeLabel(task: Task, { unit, bin }: Drive, label: PlacedLabel): Work {
  const write = {
    command: DiskCommand.WriteKeyAndData,
    data: Uint8Array.of(...label.key, ...label.data),
  };
  yield* execute(task, unit, [...findRecord({ ...label.address, bin }), write]);
}

/**
 * As far as the pack on the file's unit has its labels: with no `serial` it has no VOL1, and with no
 * `vtoc` no format 4 label.
 */
export function* readVolume(task: Task, file: DiskFile): Work<Volume | DiskFile> {
  const { filename, use, unit, bin } = file;
  const pub = task.pub(unit);
  if (!pub || kindOf(pub) !== 'disk') return { filename, use, unit, bin };
  const drive = { unit, bin, type: packTypeOf(pub) };
  const read = readRecord({ ...VOLUME_LABEL_ADDRESS, bin }, LABEL_BYTES);
  const { data } = yield* execute(task, unit, read);
  const serial = data.length === LABEL_BYTES ? parseLabel(data)?.fields.serial : undefined;
  const found = { filename, use, unit, bin, serial };
  if (serial === undefined) return found;

  const label = yield* readLabel(task, drive, getRecordAddress(data, VTOC_ADDRESS_OFFSET));
  if (!label || formatOf(label) !== Format.Vtoc) return found;
  const { extent: vtoc, cylinders: stated } = describeFormat4(label);
  const isSmallModule = drive.type === '3340-70' && stated < GEOMETRY['3340-70'].cylinders;
  const type = isSmallModule ? '3340' : drive.type;
  const cylinders = Math.min(stated || Infinity, GEOMETRY[type].cylinders);
  const isSound =
    [vtoc.first, vtoc.last].every((end) => isTrackAddress(type, end)) &&
    trackNumber(type, vtoc.last) < cylinders * GEOMETRY[type].heads;
  return isSound ? { ...found, serial, type, cylinders, format4: label.address, vtoc } : found;
}

/** The first label after `after` whose key satisfies the search, which takes a cylinder at a time. */
function* search(
  task: Task,
  volume: Volume,
  after: RecordAddress,
  command: number,
  key: Uint8Array,
): Work<RecordAddress | undefined> {
  const { unit, bin, type } = volume;
  const { heads } = GEOMETRY[type];
  const lastTrack = trackNumber(type, volume.vtoc.last);
  const count = CountArea.at(task.storage, task.workArea + task.workLength - COUNT_LENGTH);
  for (let start = after; trackNumber(type, start) <= lastTrack;) {
    const { ccb } = yield* execute(task, unit, [
      ...findRecord({ ...start, bin }),
      { command: DiskCommand.ReadCount | MULTITRACK, address: count.origin, length: COUNT_LENGTH },
      { command, data: key },
      UNTIL_FOUND_WITH_COUNT,
      { command: DiskCommand.ReadData },
    ]);
    if (!ccb.endOfCylinder && !ccb.noRecordFound) {
      const place = trackNumber(type, count.id) - trackNumber(type, start);
      const isOnward = (place || count.id.record - start.record) > 0;
      return isOnward && trackNumber(type, count.id) <= lastTrack ? count.id : undefined;
    }
    const nextCylinder = Math.floor(trackNumber(type, start) / heads) + 1;
    start = { ...trackAddress(type, nextCylinder * heads), record: 0 };
  }
  return undefined;
}

/** A file's format 1 label, whose key is its ID. */
export function* findFileLabel(
  task: Task,
  volume: Volume,
  fileId: string,
): Work<PlacedLabel | undefined> {
  const key = toEbcdic(fileId, LABEL_KEY_BYTES);
  const address = yield* search(task, volume, volume.format4, DiskCommand.SearchKeyEqual, key);
  const label = address && (yield* readLabel(task, volume, address));
  return label && formatOf(label) === Format.File ? label : undefined;
}

/** Writes it in the first place that is free. Nothing if the VTOC is full. */
export function* placeLabel(
  task: Task,
  volume: Volume,
  label: LabelRecord,
): Work<PlacedLabel | undefined> {
  const { SearchKeyEqual } = DiskCommand;
  const address = yield* search(task, volume, volume.format4, SearchKeyEqual, UNUSED_KEY);
  if (address) yield* writeLabel(task, volume, { ...label, address });
  return address && { ...label, address };
}

/** In order, from the format 4 label on. The search passes over the unused ones. */
export function* readUsedLabels(task: Task, volume: Volume): Work<PlacedLabel[]> {
  const labels: PlacedLabel[] = [];
  let address: RecordAddress | undefined = volume.format4;
  while (address) {
    const label: PlacedLabel | undefined = yield* readLabel(task, volume, address);
    if (label) labels.push(label);
    address = yield* search(task, volume, address, DiskCommand.SearchKeyHigh, UNUSED_KEY);
  }
  return labels;
}
