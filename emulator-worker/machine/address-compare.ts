/**
 * The address-compare controls, for a debugger: they report an instruction address, a change in
 * storage or an instruction count. They only look, so a run's times and results stay as they were.
 */
import { SHORTEST_INSTRUCTION_MICROSECONDS } from '../../shared/opcodes';
import type { Cpu } from './cpu/cpu';
import type { StorageRange } from './storage';

export type Match =
  /** The instruction at this address is about to be executed. */
  | { readonly kind: 'instruction'; readonly address: number }
  /** `address` is the first byte of the range that differs from `before`, the range as it was. */
  | {
      readonly kind: 'storage';
      readonly range: StorageRange;
      readonly address: number;
      readonly before: Uint8Array;
    }
  | { readonly kind: 'count' };

export interface Comparands {
  /** As they stand in the PSW, so virtual under address translation. */
  readonly instructionAddresses?: readonly number[];
  /** Real addresses. A change by anyone counts: the CPU, a channel, a routine or the operator. */
  readonly storageRanges?: readonly StorageRange[];
  /** Matches once, as soon as `cpu.instructionCount` has come to this. */
  readonly instructionCount?: number;
  /** Called between instructions. To stop there, it calls `machine.interruptRun()`. */
  readonly matched: (match: Match) => void;
}

interface Watch {
  readonly range: StorageRange;
  contents: Uint8Array;
}

export class AddressCompare {
  private matched: Comparands['matched'] | undefined;
  private watches: Watch[] = [];
  private awaitedCount = Infinity;
  /** So that a run goes on from the instruction that it stopped at. */
  private lastMatch = { address: -1, count: -1 };

  constructor(private readonly cpu: Cpu) {}

  /** Replaces all that was set before. With `undefined`, nothing is compared. */
  set(comparands: Comparands | undefined): void {
    const { cpu } = this;
    const ranges = comparands?.storageRanges ?? [];
    this.matched = comparands?.matched;
    this.awaitedCount = comparands?.instructionCount ?? Infinity;
    this.watches = ranges.map((range) => ({ range, contents: this.contentsOf(range) }));
    cpu.endBurstsAt(comparands?.instructionAddresses ?? [], ranges);
  }

  /** Reports what has happened since the last look. */
  review(): void {
    if (!this.matched) return;
    for (const watch of this.watches) this.reviewWatch(watch);
    if (this.cpu.instructionCount < this.awaitedCount) return;
    this.awaitedCount = Infinity;
    this.matched?.({ kind: 'count' });
  }

  /** Reports the next instruction if its address is set, and says whether it did. */
  matchesInstruction(): boolean {
    if (!this.matched) return false;
    const { instructionAddress: address, instructionCount: count, stopAddresses } = this.cpu;
    const isRepeat = address === this.lastMatch.address && count === this.lastMatch.count;
    if (isRepeat || !stopAddresses.has(address)) return false;
    this.lastMatch = { address, count };
    this.matched({ kind: 'instruction', address });
    return true;
  }

  /** The CPU cannot go past the awaited count before this time. */
  get safeTime(): number {
    const { clock, instructionCount } = this.cpu;
    const remaining = this.awaitedCount - instructionCount;
    // Half an instruction short, so that no rounding of the sum lets one more begin.
    return clock.now + (remaining - 0.5) * SHORTEST_INSTRUCTION_MICROSECONDS;
  }

  private reviewWatch(watch: Watch): void {
    const { range, contents: before } = watch;
    const { bytes } = this.cpu.storage;
    let offset = 0;
    while (offset < before.length && before[offset] === bytes[range.address + offset]) offset++;
    if (offset === before.length) return;
    watch.contents = this.contentsOf(range);
    this.matched?.({ kind: 'storage', range, address: range.address + offset, before });
  }

  private contentsOf({ address, length }: StorageRange): Uint8Array {
    return this.cpu.storage.read(address, length);
  }
}
