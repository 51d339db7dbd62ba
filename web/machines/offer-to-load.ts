import type { LibraryItem } from '../../shared/protocol/library';
import { emulator } from '../emulator';
import { openDialog } from '../stores/dialog';
import { notify } from '../stores/notices';

/** For something just imported. Says whether it had a system to offer. */
export async function offerToLoad({ id, kind, name }: LibraryItem): Promise<boolean> {
  if (!(await emulator.isLoadable(id))) return false;
  notify({
    severity: 'information',
    message: `The ${kind} "${name}" is in the library. It holds a system or program that the machine can load.`,
    remedy: { label: 'Load it…', run: () => openDialog({ kind: 'load-system', id }) },
  });
  return true;
}
