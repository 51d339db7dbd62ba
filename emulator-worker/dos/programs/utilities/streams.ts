/** The two ends of a file-to-file utility. */
import type { Work } from '../../runtime/routine';

export interface Source {
  /** Nothing at the end of the file. A block that is too long comes with one byte too many. */
  read(): Work<Uint8Array | undefined>;
  close(): Work;
}

export interface InputRecord {
  /** A variable record has its length field. */
  readonly data: Uint8Array;
  readonly number: number;
  readonly blockNumber: number;
  readonly blockLength: number;
}

export interface Destination {
  put(record: InputRecord): Work;
  /** The records of one input block have all been put. */
  endBlock(): Work;
  /** Gives the number of blocks or lines that were written. */
  close(): Work<number>;
}
