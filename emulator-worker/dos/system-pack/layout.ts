/** Where things are on the system pack. This is a stored format: see docs/system-pack.md. */
import { GEOMETRY, type TrackAddress } from '../../media/pack';

export const SYSTEM_PACK_TYPE = '2314';
export const SYSTEM_PACK_SERIAL = 'SYSRES';
export const SYSTEM_PACK_FORMAT = 1;

const HEADS = GEOMETRY[SYSTEM_PACK_TYPE].heads;

export interface Area {
  /** Counted from the start of the pack. */
  readonly firstTrack: number;
  readonly trackCount: number;
}

function cylinders(first: number, count: number): Area {
  return { firstTrack: first * HEADS, trackCount: count * HEADS };
}

export function trackAt(area: Area, relativeTrack: number): TrackAddress {
  const track = area.firstTrack + relativeTrack;
  return { cylinder: Math.floor(track / HEADS), head: track % HEADS };
}

/** Track 0 has the IPL records and the volume label. */
export const NUCLEUS_TRACK: TrackAddress = { cylinder: 0, head: 1 };
export const SYSTEM_LEVEL_TRACK: TrackAddress = { cylinder: 0, head: 2 };

export const LABEL_AREA = cylinders(1, 1);
export const CORE_IMAGE_AREA = cylinders(2, 48);
export const RELOCATABLE_AREA = cylinders(50, 30);
export const SOURCE_AREA = cylinders(80, 40);

/** For phases that are linked and run, but not catalogued. */
export function temporaryPhaseArea(partitionIndex: number): Area {
  return cylinders(120 + 5 * partitionIndex, 5);
}

export function syslnkArea(partitionIndex: number): Area {
  return cylinders(135 + 10 * partitionIndex, 10);
}

/** The cylinders from here to the VTOC are free for users' files. */
export const FIRST_FREE_CYLINDER = 165;
export const VTOC_AREA = cylinders(199, 1);

/** Whether it holds only what jobs write in passing: labels, SYSLNK, phases not catalogued. */
export function isWorkCylinder(cylinder: number): boolean {
  const isTemporary =
    cylinder >= trackAt(temporaryPhaseArea(0), 0).cylinder && cylinder < FIRST_FREE_CYLINDER;
  return isTemporary || cylinder === trackAt(LABEL_AREA, 0).cylinder;
}
