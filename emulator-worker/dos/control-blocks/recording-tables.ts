/**
 * The tables of error recording and recovery management (DOS Logical Transients, "TEBV Table" and
 * "RMS Monitor Table").
 *
 * Departure: times in RASTAB are hours and timer ticks, and the bits of MCMODE are this system's.
 */
import type { Storage } from '../../machine/storage';
import { address, bits, type Block, byte, bytes, defineBlock, flag, halfword, word } from './block';

/** The head of the TEBV table: where ESTVFLE is, and how far it has been written. */
export const TebvStatus = defineBlock(22, {
  errorBlockLength: byte(0),
  statusBlockLength: byte(1),
  fileOpen: flag(4, 0x80),
  pubIndex: byte(6),
  lastCylinder: halfword(7),
  lastHead: halfword(9),
  recordsPerTrack: byte(11),
  nextCylinder: halfword(12),
  nextHead: halfword(14),
  nextRecord: byte(16),
});
export type TebvStatus = Block<typeof TebvStatus>;

export const SDR_HEADER_LENGTH = 30;

/** The communication region of the statistical data recorder. */
export const SdrTable = defineBlock(32, {
  outboardRecording: flag(0, 0x80),
  readyForRecording: flag(0, 0x20),
  /** It was ready when recording was suspended. */
  wasReady: flag(0, 0x01),
  /** The key of the task that has suspended recording. */
  suspendedBy: byte(1),
  header: bytes(2, SDR_HEADER_LENGTH),
});

/** One for each of $$RAST00 to $$RAST11. */
export const LoadListSlot = defineBlock(4, { cylinderHeadRecord: address(1) });
export const LOAD_LIST_SLOTS = 12;

export const RecordingMode = { Quiet: 0, Record: 1, Threshold: 2 } as const;

/** RASTAB. The load list is its first 48 bytes. */
export const Rastab = defineBlock(188, {
  sysresAddress: halfword(122),
  sysrecAddress: halfword(124),
  syslogAddress: halfword(126),
  /** These three are MCMODE. */
  retryRecorded: flag(180, 0x80),
  mainStorageRecorded: flag(180, 0x40),
  controlStorageMode: bits(180, 0x03),
  sysrecRecordsPerTrack: byte(184),
  sysrecTracksPerCylinder: byte(185),
});
export type Rastab = Block<typeof Rastab>;

/** The machine checks of one kind that the hardware has put right by itself. */
export const Accumulator = defineBlock(12, {
  count: halfword(0),
  countLimit: halfword(2),
  firstErrorTime: word(4),
  hoursLimit: word(8),
});
export type Accumulator = Block<typeof Accumulator>;

/** Hardware instruction retry, and error correction in main storage. */
export const ACCUMULATOR_OFFSETS = { HIR: 152, ECC: 164 } as const;

export function accumulatorOf(
  storage: Storage,
  rastab: Rastab,
  kind: keyof typeof ACCUMULATOR_OFFSETS,
): Accumulator {
  return Accumulator.at(storage, rastab.origin + ACCUMULATOR_OFFSETS[kind]);
}

/** The limits that a Model 145 starts with are also the least that MODE takes. */
export const LEAST_COUNT_LIMIT = { HIR: 8, ECC: 16 } as const;
export const LEAST_HOURS_LIMIT = 8;

export function generateRastab(storage: Storage, rastab: Rastab): void {
  rastab.retryRecorded = true;
  rastab.controlStorageMode = RecordingMode.Threshold;
  for (const kind of ['HIR', 'ECC'] as const) {
    const accumulator = accumulatorOf(storage, rastab, kind);
    accumulator.countLimit = LEAST_COUNT_LIMIT[kind];
    accumulator.hoursLimit = LEAST_HOURS_LIMIT;
  }
}
