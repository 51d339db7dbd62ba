/**
 * WRITE NEWKEY on a file that exists. A record that belongs on a prime track goes there, the higher
 * ones move up, and the last of a full track is put out to the head of its overflow chain. One with
 * a key beyond those on the track is linked into that chain.
 */
import type { Work } from '../../runtime/routine';
import { compareKeys, type IndexedFile, isAllOnes } from './file';
import {
  EntryKind,
  findTrack,
  overflowEntryOf,
  type Pointer,
  readEntry,
  setLastCylinderEntry,
  setNormalEntry,
  setPointer,
  setTrackEntries,
  updateEntry,
  writeMasterIndex,
} from './indexes';
import { beginLoad, endLoad, loadRecord } from './load';
import {
  catchUpIndependent,
  findOverflowPlace,
  searchChain,
  writeOverflowRecord,
} from './overflow';
import {
  appendBlock,
  blockData,
  blockKey,
  catchUpPrime,
  type KeyedRecord,
  newKey,
  newRecord,
  placeRecord,
  readBlock,
  recordData,
  writeEndOfFile,
} from './prime-blocks';
import { Status } from './table';
import type { FullAddress } from '../disk/fields';
import { Trouble } from './trouble';

/** Brings the table up to what is on the disk. */
export function* catchUp(file: IndexedFile): Work {
  yield* catchUpPrime(file);
  yield* catchUpIndependent(file, recordData(file));
}

function isFull({ table, layout }: IndexedFile, track: number): boolean {
  const { firstBlock, blocks } = layout.track(track);
  return table.primeRecords >= (firstBlock + blocks) * layout.recordsOfBlock;
}

/** Gives the pointer to it. */
function* putInOverflow(
  file: IndexedFile,
  place: FullAddress,
  { key, data }: KeyedRecord,
  next: Pointer,
): Work<Pointer> {
  file.storage.write(file.key[0], key);
  file.storage.write(recordData(file)[0], data);
  setPointer(file, place, next);
  yield* writeOverflowRecord(file, place, recordData(file));
  return { kind: EntryKind.Chained, address: place };
}

/** The record is written before anything points to it. */
function* addToChain(file: IndexedFile, track: number, record: KeyedRecord): Work<number> {
  const at = overflowEntryOf(file, track);
  const entry = yield* readEntry(file, at);
  const { before, pointer, isEqual } = yield* searchChain(
    file,
    entry,
    record.key,
    recordData(file),
  );
  if (isEqual) return Status.Duplicate;
  const place = yield* findOverflowPlace(file, track);
  if (!place) return Status.OverflowAreaFull;

  const added = yield* putInOverflow(file, place, record, pointer);
  if (before) {
    yield* file.read(before, undefined, file.link, recordData(file));
    setPointer(file, before, added);
    yield* file.update(before, undefined, file.link, recordData(file));
  }
  const isHighest = compareKeys(record.key, entry.key) > 0;
  if (before && !isHighest) return 0;
  yield* updateEntry(file, at, {
    ...(before ? entry : added),
    key: isHighest ? record.key : entry.key,
  });
  return 0;
}

interface Shifted {
  /** The highest that the blocks have now. */
  readonly key: Uint8Array;
  readonly putOut: KeyedRecord | undefined;
}

/** Puts the record into the first of those blocks, and the last record of each into the next. */
function* shift(file: IndexedFile, first: number, end: number, record: KeyedRecord): Work<Shifted> {
  let shifted: Shifted = { key: record.key, putOut: record };
  for (let block = first; block < end && shifted.putOut; block++) {
    const old = yield* readBlock(file, block);
    if (!old) throw new Trouble();
    const records = [...old, shifted.putOut].sort((one, other) => compareKeys(one.key, other.key));
    const putOut = records.length > file.layout.recordsOfBlock ? records.pop() : undefined;
    records.forEach((each, index) => placeRecord(file, index, each));
    shifted = { key: file.bytes(blockKey(file)), putOut };
    yield* file.update(file.layout.block(block), blockKey(file), blockData(file));
  }
  return shifted;
}

/** Only the last track can have room. Its end-of-file record moves up with the rest. */
function* addToLastTrack(
  file: IndexedFile,
  track: number,
  first: number,
  record: KeyedRecord,
): Work {
  const { blocksUsed } = file.layout;
  const { key, putOut } = yield* shift(file, first, blocksUsed, record);
  file.table.primeRecords += 1;
  if (putOut) {
    placeRecord(file, 0, putOut);
    yield* appendBlock(file, blocksUsed);
    yield* writeEndOfFile(file);
  }
  yield* setTrackEntries(file, track, putOut?.key ?? key);
}

function* addToTrack(file: IndexedFile, track: number, record: KeyedRecord): Work<number> {
  const { start, firstBlock, blocks } = file.layout.track(track);
  const found = yield* file.search(start, newKey(file), blockData(file), 'equal or high');
  const first = found && firstBlock + found.record - start.record - 1;
  const records = first === undefined ? undefined : yield* readBlock(file, first);
  if (first === undefined || !records) throw new Trouble();
  if (records.some(({ key }) => compareKeys(key, record.key) === 0)) return Status.Duplicate;
  if (!isFull(file, track)) {
    yield* addToLastTrack(file, track, first, record);
    return 0;
  }

  const place = yield* findOverflowPlace(file, track);
  if (!place) return Status.OverflowAreaFull;
  const at = overflowEntryOf(file, track);
  const entry = yield* readEntry(file, at);
  const { key, putOut } = yield* shift(file, first, firstBlock + blocks, record);
  if (!putOut) throw new Trouble();
  const head = yield* putInOverflow(file, place, putOut, entry);
  yield* setNormalEntry(file, track, key);
  yield* updateEntry(file, at, { ...head, key: entry.key });
  return 0;
}

/** A key above all others belongs to the last track, and raises the last entry of each index. */
function* addHighest(file: IndexedFile, record: KeyedRecord): Work<number> {
  const { layout } = file;
  const last = layout.blocksUsed - 1;
  const track = layout.trackOf(last);
  if (isFull(file, track)) {
    const status = yield* addToChain(file, track, record);
    if (status !== 0) return status;
  } else {
    yield* addToLastTrack(file, track, last, record);
  }
  const cylinder = layout.cylinderOf(track);
  yield* setLastCylinderEntry(file, cylinder, record.key);
  yield* writeMasterIndex(file, cylinder + 1, cylinder);
  return 0;
}

/** Departure: a file that was loaded with no records can be added to. */
function* addFirst(file: IndexedFile): Work<number> {
  const isRefused = (yield* beginLoad(file)) !== 0 || (yield* loadRecord(file)) !== 0;
  if (file.table.isLoading) yield* endLoad(file);
  return isRefused ? Status.OverflowAreaFull : 0;
}

function* add(file: IndexedFile): Work<number> {
  const record = newRecord(file);
  if (isAllOnes(record.key)) return Status.Duplicate;
  const found = yield* findTrack(file, newKey(file), true);
  // With HOLD=YES another task may be adding too.
  if (file.table.holdsTracks) yield* catchUp(file);
  if (file.table.primeRecords === 0) return yield* addFirst(file);
  if (!found) return yield* addHighest(file, record);
  return yield* (found.chain ? addToChain : addToTrack)(file, found.track, record);
}

/** The record in WORKL. One that is refused leaves the file as it was. */
export function* addRecord(file: IndexedFile): Work<number> {
  yield* file.freeHeldTrack();
  // The record that READ gave may be about to move.
  file.table.readRecord = 0;
  const status = yield* add(file);
  yield* file.freeHeldTrack();
  return status;
}
