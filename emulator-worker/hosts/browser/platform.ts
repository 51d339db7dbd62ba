/** All that the browser host takes from the world outside it. */

export interface Timers {
  /** Milliseconds, from any fixed moment. */
  now(): number;
  /** Calls `action` after `delay` milliseconds, unless the function that this gives is called. */
  after(delay: number, action: () => void): () => void;
}

export interface Platform extends Timers {
  /** The wall clock, which unlike `now` goes on while the computer sleeps. */
  today(): Date;
  /** Either may be missing: in a private window, or on a page that is not served securely. */
  readonly indexedDB: IDBFactory | undefined;
  readonly locks: LockManager | undefined;
}

/** Lets waiting messages from the page be handled. */
export function breathe(timers: Timers): Promise<void> {
  return new Promise((resolve) => timers.after(0, resolve));
}

export function uniqueId(): string {
  const words = crypto.getRandomValues(new Uint32Array(2));
  return Array.from(words, (word) => word.toString(36).padStart(7, '0')).join('');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message || error.name : String(error);
}

export function workerPlatform(): Platform {
  // A chain of zero timeouts is slowed to one every 4 ms; a chain of messages is not.
  const channel = new MessageChannel();
  const waiting: (() => void)[] = [];
  channel.port1.onmessage = () => waiting.shift()?.();

  return {
    now: () => performance.now(),
    today: () => new Date(),
    indexedDB: globalThis.indexedDB,
    locks: navigator.locks,
    after(delay, action) {
      if (delay > 0) {
        const timeout = setTimeout(action, delay);
        return () => clearTimeout(timeout);
      }
      let isCancelled = false;
      waiting.push(() => isCancelled || action());
      channel.port2.postMessage(null);
      return () => (isCancelled = true);
    },
  };
}
