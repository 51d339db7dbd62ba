/** Runs each task's routines, a step at a time, as the CPU comes to their escapes. */
import type { Cpu } from '../../machine/cpu/cpu';
import { ADDRESS_MASK } from '../../machine/storage';
import { RESUME_OFFSET } from './escape';
import {
  type Exit,
  ExitRoutine,
  ProgramCheck,
  type Routine,
  type Step,
  type Work,
} from './routine';
import { type Surroundings, Task } from './task';

/** What the instructions between two supervisor calls would have taken. */
const STEP_MICROSECONDS = 150;

/** A long computation comes back to its escape this often, so that interruptions get in. */
const COMPUTE_SLICE_MICROSECONDS = 1000;

/** A user's error routine need never return, which leaves the routine that called it behind. */
const MOST_FRAMES = 64;

const RETURN_REGISTER = 14;

interface Frame {
  readonly task: Task;
  readonly work: Work<Exit>;
  lastSvc: number;
  timeToSpend: number;
}

function* runWhole(task: Task): Work<Exit> {
  const outcome = task.routine.run(task);
  return 'kind' in outcome ? outcome : yield* outcome;
}

export class RoutineRunner {
  /** By task key: the routines that have begun and not ended, the latest last. */
  private readonly stacks = new Map<number, Frame[]>();

  constructor(
    private readonly cpu: Cpu,
    private readonly surroundings: Surroundings,
  ) {}

  start(routine: Routine, origin: number): void {
    const stack = this.currentStack();
    if (stack.length === MOST_FRAMES) stack.shift();
    const task = new Task(this.surroundings, routine, origin, stack.at(-1)?.task);
    const frame = { task, work: runWhole(task), lastSvc: 0, timeToSpend: 0 };
    stack.push(frame);
    this.advance(frame);
  }

  /** False if no routine is waiting there. */
  resume(origin: number): boolean {
    const frame = this.unwindTo(origin);
    if (frame) this.advance(frame);
    return frame !== undefined;
  }

  repeatSvc(origin: number): boolean {
    const frame = this.unwindTo(origin);
    if (frame) this.perform(frame, { kind: 'svc', code: frame.lastSvc });
    return frame !== undefined;
  }

  /** Drops whatever a task was in the middle of. */
  forget(taskKey: number): void {
    this.stacks.delete(taskKey);
  }

  private currentStack(): Frame[] {
    const key = this.surroundings.tables.currentKey;
    const stack = this.stacks.get(key) ?? [];
    this.stacks.set(key, stack);
    return stack;
  }

  private unwindTo(origin: number): Frame | undefined {
    const stack = this.currentStack();
    const depth = stack.findLastIndex((frame) => frame.task.origin === origin);
    if (depth < 0) return undefined;
    stack.length = depth + 1;
    return stack[depth];
  }

  private advance(frame: Frame): void {
    if (frame.timeToSpend > 0) return this.spendSlice(frame);
    this.cpu.spend(STEP_MICROSECONDS);
    this.cpu.instructionAddress = frame.task.origin + RESUME_OFFSET;
    try {
      const { done, value } = frame.work.next();
      if (done) this.leave(value);
      else this.perform(frame, value);
    } catch (thrown) {
      if (thrown instanceof ExitRoutine) return this.leave(thrown.exit);
      if (!(thrown instanceof ProgramCheck)) throw thrown;
      this.currentStack().pop();
      this.cpu.programInterruption(thrown.code);
    }
  }

  private perform(frame: Frame, step: Step): void {
    const resumeAddress = frame.task.origin + RESUME_OFFSET;
    this.cpu.instructionAddress = resumeAddress;
    switch (step.kind) {
      case 'svc':
        frame.lastSvc = step.code;
        return this.cpu.supervisorCall(step.code);
      case 'call':
        this.cpu.gpr[RETURN_REGISTER] = resumeAddress;
        this.cpu.instructionAddress = step.address & ADDRESS_MASK;
        return;
      case 'stop':
        return this.cpu.stop();
      case 'compute':
        frame.timeToSpend = step.microseconds;
    }
  }

  private spendSlice(frame: Frame): void {
    const slice = Math.min(frame.timeToSpend, COMPUTE_SLICE_MICROSECONDS);
    frame.timeToSpend -= slice;
    this.cpu.spend(slice);
    this.cpu.instructionAddress = frame.task.origin + RESUME_OFFSET;
  }

  private leave(exit: Exit): void {
    this.currentStack().pop();
    if (exit.kind === 'svc') this.cpu.supervisorCall(exit.code);
    else this.cpu.instructionAddress = exit.address & ADDRESS_MASK;
  }
}
