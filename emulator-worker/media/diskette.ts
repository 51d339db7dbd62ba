/**
 * An eight-inch diskette in the basic exchange format of the IBM 3740 and 3540: one side, 77 tracks
 * of 26 sectors of 128 bytes. Only the sectors that have been written take up memory.
 */
import { BLANK } from '../../shared/ebcdic';

export const SECTOR_BYTES = 128;
export const SECTORS_OF_TRACK = 26;
export const TRACKS_OF_DISKETTE = 77;
export const SECTORS_OF_DISKETTE = TRACKS_OF_DISKETTE * SECTORS_OF_TRACK;

/** Tracks count from 0, and sectors from 1. */
export interface SectorAddress {
  readonly track: number;
  readonly sector: number;
}

/** Never changed once it is on a diskette: copies of the diskette share it. */
export interface Sector {
  readonly data: Uint8Array;
  /** It has the address mark of a control record: a deleted record or label, or a bad spot. */
  readonly isControl: boolean;
  /** It gives a data check until it is written again. */
  readonly inError?: boolean;
}

const FACTORY_BLANKS = 80;

/** As it leaves the factory: 80 blanks, and zeros. */
export const BLANK_SECTOR: Sector = {
  data: new Uint8Array(SECTOR_BYTES).fill(BLANK, 0, FACTORY_BLANKS),
  isControl: false,
};

export function isSectorAddress({ track, sector }: SectorAddress): boolean {
  return track >= 0 && track < TRACKS_OF_DISKETTE && sector >= 1 && sector <= SECTORS_OF_TRACK;
}

/** Counted from 0 at the start of the diskette. */
export function sectorNumber({ track, sector }: SectorAddress): number {
  return track * SECTORS_OF_TRACK + sector - 1;
}

export function sectorAddress(number: number): SectorAddress {
  return { track: Math.floor(number / SECTORS_OF_TRACK), sector: (number % SECTORS_OF_TRACK) + 1 };
}

export class Diskette {
  private written = new Map<number, { readonly sector: Sector; readonly revision: number }>();
  private writtenIsShared = false;
  private changes = 0;

  /** Goes up with every sector written. */
  get revision(): number {
    return this.changes;
  }

  sector(number: number): Sector {
    return this.written.get(number)?.sector ?? BLANK_SECTOR;
  }

  setSector(number: number, sector: Sector): void {
    if (!(number >= 0 && number < SECTORS_OF_DISKETTE) || sector.data.length !== SECTOR_BYTES) {
      throw new RangeError(`a diskette has no sector ${number} of ${sector.data.length} bytes`);
    }
    if (this.writtenIsShared) this.written = new Map(this.written);
    this.writtenIsShared = false;
    this.written.set(number, { sector, revision: ++this.changes });
  }

  /** The sectors written since it had `revision`, in order. 0 gives all ever written. */
  changedSince(revision: number): number[] {
    return [...this.written]
      .filter(([, written]) => written.revision > revision)
      .map(([number]) => number)
      .sort((a, b) => a - b);
  }

  /** An independent diskette with the same revision. It costs nothing until one of them is written. */
  copy(): Diskette {
    const copy = new Diskette();
    copy.written = this.written;
    copy.writtenIsShared = this.writtenIsShared = true;
    copy.changes = this.changes;
    return copy;
  }
}
