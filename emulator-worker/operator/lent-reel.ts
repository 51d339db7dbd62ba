/** Makes the reel that a sample job describes. */
import { toEbcdic } from '../../shared/ebcdic';
import type { LentReel } from '../../shared/samples/sample';
import { buildLabel } from '../../shared/tape-labels';
import { newReel } from '../media/new-reel';
import { type Block, dataBlock, type Reel, TAPE_MARK } from '../media/reel';

const RECORD_BYTES = 80;

export function makeLentReel({ serial, feet, file }: LentReel): Reel {
  const reel = newReel({ serial, feet });
  if (!file) return reel;

  const label = (identifier: string, blockCount: number): Block =>
    dataBlock(
      buildLabel(identifier, {
        fileId: file.id,
        fileSerial: serial,
        volumeSequence: 1,
        fileSequence: 1,
        generation: 1,
        version: 1,
        created: file.created,
        expires: file.expires,
        security: 0,
        blockCount,
        systemCode: 'DOS/TOS/360',
      }),
    );
  const records = file.records.map((record) => dataBlock(toEbcdic(record, RECORD_BYTES)));
  const header = [label('HDR1', 0), TAPE_MARK];
  const trailer = [TAPE_MARK, label('EOF1', records.length), TAPE_MARK, TAPE_MARK];

  const afterVolumeLabel = serial === undefined ? 0 : 1;
  reel.eraseFrom(afterVolumeLabel);
  for (const block of [...header, ...records, ...trailer]) reel.append(block);
  return reel;
}
