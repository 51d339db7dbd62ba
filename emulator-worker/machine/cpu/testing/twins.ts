/** Two machines that are treated alike, of which one compiles at the first excuse and one never does. */
import { hexBytes } from '../../../../shared/format';
import type { Model } from '../../../../shared/model';
import { K } from '../../storage';
import type { Thrift } from '../compiler/compiler';
import { Bench } from './bench';

export const EAGER: Thrift = {
  warm: 1,
  hot: 2,
  patience: 0,
  costOfRegion: 0,
  costOfStep: 0,
  costOfAdoption: 0,
};

export class Twins {
  readonly interpreting: Bench;
  readonly compiling: Bench;

  constructor(model?: Model, thrift = EAGER, storageSize = 64 * K) {
    this.interpreting = new Bench(storageSize, { model, compiling: false });
    this.compiling = new Bench(storageSize, { model, compiling: thrift });
  }

  /** How many instructions compiled code has executed. */
  get compiledCount(): number {
    return this.compiling.cpu.compiler!.instructionCount;
  }

  both(action: (bench: Bench) => unknown): void {
    action(this.interpreting);
    action(this.compiling);
  }

  /** Throws unless the two are in just the same state. */
  compare(context: string): void {
    const { refusal } = this.compiling.cpu.compiler!;
    if (refusal) throw refusal;
    const [want, got] = [this.interpreting, this.compiling].map(({ cpu, clock, storage }) => ({
      time: [clock.now, cpu.instructionCount],
      psw: cpu.pswBytes(),
      gpr: cpu.gpr,
      fpr: cpu.fpr,
      keys: storage.keys,
      storage: storage.bytes,
    }));
    for (const name of ['storage', 'keys', 'gpr', 'fpr', 'psw', 'time'] as const) {
      const [first, second] = [want[name], got[name]];
      if (name === 'storage' && Buffer.compare(want.storage, got.storage) === 0) continue;
      const at = first.findIndex((value, index) => value !== second[index]);
      if (at < 0) continue;
      const values = `interpreted ${first[at].toString(16)}, compiled ${second[at].toString(16)}`;
      throw new Error(
        `${context}: ${name}[0x${at.toString(16)}] ${values}, at ${hexBytes(want.psw)}`,
      );
    }
  }
}
