/** $$BDUMP: the way from a cancel message, or from the DUMP macro, to the second pass. */
import { CancelCode } from '../../control-blocks/cancel-codes';
import type { Routine } from '../../runtime/routine';
import { LEAVE_TRANSIENT } from '../../services/phases';
import { postCancel } from '../../supervisor/tasks';
import { DUMP_MONITOR_PHASE } from './cancel-messages';
import { simulateNormalEnd } from './end-of-job';

const DUMP_MONITOR: Routine = {
  name: DUMP_MONITOR_PHASE,
  run(task) {
    if (!task.pib.cancelInProgress) {
      // The DUMP macro. The task's I/O and its subtasks have to end before it is dumped.
      postCancel(task.tables, task.key, CancelCode.DumpMacro);
      return LEAVE_TRANSIENT;
    }
    return simulateNormalEnd(task);
  },
};

export const DUMP_PHASES = [DUMP_MONITOR];
