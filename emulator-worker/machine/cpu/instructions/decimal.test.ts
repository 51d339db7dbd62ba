import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ProgramException, ProgramMask } from '../../../../shared/psw';
import { Bench } from '../testing/bench';

function withOperands(first: string, second: string) {
  return new Bench().put(0x800, first).put(0x900, second);
}

function packed(magnitude: bigint, length: number) {
  return `${magnitude}C`.padStart(2 * length, '0');
}

describe('decimal arithmetic', () => {
  it.each([
    ['AP 23 0800 0900', '38460D', '0112345C', '73885C', 2],
    ['AP 00 0800 0900', '5D', '5C', '0C', 0],
    ['AP 00 0800 0900', '5D', '5D', '0D', 3],
    ['SP 10 0800 0900', '100F', '1A', '099C', 2],
    ['CP 00 0800 0900', '0D', '0C', '0D', 0],
    ['CP 32 0800 0900', '1725356D', '72142D', '1725356D', 1],
    ['ZAP 42 0800 0900', '1234567890', '38460D', '000038460D', 1],
    ['MP 41 0800 0900', '000038460D', '321D', '012345660C', 0],
    ['MP 10 0800 0900', '000C', '1D', '000D', 0],
    ['DP 41 0800 0900', '012345678C', '321D', '38460D018C', 0],
    ['SRP 40 0800 0003', '001234567C', '', '234567000C', 3],
    ['SRP 45 0800 003D', '001234567D', '', '000001235D', 1],
    ['SRP 15 0800 003F', '004D', '', '000C', 0],
    ['PACK 34 0800 0900', 'FFFFFFFF', 'F1F2F3F4C5', '0012345C', 0],
    ['UNPK 52 0800 0900', '000000000000', '12345D', 'F0F1F2F3F4D5', 0],
    ['MVO 32 0800 0900', '7788990C', '123456', '0123456C', 0],
  ])('%s on %s and %s gives %s and code %i', (program, first, second, result, conditionCode) => {
    const bench = withOperands(first, second);
    expect(bench.perform(program)).toMatchObject({ interruptionCode: 0, conditionCode });
    expect(bench.hexAt(0x800, result.length / 2)).toBe(result);
  });

  it.each([
    ['AP 00 0800 0900', '1C', '19', ProgramException.Data],
    ['AP 10 0800 0900', '0A1C', '1C', ProgramException.Data],
    ['MP 10 0800 0900', '010C', '1C', ProgramException.Data],
    ['MP 00 0800 0900', '1C', '1C', ProgramException.Specification],
    ['DP 10 0800 0900', '001C', '0C', ProgramException.DecimalDivide],
    ['DP 10 0800 0900', '020C', '2C', ProgramException.DecimalDivide],
  ])('%s on %s and %s is suppressed with code %i', (program, first, second, code) => {
    const bench = withOperands(first, second);
    expect(bench.perform(program).interruptionCode).toBe(code);
    expect(bench.hexAt(0x800, first.length / 2)).toBe(first);
  });

  it('interrupts on overflow when the mask allows', () => {
    const programMask = ProgramMask.DecimalOverflow;
    const psw = withOperands('9C', '2C').perform('AP 00 0800 0900', { programMask });
    expect(psw.interruptionCode).toBe(ProgramException.DecimalOverflow);
  });

  it('multiplies and divides fifteen digits by fifteen exactly', () => {
    const factor = fc.bigInt(1n, 10n ** 15n - 1n);
    const property = fc.property(factor, factor, factor, (quotient, divisor, excess) => {
      const remainder = excess % divisor;
      const bench = withOperands(packed(quotient, 16), packed(divisor, 8) + packed(remainder, 8));
      bench.perform('MP F7 0800 0900');
      expect(bench.hexAt(0x800, 16)).toBe(packed(quotient * divisor, 16));
      bench.perform('AP F7 0800 0908; DP F7 0800 0900');
      expect(bench.hexAt(0x800, 16)).toBe(packed(quotient, 8) + packed(remainder, 8));
    });
    fc.assert(property, { seed: 370, numRuns: 300 });
  });

  it('converts to and from binary', () => {
    const bench = withOperands('000002147483648D', '000002147483648C');
    expect(bench.perform('CVB 20 0800; CVD 20 0810').interruptionCode).toBe(0);
    expect([bench.registers(2), bench.hexAt(0x810, 8)]).toEqual(['80000000', '000002147483648D']);
    expect(bench.perform('CVB 30 0900').interruptionCode).toBe(ProgramException.FixedPointDivide);
    expect(bench.registers(3)).toBe('80000000');
  });
});

describe('editing', () => {
  it.each([
    ['0257426C', '  2,574.26   ', 2, 0x802],
    ['0000026D', '      0.26 CR', 1, 0],
    ['0000000C', '      0.00   ', 0, 0],
  ])('edits %s as "%s"', (source, text, conditionCode, mark) => {
    const bench = withOperands('40 2020 6B 202120 4B 2020 40 C3D9', source);
    expect(bench.perform('EDMK 0C 0800 0900').conditionCode).toBe(conditionCode);
    expect(bench.storage.text(0x800, 13)).toBe(text);
    expect(bench.cpu.gpr[1]).toBe(mark);
  });

  it('begins anew at a field separator', () => {
    const bench = withOperands('5C 202020 22 202020', '012D 000C');
    expect(bench.perform('ED 07 0800 0900').conditionCode).toBe(0);
    expect(bench.storage.text(0x800, 8)).toBe('**12****');
  });
});
