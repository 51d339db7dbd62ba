/** The labels in a VTOC, after DOS Data Management Concepts. Offsets count from the data area. */
import { printable, toEbcdic } from '../../shared/ebcdic';
import { viewOf } from './bytes';
import { MediaError } from './media-error';
import { type Pack, recordsPerTrack, type TrackAddress } from './pack';

/** A run of tracks, both ends included. */
export interface Extent {
  readonly first: TrackAddress;
  readonly last: TrackAddress;
}

export interface RecordAddress extends TrackAddress {
  readonly record: number;
}

/** The year counts from 1900. */
export interface LabelDate {
  readonly year: number;
  readonly day: number;
}

export interface FileLabel {
  readonly name: string;
  readonly extents: readonly Extent[];
  readonly created?: LabelDate;
  /** By default, the last day of 1999, which means never. */
  readonly expires?: LabelDate;
}

export interface LabelRecord {
  readonly key: Uint8Array;
  readonly data: Uint8Array;
}

export const LABEL_KEY_BYTES = 44;
export const LABEL_DATA_BYTES = 96;

/** The first byte of a label's data. */
export const Format = { Unused: 0, File: 0xf1, Extension: 0xf3, Vtoc: 0xf4, Space: 0xf5 } as const;

export const FORMAT_1 = {
  Serial: 1,
  VolumeSequence: 7,
  Created: 9,
  Expires: 12,
  ExtentCount: 15,
  SystemCode: 18,
  FileType: 38,
  Indicators: 49,
  Extents: 61,
  NextLabel: 91,
} as const;

const FORMAT_3 = { KeyExtents: 4, DataExtents: 1 } as const;

export const FORMAT_4 = {
  LastFileLabel: 1,
  UnusedLabels: 6,
  NextAlternateTrack: 8,
  AlternateTracks: 12,
  Indicators: 14,
  ExtentCount: 15,
  Cylinders: 18,
  Heads: 20,
  TrackCapacity: 22,
  KeyedOverhead: 24,
  LastKeyedOverhead: 25,
  KeyOverhead: 26,
  DeviceFlags: 27,
  Tolerance: 28,
  LabelsPerTrack: 30,
  DirectoryBlocksPerTrack: 31,
  Extent: 61,
} as const;

const ExtentField = { Type: 0, Sequence: 1, First: 2, Last: 6 } as const;
const EXTENT_BYTES = 10;
const DATA_EXTENT = 0x01;
const FORMAT_1_EXTENTS = 3;

const SEQUENTIAL_FILE = 0x40;
const LAST_VOLUME = 0x80;
/** Tells OS that the format 5 label is not kept up, as DOS does not. */
const NO_SPACE_LABELS = 0x80;
const TOLERANCE_APPLIES = 0x01;
const TOLERANCE_UNIT = 512;
const DIRECTORY_BLOCK = { key: 8, data: 256 } as const;
const NEVER: LabelDate = { year: 99, day: 365 };
const NO_DATE: LabelDate = { year: 0, day: 0 };

/** Undefined for a record that has not the shape of a label. */
export function formatOf({ key, data }: LabelRecord): number | undefined {
  return key.length === LABEL_KEY_BYTES && data.length === LABEL_DATA_BYTES ? data[0] : undefined;
}

function getTrackAddress(bytes: Uint8Array, offset: number): TrackAddress {
  const view = viewOf(bytes);
  return { cylinder: view.getUint16(offset), head: view.getUint16(offset + 2) };
}

function setTrackAddress(bytes: Uint8Array, offset: number, address: TrackAddress): void {
  viewOf(bytes).setUint16(offset, address.cylinder);
  viewOf(bytes).setUint16(offset + 2, address.head);
}

export function getRecordAddress(bytes: Uint8Array, offset: number): RecordAddress {
  return { ...getTrackAddress(bytes, offset), record: bytes[offset + 4] };
}

export function setRecordAddress(bytes: Uint8Array, offset: number, address: RecordAddress): void {
  setTrackAddress(bytes, offset, address);
  bytes[offset + 4] = address.record;
}

export function getExtent(bytes: Uint8Array, offset: number): Extent {
  return {
    first: getTrackAddress(bytes, offset + ExtentField.First),
    last: getTrackAddress(bytes, offset + ExtentField.Last),
  };
}

function setExtents(bytes: Uint8Array, start: number, extents: readonly Extent[]): void {
  for (const [sequence, { first, last }] of extents.entries()) {
    const offset = start + sequence * EXTENT_BYTES;
    bytes[offset + ExtentField.Type] = DATA_EXTENT;
    bytes[offset + ExtentField.Sequence] = sequence;
    setTrackAddress(bytes, offset + ExtentField.First, first);
    setTrackAddress(bytes, offset + ExtentField.Last, last);
  }
}

function usedExtents(bytes: Uint8Array, start: number, end: number): Extent[] {
  const extents: Extent[] = [];
  for (let offset = start; offset < end; offset += EXTENT_BYTES) {
    if (bytes[offset + ExtentField.Type] !== 0) extents.push(getExtent(bytes, offset));
  }
  return extents;
}

