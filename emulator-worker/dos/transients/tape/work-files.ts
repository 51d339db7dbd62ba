/**
 * $$BOMT06 and $$BCMT06: open and close a work file. It may be on a labelled reel or an unlabelled
 * one, and needs no TLBL statement (DOS/VS LIOCS Volume 2, "Open Workfiles, Magnetic Tape").
 */
import { finishIo } from '../../iocs/logic-module';
import { firstBlockCount, WorkTable } from '../../iocs/tape-tables';
import type { Routine, Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { currentDtf, nextFile } from '../open/open-table';
import {
  mayOverwrite,
  readFirstBlock,
  readPastVolumeLabels,
  writeDummyHeader,
} from './file-labels';
import { OUTPUT_MESSAGE_WRITER } from './message-writers';
import { Reel, requireRing } from './reel';

function workFileOf(task: Task): { table: WorkTable; reel: Reel } {
  const table = WorkTable.at(task.storage, currentDtf(task));
  const file = { filename: table.filename, unit: table.logicalUnit };
  return { table, reel: new Reel(task, file, OUTPUT_MESSAGE_WRITER) };
}

/** Leaves the tape after a tape mark. False if the operator has brought another reel. */
function* takeReel(reel: Reel): Work<boolean> {
  const first = yield* readFirstBlock(reel);
  if (first.is('VOL1')) {
    if (!(yield* mayOverwrite(reel, yield* readPastVolumeLabels(reel)))) return false;
    yield* writeDummyHeader(reel);
  } else if (!first.isTapeMark) {
    yield* reel.backspace();
    yield* reel.writeTapeMark();
  }
  return true;
}

const OPEN_WORK_FILE: Routine = {
  name: '$$BOMT06',
  *run(task) {
    const { table, reel } = workFileOf(task);
    yield* finishIo(task, table);
    for (let isNewReel = false; ; isNewReel = true) {
      yield* requireRing(reel);
      if (isNewReel || !table.noRewind) yield* reel.rewind();
      if (!(yield* reel.isAtLoadPoint()) || (yield* takeReel(reel))) break;
    }
    table.wroteLast = table.spaceFileFirst = false;
    table.blockCount = firstBlockCount(table);
    table.isOpen = true;
    return nextFile(task);
  },
};

const CLOSE_WORK_FILE: Routine = {
  name: '$$BCMT06',
  *run(task) {
    const { table, reel } = workFileOf(task);
    if (!table.isOpen) return nextFile(task);
    yield* finishIo(task, table);
    if (table.wroteLast) yield* reel.writeTapeMark();
    yield* reel.putAway(table);
    table.blockCount = 0;
    table.isOpen = false;
    return nextFile(task);
  },
};

export const WORK_FILE_PHASES: readonly Routine[] = [OPEN_WORK_FILE, CLOSE_WORK_FILE];
