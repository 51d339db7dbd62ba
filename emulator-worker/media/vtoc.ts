/**
 * The volume label and the volume table of contents of a pack, after DOS Data Management Concepts.
 * These work on the pack itself, as a stand-alone utility would, and take no machine time.
 */
import { describeTrack, trackNumber } from '../../shared/disk-geometry';
import { printable } from '../../shared/ebcdic';
import { parseLabel } from '../../shared/tape-labels';
import { viewOf } from './bytes';
import {
  describeExtentOn,
  type Extent,
  extentsOverlap,
  type LabelExtent,
  tracksOfExtent,
} from './extent';
import { MediaError } from './media-error';
import type { DiskRecord, Pack } from './pack';
import { newVolumeTracks, type PackOptions, usualVtoc } from './pack-layout';
import {
  asLabelExtents,
  buildFormat1,
  buildFormat3,
  describeFormat1,
  describeFormat4,
  type FileDescription,
  type FileLabel,
  Format,
  FORMAT_1,
  FORMAT_1_EXTENTS,
  FORMAT_3_EXTENTS,
  FORMAT_4,
  formatOf,
  getLabelExtents,
  getRecordAddress,
  type LabelRecord,
  type RecordAddress,
  setRecordAddress,
  VTOC_ADDRESS_OFFSET,
} from './vtoc-labels';

export type { PackOptions } from './pack-layout';

export interface VtocFile extends FileDescription {
  /** Of its format 1 label. */
  readonly address: RecordAddress;
  /** Those in its format 3 labels too. */
  readonly extents: readonly LabelExtent[];
}

/** A label, and where it lies, which a damaged count area need not say. */
export interface PlacedLabel extends LabelRecord {
  readonly address: RecordAddress;
}

export interface Vtoc {
  readonly serial: string;
  readonly extent: Extent;
  readonly format4: PlacedLabel;
  readonly labels: readonly PlacedLabel[];
  readonly files: readonly VtocFile[];
}

/** Such as `cylinder 1 head 0 to cylinder 9 head 19`. */
export function describeExtent({ first, last }: Extent): string {
  return `${describeTrack(first)} to ${describeTrack(last)}`;
}

export function isOnPack(pack: Pack, { first, last }: Extent): boolean {
  const hasEnds = [first, last].every(({ cylinder, head }) => pack.hasTrack(cylinder, head));
  return hasEnds && trackNumber(pack.type, first) <= trackNumber(pack.type, last);
}

function requireOnPack(pack: Pack, extent: Extent): void {
  if (!isOnPack(pack, extent)) {
    throw new MediaError(`${describeExtentOn(pack.type, extent)} is not an extent of this pack`);
  }
}

