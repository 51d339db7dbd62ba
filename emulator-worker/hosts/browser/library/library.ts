/** The visitor's reels, packs and decks. Contents are read from storage when first wanted. */
import { cuu } from '../../../../shared/format';
import type { BadSpot, LibraryItem } from '../../../../shared/protocol/library';
import type { Diskette } from '../../../media/diskette';
import type { Pack } from '../../../media/pack';
import { Reel } from '../../../media/reel';
import { badSpotAt } from '../../../operator/device-actions';
import { OperatorError } from '../../../operator/operator-error';
import { uniqueId } from '../platform';
import { type Cards, copyMedium, describeContents, type Medium } from '../storage/parts';
import { type ItemRecord, RECORD_VERSION } from '../storage/records';
import type { Store } from '../storage/store';

/** What the library needs of storage. */
export type Shelves = Pick<Store, 'found' | 'load'>;

/** What it needs of the machine room. */
interface RoomServices {
  driveOf(medium: Medium): number | undefined;
  /** Makes a change that the machine must meet again when it goes back in time. */
  changeReel(reel: Reel, change: (reel: Reel) => void): void;
}

interface Entry {
  record: ItemRecord;
  medium?: Medium;
  loading?: Promise<Medium>;
  /** The medium's own revision when `record` was made. */
  describedAt?: number;
  revision: number;
}

interface MediumOfKind {
  reel: Reel;
  pack: Pack;
  diskette: Diskette;
  deck: Cards;
}

const LONGEST_NAME = 60;

function revisionOf(medium: Medium): number {
  return 'revision' in medium ? medium.revision : 0;
}

export class Library {
  readonly entries = new Map<string, Entry>();

  /** The id of the pack that DOS is loaded from. */
  systemPack: string;

  /** The reels that the present sample or guide may write on. */
  private onLoan = new Set<string>();
  private readonly removed = new Map<string, Entry>();
  private lastPlace = 0;

  constructor(
    private readonly store: Shelves,
    private readonly room: RoomServices,
  ) {
    for (const record of store.found.items) {
      this.entries.set(record.id, { record, revision: 0 });
      this.lastPlace = Math.max(this.lastPlace, record.place);
    }
    this.systemPack = store.found.room?.systemPack ?? '';
  }

  list(): LibraryItem[] {
    const entries = [...this.entries.values()].sort((a, b) => a.record.place - b.record.place);
    return entries.map(({ record }) => this.item(record.id));
  }

  item(id: string): LibraryItem {
    const { record, medium, revision } = this.entry(id);
    const { name, size, lent } = record;
    const basics = {
      id,
      name,
      size,
      lent,
      revision,
      mountedOn: medium && this.room.driveOf(medium),
    };
    switch (record.kind) {
      case 'reel': {
        const { kind, serial, ring, blocks } = record;
        const badSpots = record.badSpots.map(({ position, failures }) => ({
          block: position,
          permanent: failures === 'permanent',
        }));
        return { ...basics, kind, serial, ring, blocks, badSpots };
      }
      case 'pack': {
        const { kind, serial, model } = record;
        return { ...basics, kind, serial, model, system: id === this.systemPack };
      }
      case 'diskette':
        return { ...basics, kind: 'diskette', serial: record.serial };
      case 'deck':
        return { ...basics, kind: 'deck', cards: record.cards, binary: record.binary };
    }
  }

  recordOf(medium: Medium | undefined): ItemRecord | undefined {
    return medium && [...this.entries.values()].find((entry) => entry.medium === medium)?.record;
  }

  async open(id: string): Promise<Medium> {
    const entry = this.entry(id);
    if (entry.medium) return entry.medium;
    entry.loading ??= this.store.load(entry.record).finally(() => (entry.loading = undefined));
    const medium = await entry.loading;
    if (!entry.medium) {
      entry.medium = medium;
      entry.describedAt = revisionOf(medium);
    }
    return entry.medium;
  }

  async openAs<Kind extends keyof MediumOfKind>(
    kind: Kind,
    id: string,
  ): Promise<MediumOfKind[Kind]> {
    await this.open(id);
    return this.opened(kind, id);
  }

  /** For the machine room, which cannot wait: `open` must have come first. */
  opened<Kind extends keyof MediumOfKind>(kind: Kind, id: string): MediumOfKind[Kind] {
    const { record, medium } = this.entry(id);
    if (record.kind !== kind) {
      throw new OperatorError(`"${record.name}" is a ${record.kind}, not a ${kind}.`);
    }
    if (!medium) throw new Error(`"${record.name}" has not been read from storage`);
    return medium as MediumOfKind[Kind];
  }

  add(name: string, medium: Medium, lent: boolean = false, id: string = uniqueId()): string {
    const record = {
      version: RECORD_VERSION,
      id,
      name: this.freeName(name),
      place: ++this.lastPlace,
      lent,
      ...describeContents(medium),
    };
    this.entries.set(id, { record, medium, describedAt: revisionOf(medium), revision: 0 });
    return id;
  }

