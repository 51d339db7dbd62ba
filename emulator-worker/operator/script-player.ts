/**
 * Plays the operator's part from a script. Typing waits for the keyboard to unlock. An action waits
 * until the keyboard is unlocked or no I/O has been under way for ten machine seconds. However the
 * host slices the time, each step is taken at the same machine time.
 */
import { SECOND } from '../machine/clock';
import type { MachineRoom } from './machine-room';
import { OperatorError } from './operator-error';
import type { ScriptStep } from './script';

export type PlayerStatus =
  /** The time is up, and there is more to come. */
  | { readonly kind: 'playing' }
  /** The step has just been taken. */
  | { readonly kind: 'stepped'; readonly step: ScriptStep }
  /** Every step is taken, and only the operator can wake the machine. */
  | { readonly kind: 'ended' }
  /** The step can never happen. `message` names it and gives the `cause`. */
  | {
      readonly kind: 'stuck';
      readonly step: ScriptStep;
      readonly cause: string;
      readonly message: string;
    };

const QUIET_TIME = 10 * SECOND;

export class ScriptPlayer {
  private readonly steps: ScriptStep[];
  private taken = 0;

  /** The system is given its quiet time to answer a step, as it is after I/O. */
  private lastStepTime = -Infinity;

  /** A demo that is being watched may want a shorter `quietTime`. */
  constructor(
    private readonly room: MachineRoom,
    steps: readonly ScriptStep[],
    private readonly quietTime: number = QUIET_TIME,
  ) {
    this.steps = [...steps];
  }

  /** The step that is being waited for, if any is left. */
  get nextStep(): ScriptStep | undefined {
    return this.steps[this.taken];
  }

  add(steps: readonly ScriptStep[]): void {
    this.steps.push(...steps);
  }

  /** Runs the machine no further than machine time `untilTime`, and takes at most one step. */
  advance(untilTime: number): PlayerStatus {
    const { room } = this;
    for (;;) {
      const step = this.nextStep;
      if (!step) {
        if (room.needsOperator) return { kind: 'ended' };
      } else if (room.machine.state === 'disabled-wait') {
        if (room.needsOperator) return stuck(step, room.whyIdle());
      } else if (room.isKeyboardUnlocked || (step.kind === 'action' && room.now >= this.quietEnd)) {
        return this.take(step);
      } else if (step.kind === 'typing' && room.needsOperator) {
        return stuck(step, `The keyboard is locked. ${room.whyIdle()}`);
      }

      if (room.now >= untilTime) return { kind: 'playing' };
      const isAwaitingQuiet = step?.kind === 'action' && room.machine.state !== 'disabled-wait';
      if (isAwaitingQuiet) room.passTime(Math.min(untilTime, this.quietEnd));
      else room.run(untilTime);
    }
  }

  private get quietEnd(): number {
    const { channels, clock } = this.room.machine;
    const isUntouched = clock.now === 0 && this.room.machine.state === 'stopped';
    return isUntouched ? 0 : Math.max(channels.lastActiveTime, this.lastStepTime) + this.quietTime;
  }

  private take(step: ScriptStep): PlayerStatus {
    try {
      if (step.kind === 'action') this.room.perform(step.action);
      else this.room.enter(step.text, step.key);
    } catch (error) {
      if (error instanceof OperatorError) return stuck(step, error.message);
      throw error;
    }
    this.taken++;
    this.lastStepTime = this.room.now;
    return { kind: 'stepped', step };
  }
}

function stuck(step: ScriptStep, cause: string): PlayerStatus {
  return {
    kind: 'stuck',
    step,
    cause,
    message: `${step.place}: ${step.source} can never happen. ${cause}`,
  };
}
