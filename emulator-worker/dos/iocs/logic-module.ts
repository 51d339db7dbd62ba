/**
 * What the logic modules share. A module, as the IJJLOGIC macro lays it out, is a table of sixteen
 * branches that all lead to one escape. It is entered with the DTF table in register 1, any work
 * area in register 0 and the return address in 14, and leaves registers 2 to 13 alone.
 */
import type { Message } from '../../../shared/messages/message';
import { TAPE_MESSAGES } from '../../../shared/messages/tape';
import { Ccb } from '../control-blocks/ccb';
import {
  branchTo,
  call,
  type Exit,
  ExitRoutine,
  type Routine,
  Svc,
  svc,
  type Work,
} from '../runtime/routine';
import type { Task } from '../runtime/task';
import { callPhase } from '../services/phases';
import { excp, wait } from '../services/physical-io';
import { CLOSE_MESSAGE_WRITER } from '../transients/tape/message-writers';
import type { Dtf } from './dtf';

/** The macros, in the order of their entries. PRTOV comes to the entry of RELSE. */
export const TAPE_ENTRIES = [
  'CNTRL',
  'RELSE',
  'GET',
  'PUT',
  'FEOV',
  'TRUNC',
  'READ',
  'WRITE',
  'CHECK',
  'NOTE',
  'POINTR',
  'POINTW',
  'POINTS',
] as const;

const ENTRY_LENGTH = 4;
const Offset = { ErrorLinkage: 66, ErrorReturns: 68, Escape: 88 } as const;

/** A phase name, and the two words that ERREXT gives an error routine. */
const USUAL_WORK_LENGTH = 16;
const ERROR_LIST_OFFSET = 8;

const RETURN_REGISTER = 14;
const ENTRY_REGISTER = 15;

/** A table as messages know it. Those of unit-record devices have no name. */
type NamedTable = Dtf & { readonly filename?: string };

/** `operand` is what the macro put in register 0. It returns to the program unless it gives an exit. */
export type Imperative<Table> = (
  task: Task,
  table: Table,
  operand: number,
) => Work<Exit | void> | Exit | void;

interface LogicModule<Table, Entry extends string> {
  readonly name: string;
  readonly workLength?: number;
  readonly tableAt: (storage: Task['storage'], origin: number) => Table;
  /** For a module whose macros are not those of tape. */
  readonly entries?: readonly Entry[];
  readonly macros: Partial<Record<NoInfer<Entry>, Imperative<Table>>>;
}

export function logicModule<
  Table extends NamedTable,
  const Entry extends string = (typeof TAPE_ENTRIES)[number],
>(module: LogicModule<Table, Entry>): Routine {
  const entries = module.entries ?? (TAPE_ENTRIES as readonly string[] as readonly Entry[]);
  return {
    name: module.name,
    workLength: module.workLength ?? USUAL_WORK_LENGTH,
    *run(task) {
      const returnAddress = task.address(RETURN_REGISTER);
      const table = module.tableAt(task.storage, task.address(1));
      const imperative = module.macros[entries[branchTaken(task, 0)]];
      if (!imperative) return yield* refuse(task, table, TAPE_MESSAGES.wrongMacro);
      const outcome = imperative(task, table, task.address(0));
      const exit = outcome && ('kind' in outcome ? outcome : yield* outcome);
      task.gpr[RETURN_REGISTER] = returnAddress;
      return exit ?? branchTo(returnAddress);
    },
  };
}

/** Which of a row of BAL 15 instructions led here. */
function branchTaken(task: Task, rowOffset: number): number {
  const row = task.origin - Offset.Escape + rowOffset;
  return (task.address(ENTRY_REGISTER) - row) / ENTRY_LENGTH - 1;
}

/** Says what the program did wrong, and has it canceled as logical IOCS does: by SVC 50. */
export function* refuse(task: Task, table: NamedTable, message: Message): Work<never> {
  const file = { filename: table.filename ?? '', unit: table.logicalUnit };
  yield* callPhase(task, CLOSE_MESSAGE_WRITER, { file, message });
  throw new ExitRoutine(svc(Svc.LiocsError));
}

type Overlapped = { readonly origin: number; inProgress: boolean };

export function* startIo(task: Task, table: Overlapped): Work {
  yield* excp(task, table.origin);
  table.inProgress = true;
}

/** Waits for the operation in progress, and gives its CCB. Nothing if there was none. */
export function* finishIo(task: Task, table: Overlapped): Work<Ccb | undefined> {
  if (!table.inProgress) return undefined;
  yield* wait(task, table.origin);
  table.inProgress = false;
  return Ccb.at(task.storage, table.origin);
}

export function* performIo(task: Task, table: Overlapped): Work<Ccb> {
  yield* startIo(task, table);
  yield* finishIo(task, table);
  return Ccb.at(task.storage, table.origin);
}

/** The program's registers: a module has them in the CPU, and OPEN in the save area. */
export type SetRegister = (register: number, value: number) => void;

export function setRegister(task: Task, register: number | undefined, value: number): void {
  if (register !== undefined) task.gpr[register] = value;
}

export function move(task: Task, to: number, from: number, length: number): void {
  task.storage.write(to, task.storage.read(from, length));
}

const ERROR_ACTIONS = ['skip', 'ignore', 'retry'] as const;
export type ErrorAction = (typeof ERROR_ACTIONS)[number];

/**
 * Runs an ERROPT or WLRERR routine. Register 1 has the block's address or, with ERREXT, that of two
 * words: the table's address and the block's.
 */
export function* callErrorRoutine(
  task: Task,
  table: Dtf & { readonly errorExtensions: boolean },
  routine: number,
  block: number,
): Work<ErrorAction> {
  const list = task.workArea + ERROR_LIST_OFFSET;
  task.storage.setWord(list, table.origin);
  task.storage.setWord(list + 4, block);
  task.gpr[1] = table.errorExtensions ? list : block;
  task.gpr[ENTRY_REGISTER] = routine;
  yield call(task.origin - Offset.Escape + Offset.ErrorLinkage);
  task.gpr[1] = table.origin;
  return ERROR_ACTIONS[branchTaken(task, Offset.ErrorReturns)];
}
