/** Runs one save at a time, and lets anyone wait until what is there now has been stored. */
import type { StorageState } from '../../../../shared/protocol/events';
import type { Timers } from '../platform';
import type { Holdings, Store } from './store';

/** Milliseconds that the machine may write on while a save is under way, and then wait for it. */
const LONGEST_LEAD = 100;
const LONGEST_WAIT = 5000;

export class Saver {
  private underWay: Promise<void> | undefined;
  private next: Promise<void> | undefined;
  private beganAt = 0;

  /** `ended` is called after each save that had something to write. */
  constructor(
    private readonly timers: Timers,
    private readonly store: Store,
    private readonly holdings: () => Holdings,
    private readonly ended: () => void,
  ) {}

  get state(): StorageState {
    const { state } = this.store;
    return state.status === 'saved' && this.underWay ? { status: 'saving' } : state;
  }

  /** The machine should wait. That keeps each transaction small, and what a crash loses little. */
  get isFallingBehind(): boolean {
    if (!this.underWay) return false;
    const lead = this.timers.now() - this.beganAt;
    return lead > LONGEST_LEAD && lead < LONGEST_WAIT;
  }

  save(): Promise<void> {
    if (this.underWay) {
      // The save under way may have begun before the latest change.
      return (this.next ??= this.underWay.then(() => {
        this.next = undefined;
        return this.save();
      }));
    }
    const holdings = this.holdings();
    if (!this.store.isBehind(holdings)) return Promise.resolve();
    this.beganAt = this.timers.now();
    return (this.underWay = this.store.save(holdings).finally(() => {
      this.underWay = undefined;
      this.ended();
    }));
  }

  /** Also tries again, at once, whatever has failed. */
  saveAll(): Promise<void> {
    this.store.forgiveFailures();
    return this.save();
  }
}
