/** The device statements of a Hercules configuration file: the type, then its files and options. */
import type { DeviceKind } from '../../shared/ccw';
import { K } from '../machine/storage';
import type { DeviceDescription } from './machine-description';
import { OperatorError } from './operator-error';

/** What is on a device at the start, or where its output goes. */
interface Attachment {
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

const TYPES: Record<DeviceKind, readonly string[]> = {
  console: ['1052', '3215', '1052-C', '3215-C'],
  reader: ['2501', '2540', '3505', '1442'],
  punch: ['3525'],
  printer: ['1403', '3211'],
  tape: ['2400', '3410', '3411', '3420'],
  disk: ['2311', '2314', '2319', '2321', '3330', '3340'],
  diskette: ['3540'],
};

/** Terminals and lines. A system runs well enough without them, so they are only left out. */
const NETWORK_TYPES = /^(3270|3287|SYSG|2703|3705|3088|CTC[AEIT]|LCS|QETH|VMNET)$/;

/** Hercules' own distance from the end-of-tape marker to the end of a reel of limited size. */
const DEFAULT_EOT_MARGIN = 128 * K;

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
  const isText = operands.has('ascii') || kind === 'printer';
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

/** `words` are those after the address. Gives nothing for a device that is left out. */
export function parseDevice(
  deviceAddress: number,
  words: string[],
  warn: Warn,
): ConfiguredDevice | undefined {
  if (words.length === 0) throw new OperatorError('the device type is missing');
  const type = words[0].toUpperCase();
  if (NETWORK_TYPES.test(type)) {
    warn(`device type ${type} is not supported, and is left out`);
    return undefined;
  }
  const kind = (Object.keys(TYPES) as DeviceKind[]).find((each) => TYPES[each].includes(type));
  if (!kind) {
    const types = Object.values(TYPES).flat().join(', ');
    throw new OperatorError(`device type ${type} is not supported; the types are ${types}`);
  }

  const operands = new Operands(words.slice(1));
  const device = { deviceAddress, model: type.slice(0, 4), ...attachmentOf(kind, operands, warn) };
  for (const word of operands.words) warn(`the option ${word} is not supported, and is ignored`);
  return kind === 'tape' ? { ...device, kind, tracks: 9 } : { ...device, kind };
}
