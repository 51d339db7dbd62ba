import { describe, expect, it } from 'vitest';
import { CcwFlag, Command, TapeCommand } from '../../../shared/ccw';
import { ChannelStatus } from '../../../shared/csw';
import { Bench } from '../cpu/testing/bench';
import { LowStorage } from '../low-storage';
import { K } from '../storage';
import { PlainDevice } from './testing/plain-device';

const { ProgramCheck, ProtectionCheck } = ChannelStatus;
const UNIT = 0x180;

/** Moves six bytes through the list of addresses at X'900', and gives the channel status. */
function transfer(bench: Bench, command: number, list: string, { key = 0, at = 0x900 } = {}) {
  const device = new PlainDevice(UNIT, bench.clock);
  device.record = Uint8Array.of(1, 2, 3, 4, 5, 6);
  bench.channels.attach(device);
  bench.put(at, list).storage.setWord(LowStorage.Caw, (key << 28) | 0x800);
  bench.storage.write(0x800, [command, 0, at >> 8, at, CcwFlag.IndirectData, 0, 0, 6]);
  bench.perform('SIO 0180');
  bench.perform('TIO 0180');
  return bench.storage.byte(LowStorage.Csw + 5);
}

describe('indirect data addressing', () => {
  it('goes on at the next word at a 2K boundary', () => {
    const bench = new Bench();
    expect(transfer(bench, Command.Read, '000057FE 00003000')).toBe(0);
    expect([bench.hexAt(0x57fe, 4), bench.hexAt(0x3000, 4)]).toEqual(['01020000', '03040506']);
  });

  it('goes downward in a read backward', () => {
    const bench = new Bench();
    expect(transfer(bench, TapeCommand.ReadBackward, '00005001 000037FF')).toBe(0);
    expect([bench.hexAt(0x5000, 2), bench.hexAt(0x37fc, 4)]).toEqual(['0506', '01020304']);
  });

  it.each([
    ['a later word within a block', '000057FE 00003004', ProgramCheck],
    ['a word with its high byte on', '010057FE', ProgramCheck],
    ['a word outside storage', '000057FE 00010000', ProgramCheck],
    ['a faulty word that is not needed', '000057FA FFFFFFFF', 0],
  ])('with %s', (_, list, status) => {
    expect(transfer(new Bench(), Command.Read, list)).toBe(status);
  });

  it('checks the list for alignment and each block for its key', () => {
    expect(transfer(new Bench(), Command.Read, '00005000', { at: 0x902 })).toBe(ProgramCheck);
    const bench = new Bench();
    bench.storage.keys[0x5000 >> 11] = 0x30;
    expect(transfer(bench, Command.Read, '000057FE 00003000', { key: 3 })).toBe(ProtectionCheck);
  });

  it('is a program check on a System/360', () => {
    const bench = new Bench(64 * K, { model: 'System/360' });
    expect(transfer(bench, Command.Read, '00005000')).toBe(ProgramCheck);
  });
});
