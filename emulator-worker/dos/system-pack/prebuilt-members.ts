/**
 * Takes the place of `members.ts` in the built page and command: see `scripts/prebuilt-system.ts`.
 * The build has already worked out what the libraries hold, so a pack can be generated and loaded
 * without the code of the assembler, the compiler or the access methods.
 */
import prebuilt from 'virtual:prebuilt-members';
import { toEbcdic } from '../../../shared/ebcdic';
import type { Routine } from '../runtime/routine';
import { FIRST_ROUTINES } from './first-routines';
import type { SystemMember } from './member';

export const SYSTEM_MEMBERS: readonly SystemMember[] = prebuilt.map(({ text, ...member }) => ({
  ...member,
  contents: () => toEbcdic(text),
}));

let findAmongAll: ((name: string) => Routine | undefined) | undefined;

export async function loadAllRoutines(): Promise<void> {
  findAmongAll ??= (await import('./members')).findRoutine;
}

export function findRoutine(name: string): Routine | undefined {
  return findAmongAll ? findAmongAll(name) : FIRST_ROUTINES.find((first) => first.name === name);
}
