/** Where a task's PSW and registers are kept (DOS Logical Transients, "Save Areas"). */
import { decodePsw, encodePsw, type Psw, PSW_LENGTH } from '../../../shared/psw';
import type { Storage } from '../../machine/storage';

export const REGISTER_COUNT = 16;
export const NAME_LENGTH = 8;
const FLOATING_POINT_WORDS = 8;

const Offset = { Name: 0, Psw: 8, Registers: 16, FloatingPoint: 88 } as const;

/** The registers lie in the order 9 to 15, 0 to 8. */
const FIRST_REGISTER = 9;

/** A program's PSW and general registers at one moment. */
export interface ProgramStatus {
  readonly psw: Psw;
  readonly registers: readonly number[];
}

export class SaveArea {
  static readonly length = 120;

  constructor(
    private readonly storage: Storage,
    readonly origin: number,
  ) {}

  get name(): string {
    return this.storage.text(this.nameAddress, NAME_LENGTH).trimEnd();
  }

  set name(name: string) {
    this.storage.setText(this.nameAddress, NAME_LENGTH, name);
  }

  get nameAddress(): number {
    return this.origin + Offset.Name;
  }

  get pswAddress(): number {
    return this.origin + Offset.Psw;
  }

  get psw(): Psw {
    return decodePsw(this.storage.read(this.pswAddress, PSW_LENGTH));
  }

  set psw(psw: Partial<Psw>) {
    this.storage.write(this.pswAddress, encodePsw(psw));
  }

  /** The task will go on from `instructionAddress`. */
  resumeAt(instructionAddress: number): void {
    this.psw = { ...this.psw, instructionAddress };
  }

  register(number: number): number {
    return this.storage.word(this.registerAddress(number));
  }

  setRegister(number: number, value: number): void {
    this.storage.setWord(this.registerAddress(number), value);
  }

  get registers(): number[] {
    return Array.from({ length: REGISTER_COUNT }, (_, number) => this.register(number));
  }

  set registers(values: ArrayLike<number>) {
    for (let number = 0; number < REGISTER_COUNT; number++) {
      this.setRegister(number, values[number]);
    }
  }

  /** The high and low word of each floating-point register. */
  get floatingPoint(): number[] {
    const first = this.origin + Offset.FloatingPoint;
    return Array.from({ length: FLOATING_POINT_WORDS }, (_, n) => this.storage.word(first + 4 * n));
  }

  set floatingPoint(words: ArrayLike<number>) {
    const first = this.origin + Offset.FloatingPoint;
    for (let n = 0; n < FLOATING_POINT_WORDS; n++) this.storage.setWord(first + 4 * n, words[n]);
  }

  /** Like the two getters, for the dispatcher, which cannot afford their arrays. */
  loadRegisters(general: Int32Array, floatingPoint: Int32Array): void {
    for (let number = 0; number < REGISTER_COUNT; number++) general[number] = this.register(number);
    const first = this.origin + Offset.FloatingPoint;
    for (let n = 0; n < FLOATING_POINT_WORDS; n++)
      floatingPoint[n] = this.storage.word(first + 4 * n);
  }

  get status(): ProgramStatus {
    return { psw: this.psw, registers: this.registers };
  }

  set status({ psw, registers }: ProgramStatus) {
    this.psw = psw;
    this.registers = registers;
  }

  private registerAddress(number: number): number {
    const place = (number + REGISTER_COUNT - FIRST_REGISTER) % REGISTER_COUNT;
    return this.origin + Offset.Registers + 4 * place;
  }
}
