/** The transient transmitters of stream output. Each makes a record of a line, and writes it. */
import { BLANK } from '../../../../../shared/ebcdic';
import type { Work } from '../../../runtime/routine';
import { type Fcb, hasAttribute, RecordError } from '../../interface/file-blocks';
import type { Transient } from '../../resident/loader';
import type { Runtime } from '../../resident/runtime';
import { putRecord } from './tables/consecutive';

export interface Line {
  readonly fcb: Fcb;
  /** That of a PRINT file begins with its ASA character. */
  readonly line: Uint8Array;
}

/** Blanks bring the record to `leastLength`. */
export function* writeLine(rt: Runtime, { fcb, line }: Line, leastLength: number): Work {
  if (fcb.hasFailed) {
    fcb.recordError = RecordError.PermanentOutputError;
    return;
  }
  rt.storage.fill(fcb.buffer, leastLength, BLANK);
  rt.storage.write(fcb.buffer, line);
  fcb.recordLength = Math.max(line.length, leastLength);
  yield* putRecord(rt, fcb);
}

export const STREAM_FIXED: Transient<Line> = {
  name: 'IBMDSOF',
  run: (rt, line) => writeLine(rt, line, line.fcb.recordSize),
};

/** A block cannot be empty. */
export const STREAM_UNDEFINED: Transient<Line> = {
  name: 'IBMDSOU',
  run: (rt, line) => writeLine(rt, line, 1),
};

export const STREAM_VARIABLE: Transient<Line> = {
  name: 'IBMDSOV',
  run: (rt, line) => writeLine(rt, line, 0),
};

/** The control character, and something to print. */
const LEAST_PRINT_RECORD = 2;

export const PRINT_UNDEFINED: Transient<Line> = {
  name: 'IBMDSTU',
  run: (rt, line) => writeLine(rt, line, LEAST_PRINT_RECORD),
};

export const PRINT_VARIABLE: Transient<Line> = { ...PRINT_UNDEFINED, name: 'IBMDSTV' };

/** Nothing for input and for PRINT files of format F, whose transmitters are resident. */
export function streamTransmitterFor(fcb: Fcb): Transient<Line> | undefined {
  if (hasAttribute(fcb, 'INPUT')) return undefined;
  if (hasAttribute(fcb, 'PRINT')) return { U: PRINT_UNDEFINED, V: PRINT_VARIABLE }[fcb.format];
  return { F: STREAM_FIXED, U: STREAM_UNDEFINED, V: STREAM_VARIABLE }[fcb.format];
}
