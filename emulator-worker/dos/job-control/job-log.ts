/** What job control shows of its statements, on the console and on SYSLST. */
import { COMMAND_MESSAGES, commandMessageLine } from '../../../shared/messages/commands';
import type { Statement } from '../commands/statement';
import type { Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { typeLines } from '../services/console';
import { ACCEPT_ERRORS } from '../services/physical-io';
import { canList, printLine } from '../services/system-files';

export class JobLog {
  /** The statements that were last shown in each place, so that none is shown twice. */
  private lastTyped: Statement | undefined;
  private lastListed: Statement | undefined;

  constructor(private readonly task: Task) {}

  /** As the LOG command and OPTION LOG ask. */
  *log(statement: Statement): Work {
    const { comreg } = this.task;
    if (comreg.logOnSyslog) yield* this.echo(statement);
    if (comreg.logOnSyslst) yield* this.listStatement(statement);
  }

  /** Types a card. What the operator typed is on the sheet already. */
  *echo(statement: Statement): Work {
    if (statement.source === 'console' || statement === this.lastTyped) return;
    this.lastTyped = statement;
    yield* typeLines(this.task, statement.text);
  }

  /** Shows a faulty statement and its message, and turns to the operator. */
  *reportFault(statement: Statement, message: string): Work {
    yield* this.echo(statement);
    yield* this.listStatement(statement);
    yield* this.announce(message);
    this.task.comreg.inputFromSysrdr = false;
  }

  /** In both places. */
  *announce(message: string): Work {
    yield* typeLines(this.task, message);
    yield* this.list(message);
  }

  *callOperator(message: string = commandMessageLine(COMMAND_MESSAGES.ready)): Work {
    this.task.comreg.inputFromSysrdr = false;
    yield* typeLines(this.task, message);
  }

  /** Each line with its own prefix, so that other partitions can get a word in. */
  *typeTable(lines: readonly string[]): Work {
    for (const line of lines) yield* typeLines(this.task, line.trimEnd());
  }

  *list(line: string): Work {
    if (!canList(this.task)) return;
    const { jobTable } = this.task.partition;
    const control = jobTable.newPage ? '1' : ' ';
    jobTable.newPage = yield* printLine(this.task, line.trimEnd(), control, ACCEPT_ERRORS);
  }

  private *listStatement(statement: Statement): Work {
    if (statement === this.lastListed) return;
    this.lastListed = statement;
    yield* this.list(statement.text);
  }
}
