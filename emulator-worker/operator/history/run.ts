/** One playing of a journal: a room with its own copy of each volume, and how far it has come. */
import { INSTRUCTIONS } from '../../../shared/opcodes';
import type { Goal, Moment } from '../../../shared/protocol/history';
import type { Diskette } from '../../media/diskette';
import type { MachineDescription } from '../machine-description';
import { MachineRoom, type MediaSource } from '../machine-room';
import { OperatorError } from '../operator-error';
import type { Cards, Entry, MediumKind, Original, Supplies, Volume } from './journal';

/** Where a run gets media once it has come to the present. */
export interface Supplier {
  original(name: string, fetch: (source: MediaSource) => Volume): Original;
  deck(name: string): Cards;
  kindOf(name: string): MediumKind;
}

const SHORTEST_INSTRUCTION = Math.min(1, ...INSTRUCTIONS.map(({ microseconds }) => microseconds));

function disketteFrom(source: MediaSource, name: string): Diskette {
  if (!source.diskette) throw new OperatorError(`There is no diskette called "${name}".`);
  return source.diskette(name);
}

export class Run {
  readonly room: MachineRoom;

  /** How many of the journal's entries have been carried out. */
  entries = 0;

  /** The volume that each name last stood for. */
  readonly named = new Map<string, Original>();

  private readonly volumes = new Map<Original, Volume>();
  private replayed: Supplies | undefined;

  constructor(
    description: MachineDescription,
    private readonly journal: readonly Entry[],
    private readonly supplier: Supplier,
  ) {
    this.room = new MachineRoom(description, {
      reel: (name) => this.volumeNamed(name, (source) => source.reel(name)),
      pack: (name) => this.volumeNamed(name, (source) => source.pack(name)),
      diskette: (name) => this.volumeNamed(name, (source) => disketteFrom(source, name)),
      kindOf: (name) => this.replayed?.kinds.get(name) ?? supplier.kindOf(name),
      deck: (name) => this.replayed?.decks.get(name) ?? supplier.deck(name),
    });
  }

  get moment(): Moment {
    return { time: this.room.now, entries: this.entries };
  }

  volumeOf(original: Original): Volume {
    const volume = this.volumes.get(original) ?? original.contents.copy();
    this.volumes.set(original, volume);
    return volume;
  }

  /** The present run writes on the host's own volume, not on a copy. */
  use(original: Original, volume: Volume): void {
    this.volumes.set(original, volume);
  }

  hasReached(goal: Goal): boolean {
    if ('instructions' in goal) return this.instructions >= goal.instructions;
    return this.room.now >= goal.time && (!('entries' in goal) || this.entries >= goal.entries);
  }

  /** Whether running on would bring it to the goal, if it is not there already. */
  canReach(goal: Goal): boolean {
    if ('instructions' in goal) return this.instructions < goal.instructions;
    if ('entries' in goal) return this.room.now <= goal.time && this.entries <= goal.entries;
    return this.room.now < goal.time;
  }

  /** Replays toward the goal for about `duration`, waits not counted. True once it is there. */
  advance(goal: Goal, duration: number = Infinity): boolean {
    const { room } = this;
    let end = room.quietUntil + duration;
    while (!this.hasReached(goal)) {
      const next = this.journal.at(this.entries);
      if (next && next.time <= room.now) {
        this.redo(next);
        // The wait that was not to be counted may just have been cut short.
        end = Math.min(end, room.quietUntil + duration);
        continue;
      }
      if (room.now >= end) return false;
      const until = Math.min(end, next?.time ?? Infinity, this.safeTimeFor(goal));
      if (until === Infinity || until <= room.now) {
        throw new Error('The replay has not come out as the run did');
      }
      room.passTime(until);
    }
    return true;
  }

  private get instructions(): number {
    return this.room.machine.cpu.instructionCount;
  }

  /** A time that the room can run to without passing the goal. */
  private safeTimeFor(goal: Goal): number {
    if ('time' in goal) return goal.time;
    const left = goal.instructions - this.instructions;
    return this.room.quietUntil + (left - 0.5) * SHORTEST_INSTRUCTION;
  }

  private redo(entry: Entry): void {
    this.entries++;
    if (entry.kind === 'room-change') return entry.change(this.room);
    if (entry.kind === 'volume-change') return entry.change(this.volumeOf(entry.original));
    this.replayed = entry.supplies;
    this.room.perform(entry.action);
    this.replayed = undefined;
  }

  private volumeNamed<Kind extends Volume>(
    name: string,
    fetch: (source: MediaSource) => Kind,
  ): Kind {
    const original = this.replayed?.volumes.get(name) ?? this.supplier.original(name, fetch);
    this.named.set(name, original);
    return this.volumeOf(original) as Kind;
  }
}
