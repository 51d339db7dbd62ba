/** Random cases for the harness: instructions under keys and translation, timers, and IDA. */
import { CcwFlag, encodeCcw, TapeCommand } from '../../../../../shared/ccw';
import { type Instruction, instructionNamed } from '../../../../../shared/opcodes';
import { encodePsw, ExtendedMask, type Psw, SystemMask } from '../../../../../shared/psw';
import { KEY_BLOCK_SIZE, Storage } from '../../../storage';
import { Control, ControlRegister, INITIAL_CONTROL_REGISTERS } from '../../control-registers';
import { assemble } from '../bench';
import type { Dice } from '../dice';
import { CASE, CASE_LENGTH, FRAMES, Part } from './harness';

const INSTRUCTIONS = `L LH ST STH IC STC A LM STM ICM STCM CLM CS CDS TS MVI OI CLI TM LD STD LA LR
  MVC MVN XC CLC TR TRT ED EDMK PACK UNPK MVO ZAP AP CP CVB CVD MVCL CLCL BAL BALR BC BCT EX SVC SPM
  MC LRA LRA LRA RRB ISK SSK IPK SPKA SSM STNSM STOSM LPSW STCTL LCTL PTLB`.split(/\s+/);

export const KINDS = [...INSTRUCTIONS, 'timer', 'channel', 'channel', 'channel'];

const WINDOW_LENGTH = CASE + CASE_LENGTH - FRAMES;
const KEY = 3;
const OTHER_KEY = 5;
const SVC = assemble('SVC 00');

/** The registers that address the two operands, and a branch target. */
const Base = { First: 12, Second: 13, Target: 14 } as const;

export class Case {
  /** By real address. */
  private readonly storage = new Storage(CASE + CASE_LENGTH);
  private readonly gpr: number[];
  private readonly controls = [...INITIAL_CONTROL_REGISTERS];
  private psw: Partial<Psw> = {};
  private hasFault = false;
  /** The addresses that the program uses begin here. */
  private window = FRAMES;
  /** The real address of each block of the window, whether or not its page is valid. */
  private frames = [0, 1, 2, 3, 4, 5].map((block) => FRAMES + block * KEY_BLOCK_SIZE);

  constructor(
    private readonly dice: Dice,
    readonly kind: string,
  ) {
    this.gpr = Array.from({ length: 16 }, () => dice.operand());
    this.storage.write(FRAMES, dice.bytes(WINDOW_LENGTH));
    this.controls[ControlRegister.Controls] = 0;
    this.psw = { extendedControl: dice.percent(85), conditionCode: dice.below(4) };
    for (let block = 2; block < 8; block++) {
      const key = (this.takesFault(5) ? OTHER_KEY : KEY) << 4;
      this.storage.setByte(CASE + Part.Keys + block, key | dice.pick([0, 0, 0, 2, 4, 6, 8]));
    }
    if (kind === 'timer') this.awaitTimer();
    else if (kind === 'channel') this.moveIndirectly();
    else this.execute(instructionNamed(kind)!);
  }

  get bytes(): Uint8Array {
    const { storage } = this;
    storage.write(CASE + Part.Psw, encodePsw(this.psw));
    this.gpr.forEach((word, r) => storage.setWord(CASE + Part.Gpr + 4 * r, word));
    this.controls.forEach((word, r) => storage.setWord(CASE + Part.ControlRegisters + 4 * r, word));
    return storage.read(CASE, CASE_LENGTH);
  }

  /** One at most, because the order in which two exceptions are found is the model's choice. */
  private takesFault(chance: number): boolean {
    if (this.hasFault) return false;
    return (this.hasFault = this.dice.percent(chance));
  }

  private put(address: number, bytes: ArrayLike<number>): void {
    Array.from(bytes).forEach((byte, offset) => {
      const inWindow = address + offset - this.window;
      const frame = this.frames[Math.floor(inWindow / KEY_BLOCK_SIZE)];
      if (frame) this.storage.setByte(frame + (inWindow % KEY_BLOCK_SIZE), byte);
    });
  }

