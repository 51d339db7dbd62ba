import type { Pace } from '../../shared/protocol/events';
import { rememberedStore } from './remembered';

interface Preferences {
  /** The visitor has set to work, and no longer needs the greeting. */
  readonly greeted: boolean;
  readonly sound: boolean;
  /** Absent until the visitor chooses one. */
  readonly pace?: Pace;
  /** For each divider that has been moved, the share of the room that lies before it. */
  readonly dividers: Readonly<Record<string, number>>;
}

export const usePreferences = rememberedStore<Preferences>('preferences', {
  greeted: false,
  sound: false,
  dividers: {},
});
