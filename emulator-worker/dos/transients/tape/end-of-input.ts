/**
 * $$BCMT01 and $$BCMT03: an input file has come to a tape mark, forward or backward. They check its
 * label, and settle whether the file has ended or only the reel (DOS/VS LIOCS Volume 2, "Tape Close,
 * EOF/EOV Input"). At the end of the file the logic module goes to EOFADDR.
 */
import { decimal } from '../../../../shared/format';
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import type { Exit, Routine, Work } from '../../runtime/routine';
import { LEAVE_TRANSIENT, overlayWith } from '../../services/phases';
import { FIELDS } from './file-labels';
import { readBackToFileLabel } from './open-backward';
import type { LabelRead } from './reel';
import { type TapeFile, tapeFileOf } from './tape-file';
import { handOverLabels, hasOwnLabels, Occasion, readUserLabels } from './user-labels';

type Ending = 'EOF' | 'EOV';

function* checkBlockCount({ table, reel }: TapeFile, label: LabelRead): Work {
  const { blockCount } = FIELDS;
  const counted = decimal(Math.abs(table.blockCount), blockCount.length).slice(-blockCount.length);
  const written = label.field(blockCount);
  if (reel.decide(blockCount.title, counted, written)) return;
  yield* reel.ask(TAPE_MESSAGES.wrongBlockCount, { found: `DTF=${counted}   LBL=${written}` });
}

function* inquire({ reel }: TapeFile): Work<Ending> {
  return (yield* reel.ask(TAPE_MESSAGES.endOfFileOrVolume)) === 'EOF' ? 'EOF' : 'EOV';
}

function* readTrailerLabels(file: TapeFile): Work<Ending> {
  const trailer = yield* file.reel.read();
  const isTrailer = trailer.is('EOF1', 'EOV1');
  if (!file.reel.decide('Trailer label', 'EOF1 or EOV1', trailer.description, isTrailer)) {
    return yield* inquire(file);
  }
  yield* checkBlockCount(file, trailer);
  const isLast = trailer.is('EOF1');
  yield* readUserLabels(file, isLast ? Occasion.EndOfFile : Occasion.EndOfVolume);
  return isLast ? 'EOF' : 'EOV';
}

function* askLabelRoutine(file: TapeFile): Work<Ending> {
  const answer = yield* handOverLabels(file, Occasion.Unknown);
  const isClear = answer === 'EF' || answer === 'EV';
  if (!file.reel.decide('Answer of LABADDR', 'EF or EV', isClear ? answer : 'neither', isClear)) {
    return yield* inquire(file);
  }
  return answer === 'EF' ? 'EOF' : 'EOV';
}

function* findEnding(file: TapeFile): Work<Ending> {
  const { table } = file;
  if (table.forcedEndOfVolume) return 'EOV';
  if (table.standardLabels) return yield* readTrailerLabels(file);
  return hasOwnLabels(file) ? yield* askLabelRoutine(file) : 'EOF';
}

/** A file without standard labels stays open: only its program knows whether more is to come. */
function* postEndOfFile({ table, reel }: TapeFile): Work<Exit> {
  table.endOfFile = true;
  if (table.standardLabels) {
    yield* reel.putAway(table);
    table.isOpen = false;
  }
  return LEAVE_TRANSIENT;
}

const END_OF_INPUT: Routine = {
  name: '$$BCMT01',
  *run(task) {
    const file = tapeFileOf(task);
    if ((yield* findEnding(file)) === 'EOF') return yield* postEndOfFile(file);
    yield* file.reel.putAway(file.table);
    return overlayWith(task, '$$BCMT02');
  },
};

const END_OF_INPUT_BACKWARD: Routine = {
  name: '$$BCMT03',
  *run(task) {
    const file = tapeFileOf(task);
    const { table, reel } = file;
    if (table.forcedEndOfVolume) return yield* postEndOfFile(file);
    if (table.nonstandardLabels) yield* handOverLabels(file, Occasion.EndOfFile);
    if (table.standardLabels) {
      const header = yield* readBackToFileLabel(file, Occasion.EndOfFile);
      const isHeader = reel.decide('Header label', 'HDR1', header.description);
      if (isHeader) yield* checkBlockCount(file, header);
    }
    return yield* postEndOfFile(file);
  },
};

export const END_OF_INPUT_PHASES: readonly Routine[] = [END_OF_INPUT, END_OF_INPUT_BACKWARD];
