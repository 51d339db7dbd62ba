/** How far a machine runs between looks at the real clock. Compiled code makes short strides dear. */
import { MILLISECOND } from '../../machine/clock';

const SHORTEST = 20 * MILLISECOND;
const LONGEST = 320 * MILLISECOND;

/** Real milliseconds. Strides lengthen for as long as they take less than this. */
const BRIEF = 0.5;

export class Stride {
  length = SHORTEST;

  /** Call after each stride, with the real time that it took. */
  took(milliseconds: number): void {
    this.length = milliseconds < BRIEF ? Math.min(2 * this.length, LONGEST) : SHORTEST;
  }
}
