/** Keeps the database in step with the library. Whatever goes wrong here, the machine works on. */
import type { StorageState, WayOn } from '../../../../shared/protocol/events';
import { OperatorError } from '../../../operator/operator-error';
import { messageOf, type Platform } from '../platform';
import { Database, NotTheWriterError, ROOM } from './database';
import type { StoredDocument } from './documents';
import { takeLock } from './lock';
import { assembleMedium, changedParts, copyMedium, describeContents, type Medium } from './parts';
import { isFromNewerRelease, type ItemRecord, type RoomRecord } from './records';

/** An item as it should be stored. A new `record` object says that something has changed. */
interface Holding {
  readonly record: ItemRecord;
  /** Absent while the contents have not been read from the database. */
  readonly medium?: Medium;
}

export interface Holdings {
  readonly items: ReadonlyMap<string, Holding>;
  readonly room: RoomRecord;
  readonly documents: ReadonlyMap<string, StoredDocument>;
}

interface Stored {
  readonly record: ItemRecord;
  /** The contents as they were saved. */
  readonly copy?: Medium;
}

/** Milliseconds before an item that could not be saved is tried again. */
const RETRY_DELAY = 5000;

/** Milliseconds. An upgrade that another tab has left hanging would keep the page blank for ever. */
const OPENING_PATIENCE = 15_000;

export type Warn = (message: string, wayOn?: WayOn) => void;

const TAKEN_OVER = 'ten52 has been opened in another tab, which now keeps the library.';

const NOT_KEPT = 'What you do here is not saved: back up or export what you want to keep.';

export class Store {
  /** What the database held at the start, less any records of a newer release. */
  found: { items: readonly ItemRecord[]; room?: RoomRecord } = { items: [] };
  foundDocuments = new Map<string, StoredDocument>();

  private database: Database | undefined;
  private off: { reason: string; wayOn: WayOn } | undefined;
  private readonly stored = new Map<string, Stored>();
  /** As JSON, the room record among them. */
  private readonly storedDocuments = new Map<string, string>();
  private readonly failures = new Map<string, { time: number; reason: string }>();

  private constructor(
    private readonly platform: Platform,
    private readonly warn: Warn,
  ) {}

  static async open(platform: Platform, warn: Warn, takeOver: boolean = false): Promise<Store> {
    const store = new Store(platform, warn);
    try {
      await store.connect(takeOver);
    } catch (error) {
      store.turnOff(
        (error as Error).name === 'VersionError'
          ? 'The library was saved by a newer release of ten52, and is left untouched.'
          : `The browser would not open its storage (${messageOf(error)}).`,
        'reload',
      );
    }
    return store;
  }

  /** How things stand once no save is under way. */
  get state(): StorageState {
    if (this.off) return { status: 'off', ...this.off };
    const [failure] = this.failures.values();
    return failure
      ? { status: 'failing', reason: failure.reason, wayOn: 'back-up' }
      : { status: 'saved' };
  }

  async load({ id, name }: ItemRecord): Promise<Medium> {
    try {
      const { record, parts } = (await this.database?.readItem(id)) ?? {};
      if (!record || !parts) throw new Error('it has been deleted in another tab');
      if (isFromNewerRelease(record)) throw new Error('a newer release has saved it');
      const medium = assembleMedium(record, parts);
      const stored = this.stored.get(id);
      if (stored) this.stored.set(id, { ...stored, copy: copyMedium(medium) });
      return medium;
    } catch (error) {
      throw new OperatorError(`"${name}" cannot be read from storage: ${messageOf(error)}.`);
    }
  }

  /** Whether `save` would write anything. */
  isBehind(holdings: Holdings): boolean {
    if (this.off) return false;
    const { items } = holdings;
    const due = [this.goneFrom(items), this.dueOf(items), this.dueDocuments(holdings)];
    return due.some((list) => list.length > 0);
  }

  /** Lets the next save try again at once whatever has failed. */
  forgiveFailures(): void {
    for (const failure of this.failures.values()) failure.time = -Infinity;
  }

  /** Each item has its own transaction, so that one too big to fit does not hold up the others. */
  async save(holdings: Holdings): Promise<void> {
    const { items, documents } = holdings;
    for (const id of this.failures.keys()) {
      if (id === ROOM || documents.has(id) || items.has(id) || this.stored.has(id)) continue;
      this.failures.delete(id);
    }
    for (const id of this.goneFrom(items)) {
      await this.attempt(id, 'A deletion', async (database) => {
        await database.deleteItem(id);
        this.stored.delete(id);
        this.forgiveFailures();
      });
    }
    await Promise.all([
      ...this.dueOf(items).map((holding) => this.saveItem(holding)),
      ...this.dueDocuments(holdings).map(([name, document]) => this.saveDocument(name, document)),
    ]);
  }

