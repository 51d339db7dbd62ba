/** Files that the user brings. The worker tells reels, packs and decks apart by their content. */
import { create } from 'zustand';
import type { DeviceState } from '../../shared/protocol/devices';
import type { LibraryItem } from '../../shared/protocol/library';
import { putOn } from '../drives/mounting';
import { emulator } from '../emulator';
import { pickFiles } from '../pick-files';
import { attempt, notify } from '../stores/notices';

/** Diskettes are kept with the packs. */
export const RACK_FOR = { reel: 'reel', pack: 'pack', diskette: 'pack', deck: 'deck' } as const;
type Rack = (typeof RACK_FOR)[LibraryItem['kind']];

/** The rack that the library is showing. */
export const useRack = create<{ readonly kind: Rack }>(() => ({ kind: 'reel' }));

async function importFile(file: File, device?: DeviceState): Promise<void> {
  const result = await emulator.importFile(file);
  if (result.cancelled) return;
  const { item, warnings } = result;
  if (!device) useRack.setState({ kind: RACK_FOR[item.kind] });
  if (warnings.length > 0) notify({ severity: 'warning', message: warnings.join('\n') });
  if (device) putOn(device, item);
  else
    notify({
      severity: 'information',
      message: `The ${item.kind} "${item.name}" is in the library.`,
    });
}

/** In turn, so that decks reach the hopper in order. With `device`, each is then put on it. */
export async function importFiles(files: readonly File[], device?: DeviceState): Promise<void> {
  for (const file of files) await attempt(importFile(file, device));
}

export function chooseFiles(device?: DeviceState): void {
  const multiple = device === undefined || device.kind === 'reader';
  pickFiles({ multiple }, (files) => importFiles(files, device));
}
