/** What stands in the machine room, before anything is mounted. */
import type { DeviceKind } from '../ccw';
import type { CodePage } from '../code-pages';
import type { Model } from '../model';

export type DeviceDescription = {
  readonly deviceAddress: number;
  /** Such as `2540`. */
  readonly model: string;
} & (
  { readonly kind: Exclude<DeviceKind, 'tape'> } | { readonly kind: 'tape'; readonly tracks: 7 | 9 }
);

export interface MachineDescription {
  readonly storageSize: number;
  /** A System/370 if left out. */
  readonly model?: Model;
  /** Of the consoles and printers; 037 if left out. */
  readonly codePage?: CodePage;
  /** Where the load-unit dials stand at power on. */
  readonly loadUnit?: number;
  readonly devices: readonly DeviceDescription[];
  /** Whether a device is wheeled in when DOS adds one, or a reel is mounted, at a free address. */
  readonly grows: boolean;
}

export const HIGHEST_ADDRESS = 0xfff;

/** As many as the page can draw at its usual pace. */
export const MOST_DEVICES = 256;

export const StandardAddress = {
  Reader: 0x00c,
  Punch: 0x00d,
  Printer: 0x00e,
  Console: 0x01f,
  FirstTapeDrive: 0x180,
  SystemPack: 0x190,
} as const;

export const WORK_PACK_ADDRESSES = [0x191, 0x192] as const;

const TAPE_DRIVES = 8;

export function tapeDrive(deviceAddress: number, tracks: 7 | 9 = 9): DeviceDescription {
  return { kind: 'tape', deviceAddress, model: '2400', tracks };
}

export const STANDARD_MACHINE: MachineDescription = {
  storageSize: 512 * 1024,
  grows: true,
  devices: [
    { kind: 'reader', deviceAddress: StandardAddress.Reader, model: '2540' },
    { kind: 'punch', deviceAddress: StandardAddress.Punch, model: '2540' },
    { kind: 'printer', deviceAddress: StandardAddress.Printer, model: '1403' },
    { kind: 'console', deviceAddress: StandardAddress.Console, model: '1052' },
    ...Array.from({ length: TAPE_DRIVES }, (_, n) => tapeDrive(StandardAddress.FirstTapeDrive + n)),
    ...[StandardAddress.SystemPack, ...WORK_PACK_ADDRESSES].map(
      (deviceAddress) => ({ kind: 'disk', deviceAddress, model: '2314' }) as const,
    ),
  ],
};