  private openDatabase(factory: IDBFactory): Promise<Database> {
    const superseded = (): void =>
      this.turnOff('Another tab has upgraded or deleted the library.', 'back-up');
    return new Promise((resolve, reject) => {
      const giveUp = (): void => reject(new Error('it does not answer; close other tabs of ten52'));
      const cancelTimer = this.platform.after(OPENING_PATIENCE, giveUp);
      Database.open(factory, superseded).then(resolve, reject).finally(cancelTimer);
    });
  }

  private async connect(takeOver: boolean): Promise<void> {
    const { indexedDB } = this.platform;
    if (!indexedDB) return this.turnOff('This browser offers no storage (IndexedDB).', 'back-up');
    const [hasLock, database] = await Promise.all([
      takeLock(this.platform, takeOver, () => this.turnOff(TAKEN_OVER, 'take-over')),
      this.openDatabase(indexedDB),
    ]);
    this.database = database;
    if (hasLock) await database.becomeWriter();
    else this.turnOff('ten52 is open in another tab, which keeps the library.', 'take-over');

    const { items, documents } = await database.readIndex();
    for (const [name, document] of documents) {
      this.storedDocuments.set(name, JSON.stringify(document));
    }
    const room = documents.get(ROOM) as RoomRecord | undefined;
    documents.delete(ROOM);
    this.foundDocuments = documents;

    const newer = items.filter(isFromNewerRelease);
    const isRoomNewer = room !== undefined && isFromNewerRelease(room);
    this.found = {
      items: items.filter((item) => !isFromNewerRelease(item)),
      room: isRoomNewer ? undefined : room,
    };
    for (const record of this.found.items) this.stored.set(record.id, { record });

    if (isRoomNewer || newer.some(({ id }) => id === room?.systemPack)) {
      this.turnOff(
        'The machine room was saved by a newer release of ten52, and is left untouched.',
        'reload',
      );
    }
    await this.attempt(ROOM, 'The library', () => database.dropStrayParts());
    if (newer.length > 0) {
      const names = newer.map(({ name }) => `"${name}"`).join(', ');
      this.warn(`Saved by a newer release of ten52, so not shown and left untouched: ${names}.`);
    }
  }

  private mayTry(id: string): boolean {
    return this.platform.now() - (this.failures.get(id)?.time ?? -Infinity) >= RETRY_DELAY;
  }

  private goneFrom(items: Holdings['items']): string[] {
    const known = new Set([...this.stored.keys(), ...this.failures.keys()]);
    for (const name of this.storedDocuments.keys()) known.delete(name);
    known.delete(ROOM);
    return [...known].filter((id) => !items.has(id) && (!this.stored.has(id) || this.mayTry(id)));
  }

  private dueOf(items: Holdings['items']): Holding[] {
    return [...items.values()].filter(
      ({ record }) => record !== this.stored.get(record.id)?.record && this.mayTry(record.id),
    );
  }

  private dueDocuments({ room, documents }: Holdings): [string, StoredDocument][] {
    return [...new Map(documents).set(ROOM, room)].filter(
      ([name, document]) =>
        JSON.stringify(document) !== this.storedDocuments.get(name) && this.mayTry(name),
    );
  }

  private saveItem({ record, medium }: Holding): Promise<void> {
    return this.attempt(record.id, `"${record.name}"`, async (database) => {
      const before = this.stored.get(record.id);
      const copy = medium && copyMedium(medium);
      const changes = copy ? changedParts(copy, before?.copy) : { parts: new Map() };
      // The machine may have written more since the record was made.
      const described = { ...record, ...(copy && describeContents(copy)) };
      if (before) await database.writeItem(described, changes);
      else await database.writeNewItem(described, changes.parts);
      this.stored.set(record.id, { record, copy });
    });
  }

  private saveDocument(name: string, document: StoredDocument): Promise<void> {
    const what = name === ROOM ? 'Which reel is on which drive' : `The record of ${name}`;
    if (!this.storedDocuments.has(name)) this.storedDocuments.set(name, '');
    return this.attempt(name, what, async (database) => {
      await database.writeDocument(name, document);
      this.storedDocuments.set(name, JSON.stringify(document));
    });
  }

  private async attempt(
    id: string,
    what: string,
    write: (database: Database) => Promise<void>,
  ): Promise<void> {
    if (!this.database || this.off) return;
    try {
      await write(this.database);
      this.failures.delete(id);
    } catch (error) {
      if (error instanceof NotTheWriterError) return this.turnOff(TAKEN_OVER, 'take-over');
      const reason = `${what} could not be saved: ${whyNotSaved(error)}`;
      if (this.failures.size === 0) this.warn(reason, 'back-up');
      this.failures.set(id, { time: this.platform.now(), reason });
    }
  }

  private turnOff(cause: string, wayOn: WayOn): void {
    if (this.off) return;
    this.off = { reason: `${cause} ${NOT_KEPT}`, wayOn };
    this.warn(this.off.reason, wayOn);
  }
}

function whyNotSaved(error: unknown): string {
  return (error as Error | null)?.name === 'QuotaExceededError'
    ? "the browser's storage is full. Export what you want to keep, or delete something to make room."
    : `${messageOf(error)}. Export what you want to keep.`;
}
