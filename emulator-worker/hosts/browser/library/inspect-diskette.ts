/** A close look at a diskette, in the terms of the pack inspector. */
import { counted } from '../../../../shared/plural';
import type {
  FileEntry,
  PackContents,
  TrackContents,
  TrackRecord,
} from '../../../../shared/protocol/library';
import { disketteNotesOf, formatDisketteDate, recordsIn } from '../../../media/disk-listing';
import {
  type Diskette,
  sectorAddress,
  SECTORS_OF_DISKETTE,
  SECTORS_OF_TRACK,
  TRACKS_OF_DISKETTE,
} from '../../../media/diskette';
import {
  type DisketteFile,
  disketteVolume,
  ERROR_MAP_SECTOR,
  FILE_LABEL_SECTORS,
  FIRST_DATA_SECTOR,
  formatSectorAddress,
  hasSoundExtent,
  LAST_DATA_SECTOR,
  parseFileLabel,
  parseVolumeLabel,
  VOLUME_LABEL_SECTOR,
} from '../../../media/diskette-labels';
import { OperatorError } from '../../../operator/operator-error';
import { areasOf, cellsBetween } from './map-areas';

function extentOf(file: DisketteFile): string {
  return hasSoundExtent(file) ? [file.first, file.last].map(formatSectorAddress).join(' to ') : '';
}

function entryOf(file: DisketteFile, labelSector: number): FileEntry {
  const records = `${counted(recordsIn(file), 'record')} of ${file.recordLength}`;
  const sectors = hasSoundExtent(file) ? cellsBetween(file.first, file.last + 1) : [];
  return {
    name: file.name,
    extents: [extentOf(file)],
    tracks: [],
    description: [records, ...disketteNotesOf(file)].join(', '),
    created: formatDisketteDate(file.created),
    expires: formatDisketteDate(file.expires),
    areas: areasOf(sectors, SECTORS_OF_TRACK),
    label: { track: 0, index: labelSector },
  };
}

export function inspectDiskette(diskette: Diskette): PackContents {
  const written = diskette.changedSince(0);
  const areas = (sectors: number[]): PackContents['labelAreas'] =>
    areasOf(sectors, SECTORS_OF_TRACK);
  return {
    cylinders: TRACKS_OF_DISKETTE,
    tracksInUse: new Set(written.map((number) => sectorAddress(number).track)).size,
    rows: SECTORS_OF_TRACK,
    labelAreas: disketteVolume(diskette) ? areas(cellsBetween(0, FIRST_DATA_SECTOR)) : [],
    alternateAreas: areas(cellsBetween(LAST_DATA_SECTOR + 1, SECTORS_OF_DISKETTE)),
    writtenAreas: areas(written.filter((number) => number >= FIRST_DATA_SECTOR)),
    files: FILE_LABEL_SECTORS.flatMap((sector) => {
      const file = parseFileLabel(diskette.sector(sector).data);
      return file ? entryOf(file, sector) : [];
    }),
  };
}

function explain(diskette: Diskette, number: number): [string, Record<string, string>] {
  const { data, isControl, inError } = diskette.sector(number);
  if (inError) return ['It cannot be read', {}];
  if (number === ERROR_MAP_SECTOR) return ['Error map', {}];
  const volume = number === VOLUME_LABEL_SECTOR && parseVolumeLabel(data);
  if (volume) return ['Volume label', { Serial: volume.serial, Owner: volume.owner }];
  const isLabel = FILE_LABEL_SECTORS.includes(number);
  const file = isLabel && parseFileLabel(data);
  if (!file) return [isControl ? `Deleted ${isLabel ? 'label' : 'record'}` : '', {}];
  const fields = {
    File: file.name,
    'Record length': String(file.recordLength),
    Extent: extentOf(file),
    Records: String(recordsIn(file)),
    Created: formatDisketteDate(file.created),
    Expires: formatDisketteDate(file.expires),
  };
  return [`File label: ${file.name}`, fields];
}

export function inspectDisketteTrack(diskette: Diskette, track: number): TrackContents {
  if (!Number.isInteger(track) || track < 0 || track >= TRACKS_OF_DISKETTE) {
    throw new OperatorError(`The tracks of a diskette run from 0 to ${TRACKS_OF_DISKETTE - 1}.`);
  }
  const sectors = cellsBetween(track * SECTORS_OF_TRACK, (track + 1) * SECTORS_OF_TRACK);
  const records = sectors.map((number): TrackRecord => {
    const [role, fields] = explain(diskette, number);
    return {
      id: formatSectorAddress(number),
      role,
      key: new Uint8Array(0),
      data: diskette.sector(number).data.slice(),
      fields: Object.entries(fields).map(([name, value]) => ({ name, value })),
    };
  });
  return { track, place: `track ${track}`, fullness: 1, records };
}
