import { describe, expect, it } from 'vitest';
import { SECOND } from '../../machine/clock';
import { type Paced, Pacer } from './pacer';
import { nextTurn, TestPlatform } from './testing/test-platform';

/** A machine that has work until `endTime`, and counts the slices that it is given. */
function machineBusyUntil(endTime: number, changes: Partial<Paced> = {}) {
  const machine = {
    time: 0,
    slices: 0,
    errors: [] as unknown[],
    now: () => machine.time,
    isIdle: () => machine.time >= endTime,
    isHeldUp: () => false,
    quietUntil: () => machine.time,
    advance: (untilTime: number) => void (machine.time = Math.min(untilTime, endTime)),
    passIdleTime: (duration: number) => void (machine.time += duration),
    sliceEnded: () => void machine.slices++,
    failed: (error: unknown) => void machine.errors.push(error),
    ...changes,
  };
  return machine;
}

async function runOut(platform: TestPlatform, pacer: Pacer) {
  pacer.wake();
  while (platform.timers.size > 0) await nextTurn();
}

describe('the pacer', () => {
  it('sleeps through a wait for the timer, and still keeps time', async () => {
    const platform = new TestPlatform();
    const machine = machineBusyUntil(5 * SECOND, { quietUntil: () => 5 * SECOND });
    await runOut(platform, new Pacer(platform, machine, 'period'));
    expect(platform.now() / 1000).toBeCloseTo(5, 1);
    expect(machine.slices).toBeLessThan(10);
  });

  it('cuts a long run flat out into slices', async () => {
    const platform = new TestPlatform();
    const machine = machineBusyUntil(600 * SECOND);
    await runOut(platform, new Pacer(platform, machine, 'flat-out'));
    expect(machine.time).toBe(600 * SECOND);
    expect(platform.now() / machine.slices).toBeLessThan(8);
  });

  it('counts an idle spell once, however often it is asked', async () => {
    const platform = new TestPlatform();
    const machine = machineBusyUntil(0);
    const pacer = new Pacer(platform, machine, 'ten-times');
    await runOut(platform, pacer);
    for (let call = 0; call < 3; call++) {
      platform.skip(1000);
      pacer.catchUp();
      pacer.wake();
    }
    expect(machine.time).toBe(3 * SECOND);
    expect(platform.timers.size).toBe(0);
  });

  it('reports an exception in the machine, and stops', async () => {
    const platform = new TestPlatform();
    const fault = new Error('fault');
    const advance = () => {
      throw fault;
    };
    const machine = machineBusyUntil(SECOND, { advance });
    await runOut(platform, new Pacer(platform, machine, 'flat-out'));
    expect(machine.errors).toEqual([fault]);
  });
});
