/**
 * A machine room that can go back in time. DOS's routines are generators, which cannot be saved, so
 * the way back is to build the room again and replay all that was done to it. That gives a new
 * `room` with new volumes: hold on to neither.
 */
import type { OperatorAction } from '../../../shared/protocol/actions';
import type { Goal, Moment } from '../../../shared/protocol/history';
import type { MachineDescription } from '../machine-description';
import type { MachineRoom, MediaSource } from '../machine-room';
import { OperatorError } from '../operator-error';
import { type Entry, noSupplies, type Original, type Volume } from './journal';
import { Run, type Supplier } from './run';

/** What a name stands for now, and what it would after going back. */
export interface VolumeChange {
  readonly name: string;
  readonly now: Volume;
  readonly then: Volume;
  /** False if the host has since given the name to another volume. */
  readonly isSameVolume: boolean;
}

export class History {
  private present: Run;
  private stopRecording: () => void;

  private readonly journal: Entry[] = [];
  private supplies = noSupplies();

  /** For the host's volumes, and for every copy that has taken the place of one. */
  private readonly originals = new WeakMap<Volume, Original>();
  private readonly met: Original[] = [];

  private readonly supplier: Supplier = {
    original: (name, fetch) => {
      const original = this.originalOf(fetch(this.source), name);
      this.supplies.volumes.set(name, original);
      return original;
    },
    deck: (name) => {
      const cards = this.source.deck(name);
      this.supplies.decks.set(name, cards);
      return cards;
    },
    kindOf: (name) => {
      const kind = this.source.kindOf?.(name) ?? 'reel';
      this.supplies.kinds.set(name, kind);
      return kind;
    },
  };

  constructor(
    readonly description: MachineDescription,
    private readonly source: MediaSource,
  ) {
    this.present = this.replay();
    this.stopRecording = this.record();
  }

  get room(): MachineRoom {
    return this.present.room;
  }

  get now(): Moment {
    return this.present.moment;
  }

  /** Everything that the operator has done, each with the moment just before it. */
  get actions(): { readonly before: Moment; readonly action: OperatorAction }[] {
    return this.journal.flatMap((entry, entries) =>
      entry.kind === 'action'
        ? { before: { time: entry.time, entries }, action: entry.action }
        : [],
    );
  }

  /** What was done, with the volumes and decks as they were first handed in. */
  get entries(): readonly Entry[] {
    return this.journal;
  }

  /** The names of the volumes that have been written on. */
  get written(): string[] {
    return this.met
      .filter((original) => this.present.volumeOf(original).revision !== original.contents.revision)
      .map(({ name }) => name);
  }

  /** The host's volume as it now is. Going back leaves the object that was handed in behind. */
  current<Kind extends Volume>(volume: Kind): Kind {
    const original = this.originals.get(volume);
    return original ? (this.present.volumeOf(original) as Kind) : volume;
  }

  /** For a change that is no operator's action. It must do the same whenever it is called. */
  changeRoom(change: (room: MachineRoom) => void): void {
    const time = this.room.now;
    change(this.room);
    this.add({ kind: 'room-change', time, change });
  }

  /** Likewise, for a change to a volume that the machine does not make. */
  changeVolume<Kind extends Volume>(volume: Kind, change: (volume: Kind) => void): void {
    change(this.current(volume));
    const original = this.originals.get(volume);
    if (!original) return;
    const changeCopy = (copy: Volume): void => change(copy as Kind);
    this.add({ kind: 'volume-change', time: this.room.now, original, change: changeCopy });
  }

  /** Changes a volume as if it had always been so. The run so far must not have met what changes. */
  amendVolume<Kind extends Volume>(volume: Kind, change: (volume: Kind) => void): void {
    change(this.current(volume));
    const original = this.originals.get(volume);
    if (original) change(original.contents as Kind);
  }

  /** A new room at the beginning, for the caller to advance. The present one is not touched. */
  replay(): Run {
    return new Run(this.description, this.journal, this.supplier);
  }

  /** Throws unless the goal lies in the past, or is the present. */
  check(goal: Goal): void {
    const isSound = Object.values(goal).every((value) => value >= 0);
    if (!isSound || !this.present.hasReached(goal)) {
      throw new OperatorError('The machine has not been through that moment.');
    }
  }

  volumeChanges(run: Run): VolumeChange[] {
    const latest = new Map(this.met.map((original) => [original.name, original]));
    return Array.from(latest, ([name, last]) => {
      const now = this.present.named.get(name) ?? last;
      const then = run.named.get(name) ?? now;
      return {
        name,
        now: this.present.volumeOf(now),
        then: run.volumeOf(then),
        isSameVolume: now === then,
      };
    });
  }

  /** Makes a replay the present, and forgets what came after it. */
  adopt(run: Run): void {
    this.stopRecording();
    this.journal.length = run.entries;
    this.present = run;
    for (const original of this.met) this.originals.set(run.volumeOf(original), original);
    this.stopRecording = this.record();
  }

  goBack(goal: Goal): void {
    this.check(goal);
    const run = this.replay();
    run.advance(goal);
    this.adopt(run);
  }

  private originalOf(volume: Volume, name: string): Original {
    const known = this.originals.get(volume);
    if (known) return known;
    const original = { name, contents: volume.copy() };
    this.originals.set(volume, original);
    this.met.push(original);
    this.present.use(original, volume);
    return original;
  }

  private record(): () => void {
    return this.room.subscribe((event) => {
      if (event.kind !== 'action') return;
      this.add({ kind: 'action', time: event.time, action: event.action, supplies: this.supplies });
      this.supplies = noSupplies();
    });
  }

  private add(entry: Entry): void {
    this.present.entries = this.journal.push(entry);
  }
}
