/** What the operator does at a drive, reader, punch or printer. */
import { cuu } from '../../shared/format';
import type { DeviceAction } from '../../shared/protocol/actions';
import type { DiskDrive } from '../machine/devices/disk-drive';
import type { TapeDrive } from '../machine/devices/tape-drive';
import type { BadSpot, Reel } from '../media/reel';
import { tapeDrive } from './machine-description';
import type { MachineRoom } from './machine-room';
import { OperatorError } from './operator-error';

type Mount = Extract<DeviceAction, { kind: 'mount' }>;

/** The selector channels on which a drive can be wheeled in. */
const FIRST_DRIVE_ADDRESS = 0x100;
const LAST_DRIVE_ADDRESS = 0x6ff;

/** Few enough for any system's error recovery. */
const TEMPORARY_FAILURES = 3;

export function badSpotAt(position: number, permanent: boolean): BadSpot {
  return { position, failures: permanent ? 'permanent' : TEMPORARY_FAILURES };
}

function reelOn(drive: TapeDrive): Reel {
  if (!drive.reel) throw new OperatorError(`There is no reel on ${cuu(drive.address)}.`);
  return drive.reel;
}

function mountReel(
  room: MachineRoom,
  { deviceAddress, medium, ring, endOfTapeMarker }: Mount,
): void {
  const mayWheelIn =
    room.description.grows &&
    deviceAddress >= FIRST_DRIVE_ADDRESS &&
    deviceAddress <= LAST_DRIVE_ADDRESS;
  const isNewDrive = mayWheelIn && !room.deviceAt(deviceAddress);
  // Whatever can be refused comes first, so that a refusal changes nothing.
  if (!isNewDrive) room.device(deviceAddress, 'tape', 'disk');
  const reel = room.media.reel(medium);

  if (isNewDrive) room.install(tapeDrive(deviceAddress));
  const drive = room.device(deviceAddress, 'tape');
  for (const other of room.devices) {
    if (other !== drive && other.kind === 'tape' && other.reel === reel) other.unmount();
  }
  reel.ring = ring;
  if (endOfTapeMarker !== undefined) reel.marker = { imageBytes: endOfTapeMarker };
  drive.mount(reel);
}

function mountPack(room: MachineRoom, drive: DiskDrive, name: string): void {
  const pack = room.media.pack(name);
  if (pack.type !== drive.model) {
    throw new OperatorError(
      `A ${pack.type} pack does not fit the ${drive.model} drive at ${cuu(drive.address)}.`,
    );
  }
  for (const other of room.devices) {
    if (other !== drive && other.kind === 'disk' && other.pack === pack) other.unmount();
  }
  drive.mount(pack);
}

function makeReady(room: MachineRoom, deviceAddress: number): void {
  const device = room.device(deviceAddress, 'tape', 'disk', 'reader', 'punch', 'printer');
  if (device.kind === 'tape') reelOn(device);
  if (device.kind === 'disk' && !device.pack)
    throw new OperatorError(`There is no pack on ${cuu(deviceAddress)}.`);
  device.pressStart();
}

function makeNotReady(room: MachineRoom, deviceAddress: number): void {
  const device = room.device(deviceAddress, 'tape', 'disk', 'reader', 'punch', 'printer');
  if (device.kind === 'tape') device.pressReset();
  else device.pressStop();
}

function setRing(drive: TapeDrive, ring: boolean): void {
  const reel = reelOn(drive);
  reel.ring = ring;
  drive.mount(reel);
}

function rewind(drive: TapeDrive): void {
  reelOn(drive);
  if (drive.isActive || drive.motion !== 'still') {
    throw new OperatorError(`The tape on ${cuu(drive.address)} is moving; wait until it stops.`);
  }
  drive.pressLoadRewind();
}

function addBadSpot(drive: TapeDrive, spot: BadSpot): void {
  const reel = reelOn(drive);
  reel.badSpots = [...reel.badSpots.filter(({ position }) => position !== spot.position), spot];
}

/** A reel or pack that is on another drive is taken off that one. */
export function performAtDevice(room: MachineRoom, action: DeviceAction): void {
  const address = action.deviceAddress;
  switch (action.kind) {
    case 'mount': {
      const drive = room.deviceAt(address);
      return drive?.kind === 'disk'
        ? mountPack(room, drive, action.medium)
        : mountReel(room, action);
    }
    case 'unmount':
      return void room.device(address, 'tape', 'disk').unmount();
    case 'set-ring':
      return setRing(room.device(address, 'tape'), action.ring);
    case 'rewind':
      return rewind(room.device(address, 'tape'));
    case 'bad-spot':
      return addBadSpot(room.device(address, 'tape'), badSpotAt(action.block, action.permanent));
    case 'ready':
      return makeReady(room, address);
    case 'not-ready':
      return makeNotReady(room, address);
    case 'feed':
      return room.device(address, 'reader').load(room.media.deck(action.deck), action.endOfFile);
    case 'end-of-file':
      return room.device(address, 'reader').pressEndOfFile();
    case 'empty-hopper':
      return room.device(address, 'reader').emptyHopper();
    case 'empty-stackers':
      return room.device(address, 'reader', 'punch').emptyStackers();
    case 'jam':
      return room.device(address, 'reader').jam();
    case 'run-out-of-paper':
      return room.device(address, 'printer').runOutOfPaper();
  }
}
