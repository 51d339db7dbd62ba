/** The heap storage of an open file: its DTF and I/O areas, its buffer, and room for a key. */
import { roundUp } from '../../../programs/boundaries';
import { type Fcb, organizationOf } from '../../interface/file-blocks';
import type { Runtime } from '../../resident/runtime';
import { allocate } from '../../resident/storage';

/** For a descriptor. The record itself is on a doubleword, as a BASED structure wants it. */
const BUFFER_PREFIX = 8;

/** A recorded key, and then a region number. */
const LONGEST_KEY = 255 + 8;

export function takeFileStorage(rt: Runtime, fcb: Fcb, tableLength: number): void {
  // A block may turn out to be all one record, whatever RECSIZE says.
  const bufferLength = fcb.format === 'F' ? fcb.recordSize : fcb.blockSize;
  const keyLength = organizationOf(fcb) === 'CONSECUTIVE' ? 0 : LONGEST_KEY;
  const buffer = roundUp(tableLength) + BUFFER_PREFIX;
  fcb.storageLength = buffer + bufferLength + keyLength;
  fcb.dtf = allocate(rt, fcb.storageLength);
  rt.storage.fill(fcb.dtf, fcb.storageLength, 0);
  fcb.buffer = fcb.dtf + buffer;
  if (keyLength > 0) fcb.keyArea = fcb.buffer + bufferLength;
}

/** It is ONKEY if anything goes wrong, and lasts until a located record has been written. */
export function keepKey({ storage }: Runtime, fcb: Fcb, key: string): void {
  fcb.keptKeyLength = Math.min(key.length, LONGEST_KEY);
  storage.setText(fcb.keyArea, fcb.keptKeyLength, key.slice(0, LONGEST_KEY));
}

export function keptKey({ storage }: Runtime, fcb: Fcb): string {
  return storage.text(fcb.keyArea, fcb.keptKeyLength);
}
