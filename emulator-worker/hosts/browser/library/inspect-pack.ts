/** A close look at a pack: its VTOC as a map, and the records of a track. */
import {
  describeTrack,
  type PackType,
  recordSpace,
  trackNumber,
  trackSpace,
} from '../../../../shared/disk-geometry';
import { printable } from '../../../../shared/ebcdic';
import { hex } from '../../../../shared/format';
import type {
  FileEntry,
  PackContents,
  TrackContents,
  TrackRecord,
} from '../../../../shared/protocol/library';
import { parseLabel } from '../../../../shared/tape-labels';
import { formatLabelDate, organisationOf, tracksIn, useOf } from '../../../media/disk-listing';
import { describeExtentOn, type LabelExtent, relativeTracksOf } from '../../../media/extent';
import type { DiskRecord, Pack } from '../../../media/pack';
import { readVtoc, type VtocFile } from '../../../media/vtoc';
import {
  describeFormat1,
  describeFormat4,
  Format,
  FORMAT_1,
  formatOf,
  getLabelExtents,
  getRecordAddress,
  VTOC_ADDRESS_OFFSET,
} from '../../../media/vtoc-labels';
import { OperatorError } from '../../../operator/operator-error';
import { areasOf, cellsBetween } from './map-areas';

type Fields = [name: string, value: string | number][];

const LABEL_ROLES: Readonly<Record<number, string>> = {
  [Format.Unused]: 'Unused label',
  [Format.File]: 'Format 1 label',
  [Format.Indexed]: 'Format 2 label: indexes',
  [Format.Extension]: 'Format 3 label: more extents',
  [Format.Vtoc]: 'Format 4 label: the VTOC',
  [Format.Space]: 'Format 5 label: not used by DOS',
};

const KEY_ROLES = new Map([
  ['IPL1', 'Initial program load, first record'],
  ['IPL2', 'Initial program load, second record'],
  ['VOL1', 'Volume label'],
]);

function extentText(type: PackType, extent: LabelExtent): string {
  const use = useOf(extent);
  return describeExtentOn(type, extent) + (use === 'data' ? '' : `, ${use}`);
}

function entryOf(pack: Pack, file: VtocFile): FileEntry {
  const { cylinder, head, record } = file.address;
  return {
    name: file.name,
    extents: file.extents.map((extent) => extentText(pack.type, extent)),
    tracks: file.extents.map(({ first, last }) =>
      [first, last].map((end) => trackNumber(pack.type, end)).join('-'),
    ),
    description: organisationOf(file) + (file.isSecured ? ', secured' : ''),
    created: formatLabelDate(file.created),
    expires: formatLabelDate(file.expires),
    areas: file.extents.flatMap((extent) => areasOf(tracksIn(pack, extent), pack.heads)),
    label: {
      track: pack.trackNumber(cylinder, head),
      index: pack.track(cylinder, head).records.findIndex((each) => each.record === record),
    },
  };
}

/** A compressed pack from Hercules has an end-of-file record on many a track that was never used. */
function holdsData({ data }: DiskRecord, index: number): boolean {
  return index > 0 && data.length > 0;
}

export function inspectPack(pack: Pack): PackContents {
  const { cylinders, heads, geometry } = pack;
  const written = pack
    .changedSince(0)
    .filter(({ cylinder, head }) => pack.track(cylinder, head).records.some(holdsData))
    .map(({ cylinder, head }) => pack.trackNumber(cylinder, head));
  const vtoc = readVtoc(pack);
  const labelTracks = new Set(vtoc ? [0, ...relativeTracksOf(pack.type, vtoc.extent)] : []);
  return {
    cylinders,
    tracksInUse: written.length,
    rows: heads,
    labelAreas: areasOf(labelTracks, heads),
    alternateAreas: areasOf(cellsBetween(geometry.cylinders * heads, pack.trackCount), heads),
    writtenAreas: areasOf(
      written.filter((track) => !labelTracks.has(track)),
      heads,
    ),
    files: vtoc?.files.map((file) => entryOf(pack, file)) ?? [],
  };
}

