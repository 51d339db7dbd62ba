/** Adding a device to the PUB table and deleting one, at system generation and at IPL. */
import { DeviceType, type DeviceTypeName, kindOfType, TapeMode } from './device-types';
import { NOT_TAPE, NULL_INDEX, Pub, UNASSIGNED } from './io-blocks';
import { ALL_UNITS } from './logical-units';
import { Generated, Nucleus } from './nucleus';
import { kindOf, type SystemTables } from './system-tables';

/** There must be room, and no I/O under way: the entries after the new one move. */
export function addPub(
  tables: SystemTables,
  deviceAddress: number,
  typeName: DeviceTypeName,
  mode?: number,
): Pub {
  const { pubs } = tables;
  const index = pubs.findLastIndex((pub) => pub.deviceAddress < deviceAddress) + 1;
  const tebsInUse = pubs.filter((pub) => kindOf(pub) === 'tape').map((pub) => pub.tebIndex);
  moveEntries(tables, index, index + 1, pubs.length + 1 - index);
  renumberLubs(tables, (old) => (old >= index ? old + 1 : old));

  const pub = tables.pubTable[index];
  tables.storage.fill(pub.origin, Pub.length, 0);
  pub.deviceAddress = deviceAddress;
  pub.firstRequest = NULL_INDEX;
  pub.deviceType = DeviceType[typeName];
  pub.standardMode = NOT_TAPE;
  if (kindOfType(pub.deviceType) === 'tape') {
    pub.sevenTrack = typeName === '2400T7';
    pub.mode = mode ?? (pub.sevenTrack ? TapeMode.SevenTrackStandard : TapeMode.NineTrack1600);
    pub.standardMode = pub.mode;
    while (tebsInUse.includes(pub.tebIndex)) pub.tebIndex += 1;
  }
  noteFirstOnChannel(tables);
  return pub;
}

/** The units that were assigned to the device are left unassigned. */
export function deletePub(tables: SystemTables, pub: Pub): void {
  const index = tables.pubIndex(pub);
  moveEntries(tables, index + 1, index, tables.pubs.length - index);
  renumberLubs(tables, (old) => {
    if (old === index) return UNASSIGNED;
    return old > index ? old - 1 : old;
  });
  noteFirstOnChannel(tables);
}

function moveEntries(tables: SystemTables, from: number, to: number, count: number): void {
  const { storage, pubTable } = tables;
  storage.write(pubTable[to].origin, storage.read(pubTable[from].origin, count * Pub.length));
}

function renumberLubs(tables: SystemTables, renumber: (pubIndex: number) => number): void {
  for (const partition of tables.partitions) {
    for (const unit of ALL_UNITS) {
      const lub = partition.lub(unit);
      if (lub.pub < Generated.Pubs) lub.pub = renumber(lub.pub);
    }
  }
}

function noteFirstOnChannel({ storage, pubs }: SystemTables): void {
  for (let channel = 0; channel < Generated.Channels; channel++) {
    const first = pubs.findIndex((pub) => pub.channel === channel);
    storage.setByte(Nucleus.focl + channel, first < 0 ? NULL_INDEX : first);
  }
}
