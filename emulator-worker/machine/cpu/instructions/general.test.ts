import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ProgramException, ProgramMask } from '../../../../shared/psw';
import { K } from '../../storage';
import { Bench, ORIGIN } from '../testing/bench';

const RUNS = { seed: 370, numRuns: 500 };
const word = fc.oneof(fc.integer(), fc.constantFrom(0, 1, -1, 2 ** 31 - 1, -(2 ** 31)));

function pairIn(bench: Bench, r1: number) {
  return (BigInt(bench.cpu.gpr[r1]) << 32n) | BigInt(bench.cpu.gpr[r1 + 1] >>> 0);
}

describe('register operations', () => {
  it.each([
    ['AR 23', [0x7fffffff, 1], '80000000', 3],
    ['SR 23', [0, 0x80000000], '80000000', 3],
    ['SR 23', [5, 7], 'FFFFFFFE', 1],
    ['ALR 23', [0xffffffff, 1], '00000000', 2],
    ['ALR 23', [0xffffffff, 2], '00000001', 3],
    ['SLR 23', [5, 5], '00000000', 2],
    ['SLR 23', [5, 7], 'FFFFFFFE', 1],
    ['CLR 23', [0x80000000, 1], '80000000', 2],
    ['CR 23', [0x80000000, 1], '80000000', 1],
    ['LPR 23', [0, 0x80000000], '80000000', 3],
    ['LCR 23', [9, 0], '00000000', 0],
    ['LNR 23', [0, 4], 'FFFFFFFC', 1],
    ['XR 23', [0xf0f0, 0xff00], '00000FF0', 1],
    ['SLA 20 0008', [0x007f0a72], '7F0A7200', 2],
    ['SLA 20 0009', [0x007f0a72], '7E14E400', 3],
    ['SLA 20 001F', [0xffffffff], '80000000', 1],
    ['SLA 20 0020', [0xffffffff], '80000000', 3],
    ['SRA 20 003F', [0x80000000], 'FFFFFFFF', 1],
    ['SRL 20 0020', [0xffffffff], '00000000', 0],
  ])('%s on %j gives %s and code %i', (program, values, result, conditionCode) => {
    const bench = new Bench().setRegisters(2, ...values);
    expect(bench.perform(program)).toMatchObject({ conditionCode, interruptionCode: 0 });
    expect(bench.registers(2)).toBe(result);
  });

  it('completes an addition that overflows before it interrupts', () => {
    const bench = new Bench().setRegisters(2, 0x7fffffff, 2);
    expect(bench.perform('AR 23', { programMask: ProgramMask.FixedPointOverflow })).toMatchObject({
      interruptionCode: ProgramException.FixedPointOverflow,
      conditionCode: 3,
    });
    expect(bench.registers(2)).toBe('80000001');
  });

  it('multiplies as big integers do', () => {
    const property = fc.property(word, word, (first, second) => {
      const bench = new Bench().setRegisters(3, first, second);
      bench.perform('MR 24');
      expect(pairIn(bench, 2)).toBe(BigInt(first) * BigInt(second));
    });
    fc.assert(property, RUNS);
  });

  it('divides as big integers do, or changes nothing', () => {
    const property = fc.property(word, word, word, (high, low, divisor) => {
      const bench = new Bench().setRegisters(2, high, low, divisor);
      const dividend = pairIn(bench, 2);
      const quotient = divisor === 0 ? 1n << 32n : dividend / BigInt(divisor);
      const fits = BigInt.asIntN(32, quotient) === quotient;
      const { interruptionCode } = bench.perform('DR 24');
      expect(interruptionCode).toBe(fits ? 0 : ProgramException.FixedPointDivide);
      const expected = fits ? [Number(dividend % BigInt(divisor)), Number(quotient)] : [high, low];
      expect([...bench.cpu.gpr.subarray(2, 4)]).toEqual(expected);
    });
    fc.assert(property, RUNS);
  });

  it('shifts pairs as big integers do', () => {
    const property = fc.property(word, word, fc.nat(63), (high, low, places) => {
      const bench = new Bench().setRegisters(2, high, low, high, low, high, low, places);
      const value = pairIn(bench, 2);
      const count = BigInt(places);
      const { conditionCode } = bench.perform('SRDA 20 8000; SRDL 40 8000; SLDA 60 8000');
      expect(pairIn(bench, 2)).toBe(value >> count);
      expect(BigInt.asUintN(64, pairIn(bench, 4))).toBe(BigInt.asUintN(64, value) >> count);
      expect(BigInt.asUintN(63, pairIn(bench, 6))).toBe(BigInt.asUintN(63, value << count));
      expect(conditionCode === 3).toBe(BigInt.asIntN(64, value << count) !== value << count);
    });
    fc.assert(property, RUNS);
  });
});

