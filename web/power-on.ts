/** Starts the machine and feeds its events to the stores. */
import { proxy } from 'comlink';
import type { EventBatch } from '../shared/protocol/events';
import { followGuideLinks } from './advice/guide-links';
import { feedSheet } from './console/sheet-store';
import { emulator, worker } from './emulator';
import { keepForOffline } from './offline/register';
import { feedPaper } from './printer/paper-store';
import { soundBatch } from './sound/sound-switch';
import { attempt, causeOf, notify } from './stores/notices';
import { usePreferences } from './stores/preferences';
import { feedRoom, useRoom } from './stores/room';

/** Settles at the next frame, or as soon as the page is hidden and will get none. */
function nextFrame(): Promise<void> {
  if (document.hidden) return Promise.resolve();
  return new Promise((resolve) => {
    const settle = (): void => {
      document.removeEventListener('visibilitychange', settle);
      resolve();
    };
    document.addEventListener('visibilitychange', settle);
    requestAnimationFrame(settle);
  });
}

function receive(batch: EventBatch): Promise<void> {
  feedRoom(batch);
  if (batch.typing) feedSheet(batch.typing);
  batch.printing?.forEach(feedPaper);
  batch.notices?.forEach(notify);
  soundBatch(batch);
  // Only printing can come faster than it is drawn. Waiting on the rest would delay a key's echo.
  return batch.printing ? nextFrame() : Promise.resolve();
}

function firstBatch(): Promise<void> {
  return new Promise((resolve) => {
    const unsubscribe = useRoom.subscribe(() => {
      unsubscribe();
      resolve();
    });
  });
}

function guardUnsavedWork(event: BeforeUnloadEvent): void {
  const { status } = useRoom.getState().storage;
  if (status === 'saving' || status === 'failing') event.preventDefault();
}

function reportFailure(cause: string): void {
  useRoom.setState({ power: 'failed' });
  notify({ severity: 'failure', message: `The machine could not run: ${cause}` });
}

export async function powerOn(): Promise<void> {
  window.addEventListener('beforeunload', guardUnsavedWork);
  worker.addEventListener('error', (event) => {
    reportFailure(event.message || 'its program did not load. Reload the page.');
  });
  try {
    await Promise.all([firstBatch(), emulator.powerOn(proxy(receive))]);
    const { pace } = usePreferences.getState();
    if (pace) await attempt(emulator.setPace(pace));
    useRoom.setState({ power: 'on', guides: await emulator.guides() });
  } catch (error) {
    reportFailure(causeOf(error));
    return;
  }
  followGuideLinks();
  keepForOffline();
}
