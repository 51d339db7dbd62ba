/** The right of one tab at a time to write the library. Holding it also keeps a tab from being frozen. */
import type { Platform } from '../platform';

const LOCK_NAME = 'ten52-library';

/** Milliseconds. After a reload, the worker of the page before may take a moment to let go. */
const LOCK_PATIENCE = 1000;

/** Holds the lock until this worker ends, or another steals it. False if another tab has it. */
export function takeLock(platform: Platform, steal: boolean, stolen: () => void): Promise<boolean> {
  const { locks } = platform;
  if (!locks) return Promise.resolve(true);
  return new Promise((resolve) => {
    const patience = new AbortController();
    const cancelTimer = platform.after(LOCK_PATIENCE, () => patience.abort());
    let isHeld = false;
    const hold = (): Promise<never> => {
      cancelTimer();
      isHeld = true;
      resolve(true);
      return new Promise(() => undefined);
    };
    locks.request(LOCK_NAME, steal ? { steal } : { signal: patience.signal }, hold).catch(() => {
      if (isHeld) stolen();
      // A browser that refuses locks altogether is treated as one that has none.
      else resolve(!patience.signal.aborted);
    });
  });
}
