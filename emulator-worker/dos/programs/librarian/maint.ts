/** `// EXEC MAINT`: catalogues, deletes and renames the members of the three libraries. */
import { printable } from '../../../../shared/ebcdic';
import { LinkageControl } from '../../control-blocks/comreg';
import type { MemberDescription } from '../../libraries/directory';
import type { LibraryName } from '../../libraries/library';
import { cardsToMember } from '../../libraries/open-library';
import type { Work } from '../../runtime/routine';
import { upperCase } from '../../services/console';
import { cancelJob } from '../../services/phases';
import { collate } from '../collate';
import { readControlCard } from '../control-card';
import { readObjectCard } from '../object-deck/read-card';
import { resetLinkage } from '../program-io';
import {
  isNameIn,
  type LibrarianStep,
  librarianProgram,
  LIBRARY_TITLES,
  type Operation,
} from './librarian-step';
import { printStatus } from './status-report';

const MODULE_STATEMENTS = ['PHASE', 'INCLUDE', 'ENTRY', 'ACTION', 'END', ''];
const HIGHEST_LEVEL = 255;
const SEQUENCE_COLUMN = 76;

const CONDENSED = new Map<string, LibraryName>([
  ['CL', 'coreImage'],
  ['RL', 'relocatable'],
  ['SL', 'source'],
]);

/** The operands of CATALR and CATALS: a name, and perhaps a change level such as 3.10. */
function describeMember(
  library: LibraryName,
  [name, level = '0.0']: readonly string[],
): MemberDescription | undefined {
  if (!isNameIn(library, name) || !/^\d+\.\d+$/.test(level)) return undefined;
  const [version, modification] = level.split('.').map(Number);
  return Math.max(version, modification) > HIGHEST_LEVEL
    ? undefined
    : { name, version, modification };
}

function* catalog(
  step: LibrarianStep,
  library: LibraryName,
  member: MemberDescription,
  cards: readonly Uint8Array[],
): Work {
  const outcome = yield* step.library(library).catalog(member, cardsToMember(cards));
  if (outcome === 'cataloged') return;
  const message = outcome === 'library-full' ? 'libraryFull' : 'directoryFull';
  yield* step.report(message, { library: LIBRARY_TITLES[library] });
}

const catalogModule: Operation = function* (step, operands) {
  const cards = step.takeData(OPERATIONS);
  const member = describeMember('relocatable', operands);
  if (!member) return yield* step.report('operand');
  let isUnfinished = cards.length === 0;
  for (const card of cards) {
    const statement = readControlCard(card);
    if (statement && MODULE_STATEMENTS.includes(statement.operation)) continue;
    const { type } = readObjectCard(card);
    if (type === 'invalid') return yield* step.report('invalidCard', { name: member.name });
    isUnfinished = type !== 'END';
  }
  if (isUnfinished) return yield* step.report('missingEnd');
  yield* catalog(step, 'relocatable', member, cards);
};

/** The operation of a card of source code, which may have a name before it. */
function sourceOperation(card: Uint8Array | undefined): string {
  const text = card ? upperCase(printable(card)) : '';
  return /^\.?\*/.test(text) ? '' : (text.split(/ +/)[1] ?? '');
}

const catalogBook: Operation = function* (step, operands) {
  const header = sourceOperation(step.cards[0]);
  if (header !== 'BKEND' && header !== 'MACRO') {
    step.takeData(OPERATIONS);
    return yield* step.report('header');
  }
  const trailer = header === 'MACRO' ? 'MEND' : 'BKEND';
  const last = step.cards.findIndex((card, at) => at > 0 && sourceOperation(card) === trailer);
  const cards = step.cards.splice(0, last < 0 ? step.cards.length : last + 1);
  const member = describeMember('source', operands);
  if (!member) return yield* step.report('operand');
  if (last < 0) return yield* step.report('missingEnd');
  if (header === 'MACRO') yield* catalog(step, 'source', member, cards);
  else if (yield* passesChecks(step, cards)) {
    yield* catalog(step, 'source', member, cards.slice(1, -1));
  }
};

/** The checks that a book's first BKEND card may ask for: `name,SEQNCE,count`. */
function* passesChecks(step: LibrarianStep, cards: readonly Uint8Array[]): Work<boolean> {
  const options = readControlCard(cards[0])?.operands.split(',') ?? [];
  const count = options.find((option) => /^\d+$/.test(option));
  if (count !== undefined && Number(count) !== cards.length) {
    yield* step.report('count', { count: cards.length });
    return false;
  }
  if (!options.includes('SEQNCE')) return true;
  const numbers = cards.slice(1, -1).map((card) => printable(card.subarray(SEQUENCE_COLUMN)));
  const wrong = numbers.find((number, at) => at > 0 && collate(number, numbers[at - 1]) <= 0);
  if (wrong !== undefined) yield* step.report('sequence', { number: wrong });
  return wrong === undefined;
}

/** The phases of the job's last link edit would hide the change, so they are given up. */
function* beforeChanging(step: LibrarianStep, library: LibraryName): Work {
  if (library === 'coreImage') yield* resetLinkage(step.task, LinkageControl.AllowExec);
}

function deleteFrom(library: LibraryName): Operation {
  return function* (step, operands) {
    yield* beforeChanging(step, library);
    for (const operand of operands) {
      const names = (yield* step.select(library, operand)).map(({ name }) => name);
      yield* step.library(library).delete(({ name }) => names.includes(name));
    }
  };
}

function renameIn(library: LibraryName): Operation {
  return function* (step, operands) {
    if (operands.length % 2 !== 0 || !operands.every((name) => isNameIn(library, name))) {
      return yield* step.report('operand');
    }
    yield* beforeChanging(step, library);
    for (let at = 0; at < operands.length; at += 2) {
      const [oldName, newName] = operands.slice(at);
      const outcome = yield* step.library(library).rename(oldName, newName);
      if (outcome === 'not-found') yield* step.report('notFound', { name: oldName });
      if (outcome === 'name-in-use') yield* step.report('nameInUse', { name: newName });
    }
  };
}

/** There is nothing to move: a library uses the tracks of a deleted member again at once. */
const condense: Operation = function* (step, operands) {
  for (const operand of operands) {
    const library = CONDENSED.get(operand);
    if (library) yield* step.report('condensing', { library: LIBRARY_TITLES[library] });
    else yield* step.report('operand');
  }
};

const setCondenseLimits: Operation = function* (step, operands) {
  if (!operands.every((operand) => /^[CRS]L=\d+$/.test(operand))) yield* step.report('operand');
};

const OPERATIONS: ReadonlyMap<string, Operation> = new Map([
  ['CATALR', catalogModule],
  ['CATALS', catalogBook],
  ['DELETC', deleteFrom('coreImage')],
  ['DELETR', deleteFrom('relocatable')],
  ['DELETS', deleteFrom('source')],
  ['RENAMC', renameIn('coreImage')],
  ['RENAMR', renameIn('relocatable')],
  ['RENAMS', renameIn('source')],
  ['CONDS', condense],
  ['CONDL', setCondenseLimits],
]);

/** Two partitions that changed one directory at once would spoil it, so only the background may. */
function inBackground(operation: Operation): Operation {
  return function* (step, operands) {
    if (step.task.partition.isBackground) return yield* operation(step, operands);
    yield* step.report('foreground');
    cancelJob(step.task);
  };
}

export const MAINT = librarianProgram(
  'MAINT',
  new Map([...OPERATIONS].map(([name, operation]) => [name, inBackground(operation)])),
  printStatus,
);
