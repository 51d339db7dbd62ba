/**
 * A data check on tape. The block is read again, or written again further on, by real commands that
 * go ahead of the failed request; the drive's error blocks count what it took.
 */
import { Command, TapeCommand } from '../../../shared/ccw';
import { TapeSense1 } from '../../../shared/sense';
import type { Pub } from '../control-blocks/io-blocks';
import { physicalUnit } from '../control-blocks/logical-units';
import type { Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { execute, type IoResult } from '../services/physical-io';

export const WRITING_COMMANDS: readonly number[] = [
  TapeCommand.Write,
  TapeCommand.WriteTapeMark,
  TapeCommand.EraseGap,
];

const READ_RETRIES = 100;
const WRITE_RETRIES = 15;

/** After every so many reads, the block is run back over the tape cleaner. */
const READS_BETWEEN_CLEANINGS = 8;
const BLOCKS_TO_CLEANER = 4;

/** The counters are single bytes, and stick at their top. */
function count<Counter extends string>(block: Record<Counter, number>, counter: Counter): void {
  block[counter] = Math.min(block[counter] + 1, 0xff);
}

/** False if the retries are used up, and the error is permanent. */
export function* repositionForRetry(task: Task, pub: Pub, command: number): Work<boolean> {
  const drive = task.tables.teb(pub);
  const volume = task.tables.tebv(pub);
  const isWrite = WRITING_COMMANDS.includes(command);
  if (drive.retries === 0) {
    count(drive, isWrite ? 'writeRecoveries' : 'readRecoveries');
    count(volume, isWrite ? 'temporaryWrites' : 'temporaryReads');
  }
  if (drive.retries === (isWrite ? WRITE_RETRIES : READ_RETRIES)) {
    volume[isWrite ? 'temporaryWrites' : 'temporaryReads'] -= 1;
    count(volume, isWrite ? 'permanentWrites' : 'permanentReads');
    if (!isWrite) count(drive, 'permanentReads');
    return false;
  }
  count(drive, 'retries');
  volume.retries = drive.retries;

  if (isWrite) {
    if (command !== TapeCommand.EraseGap) yield* move(task, pub, TapeCommand.BackspaceBlock);
    yield* move(task, pub, TapeCommand.EraseGap);
    count(drive, 'eraseGaps');
    count(volume, 'eraseGaps');
  } else if (command === TapeCommand.ReadBackward) {
    yield* move(task, pub, TapeCommand.ForwardSpaceBlock);
  } else {
    yield* move(task, pub, TapeCommand.BackspaceBlock);
    if (drive.retries % READS_BETWEEN_CLEANINGS === 0) {
      yield* passOverCleaner(task, pub);
      count(volume, 'cleanerActions');
    }
  }
  return true;
}

export function* unload(task: Task, pub: Pub): Work {
  yield* move(task, pub, TapeCommand.RewindAndUnload);
}

function* passOverCleaner(task: Task, pub: Pub): Work {
  let blocks = 0;
  for (; blocks < BLOCKS_TO_CLEANER && !(yield* isAtLoadPoint(task, pub)); blocks++) {
    yield* move(task, pub, TapeCommand.BackspaceBlock);
  }
  for (; blocks > 0; blocks--) yield* move(task, pub, TapeCommand.ForwardSpaceBlock);
}

function* isAtLoadPoint(task: Task, pub: Pub): Work<boolean> {
  const { data } = yield* move(task, pub, Command.Sense, 2);
  return (data[1] & TapeSense1.LoadPoint) !== 0;
}

function* move(task: Task, pub: Pub, command: number, length: number = 1): Work<IoResult> {
  const unit = physicalUnit(task.tables.pubIndex(pub));
  return yield* execute(task, unit, [{ command, length }], { headQueue: true });
}
