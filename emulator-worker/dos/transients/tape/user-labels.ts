/**
 * The exits to a program's LABADDR routine. The low byte of register 0 tells it which labels are
 * due. It goes back with LBRET 2 to have another turn, or with LBRET 1, which clears register 1.
 */
import { fromEbcdic, toEbcdic } from '../../../../shared/ebcdic';
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import { LABEL_BYTES } from '../../../../shared/tape-labels';
import { ADDRESS_MASK } from '../../../machine/storage';
import type { Work } from '../../runtime/routine';
import { cancelJob, visitProgram } from '../../services/phases';
import { openTable, USER_LABEL_ADDRESS } from '../open/open-table';
import type { LabelRead } from './reel';
import type { TapeFile } from './tape-file';

/** `Unknown` is for nonstandard input trailers, where the routine itself must say which end it is. */
export const Occasion = { Open: 'O', EndOfVolume: 'V', EndOfFile: 'F', Unknown: '0' } as const;
export type Occasion = (typeof Occasion)[keyof typeof Occasion];

/** ANSI sets no limit. */
const MOST_USER_LABELS = 8;

function* visit(file: TapeFile, occasion: Occasion, r1: number): Work<readonly number[]> {
  const [r0] = toEbcdic(occasion);
  return yield* visitProgram(file.task, file.table.labelRoutine, { 0: r0, 1: r1 });
}

/** Register 1 has the label's address. True if the routine wants the next one too. */
export function* showUserLabel(file: TapeFile, label: LabelRead, when: Occasion): Work<boolean> {
  openTable(file.task).userLabel = label.bytes;
  const [, r1] = yield* visit(file, when, USER_LABEL_ADDRESS);
  return r1 !== 0;
}

/** Goes on past the tape mark that ends a group of labels. */
export function* readUserLabels(file: TapeFile, occasion: Occasion): Work {
  const { table, reel } = file;
  let isWanted = table.labelRoutine !== 0;
  while (isWanted) {
    const label = yield* reel.read();
    if (label.isTapeMark) return;
    if (!label.is('HDR', 'EOF', 'EOV')) isWanted = yield* showUserLabel(file, label, occasion);
  }
  yield* reel.passTapeMark();
}

/** The routine builds each label, and gives its address in register 0. */
export function* writeUserLabels(file: TapeFile, occasion: Occasion): Work {
  const { task, table, reel } = file;
  if (table.labelRoutine === 0) return;
  for (let written = 0; written < MOST_USER_LABELS || table.isAscii; written++) {
    const [r0, r1] = yield* visit(file, occasion, USER_LABEL_ADDRESS);
    yield* reel.write(task.storage.read(r0 & ADDRESS_MASK, LABEL_BYTES));
    if (r1 === 0) return;
  }
  yield* reel.ask(TAPE_MESSAGES.tooManyUserLabels);
  cancelJob(task);
}

/** Nonstandard labels that the program has a routine for. */
export function hasOwnLabels({ table }: TapeFile): boolean {
  return table.nonstandardLabels && table.labelRoutine !== 0;
}

/**
 * The routine reads or writes nonstandard labels itself, on the logical unit in register 1. Gives
 * the two characters that it left in register 0: `EF` or `EV`, at the end of an input reel.
 */
export function* handOverLabels(file: TapeFile, occasion: Occasion): Work<string> {
  if (file.table.labelRoutine === 0) return '';
  const [r0] = yield* visit(file, occasion, file.table.logicalUnit);
  return fromEbcdic(Uint8Array.of(r0 >> 8, r0));
}
