/** The device statements of a Hercules configuration file: the type, then its files and options. */
import type { DeviceKind } from '../../shared/ccw';
import { DEVICE_TYPES, type DeviceType, deviceTypeNamed } from '../../shared/machines/device-types';
import { K } from '../machine/storage';
import type { DeviceDescription } from './machine-description';
import { OperatorError } from './operator-error';

/** What is on a device at the start, or where its output goes. */
export interface Attachment {
  /** As written. Only a reader has more than one. */
  readonly files: readonly string[];
  /** A reel with no ring, or a pack that may not be written. */
  readonly readOnly?: boolean;
  /** A reader whose END OF FILE key is pressed. */
  readonly endOfFile?: boolean;
  /** Cards are 80-byte EBCDIC records, and not lines of text. */
  readonly ebcdic?: boolean;
  /** A reader that drops what is past column 80. */
  readonly truncate?: boolean;
  readonly crlf?: boolean;
  /** Output goes after what the file already holds. */
  readonly append?: boolean;
  /** How many bytes into its image a reel's end-of-tape marker is. */
  readonly endOfTapeMarker?: number;
}

export type ConfiguredDevice = DeviceDescription & Attachment;

type Warn = (message: string) => void;

/** Other names for the types of `DEVICE_TYPES`. */
const ALIASES: Readonly<Record<string, string>> = {
  '1052-C': '1052',
  '3210-C': '3210',
  '3215-C': '3215',
  '2540': '2540R',
  '2402': '2401',
  '2403': '2401',
  '2404': '2401',
  '2415': '2401',
  '2420': '3420',
  '3422': '3420',
  '3430': '3420',
  '2319': '2314',
};

const READER_OPTIONS = /^(eof|trunc|intrq|multifile|autopad|sockdev)$/i;

/** Terminals and lines. A system runs well enough without them, so they are only left out. */
const NETWORK_TYPES = /^(3270|3287|SYSG|2703|3705|3088|CTC[AEIT]|LCS|QETH|VMNET)$/;

/** Hercules' own distance from the end-of-tape marker to the end of a reel of limited size. */
export const DEFAULT_EOT_MARGIN = 128 * K;

/** The operands of one statement. Each option is taken once, and what remains was not understood. */
class Operands {
  constructor(public words: string[]) {}

  /** The value after `=` of the option that `name` matches; empty if it has none. */
  take(name: string): string | undefined {
    const pattern = new RegExp(`^(?:${name})(?:=(.*))?$`, 'i');
    const found = this.words.findLast((word) => pattern.test(word));
    this.words = this.words.filter((word) => !pattern.test(word));
    return found === undefined ? undefined : (pattern.exec(found)?.[1] ?? '');
  }

  has(name: string): boolean {
    const value = this.take(name);
    return value !== undefined && value !== '0';
  }

  bytes(name: string, unit: number = 1): number | undefined {
    const value = this.take(name);
    if (value === undefined) return undefined;
    const [, digits, suffix] = /^(\d+)([KMG]?)$/i.exec(value) ?? [];
    if (digits === undefined) throw new OperatorError(`${name}= takes a number, not "${value}"`);
    return Number(digits) * unit * K ** ['', 'K', 'M', 'G'].indexOf(suffix.toUpperCase());
  }

  /** The first word, where `*` stands for no file. */
  file(): string[] {
    return this.words.splice(0, 1).filter((word) => word !== '*');
  }
}

function readerAttachment(operands: Operands): Attachment {
  const endOfFile = operands.has('eof');
  const ebcdic = operands.has('ebcdic');
  const truncate = operands.has('trunc');
  operands.take('ascii|intrq|multifile|autopad');
  const files = operands.words.splice(0).filter((word) => word !== '*');
  return { files, endOfFile, ebcdic, truncate };
}

function outputAttachment(operands: Operands, kind: DeviceKind): Attachment {
  const files = operands.file();
  if (files[0]?.startsWith('|')) {
    throw new OperatorError(`output to a program (${files[0]}) is not supported: name a file`);
  }
  const isText = operands.has('ascii') || kind !== 'punch';
  operands.take('ebcdic|lpi|index|optprint|nofcbcheck|fcbcheck|rawcc');
  return {
    files,
    ebcdic: !isText,
    crlf: operands.has('crlf'),
    append: operands.has('noclear|append'),
  };
}

