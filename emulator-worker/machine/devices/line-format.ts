/**
 * The format record of a 3886, and the scanning of a line by it. The field records are those of
 * DOS/VS LIOCS Volume 2, figures 11 and 12; the document and line records are ten52's own.
 */
import { fromEbcdic } from '../../../shared/ebcdic';
import { decimal, hex } from '../../../shared/format';
import { type PrintedCharacter, scan } from '../../media/document';

const SYNC = 0xff;
const RECORD_LENGTH = 4;
const MOST_FIELDS = 14;

/** Its font, its reject character, and six characters for editing to take out. */
const DOCUMENT_RECORD_LENGTH = 8;

const FieldBit = {
  IsAddress: 0x80,
  IsCritical: 0x40,
  Edit: 0x07,
  TakesOut: 0x80,
  Length: 0x7f,
} as const;
const IMAGE_MODE = 0x80;

/** Marks, numeric A and B, handprint and Gothic. */
const NUMERIC_FONTS = [0x1, 0x2, 0x5, 0x9, 0xc, 0xd, 0xe];

/** By the edit bits: which blanks go, and at which end the field is filled. */
const EDITS = [
  { blanks: /^ +| +$/g, fill: 'low' },
  { blanks: /^ +| +$/g, fill: 'high' },
  { blanks: /^$/g, fill: 'low' },
  { blanks: / /g, fill: 'none' },
  { blanks: / /g, fill: 'low' },
  { blanks: / /g, fill: 'high' },
] as const;

export const LineStatus = {
  Good: 0,
  Blank: 1,
  Critical: 3,
  NotCritical: 4,
  NoFormat: 7,
  EndOfPage: 8,
} as const;
const FieldStatus = { Reject: 2, WrongLength: 4, Blank: 8 } as const;

interface Field {
  /** Its last column, or the character that ends it. */
  readonly end: number | string;
  readonly isCritical: boolean;
  readonly edit: (typeof EDITS)[number];
  readonly takesOut: boolean;
  readonly length: number;
  /** Zero for a field that is not scanned. */
  readonly font: number;
}

export interface LineFormat {
  readonly begin: number;
  readonly isImage: boolean;
  readonly fields: readonly Field[];
  readonly reject: string;
  readonly takenOut: string;
}

const fromDecimalDigits = (byte: number): number => Number(hex(byte, 2));

function fieldOf([end, options, size, font]: Uint8Array): Field {
  return {
    end: options & FieldBit.IsAddress ? fromDecimalDigits(end) : fromEbcdic(Uint8Array.of(end)),
    isCritical: (options & FieldBit.IsCritical) !== 0,
    edit: EDITS[options & FieldBit.Edit] ?? EDITS[0],
    takesOut: (size & FieldBit.TakesOut) !== 0,
    length: size & FieldBit.Length,
    font,
  };
}

/** By their numbers. Undefined if the record is not a format record. */
export function readFormatRecord(record: Uint8Array): Map<number, LineFormat> | undefined {
  const [reject, ...others] = fromEbcdic(record.subarray(1, DOCUMENT_RECORD_LENGTH));
  const takenOut = others.join('').trim();
  const formats = new Map<number, LineFormat>();
  let at = DOCUMENT_RECORD_LENGTH;
  for (; record[at] !== SYNC; at++) {
    const [number, begin, mode] = record.subarray(at);
    const fields: Field[] = [];
    for (at += RECORD_LENGTH; record[at] !== SYNC; at += RECORD_LENGTH) {
      if (at + RECORD_LENGTH >= record.length) return undefined;
      fields.push(fieldOf(record.subarray(at)));
    }
    const isImage = (mode & IMAGE_MODE) !== 0;
    formats.set(number, { begin: fromDecimalDigits(begin), isImage, fields, reject, takenOut });
  }
  return formats;
}

/** The characters of each field that is scanned. */
function cutUp(
  line: readonly PrintedCharacter[],
  format: LineFormat,
): [Field, PrintedCharacter[]][] {
  const unscanned = format.fields.filter(({ font }) => font === 0).map(({ end }) => Number(end));
  let next = Math.max(format.begin - 1, 0);
  return format.fields
    .filter(({ font }) => font !== 0)
    .slice(0, MOST_FIELDS)
    .map((field) => {
      const { end } = field;
      const first = Math.max(
        next,
        ...unscanned.filter((column) => typeof end === 'number' && column < end),
      );
      const delimiter = line.findIndex(({ character }, n) => n >= first && character === end);
      const last = typeof end === 'number' ? end : delimiter < 0 ? line.length : delimiter;
      next = typeof end === 'number' ? last : last + 1;
      return [field, line.slice(first, last)];
    });
}

interface ScannedField {
  readonly text: string;
  readonly status: number;
  readonly isCritical: boolean;
}

function scanField(field: Field, characters: PrintedCharacter[], format: LineFormat): ScannedField {
  const { edit, length, isCritical } = field;
  const isNumeric = NUMERIC_FONTS.includes(field.font);
  // The machine looks twice before it gives up on a character.
  scan(characters, format.reject);
  const scanned = scan(characters, format.reject);
  const read = isNumeric ? scanned.text.replace(/\p{L}/gu, format.reject) : scanned.text;
  const hasReject = scanned.hasReject || read !== scanned.text;
  const status = hasReject ? FieldStatus.Reject : read.trim() === '' ? FieldStatus.Blank : 0;
  if (format.isImage) return { text: read.trim(), status, isCritical };

  const kept = [...read].filter(
    (character) => !field.takesOut || !format.takenOut.includes(character),
  );
  const edited = kept.join('').replace(edit.blanks, '');
  const filled =
    edit.fill === 'high' ? edited.padStart(length, isNumeric ? '0' : ' ') : edited.padEnd(length);
  const isWrongLength =
    edited.length > length || (edit.fill === 'none' && edited !== '' && edited.length < length);
  return {
    text: filled.slice(0, length),
    status: status | (isWrongLength ? FieldStatus.WrongLength : 0),
    isCritical,
  };
}

export interface ScannedLine {
  readonly status: number;
  /** A digit for each of fourteen fields. */
  readonly fieldStatus: string;
  readonly data: string;
}

export function lineWithStatus(status: number): ScannedLine {
  return { status, fieldStatus: '0'.repeat(MOST_FIELDS), data: '' };
}

/** In image mode the data is fourteen lengths, of two digits each, and then the fields as they stand. */
export function scanLine(line: readonly PrintedCharacter[], format: LineFormat): ScannedLine {
  const fields = cutUp(line, format).map(([field, characters]) =>
    scanField(field, characters, format),
  );
  const faulty = fields.filter(({ status }) => status & ~FieldStatus.Blank);
  let status: number = fields.every((field) => field.status === FieldStatus.Blank)
    ? LineStatus.Blank
    : LineStatus.Good;
  if (faulty.length > 0)
    status = faulty.some(({ isCritical }) => isCritical)
      ? LineStatus.Critical
      : LineStatus.NotCritical;
  const lengths = fields
    .map(({ text }) => decimal(text.length, 2))
    .join('')
    .padEnd(2 * MOST_FIELDS, '0');
  return {
    status,
    fieldStatus: fields
      .map((field) => field.status)
      .join('')
      .padEnd(MOST_FIELDS, '0'),
    data: (format.isImage ? lengths : '') + fields.map(({ text }) => text).join(''),
  };
}
