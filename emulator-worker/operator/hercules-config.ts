/**
 * Reads a configuration file of the Hercules emulator, as in "Hercules Version 3: Configuration
 * File". Departures: one CPU, no sockets or pipes, no shadow files.
 */
import { CODE_PAGES, type CodePage } from '../../shared/code-pages';
import { splitLines } from '../../shared/decks/text-deck';
import { cuu } from '../../shared/format';
import { storageSizeNamed } from '../../shared/machines/machine-file';
import type { Model } from '../../shared/model';
import type { ConfigurationNote } from '../../shared/protocol/machines';
import { K } from '../machine/storage';
import { type ConfiguredDevice, isNetworkType, parseDevice, retyped } from './hercules-devices';
import { addressesOf, isDeviceStatement, OWN_STATEMENT, Symbols, wordsOf } from './hercules-words';
import type { MachineDescription } from './machine-description';
import { OperatorError } from './operator-error';

export type Place = Pick<ConfigurationNote, 'file' | 'line'>;

export interface Configuration extends MachineDescription {
  readonly devices: readonly (ConfiguredDevice & { readonly place: Place })[];
  readonly notes: readonly ConfigurationNote[];
  /** What was left out that the user may miss, each with its line. */
  readonly warnings: readonly string[];
}

/** Gives the text of the file that an INCLUDE names, or throws an OperatorError. */
export type Includer = (name: string) => string;

const DEFAULT_STORAGE = 2 * K * K;
const MOST_STORAGE = 16 * K * K;
const DEEPEST_INCLUDE = 8;
const MOST_LINES = 10_000;
const LONGEST_LINE = 8192;

/** These concern Hercules itself, its host, or features that came after the System/370. */
const PASSED_OVER = new Set(
  `ALRF ASN_AND_LX_REUSE AUTO_SCSI_MOUNT AUTOMOUNT CCKD CMDSEP CMPSCPAD CNSLPORT CONKPALV CPUIDFMT
  CPUMODEL CPUPRIO CPUSERIAL CPUVERID DEVPRIO DEVTMAX DIAG8CMD ECPS:VM ECPSVM ENGINES FACILITY HERCLOGO
  HERCPRIO HTTP HTTPPORT HTTPROOT IGNORE IODELAY LDMOD LEGACYSENSEID LOADPARM LOGOFILE LOGOPT LPARNAME
  LPARNUM MANUFACTURER MAXCPU MAXRATES MODEL MODPATH MOUNTED_TAPE_REINIT MSGLEVEL NUMVEC OSTAILOR PANOPT
  PANRATE PANTITLE PGMPRDOS PLANT SHCMDOPT SHRDPORT SYSEPOCH TIMERINT TODDRAG TODPRIO TRACEOPT TZOFFSET
  XPNDSIZE YROFFSET`.split(/\s+/),
);

export function describeNote({ file, line, message }: ConfigurationNote): string {
  return `${file}${line === undefined ? '' : `, line ${line}`}: ${message}`;
}

/** `819/1047`: the first half is the files' own code, which their content shows. */
function codePageNamed(value: string): CodePage | undefined {
  if (/^default$/i.test(value)) return 'hercules';
  const name = value.slice(value.indexOf('/') + 1).toLowerCase();
  // 1140 is 037 with a euro sign.
  return name === '1140' ? '037' : CODE_PAGES.find((page) => page === name);
}

class ConfigurationReader {
  readonly machine = {
    storageSize: DEFAULT_STORAGE,
    model: undefined as Model | undefined,
    codePage: undefined as CodePage | undefined,
    loadUnit: undefined as number | undefined,
    grows: false,
  };
  readonly devices = new Map<number, Configuration['devices'][number]>();
  readonly notes = new Map<string, ConfigurationNote>();

  private readonly symbols = new Symbols();
  private place: Place = { file: '' };
  private linesRead = 0;
  private ignoresIncludeErrors = false;

  constructor(private readonly includer: Includer | undefined) {}

  readFile(text: string, file: string, depth: number): void {
    for (const [index, line] of splitLines(text).entries()) {
      if (this.linesRead > MOST_LINES) return;
      this.place = { file, line: index + 1 };
      try {
        if (++this.linesRead > MOST_LINES)
          throw new OperatorError(`a configuration has at most ${MOST_LINES} lines`);
        this.readLine(line.trim(), depth);
      } catch (error) {
        if (!(error instanceof OperatorError)) throw error;
        this.note('error', error.message);
      }
    }
  }

  private note(severity: ConfigurationNote['severity'], message: string): void {
    const note = { ...this.place, severity, message };
    this.notes.set(describeNote(note), note);
  }

  private readonly warn = (message: string): void => this.note('warning', message);