function tapeAttachment(operands: Operands): Attachment {
  const files = operands.file();
  const readOnly = operands.has('ro|noring|readonly');
  const size =
    operands.bytes('maxsize') ?? operands.bytes('maxsizeK', K) ?? operands.bytes('maxsizeM', K * K);
  const margin = operands.bytes('eotmargin') ?? DEFAULT_EOT_MARGIN;
  operands.take(
    'rw|ring|awstape|compress|idrc|method|level|chunksize|strictsize|deonirq|noautomount',
  );
  return { files, readOnly, endOfTapeMarker: size ? Math.max(size - margin, 0) : undefined };
}

function diskAttachment(operands: Operands): Attachment {
  const files = operands.file();
  if (operands.has('sf')) {
    // Going on without it would show stale data, and write on the pack that it is there to spare.
    throw new OperatorError(
      'shadow files (sf=) are not supported: merge them into a copy of the pack',
    );
  }
  const readOnly = operands.has('ro|readonly|rdonly');
  operands.take('(?:no)?syncio|(?:no)?syio|(?:no)?lazywrite|(?:no)?fulltrackio|(?:no)?ftio|cu');
  return { files, readOnly };
}

function attachmentOf(kind: DeviceKind, operands: Operands, warn: Warn): Attachment {
  if (operands.has('sockdev')) {
    warn(`sockdev is not supported, so the ${kind} has no file`);
    operands.words = [];
  }
  switch (kind) {
    case 'console':
      // Its operands choose a terminal or a command prefix; here it is always the console sheet.
      operands.words = [];
      return { files: [] };
    case 'reader':
    case 'paper-tape-reader':
    case 'sorter':
    case 'optical-reader':
      return readerAttachment(operands);
    case 'tape':
      return tapeAttachment(operands);
    case 'disk':
    case 'diskette':
      return diskAttachment(operands);
    default:
      return outputAttachment(operands, kind);
  }
}

export function isNetworkType(name: string | undefined): boolean {
  return NETWORK_TYPES.test(name?.toUpperCase() ?? '');
}

/** The two sides of a 2540 answer to one name, and stand at addresses that end in C and D. */
function isPunchSide(
  address: number,
  [type, ...operands]: string[],
  before?: ConfiguredDevice,
): boolean {
  const followsReader =
    before?.kind === 'reader' && before.model === '2540' && address % 16 === 0xd;
  return type === '2540' && followsReader && !operands.some((word) => READER_OPTIONS.test(word));
}

function typeNamed(name: string): DeviceType {
  const type = deviceTypeNamed(Object.hasOwn(ALIASES, name) ? ALIASES[name] : name);
  if (type) return type;
  const types = DEVICE_TYPES.map((each) => each.name).join(', ');
  throw new OperatorError(`device type ${name} is not supported; the types are ${types}`);
}

/** `words` are those after the address. `before` is the device at the address before. */
export function parseDevice(
  deviceAddress: number,
  words: string[],
  warn: Warn,
  before?: ConfiguredDevice,
): ConfiguredDevice {
  if (words.length === 0) throw new OperatorError('the device type is missing');
  const name = isPunchSide(deviceAddress, words, before) ? '2540P' : words[0].toUpperCase();
  const { kind, model } = typeNamed(name);
  const operands = new Operands(words.slice(1));
  const tracks = kind === 'tape' && operands.has('7track') ? 7 : 9;
  const device = { deviceAddress, model, ...attachmentOf(kind, operands, warn) };
  for (const word of operands.words) warn(`the option ${word} is not supported, and is ignored`);
  return kind === 'tape' ? { ...device, kind, tracks } : { ...device, kind };
}

/** The device, with its files, as another type of its kind. */
export function retyped<Device extends ConfiguredDevice>(
  device: Device,
  other: ConfiguredDevice,
): Device {
  if (other.kind !== device.kind)
    throw new OperatorError(`a ${other.model} cannot take the place of a ${device.model}`);
  return { ...device, model: other.model, ...(other.kind === 'tape' && { tracks: other.tracks }) };
}
