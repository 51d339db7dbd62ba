/**
 * A reel of half-inch tape, after IBM 2400-Series Magnetic Tape Units, Component Description.
 *
 * A position counts the blocks and tape marks that lie between load point and the head, so it is
 * also the index of the block that a read would meet next. The drive keeps the position.
 *
 * Departure: distances are those of 1600 bytes an inch, whatever the mode of the drive.
 */

export interface DataBlock {
  readonly kind: 'data';
  /** Never changed once it is on a reel: copies of the reel share it. */
  readonly data: Uint8Array;
  /** Recorded with bad parity, so that every read of it ends in a data check. */
  readonly inError?: boolean;
}

export interface TapeMark {
  readonly kind: 'mark';
}

export type Block = DataBlock | TapeMark;

export const TAPE_MARK: TapeMark = { kind: 'mark' };

export function dataBlock(data: Uint8Array, inError: boolean = false): DataBlock {
  return inError ? { kind: 'data', data, inError } : { kind: 'data', data };
}

/** Where the end-of-tape marker is: so many feet from load point, or bytes into the AWS image. */
export type MarkerPlace = { readonly feet: number } | { readonly imageBytes: number };

export type TapeAccess = 'read' | 'write';

/** A flaw in the oxide. It stays where it is when the tape is written again. */
export interface BadSpot {
  readonly position: number;
  /** How many tries in a row fail before one succeeds. */
  readonly failures: number | 'permanent';
  /** Both, when left out. */
  readonly only?: TapeAccess;
}

export const FULL_REEL_FEET = 2400;
export const INCHES_PER_FOOT = 12;
export const BYTES_PER_INCH = 1600;
const GAP_INCHES = 0.6;
const TAPE_MARK_INCHES = 3.75;
/** The tape beyond the marker, which is there for the trailer labels. */
const TRAILER_INCHES = 25 * INCHES_PER_FOOT;
export const AWS_HEADER_BYTES = 6;

/** What is recorded, with running totals for each position so that distances cost nothing. */
interface Recording {
  readonly blocks: Block[];
  readonly bytesBefore: number[];
  readonly marksBefore: number[];
}

export class Reel {
  /** The write-enable ring. The drive honours it; `write` does not look. */
  ring = true;
  marker: MarkerPlace = { feet: FULL_REEL_FEET };

  private recording: Recording = { blocks: [], bytesBefore: [0], marksBefore: [0] };
  private recordingIsShared = false;
  private spots: readonly BadSpot[] = [];
  private readonly failuresSoFar = new Map<BadSpot, number>();
  private changes = 0;

  constructor(blocks: Iterable<Block> = []) {
    for (const block of blocks) this.append(block);
    this.changes = 0;
  }

  /** Goes up with every change to the blocks or the bad spots. */
  get revision(): number {
    return this.changes;
  }

  get blocks(): readonly Block[] {
    return this.recording.blocks;
  }

  /** The number of blocks and tape marks, which is the position where blank tape begins. */
  get length(): number {
    return this.recording.blocks.length;
  }

  get dataBytes(): number {
    return this.recording.bytesBefore[this.length];
  }

  /** The block after `position`, or undefined on blank tape. */
  at(position: number): Block | undefined {
    return this.recording.blocks[position];
  }

  /** Records `block` at `position`; all that followed is lost. The reel keeps the block's bytes. */
  write(position: number, block: Block): void {
    this.eraseFrom(position);
    const { blocks, bytesBefore, marksBefore } = this.recording;
    blocks.push(block);
    bytesBefore.push(bytesBefore[position] + (block.kind === 'data' ? block.data.length : 0));
    marksBefore.push(marksBefore[position] + (block.kind === 'mark' ? 1 : 0));
  }

  append(block: Block): void {
    this.write(this.length, block);
  }

  eraseFrom(position: number): void {
    if (position < 0 || position > this.length) {
      throw new RangeError(`position ${position} is not on a reel of ${this.length} blocks`);
    }
    const { blocks, bytesBefore, marksBefore } = this.recording;
    if (this.recordingIsShared) {
      this.recording = {
        blocks: blocks.slice(0, position),
        bytesBefore: bytesBefore.slice(0, position + 1),
        marksBefore: marksBefore.slice(0, position + 1),
      };
      this.recordingIsShared = false;
    } else {
      blocks.length = position;
      bytesBefore.length = marksBefore.length = position + 1;
    }
    this.changes++;
  }

  /** Inches of tape between load point and `position`. */
  inchesTo(position: number): number {
    const end = Math.min(position, this.length);
    const marks = this.recording.marksBefore[end];
    const dataInches = this.recording.bytesBefore[end] / BYTES_PER_INCH;
    return dataInches + (end - marks) * GAP_INCHES + marks * TAPE_MARK_INCHES;
  }

  /** Inches from load point to the marker; for one placed by image bytes, an estimate. */
  get markerInches(): number {
    if ('feet' in this.marker) return this.marker.feet * INCHES_PER_FOOT;
    const cardImage = 80;
    const blocks = this.marker.imageBytes / (cardImage + AWS_HEADER_BYTES);
    return blocks * (cardImage / BYTES_PER_INCH + GAP_INCHES);
  }

  /** Whether a write that leaves the tape at `position` has passed the end-of-tape marker. */
  isPastMarker(position: number): boolean {
    if ('feet' in this.marker) return this.inchesTo(position) > this.markerInches;
    const end = Math.min(position, this.length);
    return this.recording.bytesBefore[end] + end * AWS_HEADER_BYTES > this.marker.imageBytes;
  }

  /** Whether writing on from `position` would pull the tape off its reel. */
  isOffEnd(position: number): boolean {
    return this.inchesTo(position) > this.markerInches + TRAILER_INCHES;
  }

  get badSpots(): readonly BadSpot[] {
    return this.spots;
  }

  set badSpots(spots: readonly BadSpot[]) {
    this.spots = [...spots];
    this.failuresSoFar.clear();
    this.changes++;
  }

  /**
   * Counts one try at the block after `position`, and tells whether it ends in a data check. A
   * temporary spot that has given way fails afresh on the next pass.
   */
  tryFails(position: number, access: TapeAccess): boolean {
    const block = this.at(position);
    if (access === 'read' && block?.kind === 'data' && block.inError) return true;
    const spot = this.spots.find((s) => s.position === position && (s.only ?? access) === access);
    if (!spot) return false;
    if (spot.failures === 'permanent') return true;
    const failures = this.failuresSoFar.get(spot) ?? 0;
    const fails = failures < spot.failures;
    this.failuresSoFar.set(spot, fails ? failures + 1 : 0);
    return fails;
  }

  /** An independent reel with the same revision. It costs nothing until one of them is written. */
  copy(): Reel {
    const copy = new Reel();
    copy.ring = this.ring;
    copy.marker = this.marker;
    copy.recording = this.recording;
    copy.recordingIsShared = this.recordingIsShared = true;
    copy.spots = this.spots;
    for (const [spot, failures] of this.failuresSoFar) copy.failuresSoFar.set(spot, failures);
    copy.changes = this.changes;
    return copy;
  }
}