  /** A window across a segment boundary, with its pages shuffled and some entries faulty. */
  private buildTables(): void {
    const { dice, storage } = this;
    const pageSize = dice.pick([2048, 4096]);
    const segmentSize = dice.pick([0x10000, 0x100000]);
    const format =
      (pageSize === 2048 ? Control.Pages2K : Control.Pages4K) |
      (segmentSize === 0x10000 ? Control.Segments64K : Control.Segments1M);
    const segment = dice.between(1, segmentSize === 0x10000 ? 255 : 15);
    const tableLength = this.takesFault(8) ? dice.below(16) : segment >> 4;
    this.controls[ControlRegister.Controls] = this.takesFault(2) ? dice.below(32) << 19 : format;
    this.controls[ControlRegister.SegmentTable] = (tableLength << 24) | (CASE + Part.SegmentTable);
    this.window = segment * segmentSize - dice.pick([0x1000, 0x2000]);

    const invalid = pageSize === 2048 ? 4 : 8;
    const tableOf = (index: number) => CASE + Part.PageTables + (index & 1) * 0x400;
    for (let at = 0; at < 0x400; at += 4) storage.setWord(CASE + Part.SegmentTable + at, 1);
    for (let at = 0; at < 0x800; at += 2) storage.setHalfword(tableOf(0) + at, invalid);
    for (const index of [segment - 1, segment]) {
      // Hercules takes every page-table length but zero for the greatest.
      const length = this.takesFault(4) ? 0 : 15;
      const fault = this.takesFault(6) ? dice.pick([1, 1, 0x01000000, 0x800000]) : 0;
      const entry = (length << 28) | tableOf(index) | fault;
      storage.setWord(CASE + Part.SegmentTable + 4 * index, entry);
    }
    const free = this.frames.filter((frame) => frame % pageSize === 0);
    this.frames = [];
    for (let page = this.window; free.length > 0; page += pageSize) {
      const [frame] = free.splice(dice.below(free.length), 1);
      const fault = this.takesFault(15) ? dice.pick([invalid, invalid, 0x8000]) : dice.below(2);
      const entry = tableOf(Math.floor(page / segmentSize)) + 2 * ((page % segmentSize) / pageSize);
      storage.setHalfword(entry, (frame >> 8) | fault);
      this.frames.push(frame, ...(pageSize === 4096 ? [frame + KEY_BLOCK_SIZE] : []));
    }
  }

  /** Often just before the end of the block. */
  private addressIn(block: number): number {
    const back = this.dice.between(1, this.dice.pick([4, 16, 300]));
    return this.window + (block + 1) * KEY_BLOCK_SIZE - back;
  }

  private execute(instruction: Instruction): void {
    const { dice, gpr } = this;
    // Hercules stores a monitor event's class and code only in extended-control mode.
    if (this.kind === 'MC') this.psw = { ...this.psw, extendedControl: true };
    const translates = this.psw.extendedControl && this.kind !== 'RRB' && dice.percent(80);
    if (translates || this.kind === 'LRA') this.buildTables();
    const [codeBlock, firstBlock, secondBlock] = dice.pick([
      [0, 2, 4],
      [3, 0, 1],
      [4, 2, 1],
      [1, 4, 3],
    ]);
    const address = this.addressIn(codeBlock) & ~1;
    const boundary = dice.percent(instruction.privileged || this.kind[0] === 'C' ? 80 : 20) ? 8 : 1;
    gpr[Base.First] = this.addressIn(firstBlock) & -boundary;
    gpr[Base.Second] = this.addressIn(secondBlock);
    gpr[Base.Target] = gpr[Base.Second] & ~1;
    const recordsEvents = this.psw.extendedControl && dice.percent(25);
    if (recordsEvents) this.chooseEvents();
    this.controls[ControlRegister.MonitorMasks] = dice.below(0x10000);
    this.psw = {
      ...this.psw,
      systemMask:
        (translates ? ExtendedMask.Translation : 0) |
        (recordsEvents ? ExtendedMask.ProgramEvents : 0),
      key: dice.pick([0, KEY, KEY]),
      problemState: dice.percent(instruction.privileged ? 5 : 50),
      programMask: dice.below(16),
      instructionAddress: address,
    };
    const text = [...this.encode(instruction), ...SVC];
    if (translates || !['LRA', 'RRB'].includes(this.kind)) return this.put(address, text);
    // These two work on tables or keys, and so lie apart from their operands.
    this.psw = { ...this.psw, instructionAddress: FRAMES };
    this.storage.write(FRAMES, text);
  }

