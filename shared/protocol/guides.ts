/** Demos, which work the machine while the visitor watches, and lessons, which watch the visitor. */

export interface GuideSummary {
  readonly kind: 'demo' | 'lesson';
  /** As in `#demo=NAME` and `#lesson=NAME`. */
  readonly name: string;
  readonly title: string;
  readonly summary: string;
}

/** Where the visitor should look: a pane, or the device at an address. */
export type Focus = 'console' | 'panel' | 'printer' | 'cards' | 'library' | number;

export interface GuideState extends GuideSummary {
  /** A demo's caption or a lesson's instruction, as plain text. */
  readonly text: string;
  readonly focus?: Focus;
  /** Counts from 1. */
  readonly step: number;
  readonly steps: number;
  /** `playing`: the script works the machine. `your-turn`: the visitor must. */
  readonly status: 'playing' | 'your-turn' | 'finished';
}
