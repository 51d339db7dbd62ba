/**
 * The shape of each kind of pack, and the arithmetic of its tracks, after the component descriptions
 * of the IBM 2841 (2311 and 2321), 2314, 3830 (3330) and 3340.
 */

export const PACK_TYPES = ['2311', '2314', '3330', '3330-11', '3340', '3340-70', '2321'] as const;
export type PackType = (typeof PACK_TYPES)[number];

/** A 3340 drive takes either size of data module. A 2319 is a 2314 in another cabinet. */
export type DriveType = Exclude<PackType, '3340-70'>;

export interface Geometry {
  readonly drive: DriveType;
  /** For data; the alternate cylinders follow them. */
  readonly cylinders: number;
  readonly alternateCylinders: number;
  readonly heads: number;
  /** The longest record that fits after a standard record 0. */
  readonly trackCapacity: number;
  /** Gaps, address marker and count area of a record that is not the last on its track. */
  readonly recordOverhead: number;
  /** The further gap of a record with a key. */
  readonly keyOverhead: number;
  /** The allowance for speed variation, as a factor on the key and data lengths. */
  readonly tolerance: number;
  /** For rotational position sensing; 0 on a drive without it. */
  readonly sectors: number;
}

const TRACKS_OF_3330 = {
  heads: 19,
  trackCapacity: 13030,
  recordOverhead: 135,
  keyOverhead: 56,
  tolerance: 1,
  sectors: 128,
} as const;

const TRACKS_OF_3340 = {
  heads: 12,
  trackCapacity: 8368,
  recordOverhead: 167,
  keyOverhead: 75,
  tolerance: 1,
  sectors: 64,
} as const;

export const GEOMETRY: Readonly<Record<PackType, Geometry>> = {
  '2311': {
    drive: '2311',
    cylinders: 200,
    alternateCylinders: 3,
    heads: 10,
    trackCapacity: 3625,
    recordOverhead: 61,
    keyOverhead: 20,
    tolerance: 537 / 512,
    sectors: 0,
  },
  '2314': {
    drive: '2314',
    cylinders: 200,
    alternateCylinders: 3,
    heads: 20,
    trackCapacity: 7294,
    recordOverhead: 101,
    keyOverhead: 45,
    tolerance: 2137 / 2048,
    sectors: 0,
  },
  '3330': { drive: '3330', cylinders: 404, alternateCylinders: 7, ...TRACKS_OF_3330 },
  '3330-11': { drive: '3330-11', cylinders: 808, alternateCylinders: 7, ...TRACKS_OF_3330 },
  '3340': { drive: '3340', cylinders: 348, alternateCylinders: 1, ...TRACKS_OF_3340 },
  '3340-70': { drive: '3340', cylinders: 696, alternateCylinders: 2, ...TRACKS_OF_3340 },
  // One data cell, which is one volume: 20 subcells of 10 strips, with 5 cylinders on each.
  '2321': {
    drive: '2321',
    cylinders: 980,
    alternateCylinders: 20,
    heads: 20,
    trackCapacity: 2000,
    recordOverhead: 84,
    keyOverhead: 16,
    tolerance: 537 / 512,
    sectors: 0,
  },
};

export const DataCell = { Bins: 10, Subcells: 20, Strips: 10, CylindersOfStrip: 5 } as const;

/**
 * CC and HH, as a seek, a count area or a label holds them. On a 2321 each has two parts: subcell
 * and strip, then the cylinder of the strip and the head. So reckon with `trackNumber` and
 * `trackAddress`, and never add to these.
 */
export interface TrackAddress {
  readonly cylinder: number;
  readonly head: number;
}

export function isPackType(name: string): name is PackType {
  return Object.hasOwn(GEOMETRY, name);
}

