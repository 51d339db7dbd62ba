/** What the page can do in the library, beyond what `Library` does by itself. */
import type {
  NewPack,
  NewReel,
  PackContents,
  TapeStrip,
  TrackContents,
} from '../../../shared/protocol/library';
import { Diskette } from '../../media/diskette';
import { newDiskette } from '../../media/diskette-labels';
import { newReel } from '../../media/new-reel';
import { Pack } from '../../media/pack';
import { mapReel } from '../../media/tape-map';
import { initialisePack } from '../../media/vtoc';
import type { Host } from './host';
import { punchText, refusalOf, textOfDeck } from './library/deck-text';
import { inspectDiskette, inspectDisketteTrack } from './library/inspect-diskette';
import { inspectPack, inspectTrack } from './library/inspect-pack';

export function createReel({ library }: Host, { name, serial, owner, feet }: NewReel): string {
  try {
    return library.add(name, newReel({ serial, owner, feet }));
  } catch (error) {
    throw refusalOf('The reel cannot be made', error);
  }
}

export function createPack({ library }: Host, { name, model, serial, owner }: NewPack): string {
  try {
    if (model === '3540') return library.add(name, newDiskette(serial, owner));
    const pack = new Pack(model);
    initialisePack(pack, serial, { owner });
    return library.add(name, pack);
  } catch (error) {
    throw refusalOf(`The ${model === '3540' ? 'diskette' : 'pack'} cannot be made`, error);
  }
}

export async function packContents({ library }: Host, id: string): Promise<PackContents> {
  const medium = await library.open(id);
  return medium instanceof Diskette
    ? inspectDiskette(medium)
    : inspectPack(library.opened('pack', id));
}

export async function packTrack(
  { library }: Host,
  id: string,
  track: number,
): Promise<TrackContents> {
  const medium = await library.open(id);
  return medium instanceof Diskette
    ? inspectDisketteTrack(medium, track)
    : inspectTrack(library.opened('pack', id), track);
}

export function createDeck({ library }: Host, name: string, text: string): string {
  return library.add(name, punchText(name, text).medium);
}

export async function deckText({ library }: Host, id: string): Promise<string> {
  return textOfDeck(library.item(id).name, await library.openAs('deck', id));
}

export async function saveDeck(host: Host, id: string, text: string): Promise<void> {
  const { library } = host;
  // Refuses whatever is not a deck of text, which an editor would spoil.
  await deckText(host, id);
  library.replace(id, punchText(library.item(id).name, text).medium, false);
}

export async function tapeStrip({ library }: Host, id: string): Promise<TapeStrip> {
  const reel = await library.openAs('reel', id);
  library.noteWrites();
  return { revision: library.item(id).revision, segments: mapReel(reel) };
}
