/** The library of reels, packs and decks. */
import type { PackType } from '../disk-geometry';

interface ItemBasics {
  readonly id: string;
  readonly name: string;
  /** Bytes of data. */
  readonly size: number;
  /** Goes up whenever the contents change. */
  readonly revision: number;
  /** The device that it is on. */
  readonly mountedOn?: number;
  /** Lent by a demo, lesson or sample, which makes it afresh. Duplicate or rename it to keep it. */
  readonly lent: boolean;
}

export interface BadSpot {
  readonly block: number;
  /** A temporary one gives way to a few retries. */
  readonly permanent: boolean;
}

export interface ReelItem extends ItemBasics {
  readonly kind: 'reel';
  readonly serial?: string;
  /** As it was last mounted. */
  readonly ring: boolean;
  /** Blocks and tape marks. */
  readonly blocks: number;
  readonly badSpots: readonly BadSpot[];
}

export interface PackItem extends ItemBasics {
  readonly kind: 'pack';
  readonly model: string;
  readonly serial?: string;
  /** The pack that DOS is loaded from at power on. It cannot be removed. */
  readonly system: boolean;
}

export interface DeckItem extends ItemBasics {
  readonly kind: 'deck';
  readonly cards: number;
  /** It holds cards that are not text, such as an object deck's, and cannot be edited. */
  readonly binary: boolean;
}

export type LibraryItem = ReelItem | PackItem | DeckItem;

export interface NewReel {
  readonly name: string;
  /** With a serial it gets a VOL1 label; without, it is a scratch reel. */
  readonly serial?: string;
  readonly owner?: string;
  /** Makes a short reel, with its end-of-tape marker after so many feet. A full reel has 2400. */
  readonly feet?: number;
}

export interface NewPack {
  readonly name: string;
  readonly model: PackType;
  readonly serial: string;
}

export interface ImportProgress {
  readonly importId: number;
  readonly name: string;
  /** From 0 to 1. */
  readonly done: number;
}

export type ImportResult =
  | { readonly cancelled: true }
  | {
      readonly cancelled: false;
      readonly item: LibraryItem;
      readonly warnings: readonly string[];
    };

export const EXPORT_FORMATS = {
  reel: ['aws', 'het', 'tap'],
  pack: ['ckd'],
  deck: ['text', 'ebcdic'],
} as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[LibraryItem['kind']][number];

export interface ExportedFile {
  readonly fileName: string;
  readonly contents: Blob;
}

/** A label, a tape mark, or a run of data blocks. */
export interface StripSegment {
  readonly kind: 'label' | 'mark' | 'data';
  /** Such as `VOL1`, `TM` or `12 blocks`. */
  readonly title: string;
  readonly firstBlock: number;
  readonly blocks: number;
  readonly bytes: number;
}

export interface TapeStrip {
  readonly revision: number;
  readonly segments: readonly StripSegment[];
}

export interface BlockField {
  readonly name: string;
  /** Counted from 1, as in the manuals. */
  readonly column: number;
  readonly value: string;
}

export interface TapeBlock {
  readonly kind: StripSegment['kind'];
  /** Empty for a tape mark. */
  readonly bytes: Uint8Array;
  /** Empty unless it is a label. */
  readonly fields: readonly BlockField[];
}

export interface PackContents {
  readonly cylinders: number;
  readonly tracksInUse: number;
  /** From its VTOC. An extent reads like `cylinder 1 head 0 to cylinder 9 head 19`. */
  readonly files: readonly { readonly name: string; readonly extents: readonly string[] }[];
}
