/** How fast each drive turns and seeks, from its component description. */
import {
  cylinderAndHead,
  DataCell,
  type DriveType,
  GEOMETRY,
  type PackType,
  type TrackAddress,
} from '../../../shared/disk-geometry';
import { MILLISECOND } from '../clock';

/** In milliseconds. */
interface Ratings {
  readonly revolution: number;
  readonly shortestSeek: number;
  /** Over a third of the pack. */
  readonly averageSeek: number;
  readonly longestSeek: number;
}

const DISK_OF_1964 = { revolution: 25, shortestSeek: 25, averageSeek: 75, longestSeek: 135 };
const DISK_OF_1970 = { revolution: 16.7, shortestSeek: 10, averageSeek: 30, longestSeek: 55 };

const RATINGS: Readonly<Record<DriveType, Ratings>> = {
  '2311': DISK_OF_1964,
  '2314': DISK_OF_1964,
  '3330': DISK_OF_1970,
  '3330-11': DISK_OF_1970,
  '3340': { revolution: 20.2, shortestSeek: 10, averageSeek: 25, longestSeek: 50 },
  // The shortest moves the head bar along a strip that is already on the drum.
  '2321': { revolution: 50, shortestSeek: 95, averageSeek: 550, longestSeek: 600 },
};

/** Milliseconds for a 2321 to put a strip back, to pick one, and to turn the array half way round. */
const StripTime = { Restore: 200, Pick: 175, HalfTurn: 225, LeastTurn: 75 } as const;
const SUBCELLS_OF_ARRAY = DataCell.Bins * DataCell.Subcells;

export function revolutionTime(type: PackType): number {
  return Math.round(RATINGS[GEOMETRY[type].drive].revolution * MILLISECOND);
}

export function shortestSeek(type: PackType): number {
  return RATINGS[GEOMETRY[type].drive].shortestSeek * MILLISECOND;
}

/** A place for the access mechanism. Only a 2321 has more than bin 0. */
export interface SeekAddress extends TrackAddress {
  readonly bin: number;
}

export function seekTime(type: PackType, from: SeekAddress, to: SeekAddress): number {
  const milliseconds = type === '2321' ? stripTime(from, to) : armTime(type, from, to);
  return Math.round(milliseconds * MILLISECOND);
}

/** A curve through the three rated times. */
function armTime(type: PackType, from: TrackAddress, to: TrackAddress): number {
  const stroke = Math.abs(to.cylinder - from.cylinder);
  if (stroke === 0) return 0;
  const { drive, cylinders, alternateCylinders } = GEOMETRY[type];
  const { shortestSeek: least, averageSeek, longestSeek } = RATINGS[drive];
  const range = longestSeek - least;
  const curve = Math.log((averageSeek - least) / range) / Math.log(1 / 3);
  const share = (stroke - 1) / (cylinders + alternateCylinders - 2);
  return least + range * share ** Number(curve.toFixed(1));
}

function stripTime(from: SeekAddress, to: SeekAddress): number {
  if (from.bin === to.bin && from.cylinder === to.cylinder) {
    const isSameCylinder = cylinderAndHead('2321', from)[0] === cylinderAndHead('2321', to)[0];
    return isSameCylinder ? 0 : RATINGS['2321'].shortestSeek;
  }
  const subcellOf = ({ bin, cylinder }: SeekAddress): number =>
    bin * DataCell.Subcells + (cylinder >> 8);
  const apart = Math.abs(subcellOf(to) - subcellOf(from));
  const share = Math.min(apart, SUBCELLS_OF_ARRAY - apart) / (SUBCELLS_OF_ARRAY / 2);
  const turn = StripTime.LeastTurn + (StripTime.HalfTurn - StripTime.LeastTurn) * share;
  return StripTime.Restore + (apart === 0 ? 0 : turn) + StripTime.Pick;
}
