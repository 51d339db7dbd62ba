/**
 * The volume label and the volume table of contents of a pack, after DOS Data Management Concepts.
 * These work on the pack itself, as a stand-alone utility would, and take no machine time.
 *
 * Departure: a file added here has at most the three extents of its format 1 label.
 */
import { printable, toEbcdic } from '../../shared/ebcdic';
import { parseLabel } from '../../shared/tape-labels';
import { viewOf } from './bytes';
import { MediaError } from './media-error';
import { type DiskRecord, type Pack, recordsPerTrack, type TrackAddress } from './pack';
import { newVolumeLabel } from './volume';
import {
  buildFormat1,
  buildFormat4,
  buildFormat5,
  type Extent,
  type FileLabel,
  Format,
  FORMAT_1,
  FORMAT_4,
  formatOf,
  furtherExtents,
  getExtent,
  getRecordAddress,
  LABEL_DATA_BYTES,
  LABEL_KEY_BYTES,
  type LabelRecord,
  parseFormat1,
  type RecordAddress,
  setRecordAddress,
} from './vtoc-labels';

export interface PackOptions {
  readonly owner?: string;
  /** By default, the rest of cylinder 0. */
  readonly vtoc?: Extent;
  /** The PSW and two CCWs that LOAD reads. By default they end in a disabled wait. */
  readonly ipl1?: Uint8Array;
  readonly ipl2?: Uint8Array;
}

/** Where the VOL1 label points at the first label of the VTOC. */
const VTOC_ADDRESS_OFFSET = 11;
const IPL2_BYTES = 144;

const DISABLED_WAIT_PSW = [0x00, 0x02, 0, 0, 0, 0, 0, 0];
const NO_OPERATION_CCW = [0x03, 0, 0, 0, 0x20, 0, 0, 1];
const NOTHING_TO_LOAD = Uint8Array.from([
  ...DISABLED_WAIT_PSW,
  ...NO_OPERATION_CCW,
  ...NO_OPERATION_CCW,
]);

const UNUSED_LABEL: LabelRecord = {
  key: new Uint8Array(LABEL_KEY_BYTES),
  data: new Uint8Array(LABEL_DATA_BYTES),
};

/** Such as `cylinder 1 head 0 to cylinder 9 head 19`. */
export function describeExtent({ first, last }: Extent): string {
  return `cylinder ${first.cylinder} head ${first.head} to cylinder ${last.cylinder} head ${last.head}`;
}

function trackNumber(pack: Pack, { cylinder, head }: TrackAddress): number {
  return cylinder * pack.heads + head;
}

function isOnPack(pack: Pack, { first, last }: Extent): boolean {
  const hasEnds = [first, last].every(({ cylinder, head }) => pack.hasTrack(cylinder, head));
  return hasEnds && trackNumber(pack, first) <= trackNumber(pack, last);
}

function requireOnPack(pack: Pack, extent: Extent): void {
  if (!isOnPack(pack, extent))
    throw new MediaError(`${describeExtent(extent)} is not an extent of this pack`);
}

function tracksOf(pack: Pack, { first, last }: Extent): TrackAddress[] {
  const tracks: TrackAddress[] = [];
  for (let n = trackNumber(pack, first); n <= trackNumber(pack, last); n++) {
    tracks.push({ cylinder: Math.floor(n / pack.heads), head: n % pack.heads });
  }
  return tracks;
}

/** Writes the IPL records, the volume label and an empty VTOC. Other tracks are left alone. */
export function initialisePack(pack: Pack, serial: string, options: PackOptions = {}): void {
  const {
    owner = '',
    vtoc = { first: { cylinder: 0, head: 1 }, last: { cylinder: 0, head: pack.heads - 1 } },
    ipl1 = NOTHING_TO_LOAD,
    ipl2 = new Uint8Array(IPL2_BYTES),
  } = options;
  requireOnPack(pack, vtoc);
  if (trackNumber(pack, vtoc.first) === 0) {
    throw new MediaError('the VTOC cannot begin on the track of the volume label');
  }

  const volumeLabel = newVolumeLabel(serial, owner, 'ebcdic');
  setRecordAddress(volumeLabel, VTOC_ADDRESS_OFFSET, { ...vtoc.first, record: 1 });
  pack.formatTrack(0, 0, [
    { key: toEbcdic('IPL1'), data: ipl1 },
    { key: toEbcdic('IPL2'), data: ipl2 },
    { key: toEbcdic('VOL1'), data: volumeLabel },
  ]);

  const tracks = tracksOf(pack, vtoc);
  const labelsPerTrack = recordsPerTrack(pack.type, LABEL_KEY_BYTES, LABEL_DATA_BYTES);
  const unusedLabels = tracks.length * labelsPerTrack - 2;
  for (const [index, { cylinder, head }] of tracks.entries()) {
    const labels = new Array<LabelRecord>(labelsPerTrack).fill(UNUSED_LABEL);
    if (index === 0) labels.splice(0, 2, buildFormat4(pack, vtoc, unusedLabels), buildFormat5());
    pack.formatTrack(cylinder, head, labels);
  }
}

