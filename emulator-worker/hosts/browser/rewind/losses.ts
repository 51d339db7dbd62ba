/** What going back does to the library. */
import { isSystemPack } from '../../../dos/system-pack/system-pack';
import { isWorkCylinder } from '../../../dos/system-pack/layout';
import { Pack } from '../../../media/pack';
import type { VolumeChange } from '../../../operator/history/history';
import type { Run } from '../../../operator/history/run';
import type { Installation } from '../installation';
import { mediumOn } from '../installation';
import type { Medium } from '../storage/parts';

/** Every job writes labels and SYSLNK on the system pack, and the next one writes over them. */
function isOnlyWork({ now, then }: VolumeChange): boolean {
  if (!(now instanceof Pack) || !isSystemPack(now)) return false;
  return now.changedSince(then.revision).every(({ cylinder }) => isWorkCylinder(cylinder));
}

/** The items of the user's own that would lose what has been written on them. */
export function lossesOf(
  { history, library }: Installation,
  run: Run,
): { id: string; name: string }[] {
  library.noteWrites();
  return history.volumeChanges(run).flatMap((change) => {
    const entry = library.entries.get(change.name);
    if (!entry || entry.record.lent) return [];
    const isSame = entry.medium === change.now && change.isSameVolume;
    if (isSame && (change.now.revision === change.then.revision || isOnlyWork(change))) return [];
    return { id: change.name, name: entry.record.name };
  });
}

/** Puts the replay's volumes in the library, in place of those that they are copies of. */
export function restoreVolumes({ history, library }: Installation, run: Run): void {
  const mounted = new Set(run.room.devices.map(mediumOn));
  for (const { name: id, then } of history.volumeChanges(run)) {
    const medium = then as Medium;
    library.restore(id, medium);
    if (mounted.has(medium) && !library.entries.has(id)) library.undoRemove(id);
  }
}
