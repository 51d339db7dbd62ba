/**
 * PL/I's fixed-decimal rules, for the property tests. It shares no code with the compiler or the
 * library, and edits a picture as text, where they go through it a position at a time.
 */

export interface Decimal {
  /** The value times ten to the scale. */
  readonly digits: bigint;
  readonly precision: number;
  readonly scale: number;
}

const ten = (exponent: number): bigint => 10n ** BigInt(exponent);
const size = (digits: bigint): bigint => (digits < 0n ? -digits : digits);

/** Cuts digits off the right. */
export function rescale({ digits, scale }: Decimal, wanted: number): bigint {
  return wanted >= scale ? digits * ten(wanted - scale) : digits / ten(scale - wanted);
}

/** The result, or the condition that the operation raises. */
export function operate(operator: string, a: Decimal, b: Decimal): Decimal | 'FOFL' | 'ZDIV' {
  let result: Decimal;
  if (operator === '*') {
    result = {
      digits: a.digits * b.digits,
      precision: a.precision + b.precision + 1,
      scale: a.scale + b.scale,
    };
  } else if (operator === '/') {
    if (b.digits === 0n) return 'ZDIV';
    result = {
      digits: (a.digits * ten(15 - a.precision)) / b.digits,
      precision: 15,
      scale: 15 - a.precision + a.scale - b.scale,
    };
  } else {
    const scale = Math.max(a.scale, b.scale);
    const precision = 1 + Math.max(a.precision - a.scale, b.precision - b.scale) + scale;
    result = {
      digits: rescale(a, scale) + (operator === '+' ? 1n : -1n) * rescale(b, scale),
      precision,
      scale,
    };
  }
  return size(result.digits) >= ten(15)
    ? 'FOFL'
    : { ...result, precision: Math.min(result.precision, 15) };
}

export function fits(digits: bigint, precision: number): boolean {
  return size(digits) < ten(precision);
}

/** With `places` decimal places, as a constant or the F format has it. */
export function written(digits: bigint, places: number): string {
  const whole = `${digits < 0n ? '-' : ''}${size(digits) / ten(places)}`;
  return places === 0 ? whole : `${whole}.${`${size(digits) % ten(places)}`.padStart(places, '0')}`;
}

/** As list-directed output has it. */
export function listed({ digits, precision, scale }: Decimal): string {
  if (scale >= 0 && scale <= precision) return written(digits, scale);
  return `${digits}F${scale > 0 ? '-' : '+'}${Math.abs(scale)}`;
}

export function rounded(value: Decimal, places: number): bigint {
  const tenths = rescale(value, places + 1);
  return (tenths + (tenths < 0n ? -5n : 5n)) / 10n;
}

/** A picture by its parts. */
export interface PictureParts {
  /** Z, *, or the character that drifts. */
  readonly filler: string;
  readonly suppressed: number;
  readonly nines: number;
  readonly places: number;
  readonly hasCommas: boolean;
  readonly suffix: '' | 'CR' | 'DB' | '-' | '+' | 'S';
}

function grouped(text: string, hasCommas: boolean): string {
  return hasCommas ? text.replace(/(?<=.)(?=(...)+$)/g, ',') : text;
}

const drifts = (filler: string): boolean => !'Z*'.includes(filler);

export function pictureOf({
  filler,
  suppressed,
  nines,
  places,
  hasCommas,
  suffix,
}: PictureParts): string {
  const whole = grouped(filler.repeat(suppressed) + '9'.repeat(nines), hasCommas);
  return (
    (drifts(filler) ? filler : '') + whole + (places > 0 ? `V.${'9'.repeat(places)}` : '') + suffix
  );
}

export function editedBy(parts: PictureParts, digits: bigint): string {
  const { filler, suppressed, nines, places, hasCommas, suffix } = parts;
  const width = pictureOf(parts).replace('V', '').length;
  const pad = filler === '*' ? '*' : ' ';
  if (digits === 0n && nines + places === 0) return pad.repeat(width);
  const signs: Record<string, string> =
    digits < 0n
      ? { CR: 'CR', DB: 'DB', '-': '-', '+': ' ', S: '-' }
      : { CR: '  ', DB: '  ', '-': ' ', '+': '+', S: '+' };
  const whole = `${size(digits) / ten(places)}`.replace(/^0$/, '').padStart(nines, '0');
  const fraction = places > 0 ? `.${`${size(digits) % ten(places)}`.padStart(places, '0')}` : '';
  const lead = drifts(filler) && suppressed > 0 ? (signs[filler] ?? filler) : '';
  return (lead + grouped(whole, hasCommas) + fraction + (signs[suffix] ?? '')).padStart(width, pad);
}
