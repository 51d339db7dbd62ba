/** The description of a machine, and the devices that DOS's names stand for. */
import { packTypeNamed } from '../../shared/disk-geometry';
import { type DeviceDescription, tapeDrive } from '../../shared/machines/description';
import { DEVICE_TYPES } from '../../shared/machines/device-types';
import { DeviceType, type DeviceTypeName, kindOfType } from '../dos/control-blocks/device-types';

export * from '../../shared/machines/description';

/** The device that an ADD statement's type stands for. The room has only the one console. */
export function deviceOfDosType(
  deviceAddress: number,
  type: string,
): DeviceDescription | undefined {
  const packType = packTypeNamed(type);
  if (packType) return { kind: 'disk', deviceAddress, model: packType };
  if (!Object.hasOwn(DeviceType, type)) return undefined;
  const kind = kindOfType(DeviceType[type as DeviceTypeName]);
  if (kind === 'console') return undefined;
  if (kind === 'tape') return tapeDrive(deviceAddress, type.endsWith('T7') ? 7 : 9);
  const known = DEVICE_TYPES.find(({ dosName }) => dosName === type);
  return { kind, deviceAddress, model: known?.model ?? type.slice(0, 4) };
}
