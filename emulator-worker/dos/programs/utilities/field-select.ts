/** The field select statement, such as `// FS 1,32,1/33,(P,7,4),33`. */
import { BLANK, toEbcdic } from '../../../../shared/ebcdic';
import { hexBytes } from '../../../../shared/format';
import { UTILITY_MESSAGES } from '../../../../shared/messages/utilities';
import type { Lengths, Modifier } from './modifier';
import { Fault } from './statements';

/** Positions are counted from 0. */
export interface SelectedField {
  readonly from: number;
  readonly length: number;
  readonly to: number;
  readonly outputLength: number;
  convert(source: Uint8Array, outputLength: number): Uint8Array;
}

const FIELD = /^(\d+),(?:(\d+)|\(([PU]),(\d+),(\d+)\)|\((X),(\d+)\)),(\d+)$/;

export function parseFields(operands: string, { input, output }: Modifier): SelectedField[] {
  return operands.split('/').map((text) => {
    const field = parseField(withinRecords(text, input, output));
    if (!field || field.from < 0 || field.to < 0 || !field.length || !field.outputLength) {
      throw new Fault(UTILITY_MESSAGES.fieldSelect, { field: text || 'EMPTY FIELD' });
    }
    if (field.from + field.length > input.record || field.to + field.outputLength > output.record) {
      throw new Fault(UTILITY_MESSAGES.fieldCapacity, { field: text });
    }
    return field;
  });
}

/** In a record with a key, `(K,n)` is a position of the key and `(D,n)` one of the data. */
function withinRecords(text: string, input: Lengths, output: Lengths): string {
  const from =
    (lengths: Lengths) =>
    (_: string, part: string, position: string): string =>
      String(Number(position) + (part === 'D' ? (lengths.key ?? 0) : 0));
  return text.replace(/^\(([KD]),(\d+)\)/, from(input)).replace(/\(([KD]),(\d+)\)$/, from(output));
}

function parseField(text: string): SelectedField | undefined {
  const match = FIELD.exec(text);
  if (!match) return undefined;
  const [, from, moved, decimalForm, digits, result, hexForm, bytes, to] = match;
  const length = Number(moved ?? digits ?? bytes);
  const place = { from: Number(from) - 1, to: Number(to) - 1, length };
  if (hexForm) return { ...place, outputLength: 2 * length, convert: toHexadecimal };
  if (!decimalForm) return { ...place, outputLength: length, convert: (source) => source };
  return { ...place, outputLength: Number(result), convert: decimalForm === 'P' ? pack : unpack };
}

/** What no field covers is blank. */
export function selectFields(
  record: Uint8Array,
  fields: readonly SelectedField[],
  recordLength: number,
): Uint8Array {
  const output = new Uint8Array(recordLength).fill(BLANK);
  for (const { from, length, to, outputLength, convert } of fields) {
    output.set(convert(record.subarray(from, from + length), outputLength), to);
  }
  return output;
}

function toHexadecimal(source: Uint8Array): Uint8Array {
  return toEbcdic(hexBytes(source));
}

/** As the PACK instruction does it: zeros are added on the left, or digits are lost there. */
function pack(zoned: Uint8Array, length: number): Uint8Array {
  const halves = hexBytes(zoned);
  const sign = halves.slice(-2, -1);
  return fromHex(halves.replace(/.(.)/g, '$1') + sign, '00', length);
}

/** As UNPK does it. */
function unpack(packed: Uint8Array, length: number): Uint8Array {
  const halves = hexBytes(packed);
  const [lastDigit, sign] = halves.slice(-2);
  return fromHex(halves.slice(0, -2).replace(/./g, 'F$&') + sign + lastDigit, 'F0', length);
}

function fromHex(halves: string, padding: string, length: number): Uint8Array {
  const fitted = (padding.repeat(length) + halves).slice(-2 * length);
  return Uint8Array.from(fitted.match(/../g) ?? [], (byte) => parseInt(byte, 16));
}
