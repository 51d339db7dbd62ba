/** What the page can do at the machine: the operator's actions, and running a deck in one click. */
import { cuu, hex } from '../../../shared/format';
import type { OperatorAction } from '../../../shared/protocol/actions';
import { POCKET_KINDS } from '../../../shared/protocol/unit-record';
import type { SampleMount } from '../../../shared/samples/sample';
import { OperatorError } from '../../operator/operator-error';
import type { Host } from './host';
import { punchText } from './library/deck-text';
import { partitionsWithJobs } from './room-view';
import type { Cards } from './storage/parts';

/** Whoever presses one of these wants to see the machine go on. */
const RELEASES_TIME: readonly OperatorAction['kind'][] = [
  'load',
  'start',
  'request',
  'end',
  'cancel',
];

export async function perform(host: Host, action: OperatorAction): Promise<void> {
  const { library, typist } = host;
  await host.installation.perform(action);

  if (RELEASES_TIME.includes(action.kind)) host.release();
  if (action.kind === 'cancel' || action.kind === 'system-reset') typist.stop();
  // What a deck of the visitor's own writes on a lent reel is theirs to keep.
  if (action.kind === 'feed' && !library.item(action.deck).lent) library.setLoan([]);
}

export function quickLoad(host: Host): void {
  host.installation.loadDos(host.platform.today());
  host.release();
  host.pacer.restart();
}

export function displayStorage(host: Host, address: number, length: number): Uint8Array {
  const { storage } = host.room.machine;
  if (!Number.isInteger(address) || address < 0 || address >= storage.size) {
    throw new OperatorError(`Storage addresses run from 0 to ${hex(storage.size - 1, 6)}.`);
  }
  return storage.read(address, Math.max(0, Math.min(length, storage.size - address))).slice();
}

export function submitDeck(host: Host, name: string, text: string): void {
  const cards = punch(host, name, text);
  host.library.setLoan([]);
  submit(host, cards);
}

export async function runSample(host: Host, name: string, text?: string): Promise<void> {
  const { sampleNamed } = await import('../../../shared/samples/shelf');
  const { title, deck, mounts, device } = sampleNamed(name);
  const cards = punch(host, title, text ?? deck);
  if (device) (await import('./machines/sample-device')).bringDevice(host, device);
  if (mounts.length > 0) await mountReels(host, mounts);
  submit(host, cards);
}

export function keepPunchedCards(host: Host, deviceAddress: number, stacker?: number): string {
  const device = host.room.device(deviceAddress, ...POCKET_KINDS);
  const cards = device.stackedRecords(stacker);
  if (cards.length === 0) {
    throw new OperatorError(`The stackers of ${cuu(deviceAddress)} are empty.`);
  }
  const name = device.kind === 'punch' ? 'Punched cards' : `From ${cuu(deviceAddress)}`;
  const id = host.library.add(name, cards);
  host.room.perform({ kind: 'empty-stackers', deviceAddress, stacker });
  return id;
}

function punch(host: Host, name: string, text: string): Cards {
  const { medium: cards, warnings } = punchText(name, text);
  if (cards.length === 0) throw new OperatorError(`${name}: the deck has no cards.`);
  if (warnings.length > 0) {
    host.notify({ severity: 'warning', message: `${name}: ${warnings.join('; ')}` });
  }
  return cards;
}

function submit(host: Host, cards: Cards): void {
  host.installation.feed(cards);
  host.release();
  if (host.room.dos.state()?.stage === 'running') return host.typist.startDeck();
  const message = 'The deck is in the reader. Load DOS, then press END at the BG prompt to run it.';
  host.notify({ severity: 'information', message });
}

async function mountReels(host: Host, mounts: readonly SampleMount[]): Promise<void> {
  const { installation, library, room } = host;
  const { cardsInHopper } = room.firstReader;
  if (cardsInHopper > 0 || partitionsWithJobs(room).includes('BG')) {
    const drives = mounts.map(({ deviceAddress }) => cuu(deviceAddress)).join(' and ');
    throw new OperatorError(
      `This sample mounts a reel on ${drives}, which another job may be using. Let that job end or cancel it, and empty the reader, first.`,
    );
  }
  library.setLoan([]);
  const ids: string[] = [];
  for (const { deviceAddress, reel, ring } of mounts) {
    // A sample that only reads takes the reel as it finds it, perhaps as another sample wrote it.
    const id =
      (ring ? undefined : library.findLent('reel', reel.name)) ?? installation.lendReel(reel);
    await installation.perform({ kind: 'mount', deviceAddress, medium: id, ring });
    ids.push(id);
  }
  library.setLoan(ids);
}
