/**
 * $$BOSDI1 to $$BOSDI3: give a sequential input file its first extent or its next, with the checks
 * of each pack and the user labels on it (DOS/VS LIOCS Volume 2, "SD Open Input").
 */
import { DISK_MESSAGES } from '../../../../shared/messages/disk';
import { describeFormat1 } from '../../../media/vtoc-labels';
import { isPhysical, type SequentialTable } from '../../iocs/sequential/table';
import type { Routine, Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { type CallablePhase, callPhase, implementPhase } from '../../services/phases';
import { nextFile } from '../open/open-table';
import { Occasion } from '../tape/user-labels';
import { ask, fail, type Volume } from './disk-file';
import { type LabelChain, readOwnLabels } from './file-labels';
import { dataExtentsIn, findFile, type Match, matchExtent } from './old-extent';
import {
  fileOf,
  postExtent,
  postOpen,
  postVolume,
  sequentialTableOf,
  userLabelsOf,
} from './sequential-file';
import {
  FileCodes,
  hasLimits,
  isOnVolume,
  mountVolume,
  placeOf,
  readStatements,
  type Statement,
} from './statements';
import { showUserLabels, type UserLabels } from './user-labels';

const READ_USER_LABELS: CallablePhase<UserLabels> = { name: '$$BOSDI3' };

export function* readUserLabels(task: Task, table: SequentialTable, when: Occasion): Work {
  const labels = userLabelsOf(table, when);
  if (labels) yield* callPhase(task, READ_USER_LABELS, labels);
}

interface Candidate {
  readonly volume: Volume;
  readonly statement: Statement;
}

/** False if the statement has no extent to give. */
const EXTENT_TO_TABLE: CallablePhase<Candidate, boolean> = { name: '$$BOSDI2' };

function* labelsOn(
  task: Task,
  table: SequentialTable,
  { volume, statement }: Candidate,
): Work<LabelChain | undefined> {
  if (table.isNewVolume) {
    const isFirst = !table.isOpen;
    const volumeSequence = isFirst ? statement.volumeSequence : table.volumeSequence + 1;
    return yield* findFile(task, { volume, statement, volumeSequence, isFirst });
  }
  const { fileId } = statement;
  const chain = yield* readOwnLabels(task, volume, table.format1, fileId);
  return chain ?? (yield* fail(task, volume, DISK_MESSAGES.noFormat1, { fileId }));
}

/** A statement without tracks stands for each of the label's extents in turn. */
function* chooseExtent(
  task: Task,
  table: SequentialTable,
  { volume, statement }: Candidate,
  chain: LabelChain,
): Work<Match | undefined> {
  if (!hasLimits(statement)) {
    const index = table.isNewVolume ? 0 : table.currentExtent + 1;
    const extent = dataExtentsIn(chain).at(index);
    return extent && { extent, index };
  }
  const match = matchExtent(task, volume, statement, chain);
  // The statements that wrote the file may have offered more extents than it came to use.
  const isSpare = table.atLastExtent && !table.isNewVolume;
  if (!match && !isSpare) yield* ask(task, volume, DISK_MESSAGES.noMatchingExtent);
  return match;
}

function* takeExtent(task: Task, candidate: Candidate): Work<boolean> {
  const table = yield* sequentialTableOf(task);
  const { volume, statement } = candidate;
  const chain = yield* labelsOn(task, table, candidate);
  const match = chain && (yield* chooseExtent(task, table, candidate, chain));
  if (!chain || !match) return false;

  const { volumeSequence, isLastVolume } = describeFormat1(chain[0]);
  postVolume(table, volume, chain);
  yield* postExtent(task, table, volume, match.extent);
  Object.assign(table, { volumeSequence, isLastVolume });
  table.currentStatement = statement.extentSequence;
  table.currentExtent = match.index;
  table.atLastExtent = match.index === dataExtentsIn(chain).length - 1;
  return true;
}

/** Those that may still have an extent to give. */
function pendingAmong(statements: Statement[], table: SequentialTable): Statement[] {
  if (!table.isOpen) return statements;
  const file = fileOf(table);
  return statements.filter((statement) => {
    const order = statement.extentSequence - table.currentStatement;
    if (!isOnVolume(statement, file)) return order > 0 && !table.isLastVolume;
    if (table.volumeEnded) return false;
    return hasLimits(statement) ? order > 0 : order >= 0 && !table.atLastExtent;
  });
}

function* openNextExtent(task: Task, table: SequentialTable): Work<boolean> {
  const statements = yield* readStatements(task, fileOf(table), FileCodes.Unindexed, !table.isOpen);
  for (const statement of pendingAmong(statements, table)) {
    if (!table.isNewVolume && !isOnVolume(statement, fileOf(table))) {
      yield* readUserLabels(task, table, Occasion.EndOfVolume);
      table.isNewVolume = true;
    }
    const { isNewVolume } = table;
    const serial = isNewVolume ? statement.volumeSerial : table.volumeSerial;
    const volume = yield* mountVolume(task, placeOf(fileOf(table), statement), serial);
    if (!(yield* callPhase(task, EXTENT_TO_TABLE, { volume, statement }))) continue;
    postOpen(task, table);
    if (isNewVolume) yield* readUserLabels(task, table, Occasion.Open);
    return true;
  }
  if (table.isOpen) return false;
  return yield* fail(task, placeOf(fileOf(table), statements[0]), DISK_MESSAGES.allBypassed);
}

export const OPEN_SEQUENTIAL_INPUT: Routine = {
  name: '$$BOSDI1',
  *run(task) {
    const table = yield* sequentialTableOf(task);
    if (table.endOfFile || (yield* openNextExtent(task, table))) return nextFile(task);
    if (!table.isNewVolume) yield* readUserLabels(task, table, Occasion.EndOfFile);
    table.endOfFile = true;
    table.wantsExtent = false;
    if (isPhysical(table)) table.endMark = 'F';
    return nextFile(task);
  },
};

export const SEQUENTIAL_INPUT_PHASES: readonly Routine[] = [
  OPEN_SEQUENTIAL_INPUT,
  implementPhase(EXTENT_TO_TABLE, takeExtent),
  implementPhase(READ_USER_LABELS, showUserLabels),
];
