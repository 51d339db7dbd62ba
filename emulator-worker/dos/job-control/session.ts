/** One stay of job control in a partition: from the end of a step to the start of the next. */
import type { LabelStatements } from '../commands/label-statements';
import type { Statement } from '../commands/statement';
import type { Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import type { JobLog } from './job-log';

export interface Session {
  readonly task: Task;
  readonly log: JobLog;
  readonly labels: LabelStatements;
}

/** Carries out one statement. It throws `StatementError` at a fault, and `ExitRoutine` to leave. */
export type Processor = (session: Session, statement: Statement) => Work | void;
