/** What the readers of the tape image formats have in common. */
import type { Block } from './reel';

export type TapeFormat = 'aws' | 'het' | 'tap' | 'e11';

export interface ScannedBlock {
  readonly block: Block;
  /** The offset of whatever follows the block in the image. */
  readonly end: number;
}

export interface Damage {
  /** Where the first thing that is not a whole, good block begins. */
  readonly offset: number;
  readonly cause: string;
}

export interface ScanEnd {
  readonly format: TapeFormat;
  readonly damage?: Damage;
}

/** Gives the good blocks of an image in order, and then says how the image ended. */
export type ImageScan = Generator<ScannedBlock, ScanEnd, void>;

export const CUT_OFF = 'the image is cut off in the middle of a block';
