/** Between a number and the characters that a PICTURE makes of it. */
import { FROM_LATIN1 } from '../../../../shared/ebcdic';
import { InvalidDecimal } from './encoding';
import {
  INSERTIONS,
  type NumericField,
  type NumericPicture,
  OVERPUNCHES,
  type Picture,
  type Position,
  SIGNS,
} from './picture';
import {
  absolute,
  digitsBeforePoint,
  power,
  type Rational,
  rational,
  round,
  shifted,
  sign,
  truncate,
} from './rational';

/** The digits with a 12 punch and with an 11 punch. */
const OVERPUNCHED = { plus: '{ABCDEFGHI', minus: '}JKLMNOPQR' } as const;

export interface Edited {
  readonly text: string;
  /** False if a digit on the left, or a minus sign, had no place. */
  readonly fits: boolean;
}

export function editNumber(value: Rational, picture: NumericPicture): Edited {
  const { mantissa, exponent, separator, type } = picture;
  if (!exponent) return editField(truncate(shifted(value, 10, type.scale)), mantissa);
  const { digits, scale } = significantDigits(value, mantissa.digits);
  const first = editField(digits, mantissa);
  const second = editField(BigInt(digits === 0n ? 0 : mantissa.scale - scale), exponent);
  const between = second.text.trim() === '' ? ' '.repeat(separator.length) : separator;
  return { text: first.text + between + second.text, fits: first.fits && second.fits };
}

/** The value, rounded, as an integer of `count` digits, `scale` of them after the point. */
export function significantDigits(
  value: Rational,
  count: number,
): { digits: bigint; scale: number } {
  if (sign(value) === 0) return { digits: 0n, scale: 0 };
  const scale = count - digitsBeforePoint(value, 10);
  const digits = round(shifted(value, 10, scale));
  const hasCarried = absolute(digits) === power(10, count);
  return hasCarried ? { digits: digits / 10n, scale: scale - 1 } : { digits, scale };
}

function signText(symbol: string, isNegative: boolean): string {
  if (symbol === '$') return symbol;
  if (symbol === 'S') return isNegative ? '-' : '+';
  return (symbol === '+') !== isNegative ? symbol : ' '.repeat(symbol.length);
}

function digitText(symbol: string, digit: string, isNegative: boolean): string {
  if (symbol === 'Y' && digit === '0') return ' ';
  const isPunched = symbol === 'T' || symbol === (isNegative ? 'R' : 'I');
  return isPunched ? OVERPUNCHED[isNegative ? 'minus' : 'plus'][Number(digit)] : digit;
}

function suppresses({ symbol }: Position, field: NumericField): boolean {
  return symbol === 'Z' || symbol === '*' || symbol === field.drifting;
}

function isSign(symbol: string): boolean {
  return symbol.length === 2 || SIGNS.includes(symbol) || OVERPUNCHES.includes(symbol);
}

function editField(integer: bigint, field: NumericField): Edited {
  const { positions, drifting } = field;
  const kept = absolute(integer) % power(10, field.digits);
  const isNegative = integer < 0n && kept !== 0n;
  const hasSign = positions.some(({ symbol }) => isSign(symbol));
  const fits = kept === absolute(integer) && (hasSign || !isNegative);
  const fill = positions.some(({ symbol }) => symbol === '*') ? '*' : ' ';
  if (kept === 0n && positions.every((each) => !each.holdsDigit || suppresses(each, field))) {
    return { text: fill.repeat(field.length), fits };
  }

  const digits = [...kept.toString().padStart(field.digits, '0')];
  const output: string[] = [];
  let state: 'before' | 'suppressing' | 'significant' = 'before';
  let lastSuppressed = -1;
  for (const position of positions) {
    const { symbol, holdsDigit } = position;
    const digit = holdsDigit ? digits.shift()! : '0';
    if (suppresses(position, field) && digit === '0' && (state !== 'significant' || !holdsDigit)) {
      if (state === 'before') state = 'suppressing';
      lastSuppressed = output.push(fill) - 1;
    } else if (holdsDigit || symbol === 'V') {
      state = 'significant';
      if (holdsDigit) output.push(digitText(symbol, digit, isNegative));
    } else if (!INSERTIONS.includes(symbol)) {
      output.push(signText(symbol, isNegative));
    } else if (state === 'suppressing') {
      lastSuppressed = output.push(symbol === 'B' ? ' ' : fill) - 1;
    } else {
      output.push(symbol === 'B' ? ' ' : symbol);
    }
  }
  if (drifting) output[lastSuppressed] = signText(drifting, isNegative);
  return { text: output.join(''), fits };
}

