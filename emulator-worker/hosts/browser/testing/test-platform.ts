/** A browser for tests. Its time is made up, and moves on only while a timer is waiting. */
import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import type { Platform } from '../platform';

/** Milliseconds that pass with each turn of the event loop, and with each look at the clock. */
const TURN = 0.5;
const GLANCE = 0.01;

const FIRST_DAY = new Date(1975, 5, 15, 9, 0, 0).getTime();

/** What the tabs of one browser share. */
export class TestBrowser {
  indexedDB: IDBFactory | undefined = new IDBFactory();
  hasLocks = true;
  lockHolder: TestPlatform | undefined;
}

export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

export class TestPlatform implements Platform {
  readonly timers = new Set<{ due: number; action: () => void }>();
  readonly indexedDB: IDBFactory | undefined;
  readonly locks: LockManager | undefined;

  private loseLock: () => void = () => undefined;
  private time = 0;
  private isTicking = false;
  private isClosed = false;

  constructor(private readonly browser: TestBrowser = new TestBrowser()) {
    this.indexedDB = browser.indexedDB;
    const request = async (_: string, { signal, steal }: LockOptions, hold: () => unknown) => {
      if (steal) {
        browser.lockHolder?.loseLock();
      } else if (browser.lockHolder) {
        await new Promise((_, reject) => signal?.addEventListener('abort', reject));
      }
      browser.lockHolder = this;
      void hold();
      return new Promise((_, reject) => (this.loseLock = reject));
    };
    this.locks = browser.hasLocks ? ({ request } as unknown as LockManager) : undefined;
  }

  now(): number {
    return (this.time += GLANCE);
  }

  today(): Date {
    return new Date(FIRST_DAY + this.time);
  }

  after(delay: number, action: () => void): () => void {
    const timer = { due: this.time + delay, action };
    if (!this.isClosed) this.timers.add(timer);
    if (!this.isTicking) void this.tick();
    return () => this.timers.delete(timer);
  }

  skip(milliseconds: number): void {
    this.time += milliseconds;
  }

  /** As when the tab goes: nothing more runs, and the lock is let go. */
  close(): void {
    this.isClosed = true;
    this.timers.clear();
    if (this.browser.lockHolder === this) this.browser.lockHolder = undefined;
  }

  private async tick(): Promise<void> {
    this.isTicking = true;
    while (this.timers.size > 0) {
      await nextTurn();
      this.time += TURN;
      for (const timer of [...this.timers]) {
        if (timer.due <= this.time && this.timers.delete(timer)) timer.action();
      }
    }
    this.isTicking = false;
  }
}
