/** Every CCW that a chain could come to, found without running it. */
import { type Ccw, CCW_LENGTH, CcwFlag, decodeCcw } from '../ccw';
import type { ChainLink } from '../protocol/debugger-trace';
import { isSearch, isTic, type TracedDevice } from './commands';

/** Gives nothing where there is no storage, or nothing is known of it. */
export type CcwReader = (address: number) => Ccw | undefined;

export interface Exit {
  readonly to: number;
  readonly kind: ChainLink['kind'];
}

export interface WalkedCcw {
  readonly address: number;
  readonly ccw: Ccw;
  /** Its own, unless data chaining leads to it: then the command in progress. */
  readonly command: number;
  readonly isDataChained: boolean;
  readonly exits: readonly Exit[];
}

export function ccwReader(storage: Uint8Array): CcwReader {
  return (address) =>
    address + CCW_LENGTH <= storage.length ? decodeCcw(storage, address) : undefined;
}

/** In the order in which to draw them: as they lie in storage, and then where TICs lead. */
export function walkChain(
  first: number,
  ccwAt: CcwReader,
  device: TracedDevice,
  limit: number,
): WalkedCcw[] {
  const walked = new Map<number, WalkedCcw>();
  /** With the command in progress, for those that are reached by data chaining. */
  const waiting = new Map<number, number | undefined>([[first, undefined]]);
  let address = first;
  while (walked.size < limit) {
    const inProgress = waiting.get(address);
    waiting.delete(address);
    const ccw = address % CCW_LENGTH === 0 ? ccwAt(address) : undefined;
    if (ccw) {
      const command = inProgress ?? ccw.command;
      const exits = exitsOf(address, ccw, isSearch(device, command));
      walked.set(address, {
        address,
        ccw,
        command,
        isDataChained: inProgress !== undefined,
        exits,
      });
      for (const { to, kind } of exits) {
        const carried = kind === 'data' || (kind === 'tic' && inProgress !== undefined);
        if (!walked.has(to)) waiting.set(to, carried ? command : undefined);
      }
    }
    if (waiting.size === 0) break;
    address = waiting.has(address + CCW_LENGTH) ? address + CCW_LENGTH : [...waiting.keys()][0];
  }
  return [...walked.values()];
}

function exitsOf(address: number, ccw: Ccw, maySkip: boolean): Exit[] {
  const next = address + CCW_LENGTH;
  if (isTic(ccw.command)) return [{ to: ccw.address, kind: 'tic' }];
  if (ccw.flags & CcwFlag.ChainData) return [{ to: next, kind: 'data' }];
  if (!(ccw.flags & CcwFlag.ChainCommand)) return [];
  const exits: Exit[] = [{ to: next, kind: 'command' }];
  return maySkip ? [...exits, { to: next + CCW_LENGTH, kind: 'status-modifier' }] : exits;
}
