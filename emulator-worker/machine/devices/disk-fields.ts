/** The fields of a count-key-data track as the bytes that pass to and from the channel. */
import type { DiskRecord, HomeAddress, TrackAddress } from '../../media/pack';

/** BBCCHH. */
export const SEEK_ADDRESS_LENGTH = 6;

/** The flag, then CCHH. */
export const HOME_ADDRESS_LENGTH = 5;

/** CCHHR, key length and data length. */
export const COUNT_LENGTH = 8;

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

export function decodeSeekAddress(bytes: Uint8Array): TrackAddress & { bin: number } {
  return { bin: halfword(bytes, 0), cylinder: halfword(bytes, 2), head: halfword(bytes, 4) };
}

/** Above zero if the field on the track is the higher. Only the argument's length is compared. */
export function compareField(field: Uint8Array, argument: Uint8Array): number {
  for (let i = 0; i < argument.length; i++) {
    if (field[i] !== argument[i]) return field[i] - argument[i];
  }
  return 0;
}

function halfword(bytes: Uint8Array, offset: number): number {
  return (bytes[offset] << 8) | bytes[offset + 1];
}
