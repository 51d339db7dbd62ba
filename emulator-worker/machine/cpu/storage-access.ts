/**
 * Storage as a program sees it: under the PSW's key, with addresses that wrap at 24 bits. From IBM
 * System/370 Principles of Operation, "Protection" and "Program Execution".
 *
 * Reference and change bits are not recorded: no instruction of basic-control mode can read them.
 */
import { ProgramException } from '../../../shared/psw';
import { ADDRESS_MASK, type Storage } from '../storage';
import { programCheck } from './program-check';

export class StorageAccess {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly size: number;
  key = 0;

  constructor(private readonly storage: Storage) {
    this.bytes = storage.bytes;
    this.view = storage.view;
    this.size = storage.size;
  }

  /** An operand is at most 2K long, so its first and last bytes stand for all of it. */
  checkFetch(address: number, length: number): void {
    if (address + length > this.size) this.checkWrap();
    if (this.key !== 0) this.checkFetchKeys(address, (address + length - 1) & ADDRESS_MASK);
  }

  checkStore(address: number, length: number): void {
    if (address + length > this.size) this.checkWrap();
    if (this.key !== 0) this.checkStoreKeys(address, (address + length - 1) & ADDRESS_MASK);
  }

  /** For a byte of an operand that has been checked. */
  peek(address: number): number {
    return this.bytes[address & ADDRESS_MASK];
  }

  poke(address: number, value: number): void {
    this.bytes[address & ADDRESS_MASK] = value;
  }

  /** For a word of an operand that has been checked. */
  peekWord(address: number): number {
    return address + 4 <= this.size ? this.view.getInt32(address) : this.peekWrapped(address);
  }

  pokeWord(address: number, value: number): void {
    if (address + 4 <= this.size) this.view.setInt32(address, value);
    else this.pokeWrapped(address, value);
  }

  fetchByte(address: number): number {
    this.checkFetch(address, 1);
    return this.bytes[address];
  }

  storeByte(address: number, value: number): void {
    this.checkStore(address, 1);
    this.bytes[address] = value;
  }

  /** With its sign extended. */
  fetchHalfword(address: number): number {
    this.checkFetch(address, 2);
    return ((this.bytes[address] << 24) >> 16) | this.peek(address + 1);
  }

  storeHalfword(address: number, value: number): void {
    this.checkStore(address, 2);
    this.bytes[address] = value >> 8;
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

  /** An operand may run past the end only of a full 16M, where it goes on at location 0. */
  private checkWrap(): void {
    if (this.size <= ADDRESS_MASK) programCheck(ProgramException.Addressing);
  }

  private checkFetchKeys(first: number, last: number): void {
    const { storage, key } = this;
    if (!storage.mayFetch(key, first) || !storage.mayFetch(key, last)) {
      programCheck(ProgramException.Protection);
    }
  }

  private checkStoreKeys(first: number, last: number): void {
    const { storage, key } = this;
    if (!storage.mayStore(key, first) || !storage.mayStore(key, last)) {
      programCheck(ProgramException.Protection);
    }
  }

  private peekWrapped(address: number): number {
    let word = 0;
    for (let offset = 0; offset < 4; offset++) word = (word << 8) | this.peek(address + offset);
    return word;
  }

  private pokeWrapped(address: number, word: number): void {
    for (let offset = 0; offset < 4; offset++)
      this.poke(address + offset, word >> (24 - 8 * offset));
  }
}

/** A specification exception unless `address` is a multiple of `boundary`. */
export function checkBoundary(address: number, boundary: number): void {
  if ((address & (boundary - 1)) !== 0) programCheck(ProgramException.Specification);
}
