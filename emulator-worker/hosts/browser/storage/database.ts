/** The IndexedDB database, and the right of one tab at a time to write to it. */
import { type DBSchema, type IDBPDatabase, type IDBPTransaction, wrap } from 'idb';
import { type Platform, uniqueId } from '../platform';
import type { StoredDocument } from './documents';
import type { PartChanges, Parts } from './parts';
import type { ItemRecord, RoomRecord } from './records';

const DATABASE_NAME = 'ten52';
const DATABASE_VERSION = 1;
const LOCK_NAME = 'ten52-library';

/** Milliseconds. After a reload, the worker of the page before may take a moment to let go. */
const LOCK_PATIENCE = 1000;

interface Schema extends DBSchema {
  items: { key: string; value: ItemRecord };
  parts: { key: [id: string, part: number]; value: Uint8Array };
  room: { key: string; value: RoomRecord | StoredDocument };
  writer: { key: 'writer'; value: string };
}

/** The key of the room record. The other keys of its store are the names of documents. */
export const ROOM = 'room';

const STORES = ['items', 'parts', 'room', 'writer'] as const;
type Writing = IDBPTransaction<Schema, typeof STORES, 'readwrite'>;

/** Another tab has taken over the database. */
export class NotTheWriterError extends Error {}

function partsOf(id: string, from: number = 0): IDBKeyRange {
  return IDBKeyRange.bound([id, from], [id, Infinity]);
}

export class Database {
  private readonly writerId = uniqueId();

  private constructor(private readonly connection: IDBPDatabase<Schema>) {}

  /** Rejects with a `VersionError` if a newer release has changed the layout. */
  static async open(factory: IDBFactory): Promise<Database> {
    const request = factory.open(DATABASE_NAME, DATABASE_VERSION);
    request.onupgradeneeded = () => {
      for (const store of STORES) request.result.createObjectStore(store);
    };
    const connection = (await wrap(request)) as unknown as IDBPDatabase<Schema>;
    // An open connection would keep a newer release in another tab waiting for ever.
    request.result.onversionchange = () => connection.close();
    return new Database(connection);
  }

  async readIndex(): Promise<{ items: ItemRecord[]; documents: Map<string, StoredDocument> }> {
    const reading = this.connection.transaction(['items', 'room']);
    const [items, names, values] = await Promise.all([
      reading.objectStore('items').getAll(),
      reading.objectStore('room').getAllKeys(),
      reading.objectStore('room').getAll(),
    ]);
    return { items, documents: new Map(names.map((name, index) => [name, values[index]])) };
  }

  /** Record and parts come from one transaction, so they agree even if another tab is writing. */
  async readItem(id: string): Promise<{ record: ItemRecord | undefined; parts: Parts }> {
    const reading = this.connection.transaction(['items', 'parts']);
    const [record, keys, values] = await Promise.all([
      reading.objectStore('items').get(id),
      reading.objectStore('parts').getAllKeys(partsOf(id)),
      reading.objectStore('parts').getAll(partsOf(id)),
    ]);
    return { record, parts: new Map(keys.map(([, part], index) => [part, values[index]])) };
  }

  /** From now on, writes by any other tab fail. Without Web Locks this is the only guard. */
  async becomeWriter(): Promise<void> {
    await this.connection.put('writer', this.writerId, 'writer');
  }

  writeItem(record: ItemRecord, { dropFrom, parts }: PartChanges): Promise<void> {
    return this.write(function* (writing) {
      const store = writing.objectStore('parts');
      if (dropFrom !== undefined) yield store.delete(partsOf(record.id, dropFrom));
      for (const [part, bytes] of parts) yield store.put(bytes, [record.id, part]);
      yield writing.objectStore('items').put(record, record.id);
    });
  }

  deleteItem(id: string): Promise<void> {
    return this.write((writing) => [
      writing.objectStore('parts').delete(partsOf(id)),
      writing.objectStore('items').delete(id),
    ]);
  }

  writeDocument(name: string, document: StoredDocument): Promise<void> {
    return this.write((writing) => [writing.objectStore('room').put(document, name)]);
  }

  /** Makes all of the requests or none. */
  private async write(requests: (writing: Writing) => Iterable<Promise<unknown>>): Promise<void> {
    const writing = this.connection.transaction(STORES, 'readwrite');
    const done = writing.done;
    // Whatever fails, it is the transaction that tells the cause.
    const ignore = (): void => undefined;
    done.catch(ignore);
    const writer = await writing.objectStore('writer').get('writer');
    // A missing writer means that the site's data was cleared, and with it the parts not resent.
    if (writer !== this.writerId) throw new NotTheWriterError();
    try {
      for (const request of requests(writing)) request.catch(ignore);
    } catch (error) {
      writing.abort();
      throw error;
    }
    await done;
  }
}

/** Takes the lock for as long as this worker lives. False if another tab has it. */
export function takeLock(platform: Platform): Promise<boolean> {
  const { locks } = platform;
  if (!locks) return Promise.resolve(true);
  return new Promise((resolve) => {
    const patience = new AbortController();
    const cancelTimer = platform.after(LOCK_PATIENCE, () => patience.abort());
    const hold = (): Promise<never> => {
      cancelTimer();
      resolve(true);
      return new Promise(() => undefined);
    };
    // A browser that refuses locks altogether is treated as one that has none.
    locks
      .request(LOCK_NAME, { signal: patience.signal }, hold)
      .catch(() => resolve(!patience.signal.aborted));
  });
}