function findVolumeLabel(pack: Pack): Uint8Array | undefined {
  const { records } = pack.track(0, 0);
  return records.find(({ key }) => printable(key) === 'VOL1')?.data;
}

/** The serial in the pack's VOL1 label, if it has one. */
export function packSerial(pack: Pack): string | undefined {
  const volumeLabel = findVolumeLabel(pack);
  return volumeLabel && parseLabel(volumeLabel)?.fields.serial;
}

function findRecord(pack: Pack, { cylinder, head, record }: RecordAddress): DiskRecord | undefined {
  if (!pack.hasTrack(cylinder, head)) return undefined;
  return pack.track(cylinder, head).records.find((each) => each.record === record);
}

function replaceRecord(pack: Pack, old: DiskRecord, contents: Partial<LabelRecord>): void {
  const { homeAddress, records } = pack.track(old.cylinder, old.head);
  pack.setTrack(old.cylinder, old.head, {
    homeAddress,
    records: records.map((each) => (each === old ? { ...old, ...contents } : each)),
  });
}

interface Vtoc {
  readonly serial: string;
  readonly extent: Extent;
  readonly format4: DiskRecord;
  readonly labels: readonly DiskRecord[];
}

function findVtoc(pack: Pack): Vtoc | undefined {
  const volumeLabel = findVolumeLabel(pack);
  const serial = packSerial(pack);
  if (!volumeLabel || serial === undefined) return undefined;
  const format4 = findRecord(pack, getRecordAddress(volumeLabel, VTOC_ADDRESS_OFFSET));
  if (!format4 || formatOf(format4) !== Format.Vtoc) return undefined;
  const extent = getExtent(format4.data, FORMAT_4.Extent);
  if (!isOnPack(pack, extent)) return undefined;
  const labels = tracksOf(pack, extent).flatMap(
    ({ cylinder, head }) => pack.track(cylinder, head).records,
  );
  return { serial, extent, format4, labels };
}

/** The extents in the chain of labels that continues a format 1 label. */
function chainedExtents(pack: Pack, format1: DiskRecord): Extent[] {
  const chain = new Set([format1]);
  for (const label of chain) {
    const next = findRecord(pack, getRecordAddress(label.data, FORMAT_1.NextLabel));
    if (next && formatOf(next) !== undefined) chain.add(next);
  }
  return [...chain].filter((label) => formatOf(label) === Format.Extension).flatMap(furtherExtents);
}

/** The files on the pack; none if it has no VTOC. */
export function listVtoc(pack: Pack): FileLabel[] {
  const labels = findVtoc(pack)?.labels ?? [];
  return labels
    .filter((label) => formatOf(label) === Format.File)
    .map((label) => {
      const file = parseFormat1(label);
      return { ...file, extents: [...file.extents, ...chainedExtents(pack, label)] };
    });
}

function requireRoom(pack: Pack, vtoc: Vtoc, file: FileLabel): void {
  const files = listVtoc(pack);
  if (files.some(({ name }) => name === file.name)) {
    throw new MediaError(`the pack already has a file ${file.name}`);
  }
  for (const extent of file.extents) {
    requireOnPack(pack, extent);
    const overlaps = ({ first, last }: Extent): boolean =>
      trackNumber(pack, first) <= trackNumber(pack, extent.last) &&
      trackNumber(pack, extent.first) <= trackNumber(pack, last);
    const other = [{ name: 'the VTOC', extents: [vtoc.extent] }, ...files].find(({ extents }) =>
      extents.some(overlaps),
    );
    if (other) throw new MediaError(`${describeExtent(extent)} overlaps ${other.name}`);
  }
}

/** Enters a file in the VTOC. Its tracks are left as they are. */
export function addFileLabel(pack: Pack, file: FileLabel): void {
  const vtoc = findVtoc(pack);
  if (!vtoc) throw new MediaError('the pack has no VTOC');
  requireRoom(pack, vtoc, file);
  const unused = vtoc.labels.filter((label) => formatOf(label) === Format.Unused);
  if (unused.length === 0) throw new MediaError('the VTOC is full');
  replaceRecord(pack, unused[0], buildFormat1(file, vtoc.serial));

  const lastFile = vtoc.labels.findLast(
    (label) => label === unused[0] || formatOf(label) === Format.File,
  );
  const data = vtoc.format4.data.slice();
  setRecordAddress(data, FORMAT_4.LastFileLabel, lastFile ?? unused[0]);
  viewOf(data).setUint16(FORMAT_4.UnusedLabels, unused.length - 1);
  replaceRecord(pack, vtoc.format4, { data });
}
