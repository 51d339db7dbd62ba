/** The input and output that the language tools have in common, through the running system. */
import type { LibraryName } from '../libraries/library';
import { memberToCards, openLibrary } from '../libraries/open-library';
import type { DirectoryEntry } from '../libraries/directory';
import { Svc, type Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { supervisorCall } from '../services/physical-io';
import { printLine, readCard } from '../services/system-files';
import type { ListingLine } from './pages';

/** The cards of SYSIPT, up to the end of the step's data. */
export function* readDeck(task: Task): Work<Uint8Array[]> {
  const cards: Uint8Array[] = [];
  for (let card = yield* readCard(task); card; card = yield* readCard(task)) cards.push(card);
  return cards;
}

export function* printListing(task: Task, lines: readonly ListingLine[]): Work {
  for (const { text, newPage } of lines) yield* printLine(task, text, newPage ? '1' : ' ');
}

/** Reads members that are cards. The directory is read once, when the first is asked for. */
export function memberReader(
  task: Task,
  libraryName: LibraryName,
): (name: string) => Work<Uint8Array[] | undefined> {
  const library = openLibrary(task, libraryName);
  let directory: DirectoryEntry[] | undefined;
  return function* (name) {
    directory ??= yield* library.entries();
    const entry = directory.find((each) => each.name === name);
    return entry && memberToCards(yield* library.read(entry));
  };
}

/** `switches` are bits of `LinkageControl`, which a problem program cannot store into. */
export function* setLinkage(task: Task, switches: number): Work {
  yield* supervisorCall(task, Svc.SetLinkageSwitches, switches);
}

export function* resetLinkage(task: Task, switches: number): Work {
  yield* supervisorCall(task, Svc.ResetLinkageSwitches, ~switches & 0xff);
}
