/** Reels, packs, diskettes and decks to and from the visitor's files. */
import { type DeckReading, describeProblem } from '../../../../shared/decks/deck';
import { readDeck, readDeckText } from '../../../../shared/decks/read-deck';
import { deckToBinary, deckToText, isTextDeck } from '../../../../shared/decks/write-deck';
import { looksLike } from '../../../../shared/file-kind';
import { counted } from '../../../../shared/plural';
import type { ExportedFile, ExportFormat } from '../../../../shared/protocol/library';
import { readCkdImageInSteps, writeCkdImage } from '../../../media/ckd-image';
import { Diskette } from '../../../media/diskette';
import { readDisketteImage, writeDisketteImage } from '../../../media/diskette-image';
import { MediaError } from '../../../media/media-error';
import { mediumKindOf } from '../../../media/medium-kind';
import { Pack } from '../../../media/pack';
import { Reel } from '../../../media/reel';
import type { Steps } from '../../../media/steps';
import { readTapeImageInSteps, tapeFormatOfName, writeTapeImage } from '../../../media/tape-image';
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

function deckOf({ cards, errors, warnings }: DeckReading): Imported & { medium: Cards } {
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

/** Content decides what the file is. Its name counts only where the content says nothing. */
export function* readFileInSteps(bytes: Uint8Array, fileName: string): Steps<Imported> {
  const kind = looksLike(bytes);
  const mediumKind = mediumKindOf(bytes, fileName);
  if (mediumKind === 'diskette') {
    const { diskette, warnings } = readDisketteImage(bytes);
    return { medium: diskette, warnings };
  }
  if (mediumKind === 'pack') {
    const { pack, warnings } = yield* readCkdImageInSteps(bytes);
    return { medium: pack, warnings };
  }
  const isPlain = kind === undefined || kind === 'a file of zeros';
  if (kind === 'a tape image' || (isPlain && tapeFormatOfName(fileName))) {
    const { reel, warnings } = yield* readTapeImageInSteps(bytes, fileName);
    return { medium: reel, warnings };
  }
  if (bytes.length === 0) throw new MediaError('the file is empty');
  if (isPlain || kind === 'text' || kind === 'EBCDIC cards or text') return deckOf(readDeck(bytes));
  throw new MediaError(`not a tape, a disk pack or a card deck: it looks like ${kind}`);
}

export function textOfDeck(name: string, cards: Cards): string {
  if (!isTextDeck(cards)) {
    throw new OperatorError(`"${name}" has cards that are not text. It can be exported as EBCDIC.`);
  }
  return deckToText(cards);
}

export function exportFile(name: string, medium: Medium, format: ExportFormat): ExportedFile {
  const file = (ending: string, contents: Uint8Array | string): ExportedFile => ({
    fileName: `${fileStem(name)}.${ending}`,
    contents: new Blob([contents as BlobPart]),
  });
  if (medium instanceof Reel) {
    const isTapeFormat = format === 'aws' || format === 'het' || format === 'tap';
    if (isTapeFormat) return file(format, writeTapeImage(medium, format));
  } else if (medium instanceof Pack) {
    if (format === 'ckd' || format === 'cckd') return file(format, writeCkdImage(medium, format));
  } else if (medium instanceof Diskette) {
    if (format === 'imd' || format === 'img')
      return file(format, writeDisketteImage(medium, format));
  } else if (format === 'text') {
    return file('jcl', textOfDeck(name, medium));
  } else if (format === 'ebcdic') {
    return file('ebc', deckToBinary(medium));
  }
  throw new OperatorError(`"${name}" cannot be exported as ${format}.`);
}

export function withoutEnding(fileName: string): string {
  return fileName.replace(/(?<=\S)\.\w{1,5}$/, '');
}

function fileStem(name: string): string {
  return name.replace(/[\\/:*?"<>|]/g, '-');
}
