/**
 * $$BCEOV1, the EOF/EOV monitor, which a logic module fetches with its DTF table in register 0;
 * $$BCMT04, which ends an output reel; and $$BCMT02, which goes on to the next reel (DOS/VS LIOCS
 * Volume 2, "Tape Open, Close and EOF/EOV Routines").
 */
import { cuu } from '../../../../shared/format';
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import { Assignments } from '../../control-blocks/assignments';
import { Dtf, DtfType } from '../../iocs/dtf';
import { END_OF_VOLUME_MONITOR } from '../../iocs/tape-block-input';
import type { Exit, Routine, Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { callPhase, LEAVE_TRANSIENT, overlayWith } from '../../services/phases';
import { SYSTEM_REEL_SWITCH } from '../../services/system-files';
import { beginOpenTable } from '../open/open-table';
import { writeTrailerLabels } from './close';
import { nextInSequence } from './file-labels';
import { cancelFor } from './message-writers';
import type { Reel } from './reel';
import { expectNewReel, isSystemFile, type TapeFile, tapeFileOf } from './tape-file';
import { openPhaseOf, readTlbl } from './tape-monitor';
import { Occasion } from './user-labels';

function isTapeDataFile(task: Task, origin: number): boolean {
  if (!task.partition.contains(origin, Dtf.length)) return false;
  const { type } = Dtf.at(task.storage, origin);
  return type >= DtfType.TapeUnlabelled && type <= DtfType.TapeInput;
}

export function hasAlternate(reel: Reel): boolean {
  const { tables, partition } = reel.task;
  const assigned = new Assignments(tables, partition).of(reel.file.unit);
  const alternate = assigned.find(({ role }) => role === 'alternate');
  const found = alternate ? cuu(tables.pubTable[alternate.pub].deviceAddress) : 'none';
  return reel.decide('Alternate drive', 'one assigned', found, alternate !== undefined);
}

const SWITCH_REELS: Routine = {
  name: '$$BCMT02',
  *run(task) {
    const file = tapeFileOf(task);
    const { reel } = file;
    if (hasAlternate(reel)) {
      yield* reel.ask(TAPE_MESSAGES.endOfVolume);
      new Assignments(task.tables, task.partition).switchToAlternate(reel.file.unit);
    } else {
      yield* reel.ask(TAPE_MESSAGES.noAlternate);
      expectNewReel(task);
    }
    return overlayWith(task, openPhaseOf(file));
  },
};

const END_OF_OUTPUT_REEL: Routine = {
  name: '$$BCMT04',
  *run(task) {
    const file = tapeFileOf(task);
    const { table, reel, tlbl } = file;
    yield* reel.writeTapeMark();
    yield* writeTrailerLabels(file, Occasion.EndOfVolume);
    if (table.isAscii) yield* reel.writeTapeMark();
    yield* reel.putAway(table);
    table.blockCount = 0;
    tlbl.volumeSequence = nextInSequence(tlbl.volumeSequence);
    return overlayWith(task, SWITCH_REELS.name);
  },
};

function* endSystemReel({ task, table }: TapeFile): Work<Exit> {
  table.endOfFile = table.isInput;
  table.forcedEndOfVolume = false;
  if (!table.isInput) yield* callPhase(task, SYSTEM_REEL_SWITCH, { unit: table.logicalUnit });
  return LEAVE_TRANSIENT;
}

const MONITOR: Routine = {
  name: END_OF_VOLUME_MONITOR,
  *run(task) {
    if (!isTapeDataFile(task, task.address(0))) {
      yield* cancelFor(task, { filename: '' }, TAPE_MESSAGES.invalidFileType);
    }
    beginOpenTable(task, task.address(0), 0);
    const file = tapeFileOf(task);
    const { table } = file;
    if (!table.isOpen) yield* cancelFor(task, file.reel.file, TAPE_MESSAGES.fileNotOpen);
    if (isSystemFile(file)) return yield* endSystemReel(file);
    table.endOfFile = false;
    yield* readTlbl(file);
    if (!table.isInput) return overlayWith(task, END_OF_OUTPUT_REEL.name);
    return overlayWith(task, table.readsBackward ? '$$BCMT03' : '$$BCMT01');
  },
};

export const END_OF_VOLUME_PHASES: readonly Routine[] = [MONITOR, END_OF_OUTPUT_REEL, SWITCH_REELS];
