/** Finds the configurations in a bundle, and works out the machine that one of them describes. */
import { cuu } from '../../../../shared/format';
import { MOST_DEVICES } from '../../../../shared/machines/description';
import { machineFileOf } from '../../../../shared/machines/machine-file';
import {
  BundleLimit,
  type BundleSurvey,
  CONFIGURATION_NAME,
  type ConfigurationNote,
  type ConfigurationReport,
} from '../../../../shared/protocol/machines';
import { readsDeck, writesFile } from '../../../../shared/protocol/unit-record';
import { type Configuration, readHerculesConfig } from '../../../operator/hercules-config';
import { OperatorError } from '../../../operator/operator-error';
import { baseName, type Bundle } from './bundle';

type Device = Configuration['devices'][number];

const MEDIUM_NAME = /\.(aws|het|tap|c?ckd|23\d\d|33\d\d|imd|jcl|ebc|obj|deck|crd)$/i;
const SETTING = /^\s*(ARCHMODE|ARCHLVL|MAINSIZE|CPUSERIAL)\s|^\s*0?[0-9A-F]{3}\s+\d{4}\b/im;

/** Files whose name says nothing are read, to see whether one is a configuration. */
const MOST_FILES_SNIFFED = 100;

const LOAD_KINDS = ['tape', 'disk', 'reader'];

async function configurationsByContent(bundle: Bundle): Promise<string[]> {
  const found: string[] = [];
  const unknown = bundle.paths.filter((path) => !MEDIUM_NAME.test(path));
  for (const path of unknown.slice(0, MOST_FILES_SNIFFED)) {
    const text = await bundle.readText(path).catch(() => '');
    // A line at a time, so that a file of blank lines costs no more than any other.
    if (text.split('\n').some((line) => SETTING.test(line))) found.push(path);
  }
  return found;
}

export async function surveyBundle(bundle: Bundle): Promise<BundleSurvey> {
  const named = bundle.paths.filter((path) => CONFIGURATION_NAME.test(path));
  const paths = named.length > 0 ? named : await configurationsByContent(bundle);
  const rank = (path: string): number =>
    /^hercules\./i.test(baseName(path)) ? 0 : path.split('/').length;
  return {
    configurations: paths.sort((a, b) => rank(a) - rank(b)),
    media: bundle.paths.filter((path) => MEDIUM_NAME.test(path)),
  };
}

/** The reader cannot wait for a file, so it is run again until it has asked for no new one. */
async function readWithIncludes(bundle: Bundle, path: string): Promise<Configuration> {
  const text = await bundle.readText(path);
  const included = new Map<string, string | OperatorError>();
  for (;;) {
    let wanted: string | undefined;
    const configuration = readHerculesConfig(text, path, (name) => {
      const found = bundle.find(name, path);
      const contents = included.get(found);
      if (contents instanceof OperatorError) throw contents;
      if (contents === undefined && included.size === BundleLimit.Includes)
        throw new OperatorError(`at most ${BundleLimit.Includes} files can be included`);
      if (contents === undefined) wanted ??= found;
      return contents ?? '';
    });
    if (wanted === undefined) return configuration;
    included.set(wanted, await bundle.readText(wanted).catch((error: OperatorError) => error));
  }
}

/** Hercules runs this script when it starts. Only its `ipl` is of use here. */
async function loadUnitOfScript(bundle: Bundle, path: string): Promise<number | undefined> {
  try {
    const script = await bundle.readText(bundle.find('hercules.rc', path));
    const address = /^[ \t]*iplc?[ \t]+([0-9A-F]{1,4})\b/im.exec(script)?.[1];
    return address === undefined ? undefined : parseInt(address, 16);
  } catch {
    return undefined;
  }
}

/** A configuration whose devices have the paths of their files in the bundle. */
export class Examination {
  readonly notes: ConfigurationNote[];
  configuration: Configuration;

  private readonly mounted = new Map<string, number>();
  private filesSought = 0;

  private constructor(
    private readonly bundle: Bundle,
    private readonly path: string,
    read: Configuration,
  ) {
    this.notes = [...read.notes];
    const surplus = read.devices.at(MOST_DEVICES);
    if (surplus) {
      const message = `a machine on the page has at most ${MOST_DEVICES} devices; the rest are left out`;
      this.note(surplus, 'error', message);
    }
    if (read.devices.length === 0)
      this.notes.push({
        file: path,
        severity: 'error',
        message: 'it names no device that ten52 has',
      });
    const devices = read.devices
      .slice(0, MOST_DEVICES)
      .map((device) => ({ ...device, files: this.filesFor(device) }));
    const canLoad = ({ deviceAddress, kind }: Device): boolean =>
      deviceAddress === read.loadUnit && LOAD_KINDS.includes(kind);
    this.configuration = { ...read, devices, loadUnit: devices.find(canLoad)?.deviceAddress };
  }

  static async of(bundle: Bundle, path: string): Promise<Examination> {
    const read = await readWithIncludes(bundle, path);
    const loadUnit = read.loadUnit ?? (await loadUnitOfScript(bundle, path));
    return new Examination(bundle, path, { ...read, loadUnit });
  }

  get report(): ConfigurationReport {
    const { configuration } = this;
    const { devices } = configuration;
    const inOrder = (a: ConfigurationNote, b: ConfigurationNote): number =>
      a.file.localeCompare(b.file) || (a.line ?? 0) - (b.line ?? 0);
    return {
      file: devices.length > 0 ? machineFileOf(configuration) : undefined,
      media: devices.flatMap(({ deviceAddress, files }) =>
        files.map((path) => ({ deviceAddress, path })),
      ),
      notes: this.notes.toSorted(inOrder),
    };
  }

  note({ place }: Device, severity: ConfigurationNote['severity'], message: string): void {
    this.notes.push({ ...place, severity, message });
  }

  private filesFor(device: Device): string[] {
    // Their output stays on the page.
    if (writesFile(device.kind)) return [];
    return device.files.flatMap((name) => {
      if (++this.filesSought > BundleLimit.Media + 1) return [];
      try {
        if (this.filesSought > BundleLimit.Media)
          throw new OperatorError(`a machine brings at most ${BundleLimit.Media} files`);
        return this.take(device, this.find(device, name));
      } catch (error) {
        if (!(error instanceof OperatorError)) throw error;
        const outcome = readsDeck(device.kind) ? 'lacks these cards' : 'is left empty';
        this.note(device, 'error', `${error.message}, so ${cuu(device.deviceAddress)} ${outcome}`);
        return [];
      }
    });
  }

  /** A path of the computer that the configuration came from may still end in the right name. */
  private find(device: Device, name: string): string {
    try {
      return this.bundle.find(name, this.path);
    } catch (error) {
      const namesake = this.bundle.namesake(name);
      if (namesake === undefined) throw error;
      this.note(device, 'warning', `${namesake} is taken for ${name}`);
      return namesake;
    }
  }

  private take(device: Device, path: string): string {
    if (readsDeck(device.kind)) return path;
    const other = this.mounted.get(path);
    if (other !== undefined) throw new OperatorError(`${path} is already on ${cuu(other)}`);
    this.mounted.set(path, device.deviceAddress);
    if (device.kind !== 'tape' && device.readOnly)
      this.note(device, 'warning', 'ro is for tapes: the library’s copy of a disk takes writes');
    return path;
  }
}
