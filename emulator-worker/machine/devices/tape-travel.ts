/** How long a 2401 model 6 takes to move tape, and where the tape is meanwhile. */
import { MILLISECOND, SECOND } from '../clock';

export type TapeMotion = 'still' | 'forward' | 'backward' | 'rewinding';

/** Inches a second. */
const TAPE_SPEED = 112.5;
const REWIND_SPEED = 500;

/** The last stretch of a rewind, in inches, is at the speed of reading. */
const SLOW_REWIND_INCHES = 60;

/** To get up to speed, or to find that there is nowhere to go. */
export const START_TIME = 2 * MILLISECOND;

/** One movement of the tape. Places are inches from load point. */
export interface Travel {
  readonly motion: TapeMotion;
  readonly from: number;
  readonly to: number;
  readonly startTime: number;
  readonly duration: number;
}

export function passingTime(inches: number): number {
  return Math.ceil((inches / TAPE_SPEED) * SECOND);
}

export function rewindTime(inches: number): number {
  const slow = Math.min(inches, SLOW_REWIND_INCHES);
  return START_TIME + passingTime(slow) + Math.ceil(((inches - slow) / REWIND_SPEED) * SECOND);
}

export function placeAt({ from, to, startTime, duration }: Travel, time: number): number {
  return from + (to - from) * Math.min(1, (time - startTime) / duration);
}

export function speedOf({ from, to, duration }: Travel): number {
  return (Math.abs(to - from) / duration) * SECOND;
}
