/**
 * SIMH tape images, after SIMH Magtape Representation and Handling, and their E11 variant.
 *
 * A block lies between two copies of a little-endian word that holds its class and length. SIMH
 * pads a block of odd length with one byte; E11 does not.
 *
 * Departure: erase gaps, private records and tape descriptions are passed over, and not kept.
 */
import { copyOf, viewOf } from './bytes';
import { CUT_OFF, type ImageScan, type TapeFormat } from './image-scan';
import { type Block, dataBlock, TAPE_MARK } from './reel';

const WORD = 4;

const Marker = {
  TapeMark: 0,
  /** What is left of an erase gap whose first two bytes were written over. */
  HalfGap: 0xfffeffff,
  EraseGap: 0xfffffffe,
  EndOfMedium: 0xffffffff,
} as const;

const RecordClass = { Good: 0x0, Bad: 0x8 } as const;
const CLASS_SHIFT = 28;
const LENGTH_MASK = 0x0fffffff;
/** A word that claims more than this is junk rather than a block that was cut off. */
const LONGEST_LIKELY_BLOCK = 0xfffff;

/** How many bytes of padding the record at `offset` has, or undefined if it has no closing word. */
function findPadding(view: DataView, offset: number, word: number): number | undefined {
  const length = word & LENGTH_MASK;
  return [length % 2, 0].find((padding) => {
    const closing = offset + WORD + length + padding;
    return closing + WORD <= view.byteLength && view.getUint32(closing, true) === word;
  });
}

export function* scanSimhImage(image: Uint8Array): ImageScan {
  const view = viewOf(image);
  let format: TapeFormat = 'tap';
  let offset = 0;
  while (offset < image.length) {
    if (offset + WORD > image.length) return { format, damage: { offset, cause: CUT_OFF } };
    const word = view.getUint32(offset, true);
    if (word === Marker.EndOfMedium) {
      offset += WORD;
      if (offset === image.length) break;
      return { format, damage: { offset, cause: 'there is more after the end-of-medium mark' } };
    }
    if (word === Marker.EraseGap || word === Marker.HalfGap) {
      offset += word === Marker.EraseGap ? WORD : WORD / 2;
      continue;
    }
    if (word === Marker.TapeMark) {
      offset += WORD;
      yield { block: TAPE_MARK, end: offset };
      continue;
    }

    const length = word & LENGTH_MASK;
    const padding = findPadding(view, offset, word);
    if (padding === undefined) {
      const runsOff = offset + 2 * WORD + length + (length % 2) > image.length;
      const isCutOff = runsOff && length <= LONGEST_LIKELY_BLOCK;
      const cause = isCutOff ? CUT_OFF : 'what follows is not a SIMH block';
      return { format, damage: { offset, cause } };
    }
    if (padding < length % 2) format = 'e11';
    const data = copyOf(image, offset + WORD, length);
    offset += 2 * WORD + length + padding;
    const recordClass = word >>> CLASS_SHIFT;
    if (recordClass === RecordClass.Good || recordClass === RecordClass.Bad) {
      yield { block: dataBlock(data, recordClass === RecordClass.Bad), end: offset };
    }
  }
  return { format };
}

/** A good block of no bytes would read back as a tape mark. */
export function fitsSimhImage(block: Block): boolean {
  return block.kind === 'mark' || block.data.length > 0 || block.inError === true;
}

export function writeSimhImage(blocks: readonly Block[], padded: boolean): Uint8Array {
  function sizeOf(block: Block): number {
    if (block.kind === 'mark') return WORD;
    return 2 * WORD + block.data.length + (padded ? block.data.length % 2 : 0);
  }
  const kept = blocks.filter(fitsSimhImage);
  const image = new Uint8Array(kept.reduce((sum, block) => sum + sizeOf(block), 0));
  const view = viewOf(image);
  let offset = 0;
  for (const block of kept) {
    const end = offset + sizeOf(block);
    if (block.kind === 'data') {
      const recordClass = block.inError ? RecordClass.Bad : RecordClass.Good;
      const word = (recordClass << CLASS_SHIFT) | block.data.length;
      view.setUint32(offset, word, true);
      image.set(block.data, offset + WORD);
      view.setUint32(end - WORD, word, true);
    }
    offset = end;
  }
  return image;
}
