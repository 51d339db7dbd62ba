import { describe, expect, it } from 'vitest';
import { disassemble } from './disassemble';
import { INSTRUCTIONS } from './opcodes';

describe('disassemble', () => {
  it.each([
    ['1A23', 'AR', '2,3'],
    ['0430', 'SPM', '3'],
    ['0A0E', 'SVC', '14'],
    ['07FE', 'BR', '14'],
    ['4780C010', 'BE', '16(0,12)'],
    ['4750C010', 'BC', '5,16(0,12)'],
    ['58123004', 'L', '1,4(2,3)'],
    ['41100050', 'LA', '1,80'],
    ['90ECD00C', 'STM', '14,12,12(13)'],
    ['89200008', 'SLL', '2,8'],
    ['91801002', 'TM', "2(1),X'80'"],
    ['9C012000', 'SIOF', '0(2)'],
    ['B20B0000', 'IPK', ''],
    ['D24F10002004', 'MVC', '0(80,1),4(2)'],
    ['FA2110000800', 'AP', '0(3,1),2048(2)'],
    ['F0451000003E', 'SRP', '0(5,1),62,5'],
    ['001A', 'DC', "X'001A'"],
    ['B2FF0000', 'DC', "X'B2FF0000'"],
    ['D24F10', 'DC', "X'D24F10'"],
  ])('reads %s as %s %s', (digits, mnemonic, operands) => {
    const bytes = Buffer.from(`FFFF${digits}`, 'hex');
    expect(disassemble(bytes, 2)).toEqual({ length: digits.length / 2, mnemonic, operands });
  });

  it('finds every instruction of the table by its own opcode', () => {
    for (const { opcode, mnemonic, length } of INSTRUCTIONS) {
      const start = opcode > 0xff ? [opcode >> 8, opcode] : [opcode, 0x50];
      expect(disassemble(Uint8Array.of(...start, 0, 0, 0, 0))).toMatchObject({ mnemonic, length });
    }
  });
});
