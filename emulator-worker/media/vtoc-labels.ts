/** Whole labels of a VTOC, to and from what they say. */
import { GEOMETRY, type PackType, recordsPerTrack, trackAddress } from '../../shared/disk-geometry';
import { printable, toEbcdic } from '../../shared/ebcdic';
import { viewOf } from './bytes';
import { type Extent, type LabelExtent, LabelExtentType } from './extent';
import { MediaError } from './media-error';
import {
  FileIndicator,
  FileType,
  Format,
  FORMAT_1,
  FORMAT_1_EXTENTS,
  FORMAT_3,
  FORMAT_4,
  getDate,
  getExtent,
  getLabelExtents,
  LABEL_DATA_BYTES,
  LABEL_KEY_BYTES,
  type LabelDate,
  type LabelRecord,
  setDate,
  setLabelExtents,
  setTrackAddress,
} from './vtoc-fields';

export type { Extent } from './extent';
export * from './vtoc-fields';

export interface FileLabel {
  readonly name: string;
  readonly extents: readonly Extent[];
  readonly created?: LabelDate;
  /** By default, the last day of 1999, which means never. */
  readonly expires?: LabelDate;
}

/** All that a format 1 label says, but for its extents and its pointer. */
export interface FileDescription {
  readonly name: string;
  /** The serial of the file's first volume. */
  readonly fileSerial: string;
  readonly volumeSequence: number;
  readonly created: LabelDate;
  readonly expires: LabelDate;
  readonly systemCode: string;
  /** One of `FileType`, or 0. */
  readonly fileType: number;
  readonly isLastVolume: boolean;
  readonly isSecured: boolean;
  /** DOS fills in these five only for an indexed file. */
  readonly recordFormat: number;
  readonly blockLength: number;
  readonly recordLength: number;
  readonly keyLength: number;
  readonly keyLocation: number;
}

/** A pack, or as much as is known of one from outside. */
export interface PackShape {
  readonly type: PackType;
  /** Alternate cylinders included. */
  readonly cylinders: number;
}

const SERIAL_BYTES = 6;
const SYSTEM_CODE = 'DOS/360 VER 3';
/** Tells OS that the format 5 label is not kept up, as DOS does not. */
const NO_SPACE_LABELS = 0x80;
const TOLERANCE_APPLIES = 0x01;
const TOLERANCE_UNIT = 512;
const DIRECTORY_BLOCK = { key: 8, data: 256 } as const;
const NEVER: LabelDate = { year: 99, day: 365 };
const NO_DATE: LabelDate = { year: 0, day: 0 };

/** A label of that format with nothing else in it. Format 0 gives an unused one. */
export function blankLabel(format: number): LabelRecord {
  const label = { key: new Uint8Array(LABEL_KEY_BYTES), data: new Uint8Array(LABEL_DATA_BYTES) };
  label.data[0] = format;
  const marks = { [Format.Indexed]: 1, [Format.Vtoc]: LABEL_KEY_BYTES }[format];
  if (format !== Format.File) label.key.fill(format & 0x0f, 0, marks ?? FORMAT_3.KeyExtents);
  return label;
}

/** Extents that say no more are data, and are numbered from 0. */
export function asLabelExtents(extents: readonly (Extent | LabelExtent)[]): LabelExtent[] {
  return extents.map((extent, sequence) => ({ type: LabelExtentType.Data, sequence, ...extent }));
}

/** The count of extents is of those given: raise it for any in format 3 labels. */
export function buildFormat1(
  file: FileLabel & Partial<FileDescription>,
  serial: string,
): LabelRecord {
  if (file.name.length === 0 || file.name.length > LABEL_KEY_BYTES) {
    throw new MediaError(`a file's name is 1 to ${LABEL_KEY_BYTES} characters`);
  }
  if (file.extents.length === 0 || file.extents.length > FORMAT_1_EXTENTS) {
    throw new MediaError(`a format 1 label holds 1 to ${FORMAT_1_EXTENTS} extents`);
  }
  const label = blankLabel(Format.File);
  const { key, data } = label;
  const view = viewOf(data);
  key.set(toEbcdic(file.name, LABEL_KEY_BYTES));
  data.set(toEbcdic(file.fileSerial ?? serial, SERIAL_BYTES), FORMAT_1.Serial);
  view.setUint16(FORMAT_1.VolumeSequence, file.volumeSequence ?? 1);
  setDate(data, FORMAT_1.Created, file.created ?? NO_DATE);
  setDate(data, FORMAT_1.Expires, file.expires ?? NEVER);
  data[FORMAT_1.ExtentCount] = file.extents.length;
  data.set(toEbcdic(file.systemCode ?? SYSTEM_CODE, SYSTEM_CODE.length), FORMAT_1.SystemCode);
  data[FORMAT_1.FileType] = file.fileType ?? FileType.Sequential;
  data[FORMAT_1.RecordFormat] = file.recordFormat ?? 0;
  view.setUint16(FORMAT_1.BlockLength, file.blockLength ?? 0);
  view.setUint16(FORMAT_1.RecordLength, file.recordLength ?? 0);
  data[FORMAT_1.KeyLength] = file.keyLength ?? 0;
  view.setUint16(FORMAT_1.KeyLocation, file.keyLocation ?? 0);
  if (file.isLastVolume ?? true) data[FORMAT_1.Indicators] |= FileIndicator.LastVolume;
  if (file.isSecured) data[FORMAT_1.Indicators] |= FileIndicator.Secured;
  setLabelExtents(label, asLabelExtents(file.extents));
  return label;
}

