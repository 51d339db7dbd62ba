/**
 * Reads a configuration file of the Hercules emulator, as in "Hercules Version 3: Configuration
 * File". Departures: one System/370 CPU, no INCLUDE, no sockets or pipes, no shadow files.
 */
import { splitLines } from '../../shared/decks/text-deck';
import { cuu } from '../../shared/format';
import { K } from '../machine/storage';
import { type ConfiguredDevice, parseDevice } from './hercules-devices';
import type { MachineDescription } from './machine-description';
import { naming, OperatorError } from './operator-error';

export interface Configuration extends MachineDescription {
  readonly devices: readonly ConfiguredDevice[];
  /** What was left out that the user may miss, each with its line. */
  readonly warnings: readonly string[];
}

const MEGABYTE = K * K;
const DEFAULT_STORAGE = 2 * MEGABYTE;
const LEAST_STORAGE = 64 * K;
const MOST_STORAGE = 16 * MEGABYTE;
const HIGHEST_ADDRESS = 0xfff;

/** These concern Hercules itself, its host, or features that a basic-control machine lacks. */
const IGNORED_STATEMENTS = new Set(
  `ALRF ASN_AND_LX_REUSE AUTO_SCSI_MOUNT AUTOMOUNT CCKD CMDSEP CMPSCPAD CNSLPORT CONKPALV CPUIDFMT
  CPUMODEL CPUPRIO CPUSERIAL CPUVERID DEVPRIO DEVTMAX DIAG8CMD ECPS:VM ECPSVM ENGINES FACILITY HERCLOGO
  HERCPRIO HTTP HTTPPORT HTTPROOT IGNORE IODELAY LDMOD LEGACYSENSEID LOADPARM LOGOFILE LOGOPT LPARNAME
  LPARNUM MANUFACTURER MAXCPU MAXRATES MODEL MODPATH MOUNTED_TAPE_REINIT MSGLEVEL NUMVEC OSTAILOR PANOPT
  PANRATE PANTITLE PGMPRDOS PLANT SHCMDOPT SHRDPORT SYSEPOCH TIMERINT TODDRAG TODPRIO TRACEOPT TZOFFSET
  XPNDSIZE YROFFSET`.split(/\s+/),
);

