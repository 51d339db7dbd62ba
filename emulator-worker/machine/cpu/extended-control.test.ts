import { describe, expect, it } from 'vitest';
import { ExtendedMask, type Psw } from '../../../shared/psw';
import { PlainDevice } from '../channel/testing/plain-device';
import { LowStorage } from '../low-storage';
import { ControlRegister } from './control-registers';
import { Bench, ORIGIN } from './testing/bench';

const EC = { extendedControl: true };

describe('the extended-control PSW', () => {
  it('keeps its codes in low storage, and its condition code and program mask in byte 2', () => {
    const bench = new Bench();
    bench.perform('SVC 2A', { ...EC, key: 5, conditionCode: 2, programMask: 0xc });
    expect(bench.hexAt(LowStorage.SvcOldPsw, 8)).toBe('00582C0000000402');
    expect(bench.hexAt(LowStorage.SvcCode, 4)).toBe('0002002A');
    bench.perform('AP 00 0800 0800', EC);
    expect(bench.hexAt(LowStorage.ProgramCode, 4)).toBe('00060007');
  });

  it('links as in basic-control mode', () => {
    const bench = new Bench();
    bench.perform('BALR 20', { ...EC, conditionCode: 1, programMask: 8 });
    expect(bench.registers(2)).toBe('58000402');
  });

  it.each(['80080000 00000600', '00084000 00000600', '00080001 00000600', '00080000 01000600'])(
    'rejects %s as it is loaded, with no length',
    (psw) => {
      const bench = new Bench().put(0x800, psw);
      bench.perform('LPSW 00 0800');
      expect(bench.hexAt(LowStorage.ProgramOldPsw, 8)).toBe(psw.replace(' ', ''));
      expect(bench.hexAt(LowStorage.ProgramCode, 4)).toBe('00000006');
    },
  );

  it('completes a STOSM that makes it invalid', () => {
    const bench = new Bench().put(0x800, 'FF');
    const psw = bench.perform('STOSM 20 0800', EC);
    expect(psw).toMatchObject({ systemMask: 0x20, instructionAddress: ORIGIN + 4 });
    expect(bench.hexAt(0x800, 1) + bench.hexAt(LowStorage.ProgramCode, 4)).toBe('0000040006');
  });

  it('is a disabled wait with only translation on', () => {
    const wait = { ...EC, wait: true, systemMask: ExtendedMask.Translation };
    expect(new Bench().begin('DC 0000', wait).run(Infinity)).toBe('disabled-wait');
  });

  it('takes the clock comparator and the CPU timer with their codes at 134', () => {
    for (const [controls, code] of [
      ['00000800', '00001004'],
      ['00000400', '00001005'],
    ]) {
      const bench = new Bench().put(0x800, `00000000 00400000 ${controls}`);
      bench.putPsw(0x810, { ...EC, systemMask: 1, wait: true });
      bench.perform('SCKC 0800; SPT 0800; LCTL 00 0808; LPSW 00 0810');
      expect(bench.hexAt(LowStorage.ExternalCode, 4)).toBe(code);
      expect(bench.clock.now).toBeGreaterThan(1024);
    }
  });
});

describe('channel masks', () => {
  it.each<[number, number, Partial<Psw>, boolean]>([
    [0x180, 0x40000000, { ...EC, systemMask: 0x02 }, true],
    [0x180, 0xbfffffff, { ...EC, systemMask: 0x02 }, false],
    [0x180, 0xffffffff, { ...EC, systemMask: 0x01 }, false],
    [0x180, 0x00000000, { systemMask: 0x40 }, true],
    [0x780, 0x01000000, { systemMask: 0x02 }, true],
    [0x780, 0xfeffffff, { systemMask: 0xfe }, false],
    [0x780, 0xffffffff, { systemMask: 0xfc }, false],
  ])('device %i, control register %i, %j: %s', (address, masks, psw, interrupts) => {
    const bench = new Bench();
    const device = new PlainDevice(address, bench.clock);
    bench.channels.attach(device);
    device.signal(0x80);
    bench.cpu.controlRegisters[ControlRegister.ChannelMasks] = masks;
    bench.perform('LR 00', psw);
    const codeAt = psw.extendedControl ? LowStorage.IoAddress : LowStorage.IoOldPsw;
    expect(bench.storage.halfword(codeAt + 2)).toBe(interrupts ? address : 0);
  });
});

describe('reference and change bits', () => {
  it.each([
    ['L 20 0FFE', [4, 4]],
    ['ST 20 0FFE', [6, 6]],
    ['MVC 00 1000 0800', [4, 6]],
    ['LA 20 1000', [0, 0]],
    ['CLC FF 0FF0 0400', [4, 0]],
  ])('%s leaves %j', (program, keys) => {
    const bench = new Bench().setRegisters(1, 0x1000);
    bench.perform(program);
    expect([...bench.storage.keys.subarray(1, 3)]).toEqual(keys);
  });

  it('are not set by a store that is refused', () => {
    const bench = new Bench();
    bench.storage.keys.set([0, 0x10, 0x20]);
    bench.perform('ST 20 0FFE', { key: 1 });
    expect([...bench.storage.keys.subarray(1, 3)]).toEqual([0x10, 0x20]);
  });

  it('show in ISK only in extended-control mode, and RRB resets the one', () => {
    const bench = new Bench().setRegisters(2, 0x800, 0x36);
    bench.perform('SSK 32; ISK 42');
    expect(bench.perform('ISK 52; RRB 2000; ISK 62', EC).conditionCode).toBe(3);
    expect(bench.registers(4, 3)).toBe('00000030 00000036 00000032');
    expect(bench.perform('RRB 2000').conditionCode).toBe(1);
  });
});

describe('program-event recording', () => {
  function recorded(masks: number, program: string, area = [0x800, 0x803]) {
    const bench = new Bench().setRegisters(2, 1).putProgram(0x600, 'LR 00; SVC 00');
    bench.cpu.controlRegisters.set([masks, ...area], ControlRegister.EventMasks);
    bench.perform(program, { ...EC, systemMask: ExtendedMask.ProgramEvents });
    const { ProgramCode, ProgramEventCode } = LowStorage;
    return `${bench.hexAt(ProgramCode, 4)} ${bench.hexAt(ProgramEventCode, 6)}`;
  }
  const NOTHING = '00000000 000000000000';

  it.each([
    [0x80000000, 'LR 00; BC F0 0600', '00040080 800000000402'],
    [0x80000000, 'BC 00 0600; BALR 30', NOTHING],
    [0x20000000, 'ST 20 07FD', '00040080 200000000400'],
    [0x20000000, 'ST 20 07FC; L 30 0800; CS 22 0800', NOTHING],
    [0x20000000, 'AP 00 0800 0800', '00060007 000000000000'],
    [0x10002000, 'LR 32; LR 22', '00020080 100000000402'],
    [0x10001000, 'MR 22', '00020080 100000000400'],
    [0x10002000, 'CR 22; ICM 20 0800; LM 31 0800', NOTHING],
  ])('under masks %i, %s gives %s', (masks, program, outcome) => {
    expect(recorded(masks, program)).toBe(outcome);
  });

  it('records a fetch beside an exception, in an area that wraps, and for the target of EX', () => {
    expect(recorded(0x40000000, 'DC 0000', [0xfff000, 0x400])).toBe('00020081 400000000400');
    expect(recorded(0x40000000, 'EX 00 0600', [0x600, 0x600])).toBe('00040080 400000000400');
  });
});
