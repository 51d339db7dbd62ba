/**
 * Seven-track recording: density, parity, translator and data converter (IBM 2400-Series Magnetic
 * Tape Units, Component Description).
 *
 * A block is kept as the bytes that a read in its own mode gives back, so that labels and text stay
 * legible in an image. An image has no place for the mode, so a block that came from one reads
 * without error at any density and parity.
 */
import { BLANK } from '../../../shared/ebcdic';
import { TapeSense0 } from '../../../shared/sense';
import type { DataBlock } from '../../media/reel';

export interface SevenTrackMode {
  /** Characters an inch. */
  readonly density: number;
  readonly parity: 'odd' | 'even';
  /** `plain` records the low six bits of each byte. */
  readonly coding: 'plain' | 'translator' | 'converter';
}

interface SevenTrackBlock extends DataBlock {
  readonly mode?: SevenTrackMode;
}

export interface Reading {
  readonly data: Uint8Array;
  /** Bits of sense byte 0. */
  readonly errors: number;
}

export const RESET_MODE: SevenTrackMode = { density: 800, parity: 'odd', coding: 'converter' };

/** A mode set is DDMMM011: these by DD, and the next by MMM. */
const DENSITIES = [200, 556, 800];
const SETTINGS: Record<number, Omit<SevenTrackMode, 'density'> | undefined> = {
  0b010: { parity: 'odd', coding: 'converter' },
  0b100: { parity: 'even', coding: 'plain' },
  0b101: { parity: 'even', coding: 'translator' },
  0b110: { parity: 'odd', coding: 'plain' },
  0b111: { parity: 'odd', coding: 'translator' },
};

const FRAME_BITS = 6;
const BYTE_BITS = 8;
const FRAME_MASK = 0x3f;

/** With even parity a frame of zeros would be no frame at all, so this is written for it. */
const SUBSTITUTE_BLANK = 0x10;

// prettier-ignore
const BCD_TO_EBCDIC = Uint8Array.of(
  0x40, 0xf1, 0xf2, 0xf3, 0xf4, 0xf5, 0xf6, 0xf7, 0xf8, 0xf9, 0xf0, 0x7b, 0x7c, 0x7d, 0x7e, 0x7f,
  0x7a, 0x61, 0xe2, 0xe3, 0xe4, 0xe5, 0xe6, 0xe7, 0xe8, 0xe9, 0xe0, 0x6b, 0x6c, 0x6d, 0x6e, 0x6f,
  0x60, 0xd1, 0xd2, 0xd3, 0xd4, 0xd5, 0xd6, 0xd7, 0xd8, 0xd9, 0xd0, 0x5b, 0x5c, 0x5d, 0x5e, 0x5f,
  0x50, 0xc1, 0xc2, 0xc3, 0xc4, 0xc5, 0xc6, 0xc7, 0xc8, 0xc9, 0xc0, 0x4b, 0x4c, 0x4d, 0x4e, 0x4f,
);

/** A byte outside the 64 characters is taken for one with the same low six bits. */
const EBCDIC_TO_BCD = Uint8Array.from({ length: 256 }, (_, byte) => {
  const exact = BCD_TO_EBCDIC.indexOf(byte);
  const alike = BCD_TO_EBCDIC.findIndex((code) => ((code ^ byte) & FRAME_MASK) === 0);
  return exact >= 0 ? exact : Math.max(alike, 0);
});

/** The mode that a command sets, if it is a seven-track mode set. */
export function decodeModeSet(command: number): SevenTrackMode | undefined {
  const density = DENSITIES.at(command >> 6);
  const setting = SETTINGS[(command >> 3) & 0b111];
  return density && setting ? { density, ...setting } : undefined;
}

export function recordSevenTrack(block: DataBlock, mode: SevenTrackMode): SevenTrackBlock {
  return { ...block, data: fromFrames(toFrames(block.data, mode), mode).data, mode };
}

/** Gives the bytes in forward order. The converter does not work backward. */
export function readSevenTrack(
  block: SevenTrackBlock,
  mode: SevenTrackMode,
  isBackward: boolean,
): Reading {
  const recorded = block.mode ?? mode;
  // Translated text has no byte this low, so such a block is from an image of raw BCD frames.
  const isRaw = recorded.coding === 'translator' && block.data.every((byte) => byte <= FRAME_MASK);
  const frames = isRaw ? block.data : toFrames(block.data, recorded);
  const coding = isBackward && mode.coding === 'converter' ? 'plain' : mode.coding;
  const { data, errors } = fromFrames(frames, { ...mode, coding });
  const isLegible = recorded.density === mode.density && recorded.parity === mode.parity;
  return { data, errors: errors | (isLegible ? 0 : TapeSense0.DataCheck) };
}

function toFrames(bytes: Uint8Array, { coding, parity }: SevenTrackMode): Uint8Array {
  if (coding === 'converter') return regroup(bytes, BYTE_BITS, FRAME_BITS);
  return bytes.map((byte) => {
    const frame = coding === 'translator' ? EBCDIC_TO_BCD[byte] : byte & FRAME_MASK;
    return frame === 0 && parity === 'even' ? SUBSTITUTE_BLANK : frame;
  });
}

function fromFrames(frames: Uint8Array, { coding, parity }: SevenTrackMode): Reading {
  if (coding === 'plain') return { data: frames, errors: 0 };
  if (coding === 'translator') {
    const isBlank = (frame: number): boolean => frame === SUBSTITUTE_BLANK && parity === 'even';
    return {
      data: frames.map((frame) => (isBlank(frame) ? BLANK : BCD_TO_EBCDIC[frame])),
      errors: 0,
    };
  }
  // Bits left over after the last whole byte must be the converter's own padding.
  const bytes = regroup(frames, FRAME_BITS, BYTE_BITS);
  const whole = Math.floor((frames.length * FRAME_BITS) / BYTE_BITS);
  const isPadding = frames.length % 4 !== 1 && !bytes[whole];
  if (isPadding) return { data: bytes.subarray(0, whole), errors: 0 };
  return { data: bytes, errors: TapeSense0.DataConverterCheck };
}

/** Cuts a string of bits into groups of another size, and pads the last with zeros. */
function regroup(groups: Uint8Array, fromBits: number, toBits: number): Uint8Array {
  const result = new Uint8Array(Math.ceil((groups.length * fromBits) / toBits));
  let filled = 0;
  let bits = 0;
  let bitCount = 0;
  for (const group of groups) {
    bits = (bits << fromBits) | group;
    bitCount += fromBits;
    while (bitCount >= toBits) {
      bitCount -= toBits;
      result[filled++] = bits >> bitCount;
      bits &= (1 << bitCount) - 1;
    }
  }
  if (bitCount > 0) result[filled] = bits << (toBits - bitCount);
  return result;
}
