import { describe, expect, it } from 'vitest';
import { ExtendedMask, type Psw } from '../../../../shared/psw';
import { LowStorage } from '../../low-storage';
import { KEY_BLOCK_SIZE, KeyBit } from '../../storage';
import { Control } from '../control-registers';
import { Dice } from '../testing/dice';
import { Twins } from '../testing/twins';

const [SEGMENT_TABLE, PAGE_TABLE, BLOCKS] = [0x600, 0x640, 32];
const STEP = 7;

const MODES: [string, Partial<Psw>][] = [
  ['key 0', {}],
  ['key 3', { key: 3 }],
  ['translation', { key: 3, extendedControl: true, systemMask: ExtendedMask.Translation }],
];

/** R2 goes through storage and beyond its end. R5 is an operand that stays where it is. */
describe.each(MODES)('an operand that marches through storage under %s', (_, psw) => {
  it.each([
    'AL 30 2000',
    'ST 20 2000',
    'LM 69 2000; ALR 39',
    'XC 27 5000 2000',
    'MVC 27 2000 5000',
    'CLC 27 2000 5000; BALR 60; ALR 36',
    'TR 07 5000 2000',
  ])('%s', (instructions) => {
    const dice = new Dice(2314);
    const twins = new Twins();
    const contents = dice.bytes((BLOCKS - 1) * KEY_BLOCK_SIZE);
    const keys = dice.bytes(BLOCKS).map((bits) => dice.pick([0x30, 0x30, 0x50]) | (bits & 0x0e));
    keys[0] = 0x30 | KeyBit.FetchProtect;
    twins.both((bench) => {
      const { storage, cpu } = bench;
      storage.write(KEY_BLOCK_SIZE, contents);
      storage.keys.set(keys);
      // Two segments share a page table, which exchanges some pairs of frames.
      bench.put(SEGMENT_TABLE, 'F0000640 F0000640');
      for (let page = 0; page < BLOCKS; page++) {
        storage.setHalfword(PAGE_TABLE + 2 * page, (page & 4 ? page ^ 1 : page) << 3);
      }
      cpu.controlRegisters.set([Control.Pages2K, SEGMENT_TABLE]);
      bench.putPsw(LowStorage.ProgramNewPsw, { instructionAddress: 0x500 });
      bench.putProgram(0x500, 'LA 44 0001; LPSW 00 0028');
      const end = BLOCKS * KEY_BLOCK_SIZE + 0x40;
      bench.setRegisters(2, KEY_BLOCK_SIZE, 0, 0, 0x700).setRegisters(10, STEP, end - 0x28);
      bench.perform(`${instructions}; BXLE 2A 0400`, psw);
    });
    twins.compare(instructions);
    expect(twins.compiledCount).toBeGreaterThan(twins.compiling.cpu.instructionCount / 4);
  });
});
