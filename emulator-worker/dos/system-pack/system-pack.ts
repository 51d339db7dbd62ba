/** Generates the system pack, and brings a stored one up to this release. See docs/system-pack.md. */
import {
  CCW_LENGTH,
  type Ccw,
  CcwFlag,
  Command,
  DiskCommand,
  encodeCcw,
} from '../../../shared/ccw';
import { fromEbcdic, toEbcdic } from '../../../shared/ebcdic';
import { decimal, hex } from '../../../shared/format';
import { encodePsw } from '../../../shared/psw';
import { MediaError } from '../../media/media-error';
import { Pack } from '../../media/pack';
import { addFileLabel, initialisePack } from '../../media/vtoc';
import { Nucleus, SUPERVISOR_SIZE } from '../control-blocks/nucleus';
import { LIBRARIES, Library, type LibraryName } from '../libraries/library';
import type { Work } from '../runtime/routine';
import {
  FIRST_FREE_CYLINDER,
  NUCLEUS_TRACK,
  SYSTEM_LEVEL_TRACK,
  SYSTEM_PACK_FORMAT,
  SYSTEM_PACK_SERIAL,
  SYSTEM_PACK_TYPE,
  trackAt,
  VTOC_AREA,
} from './layout';
import type { SystemMember } from './member';
import { SYSTEM_MEMBERS } from './members';
import { IMAGE_ORIGIN, nucleusImage } from './nucleus-image';

/** The level record is this, the format, and a checksum of all that the system was generated from. */
const SIGNATURE = 'TEN52 DOS FORMAT ';

const LIBRARY_NAMES = Object.keys(LIBRARIES) as LibraryName[];

export function generateSystemPack(members: readonly SystemMember[] = SYSTEM_MEMBERS): Pack {
  const pack = new Pack(SYSTEM_PACK_TYPE);
  const vtoc = { first: trackAt(VTOC_AREA, 0), last: trackAt(VTOC_AREA, VTOC_AREA.trackCount - 1) };
  initialisePack(pack, SYSTEM_PACK_SERIAL, { owner: 'TEN52', vtoc });
  const last = { cylinder: FIRST_FREE_CYLINDER - 1, head: pack.heads - 1 };
  addFileLabel(pack, {
    name: 'DOS SYSTEM RESIDENCE FILE',
    extents: [{ first: NUCLEUS_TRACK, last }],
  });
  install(pack, release(members));
  return pack;
}

/** Whether it is a pack of this system, of whatever release. */
export function isSystemPack(pack: Pack): boolean {
  return levelOf(pack).startsWith(SIGNATURE);
}

/**
 * Replaces the supervisor and the system's own members, if they are not this release's. What the
 * user has catalogued stays, even under a system member's name, and so do the standard labels.
 * True if the pack has changed. A pack of a later format is left alone, with a `MediaError`.
 */
export function refreshSystemPack(
  pack: Pack,
  members: readonly SystemMember[] = SYSTEM_MEMBERS,
): boolean {
  if (!isSystemPack(pack)) return false;
  if (parseInt(levelOf(pack).slice(SIGNATURE.length), 10) > SYSTEM_PACK_FORMAT) {
    throw new MediaError('this system pack was written by a later release of ten52');
  }
  const current = release(members);
  if (levelOf(pack) === current.level) return false;
  // A trial on a copy, so that a library that is too full leaves the pack as it was.
  install(pack.copy(), current);
  install(pack, current);
  return true;
}

interface Release {
  readonly nucleus: Uint8Array;
  readonly members: readonly (SystemMember & { readonly data: Uint8Array })[];
  readonly level: string;
}

function release(systemMembers: readonly SystemMember[]): Release {
  const nucleus = nucleusImage();
  const members = systemMembers.map((member) => ({ ...member, data: member.contents() }));
  const parts = members.flatMap(({ name, entryPoint, data }) => [
    toEbcdic(`${name} ${entryPoint}`),
    data,
  ]);
  const level = `${SIGNATURE}${decimal(SYSTEM_PACK_FORMAT, 3)} ${hex(checksum([nucleus, ...parts]), 8)}`;
  return { nucleus, members, level };
}

