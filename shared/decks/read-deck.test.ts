import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toEbcdic } from '../ebcdic';
import { describeProblem, readDeck, readDeckText } from './read-deck';
import { deckToBinary, deckToText, writeDeck } from './write-deck';

const CONTINUED = 'TAPEOUT  DTFMT DEVADDR=SYS004,'.padEnd(71) + 'X';
const RESUMED = '               BLKSIZE=80';
const LINES = ['// JOB Mixed', "         DC    C'A|B¬C'", '', CONTINUED, RESUMED, '/&'];
const TEXT = `${LINES.join('\n')}\n`;
const CARDS = LINES.map((line) => toEbcdic(line, 80));

const utf8 = (text: string) => Buffer.from(text);
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const utf32 = (text: string) =>
  new Uint8Array(Uint32Array.from(text, (c) => c.charCodeAt(0)).buffer);
const textOf = (text: string) => deckToText(readDeckText(text).cards);
const errorsOf = (bytes: Uint8Array) => readDeck(bytes).errors.map(describeProblem);

describe('the same deck', () => {
  it.each([
    ['clean', utf8(TEXT)],
    ['with CRLF', utf8(TEXT.replaceAll('\n', '\r\n'))],
    ['with doubled returns', utf8(TEXT.replaceAll('\n', '\r\r\n'))],
    ['with bare CR', utf8(TEXT.replaceAll('\n', '\r'))],
    ['with a byte-order mark', utf8(`\ufeff${TEXT}`)],
    ['in UTF-16', utf16(`\ufeff${TEXT}`)],
    ['in big-endian UTF-16', utf16(`\ufeff${TEXT}`).swap16()],
    ['in unmarked UTF-16', utf16(TEXT)],
    ['in unmarked big-endian UTF-16', utf16(TEXT).swap16()],
    ['in UTF-32', utf32(`\ufeff${TEXT}`)],
    [
      'in Windows-1252',
      Buffer.from(TEXT.replace("'A", '\x91A').replace("C'\n", 'C\x92\n'), 'latin1'),
    ],
    ['with Ctrl-Z', utf8(`${TEXT}\x1a\x1a`)],
    ['with Ctrl-Z on a line', utf8(`${TEXT}\x1a\r\n`)],
    ['filled out with zeros', utf8(TEXT + '\0'.repeat(1000))],
    ['with form feeds', utf8(`\f\n\f${TEXT}`)],
    ['with no final newline', utf8(TEXT.trimEnd())],
    ['with empty lines after its end', utf8(`${TEXT}\n\n`)],
    ['with blanks past column 80', utf8(LINES.map((line) => line.padEnd(132)).join('\n'))],
    ['with no-break spaces', utf8(TEXT.replaceAll(' ', '\xa0'))],
    ['as ASCII records', utf8(LINES.map((line) => line.padEnd(80)).join(''))],
    ['as EBCDIC records', deckToBinary(CARDS)],
    ['as EBCDIC records and a Ctrl-Z', Uint8Array.of(...deckToBinary(CARDS), 0x1a)],
    ['as EBCDIC lines', toEbcdic(TEXT.replaceAll('\n', '\x85'))],
  ])('%s', (_, bytes) => {
    expect(readDeck(bytes)).toMatchObject({ cards: CARDS, binary: false, errors: [] });
  });
});

