/**
 * What the librarian programs share: their statements on SYSIPT, their messages and the names of
 * members. See "Librarian" in IBM System/360 Disk Operating System: System Control and System
 * Service Programs. A statement at fault is reported and passed over, and the step goes on.
 */
import { printable } from '../../../../shared/ebcdic';
import { LIBRARIAN_MESSAGES } from '../../../../shared/messages/librarian';
import { messageLine, type MessageValues } from '../../../../shared/messages/message';
import type { DirectoryEntry } from '../../libraries/directory';
import type { Library, LibraryName } from '../../libraries/library';
import { LIBRARY_WORK_LENGTH, openLibrary } from '../../libraries/open-library';
import { type Routine, Svc, svc, type Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { typeLines } from '../../services/console';
import { canList, printLine } from '../../services/system-files';
import { isMemberName, readControlCard } from '../control-card';
import { readDeck } from '../program-io';

export const LIBRARY_TITLES: Readonly<Record<LibraryName, string>> = {
  coreImage: 'CORE IMAGE',
  relocatable: 'RELOCATABLE',
  source: 'SOURCE STATEMENT',
};

/** How many leading characters make a program's phases, or its modules, one family. */
const FAMILY_LENGTH = { coreImage: 4, relocatable: 3 };

export type Operation = (step: LibrarianStep, operands: readonly string[]) => Work;

export class LibrarianStep {
  private hasPrinted = false;

  constructor(
    readonly task: Task,
    /** The cards that have yet to be read. */
    readonly cards: Uint8Array[],
  ) {}

  library(name: LibraryName): Library {
    return openLibrary(this.task, name);
  }

  *print(text: string): Work {
    if (canList(this.task)) yield* printLine(this.task, text, this.hasPrinted ? ' ' : '1');
    this.hasPrinted = true;
  }

  *report(message: keyof typeof LIBRARIAN_MESSAGES, values?: MessageValues): Work {
    const line = messageLine(LIBRARIAN_MESSAGES[message], values);
    yield* this.print(line);
    yield* typeLines(this.task, line);
  }

  /** Takes the cards up to the next one that is a statement of `operations`. */
  takeData(operations: ReadonlyMap<string, Operation>): Uint8Array[] {
    const next = this.cards.findIndex((card) =>
      operations.has(readControlCard(card)?.operation ?? ''),
    );
    return this.cards.splice(0, next < 0 ? this.cards.length : next);
  }

  /** The members that one operand names. It reports an operand that is invalid, or names none. */
  *select(libraryName: LibraryName, operand: string): Work<DirectoryEntry[]> {
    const prefix = familyPrefix(libraryName, operand);
    if (prefix === undefined && !isNameIn(libraryName, operand)) {
      yield* this.report('operand');
      return [];
    }
    const chosen = (yield* this.library(libraryName).entries()).filter(({ name }) =>
      prefix === undefined ? name === operand : name.startsWith(prefix),
    );
    if (chosen.length === 0) yield* this.report('notFound', { name: operand });
    return chosen;
  }
}

/** A book's name is a sublibrary, a period and a name. */
export function isNameIn(library: LibraryName, name: string): boolean {
  if (library !== 'source') return isMemberName(name);
  return /^[A-Z0-9$#@]\./.test(name) && isMemberName(name.slice(2));
}

/** For `prog.ALL`, `sublibrary.ALL` and the relocatable library's `ALL`: how the names begin. */
function familyPrefix(library: LibraryName, operand: string): string | undefined {
  if (operand === 'ALL') return library === 'relocatable' ? '' : undefined;
  const family = /^(.+)\.ALL$/.exec(operand)?.[1];
  if (library === 'source') return family?.length === 1 ? `${family}.` : undefined;
  return family?.length === FAMILY_LENGTH[library] ? family : undefined;
}

/** A phase that lists and obeys the statements on SYSIPT, and then does `finish`. */
export function librarianProgram(
  name: string,
  operations: ReadonlyMap<string, Operation>,
  finish?: (step: LibrarianStep) => Work,
): Routine {
  return {
    name,
    workLength: LIBRARY_WORK_LENGTH,
    *run(task) {
      const step = new LibrarianStep(task, yield* readDeck(task));
      for (let card = step.cards.shift(); card; card = step.cards.shift()) {
        const statement = readControlCard(card);
        if (statement?.operation === '') continue;
        yield* step.print(printable(card).trimEnd());
        const operation = statement && operations.get(statement.operation);
        if (operation) {
          yield* operation(step, statement.operands.split(','));
        } else {
          yield* step.report('operation');
          // What follows is most likely its data, which one message is enough for.
          step.takeData(operations);
        }
      }
      if (finish) yield* finish(step);
      return svc(Svc.Eoj);
    },
  };
}
