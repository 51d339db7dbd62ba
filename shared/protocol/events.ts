/** What the worker tells the page: at most one batch a frame, and none while nothing changes. */
import type { DosEvent, DosState } from '../dos-state';
import type { Model } from '../model';
import type { DebuggerState } from './debugger';
import type { DeviceState } from './devices';
import type { GuideState } from './guides';
import type { HistoryState, PaperChange } from './history';
import type { ImportProgress, LibraryItem } from './library';

export type Pace = 'period' | 'ten-times' | 'flat-out';

/**
 * Typing on the 1052's sheet. A line feed is a carrier return and `\b` takes back the last
 * character typed; there are no other control characters.
 */
export interface Typing {
  readonly by: 'system' | 'operator';
  readonly text: string;
}

export interface ConsoleLights {
  /** The keyboard is unlocked. */
  readonly proceed: boolean;
  readonly requestPending: boolean;
}

/** A line with the page and line of the one before it is printed over that one. */
export interface PrintedLine {
  /** Both count from 1. */
  readonly page: number;
  readonly line: number;
  readonly text: string;
  /** The job's name, on the first line of its output. */
  readonly startsJob?: string;
}

export interface Printing {
  readonly deviceAddress: number;
  readonly lines: readonly PrintedLine[];
}

export interface PanelState {
  /** Its two words, unsigned. */
  readonly psw: readonly [number, number];
  /** It decides what PSW bit 12 means. */
  readonly model: Model;
  /** Sixteen unsigned words. */
  readonly generalRegisters: readonly number[];
  /** Registers 0, 2, 4 and 6, each as sixteen hexadecimal digits. */
  readonly floatingRegisters: readonly string[];
  readonly lights: Readonly<Record<'system' | 'manual' | 'wait' | 'load', boolean>>;
  /** The device last loaded from. */
  readonly loadUnit: number;
  readonly storageSize: number;
}

/** What the page can offer when something has gone wrong. */
export type WayOn = 'reload' | 'take-over' | 'back-up';

/** Something to tell the user that no call of theirs asked for. */
export interface Notice {
  /** After a `failure` the machine has stopped; the library works, and LOAD starts it again. */
  readonly severity: 'information' | 'warning' | 'failure';
  readonly message: string;
  readonly wayOn?: WayOn;
}

export interface StorageState {
  /** `off`: nothing outlives the page. `failing`: the last save failed and will be tried again. */
  readonly status: 'saved' | 'saving' | 'failing' | 'off';
  /** Why it is failing or off. */
  readonly reason?: string;
  readonly wayOn?: WayOn;
}

/** State, each part of which is sent whole whenever it has changed. */
export interface RoomState {
  readonly panel: PanelState;
  readonly consoleLights: ConsoleLights;
  /** In the order of their addresses. An ADD statement at IPL makes the list longer. */
  readonly devices: readonly DeviceState[];
  /** Null unless the built-in DOS is loaded. */
  readonly dos: DosState | null;
  readonly pace: Pace;
  readonly library: readonly LibraryItem[];
  readonly imports: readonly ImportProgress[];
  /** While it is `saving` or `failing`, leaving the page would lose something. */
  readonly storage: StorageState;
  readonly guide: GuideState | null;
  readonly history: HistoryState;
  readonly debugger: DebuggerState;
}

/** What has happened since the last batch, in order. */
export interface RoomEvents {
  readonly paperChange?: PaperChange;
  readonly typing: readonly Typing[];
  /** At most `MOST_LINES_IN_A_BATCH` lines in all; the machine waits for the page to catch up. */
  readonly printing: readonly Printing[];
  /** The latest few hundred, when there were more. */
  readonly dosEvents: readonly DosEvent[];
  readonly notices: readonly Notice[];
}

/** A part is absent when there is nothing new in it. */
export type EventBatch = Partial<RoomState & RoomEvents>;

export const MOST_LINES_IN_A_BATCH = 1000;
