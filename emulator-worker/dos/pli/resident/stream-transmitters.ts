/** IBMDSTI and IBMDSTF, the resident stream transmitters, and the way to the transient ones. */
import type { Work } from '../../runtime/routine';
import type { Fcb } from '../interface/file-blocks';
import { getRecord, putRecord } from '../transient/files/tables';
import type { Runtime } from './runtime';

/** Brings the next record to `fcb.buffer`, and sets `fcb.recordLength`. False at the end of the file. */
export function* readStreamRecord(rt: Runtime, fcb: Fcb): Work<boolean> {
  const record = yield* getRecord(rt, fcb);
  if (record) rt.storage.write(fcb.buffer, record);
  fcb.recordLength = record?.length ?? 0;
  return record !== undefined;
}

/** A line of a PRINT file begins with its ASA character. */
export function writeStreamRecord(rt: Runtime, fcb: Fcb, line: Uint8Array): Work {
  return putRecord(rt, fcb, line);
}
