/** Runs one save at a time, and lets anyone wait until what is there now has been stored. */
import type { StorageState } from '../../../../shared/protocol/events';
import type { Holdings, Store } from './store';

export class Saver {
  private underWay: Promise<void> | undefined;
  private next: Promise<void> | undefined;

  /** `ended` is called after each save that had something to write. */
  constructor(
    private readonly store: Store,
    private readonly holdings: () => Holdings,
    private readonly ended: () => void,
  ) {}

  get state(): StorageState {
    const { state } = this.store;
    return state.status === 'saved' && this.underWay ? { status: 'saving' } : state;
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
