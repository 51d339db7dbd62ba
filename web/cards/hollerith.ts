/** The holes that an 029 keypunch makes for each of its characters. */

/** The rows of a card from the top: 12, 11, and 0 to 9. */
const ROW_OF_ZONE = { 12: 0, 11: 1, 0: 2 } as const;
const ROW_OF_ZERO = 2;
const EIGHT = 8;

/**
 * For each zone: the zone alone, with digits 1 to 9, and with 8 and digits 2 to 7.
 * A blank stands for a punching that has no character.
 */
const ZONES = [
  { zoneRows: [], characters: ' 123456789:#@\'="' },
  { zoneRows: [ROW_OF_ZONE[12]], characters: '&ABCDEFGHI¢.<(+|' },
  { zoneRows: [ROW_OF_ZONE[11]], characters: '-JKLMNOPQR!$*);¬' },
  { zoneRows: [ROW_OF_ZONE[0]], characters: '0/STUVWXYZ ,%_>?' },
] as const;

function digitsAt(place: number): number[] {
  if (place === 0) return [];
  return place <= 9 ? [place] : [place - EIGHT, EIGHT];
}

/** The rows that are punched, counted from the top. None for a character that the 029 lacks. */
export function rowsPunched(character: string): number[] {
  const zone = ZONES.find(({ characters }) => characters.includes(character));
  if (!zone) return [];
  const digits = digitsAt(zone.characters.indexOf(character));
  return [...zone.zoneRows, ...digits.map((digit) => ROW_OF_ZERO + digit)];
}
