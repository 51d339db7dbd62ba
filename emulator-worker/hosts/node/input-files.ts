/** Decks, scripts and configurations, from files as people save them. */
import { CARD_COLUMNS, describeProblem } from '../../../shared/decks/deck';
import { decodeText } from '../../../shared/decks/decode-text';
import { readDeck, readDeckText } from '../../../shared/decks/read-deck';
import { splitLines } from '../../../shared/decks/text-deck';
import { looksLike } from '../../../shared/file-kind';
import { OperatorError } from '../../operator/operator-error';
import { readBytes } from './files';
import type { Warn } from './surroundings';

const MOST_PROBLEMS_SHOWN = 10;

/** `what` is what the file should be, such as `a script`. */
export function readTextFile(file: string, what: string): string {
  const bytes = readBytes(file);
  const kind = bytes.length === 0 ? 'text' : looksLike(bytes);
  if (kind === 'text') return decodeText(bytes).text;
  throw new OperatorError(
    `${file} is not ${what}: it ${kind ? `looks like ${kind}` : 'is not text'}`,
  );
}

function recordsOf(bytes: Uint8Array): Uint8Array[] {
  const length = Math.ceil(bytes.length / CARD_COLUMNS);
  return Array.from({ length }, (_, n) => bytes.slice(n * CARD_COLUMNS, (n + 1) * CARD_COLUMNS));
}

/** The options are those of a reader in a configuration; with none, the content decides. */
export function readDeckFile(
  file: string,
  warn: Warn,
  { ebcdic = false, truncate = false } = {},
): Uint8Array[] {
  const bytes = readBytes(file);
  const isText = looksLike(bytes) === 'text';
  if (ebcdic && !isText) return recordsOf(bytes);

  const shortLines = (): string[] =>
    splitLines(decodeText(bytes).text).map((line) => line.slice(0, CARD_COLUMNS));
  const { cards, warnings, errors } =
    truncate && isText ? readDeckText(shortLines().join('\n')) : readDeck(bytes);
  const problems = (errors.length > 0 ? errors : warnings).map(
    (problem) => `${file}: ${describeProblem(problem)}`,
  );
  const left = problems.splice(MOST_PROBLEMS_SHOWN).length;
  if (left > 0) problems.push(`${file}: and ${left} more`);
  if (errors.length > 0) throw new OperatorError(problems.join('\n'));
  for (const problem of problems) warn(problem);
  return cards;
}
