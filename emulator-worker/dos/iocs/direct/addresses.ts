/** SEEKADR and IDLOC: physical addresses (MBBCCHHR), and relative ones in binary or in decimal. */
import { GEOMETRY, trackAddress, trackNumber } from '../../../../shared/disk-geometry';
import { decimal } from '../../../../shared/format';
import type { Task } from '../../runtime/task';
import type { RecordAddress } from '../../services/disk-io';
import { CountArea, ID_LENGTH } from '../disk/fields';
import {
  DirectError,
  type DirectTable,
  extentEntriesOf,
  type RelativeArea,
  relativeAreaOf,
  SeekField,
} from './table';

/** The track counts from 0, through the extents in their order. */
export interface RelativeAddress {
  readonly track: number;
  readonly record: number;
}

/** TTTR, and TTTTTTTTRR. */
const BINARY_LENGTH = 4;
const Digits = { Track: 8, Record: 2 } as const;
const DECIMAL_LENGTH = Digits.Track + Digits.Record;

/** The search for an ID points three bytes into MBBCCHHR. */
const ID_OFFSET = 3;

export function seekFieldOf(table: DirectTable): number {
  return table.idCcw.address - ID_OFFSET;
}

/** For the CCWs, which begin at BB. */
export function seekArgumentOf(table: DirectTable): number {
  return seekFieldOf(table) + 1;
}

function readRelative(task: Task, table: DirectTable, field: number): RelativeAddress {
  const { storage } = task;
  if (!table.isDecimal) return { track: storage.address(field), record: storage.byte(field + 3) };
  // The zones do not count, so a field that UNPK has left with its sign will do.
  const digits = Array.from(storage.read(field, DECIMAL_LENGTH), (code) =>
    (code & 0x0f).toString(16),
  ).join('');
  const [track, record] = [digits.slice(0, Digits.Track), digits.slice(Digits.Track)];
  return /^\d+$/.test(digits) ? { track: +track, record: +record } : { track: Infinity, record: 0 };
}

/** Sets the unit and the seek address from SEEKADR. False if that is outside the file's extents. */
export function takeSeekAddress(task: Task, table: DirectTable): boolean {
  const field = SeekField.at(task.storage, seekFieldOf(table));
  const area = relativeAreaOf(task.storage, table);
  if (area) {
    const { track, record } = readRelative(task, table, area.seekAddress);
    const entries = extentEntriesOf(task.storage, area);
    const index = entries.findIndex(({ tracksSoFar }) => track < tracksSoFar);
    if (index < 0) return false;
    const { m, bin, firstTrack } = entries[index];
    const within = track - (entries[index - 1]?.tracksSoFar ?? 0);
    field.address = { m, bin, ...trackAddress(table.packType, firstTrack + within), record };
  }
  table.logicalUnit = table.firstUnit + field.address.m;
  return true;
}

/** A track beyond the extent that was sought stands for the first record of the next extent. */
function toRelative(
  task: Task,
  table: DirectTable,
  area: RelativeArea,
  id: RecordAddress,
): RelativeAddress | undefined {
  const sought = SeekField.at(task.storage, area.seekField).address;
  const [from, to] = [sought, id].map((each) => trackNumber(table.packType, each));
  const entries = extentEntriesOf(task.storage, area);
  for (const [index, { m, bin, firstTrack, tracksSoFar }] of entries.entries()) {
    const before = entries[index - 1]?.tracksSoFar ?? 0;
    const end = firstTrack + tracksSoFar - before;
    if (m !== sought.m || bin !== sought.bin || from < firstTrack || from >= end) continue;
    if (to < end) return { track: before + to - firstTrack, record: id.record };
    return index + 1 < entries.length ? { track: tracksSoFar, record: 1 } : undefined;
  }
  return undefined;
}

/** Whether a search to the end of the cylinder has found its record within the extent. */
export function isInSoughtExtent(task: Task, table: DirectTable, id: RecordAddress): boolean {
  const area = relativeAreaOf(task.storage, table);
  if (!area) return true;
  const probe = { ...id, record: 0 };
  return toRelative(task, table, area, probe)?.record === probe.record;
}

/** Puts an ID in IDLOC, in the form that the file uses. Beyond the file's end that is all ones, or nines. */
export function giveId(task: Task, table: DirectTable, id: RecordAddress): void {
  const { storage } = task;
  const area = relativeAreaOf(storage, table);
  if (!area) {
    const { cylinders, heads } = GEOMETRY[table.packType];
    const isOnPack = trackNumber(table.packType, id) < cylinders * heads;
    if (isOnPack) CountArea.at(storage, table.idlocCcw.address).id = id;
    else storage.fill(table.idlocCcw.address, ID_LENGTH, 0xff);
    if (!isOnPack) table.errors |= DirectError.EndOfVolume;
    return;
  }
  const relative = toRelative(task, table, area, id);
  if (!relative) table.errors |= DirectError.EndOfVolume;
  if (table.isDecimal) {
    const digits = relative
      ? decimal(relative.track, Digits.Track) + decimal(relative.record % 100, Digits.Record)
      : '9'.repeat(DECIMAL_LENGTH);
    storage.setText(area.idloc, DECIMAL_LENGTH, digits);
  } else if (relative) {
    storage.setAddress(area.idloc, relative.track);
    storage.setByte(area.idloc + 3, relative.record);
  } else {
    storage.fill(area.idloc, BINARY_LENGTH, 0xff);
  }
}
