/** USING and DROP, and the base and displacement of a storage operand. All in the second pass. */
import { fail } from './diagnostics';
import {
  expression,
  isAbsolute,
  sectionNumberOf,
  type Terms,
  type Value,
  within,
} from './expression';
import { Scanner } from './scanner';

export const HIGHEST_REGISTER = 15;
const BASE_RANGE = 4096;

export interface StorageOperand {
  /** The base register and the displacement, as the halfword of an instruction. */
  readonly halfword: number;
  /** The implied address, or with an explicit base the displacement. */
  readonly address: Value;
  /** A base register other than 0 was written, so there is no telling where it points. */
  readonly hasExplicitBase: boolean;
  /** The index register or the length, if one was written. */
  readonly qualifier?: Value;
}

export class BaseRegisters {
  private readonly contents = new Map<number, Value>();

  /** The first register holds `base`, and each of the others 4096 more than the one before. */
  use(base: Value, registers: readonly number[]): void {
    if (!isAbsolute(base) && sectionNumberOf(base) === undefined) fail('relocatability');
    registers.forEach((register, index) => {
      this.contents.set(register, { ...base, offset: base.offset + index * BASE_RANGE });
    });
  }

  drop(register: number): void {
    if (!this.contents.delete(register)) fail('registerNotUsed');
  }

  dropAll(): void {
    this.contents.clear();
  }

  /** Parses S or D(B); or, if the operand `isQualified` by an index or length, S(Q) or D(Q,B). */
  storageOperand(operand: string, isQualified: boolean, terms: Terms): StorageOperand {
    const scanner = new Scanner(operand);
    const address = expression(scanner, terms);
    let qualifier: Value | undefined;
    let base: Value | undefined;
    if (scanner.accept('(')) {
      if (isQualified && scanner.peek() !== ',') qualifier = expression(scanner, terms);
      if (!isQualified || scanner.accept(',')) base = expression(scanner, terms);
      scanner.expect(')');
    }
    scanner.expectEnd();
    if (base === undefined) {
      return { halfword: this.resolve(address), address, hasExplicitBase: false, qualifier };
    }
    const register = within(base, HIGHEST_REGISTER, 'register');
    const displacement = within(address, BASE_RANGE - 1, 'displacement');
    const halfword = register * BASE_RANGE + displacement;
    return { halfword, address, hasExplicitBase: register !== 0, qualifier };
  }

  /** The smallest displacement wins, and among equals the highest register. */
  private resolve(address: Value): number {
    const section = sectionNumberOf(address);
    if (!isAbsolute(address) && section === undefined) fail('relocatability');
    const needsNoBase = section === undefined && address.offset >= 0;
    let best = { register: 0, displacement: needsNoBase ? address.offset : Infinity };
    for (const [register, base] of this.contents) {
      const displacement = address.offset - base.offset;
      if (sectionNumberOf(base) !== section || displacement < 0) continue;
      const isTie = displacement === best.displacement && register > best.register;
      if (displacement < best.displacement || isTie) best = { register, displacement };
    }
    if (best.displacement >= BASE_RANGE)
      fail(isAbsolute(address) ? 'displacement' : 'addressability');
    return best.register * BASE_RANGE + best.displacement;
  }
}
