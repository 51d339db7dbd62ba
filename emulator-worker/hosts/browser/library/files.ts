/** Reels, packs, diskettes and decks to and from the visitor's files. It is fetched on demand. */
import { readDeck } from '../../../../shared/decks/read-deck';
import { deckToBinary } from '../../../../shared/decks/write-deck';
import { looksLike } from '../../../../shared/file-kind';
import type { ExportedFile, ExportFormat } from '../../../../shared/protocol/library';
import { readCkdImageInSteps, writeCkdImage } from '../../../media/ckd-image';
import { Diskette } from '../../../media/diskette';
import {
  lostInDisketteFormat,
  readDisketteImage,
  writeDisketteImage,
} from '../../../media/diskette-image';
import { MediaError } from '../../../media/media-error';
import { mediumKindOf } from '../../../media/medium-kind';
import { Pack } from '../../../media/pack';
import { Reel } from '../../../media/reel';
import type { Steps } from '../../../media/steps';
import {
  lostInFormat,
  readTapeImageInSteps,
  tapeFormatOfName,
  writeTapeImage,
} from '../../../media/tape-image';
import { OperatorError } from '../../../operator/operator-error';
import type { Host } from '../host';
import type { Medium } from '../storage/parts';
import { deckOf, type Imported, textOfDeck } from './deck-text';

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

export async function exportItem(
  host: Host,
  id: string,
  format: ExportFormat,
): Promise<ExportedFile> {
  const medium = await host.library.open(id);
  const file = exportFile(host.library.item(id).name, medium, format);
  const tapeFormat = tapeFormatOfName(file.fileName);
  const lost =
    (medium instanceof Reel && tapeFormat && lostInFormat(medium, tapeFormat)) ||
    (medium instanceof Diskette && format === 'img' && lostInDisketteFormat(medium, format));
  if (lost) host.notify({ severity: 'warning', message: `${file.fileName}: ${lost}` });
  return file;
}
