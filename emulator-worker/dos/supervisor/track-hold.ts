/** Track hold: a task keeps a track from other holders while it updates a record there. */
import { CancelCode } from '../control-blocks/cancel-codes';
import type { HeldTrack } from '../control-blocks/io-blocks';
import { kindOf, type SystemTables } from '../control-blocks/system-tables';
import { ccbOf, deviceOf, executeChannelProgram, firstSeekOf } from './excp';
import { Refusal, type SvcCall } from './svc-call';
import { wakeAll } from './tasks';

const MOST_HOLDS_OF_ONE_TRACK = 16;

type Track = Pick<HeldTrack, 'pub' | 'cylinder' | 'head'>;

/** The track that the first seek of the caller's CCB names. */
function trackOf(call: SvcCall): Track {
  const ccb = ccbOf(call);
  const pub = deviceOf(call, ccb);
  if (!pub || kindOf(pub) !== 'disk') throw new Refusal(CancelCode.IllegalSvc);
  const seek = firstSeekOf(call.tables, ccb);
  if (!seek) throw new Refusal(CancelCode.NoLongSeek);
  return { pub: call.tables.pubIndex(pub), ...seek };
}

function holdOn({ heldTracks }: SystemTables, track: Track): HeldTrack | undefined {
  return heldTracks.find(
    ({ holder, pub, cylinder, head }) =>
      holder !== 0 && pub === track.pub && cylinder === track.cylinder && head === track.head,
  );
}

/** SVC 35: EXCP, once the track is the caller's. */
export function holdTrack(call: SvcCall): void {
  const track = trackOf(call);
  const hold = holdOn(call.tables, track) ?? call.tables.heldTracks.find((each) => !each.holder);
  if (!hold || (hold.holder !== 0 && hold.holder !== call.key)) return call.retryLater();
  const holds = hold.holder === 0 ? 1 : hold.holds + 1;
  call.require(holds <= MOST_HOLDS_OF_ONE_TRACK);
  if (executeChannelProgram(call)) Object.assign(hold, track, { holder: call.key, holds });
}

/** SVC 36: undoes one hold. */
export function freeTrack(call: SvcCall): void {
  const hold = holdOn(call.tables, trackOf(call));
  if (hold?.holder !== call.key) throw new Refusal(CancelCode.IllegalSvc);
  hold.holds -= 1;
  if (hold.holds === 0) hold.holder = 0;
  wakeAll(call.tables);
}

export function holdsTracks(tables: SystemTables, key: number): boolean {
  return tables.heldTracks.some(({ holder }) => holder === key);
}

export function freeTracksOf(tables: SystemTables, key: number): void {
  for (const hold of tables.heldTracks) if (hold.holder === key) hold.holder = 0;
  wakeAll(tables);
}
