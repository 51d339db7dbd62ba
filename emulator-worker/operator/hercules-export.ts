/** Writes a machine as a configuration file for Hercules 3, which `readHerculesConfig` reads back. */
import { STANDARD_CODE_PAGE } from '../../shared/code-pages';
import { cuu, hex } from '../../shared/format';
import { typeOfDevice } from '../../shared/machines/device-types';
import { nameOfStorageSize } from '../../shared/machines/machine-file';
import { K } from '../machine/storage';
import { type ConfiguredDevice, DEFAULT_EOT_MARGIN, parseDevice } from './hercules-devices';
import { OWN_STATEMENT } from './hercules-words';
import type { MachineDescription } from './machine-description';

export interface ExportedMachine extends MachineDescription {
  readonly devices: readonly ConfiguredDevice[];
}

/** The least that every release of Hercules takes. */
const LEAST_MEGABYTES = 2;

function operandsOf(device: ConfiguredDevice): string[] {
  const { files, readOnly, endOfTapeMarker, ebcdic, endOfFile } = device;
  const named = files.length > 0 ? [...files] : ['*'];
  switch (device.kind) {
    case 'console':
      return ['/'];
    case 'reader':
    case 'paper-tape-reader':
    case 'sorter':
    case 'optical-reader':
      if (files.length > 1) named.push('multifile');
      return [...named, ebcdic ? 'ebcdic' : 'ascii', endOfFile ? 'eof' : 'intrq'];
    case 'punch':
      return [...named, ebcdic ? 'ebcdic' : 'ascii'];
    default:
      if (readOnly) named.push('ro');
      if (endOfTapeMarker !== undefined)
        named.push(`maxsize=${endOfTapeMarker + DEFAULT_EOT_MARGIN}`);
      return named;
  }
}

function statementsOf(device: ConfiguredDevice): string[] {
  const { name, herculesName, kind } = typeOfDevice(device);
  const address = hex(device.deviceAddress, 4);
  const operands = operandsOf(device).join(' ');
  // Hercules will not start with a disk drive that has no pack.
  if (!herculesName || (kind === 'disk' && device.files.length === 0))
    return [`${OWN_STATEMENT} ${address} ${name} ${operands}`];

  const statements = [`${address} ${herculesName} ${operands}`];
  const isSevenTrack = device.kind === 'tape' && device.tracks === 7;
  const readBack = parseDevice(device.deviceAddress, [herculesName], () => undefined);
  if (readBack.model !== device.model || isSevenTrack)
    statements.push(`${OWN_STATEMENT} ${address} ${name}${isSevenTrack ? ' 7track' : ''}`);
  return statements;
}

/** `remarks` are lines for a comment at the top. */
export function writeHerculesConfig(machine: ExportedMachine, remarks: readonly string[]): string {
  const { storageSize, model, codePage = STANDARD_CODE_PAGE, loadUnit, grows } = machine;
  const megabytes = Math.max(LEAST_MEGABYTES, Math.ceil(storageSize / (K * K)));
  const own = [
    megabytes * K * K !== storageSize && `MAINSIZE ${nameOfStorageSize(storageSize)}`,
    model === 'System/360' && 'ARCHMODE S/360',
    loadUnit !== undefined && `LOADUNIT ${cuu(loadUnit)}`,
    grows && 'GROWS',
  ];
  const lines = [
    ...remarks.map((remark) => `# ${remark}`),
    `# Hercules takes the lines that begin ${OWN_STATEMENT} as comments; ten52 reads them.`,
    '',
    'ARCHMODE S/370',
    // Hercules 3.13 does not start unless it is told.
    'NUMCPU 1',
    'MAXCPU 1',
    `MAINSIZE ${megabytes}`,
    `CODEPAGE ${codePage === 'hercules' ? 'default' : `819/${codePage}`}`,
    ...own.filter(Boolean).map((statement) => `${OWN_STATEMENT} ${statement}`),
    '',
    ...machine.devices.flatMap(statementsOf),
  ];
  return `${lines.join('\n')}\n`;
}
