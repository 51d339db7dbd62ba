/** The transients of checkpoint and restart. */
import type { Routine } from '../../runtime/routine';
import { FIND_CHECKPOINT, RESTORE_PROGRAM } from './restart';
import { CHECK_REQUEST, WRITE_CHECKPOINT } from './take-checkpoint';

export const CHECKPOINT_PHASES: readonly Routine[] = [
  CHECK_REQUEST,
  WRITE_CHECKPOINT,
  FIND_CHECKPOINT,
  RESTORE_PROGRAM,
];
