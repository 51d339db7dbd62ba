/** What the attention root and the phases that it loads pass to each other. */
import type { LabelStatements } from '../../commands/label-statements';
import { type Statement, StatementError } from '../../commands/statement';
import type { Routine, Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { type CallablePhase, callPhase, implementPhase } from '../../services/phases';

/** What the root remembers from one command to the next. */
export interface Dialogue {
  /** After START F1 or F2: the task has joined that partition, and takes the initiator's commands. */
  isInitiating: boolean;
  /** After READ: there are cards to go back to. */
  hasReader: boolean;
  isReadingCards: boolean;
  /** The root is to leave the transient area. */
  isOver: boolean;
  readonly labels: LabelStatements;
}

export interface CommandCall {
  readonly statement: Statement;
  readonly dialogue: Dialogue;
}

export type Command<Call = CommandCall> = (task: Task, call: Call) => Work | void;

/** A fault cannot be thrown from one phase to another, so it goes back as the result. */
export interface CommandPhase<Call = CommandCall> extends CallablePhase<
  Call,
  StatementError | undefined
> {
  readonly routine: Routine;
}

export function commandPhase<Call = CommandCall>(
  name: string,
  command: Command<Call>,
): CommandPhase<Call> {
  const routine = implementPhase<Call, StatementError | undefined>(
    { name },
    function* (task, call) {
      try {
        const work = command(task, call);
        if (work) yield* work;
        return undefined;
      } catch (thrown) {
        if (thrown instanceof StatementError) return thrown;
        throw thrown;
      }
    },
  );
  return { name, routine };
}

export function* runCommandPhase<Call>(task: Task, phase: CommandPhase<Call>, call: Call): Work {
  const fault = yield* callPhase(task, phase, call);
  if (fault) throw fault;
}
