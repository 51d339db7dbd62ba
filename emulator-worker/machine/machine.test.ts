import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hexBytes } from '../../shared/format';
import { PlainDevice } from './channel/testing/plain-device';
import { MILLISECOND } from './clock';
import { Bench, bytesOf, ORIGIN } from './cpu/testing/bench';
import { LowStorage } from './low-storage';

function withDevice(record: string) {
  const bench = new Bench();
  const device = new PlainDevice(0x180, bench.clock);
  device.record = bytesOf(record);
  bench.channels.attach(device);
  return bench;
}

/** The PSW, then a no-operation CCW that ends the channel program. */
function iplRecord(psw: string) {
  return `${psw} 03000000 20000001 00000000 00000000`;
}

describe('initial program loading', () => {
  it('resets, reads the first record, notes the device and loads the PSW', () => {
    const bench = withDevice(iplRecord('00020000 0000600D'));
    let resets = 0;
    bench.onReset(() => resets++);
    bench.load(0x180);
    expect([bench.state, resets]).toEqual(['loading', 1]);
    expect(bench.run(Infinity)).toBe('disabled-wait');
    expect(hexBytes(bench.cpu.pswBytes())).toBe('000201800000600D');
    expect(bench.hexAt(0, 4)).toBe('00020180');
  });

  it.each([
    ['a device that is not there', 0x181, '00020000 00000000'],
    ['an invalid PSW', 0x180, '800A0000 00000000'],
  ])('stays in the load state after %s, until a reset', (_, address, psw) => {
    const bench = withDevice(iplRecord(psw));
    bench.load(address);
    expect(bench.run(Infinity)).toBe('load-failed');
    bench.start();
    expect([bench.state, bench.loadFailed]).toEqual(['loading', true]);
    bench.systemReset();
    expect([bench.state, bench.loadFailed]).toEqual(['stopped', false]);
  });
});

describe('the control panel', () => {
  it('steps one instruction at a time, and goes on from there', () => {
    const bench = new Bench().begin('LA 20 0001; LA 20 2001; SVC 00');
    bench.step();
    expect(bench.run(Infinity)).toBe('stopped');
    expect([bench.cpu.gpr[2], bench.cpu.instructionAddress]).toEqual([1, ORIGIN + 4]);
    bench.start();
    expect([bench.run(Infinity), bench.cpu.gpr[2]]).toEqual(['disabled-wait', 2]);
  });

  it('wakes an enabled wait with INTERRUPT, unless a reset has come between', () => {
    const bench = new Bench();
    bench.pressInterrupt();
    bench.systemReset();
    bench.begin('DC 0000', { systemMask: 1, wait: true });
    expect([bench.run(Infinity), bench.state]).toEqual(['enabled-wait', 'waiting']);
    bench.pressInterrupt();
    expect(bench.needsOperator).toBe(false);
    expect(bench.run(Infinity)).toBe('disabled-wait');
  });
});

describe('running', () => {
  it('lets a device finish after the CPU has come to a disabled wait', () => {
    const bench = withDevice('C1C2')
      .put(LowStorage.Caw, '00000900')
      .put(0x900, '02000A00 00000002');
    bench.perform('SIO 0180');
    expect(bench.hexAt(0xa00, 2)).toBe('C1C2');
  });

  it('returns when asked to', () => {
    const bench = new Bench().begin('BC F0 0400');
    bench.clock.after(300, () => bench.interruptRun());
    expect([bench.run(Infinity), bench.clock.now]).toEqual(['interrupted', 300]);
    expect(bench.run(600)).toBe('time');
  });

  it('gives the same run however it is sliced', () => {
    const END = 40 * MILLISECOND;
    /** Starts a read, counts a while and waits; the handlers fold the count and the timer into R3. */
    function outcome(stops: number[]) {
      const bench = withDevice('C1C2')
        .put(LowStorage.Caw, '00000900')
        .put(0x900, '02000A00 00000002');
      bench
        .put(LowStorage.IntervalTimer, '00000100')
        .putPsw(0x800, { systemMask: 0xff, wait: true });
      bench.putPsw(LowStorage.IoNewPsw, { systemMask: 1, instructionAddress: ORIGIN });
      bench.putPsw(LowStorage.ExternalNewPsw, { instructionAddress: 0x600 });
      bench.putProgram(0x600, 'ALR 32; AL 30 0050; MVC 03 0050 0808; LPSW 00 0018');
      bench.begin('SIO 0180; ALR 33; LA 20 00C8; BCT 20 040A; LPSW 00 0800', { systemMask: 1 });
      for (const stop of [...stops.toSorted((a, b) => a - b), END]) bench.run(stop);
      return [
        bench.clock.now,
        bench.cpu.instructionCount,
        bench.registers(2, 2),
        bench.hexAt(0, 128),
      ];
    }
    const whole = outcome([]);
    expect(whole[1]).toBeGreaterThan(5000);
    const stops = fc.array(
      fc.nat(7 * END).map((time) => time / 7),
      { minLength: 20, maxLength: 200 },
    );
    fc.assert(
      fc.property(stops, (times) => void expect(outcome(times)).toEqual(whole)),
      { seed: 370, numRuns: 30 },
    );
  });
});