/** FNV-1a. */
function checksum(parts: readonly Uint8Array[]): number {
  let hash = 0x811c9dc5;
  for (const part of parts) {
    for (const byte of part) hash = Math.imul(hash ^ byte, 0x01000193);
  }
  return hash;
}

function levelOf(pack: Pack): string {
  const { cylinder, head } = SYSTEM_LEVEL_TRACK;
  const record = pack.hasTrack(cylinder, head) ? pack.track(cylinder, head).records[1] : undefined;
  return record ? fromEbcdic(record.data) : '';
}

function install(pack: Pack, { nucleus, members, level }: Release): void {
  for (const name of LIBRARY_NAMES) {
    const library = libraryOn(pack, name);
    finish(library.delete((entry) => entry.isSystem));
    const usersNames = finish(library.entries()).map((entry) => entry.name);
    const wanted = members
      .filter((member) => member.library === name && !usersNames.includes(member.name))
      .map(({ name, entryPoint = 0, data }) => ({ name, entryPoint, data, isSystem: true }));
    if (finish(library.catalogAll(wanted)) !== 'cataloged') {
      throw new MediaError("a library of the system pack is too full for this release's members");
    }
  }
  writeIplRecords(pack, nucleus.length);
  pack.formatTrack(NUCLEUS_TRACK.cylinder, NUCLEUS_TRACK.head, [{ data: nucleus }]);
  pack.formatTrack(SYSTEM_LEVEL_TRACK.cylinder, SYSTEM_LEVEL_TRACK.head, [
    { data: toEbcdic(level) },
  ]);
}

function libraryOn(pack: Pack, name: LibraryName): Library {
  return new Library(LIBRARIES[name], {
    read: ({ cylinder, head }) =>
      done(pack.track(cylinder, head).records[1]?.data ?? new Uint8Array(0)),
    write: ({ cylinder, head }, data) => done(pack.formatTrack(cylinder, head, [{ data }])),
  });
}

/** Work that has nothing to wait for. */
// eslint-disable-next-line require-yield
function* done<Result>(result: Result): Work<Result> {
  return result;
}

function finish<Result>(work: Work<Result>): Result {
  const { done, value } = work.next();
  if (!done) throw new Error('Generating a pack takes no supervisor call');
  return value;
}

/** The first record reads the second, whose channel program reads the nucleus from its track. */
function writeIplRecords(pack: Pack, nucleusLength: number): void {
  const { homeAddress, records } = pack.track(0, 0);
  const program = SUPERVISOR_SIZE;
  const seekAddress = program + 4 * CCW_LENGTH;
  const flags = CcwFlag.ChainCommand | CcwFlag.SuppressLength;
  const tic = (address: number): Ccw => ({
    command: Command.TransferInChannel,
    address,
    flags: 0,
    count: 0,
  });

  const second = new Uint8Array(records[2].data.length);
  second.set([
    ...encodeCcw({ command: DiskCommand.Seek, address: seekAddress, flags, count: 6 }),
    ...encodeCcw({ command: DiskCommand.SearchIdEqual, address: seekAddress + 2, flags, count: 5 }),
    ...encodeCcw(tic(program + CCW_LENGTH)),
    ...encodeCcw({
      command: DiskCommand.ReadData,
      address: IMAGE_ORIGIN,
      flags: 0,
      count: nucleusLength,
    }),
    ...[0, 0, 0, NUCLEUS_TRACK.cylinder, 0, NUCLEUS_TRACK.head, 1],
  ]);
  const first = Uint8Array.of(
    ...encodePsw({ instructionAddress: Nucleus.iplEntry }),
    ...encodeCcw({ command: DiskCommand.ReadData, address: program, flags, count: second.length }),
    ...encodeCcw(tic(program)),
  );
  const rewritten = records
    .with(1, { ...records[1], data: first })
    .with(2, { ...records[2], data: second });
  pack.setTrack(0, 0, { homeAddress, records: rewritten });
}
