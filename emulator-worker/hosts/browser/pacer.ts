/** Maps machine time to real time, in slices short enough for a key to be answered between them. */
import type { Pace } from '../../../shared/protocol/events';
import { MILLISECOND } from '../../machine/clock';
import { FRAME } from './batcher';
import type { Platform } from './platform';
import { Stride } from './stride';

/** Times are machine times, in microseconds. */
export interface Paced {
  now(): number;
  /** Only the operator can wake the machine. */
  isIdle(): boolean;
  /** The page is behind. The pacer rests until it is woken. */
  isHeldUp(): boolean;
  /** Nothing will be seen to happen before this time. */
  quietUntil(): number;
  /** May return early. */
  advance(untilTime: number): void;
  passIdleTime(duration: number): void;
  sliceEnded(): void;
  failed(error: unknown): void;
}

/** Machine microseconds to a real millisecond. */
const RATES: Readonly<Record<Exclude<Pace, 'flat-out'>, number>> = {
  period: MILLISECOND,
  'ten-times': 10 * MILLISECOND,
};

/** Real milliseconds. Time lost beyond `LONGEST_LAG` is not made up. */
const SLICE = 6;
const LONGEST_SLEEP = 1000;
const LONGEST_LAG = LONGEST_SLEEP + 250;

export class Pacer {
  private cancelTimer: (() => void) | undefined;

  /** Where machine time should have stood at real time `targetAt`. */
  private target = 0;
  private targetAt = 0;

  private readonly stride = new Stride();
  private held = false;

  /** By the wall clock. While this is set there is no timer, and nothing runs. */
  private idleSince: number | undefined;

  constructor(
    private readonly platform: Platform,
    private readonly paced: Paced,
    private chosen: Pace,
  ) {}

  get pace(): Pace {
    return this.chosen;
  }

  set pace(pace: Pace) {
    this.chosen = pace;
    this.restart();
  }

  /** While it is held no machine time passes, even in a wait. */
  get isHeld(): boolean {
    return this.held;
  }

  set isHeld(isHeld: boolean) {
    if (isHeld === this.held) return;
    this.held = isHeld;
    this.restart();
  }

  get hasSpareTime(): boolean {
    return this.held || this.idleSince !== undefined || this.chosen !== 'flat-out';
  }

  /** Call before acting on the machine, so that its time of day has followed the real one. */
  catchUp(): void {
    const { idleSince } = this;
    if (idleSince === undefined) return;
    this.idleSince = this.platform.today().getTime();
    const duration = Math.max(0, this.idleSince - idleSince) * MILLISECOND;
    this.guarded(() => this.paced.passIdleTime(duration));
  }

  /** Call after acting on the machine. */
  wake(): void {
    if (this.held) return;
    if (this.idleSince !== undefined) {
      if (this.paced.isIdle()) return;
      this.restart();
    }
    this.schedule(0);
  }

  /** Call when the machine has been run by other means: real time is counted from now. */
  restart(): void {
    this.idleSince = undefined;
    this.target = this.paced.now();
    this.targetAt = this.platform.now();
  }

  private schedule(delay: number): void {
    this.cancelTimer?.();
    this.cancelTimer = this.platform.after(delay, () => {
      this.cancelTimer = undefined;
      this.guarded(() => this.runSlice());
      this.paced.sliceEnded();
    });
  }

  private runSlice(): void {
    const { paced, platform, stride } = this;
    const start = platform.now();
    const target = this.targetFor(start);
    const mayRun = (): boolean => !this.held && !paced.isIdle() && !paced.isHeldUp();
    for (let time = start; paced.now() < target && mayRun();) {
      if (time - start >= SLICE) return this.schedule(0);
      paced.advance(Math.min(target, Math.max(paced.now() + stride.length, paced.quietUntil())));
      const before = time;
      time = platform.now();
      stride.took(time - before);
    }
    if (paced.isIdle() && !this.held) this.idleSince = platform.today().getTime();
    else if (mayRun()) this.schedule(this.sleepTime());
  }

  private targetFor(realTime: number): number {
    if (this.chosen === 'flat-out') return Infinity;
    const rate = RATES[this.chosen];
    const due = this.target + (realTime - this.targetAt) * rate;
    this.target = Math.min(Math.round(due), this.paced.now() + LONGEST_LAG * rate);
    this.targetAt = realTime;
    return this.target;
  }

  private sleepTime(): number {
    if (this.chosen === 'flat-out') return 0;
    const quiet = (this.paced.quietUntil() - this.target) / RATES[this.chosen];
    return Math.min(Math.max(FRAME, quiet), LONGEST_SLEEP);
  }

  private guarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.paced.failed(error);
    }
  }
}
