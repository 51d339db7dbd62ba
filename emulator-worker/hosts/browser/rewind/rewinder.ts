/** Takes the room and the library back to an earlier moment, without holding up the page. */
import type { Goal, GoingBack, LossChoice } from '../../../../shared/protocol/history';
import type { Run } from '../../../operator/history/run';
import { OperatorError } from '../../../operator/operator-error';
import type { Installation } from '../installation';
import { breathe, messageOf, type Timers } from '../platform';
import { lossesOf, restoreVolumes } from './losses';
import { advanceForSlice, Replicas } from './replicas';

interface Rewound {
  installation(): Installation;
  /** False while the present needs all of the worker's time. */
  hasSpareTime(): boolean;
  progressed(): void;
}

/** Real milliseconds. A shorter way back is over before a progress bar could be read. */
const QUIET_WAIT = 300;

export class Rewinder {
  progress: number | null = null;

  private kept: Replicas | undefined;
  private isPreparing = false;
  private cancelTimer: (() => void) | undefined;
  private isUnderWay = false;

  constructor(
    private readonly timers: Timers,
    private readonly rewound: Rewound,
  ) {}

  noteWork(milliseconds: number): void {
    this.replicas.noteWork(milliseconds);
  }

  prepare(isWanted: boolean): void {
    this.isPreparing = isWanted;
    if (!isWanted) this.replicas.clear();
  }

  /** Call whenever there may be spare time. */
  wake(): void {
    if (!this.isPreparing || this.cancelTimer) return;
    this.cancelTimer = this.timers.after(0, () => {
      this.cancelTimer = undefined;
      if (!this.isPreparing || this.isUnderWay || !this.rewound.hasSpareTime()) return;
      try {
        if (this.replicas.catchUp()) this.wake();
      } catch {
        // Going back will meet the same fault, and tell the user.
        this.prepare(false);
      }
    });
  }

  /** Time must be held meanwhile. Until it says `gone`, nothing has changed. */
  async goBack(goal: Goal, choice: LossChoice | undefined): Promise<GoingBack> {
    const installation = this.rewound.installation();
    const { history, library } = installation;
    history.check(goal);
    const { replicas } = this;
    const run = replicas.take(goal);
    if (!(await this.replay(run, goal))) return { outcome: 'cancelled' };

    const items = lossesOf(installation, run);
    if (items.length > 0 && !choice) {
      replicas.giveBack(run);
      return { outcome: 'would-lose', moment: run.moment, items };
    }
    if (choice === 'keep-copies') {
      for (const { id } of items) library.keepCopy(id, 'before going back');
    }
    restoreVolumes(installation, run);
    history.adopt(run);
    replicas.wentBack();
    return { outcome: 'gone' };
  }

  cancel(): void {
    this.isUnderWay = false;
  }

  private get replicas(): Replicas {
    const installation = this.rewound.installation();
    if (this.kept?.history !== installation.history) {
      this.kept = new Replicas(installation.history, this.timers, () => installation.bytesWritten);
    }
    return this.kept;
  }

  /** False if it was cancelled. */
  private async replay(run: Run, goal: Goal): Promise<boolean> {
    const present = this.replicas.history.room;
    const start = this.timers.now();
    this.isUnderWay = true;
    try {
      while (this.isUnderWay && !advanceForSlice(run, goal, this.timers)) {
        if (this.timers.now() - start > QUIET_WAIT) {
          this.progress = run.room.now / ('time' in goal ? goal.time : present.now);
          this.rewound.progressed();
        }
        await breathe(this.timers);
      }
      return this.isUnderWay;
    } catch (error) {
      throw new OperatorError(
        `The machine cannot go back there, and is as it was. ${messageOf(error)}`,
      );
    } finally {
      this.isUnderWay = false;
      this.progress = null;
    }
  }
}
