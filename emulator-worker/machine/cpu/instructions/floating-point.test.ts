import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ProgramException, ProgramMask } from '../../../../shared/psw';
import { Bench } from '../testing/bench';

const LOAD = 'LD 00 0800; LD 20 0808; LD 40 0810; LD 60 0818';
const STORE = 'STD 00 0800; STD 20 0808';

/** The first operand is in F0 and F2, and the second in F4 and F6. */
function calculate(program: string, first: string, second: string, programMask = 0) {
  const bench = new Bench().put(0x800, first).put(0x810, second);
  const { conditionCode, interruptionCode } = bench.perform(`${LOAD}; ${program}`, { programMask });
  bench.perform(STORE);
  return { result: bench.hexAt(0x800, 16), conditionCode, interruptionCode };
}

describe('floating point', () => {
  it.each([
    ['AER 04', 'C3082100 12345678', '41123456', 'C280ECBB 12345678', 1],
    ['AUR 04', 'C3082100', '41123456', 'C3080ECB', 1],
    ['SER 04', '41100000', '40FFFFFF', '3B100000', 2],
    ['SDR 04', '41100000', '41100000', '', 0],
    ['ADR 04', '41FFFFFF FFFFFFFF', '34100000', '42100000', 2],
    ['CER 04', '43000000', '35123456', '43000000', 0],
    ['CDR 04', '41100000', 'C1200000', '41100000', 2],
    ['MER 04', '41FFFFFF 77777777', '41FFFFFF', '42FFFFFE 00000100', 0],
    ['MDR 04', 'B3606060 60606060', 'DA200000 20000020', '4CC0C0C1 81818241', 0],
    ['DER 04', 'C272522F', '42119A26', 'C167EA62', 0],
    ['DDR 04', '41100000', '41300000', '40555555 55555555', 0],
    ['HDR 04', '', '48300000 0000000F', '48180000 00000007', 0],
    ['HER 04', '', '41100001', '40800008', 0],
    ['LCER 04', '', '', '80000000', 0],
    ['LRER 04', '', '41FFFFFF 80000000', '42100000', 0],
    ['LRDR 04', '', '41100000 00000000 33800000', '41100000 00000001', 0],
    ['AXR 04', '41100000', '33100000', '41100000 00000000 33100000', 2],
    ['MXDR 04', '41FFFFFF FFFFFFFF', 'C1FFFFFF FFFFFFFF', 'C2FFFFFF FFFFFFFE B4000000 00000001', 0],
  ])('%s on %s and %s gives %s', (program, first, second, result, conditionCode) => {
    expect(calculate(program, first, second)).toEqual({
      result: result.replaceAll(' ', '').padEnd(32, '0'),
      conditionCode,
      interruptionCode: 0,
    });
  });

  const { ExponentUnderflow, Significance } = ProgramMask;
  it.each([
    ['MER 04', '7F100000', '42100000', 0, '00100000', ProgramException.ExponentOverflow],
    ['MER 04', '00100000', '40100000', 0, '', 0],
    [
      'MER 04',
      '00100000',
      '40100000',
      ExponentUnderflow,
      '7F1',
      ProgramException.ExponentUnderflow,
    ],
    ['SER 00', 'C5123456', '', Significance, '45', ProgramException.Significance],
    ['SXR 00', '00123456', '', Significance, '000000000000000072', ProgramException.Significance],
    ['DER 04', '41100000', '41000000', 0, '411', ProgramException.FloatingPointDivide],
    ['AER 01', '41100000', '', 0, '411', ProgramException.Specification],
    ['AXR 02', '41100000', '', 0, '411', ProgramException.Specification],
  ])('%s on %s and %s, mask %i, leaves "%s"', (program, first, second, mask, result, code) => {
    expect(calculate(program, first, second, mask)).toMatchObject({
      result: result.padEnd(32, '0'),
      interruptionCode: code,
    });
  });

  it('truncates long products and quotients as big integers do', () => {
    const fraction = fc.bigInt(1n << 52n, (1n << 56n) - 1n);
    const digitsOf = (value: bigint) => value.toString(16).toUpperCase().slice(0, 14);
    const property = fc.property(fraction, fraction, (first, second) => {
      const resultOf = (program: string) =>
        calculate(program, `40${digitsOf(first)}`, `40${digitsOf(second)}`).result.slice(2, 16);
      expect(resultOf('MDR 04')).toBe(digitsOf(first * second));
      expect(resultOf('DDR 04')).toBe(digitsOf((first << 56n) / second));
    });
    fc.assert(property, { seed: 370, numRuns: 500 });
  });
});