describe('text', () => {
  it('keeps sequence numbers, case, the bar and the not sign, with no warning', () => {
    const { cards, warnings } = readDeckText(`${'|¬a'.padEnd(72)}SEQ00010`);
    expect([...cards[0].subarray(0, 3), cards[0][79]]).toEqual([0x4f, 0x5f, 0x81, 0xf0]);
    expect(warnings).toEqual([]);
  });

  it('warns once of each kind of change', () => {
    const { cards, warnings } = readDeckText('A\n C‘X’ –1');
    expect(deckToText(cards)).toBe("A\n C'X' -1\n");
    expect(warnings.map(describeProblem)).toEqual([
      "line 2, column 3: a typographic quote is punched as ', here and in 1 more place",
      'line 2, column 7: a typographic dash is punched as -',
    ]);
  });

  it.each([
    ['A\n5 €', 'line 2, column 3: "€" (U+20AC) has no EBCDIC code'],
    ['// JOB A\nHI 😀', 'line 2, column 4: "😀" (U+1F600) has no EBCDIC code'],
    [
      '// JOB A\n\x1b[2J',
      'line 2, column 1: the control character U+001B cannot be on a card of text',
    ],
    [
      `${'A'.padEnd(84)}BC\n`,
      'line 1, column 85: the text runs to column 86, past the 80 columns of a card',
    ],
  ])('refuses %j', (text, error) => {
    expect(errorsOf(utf8(text))).toEqual([error]);
    expect(readDeckText(text).cards).toEqual([]);
  });

  it('counts the errors that it does not list', () => {
    expect(errorsOf(utf8('€\n'.repeat(50))).slice(20)).toEqual(['and 30 more errors']);
  });
});

describe('tabs', () => {
  it.each([
    ['of 8', `TAPEOUT  DTFMT DEVADDR=SYS004,\t\t\t\t\t       X\n\t       BLKSIZE=80`],
    ['of 4', `TAPEOUT  DTFMT DEVADDR=SYS004,${'\t'.repeat(10)}   X\n\t\t\t   BLKSIZE=80`],
    ['of the coding form', 'TAPEOUT\tDTFMT\tDEVADDR=SYS004,\t\tX\n\t\tBLKSIZE=80'],
    [
      'that skip columns 72 and 16',
      `TAPEOUT  DTFMT DEVADDR=SYS004,${'\t'.repeat(6)}X\n\t\tBLKSIZE=80`,
    ],
  ])('continue a statement with stops %s', (_, text) => {
    expect(textOf(text)).toBe(`${CONTINUED}\n${RESUMED}\n`);
  });

  it('moves a middle card to column 16 and leaves its mark in 72', () => {
    const middle = `${RESUMED},`.padEnd(71) + 'X';
    expect(textOf(`${CONTINUED}\n\tBLKSIZE=80,${'\t'.repeat(7)}X`)).toBe(
      `${CONTINUED}\n${middle}\n`,
    );
  });

  it('stop every 8 columns when nothing says otherwise', () => {
    expect(textOf('A\tB\n\tPUT\tX')).toBe('A       B\n        PUT     X\n');
  });
});

describe('other files', () => {
  it('keeps an object deck as it is', () => {
    const card = toEbcdic('\x02TXT', 80).fill(0, 16, 72);
    expect(readDeck(writeDeck([card]))).toEqual({
      cards: [card],
      binary: true,
      warnings: [],
      errors: [],
    });
  });

  it('warns that an empty file has no cards', () => {
    expect(readDeck(new Uint8Array(0))).toMatchObject({
      cards: [],
      warnings: [{ message: 'there are no cards in it' }],
      errors: [],
    });
  });

  it.each([
    ['line 2, column 21: the last EBCDIC card is cut off', deckToBinary(CARDS).slice(0, 100)],
    ['looks like a zip', utf8('PK\x03\x04'.padEnd(80))],
    ['looks like a word processor', utf8('{\\rtf1\\ansi // JOB A}')],
    ['looks like a tape image', Uint8Array.of(74, 0, 0, 0, 0xa0, 0, ...toEbcdic('A', 74))],
    ['it is not text, and 999 bytes', Uint8Array.from({ length: 999 }, (_, i) => i * 37 + 5)],
  ])('refuses one with "%s"', (reason, bytes) => {
    expect(errorsOf(bytes)).toEqual([expect.stringContaining(reason)]);
  });
});

it('reads back any punched cards', () => {
  const textCard = fc.string({ maxLength: 80 }).map((text) => toEbcdic(text, 80));
  const binaryCard = fc.uint8Array({ minLength: 80, maxLength: 80 });
  const anyCards = fc.array(fc.oneof({ arbitrary: textCard, weight: 5 }, binaryCard), {
    minLength: 1,
  });
  const property = fc.property(anyCards, (cards) => {
    expect(readDeck(writeDeck(cards)).cards).toEqual(cards);
  });
  fc.assert(property, { seed: 2540, numRuns: 300 });
});
