/** $$BATTNB to $$BATTNF and $$BATTNN: the commands that act on the partitions as they run. */
import { COMMAND_MESSAGES, commandMessageLine } from '../../../../shared/messages/commands';
import { parseArea } from '../../commands/operands';
import type { Statement } from '../../commands/statement';
import {
  allocate,
  type ForegroundSizes,
  parseAllocation,
  storageMap,
} from '../../commands/storage-areas';
import type { Partition } from '../../control-blocks/partition';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { typeLines } from '../../services/console';
import { cancelJob } from '../../services/phases';
import { cancelByOperator } from '../../supervisor/tasks';
import { exitState, requestExit, stopInterval } from '../../supervisor/user-exits';
import { type CommandCall, commandPhase, runCommandPhase } from './command-phase';

/** MSG for a foreground, or, with no statement, the INTERRUPT key for the background. */
export const MESSAGE_PHASE = commandPhase<{ statement?: Statement }>(
  '$$BATTNB',
  (task, { statement }) => {
    const id = statement?.oneOf(['F1', 'F2']) ?? 'BG';
    statement?.end();
    return callOperatorRoutine(task, task.tables.partition(id));
  },
);

function* callOperatorRoutine(task: Task, { key }: Partition): Work {
  const state = exitState(task.tables, 'OC', key);
  if (state === 'idle') return requestExit(task.tables, 'OC', key);
  const { noRoutineLinkage, routineActive } = COMMAND_MESSAGES;
  yield* typeLines(task, commandMessageLine(state === 'none' ? noRoutineLinkage : routineActive));
}

export const SWITCHES_PHASE = commandPhase('$$BATTNC', (task, call) => {
  const { statement, dialogue } = call;
  switch (statement.verb) {
    case 'CANCEL':
      return cancel(task, call);
    case 'PAUSE':
      return pause(task, statement);
    case 'IGNORE':
      dialogue.isReadingCards = dialogue.hasReader;
      return;
    default:
      for (const { comreg } of task.tables.partitions)
        comreg.logOnSyslog = statement.verb === 'LOG';
  }
});

/** CANCEL alone is for the initiation under way, or else for the background, and is the last word. */
function cancel(task: Task, { statement, dialogue }: CommandCall): void {
  const named = parseArea(task.tables, statement);
  statement.end();
  const partition = named ?? task.partition;
  if (dialogue.isInitiating && partition === task.partition) cancelJob(task);
  if (!partition.isActive) statement.reject(COMMAND_MESSAGES.areaNotActive);
  cancelByOperator(task.tables, partition);
  dialogue.isOver = named === undefined;
}

/** `PAUSE [BG|F1|F2][,EOJ]` */
function pause({ tables }: Task, statement: Statement): void {
  const { comreg } = parseArea(tables, statement) ?? tables.background;
  const atEndOfJob = statement.hasMore && statement.oneOf(['EOJ']);
  statement.end();
  if (atEndOfJob) comreg.pauseAtEndOfJob = true;
  else comreg.pauseAfterStep = true;
}

export const MAP_PHASE = commandPhase('$$BATTND', function* (task) {
  for (const line of storageMap(task.tables)) yield* typeLines(task, line);
});

export const APPLY_ALLOC_PHASE = commandPhase<{ statement: Statement; sizes: ForegroundSizes }>(
  '$$BATTNF',
  ({ tables }, { statement, sizes }) => allocate(tables, statement, sizes, false),
);

export const ALLOC_PHASE = commandPhase('$$BATTNE', (task, { statement }) => {
  const sizes = parseAllocation(task.tables, statement);
  return runCommandPhase(task, APPLY_ALLOC_PHASE, { statement, sizes });
});

export const TIMER_PHASE = commandPhase('$$BATTNN', ({ tables }, { statement }) => {
  const { comreg } = tables.background;
  const { key } = parseArea(tables, statement) ?? statement.reject();
  statement.end();
  if (!comreg.hasTimer) statement.reject(COMMAND_MESSAGES.timerNotAvailable);
  comreg.timerOwnerKey = key;
  stopInterval(tables);
});
