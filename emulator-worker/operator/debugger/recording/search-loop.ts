/** Tells when a search and its TIC are going round again, so that one event can stand for a turn. */
import { type Ccw, CcwFlag } from '../../../../shared/ccw';
import { isSearch, isTic, type TracedDevice } from '../../../../shared/debugger/commands';
import type { Storage } from '../../../machine/storage';

/** A key is no longer. A file scan's argument may be, and is then recorded at each turn. */
const LONGEST_ARGUMENT = 255;

/** What to record for a CCW. A held TIC goes with the CCW that it leads to, in the same instant. */
export const Verdict = { Ccw: 0, HoldTic: 1, Turn: 2, HeldTicAndCcw: 3 } as const;

const Stage = { None: 0, Search: 1, SearchAndTic: 2, TicHeld: 3, Turning: 4 } as const;

const NO_CCW: Ccw = { command: 0, address: 0, flags: 0, count: 0 };

export class SearchLoop {
  tic = NO_CCW;
  ticAddress = 0;
  /** A search has gone one of its two ways, and never the other. */
  hasUntakenWay = false;

  private stage: number = Stage.None;
  private search = NO_CCW;
  private searchAddress = 0;
  private readonly argument = new Uint8Array(LONGEST_ARGUMENT);

  constructor(
    private readonly device: TracedDevice,
    private readonly storage: Storage,
  ) {}

  /** The argument of this turn is that of the last, and need not be recorded. */
  get isTurning(): boolean {
    return this.stage === Stage.Turning;
  }

  begin(): void {
    this.stage = Stage.None;
    this.hasUntakenWay = false;
  }

  take(address: number, ccw: Ccw, isDataChained: boolean): number {
    const { stage } = this;
    if (stage >= Stage.SearchAndTic && !isDataChained) {
      const isSameSearch = address === this.searchAddress && isSame(ccw, this.search);
      if (isSameSearch && stage === Stage.SearchAndTic) return Verdict.Ccw;
      if (isSameSearch && stage === Stage.TicHeld && this.hasSameArgument()) {
        this.stage = Stage.Turning;
        return Verdict.Turn;
      }
      if (stage !== Stage.TicHeld && address === this.ticAddress && isSame(ccw, this.tic)) {
        this.stage = Stage.TicHeld;
        return Verdict.HoldTic;
      }
    }
    this.startOver(address, ccw, isDataChained);
    return stage === Stage.TicHeld ? Verdict.HeldTicAndCcw : Verdict.Ccw;
  }

  /** The search has taken its argument. */
  noteArgument(): void {
    if (this.stage !== Stage.SearchAndTic) return;
    const { argument, search } = this;
    const { bytes } = this.storage;
    for (let at = 0; at < search.count; at++) argument[at] = bytes[search.address + at];
  }

  private startOver(address: number, ccw: Ccw, isDataChained: boolean): void {
    const isAfterSearch = this.stage === Stage.Search;
    const closesLoop = isAfterSearch && isTic(ccw.command) && ccw.address === this.searchAddress;
    this.hasUntakenWay ||= isAfterSearch && !closesLoop;
    this.stage = Stage.None;
    if (isDataChained || (closesLoop && this.search.count > LONGEST_ARGUMENT)) return;
    if (closesLoop) {
      this.stage = Stage.SearchAndTic;
      this.tic = ccw;
      this.ticAddress = address;
    } else if (isSearch(this.device, ccw.command) && !(ccw.flags & CcwFlag.ChainData)) {
      this.stage = Stage.Search;
      this.search = ccw;
      this.searchAddress = address;
    }
  }

  private hasSameArgument(): boolean {
    const { argument, search } = this;
    const { bytes } = this.storage;
    for (let at = 0; at < search.count; at++)
      if (argument[at] !== bytes[search.address + at]) return false;
    return true;
  }
}

function isSame(a: Ccw, b: Ccw): boolean {
  return (
    a.command === b.command && a.address === b.address && a.flags === b.flags && a.count === b.count
  );
}