  private readLine(line: string, depth: number): void {
    if (line.length > LONGEST_LINE)
      throw new OperatorError(`the line is longer than ${LONGEST_LINE} characters`);
    const isOwn = line.startsWith(`${OWN_STATEMENT} `);
    const [first, ...rest] = wordsOf(isOwn ? line.slice(OWN_STATEMENT.length) : line);
    if (first === undefined) return;
    if (isDeviceStatement(first)) return this.readDevices(first, rest, isOwn);

    const name = first.toUpperCase();
    if (name === 'IGNORE' && /^INCLUDE_ERRORS$/i.test(rest[0])) this.ignoresIncludeErrors = true;
    if (PASSED_OVER.has(name)) return this.note('passed-over', name);
    const [value = '', second = ''] = rest.map((word) => this.symbols.substitute(word));
    if (name === 'DEFSYM') this.symbols.define(value, second);
    else if (name === 'INCLUDE') this.include(value, depth);
    else this.readSetting(name, value);
  }

  private readDevices(addresses: string, operands: string[], isOwn: boolean): void {
    const { devices, place } = this;
    for (const address of addressesOf(addresses)) {
      const words = operands.map((word) => this.symbols.substitute(word, address));
      if (isNetworkType(words[0]))
        return this.warn(`device type ${words[0].toUpperCase()} is not supported, and is left out`);
      const there = devices.get(address);
      if (there && !isOwn) throw new OperatorError(`there is already a device at ${cuu(address)}`);
      const device = parseDevice(address, words, this.warn, devices.get(address - 1));
      devices.set(address, there ? retyped(there, device) : { ...device, place });
    }
  }

  private readSetting(name: string, value: string): void {
    const { machine } = this;
    switch (name) {
      case 'MAINSIZE':
        return this.setStorage(value);
      case 'ARCHMODE':
      case 'ARCHLVL':
        if (!/^(S\/?)?3[67]0$/i.test(value)) {
          throw new OperatorError(
            `${name} ${value} is not supported: ten52 is a System/370 (S/370) or a System/360 (S/360)`,
          );
        }
        machine.model = value.endsWith('360') ? 'System/360' : 'System/370';
        return;
      case 'NUMCPU':
        if (Number(value) === 1) return this.note('passed-over', name);
        return this.warn(`NUMCPU ${value} is ignored: ten52 has one CPU`);
      case 'CODEPAGE':
        machine.codePage = codePageNamed(value);
        if (!machine.codePage) this.warn(`CODEPAGE ${value} is not known: text is code page 037`);
        return;
      case 'GROWS':
        machine.grows = true;
        return;
      case 'LOADUNIT':
        [machine.loadUnit] = addressesOf(value);
        return;
      default:
        this.warn(`${name} is not a statement that ten52 knows, and is ignored`);
    }
  }

  private setStorage(value: string): void {
    const size = storageSizeNamed(/\d$/.test(value) ? `${value}M` : value);
    // For a host that goes on in spite of the error.
    this.machine.storageSize = size ?? MOST_STORAGE;
    if (size) return;
    throw new OperatorError(
      `MAINSIZE is 1 to 16 megabytes, or a multiple of 4K from 16K, not "${value}"`,
    );
  }

  private include(name: string, depth: number): void {
    if (!this.includer)
      throw new OperatorError(`INCLUDE is not supported: put the statements of ${name} here`);
    if (depth === DEEPEST_INCLUDE)
      throw new OperatorError(`INCLUDE goes more than ${DEEPEST_INCLUDE} files deep`);
    let text: string;
    try {
      text = this.includer(name);
    } catch (error) {
      if (!(error instanceof OperatorError && this.ignoresIncludeErrors)) throw error;
      return this.warn(error.message);
    }
    this.readFile(text, name, depth + 1);
  }
}

/** Goes on past a faulty statement, which is then a note. `name` is the file's name in the notes. */
export function readHerculesConfig(text: string, name: string, includer?: Includer): Configuration {
  const reader = new ConfigurationReader(includer);
  reader.readFile(text, name, 0);
  const notes = [...reader.notes.values()];
  const warnings = notes.filter(({ severity }) => severity === 'warning').map(describeNote);
  return { ...reader.machine, devices: [...reader.devices.values()], notes, warnings };
}

const ERRORS_SHOWN = 10;

/** Throws an OperatorError that names the faulty statements, if there are any. */
export function parseHerculesConfig(
  text: string,
  name: string,
  includer?: Includer,
): Configuration {
  const configuration = readHerculesConfig(text, name, includer);
  const errors = configuration.notes.filter(({ severity }) => severity === 'error');
  if (errors.length > 0)
    throw new OperatorError(errors.slice(0, ERRORS_SHOWN).map(describeNote).join('\n'));
  if (configuration.devices.length === 0) {
    throw new OperatorError(
      `${name} names no device; a device statement reads like "0180 3420 reel.aws"`,
    );
  }
  return configuration;
}
