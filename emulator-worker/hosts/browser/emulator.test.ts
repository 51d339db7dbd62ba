import { describe, expect, it } from 'vitest';
import { MOST_LINES_IN_A_BATCH } from '../../../shared/protocol/events';
import { sampleNamed } from '../../../shared/samples/shelf';
import { ENDLESS_LOOP, printingJob } from './testing/decks';
import { TestPage } from './testing/test-page';
import { nextTurn } from './testing/test-platform';

const HELLO = sampleNamed('hello').deck;

describe('a first visit', () => {
  it('finds DOS at its prompt, dated today, with a rack of reels and no timer running', async () => {
    const page = await TestPage.open();
    expect(page.sheet).toMatch(/date=06\/15\/75,clock=09\/00\/0\d\n.*0I20I[^]*1I00A.*\nBG $/i);
    expect(page.state.consoleLights.proceed).toBe(true);
    expect(page.state.dos?.stage).toBe('running');
    expect(page.state.panel).toMatchObject({
      loadUnit: 0x190,
      lights: { wait: true, load: false },
    });
    expect(page.item('Payroll, this week')).toMatchObject({ kind: 'reel', serial: '111111' });
    expect(page.item('System pack')).toMatchObject({ system: true, mountedOn: 0x190 });
    expect(page.notices).toEqual([]);
    expect(page.platform.timers.size).toBe(0);
  });

  it('goes through the real dialogue after LOAD, and wheels in an added drive', async () => {
    const page = await TestPage.open();
    await page.emulator.perform({ kind: 'load', deviceAddress: 0x190 });
    await page.settle();
    expect(page.state.dos?.stage).toBe('awaiting-request');
    await expect(page.emulator.perform({ kind: 'type', text: 's' })).rejects.toThrow(/REQUEST/);

    await page.emulator.perform({ kind: 'request' });
    await page.settle();
    await page.enter("add x'280',2400t7");
    await page.enter('set date=01/02/70,clock=08/00/00');
    expect(page.sheet).toMatch(/01\/02\/70[^]*1I00A.*\nBG $/);
    expect(page.device('tape', 0x280).tracks).toBe(7);

    await page.mount(0x280, 'Work reel');
    const later = await page.reload();
    expect(later.device('tape', 0x280)).toMatchObject({ tracks: 7, reel: { serial: '000001' } });
  });
});

describe('batches', () => {
  it('are not sent while nothing changes, and hold only what has', async () => {
    const page = await TestPage.open();
    page.batches.length = 0;
    await page.emulator.displayStorage(0, 8);
    await page.settle();
    expect(page.batches).toEqual([]);
    await page.emulator.perform({ kind: 'type', text: 'x' });
    await page.settle();
    expect(page.batches).toEqual([{ typing: [{ by: 'operator', text: 'x' }] }]);
  });

  it('are bounded, and hold the machine back until the page has drawn them', async () => {
    const page = await TestPage.open();
    let release = () => {};
    page.draw = () => new Promise((resolve) => (release = resolve));
    await page.emulator.submitDeck('Lines', printingJob(3500));
    await page.settle();
    const intervalTimer = () => page.emulator.displayStorage(0x50, 4);
    const timer = await intervalTimer();
    await page.settle();
    expect(await intervalTimer()).toEqual(timer);

    page.draw = () => undefined;
    release();
    await page.until(() => page.sheet.includes('EOJ LINES'));
    expect(page.lines.filter(({ text }) => text === 'ONE OF MANY')).toHaveLength(3500);
    const sizes = page.batches.map(({ printing }) => printing?.[0].lines.length ?? 0);
    expect(Math.max(...sizes)).toBe(MOST_LINES_IN_A_BATCH);
    expect(page.lines.flatMap(({ startsJob }) => startsJob ?? [])).toEqual(['LINES']);
  });
});

