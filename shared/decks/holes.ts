/** The holes of a card's column, and the EBCDIC byte that they stand for (System/370 Reference Data). */

/** From the top of the card. A column is twelve bits, of which row 12 is the highest. */
const ROWS = [12, 11, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

export function holesOfRows(rows: readonly number[]): number {
  return rows.reduce((holes, row) => holes | (0x800 >> ROWS.indexOf(row)), 0);
}

export function rowsOfHoles(holes: number): number[] {
  return ROWS.filter((row) => holes & holesOfRows([row]));
}

export function isRow(row: number): boolean {
  return ROWS.includes(row);
}

/** By bits 2 and 3 of the byte: the zones of the capitals, and those of the small letters. */
const ZONES = [[12], [11], [0], []];
const DOUBLE_ZONES = [
  [12, 0],
  [12, 11],
  [11, 0],
  [12, 11, 0],
];

// prettier-ignore
const IRREGULAR: Readonly<Record<number, readonly number[] | undefined>> = {
  0x40: [], 0x50: [12], 0x60: [11], 0x70: [12, 11, 0], 0x61: [0, 1], 0x6a: [12, 11],
  0xc0: [12, 0], 0xd0: [11, 0], 0xe0: [0, 8, 2], 0xe1: [11, 0, 9, 1], 0xf0: [0],
};

function rowsOfCode(code: number): readonly number[] {
  const [quarter, digit] = [code >> 6, code & 0x0f];
  const [zone, doubleZone] = [ZONES, DOUBLE_ZONES].map((zones) => zones[(code >> 4) & 3]);
  const aboveEight = [8, digit - 8];
  if (digit === 0) return [...doubleZone, 8, 1, ...(quarter === 0 ? [9] : [])];
  if (quarter === 0) return [...zone, 9, ...(digit <= 8 ? [digit] : aboveEight)];
  if (quarter === 1) return digit <= 8 ? [...doubleZone, 9, digit] : [...zone, ...aboveEight];
  if (quarter === 2) return [...doubleZone, ...(digit <= 9 ? [digit] : aboveEight)];
  return digit <= 9 ? [...zone, digit] : [...doubleZone, 9, ...aboveEight];
}

export const HOLES_OF_CODE = Uint16Array.from({ length: 256 }, (_, code) =>
  holesOfRows(IRREGULAR[code] ?? rowsOfCode(code)),
);

const CODE_OF_HOLES = new Map(Array.from(HOLES_OF_CODE, (holes, code) => [holes, code]));

/** Undefined for a column with more than one hole in rows 1 to 7. */
export function codeOfHoles(holes: number): number | undefined {
  return CODE_OF_HOLES.get(holes);
}
