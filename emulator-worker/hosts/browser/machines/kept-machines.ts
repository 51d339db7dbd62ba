/** The user's machines, as one stored document. docs/own-system.md gives its format. */
import { machineFileOf, type MachineFile } from '../../../../shared/machines/machine-file';
import { type MachineList, STANDARD_MACHINE_ID } from '../../../../shared/protocol/machines';
import { STANDARD_MACHINE } from '../../../operator/machine-description';
import { OperatorError } from '../../../operator/operator-error';
import type { Documents } from '../storage/documents';
import type { MountRecord } from '../storage/records';

/** The decks that go in a reader's hopper whenever the machine is built. */
export interface HopperRecord {
  readonly deviceAddress: number;
  readonly decks: readonly string[];
  readonly endOfFile: boolean;
}

export interface MachineRecord {
  readonly id: string;
  readonly name: string;
  readonly file: MachineFile;
  /** As it was left. Those of the current machine are in the room's own record. */
  readonly mounts: readonly MountRecord[];
  readonly hoppers: readonly HopperRecord[];
}

interface MachinesDocument {
  readonly version: number;
  readonly current: string;
  readonly standardMounts: readonly MountRecord[];
  readonly machines: readonly MachineRecord[];
}

const DOCUMENT_NAME = 'machines';
const VERSION = 1;
const LONGEST_NAME = 60;

const NONE_KEPT: MachinesDocument = {
  version: VERSION,
  current: STANDARD_MACHINE_ID,
  standardMounts: [],
  machines: [],
};

function isListOf(value: unknown, isSound: (item: Record<string, unknown>) => boolean): boolean {
  return (
    Array.isArray(value) && value.every((item) => typeof item === 'object' && item && isSound(item))
  );
}

function areMounts(value: unknown): boolean {
  return isListOf(
    value,
    ({ id, deviceType }) => typeof id === 'string' && typeof deviceType === 'string',
  );
}

/** A backup may have come from anywhere. A machine's file is checked when it is built. */
function isReadable(document: MachinesDocument): boolean {
  const isMachine = ({ id, name, file, mounts, hoppers }: Record<string, unknown>): boolean =>
    typeof id === 'string' &&
    typeof name === 'string' &&
    isListOf((file as MachineFile | undefined)?.devices, () => true) &&
    areMounts(mounts) &&
    isListOf(hoppers, ({ decks }) => Array.isArray(decks));
  const { version, machines, standardMounts } = document;
  return version === VERSION && areMounts(standardMounts) && isListOf(machines, isMachine);
}

export class KeptMachines {
  constructor(private readonly documents: Documents) {}

  get all(): MachineRecord[] {
    const { standardMounts: mounts, machines } = this.document;
    const file = machineFileOf(STANDARD_MACHINE);
    return [
      { id: STANDARD_MACHINE_ID, name: 'Standard machine', file, mounts, hoppers: [] },
      ...machines,
    ];
  }

  get current(): MachineRecord {
    const { all } = this;
    return all.find(({ id }) => id === this.document.current) ?? all[0];
  }

  get list(): MachineList {
    const machines = this.all.map(({ id, name, file }) => ({ id, name, file }));
    return { current: this.current.id, machines };
  }

  get(wanted: string): MachineRecord {
    const machine = this.all.find(({ id }) => id === wanted);
    if (!machine) throw new OperatorError('That machine is no longer kept.');
    return machine;
  }

  /** Of the standard machine only the mounts are kept. */
  put(machine: MachineRecord): void {
    if (machine.id === STANDARD_MACHINE_ID) return this.change({ standardMounts: machine.mounts });
    const { machines } = this.document;
    const index = machines.findIndex(({ id }) => id === machine.id);
    this.change({ machines: index < 0 ? [...machines, machine] : machines.with(index, machine) });
  }

  remove(removed: string): void {
    this.change({ machines: this.document.machines.filter(({ id }) => id !== removed) });
  }

  makeCurrent(current: string): void {
    this.change({ current });
  }

  /** The name as it will be kept, unless it is empty or another machine's. */
  checkName(name: string, ownId?: string): string {
    const tidy = [...name.replace(/[\s\p{Cc}]+/gu, ' ').trim()].slice(0, LONGEST_NAME).join('');
    if (tidy === '') throw new OperatorError('A name needs at least one character.');
    if (this.all.some((other) => other.name === tidy && other.id !== ownId))
      throw new OperatorError(`There is already a machine called "${tidy}".`);
    return tidy;
  }

  /** What this release cannot read is left as it is. */
  checkChangeable(): void {
    if (isReadable(this.stored)) return;
    throw new OperatorError(
      'The machines in this browser were kept by a later release of ten52, or are damaged, so they are left as they are.',
    );
  }

  private get stored(): MachinesDocument {
    return (this.documents.get(DOCUMENT_NAME) as MachinesDocument | undefined) ?? NONE_KEPT;
  }

  private get document(): MachinesDocument {
    return isReadable(this.stored) ? this.stored : NONE_KEPT;
  }

  private change(fields: Partial<MachinesDocument>): void {
    this.checkChangeable();
    this.documents.set(DOCUMENT_NAME, { ...this.document, ...fields });
  }
}
