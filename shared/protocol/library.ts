/** The library of reels, packs, diskettes and decks. */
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

export interface DisketteItem extends ItemBasics {
  readonly kind: 'diskette';
  readonly serial?: string;
}

export interface DeckItem extends ItemBasics {
  readonly kind: 'deck';
  readonly cards: number;
  /** It holds cards that are not text, such as an object deck's, and cannot be edited. */
  readonly binary: boolean;
}

export type LibraryItem = ReelItem | PackItem | DisketteItem | DeckItem;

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
  /** 3540 makes a diskette. */
  readonly model: PackType | '3540';
  readonly serial: string;
  readonly owner?: string;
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
  pack: ['ckd', 'cckd'],
  diskette: ['imd', 'img'],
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

/** A rectangle of a volume's map. Across are cylinders, or a diskette's tracks; down, heads or sectors. */
export interface MapArea {
  readonly column: number;
  readonly row: number;
  readonly columns: number;
  readonly rows: number;
}

export interface FileEntry {
  readonly name: string;
  /** Each reads like `cylinder 1 head 0 to cylinder 9 head 19`. */
  readonly extents: readonly string[];
  /** The same as relative tracks, such as `20-119`. None for a diskette. */
  readonly tracks: readonly string[];
  /** Such as `sequential, secured`. */
  readonly description: string;
  readonly created: string;
  readonly expires: string;
  readonly areas: readonly MapArea[];
  /** Where its label is: a track, and the place of a record in `TrackContents.records`. */
  readonly label: { readonly track: number; readonly index: number };
}

/** Of a pack or a diskette. */
export interface PackContents {
  readonly cylinders: number;
  readonly tracksInUse: number;
  /** The height of the map. */
  readonly rows: number;
  /** The volume label and the VTOC. Empty if it has no VTOC. */
  readonly labelAreas: readonly MapArea[];
  readonly alternateAreas: readonly MapArea[];
  /** Where there are records. */
  readonly writtenAreas: readonly MapArea[];
  readonly files: readonly FileEntry[];
}

export interface TrackRecord {
  /** Its count area's CCHHR in hexadecimal, or a diskette's track and sector. */
  readonly id: string;
  /** Such as `Format 1 label` or `End of file`; empty for plain data. */
  readonly role: string;
  readonly key: Uint8Array;
  readonly data: Uint8Array;
  /** Empty unless it is a label. */
  readonly fields: readonly { readonly name: string; readonly value: string }[];
}

export interface TrackContents {
  /** Counted from 0. */
  readonly track: number;
  /** Such as `cylinder 1 head 0`. */
  readonly place: string;
  /** The share of the track that its records and their gaps take. */
  readonly fullness: number;
  readonly records: readonly TrackRecord[];
}
