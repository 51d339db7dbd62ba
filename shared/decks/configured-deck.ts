/** A deck as the reader of a Hercules configuration takes it. */
import { type CodePage, recoderFor } from '../code-pages';
import { looksLike } from '../file-kind';
import { CARD_COLUMNS, type DeckProblem, type DeckReading } from './deck';
import { decodeText } from './decode-text';
import { readDeck, readDeckText } from './read-deck';
import { splitLines } from './text-deck';
import { deckToBinary, isTextDeck } from './write-deck';

export interface ReaderOptions {
  /** The file is 80-byte records, whatever they hold. Text is still known by its content. */
  readonly ebcdic?: boolean;
  /** What is past column 80 is dropped. */
  readonly truncate?: boolean;
  readonly codePage?: CodePage;
}

function readRecords(bytes: Uint8Array): DeckReading {
  const length = Math.ceil(bytes.length / CARD_COLUMNS);
  const cards = Array.from({ length }, (_, n) =>
    deckToBinary([bytes.subarray(n * CARD_COLUMNS, (n + 1) * CARD_COLUMNS)]),
  );
  return { cards, binary: !isTextDeck(cards), warnings: [], errors: [] };
}

/** Hercules, given no CODEPAGE, punches these otherwise than 037 does. */
export function codePageWarning(bytes: Uint8Array): DeckProblem | undefined {
  if (looksLike(bytes) !== 'text') return undefined;
  const index = splitLines(decodeText(bytes).text).findIndex((line) => /[\^[\]]/.test(line));
  const message =
    '^, [ and ] are punched as in code page 037; for the codes that Hercules gives them, add "CODEPAGE default" to the configuration';
  return index < 0 ? undefined : { line: index + 1, message };
}

export function readConfiguredDeck(bytes: Uint8Array, options: ReaderOptions): DeckReading {
  if (looksLike(bytes) !== 'text') return options.ebcdic ? readRecords(bytes) : readDeck(bytes);
  const shortLines = (): string[] =>
    splitLines(decodeText(bytes).text).map((line) => line.slice(0, CARD_COLUMNS));
  const reading = options.truncate ? readDeckText(shortLines().join('\n')) : readDeck(bytes);
  return { ...reading, cards: reading.cards.map(recoderFor(options.codePage).toMachine) };
}
