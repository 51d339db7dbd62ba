/** Parses one operand of DC or DS, or a literal: duplication factor, type, modifiers and values. */
import { DOUBLEWORD } from '../boundaries';
import { type Diagnostic, fail } from './diagnostics';
import { expression, isAbsolute, type Terms } from './expression';
import { closingParenthesis, splitOperands } from './fields';
import * as convert from './nominal-values';
import { DIGITS, isSymbol, type Scanner } from './scanner';

interface ConstantType {
  /** Also the boundary, up to a doubleword. Absent if the value gives the length. */
  readonly impliedLength?: number;
  readonly maxLength: number;
  /** Absent for an address constant, whose values wait for the second pass. */
  readonly convert?: convert.Converter;
  /** Present if the type takes scale and exponent modifiers. */
  readonly scales?: readonly [lowest: number, highest: number];
}

const FIXED = { maxLength: 8, convert: convert.fixedPoint, scales: [-187, 346] } as const;
const FLOATING = { maxLength: 8, convert: convert.floatingPoint, scales: [0, 14] } as const;

const TYPES: Readonly<Record<string, ConstantType | undefined>> = {
  C: { maxLength: 256, convert: convert.character },
  X: { maxLength: 256, convert: convert.hexadecimal },
  B: { maxLength: 256, convert: convert.binary },
  P: { maxLength: 16, convert: convert.packed },
  Z: { maxLength: 16, convert: convert.zoned },
  F: { ...FIXED, impliedLength: 4 },
  H: { ...FIXED, impliedLength: 2 },
  E: { ...FLOATING, impliedLength: 4 },
  D: { ...FLOATING, impliedLength: 8 },
  L: { ...FLOATING, impliedLength: 16, maxLength: 16, scales: [0, 28] },
  A: { impliedLength: 4, maxLength: 4 },
  Y: { impliedLength: 2, maxLength: 2 },
  S: { impliedLength: 2, maxLength: 2 },
  V: { impliedLength: 4, maxLength: 4 },
};

const MIN_LENGTHS: Readonly<Record<string, number | undefined>> = { S: 2, V: 3 };
const MAX_STORAGE_LENGTH = 65_535;

export interface NominalValue {
  readonly text: string;
  readonly bits: number;
  /** Absent for an address, and for storage with no value. */
  readonly bytes?: Uint8Array;
}

export interface Constant {
  readonly duplication: number;
  readonly type: string;
  readonly hasLength: boolean;
  /** Fields with bit lengths are packed together, across operands too. */
  readonly hasBitLength: boolean;
  readonly scale: number;
  readonly boundary: number;
  /** Never empty: storage with no value has one of the implied length. */
  readonly values: readonly NominalValue[];
}

export function lengthAttribute(constant: Constant): number {
  return Math.ceil(constant.values[0].bits / 8);
}

export function totalBits({ duplication, values }: Constant): number {
  return duplication * values.reduce((bits, value) => bits + value.bits, 0);
}

export function parseConstant(
  scanner: Scanner,
  use: 'DC' | 'DS' | 'literal',
  terms: Terms,
  warn: (diagnostic: Diagnostic) => void,
): Constant {
  const duplication = modifier(scanner, terms, 'relocatableDuplication') ?? 1;
  if (duplication < (use === 'literal' ? 1 : 0)) fail('duplicationFactor');
  const letter = scanner.peek();
  const type = TYPES[letter] ?? fail('unknownType');
  scanner.position++;
  if (letter === 'S' && use === 'literal') fail('sTypeLiteral');

  const isLongStorage = use === 'DS' && (letter === 'C' || letter === 'X');
  const maxBits = 8 * (isLongStorage ? MAX_STORAGE_LENGTH : type.maxLength);
  const hasLength = scanner.accept('L');
  const hasBitLength = hasLength && scanner.accept('.');
  let bits = type.impliedLength === undefined ? undefined : type.impliedLength * 8;
  if (hasLength) {
    const length = modifier(scanner, terms, 'relocatableLength') ?? fail('length');
    bits = hasBitLength ? length : length * 8;
    const minLength = MIN_LENGTHS[letter];
    if (bits < 1 || bits > maxBits) fail('length');
    if (minLength !== undefined && (hasBitLength || length < minLength)) fail('length');
  }
  const { scale, exponent } = scaleAndExponent(scanner, type, terms);

  const values = valueTexts(scanner, letter, type).map((text): NominalValue => {
    const bytes = type.convert?.(text, { bits, scale, exponent, warn });
    return { text, bytes, bits: bits ?? (bytes?.length ?? 1) * 8 };
  });
  if (values.some((value) => value.bits > maxBits)) fail('length');
  if (values.length === 0) {
    if (use !== 'DS' && duplication > 0) fail('delimiter');
    values.push({ text: '', bits: bits ?? 8 });
  }
  const boundary = hasLength ? 1 : Math.min(type.impliedLength ?? 1, DOUBLEWORD);
  return { duplication, type: letter, hasLength, hasBitLength, scale, boundary, values };
}

/** A decimal number or an expression in parentheses, if one is here. */
function modifier(scanner: Scanner, terms: Terms, ifRelocatable: Diagnostic): number | undefined {
  const digits = scanner.match(DIGITS);
  if (digits !== undefined) return Math.min(Number(digits), 2 ** 31);
  if (!scanner.accept('(')) return undefined;
  const value = expression(scanner, terms);
  scanner.expect(')');
  return isAbsolute(value) ? value.offset : fail(ifRelocatable);
}

function scaleAndExponent(
  scanner: Scanner,
  { scales }: ConstantType,
  terms: Terms,
): { scale: number; exponent: number } {
  const signed = (ifMissing: Diagnostic, ifRelocatable: Diagnostic): number => {
    const sign = scanner.match(/[+-]/y) === '-' ? -1 : 1;
    return sign * (modifier(scanner, terms, ifRelocatable) ?? fail(ifMissing));
  };
  let scale = 0;
  let exponent = 0;
  if (scanner.accept('S')) {
    scale = signed('scale', 'relocatableScale');
    if (!scales || scale < scales[0] || scale > scales[1]) fail('scale');
  }
  if (scanner.accept('E')) {
    exponent = signed('exponent', 'relocatableExponent');
    const { lowest, highest } = convert.EXPONENT_RANGE;
    if (!scales || exponent < lowest || exponent > highest) fail('exponent');
  }
  return { scale, exponent };
}

function valueTexts(scanner: Scanner, letter: string, type: ConstantType): string[] {
  if (type.convert) {
    if (scanner.peek() !== "'") return [];
    const text = scanner.quoted();
    return letter === 'C' ? [text] : text.split(',');
  }
  if (scanner.peek() !== '(') return [];
  const rest = scanner.text.slice(scanner.position);
  const closing = closingParenthesis(rest);
  if (closing < 0) fail('delimiter');
  if (closing === 1) fail('invalidSymbol');
  scanner.position += closing + 1;
  const texts = splitOperands(rest.slice(1, closing));
  return letter !== 'V' || texts.every(isSymbol) ? texts : fail('delimiter');
}
