/** Code page 037, the text code of the whole machine room. It maps one to one onto Latin-1. */

const CHARACTERS = [
  '\x00\x01\x02\x03\x9c\x09\x86\x7f\x97\x8d\x8e\x0b\x0c\x0d\x0e\x0f',
  '\x10\x11\x12\x13\x9d\x85\x08\x87\x18\x19\x92\x8f\x1c\x1d\x1e\x1f',
  '\x80\x81\x82\x83\x84\x0a\x17\x1b\x88\x89\x8a\x8b\x8c\x05\x06\x07',
  '\x90\x91\x16\x93\x94\x95\x96\x04\x98\x99\x9a\x9b\x14\x15\x9e\x1a',
  ' \xa0\xe2\xe4\xe0\xe1\xe3\xe5\xe7\xf1\xa2.<(+|',
  '&\xe9\xea\xeb\xe8\xed\xee\xef\xec\xdf!$*);\xac',
  '-/\xc2\xc4\xc0\xc1\xc3\xc5\xc7\xd1\xa6,%_>?',
  '\xf8\xc9\xca\xcb\xc8\xcd\xce\xcf\xcc`:#@\x27="',
  '\xd8abcdefghi\xab\xbb\xf0\xfd\xfe\xb1',
  '\xb0jklmnopqr\xaa\xba\xe6\xb8\xc6\xa4',
  '\xb5~stuvwxyz\xa1\xbf\xd0\xdd\xde\xae',
  '^\xa3\xa5\xb7\xa9\xa7\xb6\xbc\xbd\xbe[]\xaf\xa8\xb4\xd7',
  '{ABCDEFGHI\xad\xf4\xf6\xf2\xf3\xf5',
  '}JKLMNOPQR\xb9\xfb\xfc\xf9\xfa\xff',
  '\x5c\xf7STUVWXYZ\xb2\xd4\xd6\xd2\xd3\xd5',
  '0123456789\xb3\xdb\xdc\xd9\xda\x9f',
].join('');

export const BLANK = 0x40;

/** SUB, which stands in for a character that the code page lacks. */
export const SUBSTITUTE = 0x3f;

/** The Latin-1 code of each EBCDIC byte. */
export const TO_LATIN1 = Uint8Array.from(CHARACTERS, (character) => character.charCodeAt(0));

/** The EBCDIC byte of each Latin-1 code. */
export const FROM_LATIN1 = TO_LATIN1.map((_, code) => TO_LATIN1.indexOf(code));

export function hasEbcdicCode(character: string): boolean {
  return character.charCodeAt(0) < FROM_LATIN1.length;
}

/** Encodes `text`, cut or padded with blanks to `length` bytes. */
export function toEbcdic(text: string, length: number = text.length): Uint8Array {
  const bytes = new Uint8Array(length).fill(BLANK);
  const count = Math.min(length, text.length);
  for (let i = 0; i < count; i++) bytes[i] = FROM_LATIN1[text.charCodeAt(i)] ?? SUBSTITUTE;
  return bytes;
}

/** Decodes without loss, control characters included. To show bytes to a person, use `printable`. */
export function fromEbcdic(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) text += CHARACTERS[byte];
  return text;
}

const SOFT_HYPHEN = 0xca;
const EIGHT_ONES = 0xff;

export function isGraphic(byte: number): boolean {
  return byte >= BLANK && byte !== SOFT_HYPHEN && byte !== EIGHT_ONES;
}

/** Decodes with `filler` for each control character, so the text is never a terminal escape. */
export function printable(bytes: Uint8Array, filler: string = ' '): string {
  let text = '';
  for (const byte of bytes) text += isGraphic(byte) ? CHARACTERS[byte] : filler;
  return text;
}
