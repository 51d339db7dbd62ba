/** OPEN and CLOSE for a table, from a logic module or any other routine that has a work area. */
import { NAME_LENGTH } from '../control-blocks/save-area';
import type { Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { fetchTransient } from '../services/phases';
import {
  CLOSE_MONITOR,
  LIST_ENTRY_LENGTH,
  OPEN_MONITOR,
  SVC_OPCODE,
} from '../transients/open/open-table';

interface Table {
  readonly origin: number;
}

/** The list of one file goes by default in the work area, after the name of the phase. */
export function* callMonitor(
  task: Task,
  monitor: string,
  { origin }: Table,
  list: number = task.workArea + NAME_LENGTH,
): Work {
  task.storage.setWord(list, origin);
  task.storage.setByte(list + LIST_ENTRY_LENGTH, SVC_OPCODE);
  yield* fetchTransient(task, monitor, list);
}

export function openFile(task: Task, table: Table): Work {
  return callMonitor(task, OPEN_MONITOR, table);
}

export function closeFile(task: Task, table: Table): Work {
  return callMonitor(task, CLOSE_MONITOR, table);
}
