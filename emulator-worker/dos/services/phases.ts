/** Logical transients: how one is defined, how it ends, and how one phase calls another. */
import { ProgramException } from '../../../shared/psw';
import { Nucleus } from '../control-blocks/nucleus';
import { NAME_LENGTH, type ProgramStatus } from '../control-blocks/save-area';
import {
  branchTo,
  call,
  type Exit,
  ExitRoutine,
  ProgramCheck,
  type Routine,
  Svc,
  svc,
  type Work,
} from '../runtime/routine';
import type { Parcel, Task } from '../runtime/task';
import { supervisorCall } from './physical-io';

/** A transient starts with its name, and is entered after it. */
export const TRANSIENT_ENTRY_OFFSET = NAME_LENGTH;

const RETURN_REGISTER = 14;

/** SVC 11: frees the transient area and goes back to the program. */
export const LEAVE_TRANSIENT: Exit = svc(Svc.LeaveTransient);

/** SVC 2 from a transient: the next phase overlays this one, and gets its registers but 1 and 15. */
export function overlayWith(task: Task, phase: string): Exit {
  task.gpr[1] = placeName(task, phase);
  return svc(Svc.FetchTransient);
}

/** SVC 6, from any depth of any routine: 0S02I. */
export function cancelJob(task: Task): never {
  task.gpr[0] = 0;
  throw new ExitRoutine(svc(Svc.Cancel));
}

/** SVC 23: where a phase loads, which is zero if it relocates itself. Nothing if it is absent. */
export function* loadAddressOf(task: Task, phase: string): Work<number | undefined> {
  const unanswered = 0xffffff;
  const answer = task.workArea + NAME_LENGTH;
  task.storage.setAddress(answer, unanswered);
  yield* supervisorCall(task, Svc.LoadAddressOfPhase, placeName(task, phase), answer);
  const loadAddress = task.storage.address(answer);
  return loadAddress === unanswered ? undefined : loadAddress;
}

/** SVC 4. Gives the entry point. */
export function* loadPhase(task: Task, phase: string, address: number): Work<number> {
  return yield* supervisorCall(task, Svc.Load, placeName(task, phase), address);
}

/** Runs a routine of the program's, such as LABADDR, with SVC 8. Gives its registers at LBRET. */
export function* visitProgram(
  task: Task,
  address: number,
  registers: Readonly<Record<number, number>>,
): Work<readonly number[]> {
  const program = task.programSaveArea;
  const before: ProgramStatus = program.status;
  for (const [number, value] of Object.entries(registers)) program.setRegister(+number, value);
  program.resumeAt(address);
  yield svc(Svc.TransientToProgram);
  const after = program.registers;
  program.status = before;
  return after;
}

/** A transient that takes an argument and gives a result, as its callers know it. */
export interface CallablePhase<Argument, Result = void> {
  readonly name: string;
  /** Never set: it carries the types. */
  readonly signature?: (argument: Argument) => Result;
}

export function implementPhase<Argument, Result>(
  { name }: CallablePhase<Argument, Result>,
  run: (task: Task, argument: Argument) => Work<Result>,
): Routine {
  return {
    name,
    *run(task) {
      const parcel = task.caller?.parcel;
      if (parcel?.phase !== name) throw new ProgramCheck(ProgramException.Operation);
      const returnAddress = task.address(RETURN_REGISTER);
      parcel.result = yield* run(task, parcel.argument as Argument);
      const wasFetched = task.origin === Nucleus.lta + TRANSIENT_ENTRY_OFFSET;
      return wasFetched ? LEAVE_TRANSIENT : branchTo(returnAddress);
    },
  };
}

/**
 * From a program, this is SVC 2. From a transient it is SVC 4, into the caller's work area, and a
 * branch and link: the caller stays where it is, and the transient area stays owned.
 */
export function* callPhase<Argument, Result>(
  task: Task,
  { name }: CallablePhase<Argument, Result>,
  argument: Argument,
): Work<Result> {
  const parcel: Parcel = { phase: name, argument };
  task.parcel = parcel;
  if (task.isTransient) {
    const savedLink = task.gpr[RETURN_REGISTER];
    yield call(yield* loadPhase(task, name, task.workArea));
    task.gpr[RETURN_REGISTER] = savedLink;
  } else {
    yield* fetchTransient(task, name);
  }
  task.parcel = undefined;
  return parcel.result as Result;
}

/** SVC 2 from a program that has a work area. It comes back at the transient's SVC 11. */
export function* fetchTransient(task: Task, phase: string, r0: number = 0): Work {
  yield* supervisorCall(task, Svc.FetchTransient, placeName(task, phase), r0);
}

function placeName(task: Task, phase: string): number {
  task.storage.setText(task.workArea, NAME_LENGTH, phase);
  return task.workArea;
}
