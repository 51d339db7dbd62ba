/** What stands in the machine room, before anything is mounted. */
import { packTypeNamed } from '../../shared/disk-geometry';
import { DeviceType, type DeviceTypeName, kindOfType } from '../dos/control-blocks/device-types';
import { K } from '../machine/storage';

export type DeviceDescription = {
  readonly deviceAddress: number;
  /** Such as `2540`. */
  readonly model: string;
} & (
  | { readonly kind: 'console' | 'reader' | 'punch' | 'printer' | 'disk' | 'diskette' }
  | { readonly kind: 'tape'; readonly tracks: 7 | 9 }
);

export interface MachineDescription {
  readonly storageSize: number;
  readonly devices: readonly DeviceDescription[];
  /** Whether a device is wheeled in when DOS adds one, or a reel is mounted, at a free address. */
  readonly grows: boolean;
}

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
  storageSize: 512 * K,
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

/** The device that an ADD statement's type stands for. The room has only the one console. */
export function deviceOfDosType(
  deviceAddress: number,
  type: string,
): DeviceDescription | undefined {
  const packType = packTypeNamed(type);
  if (packType) return { kind: 'disk', deviceAddress, model: packType };
  if (!Object.hasOwn(DeviceType, type)) return undefined;
  const code = DeviceType[type as DeviceTypeName];
  const kind = kindOfType(code);
  if (kind === 'console') return undefined;
  if (kind === 'tape') return tapeDrive(deviceAddress, type.endsWith('T7') ? 7 : 9);
  return { kind, deviceAddress, model: type.slice(0, 4) };
}
