/** A track of a library's directory. This is a stored format: see docs/system-pack.md. */
import { Storage } from '../../machine/storage';
import { address, byte, defineBlock, flag, halfword, text } from '../control-blocks/block';

/** Each track of a library is one record of at most this length: 90 cards. */
export const TRACK_DATA_LENGTH = 7200;

/** What the one who catalogues a member says of it. */
export interface MemberDescription {
  /** A source book's name starts with its sublibrary: `A.DTFMT`. */
  readonly name: string;
  /** Of a phase. Zero if it relocates itself. */
  readonly loadAddress?: number;
  readonly entryPoint?: number;
  /** The change level, `version.modification`. */
  readonly version?: number;
  readonly modification?: number;
  /** Part of the system as released, and so replaced by the next release. */
  readonly isSystem?: boolean;
}

export interface DirectoryEntry extends Required<MemberDescription> {
  /** Counted from the start of the library. */
  readonly firstTrack: number;
  /** In bytes. */
  readonly length: number;
}

const StoredEntry = defineBlock(24, {
  name: text(0, 10),
  isSystem: flag(10, 0x80),
  firstTrack: halfword(11),
  length: address(13),
  loadAddress: address(16),
  entryPoint: address(19),
  version: byte(22),
  modification: byte(23),
});

export const ENTRIES_OF_TRACK = TRACK_DATA_LENGTH / StoredEntry.length;

export function tracksFor(length: number): number {
  return Math.ceil(length / TRACK_DATA_LENGTH);
}

/** An empty directory is one entry of zeros, since a record of no length would mark end of file. */
export function encodeDirectory(entries: readonly DirectoryEntry[]): Uint8Array {
  const record = new Storage(Math.max(entries.length, 1) * StoredEntry.length);
  const stored = StoredEntry.table(record, 0, entries.length);
  entries.forEach((entry, index) => Object.assign(stored[index], entry));
  return record.bytes;
}

export function decodeDirectory(data: Uint8Array): DirectoryEntry[] {
  const count = data[0] === 0 ? 0 : Math.floor(data.length / StoredEntry.length);
  return StoredEntry.table(Storage.holding(data), 0, count).map((stored) => ({
    name: stored.name,
    isSystem: stored.isSystem,
    firstTrack: stored.firstTrack,
    length: stored.length,
    loadAddress: stored.loadAddress,
    entryPoint: stored.entryPoint,
    version: stored.version,
    modification: stored.modification,
  }));
}