function pointerIn(type: PackType, data: Uint8Array, offset: number): string {
  const address = getRecordAddress(data, offset);
  return address.record === 0 ? 'none' : `${describeTrack(address, type)} record ${address.record}`;
}

function fileFields(label: DiskRecord): Fields {
  const file = describeFormat1(label);
  const lengths: Fields = [
    ['Block length', file.blockLength],
    ['Record length', file.recordLength],
    ['Key length', file.keyLength],
  ];
  return [
    ['File', file.name],
    ['File serial', file.fileSerial],
    ['Volume', `${file.volumeSequence}${file.isLastVolume ? ', the last' : ''}`],
    ['Created', formatLabelDate(file.created)],
    ['Expires', formatLabelDate(file.expires)],
    ['System', file.systemCode],
    ...lengths.filter(([, length]) => length !== 0),
  ];
}

function labelFields(type: PackType, label: DiskRecord): Fields {
  const extents: Fields = getLabelExtents(label).map((extent) => [
    `Extent ${extent.sequence}`,
    extentText(type, extent),
  ]);
  const next: Fields = [['Next label', pointerIn(type, label.data, FORMAT_1.NextLabel)]];
  switch (formatOf(label)) {
    case Format.File:
      return [...fileFields(label), ...extents, ...next];
    case Format.Indexed:
    case Format.Extension:
      return [...extents, ...next];
    case Format.Vtoc: {
      const { cylinders, labelsPerTrack } = describeFormat4(label);
      return [['Cylinders', cylinders], ['Labels to a track', labelsPerTrack], ...extents];
    }
    default:
      return [];
  }
}

function explain(type: PackType, record: DiskRecord, isInVtoc: boolean): [string, Fields] {
  const { key, data } = record;
  if (record.record === 0) return ['Record 0, which describes the track', []];
  if (data.length === 0) return ['End of file', []];
  const format = isInVtoc ? formatOf(record) : undefined;
  if (format !== undefined && format in LABEL_ROLES) {
    const name = format === Format.File ? `: ${printable(key).trimEnd()}` : '';
    return [LABEL_ROLES[format] + name, labelFields(type, record)];
  }
  const volume = printable(key) === 'VOL1' ? parseLabel(data)?.fields : undefined;
  const fields: Fields = volume
    ? [
        ['Serial', volume.serial ?? ''],
        ['Owner', volume.owner ?? ''],
        ['VTOC', pointerIn(type, data, VTOC_ADDRESS_OFFSET)],
      ]
    : [];
  return [KEY_ROLES.get(printable(key)) ?? '', fields];
}

export function inspectTrack(pack: Pack, track: number): TrackContents {
  if (!Number.isInteger(track) || track < 0 || track >= pack.trackCount) {
    throw new OperatorError(`The tracks of this pack run from 0 to ${pack.trackCount - 1}.`);
  }
  const { type } = pack;
  const address = pack.trackAt(track);
  const { records } = pack.track(address.cylinder, address.head);
  const vtoc = readVtoc(pack)?.extent;
  const isInVtoc = vtoc !== undefined && relativeTracksOf(type, vtoc).includes(track);
  const [zero = 0, ...others] = records.map(({ key, data }, index) =>
    recordSpace(type, key.length, data.length, index > 0 && index === records.length - 1),
  );
  const shown = records.map((record): TrackRecord => {
    const [role, fields] = explain(type, record, isInVtoc);
    return {
      id: `${hex(record.cylinder, 4)} ${hex(record.head, 4)} ${hex(record.record, 2)}`,
      role,
      key: record.key.slice(),
      data: record.data.slice(),
      fields: fields.map(([name, value]) => ({ name, value: String(value) })),
    };
  });
  const used = others.reduce((sum, space) => sum + space, 0);
  const fullness = Math.min(used / Math.max(trackSpace(type) - zero, 1), 1);
  return { track, place: describeTrack(address, type), fullness, records: shown };
}
