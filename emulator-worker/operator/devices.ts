/** The devices that a machine room can hold. Each tells its sort by `kind`. */
import { type CodePage, recoderFor } from '../../shared/code-pages';
import { packTypeNamed } from '../../shared/disk-geometry';
import type { Clock } from '../machine/clock';
import { CardPunch } from '../machine/devices/card-punch';
import { CardReader } from '../machine/devices/card-reader';
import { ConsoleTypewriter } from '../machine/devices/console';
import { DiskDrive } from '../machine/devices/disk-drive';
import { DisketteDrive } from '../machine/devices/diskette-drive';
import { Printer } from '../machine/devices/printer';
import { TapeDrive } from '../machine/devices/tape-drive';
import type { DeviceDescription } from './machine-description';

export { DEVICE_NAMES } from '../../shared/machines/device-types';

export type RoomDevice =
  ConsoleTypewriter | CardReader | CardPunch | Printer | TapeDrive | DiskDrive | DisketteDrive;

export type DeviceOf<Kind extends RoomDevice['kind']> = Extract<RoomDevice, { kind: Kind }>;

export function buildDevice(
  description: DeviceDescription,
  clock: Clock,
  codePage?: CodePage,
): RoomDevice {
  const { deviceAddress, model } = description;
  switch (description.kind) {
    case 'console':
      return new ConsoleTypewriter(deviceAddress, clock, model, recoderFor(codePage));
    case 'reader':
      return new CardReader(deviceAddress, clock, model);
    case 'punch':
      return new CardPunch(deviceAddress, clock, model);
    case 'printer':
      return new Printer(deviceAddress, clock, model, recoderFor(codePage));
    case 'tape':
      return new TapeDrive(deviceAddress, clock, model, description.tracks);
    case 'disk':
      return new DiskDrive(deviceAddress, clock, packTypeNamed(model));
    case 'diskette':
      return new DisketteDrive(deviceAddress, clock);
  }
}
