/**
 * The escape: sixteen bytes of storage that lead into a TypeScript routine.
 *
 *     +0  FF 00   start the routine
 *     +2  FF 01   issue its last supervisor call again
 *     +4  FF 02   go on after a supervisor call
 *     +6  the routine's name, eight characters
 *
 * A supervisor call leaves the PSW at +4. So when the supervisor backs the PSW up by two bytes, to
 * have a task try again later, that works as it does for a real SVC instruction.
 *
 * This is a stored format: linked programs hold escapes, and must keep finding their routines.
 */
import { toEbcdic } from '../../../shared/ebcdic';
import { ESCAPE_OPCODE } from '../../../shared/opcodes';

export const ESCAPE_LENGTH = 16;
export const ESCAPE_NAME_OFFSET = 6;
export const ESCAPE_NAME_LENGTH = 8;

/** The second byte of each entry, which is also its distance from the start in halfwords. */
export const EscapeEntry = { Start: 0, Repeat: 1, Resume: 2 } as const;

export const RESUME_OFFSET = 2 * EscapeEntry.Resume;

export function escapeTo(routineName: string): Uint8Array {
  const escape = new Uint8Array(ESCAPE_LENGTH);
  for (const entry of Object.values(EscapeEntry)) escape.set([ESCAPE_OPCODE, entry], 2 * entry);
  escape.set(toEbcdic(routineName, ESCAPE_NAME_LENGTH), ESCAPE_NAME_OFFSET);
  return escape;
}
