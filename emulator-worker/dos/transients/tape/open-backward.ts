/**
 * $$BOMT02: opens an input file with standard labels, to be read backward. The tape must stand just
 * beyond the tape mark that follows the file's trailer labels.
 */
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import type { Routine, Work } from '../../runtime/routine';
import { overlayWith } from '../../services/phases';
import { FIELDS, showHeader } from './file-labels';
import { OUTPUT_MESSAGE_WRITER } from './message-writers';
import { agrees } from './open-input';
import type { LabelRead, Reel } from './reel';
import { type TapeFile, tapeFileOf } from './tape-file';
import { Occasion, showUserLabel } from './user-labels';

/** What is no tape mark is left to be read again. False if the operator has said to go on anyway. */
export function* passTapeMarkBackward(reel: Reel): Work<boolean> {
  const block = yield* reel.readBackward();
  if (reel.decide('Block behind the head', 'a tape mark', block.description)) return true;
  yield* reel.ask(TAPE_MESSAGES.noTapeMarkBackward, { found: block.text });
  yield* reel.forwardSpace();
  return false;
}

/** Reads backward over user labels and second labels, and gives the block that comes before those. */
export function* readBackToFileLabel(file: TapeFile, occasion: Occasion): Work<LabelRead> {
  let isWanted = file.table.labelRoutine !== 0;
  for (;;) {
    const label = yield* file.reel.readBackward();
    if (label.is('UHL', 'UTL')) isWanted &&= yield* showUserLabel(file, label, occasion);
    else if (!/^(HDR|EOF|EOV)[2-9]/.test(label.text)) return label;
  }
}

function* checkTrailerLabel(file: TapeFile): Work {
  const { table, reel, tlbl } = file;
  let trailer = yield* readBackToFileLabel(file, Occasion.Open);
  // The last file of a reel has a second tape mark.
  if (trailer.isTapeMark) trailer = yield* readBackToFileLabel(file, Occasion.Open);
  const isTrailer = trailer.is('EOF1', 'EOV1');
  if (!reel.decide('Trailer label', 'EOF1 or EOV1', trailer.description, isTrailer)) {
    yield* reel.ask(TAPE_MESSAGES.wrongPositionBackward, { found: trailer.text });
    yield* reel.forwardSpace();
    return;
  }
  if (!agrees(file, trailer, FIELDS.fileId, tlbl.fileId)) {
    yield* reel.ask(TAPE_MESSAGES.wrongFileIdBackward, { found: trailer.field(FIELDS.fileId) });
  }
  table.blockCount = Number(trailer.field(FIELDS.blockCount)) || 0;
  yield* showHeader(file, trailer);
  yield* passTapeMarkBackward(reel);
}

export const OPEN_BACKWARD: Routine = {
  name: '$$BOMT02',
  *run(task) {
    const file = tapeFileOf(task, OUTPUT_MESSAGE_WRITER);
    file.table.blockCount = 0;
    if (yield* passTapeMarkBackward(file.reel)) yield* checkTrailerLabel(file);
    return overlayWith(task, '$$BOMT07');
  },
};
