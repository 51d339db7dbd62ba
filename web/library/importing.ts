/** Files that the user brings. The worker tells reels, packs and decks apart by their content. */
import { create } from 'zustand';
import type { DeviceState } from '../../shared/protocol/devices';
import type { LibraryItem } from '../../shared/protocol/library';
import { CONFIGURATION_NAME } from '../../shared/protocol/machines';
import { openScenarioFiles, SCENARIO_NAME } from '../school/opening';
import { putOn } from '../drives/mounting';
import { emulator } from '../emulator';
import { pickFiles } from '../pick-files';
import { offerToLoad } from '../machines/offer-to-load';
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
  if (warnings.length > 0)
    notify({ severity: 'warning', message: `${file.name}: ${warnings.join('\n')}` });
  if (device) putOn(device, item);
  if (!(await offerToLoad(item)) && !device)
    notify({
      severity: 'information',
      message: `The ${item.kind} "${item.name}" is in the library.`,
    });
}

/** In turn, so that decks reach the hopper in order. With `device`, each is then put on it. */
export async function importLooseFiles(
  files: readonly File[],
  device?: DeviceState,
): Promise<void> {
  for (const file of files) await attempt(importFile(file, device));
}

/** A configuration brings the files that come with it, and a zip is looked into. */
export async function importFiles(files: readonly File[], device?: DeviceState): Promise<void> {
  const bring = (some: readonly File[]): Promise<boolean> =>
    attempt(import('../machines/bringing').then(({ bringFiles }) => bringFiles(some, device)));
  if (files.some(({ name }) => SCENARIO_NAME.test(name))) return openScenarioFiles(files);
  if (files.some(({ name }) => CONFIGURATION_NAME.test(name))) return void (await bring(files));
  for (const file of files)
    await (/\.zip$/i.test(file.name) ? bring([file]) : importLooseFiles([file], device));
}

export function chooseFiles(device?: DeviceState): void {
  const multiple = device === undefined || device.kind === 'reader';
  pickFiles({ multiple }, (files) => importFiles(files, device));
}
