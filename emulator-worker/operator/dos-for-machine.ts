/**
 * What an operator types to fit DOS to a machine. The supervisor is generated for the standard one,
 * so each difference is a DEL or an ADD at IPL, and then an ASSGN for each unit that has moved.
 */
import { cuu } from '../../shared/format';
import { typeOfDevice } from '../../shared/machines/device-types';
import { DeviceType, type DeviceTypeName } from '../dos/control-blocks/device-types';
import { Generated } from '../dos/control-blocks/nucleus';
import {
  type DeviceDescription,
  type MachineDescription,
  STANDARD_MACHINE,
} from './machine-description';
import { parseScript, type ScriptStep } from './script';

export interface Fitting {
  /** Typed before SET. */
  readonly atIpl: readonly string[];
  /** Typed at the first prompt. */
  readonly assignments: readonly string[];
  /** The addresses of the devices that the supervisor's tables have no place for. */
  readonly leftOut: readonly number[];
}

const UNITS = [
  ['sysrdr', 'reader'],
  ['sysipt', 'reader'],
  ['syspch', 'punch'],
  ['syslst', 'printer'],
] as const;

export function dosNameOf(device: DeviceDescription): string {
  return typeOfDevice(device).dosName + (device.kind === 'tape' ? device.tracks : '');
}

/** DOS drives these as well by the standard machine's entries as by their own. */
const STAND_INS = ['2540', '2501', '3505', '3525', '1403'];

function isAlike(one: DeviceDescription, other: DeviceDescription): boolean {
  const [name, otherName] = [one, other].map(dosNameOf) as DeviceTypeName[];
  const isSameType =
    one.kind === 'tape' ? name === otherName : DeviceType[name] === DeviceType[otherName];
  const standsIn =
    one.kind === other.kind && [one, other].every(({ model }) => STAND_INS.includes(model));
  return one.deviceAddress === other.deviceAddress && (isSameType || standsIn);
}

const operand = ({ deviceAddress }: DeviceDescription): string =>
  `x'${cuu(deviceAddress).toLowerCase()}'`;

/** IPL itself sees to the console and to `residence`, the drive that is loaded from. */
export function fitDos(machine: MachineDescription, residence: number): Fitting {
  const needsEntry = ({ kind, deviceAddress }: DeviceDescription): boolean =>
    kind !== 'console' && deviceAddress !== residence;
  const generated = STANDARD_MACHINE.devices.filter(needsEntry);
  const present = machine.devices.filter(needsEntry);
  const absent = generated.filter((one) => !present.some((other) => isAlike(one, other)));
  const lacking = present.filter((one) => !generated.some((other) => isAlike(one, other)));

  const consoleAndResidence = 2;
  const freeEntries = Generated.Pubs - consoleAndResidence - generated.length;
  const added = lacking
    .filter(({ deviceAddress }) => deviceAddress >> 8 < Generated.Channels)
    .slice(0, freeEntries + absent.length);
  const leftOut = lacking.filter((device) => !added.includes(device));

  // An entry for a device that is not there does no harm, unless its address or its place is wanted.
  const isInTheWay = ({ deviceAddress }: DeviceDescription): boolean =>
    machine.devices.some((device) => device.deviceAddress === deviceAddress);
  const deleted = added.length > freeEntries ? absent : absent.filter(isInTheWay);

  const assignments = UNITS.flatMap(([unit, kind]) => {
    const first = present.find((device) => device.kind === kind && !leftOut.includes(device));
    const hasMoved = absent.some((device) => device.kind === kind);
    return first && hasMoved ? `assgn ${unit},${operand(first)}` : [];
  });
  const atIpl = [
    ...deleted.map((device) => `del ${operand(device)}`),
    ...added.map((device) => `add ${operand(device)},${dosNameOf(device).toLowerCase()}`),
  ];
  return { atIpl, assignments, leftOut: leftOut.map(({ deviceAddress }) => deviceAddress) };
}

/** `load` is LOAD, REQUEST and SET. */
export function withFitting(load: readonly ScriptStep[], fitting: Fitting): ScriptStep[] {
  const typed = (lines: readonly string[]): ScriptStep[] =>
    parseScript(lines.map((line) => `<<${line}>>`).join('\n'), 'loading DOS');
  const set = load.length - 1;
  return [...load.slice(0, set), ...typed(fitting.atIpl), load[set], ...typed(fitting.assignments)];
}

export function describeLeftOut({ leftOut }: Fitting): string | undefined {
  if (leftOut.length === 0) return undefined;
  const limits = `${Generated.Pubs} devices on channels 0 to ${Generated.Channels - 1}`;
  return `DOS has room for ${limits}, so it does not know of ${leftOut.map(cuu).join(', ')}.`;
}
