/** Reels as the tape library hands them out: scratch, labelled or short. */
import { buildLabel, LABEL_BYTES, parseLabel } from '../../shared/tape-labels';
import { MediaError } from './media-error';
import { dataBlock, FULL_REEL_FEET, Reel, TAPE_MARK } from './reel';
import { newVolumeLabel } from './volume';

export interface ReelOptions {
  /** With a serial the reel gets standard labels; without, it is an unlabelled scratch reel. */
  readonly serial?: string;
  readonly owner?: string;
  /** ANSI labels in ASCII. */
  readonly ascii?: boolean;
  /** From load point to the end-of-tape marker. */
  readonly feet?: number;
}

const IDENTIFIER_BYTES = 4;
const ASCII_ZERO = 0x30;

/** The header that holds the place of the first file's, as the initialise-tape utility writes it. */
export function dummyHeader(ascii: boolean): Uint8Array {
  const label = buildLabel('HDR1', {}, ascii ? 'ascii' : 'ebcdic');
  return label.fill(ascii ? ASCII_ZERO : 0, IDENTIFIER_BYTES, LABEL_BYTES);
}

export function newReel(options: ReelOptions = {}): Reel {
  const { serial, owner = '', ascii = false, feet = FULL_REEL_FEET } = options;
  if (!(feet > 0 && feet <= FULL_REEL_FEET)) {
    throw new MediaError(`a reel is longer than 0 and at most ${FULL_REEL_FEET} feet, not ${feet}`);
  }
  // Tape marks let a program that reads a scratch reel stop, where blank tape would run away.
  const reel = new Reel(
    serial === undefined
      ? [TAPE_MARK, TAPE_MARK]
      : [
          dataBlock(newVolumeLabel(serial, owner, ascii ? 'ascii' : 'ebcdic')),
          dataBlock(dummyHeader(ascii)),
          TAPE_MARK,
        ],
  );
  reel.marker = { feet };
  return reel;
}

/** The serial in the reel's VOL1 label, if it has one. */
export function reelSerial(reel: Reel): string | undefined {
  const first = reel.at(0);
  const label = first?.kind === 'data' ? parseLabel(first.data) : undefined;
  return label?.identifier === 'VOL1' ? label.fields.serial : undefined;
}
