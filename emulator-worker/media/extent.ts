/** Runs of tracks, as labels and EXTENT statements give them. */
import {
  cylinderAndHead,
  describeTrack,
  GEOMETRY,
  type PackType,
  type TrackAddress,
  trackAddress,
  trackNumber,
} from '../../shared/disk-geometry';

/** A run of tracks, both ends included. */
export interface Extent {
  readonly first: TrackAddress;
  readonly last: TrackAddress;
}

export const LabelExtentType = {
  Unused: 0x00,
  Data: 0x01,
  Overflow: 0x02,
  Index: 0x04,
  UserLabels: 0x40,
  /** On each cylinder it has only the heads from that of `first` to that of `last`. */
  SplitCylinder: 0x80,
} as const;

export interface LabelExtent extends Extent {
  readonly type: number;
  readonly sequence: number;
}

type AnyExtent = Extent & { readonly type?: number };

/** Such as `cylinder 1 head 0 to cylinder 9 head 19`. */
export function describeExtentOn(type: PackType, { first, last }: Extent): string {
  return `${describeTrack(first, type)} to ${describeTrack(last, type)}`;
}

/** The relative tracks of an extent, in the order in which a sequential file fills them. */
export function relativeTracksOf(type: PackType, extent: AnyExtent): number[] {
  const { heads } = GEOMETRY[type];
  const isSplit = extent.type === LabelExtentType.SplitCylinder;
  const lowerHead = isSplit ? cylinderAndHead(type, extent.first)[1] : 0;
  const upperHead = isSplit ? cylinderAndHead(type, extent.last)[1] : heads - 1;
  const tracks: number[] = [];
  const end = trackNumber(type, extent.last);
  for (let track = trackNumber(type, extent.first); track <= end; track++) {
    if (track % heads >= lowerHead && track % heads <= upperHead) tracks.push(track);
  }
  return tracks;
}

export function tracksOfExtent(type: PackType, extent: AnyExtent): TrackAddress[] {
  return relativeTracksOf(type, extent).map((track) => trackAddress(type, track));
}

/** Whether they have a track in common. Two that share split cylinders need not. */
export function extentsOverlap(type: PackType, one: AnyExtent, other: AnyExtent): boolean {
  const isAfter = (a: Extent, b: Extent): boolean =>
    trackNumber(type, a.first) > trackNumber(type, b.last);
  if (isAfter(one, other) || isAfter(other, one)) return false;
  const tracks = new Set(relativeTracksOf(type, one));
  return relativeTracksOf(type, other).some((track) => tracks.has(track));
}