  /** Hercules does not record the alteration of registers, and takes an unequal swap for a store. */
  private chooseEvents(): void {
    const { dice, controls } = this;
    const isSwap = this.kind === 'CS' || this.kind === 'CDS';
    controls[ControlRegister.EventMasks] = isSwap ? dice.below(4) << 30 : dice.below(8) << 29;
    controls[ControlRegister.EventAreaStart] = this.addressIn(dice.below(6));
    controls[ControlRegister.EventAreaEnd] = this.addressIn(dice.below(6));
  }

  /** Gives the instruction's bytes, and puts suitable operands in place. */
  private encode({ mnemonic, opcode, length, shape, branches }: Instruction): number[] {
    const { dice, gpr } = this;
    const [first, second] = [gpr[Base.First], gpr[Base.Second]];
    const r1 = 2 * dice.below(3);
    let secondByte = (r1 << 4) | (6 + 2 * dice.below(3));
    let base: number = Base.First;
    if (shape.includes('X2')) secondByte &= 0xf0;
    if (shape.includes('I2') || shape.includes('M3')) secondByte = dice.below(0xc0);
    if (shape.includes('(L,')) secondByte = dice.below(dice.pick([8, 32, 256]));
    if (shape.includes('L2')) secondByte = dice.below(256);
    if (shape.includes('L2') || mnemonic === 'CVB') {
      this.put(first, dice.packed(mnemonic === 'CVB' ? 8 : (secondByte >> 4) + 1));
      this.put(second, dice.packed((secondByte & 15) + 1));
    }
    if (branches) {
      base = Base.Target;
      secondByte = (dice.below(12) << 4) | (length === 2 ? Base.Target : 0);
      this.put(gpr[Base.Target], SVC);
    }
    switch (mnemonic) {
      case 'EX':
        [base, secondByte] = [Base.Target, 0];
        this.put(
          gpr[Base.Target],
          assemble(dice.pick(['ST 10 C000', 'SVC 07', 'XC 07 C000 C008'])),
        );
        break;
      case 'ED':
      case 'EDMK':
        secondByte = 11;
        this.put(first, assemble('DC 40 20206B20 2021 4B 2020 C3D9'));
        this.put(second, dice.packed(4));
        break;
      case 'CLC':
        this.put(first, new Uint8Array(dice.below(secondByte + 2)));
        this.put(second, new Uint8Array(secondByte + 1));
        break;
      case 'TRT':
        this.put(second, new Uint8Array(dice.between(200, 256)));
        break;
      case 'MVCL':
      case 'CLCL':
        gpr.splice(r1, 2, first, dice.below(400));
        gpr.splice(secondByte & 15, 2, second, dice.below(400));
        if (mnemonic === 'CLCL')
          for (const at of [first, second]) this.put(at, new Uint8Array(300));
        break;
      case 'ISK':
      case 'SSK':
        gpr[Base.First] = dice.percent(90) ? dice.pick(this.frames) : dice.pick([0x800000, 0x5008]);
        secondByte = (r1 << 4) | Base.First;
        break;
      case 'RRB':
        // Hercules merges the two keys of 4K.
        gpr[Base.First] = dice.pick([0x6000, 0x6803, 0x800000]);
        this.storage.setByte(CASE + Part.Keys + 5, this.storage.byte(CASE + Part.Keys + 4));
        break;
      case 'LRA':
        if (dice.percent(20)) gpr[Base.First] = dice.below(1 << 24);
        break;
      case 'MC':
        secondByte = dice.below(18);
        break;
      case 'SSM':
        this.put(first, [this.psw.systemMask! | dice.pick([0, 1, 2, 3, 0x08, 0x80])]);
        if (dice.percent(20)) this.controls[ControlRegister.Controls] |= Control.SsmSuppression;
        break;
      case 'STNSM':
        // Hercules loses the events of an instruction that turns their recording off.
        secondByte |= ExtendedMask.Translation | ExtendedMask.ProgramEvents;
        break;
      case 'STOSM':
        secondByte = dice.pick([0, 1, 2, 3, 0x10, 0x20]);
        break;
      case 'LCTL':
        secondByte = dice.pick([0x33, 0x38, 0x57, 0xcd]);
        break;
      case 'LPSW': {
        const psw = encodePsw({ ...this.psw, instructionAddress: gpr[Base.Target] });
        // Hercules has a use for bit 16, from a later System/370.
        if (dice.percent(40)) psw[dice.pick([2, 3, 4])] |= 1 << dice.below(7);
        this.put(gpr[Base.Target], SVC);
        this.put(first, psw);
      }
    }
    const start = opcode > 0xff ? [opcode >> 8, opcode & 0xff] : [opcode, secondByte];
    return [...start, base << 4, 0, Base.Second << 4, 0].slice(0, length);
  }

