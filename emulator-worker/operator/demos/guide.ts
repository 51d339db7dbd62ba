/** The format of demos and lessons; docs/demos.md describes it. */
import type { DosState } from '../../../shared/dos-state';
import type { Focus, GuideSummary } from '../../../shared/protocol/guides';
import type { LentReel } from '../../../shared/samples/sample';

/** Something that is true of the real machine. */
export type Condition =
  /** The system has typed these words since the guide began. */
  | { readonly kind: 'typed'; readonly words: string }
  /** A reel with this serial in its VOL1 label is ready on the drive. */
  | { readonly kind: 'mounted'; readonly deviceAddress: number; readonly serial: string }
  | { readonly kind: 'cards-in-reader' }
  | { readonly kind: 'dos-stage'; readonly stage: DosState['stage'] };

/** A turn of events that ends the guide early, and what to say about it. */
export interface Ending {
  readonly when: Condition;
  readonly text: string;
}

export interface GuideStep {
  readonly text: string;
  readonly focus?: Focus;
  /** Played by the script player. A step without one is the visitor's turn. */
  readonly script?: string;
  /** After its script, the step lasts until one of these holds. */
  readonly until?: readonly Condition[];
  /** Looked at before `until`. */
  readonly otherwise?: readonly Ending[];
}

export interface Guide extends GuideSummary {
  /** With DOS freshly loaded and at its prompt, or with the machine reset. */
  readonly begins: 'at-prompt' | 'reset';
  /** By the names that the scripts use. They are put in the library, afresh for every run. */
  readonly reels?: Readonly<Record<string, LentReel>>;
  readonly decks?: Readonly<Record<string, { readonly name: string; readonly text: string }>>;
  /** Drives that are unloaded before it begins. */
  readonly drives?: readonly number[];
  readonly steps: readonly GuideStep[];
  readonly closing: { readonly text: string; readonly focus?: Focus };
}

export function typed(words: string): Condition {
  return { kind: 'typed', words };
}