export function describeFormat1({ key, data }: LabelRecord): FileDescription {
  const view = viewOf(data);
  const text = (offset: number, length: number): string =>
    printable(data.subarray(offset, offset + length)).trimEnd();
  return {
    name: printable(key).trimEnd(),
    fileSerial: text(FORMAT_1.Serial, SERIAL_BYTES),
    volumeSequence: view.getUint16(FORMAT_1.VolumeSequence),
    created: getDate(data, FORMAT_1.Created),
    expires: getDate(data, FORMAT_1.Expires),
    systemCode: text(FORMAT_1.SystemCode, SYSTEM_CODE.length),
    fileType: data[FORMAT_1.FileType],
    isLastVolume: Boolean(data[FORMAT_1.Indicators] & FileIndicator.LastVolume),
    isSecured: Boolean(data[FORMAT_1.Indicators] & FileIndicator.Secured),
    recordFormat: data[FORMAT_1.RecordFormat],
    blockLength: view.getUint16(FORMAT_1.BlockLength),
    recordLength: view.getUint16(FORMAT_1.RecordLength),
    keyLength: data[FORMAT_1.KeyLength],
    keyLocation: view.getUint16(FORMAT_1.KeyLocation),
  };
}

function limitsIn(label: LabelRecord): Extent[] {
  return getLabelExtents(label).map(({ first, last }) => ({ first, last }));
}

export function parseFormat1(label: LabelRecord): FileLabel {
  const { name, created, expires } = describeFormat1(label);
  return { name, extents: limitsIn(label), created, expires };
}

/** With the first thirteen of `extents`. */
export function buildFormat3(extents: readonly LabelExtent[]): LabelRecord {
  const label = blankLabel(Format.Extension);
  setLabelExtents(label, extents);
  return label;
}

/** The extents in a format 3 label. */
export function furtherExtents(label: LabelRecord): Extent[] {
  return limitsIn(label);
}

export function buildFormat4(pack: PackShape, vtoc: Extent, unusedLabels: number): LabelRecord {
  const { type, cylinders } = pack;
  const geometry = GEOMETRY[type];
  const { heads, trackCapacity, recordOverhead, keyOverhead, tolerance } = geometry;
  const dataCylinders = Math.min(cylinders, geometry.cylinders);
  // On the later drives the last record has its gap like any other, and the track is that much longer.
  const lastOverhead = tolerance === 1 ? recordOverhead : 0;
  const label = blankLabel(Format.Vtoc);
  const { data } = label;
  const view = viewOf(data);
  view.setUint16(FORMAT_4.UnusedLabels, unusedLabels);
  setTrackAddress(data, FORMAT_4.NextAlternateTrack, trackAddress(type, dataCylinders * heads));
  view.setUint16(FORMAT_4.AlternateTracks, (cylinders - dataCylinders) * heads);
  data[FORMAT_4.Indicators] = NO_SPACE_LABELS;
  data[FORMAT_4.ExtentCount] = 1;
  view.setUint16(FORMAT_4.Cylinders, cylinders);
  view.setUint16(FORMAT_4.Heads, heads);
  view.setUint16(FORMAT_4.TrackCapacity, trackCapacity + lastOverhead);
  data[FORMAT_4.KeyedOverhead] = recordOverhead + keyOverhead;
  data[FORMAT_4.LastKeyedOverhead] = lastOverhead + keyOverhead;
  data[FORMAT_4.KeyOverhead] = keyOverhead;
  data[FORMAT_4.DeviceFlags] = TOLERANCE_APPLIES;
  view.setUint16(FORMAT_4.Tolerance, Math.round(tolerance * TOLERANCE_UNIT));
  data[FORMAT_4.LabelsPerTrack] = recordsPerTrack(type, LABEL_KEY_BYTES, LABEL_DATA_BYTES);
  data[FORMAT_4.DirectoryBlocksPerTrack] = recordsPerTrack(
    type,
    DIRECTORY_BLOCK.key,
    DIRECTORY_BLOCK.data,
  );
  setLabelExtents(label, asLabelExtents([vtoc]));
  return label;
}

export interface VtocDescription {
  readonly extent: Extent;
  readonly unusedLabels: number;
  readonly labelsPerTrack: number;
  /** Alternate cylinders included. This tells the two sizes of 3340 module apart. */
  readonly cylinders: number;
}

export function describeFormat4({ data }: LabelRecord): VtocDescription {
  return {
    extent: getExtent(data, FORMAT_4.Extent),
    unusedLabels: viewOf(data).getUint16(FORMAT_4.UnusedLabels),
    labelsPerTrack: data[FORMAT_4.LabelsPerTrack],
    cylinders: viewOf(data).getUint16(FORMAT_4.Cylinders),
  };
}

export function buildFormat5(): LabelRecord {
  return blankLabel(Format.Space);
}
