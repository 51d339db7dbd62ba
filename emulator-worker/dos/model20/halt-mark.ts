/** While a Model 20 program has the machine stopped, the last bytes of its partition say so. */
import type { Storage } from '../../machine/storage';
import { type Block, defineBlock, halfword, text } from '../control-blocks/block';
import type { Partition } from '../control-blocks/partition';

export const HALTED = 'IJ2HLT';

const HaltMark = defineBlock(8, { state: text(0, HALTED.length), code: halfword(6) });

export function haltMarkOf(storage: Storage, { top }: Partition): Block<typeof HaltMark> {
  return HaltMark.at(storage, top + 1 - HaltMark.length);
}

/** For the panel. */
export function observeHalt(storage: Storage, partition: Partition): { haltCode?: number } {
  const mark = haltMarkOf(storage, partition);
  return partition.isActive && mark.state === HALTED ? { haltCode: mark.code } : {};
}
