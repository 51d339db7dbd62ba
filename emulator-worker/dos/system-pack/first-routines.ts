/** The routines that take the system from LOAD to its first prompt. */
import { IPL_DIALOGUE } from '../job-control/ipl-dialogue';
import { JOB_CONTROL } from '../job-control/job-control';
import type { Routine } from '../runtime/routine';
import { ATTENTION_TASK } from '../supervisor/attention';
import { RECOVERY_TASK } from '../supervisor/error-recovery';
import { FETCH_TASK } from '../supervisor/fetch';

export const FIRST_ROUTINES: readonly Routine[] = [
  ATTENTION_TASK,
  FETCH_TASK,
  RECOVERY_TASK,
  IPL_DIALOGUE,
  JOB_CONTROL,
];
