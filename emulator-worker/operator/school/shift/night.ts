/** A night's work as it is being drawn up: the rack, the decks, and the ways of its jobs. */
import type { WrittenScenario } from '../format/scenario';
import type { Dice } from './dice';

type Shelf<Name extends 'reels' | 'decks'> = NonNullable<WrittenScenario[Name]>;
export type WrittenReel = Shelf<'reels'>[string];
export type WrittenFile = NonNullable<WrittenReel['files']>[number];
export type WrittenCondition = Readonly<Record<string, unknown>>;

export interface RackedReel {
  readonly key: string;
  readonly serial: string;
}

/** What a job is given to work with. */
export interface Brief {
  readonly night: Night;
  /** Such as `STOCK`. */
  readonly name: string;
  readonly drive: string;
  readonly otherDrive: string;
}

export interface Job {
  /** On the run sheet. */
  readonly note: string;
  readonly cards: readonly string[];
  /** The model operator's lines before the deck is started, and after. */
  readonly mounts: readonly string[];
  readonly handling: readonly string[];
  /** Made last, when the whole rack is known. */
  readonly done: () => WrittenCondition;
  /** Words that it prints part of the way through. */
  readonly midway?: string;
  /** What has been laid in the operator's way, for the report. */
  readonly trouble?: string;
}

export const FOR_EVER = '99365';

export class Night {
  readonly reels: Shelf<'reels'> = {};
  readonly decks: Shelf<'decks'> = {};
  readonly faults: { when: WrittenCondition; do: string }[] = [];

  private readonly serials = new Set<string>();

  constructor(readonly dice: Dice) {}

  newSerial(): string {
    let serial: string;
    do serial = String(100_000 + this.dice.roll(900_000));
    while (this.serials.has(serial));
    this.serials.add(serial);
    return serial;
  }

  /** With `isLabelled` false the serial is only on its sticker. */
  rack(sticker: string, reel: WrittenReel, isLabelled: boolean = true): RackedReel {
    const serial = reel.serial ?? this.newSerial();
    const key = `r${serial}`;
    this.reels[key] = { name: `${sticker} (${serial})`, ...(isLabelled && { serial }), ...reel };
    return { key, serial };
  }

  /** A reel with a file that is to be kept. */
  master(sticker: string, file: WrittenFile, more: WrittenReel = {}): RackedReel {
    return this.rack(sticker, { keep: 'true', files: [{ expires: FOR_EVER, ...file }], ...more });
  }

  scratch(more: WrittenReel = {}): RackedReel {
    return this.rack('Scratch', more);
  }

  /** Any reel that may be written on will do for an output file. */
  written(file: Readonly<Record<string, string>>): WrittenCondition {
    return { any: Object.keys(this.reels).map((on) => ({ file: { on, ...file } })) };
  }
}
