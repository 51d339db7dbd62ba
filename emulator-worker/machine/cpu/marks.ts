/** Bytes of real storage that the CPU may not store into unnoticed. */
import { KEY_BLOCK_SHIFT, type StorageRange } from '../storage';
import { BLOCK_COUNT } from './memory';

export const Mark = {
  /** An instruction that has been compiled. */
  Code: 0x01,
  /** A debugger is waiting for it to change. */
  Watched: 0x02,
  IntervalTimer: 0x04,
  Any: 0xff,
} as const;

export class Marks {
  /** For each key block, the marks that may be found in it. */
  private readonly blocks = new Uint8Array(BLOCK_COUNT);

  constructor(private readonly marks: Uint8Array) {}

  add(mark: number, { address, length }: StorageRange): void {
    const end = Math.min(address + length, this.marks.length);
    for (let at = Math.max(address, 0); at < end; at++) {
      this.marks[at] |= mark;
      this.blocks[at >> KEY_BLOCK_SHIFT] |= mark;
    }
  }

  remove(mark: number, { address, length }: StorageRange): void {
    const end = Math.min(address + length, this.marks.length);
    for (let at = Math.max(address, 0); at < end; at++) this.marks[at] &= ~mark;
  }

  /** For a range within one key block. */
  has(mark: number, address: number, length: number): boolean {
    if (!(this.blocks[address >> KEY_BLOCK_SHIFT] & mark)) return false;
    for (let offset = 0; offset < length; offset++) {
      if (this.marks[address + offset] & mark) return true;
    }
    return false;
  }
}