/** A word may be quoted; one that begins with `#` begins a comment. */
function wordsOf(line: string): string[] {
  if (line.trimStart().startsWith('*')) return [];
  const words = line.match(/"[^"]*"|'[^']*'|\S+/g) ?? [];
  const comment = words.findIndex((word) => word.startsWith('#'));
  return words
    .slice(0, comment < 0 ? undefined : comment)
    .map((word) => word.replace(/^(["'])(.*)\1$/, '$2'));
}

const ADDRESS_GROUP = /^([0-9A-F]{1,4})(?:-([0-9A-F]{1,4})|\.(\d+))?$/i;

/** `0180`, `0180-0183`, `0180.4` or `0180,0182`. */
function addressesOf(word: string): number[] {
  return word
    .replace(/^0:/, '')
    .split(',')
    .flatMap((group) => {
      const [, from, to, count] = ADDRESS_GROUP.exec(group) ?? [];
      if (from === undefined) throw new OperatorError(`"${word}" is not a device address`);
      const first = parseInt(from, 16);
      const last = to ? parseInt(to, 16) : first + Number(count ?? 1) - 1;
      if (last < first) throw new OperatorError(`the range ${group} holds no address`);
      if (last > HIGHEST_ADDRESS)
        throw new OperatorError(`${group} is past FFF, the highest device address`);
      return Array.from({ length: last - first + 1 }, (_, n) => first + n);
    });
}

function storageSizeOf(value: string): number {
  const [, number, unit] = /^(\d+)([KM]?)$/i.exec(value) ?? [];
  const size = Number(number) * (unit?.toUpperCase() === 'K' ? K : MEGABYTE);
  if (size >= LEAST_STORAGE && size <= MOST_STORAGE && size % (4 * K) === 0) return size;
  throw new OperatorError(
    `MAINSIZE is 1 to 16 megabytes, or a multiple of 4K from 64K, not "${value}"`,
  );
}

class ConfigurationReader {
  storageSize = DEFAULT_STORAGE;
  readonly devices: ConfiguredDevice[] = [];
  private readonly symbols = new Map<string, string>();

  read([first, ...rest]: string[], warn: (message: string) => void): void {
    const isDevice = /^\d|^[0-9A-F]{1,4}($|[-.,])/i.test(first);
    if (!isDevice) return this.readSetting(first.toUpperCase(), rest, warn);

    for (const address of addressesOf(first)) {
      if (this.devices.some(({ deviceAddress }) => deviceAddress === address)) {
        throw new OperatorError(`there is already a device at ${cuu(address)}`);
      }
      const words = rest.map((word) => this.substitute(word, address));
      const device = parseDevice(address, words, warn);
      if (device) this.devices.push(device);
    }
  }

  private readSetting(name: string, operands: string[], warn: (message: string) => void): void {
    if (IGNORED_STATEMENTS.has(name)) return;
    const [value = '', second = ''] = operands.map((word) => this.substitute(word));
    switch (name) {
      case 'MAINSIZE':
        this.storageSize = storageSizeOf(value);
        return;
      case 'ARCHMODE':
      case 'ARCHLVL':
        if (/^(S\/?)?370$/i.test(value)) return;
        throw new OperatorError(`${name} ${value} is not supported: ten52 is a System/370 (S/370)`);
      case 'NUMCPU':
        if (Number(value) !== 1) warn(`NUMCPU ${value} is ignored: ten52 has one CPU`);
        return;
      case 'CODEPAGE':
        if (!/^(default|.*\/037)$/i.test(value))
          warn(`CODEPAGE ${value} is ignored: text is code page 037`);
        return;
      case 'DEFSYM':
        this.symbols.set(value, second);
        return;
      case 'INCLUDE':
        throw new OperatorError(
          `INCLUDE is not supported: put the statements of ${value} in this file`,
        );
      default:
        warn(`${name} is not a statement that ten52 knows, and is ignored`);
    }
  }

  /** `$(NAME)` is a symbol of DEFSYM or the device's address; `${NAME:=default}` has a default. */
  private substitute(word: string, address?: number): string {
    return word.replace(
      /\$\((\w+)\)|\$\{(\w+)(?::?=([^}]*))?\}/g,
      (whole, plain, braced, fallback) => {
        const name: string = plain ?? braced;
        const value = this.symbols.get(name) ?? addressSymbol(name, address) ?? fallback;
        if (value === undefined)
          throw new OperatorError(`${whole} has no value: give it one with DEFSYM`);
        return value;
      },
    );
  }
}

function addressSymbol(name: string, address: number | undefined): string | undefined {
  if (address === undefined || !/^(C?CUU|c?cuu)$/.test(name)) return undefined;
  const digits = cuu(address).padStart(name.length, '0');
  return name.startsWith('c') ? digits.toLowerCase() : digits;
}

/** `name` is the file's name in messages. */
export function parseHerculesConfig(text: string, name: string): Configuration {
  const reader = new ConfigurationReader();
  const warnings: string[] = [];
  splitLines(text).forEach((line, index) => {
    const place = `${name}, line ${index + 1}`;
    const words = wordsOf(line);
    if (words.length === 0) return;
    naming(place, () => reader.read(words, (message) => warnings.push(`${place}: ${message}`)));
  });
  const { storageSize, devices } = reader;
  if (devices.length === 0) {
    throw new OperatorError(
      `${name} names no device; a device statement reads like "0180 3420 reel.aws"`,
    );
  }
  return { storageSize, devices, grows: false, warnings: [...new Set(warnings)] };
}
