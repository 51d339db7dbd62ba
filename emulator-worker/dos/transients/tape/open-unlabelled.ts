/**
 * $$BOMT05: opens a reel of a file that has nonstandard labels, or none (DOS/VS LIOCS Volume 2,
 * "Open I/O Nonstandard/Unlabeled").
 */
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import type { Routine, Work } from '../../runtime/routine';
import { nextFile } from '../open/open-table';
import { passTapeMarkBackward } from './open-backward';
import { requireRing } from './reel';
import { expectNewReel, positionForOpen, postOpen, type TapeFile, tapeFileOf } from './tape-file';
import { handOverLabels, Occasion } from './user-labels';

function* openInput(file: TapeFile): Work {
  const { table, reel } = file;
  yield* positionForOpen(file);
  if (table.nonstandardLabels) {
    if (table.labelRoutine === 0) return yield* reel.passTapeMark();
    yield* handOverLabels(file, Occasion.Open);
  }
  const first = yield* reel.read();
  reel.decide('First block of the file', 'a tape mark or data', first.description, true);
  if (!first.isTapeMark) yield* reel.backspace();
}

function* openBackward(file: TapeFile): Work {
  const { table, reel } = file;
  yield* passTapeMarkBackward(reel);
  if (!table.nonstandardLabels) return;
  if (table.labelRoutine === 0) return yield* reel.backOverTapeMark();
  yield* handOverLabels(file, Occasion.Open);
  if (!(yield* reel.readBackward()).isTapeMark) yield* reel.forwardSpace();
}

/** False if the reel has labels, and the operator has brought another. */
function* mayWriteUnlabelled({ reel }: TapeFile): Work<boolean> {
  const first = yield* reel.readIfRecorded();
  const isUnlabelled = !first.is('VOL1');
  if (!reel.decide('First block of the reel', 'no VOL1', first.description, isUnlabelled)) {
    const reply = yield* reel.ask(TAPE_MESSAGES.volumeLabelFound, { found: first.text });
    if (reply === 'NEWTAP') return false;
  }
  yield* reel.rewind();
  return true;
}

function* openOutput(file: TapeFile): Work {
  const { task, table, reel } = file;
  for (;;) {
    yield* requireRing(reel);
    const isAtLoadPoint = yield* positionForOpen(file);
    if (table.nonstandardLabels || !isAtLoadPoint || (yield* mayWriteUnlabelled(file))) break;
    expectNewReel(task);
  }
  if (table.nonstandardLabels) yield* handOverLabels(file, Occasion.Open);
  if (!table.noTapeMark) yield* reel.writeTapeMark();
}

export const OPEN_UNLABELLED: Routine = {
  name: '$$BOMT05',
  *run(task) {
    const file = tapeFileOf(task);
    const { table } = file;
    file.reel.noteSerial('');
    if (!table.isInput) yield* openOutput(file);
    else if (table.readsBackward) yield* openBackward(file);
    else yield* openInput(file);
    table.blockCount = 0;
    postOpen(file);
    return nextFile(task);
  },
};
