/** The two ways in which a HET image may compress a block. Each gives undefined for bad data. */
import bunzip from '@openpgp/seek-bzip';
import { unzlibSync } from 'fflate';
import { viewOf } from './bytes';

/** Far above any real block. A few bytes of bzip2 can claim to hold gigabytes. */
const LONGEST_BLOCK = 1 << 21;
const ADLER_MODULUS = 65521;
const ADLER_BYTES = 4;

function adler32(data: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let i = 0; i < data.length; i++) {
    low = (low + data[i]) % ADLER_MODULUS;
    high = (high + low) % ADLER_MODULUS;
  }
  return high * 0x10000 + low;
}

export function expandZlib(stored: Uint8Array): Uint8Array | undefined {
  try {
    const data = unzlibSync(stored);
    // The library skips the checksum, and would pass a damaged block as good.
    const checksum = viewOf(stored).getUint32(stored.length - ADLER_BYTES);
    return data.length <= LONGEST_BLOCK && adler32(data) === checksum ? data : undefined;
  } catch {
    return undefined;
  }
}

export function expandBzip2(stored: Uint8Array): Uint8Array | undefined {
  const data: number[] = [];
  function writeByte(byte: number): void {
    if (data.push(byte) > LONGEST_BLOCK) throw new RangeError('the block is too long');
  }
  try {
    bunzip.decode(stored, { writeByte });
    return data.length > 0 ? Uint8Array.from(data) : undefined;
  } catch {
    return undefined;
  }
}
