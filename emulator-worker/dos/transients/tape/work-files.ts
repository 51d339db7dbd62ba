/**
 * $$BOMT06 and $$BCMT06: open and close a work file. It may be on a labelled reel or an unlabelled
 * one, and needs no TLBL statement (DOS/VS LIOCS Volume 2, "Open Workfiles, Magnetic Tape").
 */
import { toEbcdic } from '../../../../shared/ebcdic';
import { LABEL_BYTES, LABEL_FIELDS } from '../../../../shared/tape-labels';
import { finishIo } from '../../iocs/logic-module';
import { WorkTable } from '../../iocs/tape-tables';
import type { Routine, Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { nextFile, openTable } from '../open/open-table';
import { mayOverwrite, readPastVolumeLabels } from './file-labels';
import { OUTPUT_MESSAGE_WRITER } from './message-writers';
import { Reel, requireRing } from './reel';
import { matchDensity } from './volume-labels';

function workFileOf(task: Task): { table: WorkTable; reel: Reel } {
  const table = WorkTable.at(task.storage, openTable(task).dtf);
  const file = { filename: table.filename, unit: table.logicalUnit };
  return { table, reel: new Reel(task, file, OUTPUT_MESSAGE_WRITER) };
}

/**
 * With the tape just past VOL1: puts a header of binary zeros, which names no file, in place of the
 * old one. False if that must be kept, and the operator has brought another reel.
 */
export function* scratchLabelledReel(reel: Reel): Work<boolean> {
  if (!(yield* mayOverwrite(reel, yield* readPastVolumeLabels(reel)))) return false;
  yield* reel.backspace();
  yield* matchDensity(reel);
  const header = new Uint8Array(LABEL_BYTES);
  header.set(toEbcdic('HDR1'));
  yield* reel.write(header);
  yield* reel.writeTapeMark();
  return true;
}

/** Leaves the tape after a tape mark. False if the operator has brought another reel. */
function* takeReel(reel: Reel): Work<boolean> {
  const first = yield* reel.read();
  reel.decide('First block of the reel', 'VOL1, a tape mark or data', first.description, true);
  reel.noteSerial(first.is('VOL1') ? first.field(LABEL_FIELDS.volume.serial) : '');
  if (first.is('VOL1')) return yield* scratchLabelledReel(reel);
  if (!first.isTapeMark) {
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
    table.blockCount = 0;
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
