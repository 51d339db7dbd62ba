/** A compilation at work in one machine. */
import { KEY_BLOCK_SHIFT, KeyBit } from '../../storage';
import type { Cpu } from '../cpu';
import { Exchange, type Memory } from '../memory';
import type { Compilation } from './compilation';
import { type Exit, QUARTERS } from './region-writer';

/** A host changes to its optimised version of a function only between calls. */
const MOST_QUARTERS = 2 ** 21;

export class Region {
  /** The real address at which each page was last found and marked. */
  readonly frames: (number | undefined)[];

  /** The pages that are known to be intact and free to fetch from, during `burst` alone. */
  verifiedPages = 0;
  burst = -1;

  private readonly code: (entry: number) => number;

  constructor(
    readonly compilation: Compilation,
    private readonly memory: Memory,
  ) {
    const host = { memory: memory.webAssembly! };
    this.code = new WebAssembly.Instance(compilation.module, { host }).exports
      .run as Region['code'];
    this.frames = compilation.pages.map(() => undefined);
  }

  /** No instruction begins at or after `horizon`. The CPU is left as the interpreter would leave it. */
  run(cpu: Cpu, entry: number, horizon: number): Exit {
    const { exchange } = this.memory;
    const { clock } = cpu;
    // A sum that at most doubles the time rounds just as its terms would, added one by one.
    const allowed =
      Math.min(QUARTERS * Math.min(horizon - clock.now, clock.now), MOST_QUARTERS) | 0;
    exchange[Exchange.ConditionCode] = cpu.conditionCode;
    exchange[Exchange.ProgramMask] = cpu.programMask;
    exchange[Exchange.LengthCode] = cpu.instructionLengthCode;
    exchange[Exchange.Time] = allowed;
    exchange[Exchange.InstructionCount] = 0;
    exchange[Exchange.VerifiedPages] = this.verifiedPages;

    const exit = this.compilation.exits[this.code(entry)];

    cpu.conditionCode = exchange[Exchange.ConditionCode];
    cpu.programMask = exchange[Exchange.ProgramMask];
    cpu.instructionLengthCode = exit.lengthCode || exchange[Exchange.LengthCode];
    cpu.instructionAddress = exit.address ?? exchange[Exchange.Address];
    cpu.instructionCount += exchange[Exchange.InstructionCount] + exit.instructions;
    clock.now += (allowed - exchange[Exchange.Time] + exit.quarters) / QUARTERS;
    return exit;
  }
}

/** Whether an instruction fetch from a real address would be allowed, and would change no key. */
export function isFreeToFetch({ storage, key }: Cpu, real: number): boolean {
  const isReferenced = (storage.keys[real >> KEY_BLOCK_SHIFT] & KeyBit.Reference) !== 0;
  return isReferenced && storage.mayFetch(key, real);
}
