/** The reels, packs and decks that a scenario brings with it. */
import { CARD_COLUMNS, type DeckReading, describeProblem } from '../../../shared/decks/deck';
import { readDeck, readDeckText } from '../../../shared/decks/read-deck';
import { SAMPLES } from '../../../shared/samples/shelf';
import { scanAwsImage } from '../../media/aws-image';
import { readCkdImage } from '../../media/ckd-image';
import { Pack } from '../../media/pack';
import { type Block, Reel } from '../../media/reel';
import { scanSimhImage } from '../../media/simh-image';
import { readTapeImage } from '../../media/tape-image';
import { initialisePack } from '../../media/vtoc';
import { badSpotAt } from '../device-actions';
import { OperatorError } from '../operator-error';
import { describedReel } from './described-reel';
import { FieldError, fieldName, type FieldPath, inField } from './format/field-error';
import { inMegabytes, Limit } from './format/limits';
import { unpackBytes } from './format/packing';
import type { DeckField, PackField, ReelField, Scenario } from './format/scenario';

export type Cards = readonly Uint8Array[];

export interface Prop {
  /** On its sticker. */
  readonly name: string;
  readonly medium: Reel | Pack | Cards;
}

/** By the names that the scripts use. */
export type Props = ReadonlyMap<string, Prop>;

/** Gives a file that lies beside the scenario, or throws an OperatorError. */
export type Folder = (file: string) => Uint8Array;

export const NO_FOLDER: Folder = (file) => {
  throw new OperatorError(`${file} did not come with the scenario`);
};

export function copyProps(props: Props): Props {
  const copyOf = ({ name, medium }: Prop): Prop => ({
    name,
    medium: medium instanceof Reel || medium instanceof Pack ? medium.copy() : medium,
  });
  return new Map([...props].map(([key, prop]) => [key, copyOf(prop)]));
}

function cardsOf({ cards, errors }: DeckReading): Cards {
  if (errors.length > 0) throw new OperatorError(describeProblem(errors[0]));
  if (cards.length === 0) throw new OperatorError('the deck has no cards');
  return cards;
}

const LINE_ENDS = [0x0a, 0x0d];

/** An empty line is a whole card, so a short text can be a long deck. */
function checkLength(characters: number, lineEnds: number): void {
  if (characters <= Limit.DeckCharacters && lineEnds <= Limit.LinesOfDeck) return;
  throw new OperatorError('the deck is too long');
}

class PropMaker {
  readonly warnings: string[] = [];

  private bytesSoFar = 0;

  constructor(private readonly folder: Folder) {}

  reel(path: FieldPath, field: ReelField): Reel {
    const fromImage = this.fromImage(path, field, (image) =>
      reelOf(image, (warning) => this.warnings.push(`${fieldName(path)}: ${warning}`)),
    );
    if (fromImage && field.files.length > 0) {
      throw new FieldError([...path, 'files'], 'cannot be given together with an image');
    }
    const reel = fromImage ?? describedReel(path, field);
    this.spend(path, reel.dataBytes);
    if (field.feet) reel.marker = { feet: field.feet };
    reel.ring = field.ring ?? (!fromImage && field.files.length === 0);
    reel.badSpots = field['bad-spots'].map(({ block, permanent }) => badSpotAt(block, permanent));
    return reel;
  }

  /** The system pack, when it has no image, is left for the staging to make. */
  pack(path: FieldPath, field: PackField): Pack | undefined {
    const fromImage = this.fromImage(path, field, (bytes) => {
      if (!isPlainPack(bytes)) throw new OperatorError('it should be an uncompressed CKD image');
      return readCkdImage(bytes).pack;
    });
    if (fromImage || field.system) return fromImage;
    const pack = new Pack(field.model);
    if (field.serial) initialisePack(pack, field.serial);
    return pack;
  }

  deck(path: FieldPath, field: DeckField): Cards {
    const cards =
      this.fromImage(path, field, (bytes) => {
        checkLength(bytes.length, bytes.filter((byte) => LINE_ENDS.includes(byte)).length);
        return cardsOf(readDeck(bytes));
      }) ??
      inField([...path, field.sample ? 'sample' : 'text'], () =>
        cardsOf(readDeckText(textOf(field))),
      );
    this.spend(path, cards.length * CARD_COLUMNS);
    return cards;
  }

  private fromImage<Medium>(
    path: FieldPath,
    { file, image }: { file?: string; image?: string },
    read: (bytes: Uint8Array) => Medium,
  ): Medium | undefined {
    if (file === undefined && image === undefined) return undefined;
    return inField([...path, file === undefined ? 'image' : 'file'], () => {
      const bytes =
        file === undefined ? unpackBytes(image ?? '', Limit.ImageBytes) : this.folder(file);
      if (bytes.length > Limit.ImageBytes) {
        throw new OperatorError(`it is larger than ${inMegabytes(Limit.ImageBytes)}`);
      }
      this.spend(path, bytes.length);
      return read(bytes);
    });
  }

  private spend(path: FieldPath, bytes: number): void {
    this.bytesSoFar += bytes;
    if (this.bytesSoFar <= Limit.MediaBytes) return;
    throw new FieldError(
      path,
      `with this, the media come to over ${inMegabytes(Limit.MediaBytes)}`,
    );
  }
}

function textOf({ text, sample }: DeckField): string {
  if (text) checkLength(text.length, text.split(/[\n\r]/).length);
  const found = text ?? SAMPLES.find(({ name }) => name === sample)?.deck;
  if (found !== undefined) return found;
  throw new OperatorError(`the samples are ${SAMPLES.map(({ name }) => name).join(', ')}`);
}

function* anyBlocksIn(image: Uint8Array): Generator<{ readonly block: Block }> {
  const isAws = !scanAwsImage(image).next().done;
  yield* isAws ? scanAwsImage(image) : scanSimhImage(image);
}

/** HET swells as it is read, so the blocks are measured before any is kept. */
function reelOf(image: Uint8Array, warn: (warning: string) => void): Reel {
  let bytes = 0;
  let blocks = 0;
  for (const { block } of anyBlocksIn(image)) {
    bytes += block.kind === 'data' ? block.data.length : 0;
    if (bytes > Limit.ImageBytes || ++blocks > Limit.BlocksOnReel) {
      throw new OperatorError('that is more than a reel of a scenario may hold');
    }
  }
  const { reel, warnings } = readTapeImage(image);
  warnings.forEach(warn);
  return reel;
}

function isPlainPack(image: Uint8Array): boolean {
  const mark = 'CKD_P370';
  return String.fromCharCode(...image.subarray(0, mark.length)) === mark;
}

/** A damaged tape image is read as far as it goes, with a warning. */
export function makeProps(
  { reels, packs, decks }: Scenario,
  folder: Folder,
): { props: Props; warnings: readonly string[] } {
  const maker = new PropMaker(folder);
  const props = new Map<string, Prop>();
  const add = (key: string, name: string | undefined, medium?: Prop['medium']): void => {
    if (medium) props.set(key, { name: name ?? key, medium });
  };
  for (const [key, field] of Object.entries(reels)) {
    add(key, field.name, maker.reel(['reels', key], field));
  }
  for (const [key, field] of Object.entries(packs)) {
    add(key, field.name, maker.pack(['packs', key], field));
  }
  for (const [key, field] of Object.entries(decks)) {
    add(key, field.name, maker.deck(['decks', key], field));
  }
  return { props, warnings: maker.warnings };
}
