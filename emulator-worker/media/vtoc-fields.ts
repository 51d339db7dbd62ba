/**
 * Where the fields of the labels in a VTOC lie, after DOS Data Management Concepts, and how to get
 * and set those that are more than a number. Offsets count from the start of the data area.
 */
import type { TrackAddress } from '../../shared/disk-geometry';
import { viewOf } from './bytes';
import { type Extent, type LabelExtent, LabelExtentType } from './extent';

export interface RecordAddress extends TrackAddress {
  readonly record: number;
}

/** The year counts from 1900. */
export interface LabelDate {
  readonly year: number;
  readonly day: number;
}

export interface LabelRecord {
  readonly key: Uint8Array;
  readonly data: Uint8Array;
}

export const LABEL_KEY_BYTES = 44;
export const LABEL_DATA_BYTES = 96;

/** Record 3 of the first track. */
export const VOLUME_LABEL_ADDRESS: RecordAddress = { cylinder: 0, head: 0, record: 3 };

/** Where the VOL1 label points at the first label of the VTOC. */
export const VTOC_ADDRESS_OFFSET = 11;

/** The first byte of a label's data. */
export const Format = {
  Unused: 0,
  File: 0xf1,
  Indexed: 0xf2,
  Extension: 0xf3,
  Vtoc: 0xf4,
  Space: 0xf5,
} as const;

/** A file's label. Its key is the file's name. */
export const FORMAT_1 = {
  Serial: 1,
  VolumeSequence: 7,
  Created: 9,
  Expires: 12,
  ExtentCount: 15,
  SystemCode: 18,
  FileType: 38,
  RecordFormat: 40,
  Options: 41,
  BlockLength: 42,
  RecordLength: 44,
  KeyLength: 46,
  KeyLocation: 47,
  Indicators: 49,
  LastRecord: 54,
  Extents: 61,
  /** In formats 2 and 3 as well. */
  NextLabel: 91,
} as const;

export const FileType = { Indexed: 0x80, Sequential: 0x40, Direct: 0x20, Library: 0x02 } as const;
export const FileIndicator = { LastVolume: 0x80, Secured: 0x10 } as const;

/** An indexed file's second label. Its key begins with X'02'. */
export const FORMAT_2 = {
  IndexLevels: 1,
  /** HHR. */
  FirstDataRecord: 3,
  LastDataHead: 6,
  CylinderOverflowTracks: 8,
  /** The highest record number on each kind of track. */
  IndexTrackRecords: 9,
  PrimeTrackRecords: 10,
  OverflowTrackRecords: 11,
  SharedTrackRecords: 12,
  TrackIndexRecords: 13,
  TaggedForDeletion: 15,
  /** Three bytes. */
  NonFirstOverflowReferences: 17,
  HighestIndexBytes: 20,
  HighestIndexTracks: 22,
  PrimeRecords: 23,
  Status: 27,
  /** Each MBBCCHH. */
  CylinderIndex: 28,
  MasterIndex: 35,
  HighestIndex: 42,
  /** MBBCCHHR. */
  LastPrimeRecord: 49,
  /** Each CCHHR. */
  LastTrackIndexEntry: 57,
  LastCylinderIndexEntry: 62,
  LastMasterIndexEntry: 67,
  /** MBBCCHHR. */
  LastIndependentOverflowRecord: 72,
  OverflowTrackBytesLeft: 80,
  IndependentOverflowTracks: 82,
  OverflowRecords: 84,
  FullCylinderOverflowAreas: 86,
} as const;

/** Further extents: four in the key, after four bytes of X'03', and nine in the data. */
export const FORMAT_3 = { KeyExtents: 4, DataExtents: 1 } as const;

/** The VTOC's own label. Its key is all X'04'. */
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

export const FORMAT_1_EXTENTS = 3;
export const FORMAT_3_EXTENTS = 13;

const ExtentField = { Type: 0, Sequence: 1, First: 2, Last: 6 } as const;
const EXTENT_BYTES = 10;

/** Undefined for a record that has not the shape of a label. */
export function formatOf({ key, data }: LabelRecord): number | undefined {
  return key.length === LABEL_KEY_BYTES && data.length === LABEL_DATA_BYTES ? data[0] : undefined;
}

export function getTrackAddress(bytes: Uint8Array, offset: number): TrackAddress {
  const view = viewOf(bytes);
  return { cylinder: view.getUint16(offset), head: view.getUint16(offset + 2) };
}

export function setTrackAddress(bytes: Uint8Array, offset: number, address: TrackAddress): void {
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

export function getDate(bytes: Uint8Array, offset: number): LabelDate {
  return { year: bytes[offset], day: viewOf(bytes).getUint16(offset + 1) };
}

export function setDate(bytes: Uint8Array, offset: number, { year, day }: LabelDate): void {
  bytes[offset] = year;
  viewOf(bytes).setUint16(offset + 1, day);
}

export function getExtent(bytes: Uint8Array, offset: number): Extent {
  return {
    first: getTrackAddress(bytes, offset + ExtentField.First),
    last: getTrackAddress(bytes, offset + ExtentField.Last),
  };
}

/** The places for extents in a label of format 1, 3 or 4, in order, as views of its bytes. */
function extentSlots(label: LabelRecord): Uint8Array[] {
  const slots = (bytes: Uint8Array, start: number, end: number): Uint8Array[] =>
    Array.from({ length: (end - start) / EXTENT_BYTES }, (_, n) =>
      bytes.subarray(start + n * EXTENT_BYTES, start + (n + 1) * EXTENT_BYTES),
    );
  switch (formatOf(label)) {
    case Format.File:
      return slots(label.data, FORMAT_1.Extents, FORMAT_1.NextLabel);
    case Format.Extension:
      return [
        ...slots(label.key, FORMAT_3.KeyExtents, LABEL_KEY_BYTES),
        ...slots(label.data, FORMAT_3.DataExtents, FORMAT_1.NextLabel),
      ];
    case Format.Vtoc:
      return slots(label.data, FORMAT_4.Extent, FORMAT_4.Extent + EXTENT_BYTES);
    default:
      return [];
  }
}

/** The extents in one label of any format. */
export function getLabelExtents(label: LabelRecord): LabelExtent[] {
  return extentSlots(label)
    .filter((slot) => slot[ExtentField.Type] !== LabelExtentType.Unused)
    .map((slot) => ({
      type: slot[ExtentField.Type],
      sequence: slot[ExtentField.Sequence],
      ...getExtent(slot, 0),
    }));
}

/** Replaces the extents in a label whose format is set. Gives those for which it has no room. */
export function setLabelExtents(
  label: LabelRecord,
  extents: readonly LabelExtent[],
): LabelExtent[] {
  const slots = extentSlots(label);
  for (const [index, slot] of slots.entries()) {
    slot.fill(0);
    if (index >= extents.length) continue;
    const { type, sequence, first, last } = extents[index];
    slot[ExtentField.Type] = type;
    slot[ExtentField.Sequence] = sequence;
    setTrackAddress(slot, ExtentField.First, first);
    setTrackAddress(slot, ExtentField.Last, last);
  }
  return extents.slice(slots.length);
}
