/** $$BCMT05: closes a data file on tape (DOS/VS LIOCS Volume 2, "Tape Close"). */
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import { finishIo } from '../../iocs/logic-module';
import { flush } from '../../iocs/tape-put';
import type { Routine, Work } from '../../runtime/routine';
import { overlayWith } from '../../services/phases';
import { LIST_ENTRY_LENGTH, nextFile, openTable } from '../open/open-table';
import { applyDefaults, fileLabel } from './file-labels';
import { isSystemFile, type TapeFile, tapeFileOf } from './tape-file';
import { handOverLabels, hasOwnLabels, Occasion, writeUserLabels } from './user-labels';

/** After the tape mark that ends the data: the labels, if the file has any, and their tape mark. */
export function* writeTrailerLabels(file: TapeFile, occasion: Occasion): Work {
  const { table, reel } = file;
  if (table.standardLabels) {
    applyDefaults(file);
    yield* reel.write(fileLabel(file, occasion === Occasion.EndOfFile ? 'EOF1' : 'EOV1'));
    yield* writeUserLabels(file, occasion);
  } else if (hasOwnLabels(file)) {
    yield* handOverLabels(file, occasion);
  } else {
    return;
  }
  yield* reel.writeTapeMark();
}

/** Whether the operator wants the file ended on another reel. Only ANSI has a rule for that. */
function* endsOnNextReel({ table, reel }: TapeFile, isPastMarker: boolean): Work<boolean> {
  if (!isPastMarker || !table.isAscii) return false;
  return (yield* reel.ask(TAPE_MESSAGES.endOfVolumeInClose)) === 'EOV';
}

function* emptyAreas({ task, table }: TapeFile): Work {
  const hasOwnArea = task.partition.contains(table.programArea, table.blockSize);
  if (table.isInput || table.isPhysical || !hasOwnArea) yield* finishIo(task, table);
  else yield* flush(task, table);
}

export const CLOSE_TAPE: Routine = {
  name: '$$BCMT05',
  *run(task) {
    const file = tapeFileOf(task);
    const { table, reel } = file;
    yield* emptyAreas(file);
    if (!table.isInput && !isSystemFile(file)) {
      if (yield* endsOnNextReel(file, yield* reel.writeTapeMark())) {
        yield* reel.backspace();
        // The close monitor comes to this file again, once its next reel is open.
        openTable(task).nextEntry -= LIST_ENTRY_LENGTH;
        return overlayWith(task, '$$BCMT04');
      }
      yield* writeTrailerLabels(file, Occasion.EndOfFile);
      // A second tape mark says that no file follows. One that is added later goes over it.
      yield* reel.writeTapeMark();
      if (table.noRewind) yield* reel.backspace();
    }
    if (!isSystemFile(file)) yield* reel.putAway(table);
    table.isOpen = false;
    return nextFile(task);
  },
};
