/** A whole scenario in the part of an address after `#`, which a browser sends to no server. */
import { stringify } from 'yaml';
import { readDeck } from '../../../../shared/decks/read-deck';
import { isTextDeck, deckToText } from '../../../../shared/decks/write-deck';
import { naming } from '../../operator-error';
import type { Folder } from '../props';
import { Limit } from './limits';
import { packBytes, unpackBytes } from './packing';
import type { WrittenScenario } from './scenario';
import { readYaml } from './yaml-text';

/** Mail programs and chat services cut longer ones. */
export const LONGEST_LINK = 8000;

export function scenarioText(scenario: WrittenScenario): string {
  return stringify(scenario, {
    schema: 'failsafe',
    lineWidth: 100,
    blockQuote: 'literal',
    aliasDuplicateObjects: false,
  });
}

/** The text of a sound scenario, with the files that it names put inside it. */
export function selfContained(text: string, folder: Folder): string {
  const scenario = readYaml(text).data as WrittenScenario;
  const { reels = {}, packs = {}, decks = {} } = scenario;
  const media = [reels, packs, decks].flatMap((shelf) => Object.values(shelf));
  if (media.every(({ file }) => file === undefined)) return text;
  for (const deck of Object.values(decks)) {
    const { cards } = deck.file === undefined ? { cards: [] } : readDeck(folder(deck.file));
    if (cards.length === 0 || !isTextDeck(cards)) continue;
    deck.text = deckToText(cards);
    delete deck.file;
  }
  for (const medium of media) {
    if (medium.file !== undefined) medium.image = packBytes(folder(medium.file));
    delete medium.file;
  }
  return scenarioText(scenario);
}

/** What follows `#`, or nothing if that would be too long. */
export function linkTo(text: string): string | undefined {
  const link = `scenario=${packBytes(new TextEncoder().encode(text))}`;
  return link.length <= LONGEST_LINK ? link : undefined;
}

/** `packed` is what follows `#scenario=`. */
export function textOfLink(packed: string): string {
  return naming('The link', () => new TextDecoder().decode(unpackBytes(packed, Limit.Characters)));
}
