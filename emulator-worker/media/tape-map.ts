/** A reel at a glance: its labels, its tape marks and the runs of data between them. */
import { counted } from '../../shared/plural';
import type { StripSegment } from '../../shared/protocol/library';
import { labelIdentifier } from '../../shared/tape-labels';
import type { Reel } from './reel';

export function mapReel(reel: Reel): StripSegment[] {
  const segments: StripSegment[] = [];
  for (const [firstBlock, block] of reel.blocks.entries()) {
    if (block.kind === 'mark') {
      segments.push({ kind: 'mark', title: 'TM', firstBlock, blocks: 1, bytes: 0 });
      continue;
    }
    const bytes = block.data.length;
    const last = segments.at(-1);
    // Labels open a file on the tape; a card among the data that reads HDR1 is data.
    if (last?.kind === 'data') {
      const blocks = last.blocks + 1;
      segments[segments.length - 1] = {
        ...last,
        title: counted(blocks, 'block'),
        blocks,
        bytes: last.bytes + bytes,
      };
      continue;
    }
    const title = labelIdentifier(block.data);
    segments.push({
      kind: title ? 'label' : 'data',
      title: title ?? '1 block',
      firstBlock,
      blocks: 1,
      bytes,
    });
  }
  return segments;
}
