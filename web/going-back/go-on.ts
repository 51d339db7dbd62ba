import { emulator } from '../emulator';
import { attempt } from '../stores/notices';
import { askAgain } from './ask-about-loss';

/** Lets time pass again in the room. */
export function goOn(): void {
  askAgain();
  void attempt(emulator.holdTime(false));
}
