/** A machine with a program in it, and every interruption leading to a disabled wait. */
import { hex, hexBytes } from '../../../../shared/format';
import { instructionNamed, type Mnemonic } from '../../../../shared/opcodes';
import { decodePsw, encodePsw, type Psw } from '../../../../shared/psw';
import { LowStorage } from '../../low-storage';
import { Machine, type MachineOptions } from '../../machine';
import { K } from '../../storage';

export const ORIGIN = 0x400;

export function bytesOf(digits: string): Uint8Array {
  const pairs = digits.replaceAll(' ', '').match(/../g) ?? [];
  return Uint8Array.from(pairs, (pair) => parseInt(pair, 16));
}

/** Such as `L 10 0800; AR 12`: each mnemonic is followed by the rest of its instruction in hex. */
export function assemble(program: string): Uint8Array {
  const digits = program.replace(/(^|;)\s*([A-Z]+)/g, (_, __, mnemonic: Mnemonic | 'DC') =>
    mnemonic === 'DC' ? '' : hex(instructionNamed(mnemonic)!.opcode, 2),
  );
  return bytesOf(digits);
}

export class Bench extends Machine {
  constructor(storageSize = 64 * K, options: Partial<MachineOptions> = {}) {
    super({ storageSize, ...options });
    for (let psw: number = LowStorage.ExternalNewPsw; psw <= LowStorage.IoNewPsw; psw += 8) {
      this.putPsw(psw, { wait: true, instructionAddress: psw });
    }
    this.storage.setWord(LowStorage.IntervalTimer, 0x7fffff00);
  }

  put(address: number, digits: string): this {
    this.storage.write(address, bytesOf(digits));
    return this;
  }

  putPsw(address: number, psw: Partial<Psw>): this {
    this.storage.write(address, encodePsw(psw));
    return this;
  }

  putProgram(address: number, program: string): this {
    this.storage.write(address, assemble(program));
    return this;
  }

  hexAt(address: number, length: number): string {
    return hexBytes(this.storage.read(address, length));
  }

  pswAt(address: number): Psw {
    return decodePsw(this.storage.read(address, 8), this.model);
  }

  setRegisters(first: number, ...values: number[]): this {
    this.cpu.gpr.set(values, first);
    return this;
  }

  registers(first: number, count = 1): string {
    return [...this.cpu.gpr.subarray(first, first + count)].map((word) => hex(word, 8)).join(' ');
  }

  begin(program: string, psw: Partial<Psw> = {}): this {
    this.putProgram(psw.instructionAddress ?? ORIGIN, program);
    this.cpu.setPsw(encodePsw({ instructionAddress: ORIGIN, ...psw }));
    this.start();
    return this;
  }

  /** Runs to the end of the program or to its first interruption, and gives that old PSW. */
  perform(program: string, psw: Partial<Psw> = {}): Psw {
    this.begin(`${program}; SVC 00`, psw).run(Infinity);
    const newPsw = this.cpu.instructionAddress;
    return this.pswAt(newPsw - (LowStorage.SvcNewPsw - LowStorage.SvcOldPsw));
  }
}
