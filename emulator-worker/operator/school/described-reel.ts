/** Makes the reel that a scenario describes by its serial and its files. */
import { splitLines } from '../../../shared/decks/text-deck';
import { toEbcdic } from '../../../shared/ebcdic';
import { decimal } from '../../../shared/format';
import { buildLabel } from '../../../shared/tape-labels';
import { newReel } from '../../media/new-reel';
import { type Block, dataBlock, type Reel, TAPE_MARK } from '../../media/reel';
import { FieldError, type FieldPath } from './format/field-error';
import { Limit } from './format/limits';
import type { ReelField, TapeFileField } from './format/scenario';

const LONGEST_BLOCK = 32_767;

/** Three or more, so that a part number such as `#12` stays as it is. */
const NUMBER_HERE = /#{3,}/g;

function dataOf(path: FieldPath, file: TapeFileField, reel: Reel): Block[] {
  const { repeat, blocking, 'record-length': length } = file;
  const lines = splitLines(file.records);
  const total = lines.length * repeat;
  if (lines.some((line) => line.length > length)) {
    throw new FieldError([...path, 'records'], `one is longer than the record-length, ${length}`);
  }
  if (length * blocking > LONGEST_BLOCK) {
    throw new FieldError([...path, 'blocking'], `a block holds at most ${LONGEST_BLOCK} bytes`);
  }
  const isTooLong = reel.dataBytes + total * length > Limit.ImageBytes;
  if (isTooLong || reel.length + total / blocking > Limit.BlocksOnReel) {
    throw new FieldError([...path, 'repeat'], 'that is more than a reel of a scenario may hold');
  }

  const record = (index: number): string =>
    lines[index % lines.length]
      .replace(NUMBER_HERE, (marks) => decimal(index + file['numbered-from'], marks.length))
      .padEnd(length)
      .slice(0, length);
  const blocks: Block[] = [];
  for (let first = 0; first < total; first += blocking) {
    const held = { length: Math.min(blocking, total - first) };
    blocks.push(dataBlock(toEbcdic(Array.from(held, (_, n) => record(first + n)).join(''))));
  }
  return blocks;
}

function labelled(
  file: TapeFileField,
  data: Block[],
  serial: string,
  fileSequence: number,
): Block[] {
  const label = (identifier: string, blockCount: number): Block =>
    dataBlock(
      buildLabel(identifier, {
        fileId: file.id,
        fileSerial: file['first-serial'] ?? serial,
        volumeSequence: file.volume,
        fileSequence,
        generation: file.generation,
        version: 1,
        created: file.created,
        expires: file.expires,
        security: 0,
        blockCount,
        systemCode: 'DOS/TOS/360',
      }),
    );
  const trailer = label(file.continued ? 'EOV1' : 'EOF1', file['block-count'] ?? data.length);
  return [label('HDR1', 0), TAPE_MARK].concat(data, [TAPE_MARK, trailer]);
}

export function describedReel(path: FieldPath, { serial, files }: ReelField): Reel {
  const reel = newReel({ serial });
  if (files.length === 0) return reel;

  const afterVolumeLabel = serial === undefined ? 0 : 1;
  reel.eraseFrom(afterVolumeLabel);
  files.forEach((file, index) => {
    const data = dataOf([...path, 'files', index], file, reel);
    const blocks = serial === undefined ? data : labelled(file, data, serial, index + 1);
    for (const block of blocks) reel.append(block);
    reel.append(TAPE_MARK);
  });
  if (!files.at(-1)?.continued) reel.append(TAPE_MARK);
  return reel;
}
