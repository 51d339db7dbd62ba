/**
 * A Model 20 program as a phase of DOS: an escape, its work area, this header, and then the image of
 * the program's storage. It has no address to relocate, so it runs in any partition.
 *
 * This is a stored format: object decks and catalogued phases hold it.
 */
import { type Block, defineBlock, flag, halfword } from '../control-blocks/block';
import { ESCAPE_LENGTH } from '../runtime/escape';

export const MONITOR_ROUTINE = 'IJ2MON';
export const MONITOR_WORK_LENGTH = 1008;
export const HEADER_OFFSET = ESCAPE_LENGTH + MONITOR_WORK_LENGTH;
export const PHASE_VERSION = 1;

/** That of the largest submodel. */
export const STORAGE_SIZE = 0x8000;

export const PhaseHeader = defineBlock(16, {
  version: halfword(0),
  loadAddress: halfword(2),
  imageLength: halfword(4),
  entryPoint: halfword(6),
  /** The ATENT routine, or zero. */
  attentionRoutine: halfword(8),
  isMainline: flag(10, 0x80),
  isInquiry: flag(10, 0x40),
  /** It has DTFs of its own, so fetching it ends the files before. */
  hasFiles: flag(10, 0x20),
  /** DTFLC's table, or zero. */
  lineCounter: halfword(12),
  /** They follow the image, each as a row of `TextRun`s. */
  subphases: halfword(14),
});
export type PhaseHeader = Block<typeof PhaseHeader>;

/** So many bytes of text follow. With none, the address is the entry point and the subphase ends. */
export const TextRun = defineBlock(4, { address: halfword(0), length: halfword(2) });

/** The symbols by which macros fill in the header. */
export const HeaderSymbol = {
  Mainline: 'IJ2MAIN',
  Inquiry: 'IJ2INQ',
  Files: 'IJ2FILES',
  LineCounter: 'IJ2LINES',
  /** With a number after it. */
  Transfer: 'IJ2X',
  Attention: 'IJ2ATENT',
} as const;
