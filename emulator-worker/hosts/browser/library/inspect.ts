/** A close look at one block of a reel. */
import { counted } from '../../../../shared/plural';
import type { TapeBlock } from '../../../../shared/protocol/library';
import { describeLabel } from '../../../../shared/tape-labels';
import type { Reel } from '../../../media/reel';
import { mapReel } from '../../../media/tape-map';
import { OperatorError } from '../../../operator/operator-error';

export { inspectPack } from './inspect-pack';

export function inspectBlock(reel: Reel, position: number): TapeBlock {
  const block = reel.at(position);
  if (!block) {
    throw new OperatorError(`There is only blank tape after ${counted(reel.length, 'block')}.`);
  }
  if (block.kind === 'mark') return { kind: 'mark', bytes: new Uint8Array(0), fields: [] };
  // A copy, since a view would take the whole of an imported file to the page with it.
  const bytes = block.data.slice();
  const segment = mapReel(reel).findLast(({ firstBlock }) => firstBlock <= position);
  return segment?.kind === 'label'
    ? { kind: 'label', bytes, fields: describeLabel(bytes) }
    : { kind: 'data', bytes, fields: [] };
}