describe('branches', () => {
  it('links with the length code, condition code and program mask', () => {
    const bench = new Bench();
    bench.perform('BALR 20; BAL 30 0406', { conditionCode: 1, programMask: 0xc });
    expect(bench.registers(2, 2)).toBe('5C000402 9C000406');
  });

  it('counts a loop with BXLE and with BCT', () => {
    const bench = new Bench().setRegisters(2, 0, 0, 4, 20, 3);
    bench.perform('LA 20 2001; BXLE 34 0400; LA 70 7001; BCT 60 0408');
    expect([bench.cpu.gpr[2], bench.cpu.gpr[3], bench.cpu.gpr[7]]).toEqual([6, 24, 3]);
  });

  it('executes a changed copy of its target, which links as EXECUTE would', () => {
    const bench = new Bench().putProgram(0x500, 'MVC 00 0800 0810; BALR 40').put(0x810, 'C1C2C3C4');
    bench.setRegisters(1, 2).perform('EX 10 0500; EX 00 0506');
    expect(bench.hexAt(0x800, 4)).toBe('C1C2C300');
    expect(bench.hexAt(0x500, 2)).toBe('D200');
    expect(bench.registers(4)).toBe('80000408');
  });

  it('runs an instruction as it stands after being stored into', () => {
    const bench = new Bench().setRegisters(3, 2);
    bench.perform('LA 20 2001; MVI 10 0403; BCT 30 0400');
    expect(bench.cpu.gpr[2]).toBe(0x11);
  });
});

describe('fields', () => {
  it.each([
    ['MVC 06 0801 0800', '0101010101010101', 0],
    ['MVC 05 0802 0800', '0102010201020102', 0],
    ['MVC 06 0800 0801', '02F3F40506070808', 0],
    ['MVN 01 0802 0800', '0102F1F205060708', 0],
    ['MVZ 01 0800 0802', 'F1F2F3F405060708', 0],
    ['XC 03 0800 0800', '0000000005060708', 0],
    ['OC 01 0804 0802', '0102F3F4F7F60708', 1],
    ['CLC 01 0802 0804', '0102F3F405060708', 2],
    ['TR 01 0800 0803', '0506F3F405060708', 0],
    ['TS 00 0802', '0102FFF405060708', 1],
    ['TM 13 0800', '0102F3F405060708', 1],
  ])('%s leaves %s and code %i', (program, result, conditionCode) => {
    const bench = new Bench().put(0x800, '0102F3F405060708');
    expect(bench.perform(program).conditionCode).toBe(conditionCode);
    expect(bench.hexAt(0x800, 8)).toBe(result);
  });

  it('finds a delimiter with TRT', () => {
    const bench = new Bench().put(0x800, 'C1C26BC3').put(0x96b, '08').setRegisters(1, -1, -1);
    expect(bench.perform('TRT 03 0800 0900').conditionCode).toBe(1);
    expect(bench.registers(1, 2)).toBe('FF000802 FFFFFF08');
  });

  it('inserts, stores and compares under a mask', () => {
    const bench = new Bench().put(0x800, '90C0').setRegisters(6, 0x12345678);
    expect(bench.perform('ICM 69 0800').conditionCode).toBe(1);
    expect(bench.perform('STCM 67 0810; CLM 63 0811').conditionCode).toBe(0);
    expect([bench.registers(6), bench.hexAt(0x810, 4)]).toEqual(['903456C0', '3456C000']);
  });

  it('swaps only what compares equal', () => {
    const bench = new Bench().put(0x800, '00000001 00000002').setRegisters(2, 1, 3, 8, 9);
    expect(bench.perform('CDS 24 0800').conditionCode).toBe(1);
    expect(bench.perform('CDS 24 0800').conditionCode).toBe(0);
    expect(bench.hexAt(0x800, 8)).toBe('0000000800000009');
  });

  it('pads a long move and a long comparison', () => {
    const bench = new Bench()
      .put(0x800, 'C1C2')
      .setRegisters(2, 0xff001000, 0x8000, 0x800, 0x40000002);
    expect(bench.perform('MVCL 24').conditionCode).toBe(2);
    expect(bench.registers(2, 4)).toBe('00009000 00000000 00000802 40000000');
    expect(bench.hexAt(0x1000, 3) + bench.hexAt(0x8fff, 2)).toBe('C1C2404000');
    bench.setRegisters(2, 0x1000, 0x8002, 0x800, 0x40000002);
    expect(bench.perform('CLCL 24').conditionCode).toBe(1);
    expect(bench.registers(2, 2)).toBe('00009000 00000002');
  });

  it('refuses a long move that would overwrite its own source', () => {
    const bench = new Bench().put(0x800, 'C1').setRegisters(2, 0x801, 8, 0x800, 8);
    expect(bench.perform('MVCL 24').conditionCode).toBe(3);
    expect(bench.hexAt(0x800, 2)).toBe('C100');
  });

  it('lets an interruption into a long move, which can then be resumed', () => {
    const bench = new Bench().setRegisters(2, 0x1000, 32 * K, 0, 0xee000000);
    bench.clock.after(1000, () => bench.pressInterrupt());
    expect(bench.perform('MVCL 24', { systemMask: 1 }).instructionAddress).toBe(ORIGIN);
    expect(bench.hexAt(0x1000, 1) + bench.hexAt(0x8fff, 1)).toBe('EE00');
    bench.perform('MVCL 24');
    expect(bench.storage.read(0x1000, 32 * K).every((byte) => byte === 0xee)).toBe(true);
  });
});
