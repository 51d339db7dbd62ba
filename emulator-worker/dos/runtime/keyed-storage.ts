/** Storage as a routine sees it: under the key of the current PSW, like any instruction. */
import { ProgramException } from '../../../shared/psw';
import { KEY_BLOCK_SIZE, Storage } from '../../machine/storage';
import { ProgramCheck } from './routine';

export class KeyedStorage extends Storage {
  constructor(
    storage: Storage,
    private readonly psw: { readonly key: number },
  ) {
    super(storage.size, storage);
  }

  override byte(address: number): number {
    this.checkFetch(address, 1);
    return super.byte(address);
  }

  override setByte(address: number, value: number): void {
    this.checkStore(address, 1);
    super.setByte(address, value);
  }

  override halfword(address: number): number {
    this.checkFetch(address, 2);
    return super.halfword(address);
  }

  override setHalfword(address: number, value: number): void {
    this.checkStore(address, 2);
    super.setHalfword(address, value);
  }

  override word(address: number): number {
    this.checkFetch(address, 4);
    return super.word(address);
  }

  override setWord(address: number, value: number): void {
    this.checkStore(address, 4);
    super.setWord(address, value);
  }

  override read(address: number, length: number): Uint8Array {
    this.checkFetch(address, length);
    return super.read(address, length);
  }

  override write(address: number, data: ArrayLike<number>): void {
    this.checkStore(address, data.length);
    super.write(address, data);
  }

  override fill(address: number, length: number, value: number): void {
    this.checkStore(address, length);
    super.fill(address, length, value);
  }

  /** DOS protects nothing against fetching. */
  private checkFetch(address: number, length: number): void {
    if (!this.contains(address, length)) throw new ProgramCheck(ProgramException.Addressing);
  }

  private checkStore(address: number, length: number): void {
    this.checkFetch(address, length);
    const { key } = this.psw;
    if (key === 0 || length === 0) return;
    const firstBlock = address - (address % KEY_BLOCK_SIZE);
    for (let block = firstBlock; block < address + length; block += KEY_BLOCK_SIZE) {
      if (!this.mayStore(key, block)) throw new ProgramCheck(ProgramException.Protection);
    }
  }
}
