/** What initialising puts on a pack: the IPL records, the volume label and an empty VTOC. */
import {
  GEOMETRY,
  type PackType,
  recordSpace,
  recordsPerTrack,
  type TrackAddress,
  trackNumber,
} from '../../shared/disk-geometry';
import { toEbcdic } from '../../shared/ebcdic';
import { type Extent, tracksOfExtent } from './extent';
import { MediaError } from './media-error';
import { newVolumeLabel } from './volume';
import {
  blankLabel,
  buildFormat4,
  buildFormat5,
  Format,
  LABEL_DATA_BYTES,
  LABEL_KEY_BYTES,
  type LabelRecord,
  type PackShape,
  setRecordAddress,
  VTOC_ADDRESS_OFFSET,
} from './vtoc-labels';

export interface PackOptions {
  readonly owner?: string;
  /** By default, the rest of cylinder 0. It may share the first track with the volume label. */
  readonly vtoc?: Extent;
  /** The PSW and two CCWs that LOAD reads. By default they end in a disabled wait. */
  readonly ipl1?: Uint8Array;
  readonly ipl2?: Uint8Array;
}

export interface TrackContents extends TrackAddress {
  /** Those after record 0. */
  readonly records: readonly LabelRecord[];
}

const IPL2_BYTES = 144;
const MOST_UNUSED_LABELS = 0xffff;

const DISABLED_WAIT_PSW = [0x00, 0x02, 0, 0, 0, 0, 0, 0];
const NO_OPERATION_CCW = [0x03, 0, 0, 0, 0x20, 0, 0, 1];
const NOTHING_TO_LOAD = Uint8Array.from([
  ...DISABLED_WAIT_PSW,
  ...NO_OPERATION_CCW,
  ...NO_OPERATION_CCW,
]);

export function usualVtoc(type: PackType): Extent {
  return { first: { cylinder: 0, head: 1 }, last: { cylinder: 0, head: GEOMETRY[type].heads - 1 } };
}

/** How many labels fit on a track after `records`. */
function roomForLabels(type: PackType, records: readonly LabelRecord[]): number {
  if (records.length === 0) return recordsPerTrack(type, LABEL_KEY_BYTES, LABEL_DATA_BYTES);
  let room = GEOMETRY[type].trackCapacity;
  for (const { key, data } of records) room -= recordSpace(type, key.length, data.length, false);
  room -= recordSpace(type, LABEL_KEY_BYTES, LABEL_DATA_BYTES, true);
  return 1 + Math.floor(room / recordSpace(type, LABEL_KEY_BYTES, LABEL_DATA_BYTES, false));
}

/** The first track, and then the tracks of the VTOC. */
export function newVolumeTracks(
  pack: PackShape,
  serial: string,
  options: PackOptions,
): TrackContents[] {
  const { type } = pack;
  const {
    owner = '',
    vtoc = usualVtoc(type),
    ipl1 = NOTHING_TO_LOAD,
    ipl2 = new Uint8Array(IPL2_BYTES),
  } = options;
  const volumeLabel = newVolumeLabel(serial, owner, 'ebcdic');
  const firstRecords = [
    { key: toEbcdic('IPL1'), data: ipl1 },
    { key: toEbcdic('IPL2'), data: ipl2 },
    { key: toEbcdic('VOL1'), data: volumeLabel },
  ];
  const sharesFirstTrack = trackNumber(type, vtoc.first) === 0;
  const ahead = sharesFirstTrack ? firstRecords : [];
  setRecordAddress(volumeLabel, VTOC_ADDRESS_OFFSET, { ...vtoc.first, record: ahead.length + 1 });

  const unused = blankLabel(Format.Unused);
  const tracks = tracksOfExtent(type, vtoc).map((track, index) => ({
    ...track,
    records: new Array<LabelRecord>(roomForLabels(type, index === 0 ? ahead : [])).fill(unused),
  }));
  const unusedLabels = tracks.reduce((sum, { records }) => sum + records.length, 0) - 2;
  if (unusedLabels > MOST_UNUSED_LABELS) {
    throw new MediaError(`a VTOC holds at most ${MOST_UNUSED_LABELS} labels: give it fewer tracks`);
  }
  tracks[0].records.splice(0, 2, ...ahead, buildFormat4(pack, vtoc, unusedLabels), buildFormat5());
  return sharesFirstTrack ? tracks : [{ cylinder: 0, head: 0, records: firstRecords }, ...tracks];
}
