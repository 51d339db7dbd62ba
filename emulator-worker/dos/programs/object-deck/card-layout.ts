/** Where things are on ESD, TXT, RLD, REP and END cards. Offsets count from 0, so column 1 is 0. */
import type { EsdType, RldItem } from './object-module';

export const CARD_LENGTH = 80;

/** The 12-2-9 punch in column 1, which marks a card of an object deck. */
export const OBJECT_CARD_MARK = 0x02;

export interface Field {
  readonly at: number;
  readonly length: number;
}

export const CARD = {
  type: { at: 1, length: 3 },
  address: { at: 5, length: 3 },
  count: { at: 10, length: 2 },
  id: { at: 14, length: 2 },
  data: { at: 16, length: 56 },
  identification: { at: 72, length: 8 },
} as const satisfies Record<string, Field>;

export const END_CARD = {
  name: { at: 16, length: 8 },
  /** Of a control section whose ESD item left it open. */
  sectionLength: { at: 28, length: 4 },
} as const satisfies Record<string, Field>;

/** A REP card is keypunched, so its numbers are hexadecimal characters. */
export const REP_CARD = {
  address: { at: 6, length: 6 },
  id: { at: 13, length: 3 },
  data: { at: 16, length: 55 },
} as const satisfies Record<string, Field>;

export const ESD_ITEM_LENGTH = 16;
export const ESD_ITEMS_PER_CARD = 3;
export const ESD_ITEM = {
  name: { at: 0, length: 8 },
  type: { at: 8, length: 1 },
  address: { at: 9, length: 3 },
  length: { at: 13, length: 3 },
  sectionId: { at: 14, length: 2 },
} as const satisfies Record<string, Field>;

export const ESD_TYPE_CODES: Readonly<Record<EsdType, number>> = {
  SD: 0x00,
  LD: 0x01,
  ER: 0x02,
  PC: 0x04,
  CM: 0x05,
  WX: 0x0a,
};

/** An RLD item is two identifiers, then a constant. It may borrow the identifiers before it. */
export const RLD_HALF_LENGTH = 4;
export const RLD_ITEM = {
  relocationId: { at: 0, length: 2 },
  positionId: { at: 2, length: 2 },
  flags: { at: 0, length: 1 },
  address: { at: 1, length: 3 },
} as const satisfies Record<string, Field>;

export const RLD_FLAG = { vType: 0x10, length: 0x0c, subtract: 0x02, sameIds: 0x01 } as const;
export const RLD_LENGTH_SHIFT = 2;

export function rldFlags(item: RldItem): number {
  return (
    (item.type === 'V' ? RLD_FLAG.vType : 0) |
    ((item.length - 1) << RLD_LENGTH_SHIFT) |
    (item.subtract ? RLD_FLAG.subtract : 0)
  );
}

export function readNumber(bytes: Uint8Array, { at, length }: Field): number {
  let value = 0;
  for (let i = 0; i < length; i++) value = value * 256 + bytes[at + i];
  return value;
}

/** Stores the low-order bytes of `value`, in two's complement. */
export function writeNumber(bytes: Uint8Array, { at, length }: Field, value: number): void {
  let rest = value;
  for (let i = length - 1; i >= 0; i--) {
    bytes[at + i] = rest & 0xff;
    rest >>= 8;
  }
}
