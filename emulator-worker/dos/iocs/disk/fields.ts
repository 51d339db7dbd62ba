/** What the tables of disk files have in common, and disk addresses as their fields. */
import type { PackType, TrackAddress } from '../../../../shared/disk-geometry';
import {
  type Block,
  byte,
  defineBlock,
  type Field,
  flag,
  halfword,
  text,
} from '../../control-blocks/block';
import type { Task } from '../../runtime/task';
import type { RecordAddress } from '../../services/disk-io';
import { DTF_FIELDS } from '../dtf';

/** CCHH. */
export function trackField(offset: number): Field<TrackAddress> {
  return {
    get: (storage, base) => ({
      cylinder: storage.halfword(base + offset),
      head: storage.halfword(base + offset + 2),
    }),
    set(storage, base, { cylinder, head }) {
      storage.setHalfword(base + offset, cylinder);
      storage.setHalfword(base + offset + 2, head);
    },
  };
}

/** CCHHR. */
export function idField(offset: number): Field<RecordAddress> {
  const track = trackField(offset);
  return {
    get: (storage, base) => ({
      ...track.get(storage, base),
      record: storage.byte(base + offset + 4),
    }),
    set(storage, base, address) {
      track.set(storage, base, address);
      storage.setByte(base + offset + 4, address.record);
    },
  };
}

/** A record anywhere in a file. M is the pack of a direct file, and the extent of an indexed one. */
export interface FullAddress extends RecordAddress {
  readonly m: number;
  /** The cell of a 2321. */
  readonly bin: number;
}

/** MBBCCHHR. */
export function fullAddressField(offset: number): Field<FullAddress> {
  const id = idField(offset + 3);
  return {
    get: (storage, base) => ({
      m: storage.byte(base + offset),
      bin: storage.halfword(base + offset + 1),
      ...id.get(storage, base),
    }),
    set(storage, base, address) {
      storage.setByte(base + offset, address.m);
      storage.setHalfword(base + offset + 1, address.bin);
      id.set(storage, base, address);
    },
  };
}

/** Where a field is, for a CCW to point to. */
export function placeOf(offset: number): Field<number> {
  return {
    get: (_, base) => base + offset,
    set() {
      throw new Error('A field cannot be moved');
    },
  };
}

/** The length of something that the table holds as one less, as MVC would want it. */
export function plusOne(field: Field<number>, step: number = 1): Field<number> {
  return {
    get: (storage, base) => field.get(storage, base) + step,
    set: (storage, base, value) => field.set(storage, base, value - step),
  };
}

export const COUNT_LENGTH = 8;
export const ID_LENGTH = 5;

export const CountArea = defineBlock(COUNT_LENGTH, {
  id: idField(0),
  keyLength: byte(5),
  dataLength: halfword(6),
});
export type CountArea = Block<typeof CountArea>;

export function setCount(
  task: Task,
  at: number,
  id: RecordAddress,
  keyLength: number,
  dataLength: number,
): void {
  Object.assign(CountArea.at(task.storage, at), { id, keyLength, dataLength });
}

const DEVICE_CODES: Readonly<Record<PackType, number>> = {
  '2311': 0x00,
  '2314': 0x01,
  '2321': 0x02,
  '3330': 0x04,
  '3330-11': 0x05,
  '3340': 0x09,
  '3340-70': 0x0a,
};

/** A type of pack, as a table codes it. X'08' is a 3340 of either size. */
export function packTypeField(offset: number): Field<PackType> {
  const types = Object.keys(DEVICE_CODES) as PackType[];
  return {
    get: (storage, base) =>
      types.find((type) => DEVICE_CODES[type] === storage.byte(base + offset)) ?? '3340-70',
    set: (storage, base, type) => storage.setByte(base + offset, DEVICE_CODES[type]),
  };
}

export const DISK_FIELDS = {
  ...DTF_FIELDS,
  communication: halfword(2),
  holdsTracks: flag(16, 0x10),
  filename: text(22, 7),
  /** OPEN sets it from the drive, whatever the DEVICE operand said. */
  packType: packTypeField(29),
};

export function isSameTrack(one: TrackAddress, other: TrackAddress): boolean {
  return one.cylinder === other.cylinder && one.head === other.head;
}

export function isSameRecord(one: RecordAddress, other: RecordAddress): boolean {
  return isSameTrack(one, other) && one.record === other.record;
}
