/**
 * IBMDPGR: the stack rises from the TCA, and the heap falls from the top of the partition. Freed
 * heap storage is chained in order of address, and taken again by best fit.
 */
import { type Block, defineBlock, word } from '../../control-blocks/block';
import { roundUp } from '../../programs/boundaries';
import { OutOfStorage, type Runtime } from './runtime';

const FreeArea = defineBlock(8, { length: word(0), next: word(4) });
type FreeArea = Block<typeof FreeArea>;

function rounded(length: number): number {
  return roundUp(Math.max(length, 1));
}

/** It lasts until the newest DSA's block ends, or compiled code sets NAB back. */
export function pushStack({ dsa, tca }: Runtime, length: number): number {
  const address = dsa.nab;
  const end = address + rounded(length);
  if (end > tca.endOfStack) throw new OutOfStorage(end - tca.endOfStack);
  dsa.nab = end;
  return address;
}

export function freeAreas({ storage, tca }: Runtime): FreeArea[] {
  const areas: FreeArea[] = [];
  // A program that stores through a freed pointer spoils the chain, which then ends there.
  for (let at = tca.freeChain, floor = tca.endOfStack; at >= floor && at < tca.top;) {
    const area = FreeArea.at(storage, at);
    if (area.length < FreeArea.length || at + area.length > tca.top) break;
    areas.push(area);
    [floor, at] = [at + area.length, area.next];
  }
  return areas;
}

function link(rt: Runtime, before: FreeArea | undefined, next: number): void {
  if (before) before.next = next;
  else rt.tca.freeChain = next;
}

export function allocate(rt: Runtime, length: number): number {
  const { tca } = rt;
  const wanted = rounded(length);
  const areas = freeAreas(rt);
  let best: FreeArea | undefined;
  for (const area of areas)
    if (area.length >= wanted && area.length < (best?.length ?? Infinity)) best = area;
  if (best) {
    best.length -= wanted;
    if (best.length === 0) link(rt, areas[areas.indexOf(best) - 1], best.next);
    return best.origin + best.length;
  }
  const address = tca.endOfStack - wanted;
  if (address < rt.dsa.nab) throw new OutOfStorage(rt.dsa.nab - address);
  tca.endOfStack = address;
  return address;
}

/** False, and nothing is changed, if that is not heap storage in use. */
export function free(rt: Runtime, address: number, length: number): boolean {
  const { tca } = rt;
  let end = address + rounded(length);
  const areas = freeAreas(rt);
  const before = areas.findLast(({ origin }) => origin < address);
  const after = areas.find(({ origin }) => origin >= address);
  const floor = before ? before.origin + before.length : tca.endOfStack;
  if (address % FreeArea.length !== 0 || address < floor || end > (after?.origin ?? tca.top))
    return false;

  let next = after?.origin ?? 0;
  if (after?.origin === end) [end, next] = [end + after.length, after.next];
  if (address === tca.endOfStack) {
    tca.endOfStack = end;
    tca.freeChain = next;
  } else if (before && address === floor) {
    Object.assign(before, { length: end - before.origin, next });
  } else {
    Object.assign(FreeArea.at(rt.storage, address), { length: end - address, next });
    link(rt, before, address);
  }
  return true;
}
