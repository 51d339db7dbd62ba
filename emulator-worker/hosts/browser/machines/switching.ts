/** Keeping machines, and putting one in the room in place of another. */
import { GEOMETRY } from '../../../../shared/disk-geometry';
import { cuu } from '../../../../shared/format';
import {
  describeMachineProblem,
  type MachineFile,
  machineFileOf,
  readMachineFile,
} from '../../../../shared/machines/machine-file';
import { type MachineDraft, STANDARD_MACHINE_ID } from '../../../../shared/protocol/machines';
import { readsDeck } from '../../../../shared/protocol/unit-record';
import { type MachineDescription, STANDARD_MACHINE } from '../../../operator/machine-description';
import { OperatorError } from '../../../operator/operator-error';
import type { Host } from '../host';
import { messageOf, uniqueId } from '../platform';
import type { MountRecord, RoomRecord } from '../storage/records';
import { KeptMachines, type MachineRecord } from './kept-machines';

function checked(file: MachineFile): MachineDescription {
  const { description, problems } = readMachineFile(file);
  if (description) return description;
  throw new OperatorError(problems.map(describeMachineProblem).join('\n'));
}

export function descriptionOf({ id, file }: MachineRecord): MachineDescription {
  return id === STANDARD_MACHINE_ID ? STANDARD_MACHINE : checked(file);
}

/** With what is on its drives now, if it is the one in the room. */
export function asItStands(host: Host, id: string): MachineRecord {
  const kept = new KeptMachines(host.documents);
  const machine = kept.get(id);
  return id === kept.current.id ? { ...machine, mounts: host.home.mounts } : machine;
}

async function fillHoppers({ home, warn }: Host, { hoppers }: MachineRecord): Promise<void> {
  for (const { deviceAddress, decks, endOfFile } of hoppers) {
    for (const deck of decks.filter((id) => home.library.entries.has(id))) {
      await home
        .perform({ kind: 'feed', deviceAddress, deck, endOfFile })
        .catch((error) => warn(`Reader ${cuu(deviceAddress)} lacks a deck. ${messageOf(error)}`));
    }
  }
}

/** At power on: builds the machine that was last in use, and mounts what was on it. */
export async function setOutCurrentMachine(
  host: Host,
  room: RoomRecord | undefined,
): Promise<void> {
  const kept = new KeptMachines(host.documents);
  const machine = kept.current;
  try {
    kept.checkChangeable();
    if (machine.id !== STANDARD_MACHINE_ID) host.reconfigure(descriptionOf(machine));
  } catch (error) {
    host.warn(`The standard machine is in use. ${messageOf(error)}`);
    if (machine.id !== STANDARD_MACHINE_ID) kept.makeCurrent(STANDARD_MACHINE_ID);
    return host.home.setOut(room);
  }
  await host.home.setOut(room);
  await fillHoppers(host, machine);
}

async function build(host: Host, machine: MachineRecord): Promise<void> {
  const { home } = host;
  host.guides.close();
  host.reconfigure(descriptionOf(machine));
  await home.mountAll(machine.mounts);
  await fillHoppers(host, machine);
  try {
    if (home.startsWithDos) home.loadDos(host.platform.today());
  } catch (error) {
    host.warn(messageOf(error));
  }
  host.pacer.restart();
}

export async function useMachine(host: Host, id: string): Promise<void> {
  const kept = new KeptMachines(host.documents);
  const machine = asItStands(host, id);
  descriptionOf(machine);
  kept.put(asItStands(host, kept.current.id));
  kept.makeCurrent(id);
  await build(host, machine);
}

function fits(
  host: Host,
  { deviceAddress, id }: MountRecord,
  machine: MachineDescription,
): boolean {
  const drive = machine.devices.find((device) => device.deviceAddress === deviceAddress);
  const record = host.home.library.entries.get(id)?.record;
  if (record?.kind === 'pack') return drive?.model === GEOMETRY[record.model].drive;
  return drive !== undefined && drive.kind === (record?.kind === 'reel' ? 'tape' : record?.kind);
}

export async function keepMachine(host: Host, draft: MachineDraft): Promise<string> {
  if (draft.id === STANDARD_MACHINE_ID)
    throw new OperatorError('The standard machine stays as it is: keep a copy under another name.');
  const kept = new KeptMachines(host.documents);
  const name = kept.checkName(draft.name, draft.id);
  const description = checked(draft.file);
  const originId = draft.id ?? draft.copyOf;
  const origin = originId === undefined ? undefined : asItStands(host, originId);
  const isReader = (address: number): boolean =>
    description.devices.some(
      (device) => device.deviceAddress === address && readsDeck(device.kind),
    );
  const machine = {
    id: draft.id ?? uniqueId(),
    name,
    file: machineFileOf(description),
    mounts: origin?.mounts.filter((mount) => fits(host, mount, description)) ?? [],
    hoppers: origin?.hoppers.filter(({ deviceAddress }) => isReader(deviceAddress)) ?? [],
  };
  kept.put(machine);
  const isChanged = JSON.stringify(machine.file) !== JSON.stringify(origin?.file);
  if (machine.id === kept.current.id && isChanged) await build(host, machine);
  return machine.id;
}

export function removeMachine(host: Host, id: string): void {
  const kept = new KeptMachines(host.documents);
  const { name } = kept.get(id);
  if (id === STANDARD_MACHINE_ID) throw new OperatorError('The standard machine must stay.');
  if (id === kept.current.id)
    throw new OperatorError(`"${name}" is in the room. Use another machine first.`);
  kept.remove(id);
}
