/** Putting things from the library on devices. */
import { cuu } from '../../shared/format';
import type { DeviceState } from '../../shared/protocol/devices';
import type { LibraryItem } from '../../shared/protocol/library';
import type { MenuItem } from '../controls/menu';
import { operate } from '../emulator';
import { describeItem } from '../library/describe';
import { notify } from '../stores/notices';
import { useRoom } from '../stores/room';

/** The kind of device that takes each kind of item. */
export const DEVICE_FOR = { reel: 'tape', pack: 'disk', deck: 'reader' } as const;

const PLACES = { reel: 'on a tape drive', pack: 'on a disk drive', deck: 'in the card reader' };

export function putOn({ kind, deviceAddress }: DeviceState, item: LibraryItem): void {
  if (DEVICE_FOR[item.kind] !== kind) {
    const message = `"${item.name}" is a ${item.kind}. It goes ${PLACES[item.kind]}, not on ${cuu(deviceAddress)}.`;
    notify({ severity: 'warning', message });
  } else if (item.kind === 'deck') {
    operate({ kind: 'feed', deviceAddress, deck: item.id, endOfFile: true });
  } else {
    const ring = item.kind === 'pack' || item.ring;
    operate({ kind: 'mount', deviceAddress, medium: item.id, ring });
  }
}

/** A menu of all that the library has for a device. */
export function itemsFor(device: DeviceState): MenuItem[] {
  return useRoom
    .getState()
    .library.filter((item) => DEVICE_FOR[item.kind] === device.kind)
    .map((item) => ({
      label: item.name,
      detail: describeItem(item),
      run: () => putOn(device, item),
    }));
}