/** The type that a model number stands for, as people and Hercules write it. */
export function packTypeNamed(name: string): PackType | undefined {
  const aliases: Readonly<Record<string, PackType>> = {
    '2311-1': '2311',
    '2314-1': '2314',
    '2319': '2314',
    '3330-1': '3330',
    '3330-2': '3330-11',
    '3330B': '3330-11',
    '3340-1': '3340',
    '3340-35': '3340',
    '3340-2': '3340-70',
  };
  if (isPackType(name)) return name;
  return Object.hasOwn(aliases, name.toUpperCase()) ? aliases[name.toUpperCase()] : undefined;
}

/** The bytes that a pack holds with one record to a track. */
export function capacityOf(type: PackType): number {
  const { cylinders, heads, trackCapacity } = GEOMETRY[type];
  return cylinders * heads * trackCapacity;
}

/** The relative track, as EXTENT counts: from 0 at the start of the pack. */
export function trackNumber(type: PackType, { cylinder, head }: TrackAddress): number {
  const { heads } = GEOMETRY[type];
  if (type !== '2321') return cylinder * heads + head;
  const strip = (cylinder >> 8) * DataCell.Strips + (cylinder & 0xff);
  return (strip * DataCell.CylindersOfStrip + (head >> 8)) * heads + (head & 0xff);
}

export function trackAddress(type: PackType, relativeTrack: number): TrackAddress {
  const { heads } = GEOMETRY[type];
  const [cylinder, head] = [Math.floor(relativeTrack / heads), relativeTrack % heads];
  if (type !== '2321') return { cylinder, head };
  const strip = Math.floor(cylinder / DataCell.CylindersOfStrip);
  return {
    cylinder: (Math.floor(strip / DataCell.Strips) << 8) | (strip % DataCell.Strips),
    head: ((cylinder % DataCell.CylindersOfStrip) << 8) | head,
  };
}

/** Whether each part of the address is in its range, however many cylinders the pack has. */
export function isTrackAddress(type: PackType, address: TrackAddress): boolean {
  if (address.cylinder < 0 || address.head < 0) return false;
  const { cylinder, head } = trackAddress(type, trackNumber(type, address));
  return cylinder === address.cylinder && head === address.head;
}

/** The cylinder, counted straight through the pack, and the head on it. */
export function cylinderAndHead(type: PackType, address: TrackAddress): [number, number] {
  const { heads } = GEOMETRY[type];
  const track = trackNumber(type, address);
  return [Math.floor(track / heads), track % heads];
}

/** Such as `cylinder 1 head 0`. */
export function describeTrack({ cylinder, head }: TrackAddress, type?: PackType): string {
  if (type !== '2321') return `cylinder ${cylinder} head ${head}`;
  return `subcell ${cylinder >> 8} strip ${cylinder & 0xff} cylinder ${head >> 8} head ${head & 0xff}`;
}

export const RECORD_ZERO_LENGTH = 8;

/** The bytes of track that a record takes. The last on a track needs no gap after it. */
export function recordSpace(
  type: PackType,
  keyLength: number,
  dataLength: number,
  isLast: boolean,
): number {
  const { recordOverhead, keyOverhead, tolerance } = GEOMETRY[type];
  const keyGap = keyLength > 0 ? keyOverhead : 0;
  const length = keyLength + dataLength;
  return keyGap + (isLast ? length : recordOverhead + Math.floor(length * tolerance));
}

/** The bytes of track after the home address, which record 0 shares with the others. */
export function trackSpace(type: PackType): number {
  return GEOMETRY[type].trackCapacity + recordSpace(type, 0, RECORD_ZERO_LENGTH, false);
}

/** How many equal records fit after a standard record 0. */
export function recordsPerTrack(type: PackType, keyLength: number, dataLength: number): number {
  const rest = GEOMETRY[type].trackCapacity - recordSpace(type, keyLength, dataLength, true);
  return rest < 0 ? 0 : 1 + Math.floor(rest / recordSpace(type, keyLength, dataLength, false));
}
