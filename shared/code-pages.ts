/**
 * The EBCDIC code pages that a machine's text can be in. Each holds the characters of 037 in
 * another order, so text is coded as 037 and then moved. Letters and digits never move.
 */
import { FROM_LATIN1 } from './ebcdic';

/** Where 037 has each character of the first string, the page has that of the second. */
const DIFFERENCES = {
  '037': ['', ''],
  '037v2': ['Ý[]¨', '[Ý¨]'],
  '273': ['ä¢|ß!¬Ä¦@~^§[]{ö}ü\\ÖÜ', '{Ä!~Ü^[ö§ß¢@¬|ä¦ü}Ö\\]'],
  '277': ['å¢|!$¬Å¦ø#@ØæÆ¤~^[]{}ü', '}#!¤Å^$ø¦ÆØ@{[]ü¢¬|æå~'],
  '278': ['äå¢|é!$¬ÄÅ¦`#@¤~^§[]{ö}üÖ', '{}§!`¤Å^#$öéÄÖ]ü¢[¬|ä¦å~@'],
  '280': ['àç¢|éèì!¬¦`#@°~^£§[]{ò}ù\\', '{\\°!]}~é^òù£§[ì¢#@¬|à¦è`ç'],
  '284': ['ñ¢!Ñ¦#~^[]¨', '¦[]#ñÑ¨¢^!~'],
  '285': ['¢$~^£[¯', '$£¯¢[^~'],
  '297': ['àç¢|éè!¬¦`#@°µ~^£§[]¨{}ù\\', '@\\°!{}§^ùµ£à[`¨¢#]¬|~éè¦ç'],
  '500': ['¢|!¬^[]', '[!]^¢¬|'],
  '1047': ['¬Ý^[]¨', '^[¬Ý¨]'],
  hercules: ['¬Ý^[]¨|¦', '^[¬Ý¨]¦|'],
} as const;

export type CodePage = keyof typeof DIFFERENCES;

export const STANDARD_CODE_PAGE: CodePage = '037';

export const CODE_PAGE_TITLES: ReadonlyMap<CodePage, string> = new Map([
  ['037', 'United States'],
  ['037v2', 'United States, with the brackets of the TN chain'],
  ['273', 'Germany and Austria'],
  ['277', 'Denmark and Norway'],
  ['278', 'Finland and Sweden'],
  ['280', 'Italy'],
  ['284', 'Spain'],
  ['285', 'United Kingdom'],
  ['297', 'France'],
  ['500', 'International'],
  ['1047', 'Open systems'],
  ['hercules', 'What Hercules uses unless told'],
]);

export const CODE_PAGES: readonly CodePage[] = [...CODE_PAGE_TITLES.keys()];

export interface Recoder {
  /** From 037 to the page. */
  toMachine(bytes: Uint8Array): Uint8Array;
  fromMachine(bytes: Uint8Array): Uint8Array;
}

export const NO_RECODING: Recoder = { toMachine: (bytes) => bytes, fromMachine: (bytes) => bytes };

const codeOf = (character: string): number => FROM_LATIN1[character.charCodeAt(0)];

export function recoderFor(page: CodePage = STANDARD_CODE_PAGE): Recoder {
  if (page === STANDARD_CODE_PAGE) return NO_RECODING;
  const to = Uint8Array.from({ length: 256 }, (_, code) => code);
  const from = to.slice();
  const [places, characters] = DIFFERENCES[page];
  [...places].forEach((place, index) => {
    to[codeOf(characters[index])] = codeOf(place);
    from[codeOf(place)] = codeOf(characters[index]);
  });
  if (page === 'hercules') {
    // Its table is not one to one: both bars print alike. A not sign can only be meant as one.
    from[codeOf('|')] = codeOf('|');
    to[codeOf('¬')] = codeOf('¬');
  }
  return {
    toMachine: (bytes) => bytes.map((byte) => to[byte]),
    fromMachine: (bytes) => bytes.map((byte) => from[byte]),
  };
}
