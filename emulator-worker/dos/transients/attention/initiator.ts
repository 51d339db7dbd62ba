/** $$BATTNG to $$BATTNP: START and BATCH, and the commands that set up a foreground program. */
import { COMMAND_MESSAGES } from '../../../../shared/messages/commands';
import {
  checkDevice,
  holdOrRelease,
  makeAssignment,
  parseAssignedUnits,
  parseAssignment,
  unassignAreas,
} from '../../commands/assign';
import { restoreJobDefaults } from '../../commands/job-defaults';
import { reserveLabelArea } from '../../commands/label-statements';
import { listIoForInitiator } from '../../commands/listio';
import { looksLikeUnit, parseArea, parseDevice, PHASE_NAME } from '../../commands/operands';
import { LEAST_BATCHED_SIZE } from '../../commands/storage-areas';
import { loadCharacterSet } from '../../commands/ucs';
import { SystemUnit } from '../../control-blocks/logical-units';
import type { Partition } from '../../control-blocks/partition';
import { TaskKey, TaskStatus } from '../../control-blocks/pib';
import type { SystemTables } from '../../control-blocks/system-tables';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { typeLines } from '../../services/console';
import { loadAddressOf } from '../../services/phases';
import { JOB_CONTROL_PHASE } from '../../supervisor/fetch';
import { prepareToFetch } from '../../supervisor/tasks';
import { type CommandCall, commandPhase, type Dialogue, runCommandPhase } from './command-phase';

/** The name of the job, until EXEC gives it the program's. */
const INITIATION_NAME = 'FG INIT.';

/** From here on, the attention task has the partition's prefix, region and logical units. */
export const BEGIN_INITIATION_PHASE = commandPhase<{ partition: Partition; dialogue: Dialogue }>(
  '$$BATTNH',
  ({ tables, pib }, { partition, dialogue }) => {
    tables.joinPartition(TaskKey.Attention, partition);
    pib.syslogId = partition.id;
    restoreJobDefaults(partition);
    partition.comreg.jobName = INITIATION_NAME;
    dialogue.isInitiating = true;
  },
);

export function endInitiation(tables: SystemTables): void {
  tables.joinPartition(TaskKey.Attention, tables.background);
  tables.pib(TaskKey.Attention).syslogId = 'AR';
}

export const START_PHASE = commandPhase('$$BATTNG', function* (task, { statement, dialogue }) {
  const partition = parseArea(task.tables, statement) ?? task.tables.background;
  statement.end();
  const { pib, comreg, size } = partition;
  const isBatch = statement.verb === 'BATCH';
  const isIdle = !partition.isActive && size >= (isBatch ? LEAST_BATCHED_SIZE : 1);
  const isStopped = pib.status === TaskStatus.Stopped;
  if (!isIdle && !isStopped && !partition.isBackground) {
    statement.reject(COMMAND_MESSAGES.areaNotAvailable);
  }
  if (isIdle && !isBatch) {
    return yield* runCommandPhase(task, BEGIN_INITIATION_PHASE, { partition, dialogue });
  }
  if (isIdle) {
    pib.batched = comreg.batchJustIssued = true;
    comreg.inputFromSysrdr = false;
    prepareProgram(task, partition, JOB_CONTROL_PHASE, 0);
  }
  if (isIdle || isStopped) pib.status = TaskStatus.Ready;
  dialogue.isOver = true;
});

/** Clears the partition. A program finds its last byte in register 2. */
function prepareProgram({ storage }: Task, partition: Partition, phase: string, key: number): void {
  const { saveArea } = partition;
  storage.fill(partition.origin, partition.size, 0);
  partition.pib.saveArea = saveArea.origin;
  partition.comreg.highestPhaseEnd = 0;
  prepareToFetch(saveArea, phase, key);
  saveArea.setRegister(2, partition.top);
}

export const ASSIGN_PHASE = commandPhase('$$BATTNI', (task, { statement }) => {
  if (statement.verb === 'UNA') return unassignAreas(task, statement);
  const operand = statement.required();
  const units = looksLikeUnit(operand)
    ? parseAssignedUnits(statement, operand)
    : statement.reject();
  makeAssignment(task, parseAssignment(task, statement, units, statement.required()));
});

export const LISTIO_PHASE = commandPhase('$$BATTNJ', function* (task, { statement }) {
  for (const line of listIoForInitiator(task.tables, statement))
    yield* typeLines(task, line.trimEnd());
});

function label(task: Task, { statement, dialogue }: CommandCall): Work {
  return dialogue.labels.process(task, statement);
}

export const FILE_LABEL_PHASE = commandPhase('$$BATTNK', label);

export const DLAB_PHASE = commandPhase('$$BATTNL', label);

export const EXTENT_PHASE = commandPhase('$$BATTNO', (task, call) =>
  call.statement.verb === 'LBLTYP' ? reserveLabelArea(task, call.statement) : label(task, call),
);

export const EXEC_PHASE = commandPhase('$$BATTNM', function* (task, { statement, dialogue }) {
  if (statement.verb === 'UCS') return yield* loadCharacterSet(task, statement);
  const { partition } = task;
  const phase = statement.match(statement.required(), PHASE_NAME);
  statement.end();
  if ((yield* loadAddressOf(task, phase)) === undefined) {
    statement.reject(COMMAND_MESSAGES.programNotFound);
  }
  yield* dialogue.labels.finishFile(task, statement);

  partition.comreg.jobName = phase;
  prepareProgram(task, partition, phase, partition.storageKey);
  partition.pib.status = TaskStatus.Ready;
  endInitiation(task.tables);
  dialogue.isOver = true;
});

export const READ_PHASE = commandPhase('$$BATTNP', (task, { statement, dialogue }) => {
  if (statement.verb !== 'READ') return holdOrRelease(task, statement);
  const units = [SystemUnit.SYSRDR];
  const target = parseDevice(task.tables, statement, statement.required());
  statement.end();
  checkDevice(task, statement, units, target);
  makeAssignment(task, { units, target, isAlternate: false, isTemporary: false });
  dialogue.hasReader = dialogue.isReadingCards = true;
});
