/**
 * Control blocks as named fields over emulated storage. A block holds nothing itself: every read
 * and write goes to storage, which is the only copy.
 */
import type { Storage } from '../../machine/storage';

export interface Field<T> {
  get(storage: Storage, base: number): T;
  set(storage: Storage, base: number, value: T): void;
}

export function byte(offset: number): Field<number> {
  return {
    get: (storage, base) => storage.byte(base + offset),
    set: (storage, base, value) => storage.setByte(base + offset, value),
  };
}

export function halfword(offset: number): Field<number> {
  return {
    get: (storage, base) => storage.halfword(base + offset),
    set: (storage, base, value) => storage.setHalfword(base + offset, value),
  };
}

/** Three bytes. */
export function address(offset: number): Field<number> {
  return {
    get: (storage, base) => storage.address(base + offset),
    set: (storage, base, value) => storage.setAddress(base + offset, value),
  };
}

export function word(offset: number): Field<number> {
  return {
    get: (storage, base) => storage.word(base + offset),
    set: (storage, base, value) => storage.setWord(base + offset, value),
  };
}

/** The bits of one byte that `mask` selects, left where they stand. */
export function bits(offset: number, mask: number): Field<number> {
  return {
    get: (storage, base) => storage.byte(base + offset) & mask,
    set: (storage, base, value) =>
      storage.setByte(base + offset, (storage.byte(base + offset) & ~mask) | (value & mask)),
  };
}

export function flag(offset: number, mask: number): Field<boolean> {
  const field = bits(offset, mask);
  return {
    get: (storage, base) => field.get(storage, base) !== 0,
    set: (storage, base, value) => field.set(storage, base, value ? mask : 0),
  };
}

/** Stored with trailing blanks, and read without them. */
export function text(offset: number, length: number): Field<string> {
  return {
    get: (storage, base) => storage.text(base + offset, length).replace(/ +$/, ''),
    set: (storage, base, value) => storage.setText(base + offset, length, value),
  };
}

/** Read as a copy. */
export function bytes(offset: number, length: number): Field<Uint8Array> {
  return {
    get: (storage, base) => storage.read(base + offset, length),
    set: (storage, base, value) => storage.write(base + offset, value.subarray(0, length)),
  };
}

type Fields = Record<string, Field<unknown>>;

type View<F extends Fields> = { [Name in keyof F]: ReturnType<F[Name]['get']> } & {
  /** Where the block is. */
  readonly origin: number;
};

export interface BlockLayout<F extends Fields> {
  readonly length: number;
  at(storage: Storage, origin: number): View<F>;
  /** `count` blocks, one after another. */
  table(storage: Storage, origin: number, count: number): View<F>[];
}

export type Block<Layout extends BlockLayout<Fields>> = ReturnType<Layout['at']>;

export function defineBlock<F extends Fields>(length: number, fields: F): BlockLayout<F> {
  class BlockView {
    constructor(
      readonly storage: Storage,
      readonly origin: number,
    ) {}
  }
  for (const [name, field] of Object.entries(fields)) {
    Object.defineProperty(BlockView.prototype, name, {
      get(this: BlockView): unknown {
        return field.get(this.storage, this.origin);
      },
      set(this: BlockView, value: unknown): void {
        field.set(this.storage, this.origin, value);
      },
    });
  }
  const at = (storage: Storage, origin: number): View<F> =>
    new BlockView(storage, origin) as unknown as View<F>;
  return {
    length,
    at,
    table: (storage, origin, count) =>
      Array.from({ length: count }, (_, index) => at(storage, origin + index * length)),
  };
}
