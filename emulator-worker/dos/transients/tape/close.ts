/** $$BCMT05: closes a data file on tape (DOS/VS LIOCS Volume 2, "Tape Close"). */
import { finishIo } from '../../iocs/logic-module';
import { flush } from '../../iocs/tape-put';
import type { Routine, Work } from '../../runtime/routine';
import { nextFile } from '../open/open-table';
import { applyDefaults, fileLabel } from './file-labels';
import { type TapeFile, tapeFileOf } from './tape-file';
import { handOverLabels, Occasion, writeUserLabels } from './user-labels';

/** A tape mark ends the data, and another the labels, if the file has any. */
export function* writeTrailerLabels(file: TapeFile, occasion: Occasion): Work {
  const { table, reel } = file;
  yield* reel.writeTapeMark();
  if (table.standardLabels) {
    applyDefaults(file);
    yield* reel.write(fileLabel(file, occasion === Occasion.EndOfFile ? 'EOF1' : 'EOV1'));
    yield* writeUserLabels(file, occasion);
  } else if (table.nonstandardLabels) {
    yield* handOverLabels(file, occasion);
  } else {
    return;
  }
  yield* reel.writeTapeMark();
}

/** A second tape mark says that no file follows. One that is added later is written over it. */
function* closeOutput(file: TapeFile): Work {
  const { task, table, reel } = file;
  if (!table.isPhysical) yield* flush(task, table);
  yield* writeTrailerLabels(file, Occasion.EndOfFile);
  yield* reel.writeTapeMark();
  if (table.noRewind) yield* reel.backspace();
}

export const CLOSE_TAPE: Routine = {
  name: '$$BCMT05',
  *run(task) {
    const file = tapeFileOf(task);
    const { table, reel } = file;
    if (table.isInput) yield* finishIo(task, table);
    else yield* closeOutput(file);
    yield* reel.putAway(table);
    table.isOpen = false;
    return nextFile(task);
  },
};
