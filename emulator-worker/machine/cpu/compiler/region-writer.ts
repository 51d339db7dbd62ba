/**
 * Writes a region's basic blocks as one function, which runs them until it comes to an exit.
 *
 * Time and instructions are counted up while a block is written, and charged in one go on the way
 * to the next. What an exit still owes is noted in its record, and charged by whoever called.
 */
import { Exchange } from '../memory';
import { CompiledCpu, exchangeWord, type Surroundings } from './compiled-cpu';
import { ControlFlow } from './control-flow';
import { microsecondsOf, writeInstruction } from './instruction-writer';
import { addressAfter, type BasicBlock, keyBlocksOf, type Mode, type Step, textsOf } from './plan';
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
   * `onward`: the next instruction is not in the region. `interpret`: it is, but must be
   * interpreted. `time`: there is too little left. `unverified`: see `pages`.
   */
  readonly reason: 'onward' | 'interpret' | 'time' | 'unverified';
  /** Of the next instruction. If it is absent, it is in the exchange. */
  readonly address: number | undefined;
  /** The bits of the pages that must be verified before the code can go on. */
  readonly pages: number;
}

export interface RegionPlan {
  readonly mode: Mode;
  readonly blocks: readonly BasicBlock[];
  readonly interpreted: ReadonlySet<Step>;
  /** The key blocks that its text lies in. Each has a bit in `Exchange.VerifiedPages`. */
  readonly pageAddresses: readonly number[];
}

export interface WrittenRegion {
  readonly module: Uint8Array<ArrayBuffer>;
  /** The function returns an index into these. */
  readonly exits: readonly Exit[];
}

export function writeRegion(plan: RegionPlan): WrittenRegion {
  return new RegionWriter(plan).write();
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

  private step!: Step;
  /** Before the present step, and with it. */
  private debtBefore = NO_DEBT;
  private debt = NO_DEBT;
  /** The most that the block so far may have charged already, for operands of unknown length. */
  private mostSpent = 0;

  constructor(private readonly plan: RegionPlan) {
    this.cpu = new CompiledCpu(this.out, plan.mode, this);
    this.flow = new ControlFlow(this.out, plan.blocks);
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
        if (block) out.if(destination.equals(expected), () => flow.jumpTo(block));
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
    this.requirePages(block);
    out.write(body);
  }

  private requirePages({ steps, address }: BasicBlock): void {
    const { pageAddresses, interpreted } = this.plan;
    const texts = steps.filter((step) => !interpreted.has(step)).flatMap(textsOf);
    const bits = texts.flatMap(keyBlocksOf).map((page) => 1 << pageAddresses.indexOf(page));
    const pages = bits.reduce((all, bit) => all | bit, 0);
    const isLacking = exchangeWord(Exchange.VerifiedPages).word().and(pages).differsFrom(pages);
    this.exitIf(isLacking, 'unverified', address, NO_DEBT, pages);
  }

  private writeStep(step: Step): void {
    this.step = step;
    this.debtBefore = this.debt;
    if (this.plan.interpreted.has(step)) return this.leaveIf(ALWAYS);
    this.debt = {
      quarters: this.debt.quarters + microsecondsOf(step, this.plan.mode) * QUARTERS,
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
    this.flow.jumpTo(block);
  }

  /** For a branch that went somewhere unexpected. */
  private writeSearch(): void {
    this.flow.jumpIfKnown(this.destination);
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
    pages = 0,
  ): void {
    this.exits.push({ reason, address, quarters, instructions, lengthCode, pages });
    this.out.yieldIf(condition, this.exitLabel, this.exits.length - 1);
  }
}