  /** Gives an item that is not mounted other contents of its kind. */
  replace(id: string, medium: Medium, lent: boolean): void {
    const entry = this.entry(id);
    entry.medium = medium;
    this.describe(entry, medium, lent);
  }

  /** Gives an item, even a removed one, the contents that it had at an earlier moment. */
  restore(id: string, medium: Medium): void {
    const entry = this.entries.get(id) ?? this.removed.get(id);
    if (entry) this.describe(Object.assign(entry, { medium }), medium, entry.record.lent);
  }

  /** Of an item that has been opened. */
  keepCopy(id: string, remark: string): void {
    const { record, medium } = this.entry(id);
    if (medium) this.add(`${withoutNumber(record.name)}, ${remark}`, copyMedium(medium));
  }

  /** The lent item that was made under this name, if the visitor has not made it their own. */
  findLent(kind: ItemRecord['kind'], name: string): string | undefined {
    const records = [...this.entries.values()].map(({ record }) => record);
    return records.find(
      (record) => record.lent && record.kind === kind && withoutNumber(record.name) === name,
    )?.id;
  }

  /** A lent reel that anything else writes on becomes the visitor's own, and is never remade. */
  setLoan(ids: Iterable<string>): void {
    this.noteWrites();
    this.onLoan = new Set(ids);
  }

  /** Brings the records up to date with what the machine has done to the media. */
  noteWrites(): void {
    for (const entry of this.entries.values()) {
      const { record, medium } = entry;
      if (!medium) continue;
      if (revisionOf(medium) !== entry.describedAt) {
        this.describe(entry, medium, record.lent && this.onLoan.has(record.id));
      } else if (medium instanceof Reel && record.kind === 'reel' && medium.ring !== record.ring) {
        entry.record = { ...record, ring: medium.ring };
      }
    }
  }

  rename(id: string, name: string): void {
    const entry = this.entry(id);
    const wanted = tidyName(name);
    if (this.isTaken(wanted, id)) {
      throw new OperatorError(`The library already has something called "${wanted}".`);
    }
    if (wanted !== entry.record.name) entry.record = { ...entry.record, name: wanted, lent: false };
  }

  async duplicate(id: string): Promise<string> {
    const medium = await this.open(id);
    return this.add(this.entry(id).record.name, copyMedium(medium));
  }

  async setBadSpots(id: string, spots: readonly BadSpot[]): Promise<void> {
    const reel = await this.openAs('reel', id);
    const wrong = spots.find(({ block }) => !Number.isInteger(block) || block < 0);
    if (wrong) throw new OperatorError(`A bad spot needs a block number, not ${wrong.block}.`);
    this.noteWrites();
    const badSpots = spots.map(({ block, permanent }) => badSpotAt(block, permanent));
    this.room.changeReel(reel, (changed) => (changed.badSpots = badSpots));
    const entry = this.entry(id);
    this.describe(entry, reel, entry.record.lent);
  }

  async remove(id: string): Promise<void> {
    // Undo needs the contents. An item too damaged to read can still be removed.
    await this.open(id).catch(() => undefined);
    this.noteWrites();
    const { name, mountedOn } = this.item(id);
    if (id === this.systemPack) {
      throw new OperatorError(`"${name}" is the pack that DOS is loaded from, so it must stay.`);
    }
    if (mountedOn !== undefined) {
      throw new OperatorError(`"${name}" is on drive ${cuu(mountedOn)}. Unmount it first.`);
    }
    this.removed.set(id, this.entry(id));
    this.entries.delete(id);
  }

  undoRemove(id: string): void {
    const entry = this.removed.get(id);
    if (!entry?.medium) throw new OperatorError('There is no such deletion to undo.');
    this.removed.delete(id);
    entry.record = { ...entry.record, name: this.freeName(entry.record.name) };
    this.entries.set(id, entry);
  }

  private entry(id: string): Entry {
    const entry = this.entries.get(id);
    if (!entry) throw new OperatorError('That reel, pack or deck is no longer in the library.');
    return entry;
  }

  private describe(entry: Entry, medium: Medium, lent: boolean): void {
    entry.record = { ...entry.record, ...describeContents(medium), lent };
    entry.describedAt = revisionOf(medium);
    entry.revision++;
  }

  private isTaken(name: string, exceptId?: string): boolean {
    return [...this.entries.values()].some(
      ({ record }) => record.name === name && record.id !== exceptId,
    );
  }

  freeName(name: string): string {
    const wanted = tidyName(name);
    let free = wanted;
    for (let number = 2; this.isTaken(free); number++) {
      free = `${withoutNumber(wanted)} (${number})`;
    }
    return free;
  }
}

function withoutNumber(name: string): string {
  return name.replace(/ \(\d+\)$/, '');
}

function tidyName(name: string): string {
  const tidy = name.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  if (tidy === '') throw new OperatorError('A name needs at least one character.');
  return [...tidy].slice(0, LONGEST_NAME).join('').trimEnd();
}
