/** Sixteen bytes at a time, for moving them and for little else. */
import { type Code, I32 } from './encoding';
import type { Place } from './place';
import { type Truth, Value } from './value';

export const VECTOR_LENGTH = 16;

const PREFIX = 0xfd;
const VectorOp = {
  Load: 0x00,
  Store: 0x0b,
  Constant: 0x0c,
  Swizzle: 0x0e,
  Or: 0x50,
  AnyTrue: 0x53,
};

/** For each byte of the result, the byte that it is taken from. */
const WORDS_REVERSED = Array.from({ length: VECTOR_LENGTH }, (_, index) => index ^ 3);

export class Vector {
  private constructor(private readonly code: Code) {}

  static at(place: Place): Vector {
    return new Vector(place.access([PREFIX, VectorOp.Load]));
  }

  or(other: Vector): Vector {
    return new Vector([this.code, other.code, PREFIX, VectorOp.Or]);
  }

  /** From the guest's order of bytes in a word to the host's, or back. */
  withWordsReversed(): Vector {
    const order = [PREFIX, VectorOp.Constant, WORDS_REVERSED];
    return new Vector([this.code, order, PREFIX, VectorOp.Swizzle]);
  }

  isNonzero(): Truth {
    return new Value(I32, [this.code, PREFIX, VectorOp.AnyTrue]);
  }

  storingAt(place: Place): Code {
    return place.access([PREFIX, VectorOp.Store], this.code);
  }
}
