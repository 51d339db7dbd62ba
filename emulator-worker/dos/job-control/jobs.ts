/** The beginning and end of a job: JOB, /&, CANCEL and PAUSE. */
import { COMMAND_MESSAGES, commandMessageLine } from '../../../shared/messages/commands';
import { restoreJobDefaults } from '../commands/job-defaults';
import { PHASE_NAME } from '../commands/operands';
import { Statement } from '../commands/statement';
import { Assignments } from '../control-blocks/assignments';
import { SystemUnit } from '../control-blocks/logical-units';
import type { Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { PREFIX_INDENT, typeLines } from '../services/console';
import { readCardOrEnd } from '../services/system-files';
import { clockText, timeOfDay } from '../services/time-of-day';
import { reportTapeErrors } from '../transients/statistics/unit-statistics';
import type { Session } from './session';

export const END_OF_JOB = '/&';

/** On SYSLST the time starts in column 73. */
const TIME_COLUMN = 72;

/** `EOJ` and the name go over this much of the `/&` card. */
const OVERLAID_COLUMNS = 13;

/** The `/&` that is implied by the next JOB card, or that a program has already read. */
export function impliedEndOfJob(): Statement {
  return new Statement(END_OF_JOB, 'cards');
}

export function* beginJob(session: Session, statement: Statement): Work {
  const { task } = session;
  const { comreg, jobTable } = task.partition;
  const name = statement.match(statement.required(), PHASE_NAME);
  if (comreg.inJob) yield* endJob(session, new Statement(END_OF_JOB, statement.source));

  resetPartition(task);
  comreg.jobName = name;
  comreg.inJob = true;
  jobTable.jobStart = timeOfDay(task.storage);
  jobTable.newPage = true;
  yield* showWithTime(session, statement, statement.text, clockText(jobTable.jobStart));
}

export function* endJob(session: Session, statement: Statement): Work {
  const { task, log, labels } = session;
  const { comreg, jobTable } = task.partition;
  yield* labels.finishFile(task, statement);
  if (comreg.cancelJob) yield* skipData(task);
  for (const unit of [SystemUnit.SYSRDR, SystemUnit.SYSIPT]) {
    const pub = task.pub(unit);
    if (pub) pub.endOfJob = false;
  }

  const now = timeOfDay(task.storage);
  const duration = comreg.inJob ? `,DURATION ${clockText(now - jobTable.jobStart)}` : '';
  const remarks = statement.text.slice(OVERLAID_COLUMNS);
  const line = `EOJ ${comreg.jobName}`.padEnd(OVERLAID_COLUMNS) + remarks;
  yield* showWithTime(session, statement, line.trimEnd(), clockText(now) + duration);
  yield* reportTapeErrors(task);
  resetPartition(task);

  if (comreg.pauseAtEndOfJob) {
    comreg.pauseAtEndOfJob = false;
    yield* log.callOperator();
  }
}

/** When the job's data has a device of its own, what a canceled job left unread is passed over. */
function* skipData(task: Task): Work {
  const data = task.pub(SystemUnit.SYSIPT);
  if (!data || data === task.pub(SystemUnit.SYSRDR)) return;
  while (!data.endOfJob && (yield* readCardOrEnd(task, SystemUnit.SYSIPT)).card);
}

function resetPartition({ tables, partition }: Task): void {
  new Assignments(tables, partition).resetAll();
  restoreJobDefaults(partition);
}

function* showWithTime(
  { task, log }: Session,
  statement: Statement,
  line: string,
  time: string,
): Work {
  if (statement.source === 'console') yield* typeLines(task, time);
  else yield* typeLines(task, line, PREFIX_INDENT + time);
  yield* log.list(line.padEnd(TIME_COLUMN) + time);
}

/** Outside a job there is nothing to cancel. */
export function* cancel({ task, log }: Session): Work {
  const { comreg } = task;
  if (!comreg.inJob) return;
  yield* log.announce(commandMessageLine(COMMAND_MESSAGES.jobCanceled, { job: comreg.jobName }));
  comreg.cancelJob = comreg.inputFromSysrdr = true;
}

/** The statement stops at once. The command asks for a stop at the end of the next step. */
export function* pause({ task, log }: Session, statement: Statement): Work {
  yield* log.echo(statement);
  if (statement.hasSlashes) task.comreg.inputFromSysrdr = false;
  else task.comreg.pauseAfterStep = true;
}

/** As a reply, it is the same as END alone. */
export function* ignore({ task, log }: Session, statement: Statement): Work {
  yield* log.echo(statement);
  task.comreg.inputFromSysrdr = true;
}
