/**
 * Writes a region's basic blocks as one function, which runs them until it comes to an exit.
 *
 * Time and instructions are counted up while a block is written, and charged in one go on the way
 * to the next. What an exit still owes is noted in its record, and charged by whoever called.
 */
import { Exchange } from '../memory';
import type { Entry } from './compilation';
import { CompiledCpu, exchangeWord, type Surroundings } from './compiled-cpu';
import { ControlFlow } from './control-flow';
import { microsecondsOf, writeInstruction } from './instruction-writer';
import { addressAfter, type BasicBlock, type Mode, type PlannedStep } from './plan';
import { I32 } from './wasm/encoding';
import { FunctionWriter, type Label } from './wasm/function-writer';
import { type Word, word } from './wasm/value';

/** Every instruction's time is a whole number of quarter microseconds. */
export const QUARTERS = 4;

const ALWAYS = word(1);

interface Debt {
  readonly quarters: number;
  readonly instructions: number;
  /** Of the last of those instructions. */
  readonly lengthCode: number;
}

const NO_DEBT: Debt = { quarters: 0, instructions: 0, lengthCode: 0 };

export interface Exit extends Debt {
  /**
   * `onward`: the next instruction is outside the region, or in a page that is yet to be verified.
   * `interpret`: it needs the interpreter. `time`: there is too little left.
   */
  readonly reason: 'onward' | 'interpret' | 'time';
  /** Of the next instruction. If it is absent, it is in the exchange. */
  readonly address: number | undefined;
}

export interface WrittenRegion {
  readonly module: Uint8Array<ArrayBuffer>;
  /** The function returns an index into these. */
  readonly exits: readonly Exit[];
}

export function writeRegion(
  mode: Mode,
  blocks: readonly BasicBlock[],
  entries: readonly Entry[],
): WrittenRegion {
  return new RegionWriter(mode, blocks, entries).write();
}

class RegionWriter implements Surroundings {
  private readonly out = new FunctionWriter();
  private readonly timeLeft = this.out.declare(I32);
  private readonly instructionCount = this.out.declare(I32);
  private readonly destination = this.out.declare(I32);
  private readonly cpu: CompiledCpu;
  private readonly flow: ControlFlow;
  private readonly exits: Exit[] = [];
  private exitLabel!: Label;
  private searchLabel!: Label;

  private block!: BasicBlock;
  private step!: PlannedStep;
  /** Before the present step, and with it. */
  private debtBefore = NO_DEBT;
  private debt = NO_DEBT;
  /** The most that the block so far may have charged already, for operands of unknown length. */
  private mostSpent = 0;

  constructor(
    mode: Mode,
    blocks: readonly BasicBlock[],
    private readonly entries: readonly Entry[],
  ) {
    this.cpu = new CompiledCpu(this.out, mode, this);
    this.flow = new ControlFlow(this.out, blocks);
  }

  write(): WrittenRegion {
    const { out, flow } = this;
    const exchanged = [
      { place: exchangeWord(Exchange.ConditionCode), variable: this.cpu.presentCondition.code },
      { place: exchangeWord(Exchange.Time), variable: this.timeLeft },
      { place: exchangeWord(Exchange.InstructionCount), variable: this.instructionCount },
    ];
    for (const { place, variable } of exchanged) variable.set(place.word());
    const exitNumber = out.declare(I32);
    exitNumber.set(
      out.blockYielding((end) => {
        this.exitLabel = end;
        flow.write(
          (block, search) => this.writeBlock(block, search),
          () => this.writeSearch(),
        );
      }),
    );
    for (const { place, variable } of exchanged) out.store(place, variable, 4);
    return { module: out.finish(exitNumber), exits: this.exits };
  }

  leaveIf(condition: Word): void {
    this.exitIf(condition, 'interpret', this.step.address, this.debtBefore);
  }

  branchIf(condition: Word, address: Word): void {
    const { out, flow, destination } = this;
    out.if(condition, () => {
      this.pay();
      destination.set(address);
      for (const expected of this.step.destinations) {
        const block = flow.blockAt(expected);
        if (block) out.if(destination.equals(expected), () => this.enter(block));
      }
      out.jump(this.searchLabel);
    });
  }

  spend(count: Word, microsecondsEach: number, mostCount: number): void {
    const each = microsecondsEach * QUARTERS;
    if (count.constant === undefined) {
      this.timeLeft.set(this.timeLeft.sub(count.mul(each)));
      this.mostSpent += mostCount * each;
    } else {
      this.debt = { ...this.debt, quarters: this.debt.quarters + count.constant * each };
    }
  }

  /** A block runs only if its last instruction is sure to begin before the time is up. */
  private writeBlock(block: BasicBlock, search: Label): void {
    const { out, cpu } = this;
    this.block = block;
    this.searchLabel = search;
    this.debt = NO_DEBT;
    this.mostSpent = 0;
    let latestStart = 0;
    cpu.beginBlock();
    const body = out.capture(() => {
      for (const step of block.steps) {
        latestStart = this.debt.quarters + this.mostSpent;
        this.writeStep(step);
      }
      this.goOnTo(addressAfter(this.step));
    });
    this.exitIf(this.timeLeft.isLess(latestStart + 1), 'time', block.address, NO_DEBT);
    out.write(body);
  }

  private writeStep(step: PlannedStep): void {
    this.step = step;
    this.debtBefore = this.debt;
    if (step.treatment === 'interpret') return this.leaveIf(ALWAYS);
    this.debt = {
      quarters: this.debt.quarters + microsecondsOf(step, this.cpu.mode) * QUARTERS,
      instructions: this.debt.instructions + 1,
      lengthCode: step.bytes.length / 2,
    };
    this.cpu.beginInstruction();
    writeInstruction(this.cpu, step);
  }

  private goOnTo(address: number): void {
    const block = this.flow.blockAt(address);
    if (!block) return this.exitIf(ALWAYS, 'onward', address, this.debt);
    this.pay();
    this.enter(block);
  }

  private enter(block: BasicBlock): void {
    this.requirePages(block, this.entries[this.block.index].pageBits);
    this.flow.jumpTo(block);
  }

  private requirePages({ index, address }: BasicBlock, knownBits: number): void {
    const needed = this.entries[index].pageBits & ~knownBits;
    if (needed === 0) return;
    const verified = exchangeWord(Exchange.VerifiedPages).word();
    this.exitIf(verified.and(needed).differsFrom(needed), 'onward', address, NO_DEBT);
  }

  /** For a branch that went somewhere unexpected. */
  private writeSearch(): void {
    this.flow.jumpIfKnown(this.destination, (block) => this.requirePages(block, 0));
    this.out.store(exchangeWord(Exchange.Address), this.destination, 4);
    this.exitIf(ALWAYS, 'onward', undefined, NO_DEBT);
  }

  private pay(): void {
    const { timeLeft, instructionCount, debt } = this;
    timeLeft.set(timeLeft.sub(debt.quarters));
    instructionCount.set(instructionCount.add(debt.instructions));
    this.out.store(exchangeWord(Exchange.LengthCode), word(debt.lengthCode), 4);
  }

  private exitIf(
    condition: Word,
    reason: Exit['reason'],
    address: number | undefined,
    { quarters, instructions, lengthCode }: Debt,
  ): void {
    this.exits.push({ reason, address, quarters, instructions, lengthCode });
    this.out.yieldIf(condition, this.exitLabel, this.exits.length - 1);
  }
}
