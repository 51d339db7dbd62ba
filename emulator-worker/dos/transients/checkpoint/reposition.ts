/**
 * Brings a tape back to where it stood at a checkpoint.
 *
 * Departure: the reel of a labelled file is checked by its serial, and not by the operator.
 */
import { TapeCommand } from '../../../../shared/ccw';
import { CHECKPOINT_MESSAGES } from '../../../../shared/messages/checkpoint';
import { type Label, LABEL_BYTES, parseLabel } from '../../../../shared/tape-labels';
import { kindOf } from '../../control-blocks/system-tables';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { backToStartOfFile, explore, moveTape, passTapeMarks } from '../../services/tape-search';
import { bypassCheckpoint } from './bypass';
import { Landmark, MARK_LENGTH, type PositionRecord } from './records';
import { giveUp } from './transfer';

export function* reposition(task: Task, position: PositionRecord, checkpointUnit: number): Work {
  const { unit } = position;
  const pub = task.pub(unit);
  if (!pub || kindOf(pub) !== 'tape')
    return yield* giveUp(task, CHECKPOINT_MESSAGES.notTapeNow, unit);
  task.tables.tebv(pub).volumeSerial = position.volumeSerial;
  // A file that has the checkpoint among its records goes on from the trailer.
  if (pub === task.pub(checkpointUnit)) return;

  const reason = (yield* findFile(task, position)) ?? (yield* passBlocks(task, position));
  if (reason) yield* giveUp(task, CHECKPOINT_MESSAGES.positionLost, unit, { reason });
  if (position.hasReadAhead) {
    const onward = position.readsBackward
      ? TapeCommand.BackspaceBlock
      : TapeCommand.ForwardSpaceBlock;
    yield* explore(task, unit, onward);
  }
}

/** Why it could not be done, if it could not. */
type Failure = string | undefined;

const NO_FILE = 'FILE NOT FOUND';

/** Leaves the tape ahead of the file's first block. */
function* findFile(task: Task, position: PositionRecord): Work<Failure> {
  const { unit, landmark } = position;
  if (landmark === Landmark.PresentFile) {
    if (yield* backToStartOfFile(task, unit)) return undefined;
  } else {
    yield* moveTape(task, unit, TapeCommand.Rewind);
  }
  if (landmark === Landmark.HeaderLabel) return yield* findLabelledFile(task, position);
  if (landmark === Landmark.TapeMarks || position.hasNonstandardLabels) {
    const tapeMarks = landmark === Landmark.TapeMarks ? position.tapeMarks : 1;
    return (yield* passTapeMarks(task, unit, tapeMarks)) ? undefined : NO_FILE;
  }
  // A tape mark may lead the first file.
  const first = yield* explore(task, unit, TapeCommand.ForwardSpaceBlock);
  if (first.kind === 'block') yield* moveTape(task, unit, TapeCommand.BackspaceBlock);
  return undefined;
}

function* findLabelledFile(task: Task, position: PositionRecord): Work<Failure> {
  const { unit, volumeSerial, fileId, fileSequence } = position;
  const readLabel = function* (): Work<Label | undefined> {
    return parseLabel((yield* explore(task, unit, TapeCommand.Read, LABEL_BYTES)).data);
  };
  let label = yield* readLabel();
  if (volumeSerial && label?.fields.serial !== volumeSerial)
    return `VOLUME ${volumeSerial} IS NEEDED`;
  while (label && /^(VOL|UVL)/.test(label.identifier)) label = yield* readLabel();

  const tapeMarksOfFile = 3;
  while (label?.identifier === 'HDR1') {
    const { fields } = label;
    const isWanted =
      (!fileId || fields.fileId === fileId.trim()) &&
      (!fileSequence || fields.fileSequence === fileSequence);
    if (!(yield* passTapeMarks(task, unit, isWanted ? 1 : tapeMarksOfFile))) break;
    if (isWanted) return undefined;
    label = yield* readLabel();
  }
  return NO_FILE;
}

function* passBlocks(task: Task, position: PositionRecord): Work<Failure> {
  const { unit, isFromEnd, hasCheckpoints } = position;
  if (isFromEnd) {
    if (!(yield* passTapeMarks(task, unit, 1))) return NO_FILE;
    yield* moveTape(task, unit, TapeCommand.BackspaceBlock);
  }
  const pass = function* (): Work<boolean> {
    for (;;) {
      const read = isFromEnd ? TapeCommand.ReadBackward : TapeCommand.Read;
      const { kind, data } = yield* explore(task, unit, read, MARK_LENGTH);
      if (!hasCheckpoints || !(yield* bypassCheckpoint(task, unit, data, isFromEnd)))
        return kind === 'block';
    }
  };
  for (let passed = 0; passed < position.blocks; passed++) {
    if (!(yield* pass())) return `ONLY ${passed} OF ${position.blocks} BLOCKS`;
  }
  if (position.readsBackward && !isFromEnd) {
    // The tape stood just short of the block last read, with any checkpoint still to be passed.
    yield* pass();
    yield* moveTape(task, unit, TapeCommand.BackspaceBlock);
  }
  return undefined;
}
