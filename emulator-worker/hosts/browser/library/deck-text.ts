/** Decks to and from the text of an editor. */
import { type DeckReading, describeProblem } from '../../../../shared/decks/deck';
import { readDeckText } from '../../../../shared/decks/read-deck';
import { deckToText, isTextDeck } from '../../../../shared/decks/write-deck';
import { counted } from '../../../../shared/plural';
import { MediaError } from '../../../media/media-error';
import { OperatorError } from '../../../operator/operator-error';
import type { Cards, Medium } from '../storage/parts';

export interface Imported {
  readonly medium: Medium;
  readonly warnings: readonly string[];
}

const PROBLEMS_SHOWN = 3;

function firstFew(problems: DeckReading['errors']): string[] {
  const shown = problems.slice(0, PROBLEMS_SHOWN).map(describeProblem);
  const more = problems.length - shown.length;
  return more > 0 ? [...shown, `and ${counted(more, 'more place')}`] : shown;
}

export function deckOf({ cards, errors, warnings }: DeckReading): Imported & { medium: Cards } {
  if (errors.length > 0) throw new MediaError(firstFew(errors).join('; '));
  return { medium: cards, warnings: firstFew(warnings) };
}

/** Puts the name before the cause of any refusal by the codecs. */
export function refusalOf(name: string, error: unknown): unknown {
  return error instanceof MediaError ? new OperatorError(`${name}: ${error.message}`) : error;
}

export function punchText(name: string, text: string): Imported & { medium: Cards } {
  try {
    return deckOf(readDeckText(text));
  } catch (error) {
    throw refusalOf(name, error);
  }
}

export function textOfDeck(name: string, cards: Cards): string {
  if (!isTextDeck(cards)) {
    throw new OperatorError(`"${name}" has cards that are not text. It can be exported as EBCDIC.`);
  }
  return deckToText(cards);
}
