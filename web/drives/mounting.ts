/** Putting things from the library on devices. */
import { GEOMETRY, isPackType } from '../../shared/disk-geometry';
import { cuu } from '../../shared/format';
import type { DeviceState } from '../../shared/protocol/devices';
import type { LibraryItem } from '../../shared/protocol/library';
import { isFedKind } from '../../shared/protocol/unit-record';
import type { MenuItem } from '../controls/menu';
import { operate } from '../emulator';
import { describeItem } from '../library/describe';
import { notify } from '../stores/notices';
import { useRoom } from '../stores/room';

/** The kind of device that takes each kind of item. */
export const DEVICE_FOR = {
  reel: 'tape',
  pack: 'disk',
  diskette: 'diskette',
  deck: 'reader',
} as const;

const PLACES = {
  reel: 'on a tape drive',
  pack: 'on a disk drive',
  diskette: 'in a diskette drive',
  deck: 'in the card reader',
};

function driveModelOf(item: LibraryItem): string | undefined {
  return item.kind === 'pack' && isPackType(item.model) ? GEOMETRY[item.model].drive : undefined;
}

/** Paper tapes, cheques and printed documents are kept as decks too. */
function takes(kind: DeviceState['kind'], item: LibraryItem): boolean {
  return item.kind === 'deck' ? isFedKind(kind) : DEVICE_FOR[item.kind] === kind;
}

export function fits(item: LibraryItem, { kind, model }: DeviceState): boolean {
  return takes(kind, item) && (driveModelOf(item) ?? model) === model;
}

/** Such as `3330 drive`. */
export function driveWantedBy(item: LibraryItem): string {
  if (item.kind === 'deck') return 'card reader';
  return `${item.kind === 'diskette' ? '3540' : (driveModelOf(item) ?? 'tape')} drive`;
}

export function putOn({ kind, deviceAddress }: DeviceState, item: LibraryItem): void {
  if (!takes(kind, item)) {
    const message = `"${item.name}" is a ${item.kind}. It goes ${PLACES[item.kind]}, not on ${cuu(deviceAddress)}.`;
    notify({ severity: 'warning', message });
  } else if (item.kind === 'deck') {
    operate({ kind: 'feed', deviceAddress, deck: item.id, endOfFile: true });
  } else {
    const ring = item.kind !== 'reel' || item.ring;
    operate({ kind: 'mount', deviceAddress, medium: item.id, ring });
  }
}

/** A menu of all that the library has for a device. */
export function itemsFor(device: DeviceState): MenuItem[] {
  return useRoom
    .getState()
    .library.filter((item) => fits(item, device))
    .map((item) => ({
      label: item.name,
      detail: describeItem(item),
      run: () => putOn(device, item),
    }));
}
