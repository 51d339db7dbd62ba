/** The kinds of thing that the system is generated from. */
import { toEbcdic } from '../../../shared/ebcdic';
import type { MemberDescription } from '../libraries/directory';
import type { LibraryName } from '../libraries/library';
import { cardsToMember } from '../libraries/open-library';
import { escapeTo } from '../runtime/escape';
import type { Routine } from '../runtime/routine';
import { TRANSIENT_ENTRY_OFFSET } from '../services/phases';
import { CARD_LENGTH } from '../services/system-files';

export interface SystemMember extends MemberDescription {
  readonly library: LibraryName;
  /** Called only when a pack is generated. */
  contents(): Uint8Array;
  /** Those that its escapes lead to. */
  readonly routines?: readonly Routine[];
}

/** A phase for the logical transient area. */
export function transient(routine: Routine): SystemMember {
  return transientNamed(routine.name, routine);
}

/** For a phase name that stands for one routine or another, as the user has chosen. */
export function transientNamed(name: string, routine: Routine): SystemMember {
  return {
    library: 'coreImage',
    name,
    entryPoint: TRANSIENT_ENTRY_OFFSET,
    contents: () =>
      Uint8Array.of(...toEbcdic(name, TRANSIENT_ENTRY_OFFSET), ...escapeTo(routine.name)),
    routines: [routine],
  };
}

/** A self-relocating phase, which runs in any partition. Its work area is part of it. */
export function program(routine: Routine): SystemMember {
  const { name, workLength = 0 } = routine;
  return {
    library: 'coreImage',
    name,
    contents: () => Uint8Array.of(...escapeTo(name), ...new Uint8Array(workLength)),
    routines: [routine],
  };
}

export function relocatableModule(
  name: string,
  objectDeck: () => readonly Uint8Array[],
  routines: readonly Routine[] = [],
): SystemMember {
  return { library: 'relocatable', name, contents: () => cardsToMember(objectDeck()), routines };
}

/**
 * Macro definitions for the assembler's sublibrary, from `import.meta.glob` with `?raw`: each file
 * is one book, and has its name.
 */
export function macroBooks(files: Record<string, string>): SystemMember[] {
  return Object.entries(files).map(([path, source]) => ({
    library: 'source',
    name: `A.${path.replace(/^.*\/|\.\w+$/g, '').toUpperCase()}`,
    contents: () =>
      cardsToMember(
        source
          .trimEnd()
          .split(/\r?\n/)
          .map((line) => toEbcdic(line, CARD_LENGTH)),
      ),
  }));
}
