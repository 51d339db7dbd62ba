/** A machine as data that people write and the page keeps. docs/own-system.md gives the format. */
import { CODE_PAGES, type CodePage, STANDARD_CODE_PAGE } from '../code-pages';
import { cuu } from '../format';
import { DEFAULT_MODEL, type Model, MODELS } from '../model';
import { type DeviceDescription, type MachineDescription, MOST_DEVICES } from './description';
import { DEVICE_TYPES, deviceTypeNamed, typeOfDevice } from './device-types';

export const MACHINE_FILE_VERSION = 1;

export interface DeviceEntry {
  /** `00C`, or a range such as `180-187`. */
  readonly address: string;
  readonly type: string;
  readonly tracks?: 7 | 9;
}

export interface MachineFile {
  readonly version: number;
  readonly model?: Model;
  /** Such as `256K` or `2M`. */
  readonly storage: string;
  readonly codePage?: CodePage;
  readonly loadUnit?: string;
  readonly grows?: boolean;
  readonly devices: readonly DeviceEntry[];
}

type Path = readonly (string | number)[];

export interface MachineProblem {
  /** Such as `['devices', 2, 'address']`; empty for the machine as a whole. */
  readonly path: Path;
  readonly message: string;
}

/** There is a description only if there are no problems. */
export interface MachineReading {
  readonly description?: MachineDescription;
  readonly problems: readonly MachineProblem[];
}

const K = 1024;
const LEAST_STORAGE = 16 * K;
const MOST_STORAGE = 16 * K * K;
const STORAGE_STEP = 4 * K;
const LONGEST_QUOTATION = 30;

const MACHINE_FIELDS = ['version', 'model', 'storage', 'codePage', 'loadUnit', 'grows', 'devices'];
const DEVICE_FIELDS = ['address', 'type', 'tracks'];

