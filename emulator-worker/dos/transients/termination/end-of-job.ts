/**
 * The $$BEOJ family and $$BTERM. An abnormal end passes through twice: first to the phase that
 * reports its cause and on to the dump, then once more as a normal end.
 */
import { messageLine } from '../../../../shared/messages/message';
import { TERMINATION_MESSAGES } from '../../../../shared/messages/termination';
import { Assignments } from '../../control-blocks/assignments';
import { CANCEL_CODE_MASK, CancelCode } from '../../control-blocks/cancel-codes';
import { Nucleus } from '../../control-blocks/nucleus';
import { TaskKey, USER_EXIT_KINDS } from '../../control-blocks/pib';
import { isSubtask } from '../../control-blocks/system-tables';
import { type Exit, type Routine, Svc, svc, type Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { typeLines } from '../../services/console';
import { LEAVE_TRANSIENT, overlayWith } from '../../services/phases';
import { wait } from '../../services/physical-io';
import { requestsOfTask } from '../../supervisor/channel-queue';
import { JOB_CONTROL_PHASE } from '../../supervisor/fetch';
import { prepareToFetch, systemPsw } from '../../supervisor/tasks';
import { freeTracksOf, holdsTracks } from '../../supervisor/track-hold';
import { stopInterval } from '../../supervisor/user-exits';
import { endInitiation } from '../attention/initiator';
import { causePhaseFor, DUMP_MONITOR_PHASE } from './cancel-messages';

/** Where the supervisor enters the terminator. */
export const QUIESCE_PHASE = '$$BEOJ4';

/** Changes the cause to a normal end, and starts the second pass. */
export function simulateNormalEnd(task: Task): Exit {
  task.pib.cancelCode = CancelCode.NormalEnd;
  return overlayWith(task, HALT_LINES.name);
}

/** Halts the task's teleprocessing lines, of which this supervisor was generated with none. */
const HALT_LINES: Routine = { name: '$$BEOJ3', run: (task) => overlayWith(task, QUIESCE_PHASE) };

const QUIESCE: Routine = {
  name: QUIESCE_PHASE,
  *run(task) {
    const { tables, key } = task;
    for (
      let [request] = requestsOfTask(tables, key);
      request;
      [request] = requestsOfTask(tables, key)
    ) {
      // The program may have overwritten the traffic bit, or used the CCB twice.
      request.ccb.posted = false;
      yield* wait(task, request.ccb.origin);
    }
    return overlayWith(task, holdsTracks(tables, key) ? FREE_TRACKS.name : ROUTE.name);
  },
};

const FREE_TRACKS: Routine = {
  name: '$$BEOJ5',
  run(task) {
    freeTracksOf(task.tables, task.key);
    return overlayWith(task, ROUTE.name);
  },
};

const ROUTE: Routine = {
  name: '$$BEOJ',
  run(task) {
    const { tables, key, pib } = task;
    for (const kind of USER_EXIT_KINDS) tables.userExit(kind, key).routine = 0;
    if (tables.switches.intervalTask === key) stopInterval(tables);
    pib.sysresWritable = pib.inAbnormalEndRoutine = false;

    const code = pib.cancelCode & CANCEL_CODE_MASK;
    if (code === CancelCode.DumpMacro) return overlayWith(task, DUMP_MONITOR_PHASE);
    if (code !== CancelCode.NormalEnd) {
      pib.canceled = true;
      return overlayWith(task, causePhaseFor(pib.cancelCode));
    }
    if (isSubtask(key)) return svc(Svc.Detach);
    return pib.batched ? returnToJobControl(task) : overlayWith(task, END_PROGRAM.name);
  },
};

function clearCancel({ pib }: Task): void {
  pib.cancelCode = 0;
  pib.canceled = pib.cancelInProgress = false;
}

function returnToJobControl(task: Task): Exit {
  const { comreg, saveArea } = task.partition;
  comreg.cancelJob ||= task.pib.canceled;
  clearCancel(task);
  // ALLOC may have moved the save area since the step began.
  task.tables.attention.ltaSavePointer = saveArea.origin;
  prepareToFetch(saveArea, JOB_CONTROL_PHASE, 0);
  return LEAVE_TRANSIENT;
}

/** Ends a program that START began, or an attention routine that has been canceled. */
const END_PROGRAM: Routine = {
  name: '$$BTERM',
  *run(task): Work<Exit> {
    const { tables, partition } = task;
    if (!task.pib.canceled) {
      const name = partition.comreg.jobName;
      yield* typeLines(task, messageLine(TERMINATION_MESSAGES.programCompleted, { name }));
    }
    if (!partition.isBackground && !partition.pib.holdAssignments) {
      new Assignments(tables, partition).unassignAll();
    }
    if (task.key !== TaskKey.Attention) return svc(Svc.Detach);

    endInitiation(tables);
    clearCancel(task);
    task.programSaveArea.psw = systemPsw(Nucleus.attentionEntry);
    return LEAVE_TRANSIENT;
  },
};

export const END_OF_JOB_PHASES = [HALT_LINES, QUIESCE, FREE_TRACKS, ROUTE, END_PROGRAM];
