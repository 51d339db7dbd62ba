/** Going back in time. Times are machine times, in microseconds since the room was set up. */
import type { Typing } from './events';

/** Several actions may share a time, so a moment also counts what the operator has done. */
export interface Moment {
  readonly time: number;
  readonly entries: number;
}

export type Goal =
  | Moment
  /** The first instruction boundary from this time on, before whatever the operator did then. */
  | { readonly time: number }
  /** Just after the CPU had begun, and finished, so many instructions. */
  | { readonly instructions: number };

/** What is to become of library items that have been written on since the moment. */
export type LossChoice = 'keep-copies' | 'discard';

export type GoingBack =
  | { readonly outcome: 'gone' | 'cancelled' }
  /** Nothing has changed, and time is held. Ask the user, and call again with `moment`. */
  | {
      readonly outcome: 'would-lose';
      readonly moment: Moment;
      readonly items: readonly { readonly id: string; readonly name: string }[];
    };

export interface HistoryState {
  /** No machine time passes: not for the CPU, nor for a channel or a device. */
  readonly isHeld: boolean;
  /** From 0 to 1, while a long way back is being replayed. */
  readonly progress: number | null;
  /** The room and its library are a scenario's, and the user's own are set aside. */
  readonly isVisiting: boolean;
}

/** It comes before the typing and printing of its batch. */
export type PaperChange =
  | {
      readonly kind: 'take-back';
      /** So many finished lines leave the end of the sheet, and `openLine` replaces the open one. */
      readonly sheetLines: number;
      readonly openLine: readonly Typing[];
      readonly printed: readonly { readonly deviceAddress: number; readonly lines: number }[];
    }
  /** Clean paper for a visit, and the user's own again after it. */
  | { readonly kind: 'begin-visit' | 'end-visit' };

export interface HistoryControls {
  presentMoment(): Promise<Moment>;
  /** Storage, media and paper return to the moment, what came later is dropped, and time is held. */
  goBack(goal: Goal, choice?: LossChoice): Promise<GoingBack>;
  cancelGoingBack(): Promise<void>;
  /** While this is on, spare time goes into making the next steps back quick. */
  prepareToGoBack(isWanted: boolean): Promise<void>;
  /** LOAD, START and the console's REQUEST, END and CANCEL keys also let time go on. */
  holdTime(isHeld: boolean): Promise<void>;
}