/** Writes the IPL records, the volume label and an empty VTOC. Other tracks are left alone. */
export function initialisePack(pack: Pack, serial: string, options: PackOptions = {}): void {
  const { vtoc = usualVtoc(pack.type) } = options;
  requireOnPack(pack, vtoc);
  for (const { cylinder, head, records } of newVolumeTracks(pack, serial, { ...options, vtoc })) {
    pack.formatTrack(cylinder, head, records);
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

export function packOwner(pack: Pack): string | undefined {
  const volumeLabel = findVolumeLabel(pack);
  return volumeLabel && parseLabel(volumeLabel)?.fields.owner;
}

function findLabelAt(pack: Pack, address: RecordAddress): PlacedLabel | undefined {
  const { cylinder, head, record } = address;
  if (!pack.hasTrack(cylinder, head)) return undefined;
  const found = pack.track(cylinder, head).records.find((each) => each.record === record);
  return found && formatOf(found) !== undefined ? { ...found, address } : undefined;
}

function replaceLabel(pack: Pack, at: RecordAddress, { key, data }: LabelRecord): void {
  const { homeAddress, records } = pack.track(at.cylinder, at.head);
  const replace = (each: DiskRecord): DiskRecord =>
    each.record === at.record ? { ...each, key, data } : each;
  pack.setTrack(at.cylinder, at.head, { homeAddress, records: records.map(replace) });
}

/** More than any file can have: its count of extents is one byte. */
const LONGEST_CHAIN = 22;

/** The files of a VTOC, given its labels. A chain that is broken, or that loops, ends there. */
export function filesIn(labels: readonly PlacedLabel[]): VtocFile[] {
  const keyOf = ({ cylinder, head, record }: RecordAddress): string =>
    `${cylinder} ${head} ${record}`;
  const byAddress = new Map(labels.map((label) => [keyOf(label.address), label]));
  return labels
    .filter((label) => formatOf(label) === Format.File)
    .map((format1) => {
      const chain = new Set([format1]);
      for (const label of chain) {
        const next = byAddress.get(keyOf(getRecordAddress(label.data, FORMAT_1.NextLabel)));
        const continues = next?.data[0] === Format.Indexed || next?.data[0] === Format.Extension;
        if (continues && chain.size < LONGEST_CHAIN) chain.add(next);
      }
      const extents = [...chain].flatMap(getLabelExtents);
      return { ...describeFormat1(format1), address: format1.address, extents };
    });
}

/** Nothing if the pack has no volume label, or that leads to no format 4 label. */
export function readVtoc(pack: Pack): Vtoc | undefined {
  const volumeLabel = findVolumeLabel(pack);
  const serial = packSerial(pack);
  if (!volumeLabel || serial === undefined) return undefined;
  const format4 = findLabelAt(pack, getRecordAddress(volumeLabel, VTOC_ADDRESS_OFFSET));
  if (!format4 || formatOf(format4) !== Format.Vtoc) return undefined;
  const { extent } = describeFormat4(format4);
  if (!isOnPack(pack, extent)) return undefined;
  const labels = tracksOfExtent(pack.type, extent).flatMap((track) =>
    pack
      .track(track.cylinder, track.head)
      .records.filter((record) => formatOf(record) !== undefined)
      .map(({ record, key, data }) => ({ key, data, address: { ...track, record } })),
  );
  return { serial, extent, format4, labels, files: filesIn(labels) };
}

/** The files on the pack; none if it has no VTOC. */
export function listVtoc(pack: Pack): FileLabel[] {
  return (readVtoc(pack)?.files ?? []).map(({ name, extents, created, expires }) => ({
    name,
    extents: extents.map(({ first, last }) => ({ first, last })),
    created,
    expires,
  }));
}

function requireRoom(pack: Pack, vtoc: Vtoc, file: FileLabel): void {
  if (vtoc.files.some(({ name }) => name === file.name)) {
    throw new MediaError(`the pack already has a file ${file.name}`);
  }
  const taken = [{ name: 'the VTOC', extents: [vtoc.extent] }, ...vtoc.files];
  for (const extent of file.extents) {
    requireOnPack(pack, extent);
    const overlaps = (each: Extent): boolean => extentsOverlap(pack.type, extent, each);
    const other = taken.find(({ extents }) => extents.some(overlaps));
    if (other) {
      throw new MediaError(`${describeExtentOn(pack.type, extent)} overlaps ${other.name}`);
    }
  }
}

/** Enters a file in the VTOC. Its tracks are left as they are. */
export function addFileLabel(pack: Pack, file: FileLabel & Partial<FileDescription>): void {
  const vtoc = readVtoc(pack);
  if (!vtoc) throw new MediaError('the pack has no VTOC');
  requireRoom(pack, vtoc, file);
  const extents = asLabelExtents(file.extents);
  const chain = [
    buildFormat1({ ...file, extents: extents.slice(0, FORMAT_1_EXTENTS) }, vtoc.serial),
  ];
  chain[0].data[FORMAT_1.ExtentCount] = extents.length;
  for (let done = FORMAT_1_EXTENTS; done < extents.length; done += FORMAT_3_EXTENTS) {
    chain.push(buildFormat3(extents.slice(done)));
  }

  const unused = vtoc.labels.filter((label) => formatOf(label) === Format.Unused);
  if (unused.length < chain.length) throw new MediaError('the VTOC is full');
  for (const [index, label] of chain.entries()) {
    const isLast = index === chain.length - 1;
    if (!isLast) setRecordAddress(label.data, FORMAT_1.NextLabel, unused[index + 1].address);
    replaceLabel(pack, unused[index].address, label);
  }

  const lastFile = vtoc.labels.findLast(
    (label) => label === unused[0] || formatOf(label) === Format.File,
  );
  const { key, address } = vtoc.format4;
  const data = vtoc.format4.data.slice();
  setRecordAddress(data, FORMAT_4.LastFileLabel, (lastFile ?? unused[0]).address);
  viewOf(data).setUint16(FORMAT_4.UnusedLabels, unused.length - chain.length);
  replaceLabel(pack, address, { key, data });
}
