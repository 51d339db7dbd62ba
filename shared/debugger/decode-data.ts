/** The bytes that a CCW moves, when they are a label, a count field or the like. */
import { commandClass, DiskCommand, FileMask, MULTITRACK } from '../ccw';
import { printable } from '../ebcdic';
import { decimal, hexBytes } from '../format';
import type { Decoded } from '../protocol/debugger-trace';
import { describeLabel, LABEL_BYTES, labelIdentifier } from '../tape-labels';
import { isSeek, type TracedDevice } from './commands';
import { decodeFields, decodeSense, type FieldLayout, numberIn } from './decode';

const text = (field: Uint8Array): string => printable(field).trimEnd();

function trackAt(offset: number): FieldLayout[] {
  return [
    ['Cylinder', offset, 2, 'number'],
    ['Head', offset + 2, 2, 'number'],
  ];
}

const ID: readonly FieldLayout[] = [...trackAt(0), ['Record', 4, 1, 'number']];
const COUNT: readonly FieldLayout[] = [
  ...ID,
  ['Key length', 5, 1, 'number'],
  ['Data length', 6, 2, 'number'],
];
const COUNT_LENGTH = 8;

export function decodeCount(bytes: Uint8Array): Decoded {
  return decodeFields('Count field', bytes.subarray(0, COUNT_LENGTH), COUNT);
}

export function decodeHomeAddress(bytes: Uint8Array): Decoded {
  return decodeFields('Home address', bytes, [['Flag', 0, 1, 'hex'], ...trackAt(1)]);
}

const WRITES_ALLOWED: Readonly<Record<number, string>> = {
  [FileMask.InhibitHomeAddressAndRecord0]: 'all but home address and record 0',
  [FileMask.InhibitWrites]: 'none',
  [FileMask.InhibitFormatWrites]: 'updates only',
  [FileMask.PermitWrites]: 'all',
};

const SEEKS_ALLOWED: Readonly<Record<number, string>> = {
  [FileMask.PermitSeeks]: 'all',
  [FileMask.PermitCylinderAndHeadSeeks]: 'Seek Cylinder and Seek Head',
  [FileMask.PermitHeadSeeks]: 'Seek Head only',
  [FileMask.InhibitSeeks]: 'none',
};

function date(field: Uint8Array): string {
  return `${decimal(field[0], 2)}/${decimal(numberIn(field.subarray(1)), 3)}`;
}

function extent(field: Uint8Array): string {
  const [from, to] = [2, 6].map(
    (at) =>
      `cylinder ${numberIn(field.subarray(at, at + 2))} head ${numberIn(field.subarray(at + 2, at + 4))}`,
  );
  return field[0] === 0 ? 'unused' : `${from} to ${to}`;
}

const VTOC_KEY = 44;
const VTOC_DATA = 96;

/** By the first byte of the data: the number of the format, and its fields from there on. */
const VTOC_LABELS: Readonly<Record<number, readonly [number, readonly FieldLayout[]] | undefined>> =
  {
    0xf1: [
      1,
      [
        ['File serial', 1, 6, text],
        ['Volume sequence', 7, 2, 'number'],
        ['Created', 9, 3, date],
        ['Expires', 12, 3, date],
        ['Extents', 15, 1, 'number'],
        ['System code', 18, 13, text],
        ['First extent', 61, 10, extent],
        ['Second extent', 71, 10, extent],
        ['Third extent', 81, 10, extent],
        ['Next label', 91, 5, 'hex'],
      ],
    ],
    0xf4: [
      4,
      [
        ['Last format 1 label', 1, 5, 'hex'],
        ['Unused labels', 6, 2, 'number'],
        ['Cylinders', 18, 2, 'number'],
        ['Heads', 20, 2, 'number'],
        ['Track capacity', 22, 2, 'number'],
        ['Extent of the VTOC', 61, 10, extent],
      ],
    ],
  };

