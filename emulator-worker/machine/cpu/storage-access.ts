/**
 * Storage as a program sees it: under the PSW's key, with addresses that wrap at 24 bits and may be
 * virtual. From IBM System/370 Principles of Operation, "Protection", "Reference and Change
 * Recording" and "Program Execution".
 *
 * An instruction first checks its operands, which also sets their reference and change bits, and
 * then works on them with `peek` and `poke`.
 */
import { ProgramException } from '../../../shared/psw';
import { ADDRESS_MASK, KEY_BLOCK_SHIFT, KEY_BLOCK_SIZE, KeyBit, type Storage } from '../storage';
import type { StorageRange } from '../storage';
import type { AddressTranslation } from './address-translation';
import { Mark, type Marks } from './marks';
import { programCheck } from './program-check';

export interface StoreObserver {
  storesIntoMark(realRange: StorageRange): void;
  /** Told of every store, while it is set. */
  stores: ((address: number, length: number) => void) | undefined;
}

export class StorageAccess {
  /** By real address. */
  readonly bytes: Uint8Array;
  readonly view: DataView;
  key = 0;
  isTranslating = false;

  constructor(
    private readonly storage: Storage,
    /** With one for every block that an address can name. */
    private readonly keys: Uint8Array,
    private readonly translation: AddressTranslation,
    private readonly marks: Marks,
    private readonly observer: StoreObserver,
  ) {
    this.bytes = storage.bytes;
    this.view = storage.view;
  }

  /** An operand is at most 2K long, so it lies in one key block or two. */
  checkFetch(address: number, length: number): void {
    this.fetchable(address);
    const inFirst = restOfBlock(address);
    if (length > inFirst) this.fetchable((address + inFirst) & ADDRESS_MASK);
  }

  checkStore(address: number, length: number): void {
    const first = this.storable(address);
    const inFirst = restOfBlock(address);
    if (length > inFirst) {
      this.recordStore(this.storable((address + inFirst) & ADDRESS_MASK), length - inFirst);
    }
    this.recordStore(first, Math.min(length, inFirst));
    this.observer.stores?.(address, length);
  }

  /** For an address that has been checked. */
  real(address: number): number {
    const wrapped = address & ADDRESS_MASK;
    return this.isTranslating ? this.translation.remembered(wrapped) : wrapped;
  }

  peek(address: number): number {
    return this.bytes[this.real(address)];
  }

  poke(address: number, value: number): void {
    this.bytes[this.real(address)] = value;
  }

  peekWord(address: number): number {
    if (restOfBlock(address) >= 4) return this.view.getInt32(this.real(address));
    let word = 0;
    for (let offset = 0; offset < 4; offset++) word = (word << 8) | this.peek(address + offset);
    return word;
  }

  pokeWord(address: number, word: number): void {
    if (restOfBlock(address) >= 4) return this.view.setInt32(this.real(address), word);
    for (let offset = 0; offset < 4; offset++) {
      this.poke(address + offset, word >> (24 - 8 * offset));
    }
  }

  fetchByte(address: number): number {
    return this.bytes[this.fetchable(address)];
  }

  storeByte(address: number, value: number): void {
    this.checkStore(address, 1);
    this.poke(address, value);
  }

  /** With its sign extended. */
  fetchHalfword(address: number): number {
    this.checkFetch(address, 2);
    return ((this.peek(address) << 24) >> 16) | this.peek(address + 1);
  }

  storeHalfword(address: number, value: number): void {
    this.checkStore(address, 2);
    this.poke(address, value >> 8);
    this.poke(address + 1, value);
  }

  fetchWord(address: number): number {
    this.checkFetch(address, 4);
    return this.peekWord(address);
  }

  storeWord(address: number, value: number): void {
    this.checkStore(address, 4);
    this.pokeWord(address, value);
  }

  /** Checks and records a fetch of one byte, and gives its real address. */
  private fetchable(address: number): number {
    const real = this.isTranslating ? this.translation.realAddress(address) : address;
    const bits = this.keys[real >> KEY_BLOCK_SHIFT] & (KeyBit.FetchProtect | KeyBit.Reference);
    if (bits !== KeyBit.Reference) this.checkFetchKey(real);
    return real;
  }

  private checkFetchKey(real: number): void {
    this.checkInstalled(real);
    if (!this.storage.mayFetch(this.key, real)) programCheck(ProgramException.Protection);
    this.storage.recordFetch(real);
  }

  private storable(address: number): number {
    const real = this.isTranslating ? this.translation.realAddress(address) : address;
    this.checkInstalled(real);
    if (!this.storage.mayStore(this.key, real)) programCheck(ProgramException.Protection);
    return real;
  }

  private recordStore(real: number, length: number): void {
    this.storage.recordStore(real);
    if (this.marks.has(Mark.Any, real, length))
      this.observer.storesIntoMark({ address: real, length });
  }

  private checkInstalled(real: number): void {
    const isInstalled = real >> KEY_BLOCK_SHIFT < this.storage.keys.length;
    if (!isInstalled) programCheck(ProgramException.Addressing);
  }
}

/** How many bytes there are from `address` to the end of its key block. */
export function restOfBlock(address: number): number {
  return KEY_BLOCK_SIZE - (address & (KEY_BLOCK_SIZE - 1));
}

/** A specification exception unless `address` is a multiple of `boundary`. */
export function checkBoundary(address: number, boundary: number): void {
  if ((address & (boundary - 1)) !== 0) programCheck(ProgramException.Specification);
}
