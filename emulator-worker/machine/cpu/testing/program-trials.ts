/** Runs random programs, and random bytes, both ways. */
import { MODELS } from '../../../../shared/model';
import { INSTRUCTIONS } from '../../../../shared/opcodes';
import type { Match } from '../../address-compare';
import { MILLISECOND } from '../../clock';
import { LowStorage } from '../../low-storage';
import { K } from '../../storage';
import type { Bench } from './bench';
import { Dice } from './dice';
import { RandomProgram } from './random-program';
import { EAGER, Twins } from './twins';

/** Compiling is still eager, but a program that never settles does not have it done at every turn. */
const THRIFT = { ...EAGER, hot: 4, patience: 10, costOfRegion: 100, costOfStep: 5 };

export interface Tally {
  readonly instructions: number;
  readonly compiled: number;
}

function tallyOf(twins: Twins): Tally {
  return { instructions: twins.compiling.cpu.instructionCount, compiled: twins.compiledCount };
}

/** Runs on past every match, as a debugger's user would. */
function runTo(bench: Bench, time: number): void {
  while (bench.passTime(time) === 'interrupted');
}

/** Only the machine that compiles has its run sliced. Both are asked to report the same matches. */
export function tryProgram(seed: number): Tally {
  const dice = new Dice(seed);
  const program = new RandomProgram(dice);
  const twins = new Twins(dice.percent(20) ? 'System/360' : 'System/370', THRIFT);
  const start = dice.pick([0, dice.below(1000) / 7, 2 ** 20 - 1e4 / 3]);
  twins.both((bench) => {
    bench.passTime(start);
    program.install(bench, seed);
  });
  const logs = new Map(
    [twins.interpreting, twins.compiling].map((bench) => [bench, [] as string[]]),
  );
  let time = start;
  for (let leg = 0; leg < 6; leg++) {
    const comparands = dice.percent(25) && {
      instructionAddresses: [dice.pick(program.addresses)],
      storageRanges: [
        { address: dice.pick([program.dataAddress + dice.below(256), 0x50]), length: 4 },
      ],
      instructionCount: twins.compiling.cpu.instructionCount + dice.between(1, 2000),
    };
    twins.both((bench) => {
      const matched = ({ kind }: Match) => {
        logs.get(bench)!.push(`${kind} ${bench.clock.now} ${bench.cpu.instructionCount}`);
        if (bench === twins.compiling) bench.interruptRun();
      };
      bench.addressCompare.set(comparands ? { ...comparands, matched } : undefined);
    });
    const end = time + dice.between(1, 30) * MILLISECOND;
    for (; time < end; time += dice.below(dice.pick([300, 30_000])) / 3)
      runTo(twins.compiling, time);
    time = end;
    twins.both((bench) => runTo(bench, end));
    twins.compare(`program ${seed}, leg ${leg}`);
  }
  const [want, got] = [...logs.values()].map((log) => log.join());
  if (want !== got) throw new Error(`program ${seed}: the matches differ`);
  return tallyOf(twins);
}

/** Storage is full of opcodes and noise, and the PSWs and control registers are noise too. */
export function tryNoise(seed: number): Tally {
  const dice = new Dice(seed);
  const size = dice.percent(3) ? 16 * K * K : 16 * K;
  const twins = new Twins(dice.pick(MODELS), THRIFT, size);
  const noise = dice.bytes(16 * K);
  for (let at = 0; at < noise.length; at += 2) {
    const { opcode } = dice.pick(INSTRUCTIONS);
    if (dice.percent(60)) noise.set(opcode > 0xff ? [opcode >> 8, opcode] : [opcode], at);
    else if (dice.percent(30)) noise.set([dice.pick([0, 0xf0]), dice.below(0x40) << 3], at);
  }
  const gpr = Array.from({ length: 16 }, () => dice.pick([dice.below(12 * K), dice.operand(), -4]));
  const controls = Array.from({ length: 16 }, () => dice.word());
  controls[0] = (controls[0] & 0xfff) | (dice.pick([8, 10, 16, 18, dice.below(32)]) << 19);
  controls[1] &= 0x0f003fc0;
  const keys = dice.bytes(8).map((key) => key & dice.pick([0x00, 0x1e, 0xfe]));
  twins.both((bench) => {
    bench.storage.write(0, noise);
    bench.storage.write(size - 256, noise.subarray(256, 512));
    bench.storage.keys.set(keys);
    bench.setRegisters(0, ...gpr).cpu.controlRegisters.set(controls);
    // The program new PSW leads on to the instruction after the one at fault.
    bench.putPsw(LowStorage.ProgramNewPsw, { instructionAddress: 0x200 });
    bench.putProgram(0x200, 'LPSW 00 0028');
  });
  const psws = Array.from({ length: 4 }, () => {
    const extendedControl = dice.percent(50);
    return {
      extendedControl,
      systemMask: dice.below(256) & (extendedControl ? dice.pick([0x03, 0x07, 0x47]) : 0xff),
      key: dice.below(2),
      problemState: dice.percent(50),
      programMask: dice.below(16),
      instructionAddress: 2 * dice.between(0x200, 8 * K - 4),
    };
  });
  // Each place is begun again and again, so that it is compiled.
  for (let leg = 0; leg < 64; leg++) {
    twins.both((bench) => {
      bench.setRegisters(1, psws[leg >> 4].instructionAddress + 2).begin('BCR F1', psws[leg >> 4]);
      bench.passTime(bench.clock.now + MILLISECOND / 2);
    });
    if (leg % 16 === 15) twins.compare(`noise ${seed}, leg ${leg}`);
  }
  return tallyOf(twins);
}