describe('time', () => {
  it.each([
    ['period', 1],
    ['ten-times', 10],
  ] as const)(
    'at the pace %s the console types %d times 15 characters a second',
    async (pace, n) => {
      const page = await TestPage.open(undefined, pace);
      await page.emulator.paste('listio units\n');
      await page.until(() => page.sheet.includes('CHNL'));
      const [start, typed] = [page.platform.now(), page.sheet.length];
      await page.until(() => page.sheet.length >= typed + 100);
      const rate = 100_000 / (page.platform.now() - start);
      expect(rate / n).toBeGreaterThan(10);
      expect(rate / n).toBeLessThan(17);
    },
  );

  it('of day follows the real one across an idle spell, even past midnight', async () => {
    const page = await TestPage.open();
    page.platform.skip(20 * 3600 * 1000);
    await page.emulator.submitDeck('Empty', '// JOB LATER\n/&\n');
    await page.settle();
    expect(page.sheet).toMatch(/JOB LATER\s+05\.00\.\d\d/);
  });

  it('is sliced, so that the operator can cancel a program that never waits', async () => {
    const page = await TestPage.open(undefined, 'ten-times');
    await page.emulator.submitDeck('Loop', ENDLESS_LOOP);
    await page.until(() => page.printed.match(/\/\/ EXEC *$/m) && !page.state.panel.lights.wait);
    await page.emulator.perform({ kind: 'request' });
    await page.emulator.paste('cancel bg\n\n');
    await page.until(() => page.sheet.includes('EOJ LOOP'));
  });
});

describe('a submitted deck', () => {
  it('starts at once, or as soon as the job before has ended', async () => {
    const page = await TestPage.open(undefined, 'ten-times');
    await page.emulator.submitDeck('Hello', HELLO);
    await page.until(() => page.sheet.includes('1C00A'));
    await page.emulator.submitDeck('Again', HELLO.replace('JOB HELLO', 'JOB AGAIN'));
    await page.until(() => page.sheet.includes('EOJ AGAIN'));
  });

  it('never answers a question that a job has asked', async () => {
    const page = await TestPage.open();
    await page.emulator.runSample('ask-operator');
    await page.settle();
    await page.emulator.submitDeck('Hello', HELLO);
    await page.settle();
    expect(page.sheet).toMatch(/WHO IS ON SHIFT.*\nBG $/);
    await expect(page.emulator.runSample('read-tape')).rejects.toThrow(/Let that job end/);
  });

  it('is refused with the line and column of a character that cannot be punched', async () => {
    const page = await TestPage.open();
    await expect(page.emulator.submitDeck('Mine', '// JOB A\n* 5 €\n')).rejects.toThrow(
      /^Mine: line 2, column 5/,
    );
  });

  it('meets a jammed reader, and goes on when the jam is cleared', async () => {
    const page = await TestPage.open(undefined, 'ten-times');
    await page.emulator.submitDeck('Hello', HELLO);
    await page.until(() => page.device('reader', 0x00c).stackers.some((cards) => cards > 5));
    await page.emulator.perform({ kind: 'jam', deviceAddress: 0x00c });
    await page.settle();
    expect(page.device('reader', 0x00c)).toMatchObject({ jammed: true, awaited: true });
    await page.emulator.perform({ kind: 'ready', deviceAddress: 0x00c });
    await page.until(() => page.sheet.includes('HELLO FROM THE MACHINE ROOM'));
  });
});

describe('the panel', () => {
  it('displays what has been altered, as far as storage goes', async () => {
    const { emulator } = await TestPage.open();
    await emulator.perform({ kind: 'stop' });
    await emulator.perform({ kind: 'alter-storage', address: 0x7fffe, bytes: Uint8Array.of(1, 2) });
    expect([...(await emulator.displayStorage(0x7fffe, 16))]).toEqual([1, 2]);
    await expect(emulator.displayStorage(0x80000, 1)).rejects.toThrow(/0 to 07FFFF/);
  });

  it('says why a load failed', async () => {
    const page = await TestPage.open();
    await page.emulator.perform({ kind: 'load', deviceAddress: 0x181 });
    await page.settle();
    expect(page.messages).toMatch(/load from 181 failed: it is not ready/);
    await page.emulator.quickLoad();
    await page.settle();
    expect(page.sheet).toMatch(/1I00A[^]*1I00A.*\nBG $/);
  });
});

describe('an exception', () => {
  it('is reported, and the machine can be loaded again', async () => {
    const page = await TestPage.open();
    page.session.reportFailure(new Error('a wire came loose'));
    await nextTurn();
    await page.settle();
    expect(page.notices).toEqual([
      { severity: 'failure', message: expect.stringMatching(/a wire came loose.*press LOAD/) },
    ]);
    expect(page.state.panel.lights.manual).toBe(true);
    await page.emulator.quickLoad();
    await page.emulator.runSample('hello');
    await page.until(() => page.sheet.includes('EOJ HELLO'));
  });
});
