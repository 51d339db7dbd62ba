/** Passing over a checkpoint that lies among the blocks of a file. */
import { TapeCommand } from '../../../../shared/ccw';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { explore } from '../../services/tape-search';
import { isCheckpointMark, MARK_LENGTH, recordsAfterMark } from './records';

/** False, and nothing is done, if the block just read is no header or trailer. */
export function* bypassCheckpoint(
  task: Task,
  unit: number,
  block: Uint8Array,
  isBackward = false,
): Work<boolean> {
  if (block.length !== MARK_LENGTH || !isCheckpointMark(block)) return false;
  const onward = isBackward ? TapeCommand.BackspaceBlock : TapeCommand.ForwardSpaceBlock;
  for (let left = recordsAfterMark(block); left > 0; left--) yield* explore(task, unit, onward);
  return true;
}
