/** How far a diskette file has got, as its DTF table holds it or, for a system file, its DIB. */
import { sectorAddress, sectorNumber } from '../../media/diskette';
import { type Block, byte, defineBlock, type Field, flag, halfword } from './block';
import { Dib } from './io-blocks';

/** Sectors are given by number, from 0 at the start of the diskette. */
export interface DisketteState {
  isOpen: boolean;
  isInput: boolean;
  /** The next to be read or written. */
  position: number;
  /** Input: the last record. Output: the last sector that may be used. */
  limit: number;
  labelSector: number;
  recordLength: number;
  volumeSequence: number;
  /** The sequence number of the EXTENT statement for this diskette. */
  currentStatement: number;
  /** The file goes on to another diskette: for input by its label, for output by its EXTENT statements. */
  isContinued: boolean;
  /** Input: there is no further diskette. */
  endOfFile: boolean;
}

export const SECTOR_ADDRESS_LENGTH = 4;

/** 0CHR, as a seek takes it. */
export function encodeSectorAddress(number: number): Uint8Array {
  const { track, sector } = sectorAddress(number);
  return Uint8Array.of(0, track, 0, sector);
}

export function sectorField(offset: number): Field<number> {
  return {
    get(storage, base) {
      const [, track, , sector] = storage.read(base + offset, SECTOR_ADDRESS_LENGTH);
      return sectorNumber({ track, sector });
    },
    set: (storage, base, number) => storage.write(base + offset, encodeSectorAddress(number)),
  };
}

/** It is open by the byte that says so of a disk's DIB. */
export const DisketteDib = defineBlock(Dib.length, {
  position: sectorField(0),
  recordLength: halfword(8),
  labelSector: byte(10),
  currentStatement: byte(11),
  limit: sectorField(12),
  isOpen: flag(16, 0x01),
  isInput: flag(19, 0x80),
  isContinued: flag(19, 0x40),
  endOfFile: flag(19, 0x20),
  volumeSequence: halfword(20),
});
export type DisketteDib = Block<typeof DisketteDib>;
