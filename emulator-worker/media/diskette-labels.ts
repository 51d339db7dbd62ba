/** The index track of a diskette, after The IBM Diskette, General Information. */
import { printable, toEbcdic } from '../../shared/ebcdic';
import { decimal } from '../../shared/format';
import { Diskette, SECTOR_BYTES, sectorAddress, sectorNumber, SECTORS_OF_TRACK } from './diskette';
import { checkVolumeNames } from './volume';

/** Sectors are given by number, from 0 at the start of the diskette. */
export const ERROR_MAP_SECTOR = 4;
export const VOLUME_LABEL_SECTOR = 6;
export const FILE_LABEL_SECTORS = Array.from({ length: 19 }, (_, n) => 7 + n);

/** Data lies on tracks 1 to 73. */
export const FIRST_DATA_SECTOR = SECTORS_OF_TRACK;
export const LAST_DATA_SECTOR = 74 * SECTORS_OF_TRACK - 1;

export const LONGEST_FILE_NAME = 8;
const LABEL_COLUMNS = 80;
const LONGEST_OWNER = 14;

/** The first column, counted from 1, and the length. */
type Columns = readonly [column: number, length: number];

const VOL1 = { serial: [5, 6], security: [11, 1], owner: [38, 14], version: [80, 1] } as const;

const HDR1 = {
  name: [6, 17],
  recordLength: [23, 5],
  first: [29, 5],
  last: [35, 5],
  bypass: [41, 1],
  security: [42, 1],
  writeProtect: [43, 1],
  multivolume: [45, 1],
  volumeSequence: [46, 2],
  created: [48, 6],
  expires: [67, 6],
  verified: [73, 1],
  endOfData: [75, 5],
} as const;

export interface DisketteVolume {
  readonly serial: string;
  readonly owner: string;
  readonly isSecured: boolean;
}

export interface DisketteFile {
  readonly name: string;
  readonly recordLength: number;
  /** The extent, as sector numbers; NaN where the label holds no address. */
  readonly first: number;
  readonly last: number;
  /** The sector after the last record. */
  readonly endOfData: number;
  readonly isBypassed: boolean;
  readonly isSecured: boolean;
  readonly isWriteProtected: boolean;
  /** C if the file goes on to another diskette, L on its last, and empty if it has only this. */
  readonly multivolume: string;
  /** 0 if the label has none. */
  readonly volumeSequence: number;
  /** `yymmdd`, or empty. A file with no expiration date has expired. */
  readonly created: string;
  readonly expires: string;
}

function build<Name extends string>(
  identifier: string,
  layout: Record<Name, Columns>,
  values: Partial<Record<Name, string>>,
): Uint8Array {
  const data = new Uint8Array(SECTOR_BYTES);
  data.set(toEbcdic(identifier, LABEL_COLUMNS));
  for (const name of Object.keys(values) as Name[]) {
    const [column, length] = layout[name];
    data.set(toEbcdic(values[name] ?? '', length), column - 1);
  }
  return data;
}

function field(data: Uint8Array, [column, length]: Columns): string {
  return printable(data.subarray(column - 1, column - 1 + length)).trim();
}

/** `cchss`, as a label has it. */
export function formatSectorAddress(number: number): string {
  const { track, sector } = sectorAddress(number);
  return `${decimal(track, 2)}0${decimal(sector, 2)}`;
}

function parseSectorAddress(text: string): number {
  const [, track, sector] = /^(\d\d)0(\d\d)$/.exec(text)?.map(Number) ?? [];
  return sector >= 1 && sector <= SECTORS_OF_TRACK ? sectorNumber({ track, sector }) : NaN;
}

export function parseVolumeLabel(data: Uint8Array): DisketteVolume | undefined {
  if (field(data, [1, 4]) !== 'VOL1') return undefined;
  const isSecured = field(data, VOL1.security) !== '';
  return { serial: field(data, VOL1.serial), owner: field(data, VOL1.owner), isSecured };
}

export function buildVolumeLabel({ serial, owner, isSecured }: DisketteVolume): Uint8Array {
  return build('VOL1', VOL1, { serial, owner, security: isSecured ? 'S' : '', version: 'W' });
}

