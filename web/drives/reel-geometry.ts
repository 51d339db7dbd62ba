/** How tape lies on a 10½-inch reel. Lengths are in inches. */
import { clamp } from '../motion';

export const FLANGE_RADIUS = 5.25;
export const HUB_RADIUS = 2.56;
const FULL_RADIUS = 4.95;
const FULL_REEL = 2400 * 12;

/** A few feet of tape would not show at all, so a short reel is drawn at least this full. */
const LEAST_LOAD = 0.4;

function radiusAt(fullness: number): number {
  return Math.sqrt(HUB_RADIUS ** 2 + fullness * (FULL_RADIUS ** 2 - HUB_RADIUS ** 2));
}

export interface Packs {
  /** The radius of the tape on the file reel, at the left, and on the machine reel. */
  readonly file: number;
  readonly machine: number;
}

export function packsAt(position: number, length: number): Packs {
  const load = clamp(length / FULL_REEL, LEAST_LOAD, 1);
  const wound = 0.03 + 0.95 * clamp(position / Math.max(length, 1), 0, 1);
  return { file: radiusAt(load * (1 - wound)), machine: radiusAt(load * wound) };
}

/** A reel has three windows; if it turned further between frames it would seem to go backward. */
const MOST_DEGREES_A_FRAME = 42;

export function degreesTurned(inches: number, radius: number): number {
  const degrees = (inches / radius) * (180 / Math.PI);
  return clamp(degrees, -MOST_DEGREES_A_FRAME, MOST_DEGREES_A_FRAME);
}
