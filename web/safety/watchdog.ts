/** A worker that has died says nothing. So it is asked for a sign of life when the user acts. */
import { emulator } from '../emulator';
import { notifyWithWayOn } from './ways-on';

/** Milliseconds; far longer than the longest piece of work that the worker does at a stretch. */
const PATIENCE = 10_000;

export function watchWorker(): void {
  let isAsking = false;

  async function ask(): Promise<void> {
    if (isAsking) return;
    isAsking = true;
    const timer = setTimeout(() => {
      const message =
        'The machine has stopped answering. Your library is safe, as it was last saved.';
      notifyWithWayOn({ severity: 'failure', message, wayOn: 'reload' });
    }, PATIENCE);
    await emulator.ping();
    clearTimeout(timer);
    isAsking = false;
  }

  for (const event of ['pointerdown', 'keyup', 'visibilitychange']) {
    document.addEventListener(event, ask, { capture: true, passive: true });
  }
}