/** Nothing for a label that has been deleted, which begins with D. */
export function parseFileLabel(data: Uint8Array): DisketteFile | undefined {
  if (field(data, [1, 4]) !== 'HDR1') return undefined;
  return {
    name: field(data, HDR1.name),
    recordLength: Number(field(data, HDR1.recordLength)) || 0,
    first: parseSectorAddress(field(data, HDR1.first)),
    last: parseSectorAddress(field(data, HDR1.last)),
    endOfData: parseSectorAddress(field(data, HDR1.endOfData)),
    isBypassed: field(data, HDR1.bypass) === 'B',
    isSecured: field(data, HDR1.security) !== '',
    isWriteProtected: field(data, HDR1.writeProtect) === 'P',
    multivolume: field(data, HDR1.multivolume),
    volumeSequence: Number(field(data, HDR1.volumeSequence)) || 0,
    created: field(data, HDR1.created),
    expires: field(data, HDR1.expires),
  };
}

export function buildFileLabel(file: DisketteFile): Uint8Array {
  return build('HDR1', HDR1, {
    name: file.name,
    recordLength: decimal(file.recordLength, 3).padStart(5),
    first: formatSectorAddress(file.first),
    last: formatSectorAddress(file.last),
    endOfData: formatSectorAddress(file.endOfData),
    bypass: file.isBypassed ? 'B' : '',
    security: file.isSecured ? 'S' : '',
    writeProtect: file.isWriteProtected ? 'P' : '',
    multivolume: file.multivolume,
    volumeSequence: file.volumeSequence > 0 ? decimal(file.volumeSequence % 100, 2) : '',
    created: file.created,
    expires: file.expires,
  });
}

/** To be written as a control record. */
export function deletedLabel(label: Uint8Array): Uint8Array {
  return label.map((byte, index) => (index === 0 ? toEbcdic('D')[0] : byte));
}

export function hasSoundExtent({ first, last, endOfData }: DisketteFile): boolean {
  const isWithin = first >= FIRST_DATA_SECTOR && last <= LAST_DATA_SECTOR + SECTORS_OF_TRACK;
  return isWithin && first <= last && endOfData >= first && endOfData <= last + 1;
}

/** The one file of a new diskette: empty, expired, and over all the data tracks. */
export const FACTORY_FILE: DisketteFile = {
  name: 'DATA',
  recordLength: LABEL_COLUMNS,
  first: FIRST_DATA_SECTOR,
  last: LAST_DATA_SECTOR,
  endOfData: FIRST_DATA_SECTOR,
  isBypassed: false,
  isSecured: false,
  isWriteProtected: false,
  multivolume: '',
  volumeSequence: 0,
  created: '',
  expires: '',
};

export function newDiskette(serial: string, owner: string = ''): Diskette {
  checkVolumeNames(serial, owner, LONGEST_OWNER);
  const diskette = new Diskette();
  const put = (sector: number, data: Uint8Array, isControl = false): void =>
    diskette.setSector(sector, { data, isControl });
  const volume = { serial: serial.toUpperCase(), owner: owner.toUpperCase(), isSecured: false };
  put(ERROR_MAP_SECTOR, build('ERMAP', {}, {}));
  put(VOLUME_LABEL_SECTOR, buildVolumeLabel(volume));
  const [first, ...others] = FILE_LABEL_SECTORS;
  put(first, buildFileLabel(FACTORY_FILE));
  const beyond = { first: LAST_DATA_SECTOR + 1, endOfData: LAST_DATA_SECTOR + 1 };
  for (const sector of others) {
    const unused = { ...FACTORY_FILE, ...beyond, name: `DATA${decimal(sector + 1, 2)}` };
    put(sector, deletedLabel(buildFileLabel(unused)), true);
  }
  return diskette;
}

export function disketteVolume(diskette: Diskette): DisketteVolume | undefined {
  return parseVolumeLabel(diskette.sector(VOLUME_LABEL_SECTOR).data);
}

export function listDiskette(diskette: Diskette): DisketteFile[] {
  return FILE_LABEL_SECTORS.flatMap((sector) => parseFileLabel(diskette.sector(sector).data) ?? []);
}