function getDate(bytes: Uint8Array, offset: number): LabelDate {
  return { year: bytes[offset], day: viewOf(bytes).getUint16(offset + 1) };
}

function setDate(bytes: Uint8Array, offset: number, { year, day }: LabelDate): void {
  bytes[offset] = year;
  viewOf(bytes).setUint16(offset + 1, day);
}

export function buildFormat1(file: FileLabel, serial: string): LabelRecord {
  if (file.name.length === 0 || file.name.length > LABEL_KEY_BYTES) {
    throw new MediaError(`a file's name is 1 to ${LABEL_KEY_BYTES} characters`);
  }
  if (file.extents.length === 0 || file.extents.length > FORMAT_1_EXTENTS) {
    throw new MediaError(`a format 1 label holds 1 to ${FORMAT_1_EXTENTS} extents`);
  }
  const data = new Uint8Array(LABEL_DATA_BYTES);
  data[0] = Format.File;
  data.set(toEbcdic(serial, FORMAT_1.VolumeSequence - FORMAT_1.Serial), FORMAT_1.Serial);
  viewOf(data).setUint16(FORMAT_1.VolumeSequence, 1);
  setDate(data, FORMAT_1.Created, file.created ?? NO_DATE);
  setDate(data, FORMAT_1.Expires, file.expires ?? NEVER);
  data[FORMAT_1.ExtentCount] = file.extents.length;
  data.set(toEbcdic('DOS/360 VER 3'), FORMAT_1.SystemCode);
  data[FORMAT_1.FileType] = SEQUENTIAL_FILE;
  data[FORMAT_1.Indicators] = LAST_VOLUME;
  setExtents(data, FORMAT_1.Extents, file.extents);
  return { key: toEbcdic(file.name, LABEL_KEY_BYTES), data };
}

export function parseFormat1({ key, data }: LabelRecord): FileLabel {
  return {
    name: printable(key).trimEnd(),
    extents: usedExtents(data, FORMAT_1.Extents, FORMAT_1.NextLabel),
    created: getDate(data, FORMAT_1.Created),
    expires: getDate(data, FORMAT_1.Expires),
  };
}

/** The extents in a format 3 label. */
export function furtherExtents({ key, data }: LabelRecord): Extent[] {
  return [
    ...usedExtents(key, FORMAT_3.KeyExtents, LABEL_KEY_BYTES),
    ...usedExtents(data, FORMAT_3.DataExtents, FORMAT_1.NextLabel),
  ];
}

export function buildFormat4(pack: Pack, vtoc: Extent, unusedLabels: number): LabelRecord {
  const { trackCapacity, recordOverhead, keyOverhead, tolerance } = pack.geometry;
  const dataCylinders = Math.min(pack.cylinders, pack.geometry.cylinders);
  const data = new Uint8Array(LABEL_DATA_BYTES);
  const view = viewOf(data);
  data[0] = Format.Vtoc;
  view.setUint16(FORMAT_4.UnusedLabels, unusedLabels);
  setTrackAddress(data, FORMAT_4.NextAlternateTrack, { cylinder: dataCylinders, head: 0 });
  view.setUint16(FORMAT_4.AlternateTracks, (pack.cylinders - dataCylinders) * pack.heads);
  data[FORMAT_4.Indicators] = NO_SPACE_LABELS;
  data[FORMAT_4.ExtentCount] = 1;
  view.setUint16(FORMAT_4.Cylinders, pack.cylinders);
  view.setUint16(FORMAT_4.Heads, pack.heads);
  view.setUint16(FORMAT_4.TrackCapacity, trackCapacity);
  data[FORMAT_4.KeyedOverhead] = recordOverhead + keyOverhead;
  data[FORMAT_4.LastKeyedOverhead] = keyOverhead;
  data[FORMAT_4.KeyOverhead] = keyOverhead;
  data[FORMAT_4.DeviceFlags] = TOLERANCE_APPLIES;
  view.setUint16(FORMAT_4.Tolerance, Math.round(tolerance * TOLERANCE_UNIT));
  data[FORMAT_4.LabelsPerTrack] = recordsPerTrack(pack.type, LABEL_KEY_BYTES, LABEL_DATA_BYTES);
  data[FORMAT_4.DirectoryBlocksPerTrack] = recordsPerTrack(
    pack.type,
    DIRECTORY_BLOCK.key,
    DIRECTORY_BLOCK.data,
  );
  setExtents(data, FORMAT_4.Extent, [vtoc]);
  return { key: new Uint8Array(LABEL_KEY_BYTES).fill(0x04), data };
}

export function buildFormat5(): LabelRecord {
  const data = new Uint8Array(LABEL_DATA_BYTES);
  data[0] = Format.Space;
  return { key: new Uint8Array(LABEL_KEY_BYTES).fill(0x05, 0, 4), data };
}
