/** PICTURE specifications: what each position means, and which specifications are valid. */
import {
  type Arithmetic,
  fixed,
  float,
  LONGEST_STRING,
  MOST_FIXED_DIGITS,
  MOST_FLOAT_DIGITS,
} from './types';

/** Its message says what is wrong. */
export class InvalidPicture extends Error {}

/** One picture character. CR and DB are one each. */
export interface Position {
  readonly symbol: string;
  readonly holdsDigit: boolean;
}

/** A fixed-point picture, or the mantissa or the exponent of a floating-point one. */
export interface NumericField {
  readonly positions: readonly Position[];
  readonly digits: number;
  /** The digits after V. */
  readonly scale: number;
  readonly length: number;
  /** The sign or currency symbol that is written more than once. */
  readonly drifting?: string;
}

export interface NumericPicture {
  readonly type: Arithmetic;
  readonly mantissa: NumericField;
  readonly exponent?: NumericField;
  /** What comes between the two: E, or nothing for K. */
  readonly separator: string;
}

export interface Picture {
  /** With its repetition factors written out. */
  readonly text: string;
  readonly length: number;
  /** Absent from a character picture. */
  readonly numeric?: NumericPicture;
}

export const OVERPUNCHES = 'TIR';
export const INSERTIONS = ',./B';
export const SIGNS = 'S+-';
const DIGITS = `9Z*Y${OVERPUNCHES}`;
const LONGEST_NUMERIC = 255;

export function parsePicture(specification: string): Picture {
  const [, body, factor] = /^(.*?)(?:F\(([+-]?\d{1,3})\))?$/s.exec(
    specification.toUpperCase().replaceAll(' ', ''),
  )!;
  const text = expand(body);
  if (text === '') throw new InvalidPicture('IT IS EMPTY');
  if (/[AX]/.test(text)) {
    if (factor || /[^AX9]/.test(text)) throw new InvalidPicture('ONLY 9 MAY GO WITH A AND X');
    return { text, length: text.length };
  }
  if (text.length > LONGEST_NUMERIC) throw new InvalidPicture('IT IS TOO LONG');
  const numeric = parseNumeric(text, Number(factor ?? 0));
  const { mantissa, separator, exponent } = numeric;
  const length = mantissa.length + separator.length + (exponent?.length ?? 0);
  return { text: factor ? `${text}F(${factor})` : text, length, numeric };
}

function expand(body: string): string {
  let length = 0;
  return body.replace(/\((\d+)\)(.)/g, (_, count: string, symbol: string) => {
    length += Number(count);
    if (length + body.length > LONGEST_STRING) throw new InvalidPicture('IT IS TOO LONG');
    return symbol.repeat(Number(count));
  });
}

function parseNumeric(text: string, factor: number): NumericPicture {
  const [first, marker, second, more] = text.split(/([EK])/);
  const mantissa = parseField(first);
  const most = marker ? MOST_FLOAT_DIGITS[10] : MOST_FIXED_DIGITS[10];
  if (mantissa.digits > most) throw new InvalidPicture(`IT HAS MORE THAN ${most} DIGITS`);
  if (!marker) {
    if (Math.abs(mantissa.scale - factor) > 127) throw new InvalidPicture('F IS OUT OF RANGE');
    return { type: fixed(10, mantissa.digits, mantissa.scale - factor), mantissa, separator: '' };
  }
  const exponent = parseField(second);
  if (more || factor || second.includes('V') || exponent.digits > 2) {
    throw new InvalidPicture('AN EXPONENT IS A SIGN AND ONE OR TWO DIGITS');
  }
  const separator = marker === 'E' ? marker : '';
  return { type: float(10, mantissa.digits), mantissa, exponent, separator };
}

function parseField(text: string): NumericField {
  const symbols: string[] = text.match(/CR|DB|./gs) ?? [];
  const count = (wanted: string): number => symbols.filter((each) => each === wanted).length;
  const stranger = symbols.find(
    (each) => each.length === 1 && !`${DIGITS}${INSERTIONS}${SIGNS}$V`.includes(each),
  );
  if (stranger) throw new InvalidPicture(`${stranger} IS NOT A PICTURE CHARACTER`);
  if (count('V') > 1) throw new InvalidPicture('IT HAS MORE THAN ONE V');

  const drifters = [...`${SIGNS}$`].filter((each) => count(each) > 1);
  const [drifting] = drifters;
  if (drifters.length + Math.sign(count('Z')) + Math.sign(count('*')) > 1) {
    throw new InvalidPicture('Z, * AND A DRIFTING CHARACTER EXCLUDE EACH OTHER');
  }
  const signs =
    [...SIGNS].filter((each) => count(each) > 0).length +
    ['CR', 'DB', ...OVERPUNCHES].reduce((sum, each) => sum + count(each), 0);
  if (signs > 1) throw new InvalidPicture('IT HAS MORE THAN ONE SIGN');

  const positions = symbols.map((symbol, index) => ({
    symbol,
    holdsDigit: DIGITS.includes(symbol) || (symbol === drifting && symbols.indexOf(symbol) < index),
  }));
  const digits = positions.filter((each) => each.holdsDigit).map((each) => each.symbol);
  if (digits.length === 0) throw new InvalidPicture('IT HAS NO DIGIT POSITION');
  if (/[9TIR].*[Z*S+$-]/.test(digits.join(''))) {
    throw new InvalidPicture('ZERO SUPPRESSION MAY NOT FOLLOW A 9');
  }
  const fraction = count('V') ? positions.slice(symbols.indexOf('V')) : [];
  const scale = fraction.filter((each) => each.holdsDigit).length;
  return { positions, digits: digits.length, scale, length: text.length - count('V'), drifting };
}
