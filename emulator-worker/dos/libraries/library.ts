/**
 * A library on the system pack: a few directory tracks, then members, each on tracks of its own.
 *
 * A member is written to free tracks before its directory track is rewritten, in one operation. So
 * a job that is canceled halfway leaves the library whole. Freed tracks are used again at once, and
 * a library never needs condensing.
 */
import type { TrackAddress } from '../../media/pack';
import type { Work } from '../runtime/routine';
import {
  type Area,
  CORE_IMAGE_AREA,
  RELOCATABLE_AREA,
  SOURCE_AREA,
  temporaryPhaseArea,
  trackAt,
} from '../system-pack/layout';
import {
  decodeDirectory,
  type DirectoryEntry,
  encodeDirectory,
  ENTRIES_OF_TRACK,
  type MemberDescription,
  TRACK_DATA_LENGTH,
  tracksFor,
} from './directory';

/** The one record of each track: through the channel when DOS runs, directly at generation. */
export interface TrackIo {
  /** Empty if the track has no record. */
  read(track: TrackAddress): Work<Uint8Array>;
  write(track: TrackAddress, data: Uint8Array): Work;
}

export interface LibraryLayout {
  readonly area: Area;
  readonly directoryTracks: number;
}

export const LIBRARIES = {
  coreImage: { area: CORE_IMAGE_AREA, directoryTracks: 2 },
  relocatable: { area: RELOCATABLE_AREA, directoryTracks: 3 },
  source: { area: SOURCE_AREA, directoryTracks: 2 },
} as const satisfies Record<string, LibraryLayout>;

export type LibraryName = keyof typeof LIBRARIES;

export function temporaryPhases(partitionIndex: number): LibraryLayout {
  return { area: temporaryPhaseArea(partitionIndex), directoryTracks: 1 };
}

export type CatalogOutcome = 'cataloged' | 'library-full' | 'directory-full';

export class Library {
  constructor(
    readonly layout: LibraryLayout,
    private readonly io: TrackIo,
  ) {}

  /** In the order of cataloguing. */
  *entries(): Work<DirectoryEntry[]> {
    return (yield* this.readDirectory()).flat();
  }

  *find(name: string): Work<DirectoryEntry | undefined> {
    for (let track = 0; track < this.layout.directoryTracks; track++) {
      const entries = decodeDirectory(yield* this.io.read(this.trackAddress(track)));
      const entry = entries.find((each) => each.name === name);
      if (entry) return entry;
    }
    return undefined;
  }

  *read(entry: DirectoryEntry): Work<Uint8Array> {
    const data = new Uint8Array(entry.length);
    for (let track = 0; track < tracksFor(entry.length); track++) {
      const offset = track * TRACK_DATA_LENGTH;
      const record = yield* this.io.read(this.trackAddress(entry.firstTrack + track));
      data.set(record.subarray(0, entry.length - offset), offset);
    }
    return data;
  }

  /** Adds a member, or replaces the one of that name. */
  *catalog(description: MemberDescription, data: Uint8Array): Work<CatalogOutcome> {
    return yield* this.catalogAll([{ ...description, data }]);
  }

  /** Stops at the first member that there is no room for. */
  *catalogAll(
    members: readonly (MemberDescription & { data: Uint8Array })[],
  ): Work<CatalogOutcome> {
    const directory = yield* this.readDirectory();
    const changed = new Set<number>();
    // A replaced member's tracks stay taken until the directory no longer points to them.
    const taken = directory.flat();
    let outcome: CatalogOutcome = 'cataloged';
    for (const { data, ...description } of members) {
      const track = directoryTrackFor(directory, description.name);
      const firstTrack = this.findFreeTracks(taken, tracksFor(data.length));
      if (track < 0 || firstTrack === undefined) {
        outcome = track < 0 ? 'directory-full' : 'library-full';
        break;
      }
      yield* this.writeMember(firstTrack, data);
      const entry = { ...NO_DETAILS, ...description, firstTrack, length: data.length };
      directory[track] = [...directory[track].filter(({ name }) => name !== entry.name), entry];
      taken.push(entry);
      changed.add(track);
    }
    for (const track of changed) yield* this.writeDirectory(track, directory[track]);
    return outcome;
  }

  /** Gives the entries that it took out. */
  *delete(isUnwanted: (entry: DirectoryEntry) => boolean): Work<DirectoryEntry[]> {
    const directory = yield* this.readDirectory();
    for (const [track, entries] of directory.entries()) {
      const kept = entries.filter((entry) => !isUnwanted(entry));
      if (kept.length < entries.length) yield* this.writeDirectory(track, kept);
    }
    return directory.flat().filter(isUnwanted);
  }

  /** A system member that is renamed becomes the user's. */
  *rename(oldName: string, name: string): Work<'renamed' | 'not-found' | 'name-in-use'> {
    const directory = yield* this.readDirectory();
    const track = directory.findIndex((entries) => entries.some((each) => each.name === oldName));
    if (track < 0) return 'not-found';
    if (directory.flat().some((each) => each.name === name)) return 'name-in-use';
    const renamed = directory[track].map((entry) =>
      entry.name === oldName ? { ...entry, name, isSystem: false } : entry,
    );
    yield* this.writeDirectory(track, renamed);
    return 'renamed';
  }

  trackAddress(relativeTrack: number): TrackAddress {
    return trackAt(this.layout.area, relativeTrack);
  }

  private *readDirectory(): Work<DirectoryEntry[][]> {
    const directory: DirectoryEntry[][] = [];
    for (let track = 0; track < this.layout.directoryTracks; track++) {
      directory.push(decodeDirectory(yield* this.io.read(this.trackAddress(track))));
    }
    return directory;
  }

  private *writeDirectory(track: number, entries: readonly DirectoryEntry[]): Work {
    yield* this.io.write(this.trackAddress(track), encodeDirectory(entries));
  }

  private *writeMember(firstTrack: number, data: Uint8Array): Work {
    for (let track = 0; track < tracksFor(data.length); track++) {
      const part = data.slice(track * TRACK_DATA_LENGTH, (track + 1) * TRACK_DATA_LENGTH);
      yield* this.io.write(this.trackAddress(firstTrack + track), part);
    }
  }

  /** The first gap that is long enough. */
  private findFreeTracks(taken: readonly DirectoryEntry[], count: number): number | undefined {
    let start = this.layout.directoryTracks;
    for (const entry of taken.toSorted((a, b) => a.firstTrack - b.firstTrack)) {
      if (entry.firstTrack - start >= count) break;
      start = Math.max(start, entry.firstTrack + tracksFor(entry.length));
    }
    return start + count <= this.layout.area.trackCount ? start : undefined;
  }
}

const NO_DETAILS = { loadAddress: 0, entryPoint: 0, version: 0, modification: 0, isSystem: false };

/** The track that has the name already, or else the first with room; -1 if there is none. */
function directoryTrackFor(directory: readonly DirectoryEntry[][], name: string): number {
  const track = directory.findIndex((entries) => entries.some((entry) => entry.name === name));
  return track >= 0 ? track : directory.findIndex((entries) => entries.length < ENTRIES_OF_TRACK);
}
