import { describe, expect, it } from 'vitest';
import { INSTRUCTIONS } from '../../../shared/opcodes';
import { ProgramException } from '../../../shared/psw';
import { LowStorage } from '../low-storage';
import { K } from '../storage';
import { Bench } from './testing/bench';

const { Operation, Specification } = ProgramException;
const system360 = () => new Bench(64 * K, { model: 'System/360' });

describe('a System/360', () => {
  it.each([
    ['LH 20 0801', 'LH 20 0802'],
    ['STH 20 0801', 'STH 20 0802'],
    ['L 20 0802', 'L 20 0804'],
    ['ST 20 0801', 'ST 20 0804'],
    ['STM 25 0802', 'STM 25 0804'],
    ['AE 20 0802', 'AE 20 0804'],
    ['LD 20 0804', 'LD 20 0808'],
    ['CVD 20 0804', 'CVD 20 0808'],
  ])('refuses %s and accepts %s', (unaligned, aligned) => {
    expect(system360().perform(unaligned).interruptionCode).toBe(Specification);
    expect(system360().perform(aligned).interruptionCode).toBe(0);
    expect(new Bench().perform(unaligned).interruptionCode).toBe(0);
  });

  it('asks no alignment of characters, shifts or branches that are not taken', () => {
    const program = 'IC 20 0801; LA 20 0803; MVC 03 0801 0807; SLL 20 0003; BC 00 0801; TS 00 0801';
    expect(system360().perform(program).interruptionCode).toBe(0);
  });

  it('has the 141 instructions of the universal set without direct control', () => {
    const lacking = INSTRUCTIONS.filter(({ mnemonic, length, opcode }) => {
      const operands = '00'.repeat(length - (opcode > 0xff ? 2 : 1));
      const bench = system360().putProgram(0, 'LR 00');
      const psw = bench.perform(`${mnemonic} ${operands}`, { problemState: true });
      return psw.interruptionCode === Operation && psw.instructionAddress === 0x400 + length;
    }).map(({ mnemonic }) => mnemonic);
    expect(lacking).toEqual(expect.arrayContaining(['MVCL', 'ICM', 'SRP', 'CS', 'LCTL', 'STCK']));
    // DIAGNOSE is left out of the table. SIOF, CLRIO and HDV are SIO, TIO and HIO to this machine.
    expect(INSTRUCTIONS.length - lacking.length + 1 - 3).toBe(141);
  });

  it('takes PSW bit 12 for ASCII, in the signs and zones of decimal results', () => {
    const bench = system360().put(0x700, '00080000 00000600').put(0x800, '123D 45');
    bench.putProgram(0x600, 'ZAP 11 0810 0800; UNPK 21 0812 0800; CVD 00 0818; SVC 00');
    bench.perform('LPSW 00 0700');
    expect([bench.hexAt(0x810, 5), bench.hexAt(0x81f, 1)]).toEqual(['123B5152D3', '0A']);
    expect(bench.hexAt(LowStorage.SvcOldPsw, 8)).toBe('0008000050000612');
  });
});
