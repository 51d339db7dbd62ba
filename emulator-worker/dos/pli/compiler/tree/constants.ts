/** Between the constants of the tree and the values that the library's conversions work on. */
import { toEbcdic } from '../../../../../shared/ebcdic';
import { encodeBits, wordBytes } from '../../data/encoding';
import { BadCharacter, numeric } from '../../data/number-text';
import { rational, shifted, truncate, ZERO } from '../../data/rational';
import { BIT, CHARACTER, type DataType, isArithmetic, isString, sizeOf } from '../../data/types';
import {
  decodeValue,
  encodeNumber,
  encodePicture,
  fitted,
  toBits,
  toNumber,
  toText,
  type Value,
} from '../../data/values';
import { integer } from './integers';
import type { Constant, Expression, Integer } from './tree';

export function textConstant(text: string): Constant {
  return { kind: 'constant', type: CHARACTER, bytes: toEbcdic(text), length: integer(text.length) };
}

export function bytesConstant(bytes: Uint8Array): Constant {
  return { kind: 'constant', type: CHARACTER, bytes, length: integer(bytes.length) };
}

export function bitsConstant(bits: string): Constant {
  return { kind: 'constant', type: BIT, bytes: encodeBits(bits), length: integer(bits.length) };
}

export function isRealBinary(type: DataType): boolean {
  return type.kind === 'fixed' && type.base === 2 && !type.complex;
}

/** Nothing unless it is a constant of a computational type. */
export function valueOf(expression: Expression): Value | undefined {
  const { type } = expression;
  if (expression.kind === 'constant') {
    if (expression.exact) return expression.exact;
    return decodeValue(expression.bytes, type, {
      offset: 0,
      length: expression.length?.value ?? 0,
    });
  }
  if (expression.kind !== 'integer' || !isArithmetic(type)) return undefined;
  return numeric(type, shifted(rational(expression.value), 2, -type.scale));
}

export function bytesOf(constant: Constant | Integer): Uint8Array {
  if (constant.kind === 'constant') return constant.bytes;
  const { type, value } = constant;
  return wordBytes(value).subarray(isString(type) ? 0 : -sizeOf(type));
}

/**
 * The value as a constant of the type; for a string, of `length` or else its own. Nothing if the
 * conversion would raise a condition, which is for run time.
 */
export function constantOf(
  value: Value,
  type: DataType,
  isSubset: boolean,
  length?: number,
): Constant | Integer | undefined {
  try {
    if (isString(type)) {
      const text = type.kind === 'bit' ? toBits(value) : toText(value, isSubset);
      const whole = fitted(text, length ?? text.length, type.kind);
      return type.kind === 'bit' ? bitsConstant(whole) : textConstant(whole);
    }
    if (type.kind === 'picture') {
      const { bytes, loss } = encodePicture(value, type.picture);
      return loss ? undefined : { kind: 'constant', type, bytes };
    }
    if (!isArithmetic(type)) return undefined;
    const number = toNumber(value);
    const { bytes, loss } = encodeNumber(number, type);
    if (loss) return undefined;
    if (type.kind === 'float')
      return {
        kind: 'constant',
        type,
        bytes,
        exact: numeric(type, number.real, type.complex ? number.imaginary : ZERO),
      };
    if (!isRealBinary(type)) return { kind: 'constant', type, bytes };
    return integer(Number(truncate(shifted(number.real, 2, type.scale))), type);
  } catch (thrown) {
    if (thrown instanceof BadCharacter) return undefined;
    throw thrown;
  }
}
