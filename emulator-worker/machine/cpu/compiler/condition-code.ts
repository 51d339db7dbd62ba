/**
 * The condition code in compiled code. It is set after every instruction that sets it, and the
 * host's optimiser drops whatever nothing reads. A branch that follows a comparison in the same basic
 * block tests the numbers themselves, and so seldom reads it.
 */
import { OVERFLOW_CODE } from '../operation';
import { I32 } from './wasm/encoding';
import type { FunctionWriter, Variable } from './wasm/function-writer';
import { choose, not, type Truth, type Word, word } from './wasm/value';

const SIGN_BIT = 1 << 31;

/** The bit of a branch mask that selects each code. */
const Mask = { Equal: 8, Low: 4, High: 2, Overflow: 1 } as const;

export class ConditionCode {
  readonly code: Variable;

  private readonly first: Variable;
  private readonly second: Variable;
  private readonly overflow: Variable;
  /** How the code follows from those three, if it does. */
  private source: 'unknown' | 'comparison' | 'arithmetic' = 'unknown';

  constructor(out: FunctionWriter) {
    [this.code, this.first, this.second, this.overflow] = [0, 1, 2, 3].map(() => out.declare(I32));
  }

  /** For the start of a basic block. */
  forget(): void {
    this.source = 'unknown';
  }

  set(code: Word | number): void {
    this.code.set(code);
    this.forget();
  }

  compare(first: Word, second: Word | number): void {
    this.first.set(first);
    this.second.set(second);
    this.code.set(this.first.isGreater(this.second).shl(1).or(this.first.isLess(this.second)));
    this.source = 'comparison';
  }

  compareLogical(first: Word, second: Word): void {
    this.compare(first.xor(SIGN_BIT), second.xor(SIGN_BIT));
  }

  setBySign(result: Word, overflows?: Truth): void {
    this.compare(result, 0);
    if (!overflows) return;
    this.overflow.set(overflows);
    this.code.set(choose(this.overflow, word(OVERFLOW_CODE), this.code));
    this.source = 'arithmetic';
  }

  /** Code 0 for no bits on, and otherwise 1. */
  setByBits(isAnyOn: Truth): void {
    this.compare(word(0), isAnyOn);
  }

  isSelectedBy(branchMask: Word): Word {
    const mask = branchMask.constant;
    if (mask === 0 || mask === 15) return branchMask;
    if (mask === undefined || this.source === 'unknown')
      return word(8).shr(this.code).and(branchMask);
    const byComparison = this.relation(mask & ~Mask.Overflow);
    if (this.source === 'comparison') return byComparison;
    return mask & Mask.Overflow
      ? byComparison.or(this.overflow)
      : byComparison.and(not(this.overflow));
  }

  private relation(mask: number): Truth {
    const { first, second } = this;
    switch (mask) {
      case 0:
        return word(0);
      case Mask.Equal:
        return first.equals(second);
      case Mask.Low:
        return first.isLess(second);
      case Mask.High:
        return first.isGreater(second);
      default:
        return not(this.relation(mask ^ (Mask.Equal | Mask.Low | Mask.High)));
    }
  }
}