/** Like PACK, it takes the digit of each character and ignores the zone: a blank is a zero. */
export function pictureValue(text: string, picture: NumericPicture): Rational {
  const { mantissa, exponent, separator, type } = picture;
  const digits = rational(fieldValue(text, mantissa));
  if (!exponent) return shifted(digits, 10, -type.scale);
  const tens = fieldValue(text.slice(mantissa.length + separator.length), exponent);
  return shifted(digits, 10, Number(tens) - mantissa.scale);
}

function fieldValue(text: string, field: NumericField): bigint {
  const own = text.slice(0, field.length);
  const symbols = field.positions.map(({ symbol }) => symbol);
  let isNegative = false;
  if (symbols.includes('+')) isNegative = !own.includes('+');
  else if (symbols.includes('S') || symbols.includes('-')) isNegative = own.includes('-');
  let digits = '';
  let at = 0;
  for (const position of field.positions) {
    const { symbol, holdsDigit } = position;
    if (symbol === 'V') continue;
    const character = own[at];
    if (symbol.length === 2) isNegative = own.startsWith(symbol, at);
    at += symbol.length;
    if (!holdsDigit) continue;
    if (symbol === 'I') isNegative = !OVERPUNCHED.plus.includes(character);
    else if (OVERPUNCHES.includes(symbol)) isNegative = OVERPUNCHED.minus.includes(character);
    const isFill = suppresses(position, field) && '*$+-'.includes(character);
    const digit = isFill ? 0 : FROM_LATIN1[character.charCodeAt(0)] & 0x0f;
    if (digit > 9) throw new InvalidDecimal();
    digits += digit;
  }
  return isNegative ? -BigInt(digits) : BigInt(digits);
}

const CHARACTER_CLASSES: Record<string, RegExp> = { A: /[A-Z$#@ ]/, '9': /[\d ]/, X: /./s };

/** The first character that the picture does not allow, or -1. */
export function firstMismatch(text: string, picture: Picture): number {
  const { numeric } = picture;
  if (!numeric) {
    return [...text].findIndex((each, at) => !CHARACTER_CLASSES[picture.text[at]].test(each));
  }
  const allowed = [
    ...allowedIn(numeric.mantissa),
    ...(numeric.separator ? ['E '] : []),
    ...(numeric.exponent ? allowedIn(numeric.exponent) : []),
  ];
  return [...text].findIndex((each, at) => !allowed[at].includes(each));
}

/** The characters that each column of the field may hold. */
function allowedIn(field: NumericField): string[] {
  const signs = (symbol: string): string => signText(symbol, true) + signText(symbol, false);
  const hasStars = field.positions.some(({ symbol }) => symbol === '*');
  const fills = (hasStars ? ' *' : ' ') + (field.drifting ? signs(field.drifting) : '');
  return field.positions.flatMap((position) => {
    const { symbol, holdsDigit } = position;
    if (symbol === 'V') return [];
    if (symbol.length === 2) return [...symbol].map((each) => each + fills);
    if (!holdsDigit) return (INSERTIONS.includes(symbol) ? symbol : signs(symbol)) + fills;
    if (OVERPUNCHES.includes(symbol)) return `0123456789${OVERPUNCHED.plus}${OVERPUNCHED.minus}`;
    return symbol === '9' ? '0123456789' : `0123456789${fills}`;
  });
}
