/** Sound is off at first, and its synthesiser is fetched only once it is turned on. */
import type { EventBatch } from '../../shared/protocol/events';
import { usePreferences } from '../stores/preferences';
import type { Synthesiser } from './synthesiser';

let synthesiser: Promise<Synthesiser> | undefined;

function whenOn(play: (synthesiser: Synthesiser) => void): void {
  if (!usePreferences.getState().sound) return;
  synthesiser ??= import('./synthesiser').then(({ Synthesiser }) => new Synthesiser());
  synthesiser.then(play, (error: unknown) => console.warn('There will be no sound.', error));
}

export function soundBatch(batch: EventBatch): void {
  whenOn((sounds) => sounds.follow(batch));
}

// A first click shows that it works, at the moment when the browser allows sound to start.
usePreferences.subscribe(({ sound }, before) => {
  if (sound && !before.sound) whenOn((sounds) => sounds.play('carrierReturn'));
});
