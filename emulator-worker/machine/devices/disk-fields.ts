/** The fields of a count-key-data track as the bytes that pass to and from the channel. */
import { UnitStatus } from '../../../shared/csw';
import type { DiskRecord, HomeAddress, TrackAddress } from '../../media/pack';

/** BBCCHH. */
export const SEEK_ADDRESS_LENGTH = 6;

/** The flag, then CCHH. */
export const HOME_ADDRESS_LENGTH = 5;

/** CCHHR, key length and data length. */
export const COUNT_LENGTH = 8;

/** The bits of a search command that say which results satisfy it. */
export const SearchFor = { Equal: 0x20, High: 0x40 } as const;
export const SEARCH_CONDITION = SearchFor.Equal | SearchFor.High;

export interface Count extends TrackAddress {
  readonly record: number;
  readonly keyLength: number;
  readonly dataLength: number;
}

export function encodeHomeAddress({ flag, cylinder, head }: HomeAddress): Uint8Array {
  return Uint8Array.of(flag, cylinder >> 8, cylinder, head >> 8, head);
}

export function decodeHomeAddress(bytes: Uint8Array): HomeAddress {
  return { flag: bytes[0], cylinder: halfword(bytes, 1), head: halfword(bytes, 3) };
}

export function encodeId({ cylinder, head, record }: DiskRecord): Uint8Array {
  return Uint8Array.of(cylinder >> 8, cylinder, head >> 8, head, record);
}

export function encodeCount(record: DiskRecord): Uint8Array {
  const { key, data } = record;
  return Uint8Array.of(...encodeId(record), key.length, data.length >> 8, data.length);
}

export function decodeCount(bytes: Uint8Array): Count {
  return {
    cylinder: halfword(bytes, 0),
    head: halfword(bytes, 2),
    record: bytes[4],
    keyLength: bytes[5],
    dataLength: halfword(bytes, 6),
  };
}

export function decodeSeekAddress(bytes: Uint8Array): Record<'bin' | 'cylinder' | 'head', number> {
  return { bin: halfword(bytes, 0), cylinder: halfword(bytes, 2), head: halfword(bytes, 4) };
}

/** Status modifier if the search is satisfied. Only the argument's length is compared. */
export function searchStatus(field: Uint8Array, argument: Uint8Array, condition: number): number {
  if (argument.length === 0) return 0;
  const unequal = argument.findIndex((byte, i) => byte !== field[i]);
  if (unequal >= 0 && field[unequal] < argument[unequal]) return 0;
  const result = unequal < 0 ? SearchFor.Equal : SearchFor.High;
  return result & condition ? UnitStatus.StatusModifier : 0;
}

function halfword(bytes: Uint8Array, offset: number): number {
  return (bytes[offset] << 8) | bytes[offset + 1];
}