  /** Runs `program` in the first frame, with R12 at the frame, and then waits for an interruption. */
  private runAndWait(program: string, systemMask: number): void {
    this.gpr[Base.First] = FRAMES;
    this.put(FRAMES, assemble(`${program}; LPSW 00 C100`));
    this.put(FRAMES + 0x100, encodePsw({ ...this.psw, systemMask, wait: true }));
    this.psw = { ...this.psw, instructionAddress: FRAMES };
  }

  /** One timer runs out within a millisecond, or has done so already. The other is far off. */
  private awaitTimer(): void {
    const { dice } = this;
    const [soon, never] = [dice.pick(['00000000 00100000', 'FFFFFFFF 00000000']), '7F'.repeat(8)];
    const isCpuTimer = dice.percent(50);
    this.controls[ControlRegister.Controls] = Control.ClockComparatorMask | Control.CpuTimerMask;
    this.put(FRAMES + 0x108, assemble(`DC ${isCpuTimer ? soon : never}`));
    this.put(FRAMES + 0x110, assemble(`DC ${(isCpuTimer ? 'FF' : '00').repeat(6)} F000`));
    this.runAndWait('SPT C108; SCKC C110; STCKC C118', SystemMask.External);
  }

  /** Writes a block and reads it again, forward or backward, each through a list of addresses. */
  private moveIndirectly(): void {
    const { dice } = this;
    const count = dice.between(20, 4000);
    const isBackward = dice.percent(40);
    const { ChainCommand, SuppressLength, IndirectData } = CcwFlag;
    const transfer = (command: number, address: number, flags: number, descends: boolean) => {
      const free = this.frames.slice(1);
      for (let word = 0; word < 3; word++) {
        const [frame] = free.splice(dice.below(free.length), 1);
        const edge = descends ? KEY_BLOCK_SIZE - 1 : 0;
        const offset = word === 0 || dice.percent(4) ? dice.below(KEY_BLOCK_SIZE) : edge;
        const fault = dice.percent(96) ? 0 : dice.pick([0x01000000, 0x800000]);
        this.storage.setWord(address + 4 * word, frame + offset + fault);
      }
      return encodeCcw({ command, address, flags: flags | IndirectData, count });
    };
    const { Write, Read, ReadBackward, BackspaceBlock } = TapeCommand;
    const flags = ChainCommand | SuppressLength;
    this.put(FRAMES + 0x200, [
      ...transfer(Write, FRAMES + 0x300, ChainCommand, false),
      ...(isBackward ? [] : encodeCcw({ command: BackspaceBlock, address: 0, flags, count: 1 })),
      ...transfer(isBackward ? ReadBackward : Read, FRAMES + 0x310, 0, isBackward),
    ]);
    this.gpr[1] = FRAMES + 0x200;
    const mask = this.psw.extendedControl ? ExtendedMask.InputOutput : SystemMask.Channels;
    this.runAndWait('ST 10 0048; SIO 0182; BC 80 C00E; SVC 01', mask);
  }
}
