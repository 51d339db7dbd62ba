/** The standard machine with its packs mounted. */
import { generateSystemPack } from '../dos/system-pack/system-pack';
import { Pack } from '../media/pack';
import { initialisePack } from '../media/vtoc';
import { STANDARD_MACHINE, StandardAddress, WORK_PACK_ADDRESSES } from './machine-description';
import { MachineRoom, type MediaSource } from './machine-room';

/** Work packs are numbered from 1. */
export function newWorkPack(number: number): Pack {
  const pack = new Pack('2314');
  initialisePack(pack, `WORK0${number}`);
  return pack;
}

/** A host that keeps its own packs mounts them in a `MachineRoom` of `STANDARD_MACHINE` instead. */
export function standardRoom(
  media: MediaSource,
  systemPack: Pack = generateSystemPack(),
): MachineRoom {
  const room = new MachineRoom(STANDARD_MACHINE, media);
  room.device(StandardAddress.SystemPack, 'disk').mount(systemPack);
  WORK_PACK_ADDRESSES.forEach((address, index) =>
    room.device(address, 'disk').mount(newWorkPack(index + 1)),
  );
  return room;
}
