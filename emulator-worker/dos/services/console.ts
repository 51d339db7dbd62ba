/** Messages to the operator, and the replies, on SYSLOG. The supervisor adds the prefix. */
import { ConsoleCommand } from '../../../shared/ccw';
import { fromEbcdic, toEbcdic } from '../../../shared/ebcdic';
import { SystemUnit } from '../control-blocks/logical-units';
import { TaskKey } from '../control-blocks/pib';
import type { Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { ACCEPT_ERRORS, execute, type IoOptions } from './physical-io';

/** Lines after the first have no prefix. This much lines them up with it. */
export const PREFIX_INDENT = '   ';

const LONGEST_INPUT = 120;

/** Error recovery goes to the head of the queue, as the device in error may be the console. */
function optionsFor(task: Task): IoOptions {
  return { ...ACCEPT_ERRORS, headQueue: task.key === TaskKey.Supervisor };
}

/** The lines go in one channel program, so that no other task's come between them. */
export function* typeLines(task: Task, ...lines: string[]): Work {
  const steps = lines.map((line) => ({
    command: ConsoleCommand.WriteAndReturn,
    data: toEbcdic(line || ' '),
  }));
  yield* execute(task, SystemUnit.SYSLOG, steps, optionsFor(task));
}

/** Unlocks the keyboard, and gives the line in upper case. The CANCEL key starts it afresh. */
export function* readLine(task: Task, length: number = LONGEST_INPUT): Work<string> {
  for (;;) {
    const read = [{ command: ConsoleCommand.Read, length }];
    const { ccb, data } = yield* execute(task, SystemUnit.SYSLOG, read, optionsFor(task));
    if (!ccb.unitException) return upperCase(fromEbcdic(data)).trimEnd();
  }
}

/** Only a to z, so that every character keeps an EBCDIC code. */
export function upperCase(text: string): string {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}
