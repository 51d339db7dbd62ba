/** Decks, scripts and configurations, from files as people save them. */
import {
  codePageWarning,
  readConfiguredDeck,
  type ReaderOptions,
} from '../../../shared/decks/configured-deck';
import { describeProblem } from '../../../shared/decks/deck';
import { decodeText } from '../../../shared/decks/decode-text';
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

/** The options are those of a reader in a configuration; with none, the content decides. */
export function readDeckFile(
  file: string,
  warn: Warn,
  options: ReaderOptions & { readonly isConfigured?: boolean } = {},
): Uint8Array[] {
  const bytes = readBytes(file);
  const { cards, warnings, errors } = readConfiguredDeck(bytes, options);
  const doubt = options.isConfigured && !options.codePage && codePageWarning(bytes);
  if (doubt) warnings.push(doubt);
  const problems = (errors.length > 0 ? errors : warnings).map(
    (problem) => `${file}: ${describeProblem(problem)}`,
  );
  const left = problems.splice(MOST_PROBLEMS_SHOWN).length;
  if (left > 0) problems.push(`${file}: and ${left} more`);
  if (errors.length > 0) throw new OperatorError(problems.join('\n'));
  for (const problem of problems) warn(problem);
  return cards;
}
