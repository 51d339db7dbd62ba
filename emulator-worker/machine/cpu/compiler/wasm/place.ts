/** A place in the memory. Its bytes are in WebAssembly's order, with the least significant first. */
import { type Code, I32, I64, type Type, unsigned } from './encoding';
import { type Long, Value, type Word, word } from './value';

const UNALIGNED = 0;

export class Place {
  constructor(
    private readonly offset: number,
    private readonly index: Word = word(0),
  ) {}

  plus(distance: Word | number): Place {
    const step = word(distance);
    if (step.constant !== undefined) return new Place(this.offset + step.constant, this.index);
    return new Place(this.offset, this.index.constant === 0 ? step : this.index.add(step));
  }

  word(size: keyof typeof I32.load = 4): Word {
    return new Value(I32, this.access(I32.load[size]));
  }

  long(size: keyof typeof I64.load = 8): Long {
    return new Value(I64, this.access(I64.load[size]));
  }

  /** The code that stores the value's low bytes here. */
  storing<T extends Type>(value: Value<T>, size: keyof T['store'] & number): Code {
    const opcodes: Record<number, number> = value.type.store;
    return this.access(opcodes[size], value.code);
  }

  access(opcode: Code, stored: Code = []): Code {
    return [this.index.code, stored, opcode, UNALIGNED, unsigned(this.offset)];
  }
}