/** `devices[2].address: ...` */
export function describeMachineProblem({ path, message }: MachineProblem): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`));
  return path.length === 0 ? message : `${steps.join('').replace(/^\./, '')}: ${message}`;
}

export function storageSizeNamed(text: string): number | undefined {
  const [, number, unit] = /^(\d{1,5}) ?([KM])B?$/i.exec(text) ?? [];
  const size = Number(number) * (unit?.toUpperCase() === 'K' ? K : K * K);
  const isPossible = size >= LEAST_STORAGE && size <= MOST_STORAGE && size % STORAGE_STEP === 0;
  return isPossible ? size : undefined;
}

export function nameOfStorageSize(size: number): string {
  return size % (K * K) === 0 ? `${size / (K * K)}M` : `${size / K}K`;
}

/** YAML reads 180 and 1403 as numbers, whose digits are what was meant. */
function textOf(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
}

/** The addresses of `00C` or `180-187`: none if it is neither. */
export function addressesNamed(value: unknown): number[] {
  const [, from, to] = /^0?([0-9A-F]{1,3})(?: ?- ?0?([0-9A-F]{1,3}))?$/i.exec(textOf(value)) ?? [];
  const first = parseInt(from, 16);
  return Array.from({ length: parseInt(to ?? from, 16) - first + 1 }, (_, n) => first + n);
}

function quoted(value: unknown): string {
  if (typeof value === 'object' && value)
    return Array.isArray(value) ? 'a list' : 'a set of fields';
  return value === '' ? 'nothing' : `"${String(value).slice(0, LONGEST_QUOTATION)}"`;
}

class MachineReader {
  readonly problems: MachineProblem[] = [];
  private readonly devices = new Map<number, DeviceDescription>();

  read(value: unknown): MachineDescription | undefined {
    const fields = this.fields([], value, MACHINE_FIELDS);
    if (!fields) return undefined;
    const { version, storage, devices } = fields;
    if (typeof version === 'number' && version > MACHINE_FILE_VERSION) {
      // Whatever else looks wrong may be right in that version.
      this.problems.length = 0;
      return this.refuse(['version'], `version ${version} is from a later release of ten52`);
    }
    if (version !== MACHINE_FILE_VERSION) this.want(['version'], '1', version);

    const model = this.oneOf('model', fields.model ?? DEFAULT_MODEL, MODELS);
    const storageSize =
      storageSizeNamed(textOf(storage)) ??
      this.want(['storage'], 'a multiple of 4K from 16K to 16M, such as 256K', storage);
    const pageName = textOf(fields.codePage ?? STANDARD_CODE_PAGE).padStart(3, '0');
    const codePage = this.oneOf('codePage', pageName, CODE_PAGES);
    const grows = this.oneOf('grows', fields.grows ?? false, [true, false]) ?? false;
    this.readDevices(devices);
    const loadUnit = fields.loadUnit === undefined ? undefined : this.loadUnit(fields.loadUnit);

    if (this.problems.length > 0 || storageSize === undefined) return undefined;
    const inOrder = [...this.devices.values()].sort((a, b) => a.deviceAddress - b.deviceAddress);
    return { model, storageSize, codePage, loadUnit, grows, devices: inOrder };
  }

  private readDevices(entries: unknown): void {
    if (!Array.isArray(entries)) return this.want(['devices'], 'a list of devices', entries);
    if (entries.length === 0) this.refuse(['devices'], 'a machine needs at least one device');
    for (const [index, entry] of entries.entries()) {
      this.readDevice(['devices', index], entry);
      if (Math.max(index + 1, this.devices.size) > MOST_DEVICES) {
        return this.refuse(['devices', index], `a machine has at most ${MOST_DEVICES} devices`);
      }
    }
  }

  private readDevice(path: Path, entry: unknown): void {
    const fields = this.fields(path, entry, DEVICE_FIELDS);
    if (!fields) return;
    const addresses = addressesNamed(fields.address);
    const taken = addresses.find((address) => this.devices.has(address));
    if (addresses.length === 0) {
      const wanted = 'an address from 000 to FFF, or a range such as 180-187';
      this.want([...path, 'address'], wanted, fields.address);
    } else if (taken !== undefined) {
      this.refuse([...path, 'address'], `there is already a device at ${cuu(taken)}`);
    }

    const type = deviceTypeNamed(textOf(fields.type));
    if (!type) {
      const names = DEVICE_TYPES.map(({ name }) => name).join(', ');
      return this.want([...path, 'type'], `one of ${names}`, fields.type);
    }
    const { kind, model } = type;
    const { tracks = 9 } = fields;
    if (kind !== 'tape' && fields.tracks !== undefined) {
      return this.refuse([...path, 'tracks'], 'only a tape drive has tracks');
    }
    if (tracks !== 7 && tracks !== 9) return this.want([...path, 'tracks'], '7 or 9', tracks);
    for (const deviceAddress of addresses) {
      const basics = { deviceAddress, model };
      const device = kind === 'tape' ? ({ ...basics, kind, tracks } as const) : { ...basics, kind };
      this.devices.set(deviceAddress, device);
    }
  }

  private loadUnit(value: unknown): number | undefined {
    const addresses = addressesNamed(value);
    const kind = addresses.length === 1 ? this.devices.get(addresses[0])?.kind : undefined;
    if (kind === 'tape' || kind === 'disk' || kind === 'reader') return addresses[0];
    return this.want(['loadUnit'], 'the address of a tape drive, disk drive or reader', value);
  }

  private fields(path: Path, value: unknown, known: string[]): Record<string, unknown> | undefined {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) {
      return this.want(path, `the fields ${known.join(', ')}`, value);
    }
    for (const name of Object.keys(value).filter((key) => !known.includes(key))) {
      this.refuse([...path, name], `there is no such field; the fields are ${known.join(', ')}`);
    }
    return value as Record<string, unknown>;
  }

  private oneOf<Value>(name: string, value: unknown, values: readonly Value[]): Value | undefined {
    const found = values.find((each) => each === value);
    return found ?? this.want([name], `one of ${values.join(', ')}`, value);
  }

  private want(path: Path, wanted: string, found: unknown): undefined {
    const instead = found === undefined ? '' : `, not ${quoted(found)}`;
    return this.refuse(path, `give ${wanted}${instead}`);
  }

  private refuse(path: Path, message: string): undefined {
    this.problems.push({ path, message });
    return undefined;
  }
}

/** Takes whatever JSON or YAML gave. It never throws. */
export function readMachineFile(value: unknown): MachineReading {
  const reader = new MachineReader();
  const description = reader.read(value);
  return { description, problems: reader.problems };
}

function entryOf(device: DeviceDescription, last: DeviceDescription): DeviceEntry {
  const ends = new Set([device.deviceAddress, last.deviceAddress].map(cuu));
  const entry = { address: [...ends].join('-'), type: typeOfDevice(device).name };
  return device.kind === 'tape' && device.tracks === 7 ? { ...entry, tracks: 7 } : entry;
}

function follows(device: DeviceDescription, before: DeviceDescription): boolean {
  const [one, other] = [device, before].map((each) => entryOf(each, each));
  const isAlike = one.type === other.type && one.tracks === other.tracks;
  return isAlike && device.deviceAddress === before.deviceAddress + 1;
}

/** Neighbours of one type share an entry. */
export function machineFileOf(description: MachineDescription): MachineFile {
  const { model = DEFAULT_MODEL, codePage = STANDARD_CODE_PAGE, loadUnit, grows } = description;
  const runs: DeviceDescription[][] = [];
  for (const device of description.devices.toSorted((a, b) => a.deviceAddress - b.deviceAddress)) {
    const run = runs.at(-1);
    if (run && follows(device, run[run.length - 1])) run.push(device);
    else runs.push([device]);
  }
  return {
    version: MACHINE_FILE_VERSION,
    model,
    storage: nameOfStorageSize(description.storageSize),
    codePage,
    ...(loadUnit !== undefined && { loadUnit: cuu(loadUnit) }),
    grows,
    devices: runs.map((run) => entryOf(run[0], run[run.length - 1])),
  };
}
