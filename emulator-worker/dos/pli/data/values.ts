/** Values, and the conversions between their types. The compiler uses them for its constants too. */
import { fromEbcdic, toEbcdic } from '../../../../shared/ebcdic';
import { decodeBits, decodeReal, type Encoded, encodeReal } from './encoding';
import { BadCharacter, type Numeric, numberText, numeric, parseNumber } from './number-text';
import type { Picture } from './picture';
import { editNumber, firstMismatch, pictureValue } from './picture-editing';
import { absolute, rational, truncate, ZERO } from './rational';
import { type Arithmetic, bitLengthOf, type DataType, FULLWORD, isArithmetic } from './types';

export type Value =
  | Numeric
  /** `picture` is that of the variable which it came from. */
  | { readonly kind: 'char'; readonly text: string; readonly picture?: Picture }
  | { readonly kind: 'bit'; readonly text: string };

export function characters(text: string): Value {
  return { kind: 'char', text };
}

/** `text` is of 0 and 1. */
export function bitString(text: string): Value {
  return { kind: 'bit', text };
}

export function integerValue(value: number): Numeric {
  return numeric(FULLWORD, rational(value));
}

/** Whether it is characters that have yet to be read as a number, which they may not be. */
export function isPlainText(value: Value): boolean {
  return value.kind === 'char' && !value.picture?.numeric;
}

export function toNumber(value: Value): Numeric {
  if (value.kind === 'number') return value;
  if (value.kind === 'bit') return numeric(FULLWORD, rational(BigInt(`0b0${value.text}`)));
  const picture = value.picture?.numeric;
  if (picture) return numeric(picture.type, pictureValue(value.text, picture));
  return parseNumber(value.text);
}

export function toText(value: Value, isSubset = false): string {
  return value.kind === 'number' ? numberText(value, isSubset) : value.text;
}

export function toBits(value: Value): string {
  if (value.kind === 'bit') return value.text;
  if (value.kind === 'char' && isPlainText(value)) {
    const bad = value.text.search(/[^01]/);
    if (bad >= 0) throw new BadCharacter(bad, 'bit');
    return value.text;
  }
  const { type, real } = toNumber(value);
  const length = bitLengthOf(type);
  const digits = absolute(truncate(real)).toString(2).padStart(length, '0');
  return digits.slice(digits.length - length);
}

/** Cut or padded on the right. */
export function fitted(text: string, length: number, kind: 'char' | 'bit'): string {
  return text.slice(0, length).padEnd(length, kind === 'bit' ? '0' : ' ');
}

export function encodeNumber({ real, imaginary }: Numeric, type: Arithmetic): Encoded {
  const first = encodeReal(real, type);
  if (!type.complex) return first;
  const second = encodeReal(imaginary, type);
  return { bytes: Uint8Array.of(...first.bytes, ...second.bytes), loss: first.loss ?? second.loss };
}

export function encodePicture(value: Value, picture: Picture): Encoded {
  if (picture.numeric) {
    const { text, fits } = editNumber(toNumber(value).real, picture.numeric);
    return { bytes: toEbcdic(text), loss: fits ? undefined : 'size' };
  }
  const text = fitted(toText(value), picture.length, 'char');
  const bad = firstMismatch(text, picture);
  if (bad >= 0) throw new BadCharacter(bad, 'picture');
  return { bytes: toEbcdic(text) };
}

/** Of computational data. `bits` says which bits of the bytes a bit string is. */
export function decodeValue(
  bytes: Uint8Array,
  type: DataType,
  bits: { readonly offset: number; readonly length: number },
): Value {
  if (isArithmetic(type)) {
    const real = decodeReal(bytes.subarray(0, type.size), type);
    return numeric(type, real, type.complex ? decodeReal(bytes.subarray(type.size), type) : ZERO);
  }
  if (type.kind === 'bit') return bitString(decodeBits(bytes, bits.offset, bits.length));
  const picture = type.kind === 'picture' ? type.picture : undefined;
  return { kind: 'char', text: fromEbcdic(bytes), picture };
}