/** The bytes end with the label's data, which its key and its count field may come before. */
function decodeVtocLabel(bytes: Uint8Array): Decoded | undefined {
  const start = bytes.length - VTOC_DATA;
  const [format, layout] = VTOC_LABELS[bytes[start]] ?? [];
  if (!layout || ![0, VTOC_KEY, COUNT_LENGTH + VTOC_KEY].includes(start)) return undefined;
  // A record of digits has the same first byte, but no zero where these labels have one.
  if (bytes[start + 7] >= 0x40 && format === 1) return undefined;
  if (format === 4 && bytes[start + 1] >= 0x40) return undefined;
  const name: FieldLayout[] =
    start > 0 && format === 1 ? [['File name', start - VTOC_KEY, VTOC_KEY, text]] : [];
  const fields = layout.map(([title, offset, ...rest]): FieldLayout => [
    title,
    start + offset,
    ...rest,
  ]);
  const count = start > VTOC_KEY ? COUNT : [];
  return decodeFields(`Format ${format} label`, bytes, [...count, ...name, ...fields]);
}

function decodeStandardLabel(bytes: Uint8Array): Decoded | undefined {
  const described = describeLabel(bytes);
  if (described.length === 0) return undefined;
  const fields = described.map(({ name, column, value }, index) => {
    const end = (described.at(index + 1)?.column ?? LABEL_BYTES + 1) - 1;
    const field = bytes.subarray(column - 1, end);
    return { name, offset: column - 1, length: field.length, hex: hexBytes(field), value };
  });
  return { title: `${labelIdentifier(bytes)} label`, hex: hexBytes(bytes), fields };
}

function decodeDiskData(command: number, bytes: Uint8Array): Decoded | undefined {
  switch (command & ~MULTITRACK) {
    case DiskCommand.SearchIdEqual:
    case DiskCommand.SearchIdHigh:
    case DiskCommand.SearchIdEqualOrHigh:
      return decodeFields('Record ID', bytes, ID);
    case DiskCommand.SearchHomeAddressEqual:
      return decodeFields('Track address', bytes, trackAt(0));
    case DiskCommand.ReadHomeAddress:
    case DiskCommand.WriteHomeAddress:
      return decodeHomeAddress(bytes);
    case DiskCommand.SetFileMask:
      return decodeFields('File mask', bytes, [
        ['Writes allowed', 0, 1, ([mask]) => WRITES_ALLOWED[mask & FileMask.WriteBits]],
        ['Seeks allowed', 0, 1, ([mask]) => SEEKS_ALLOWED[mask & FileMask.SeekBits]],
      ]);
    case DiskCommand.SetSector:
    case DiskCommand.ReadSector:
      return decodeFields('Sector', bytes, [['Sector', 0, 1, 'number']]);
    case DiskCommand.ReadCount:
    case DiskCommand.ReadRecord0:
    case DiskCommand.WriteRecord0:
    case DiskCommand.ReadCountKeyAndData:
    case DiskCommand.ReadMultipleCountKeyAndData:
    case DiskCommand.WriteCountKeyAndData:
    case DiskCommand.Erase:
      return decodeVtocLabel(bytes) ?? decodeCount(bytes);
    default:
      return undefined;
  }
}

/** `isContinued`: data chaining has led to these bytes, so they are not the first of the record. */
export function decodeData(
  device: TracedDevice,
  command: number,
  bytes: Uint8Array,
  isContinued: boolean = false,
): Decoded | undefined {
  if (bytes.length === 0) return undefined;
  if (!isContinued && commandClass(command) === 'sense') return decodeSense(device, bytes);
  if (!isContinued && isSeek(device, command)) {
    return decodeFields('Seek address', bytes, [['Bin', 0, 2, 'number'], ...trackAt(2)]);
  }
  if (device.kind === 'tape') return decodeStandardLabel(bytes);
  if (device.kind !== 'disk') return undefined;
  const byCommand = isContinued ? undefined : decodeDiskData(command, bytes);
  return byCommand ?? decodeVtocLabel(bytes) ?? decodeStandardLabel(bytes);
}
