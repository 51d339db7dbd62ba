/** Mounting a reel, a pack or a diskette. One that is on another drive is taken off that one. */
import { cuu } from '../../shared/format';
import type { DeviceAction } from '../../shared/protocol/actions';
import { DEVICE_NAMES } from './devices';
import { tapeDrive } from './machine-description';
import type { MachineRoom } from './machine-room';
import { OperatorError } from './operator-error';

type Mount = Extract<DeviceAction, { kind: 'mount' }>;

/** The selector channels, on which a tape or disk drive can be wheeled in. */
const FIRST_DRIVE_ADDRESS = 0x100;
const LAST_DRIVE_ADDRESS = 0x6ff;

const DRIVE_FOR = { reel: 'tape', pack: 'disk', diskette: 'diskette', deck: 'tape' } as const;

function mountReel(room: MachineRoom, action: Mount): void {
  const { deviceAddress, medium, ring, endOfTapeMarker } = action;
  const reel = room.media.reel(medium);
  if (!room.deviceAt(deviceAddress)) room.install(tapeDrive(deviceAddress));
  const drive = room.device(deviceAddress, 'tape');
  for (const other of room.devices) {
    if (other !== drive && other.kind === 'tape' && other.reel === reel) other.unmount();
  }
  reel.ring = ring;
  if (endOfTapeMarker !== undefined) reel.marker = { imageBytes: endOfTapeMarker };
  drive.mount(reel);
}

function mountPack(room: MachineRoom, { deviceAddress, medium, bin = 0 }: Mount): void {
  const pack = room.media.pack(medium);
  if (!room.deviceAt(deviceAddress) && (bin === 0 || pack.type === '2321')) {
    room.install({ kind: 'disk', deviceAddress, model: pack.geometry.drive });
  }
  const drive = room.device(deviceAddress, 'disk');
  const place = `${drive.model} drive at ${cuu(deviceAddress)}`;
  if (!drive.takes(pack)) throw new OperatorError(`A ${pack.type} pack does not fit the ${place}.`);
  if (!(bin >= 0 && bin < drive.binCount))
    throw new OperatorError(`The ${place} has no bin ${bin}.`);
  for (const other of room.devices) {
    if (other !== drive && other.kind === 'disk' && other.holds(pack)) other.unmount(pack);
  }
  drive.mount(pack, bin);
}

function mountDiskette(room: MachineRoom, { deviceAddress, medium }: Mount): void {
  const diskette = room.media.diskette?.(medium);
  if (!diskette) throw new OperatorError('There are no diskettes here.');
  if (!room.deviceAt(deviceAddress))
    room.install({ kind: 'diskette', deviceAddress, model: '3540' });
  const drive = room.device(deviceAddress, 'diskette');
  for (const other of room.devices) {
    if (other !== drive && other.kind === 'diskette' && other.diskette === diskette)
      other.unmount();
  }
  drive.mount(diskette);
}

/** The sort of drive that is there, or that may be wheeled in for the medium. */
function driveFor(room: MachineRoom, { deviceAddress, medium }: Mount): Drive {
  if (room.description.grows && !room.deviceAt(deviceAddress)) {
    const kind = DRIVE_FOR[room.media.kindOf?.(medium) ?? 'reel'];
    const least = kind === 'diskette' ? 0 : FIRST_DRIVE_ADDRESS;
    if (deviceAddress >= least && deviceAddress <= LAST_DRIVE_ADDRESS) return kind;
  }
  const device = room.deviceAt(deviceAddress);
  return device?.kind === 'diskette'
    ? device.kind
    : room.device(deviceAddress, 'tape', 'disk').kind;
}

const MOUNTERS = { tape: mountReel, disk: mountPack, diskette: mountDiskette } as const;
type Drive = keyof typeof MOUNTERS;

/** Whatever can be refused comes first, so that a refusal changes nothing. */
export function mount(room: MachineRoom, action: Mount): void {
  const kind = driveFor(room, action);
  if (action.bin !== undefined && kind !== 'disk') {
    throw new OperatorError(`A ${DEVICE_NAMES[kind]} has no bins; BIN= is for a 2321.`);
  }
  MOUNTERS[kind](room, action);
}
