import { describe, expect, it } from 'vitest';
import { ExternalCode } from '../../../shared/psw';
import { SECOND } from '../clock';
import { LowStorage } from '../low-storage';
import { Bench } from './testing/bench';

const { IntervalTimer } = LowStorage;
const UNITS_PER_SECOND = 76_800;
const SPIN = 'BC F0 0400';
const WAIT = 'LPSW 00 0800';

function withTimer(value: number) {
  const bench = new Bench().putPsw(0x800, { systemMask: 1, wait: true });
  bench.storage.setWord(IntervalTimer, value);
  return bench;
}

describe('the interval timer', () => {
  it.each([SPIN, WAIT])('interrupts "%s" when it goes negative', (program) => {
    const bench = withTimer(UNITS_PER_SECOND);
    const psw = bench.perform(program, { systemMask: 1 });
    expect(psw.interruptionCode).toBe(ExternalCode.IntervalTimer);
    expect(bench.storage.word(IntervalTimer)).toBe(-0x100);
    expect(bench.clock.now / SECOND).toBeCloseTo(301 / 300, 4);
  });

  it('is seen to move by a program, and takes the value that a program stores', () => {
    const bench = withTimer(0).setRegisters(2, 0x5000);
    bench.perform('ST 20 0050; C 20 0050; BC 80 0404; L 30 0050');
    expect(bench.registers(3)).toBe('00004F00');
  });

  it('is current after an escape routine has spent time', () => {
    const bench = withTimer(3 * UNITS_PER_SECOND).begin(SPIN);
    bench.cpu.spend(SECOND);
    expect(bench.storage.word(IntervalTimer)).toBe(2 * UNITS_PER_SECOND);
  });

  it('keeps its request while masked, and presents it together with the key', () => {
    const bench = withTimer(0);
    bench.begin(SPIN).run(SECOND);
    bench.pressInterrupt();
    expect(bench.perform(WAIT).interruptionCode).toBe(0x00c0);
  });

  it('stands still while the CPU is stopped', () => {
    const bench = withTimer(3 * UNITS_PER_SECOND);
    bench.passTime(5 * SECOND);
    bench.begin(SPIN).run(6 * SECOND);
    expect(bench.storage.word(IntervalTimer)).toBe(2 * UNITS_PER_SECOND);
  });

  it.each([0x7fffff00, -0x100])('at %i is not what a wait is waiting for', (value) => {
    const bench = withTimer(value).begin(WAIT);
    expect(bench.run(Infinity)).toBe('enabled-wait');
    expect(bench.clock.now).toBeLessThan(100);
    bench.passTime(SECOND);
    expect(bench.storage.word(IntervalTimer)).toBe(value - UNITS_PER_SECOND);
  });

  it('runs out in the end, however far off, if time is let pass', () => {
    const bench = withTimer(0x7fffff00).begin(WAIT);
    bench.passTime(8 * 3600 * SECOND);
    expect(bench.pswAt(LowStorage.ExternalOldPsw).interruptionCode).toBe(
      ExternalCode.IntervalTimer,
    );
  });
});

describe('the other timers', () => {
  const TWO_SECONDS = '00000001 E8480000';

  it('counts microseconds in bit 51 of the time of day, once it is set', () => {
    const bench = new Bench().put(0x900, '80000000 00000000');
    expect(bench.perform('STCK 0908').conditionCode).toBe(1);
    bench.perform('SCK 0900');
    bench.passTime(bench.clock.now + SECOND);
    expect(bench.perform('STCK 0908').conditionCode).toBe(0);
    const elapsed = bench.storage.view.getBigUint64(0x908) - (1n << 63n);
    expect(Number(elapsed >> 12n) / SECOND).toBeCloseTo(1, 3);
  });

  it.each([
    ['SCKC', '00000800', ExternalCode.ClockComparator],
    ['SPT', '00000400', ExternalCode.CpuTimer],
  ])('interrupts two seconds after %s', (mnemonic, controls, code) => {
    const bench = withTimer(0).put(0x900, TWO_SECONDS).put(0x908, controls);
    expect(bench.perform(`${mnemonic} 0900; LCTL 00 0908; ${WAIT}`).interruptionCode).toBe(code);
    expect(bench.clock.now / SECOND).toBeCloseTo(2, 3);
  });

  it('reads back the comparator as set, and the CPU timer less the time gone by', () => {
    const bench = new Bench().put(0x900, TWO_SECONDS);
    bench.perform('SCKC 0900; STCKC 0910; SPT 0900; STPT 0918');
    expect(bench.hexAt(0x910, 16)).toBe('00000001E848000000000001E8478000');
  });
});
