/**
 * The two ways in which Hercules compresses a block of tape or a track of disk. Each gives undefined
 * for bad data, and stops as soon as it has more than `limit` bytes.
 */
import bunzip from '@openpgp/seek-bzip';
import { Unzlib } from 'fflate';
import { joinBytes, viewOf } from './bytes';

/** Far above any real block. A few bytes of bzip2 can claim to hold gigabytes. */
const LONGEST_BLOCK = 1 << 21;
const ADLER_MODULUS = 65521;
const ADLER_BYTES = 4;

/** Fed so much at a time, zlib gives at most a megabyte before the limit is looked at. */
const ZLIB_PORTION = 1024;

function adler32(data: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let i = 0; i < data.length; i++) {
    low = (low + data[i]) % ADLER_MODULUS;
    high = (high + low) % ADLER_MODULUS;
  }
  return high * 0x10000 + low;
}

export function expandZlib(
  stored: Uint8Array,
  limit: number = LONGEST_BLOCK,
): Uint8Array | undefined {
  const parts: Uint8Array[] = [];
  let length = 0;
  const stream = new Unzlib((part) => {
    length += part.length;
    if (length > limit) throw new RangeError('the block is too long');
    parts.push(part);
  });
  try {
    for (let offset = 0; offset < stored.length; offset += ZLIB_PORTION) {
      const end = offset + ZLIB_PORTION;
      stream.push(stored.subarray(offset, end), end >= stored.length);
    }
    const data = joinBytes(parts);
    // The library skips the checksum, and would pass a damaged block as good.
    const checksum = viewOf(stored).getUint32(stored.length - ADLER_BYTES);
    return adler32(data) === checksum ? data : undefined;
  } catch {
    return undefined;
  }
}

export function expandBzip2(
  stored: Uint8Array,
  limit: number = LONGEST_BLOCK,
): Uint8Array | undefined {
  const data: number[] = [];
  function writeByte(byte: number): void {
    if (data.push(byte) > limit) throw new RangeError('the block is too long');
  }
  try {
    bunzip.decode(stored, { writeByte });
    return data.length > 0 ? Uint8Array.from(data) : undefined;
  } catch {
    return undefined;
  }
}
