import { describe, expect, it } from 'vitest';
import { ExtendedMask, ProgramException } from '../../../shared/psw';
import { LowStorage } from '../low-storage';
import { K } from '../storage';
import { Control, ControlRegister } from './control-registers';
import { Bench, ORIGIN } from './testing/bench';

const { Addressing, PageTranslation, SegmentTranslation, TranslationSpecification } =
  ProgramException;
const TRANSLATING = { extendedControl: true, systemMask: ExtendedMask.Translation };
const [SEGMENT_TABLE, LOW_PAGES, HIGH_PAGES] = [0x8000, 0x8400, 0x8800];

const FORMATS = [
  { page: 2 * K, segment: 64 * K, format: Control.Pages2K | Control.Segments64K, invalid: 4 },
  { page: 4 * K, segment: 64 * K, format: Control.Pages4K | Control.Segments64K, invalid: 8 },
  { page: 2 * K, segment: K * K, format: Control.Pages2K | Control.Segments1M, invalid: 4 },
  { page: 4 * K, segment: K * K, format: Control.Pages4K | Control.Segments1M, invalid: 8 },
];

describe.each(FORMATS)('pages of $page and segments of $segment', (sizes) => {
  const { page, segment, format, invalid } = sizes;

  /**
   * Page 0 is itself. Segment 1 has pages at X'5000' and X'3000' and then an invalid one, and the
   * other segments are invalid. R1 to R3 are 256 bytes short of its second, third and fourth page.
   */
  function virtual() {
    const bench = new Bench();
    bench.cpu.controlRegisters.set([format, SEGMENT_TABLE], ControlRegister.Controls);
    bench.put(SEGMENT_TABLE, `F0008400 F0008800 ${'00000001'.repeat(14)}`);
    bench.put(LOW_PAGES, '0000').put(HIGH_PAGES, `0050 0030 000${invalid}`);
    return bench.setRegisters(1, ...[1, 2, 3].map((pages) => segment + pages * page - 0x100));
  }
  const codeOf = (bench: Bench) => bench.storage.halfword(LowStorage.ProgramCode + 2);
  const endOf = (frame: number) => frame + page;

  it('splits an operand between frames, and records it there', () => {
    const bench = virtual().put(0x700, '0102030405060708');
    bench.perform('MVC 07 10FD 0700; L 40 10FE', TRANSLATING);
    expect(bench.hexAt(endOf(0x5000) - 3, 3) + bench.hexAt(0x3000, 5)).toBe('0102030405060708');
    expect([bench.registers(4), bench.storage.keys[0x3000 >> 11]]).toEqual(['02030405', 6]);
  });

  it('fetches an instruction that lies across frames', () => {
    const bench = virtual();
    bench.put(endOf(0x5000) - 2, '4140').put(0x3000, '0123 0A00');
    expect(bench.perform('BC F0 10FE', TRANSLATING).instructionAddress).toBe(segment + page + 4);
    expect(bench.registers(4)).toBe('00000123');
  });

  it.each([
    'ST 10 20FE',
    'STM 0F 20F0',
    'XC 0F 20F8 20F8',
    'MVC 0F 0700 20F8',
    'LM 45 20FC',
    'EDMK 05 0700 20FF',
    'TR 03 0700 20F0',
    'EX 00 2100',
  ])('nullifies %s, which reaches an invalid page', (program) => {
    const bench = virtual().put(0x700, '402020202020');
    bench.put(endOf(0x3000) - 16, '12'.repeat(16));
    const state = () => bench.hexAt(0x700, 16) + bench.hexAt(0x3000, page) + bench.registers(0, 16);
    const before = state();
    expect(bench.perform(program, TRANSLATING).instructionAddress).toBe(ORIGIN);
    expect(codeOf(bench)).toBe(PageTranslation);
    expect(bench.storage.word(LowStorage.TranslationExceptionAddress)).toBe(segment + 2 * page);
    expect(state()).toBe(before);
  });

  it('leaves the PSW at an instruction that is not there, and MVCL ready to go on', () => {
    const bench = virtual();
    expect(bench.perform('BC F0 2100', TRANSLATING).instructionAddress).toBe(segment + 2 * page);
    bench.setRegisters(4, bench.cpu.gpr[2], 0x180, 0, 0);
    expect(bench.perform('MVCL 46', TRANSLATING).instructionAddress).toBe(ORIGIN);
    expect([...bench.cpu.gpr.subarray(4, 6)]).toEqual([segment + 2 * page, 0x80]);
  });

  it.each([
    ['a valid page', 0, '', 0, 0x5000 + page - 0x100, 0],
    ['an invalid segment', SEGMENT_TABLE + 4, '00000001', 1, SEGMENT_TABLE + 4, SegmentTranslation],
    ['an invalid page', HIGH_PAGES, `005${invalid}`, 2, HIGH_PAGES, PageTranslation],
    ['a frame outside storage', HIGH_PAGES, '0100', 0, 0x10000 + page - 0x100, Addressing],
  ])('LRA and a fetch, for %s', (_, entry, contents, conditionCode, address, exception) => {
    const bench = virtual().put(entry, contents);
    expect(bench.perform('LRA 40 1000').conditionCode).toBe(conditionCode);
    expect(bench.cpu.gpr[4]).toBe(address);
    bench.perform('L 40 1000', TRANSLATING);
    expect(codeOf(bench)).toBe(exception);
  });

  it('holds a page table to its length, in sixteenths', () => {
    const bench = virtual().put(SEGMENT_TABLE + 4, '60008800');
    const beyond = (7 * segment) / 16;
    bench.setRegisters(1, segment + beyond - 1);
    expect(bench.perform('LRA 40 1000').conditionCode).toBe(0);
    expect(bench.perform('LRA 40 1001').conditionCode).toBe(3);
    expect(bench.cpu.gpr[4]).toBe(HIGH_PAGES + (2 * beyond) / page);
  });

  it('holds a segment table to its length, which segments of 1M cannot pass', () => {
    const bench = virtual().setRegisters(1, 0xf00000);
    expect(bench.perform('LRA 40 1000').conditionCode).toBe(segment === K * K ? 1 : 3);
  });

  it.each([
    [SEGMENT_TABLE + 4, 'F1008800', TranslationSpecification],
    [HIGH_PAGES, '0052', TranslationSpecification],
    [SEGMENT_TABLE + 4, 'F0F00000', Addressing],
  ])('suppresses a fetch when entry %i is %s', (entry, contents, exception) => {
    const bench = virtual().put(entry, contents);
    expect(bench.perform('L 40 1000', TRANSLATING).instructionAddress).toBe(ORIGIN + 4);
    expect(codeOf(bench)).toBe(exception);
  });

  it('remembers a translation until PTLB or a new segment table', () => {
    for (const purge of ['PTLB 0000', 'LCTL 11 0700']) {
      const bench = virtual().put(0x700, '01008000');
      bench.put(endOf(0x5000) - 0x100, '11').put(endOf(0x3000) - 0x100, '22');
      bench.perform('IC 40 1000', TRANSLATING);
      bench.put(HIGH_PAGES, '0030').perform(`IC 50 1000; ${purge}; IC 60 1000`, TRANSLATING);
      expect(bench.registers(4, 3)).toBe('00000011 00000011 00000022');
    }
  });
});

it('stops when the program new PSW asks for translation in no valid format', () => {
  const bench = new Bench().putPsw(LowStorage.ProgramNewPsw, TRANSLATING).begin('DC 0000');
  expect(bench.run(Infinity)).toBe('stopped');
  expect(bench.storage.halfword(LowStorage.ProgramCode + 2)).toBe(TranslationSpecification);
});
