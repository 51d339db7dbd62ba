import { describe, expect, it } from 'vitest';
import { sampleNamed } from '../../../shared/samples/shelf';
import { TestPage } from './testing/test-page';

async function start(kind: 'demo' | 'lesson', name: string, page?: TestPage): Promise<TestPage> {
  page ??= await TestPage.open();
  page.sheet = '';
  await (kind === 'demo' ? page.emulator.startDemo(name) : page.emulator.startLesson(name));
  await page.settle();
  return page;
}

function expectStep(page: TestPage, step: number) {
  expect(page.state.guide).toMatchObject({ step, status: 'your-turn' });
}

function expectEnd(page: TestPage, words: string) {
  expect(page.state.guide).toMatchObject({
    status: 'finished',
    text: expect.stringContaining(words),
  });
}

async function swapTheReel(page: TestPage, step: number) {
  expect(page.sheet).toMatch(/222222\n +4112A VOL SERIAL NO. ERROR.*SYS004=180 *\nBG $/);
  expect(page.device('tape', 0x180)).toMatchObject({ awaited: true, reel: { serial: '222222' } });
  expectStep(page, step);
  await page.mount(0x180, 'Payroll, this week', false);
  expectStep(page, step + 1);
  await page.enter('newtap');
  expectEnd(page, 'on the printer');
  expect(page.printed).toMatch(/^1005 {2}ELLIS/m);
}

describe('the demos', () => {
  it('wrong-reel stops at 4112A for the visitor, and can be run again from any point', async () => {
    const page = await start('demo', 'wrong-reel', await TestPage.open(undefined, 'ten-times'));
    expect(page.sheet).not.toContain('0I10A');
    const { length } = page.state.library;
    await swapTheReel(await start('demo', 'wrong-reel', page), 2);
    await swapTheReel(await start('demo', 'wrong-reel', page), 2);
    expect(page.state.library).toHaveLength(length);
  });

  it.each([
    ['ignore', 'wrong pay'],
    ['cancel', 'was cancelled'],
  ])('wrong-reel says what came of the reply %s', async (reply, words) => {
    const page = await start('demo', 'wrong-reel');
    await page.enter(reply);
    expectEnd(page, words);
  });

  it('unexpired-file writes over the file after 4119A', async () => {
    const page = await start('demo', 'unexpired-file');
    expect(page.sheet).toMatch(/99365.*\n +4119A.*\nBG ignore\n/);
    expectEnd(page, 'old file is gone');
    expect(await page.strip('Payroll, this week')).toContain('6 blocks');
    const steps = page.batches.flatMap(({ guide }) => guide?.step ?? []);
    expect([...new Set(steps)]).toEqual([1, 2, 3]);
  });

  it('two-reels changes the reel after 4140A', async () => {
    const page = await start('demo', 'two-reels');
    expect(page.sheet).toMatch(/4140A.*\nBG newtap\n/);
    expectEnd(page, 'volume sequence number 2');
    const { fields } = await page.emulator.tapeBlock(page.item('Sales, reel 2').id, 1);
    expect(fields.slice(2, 4).map(({ value }) => value)).toEqual(['300001', '0002']);
  });

  it('drive-not-ready mounts the reel after 0P08A', async () => {
    const page = await start('demo', 'drive-not-ready');
    expect(page.sheet).toMatch(/0P08A +INTERV REQ SYS004=180[^]*EOJ PAYROLL/);
    expectEnd(page, 'Nothing was lost');
  });

  it('leave alone a reel of the visitor, and a lent one that the visitor has written', async () => {
    const page = await TestPage.open();
    await page.emulator.runSample('write-tape');
    await page.settle();
    const mine = sampleNamed('write-tape').deck.replace(/^100[2-6].*\n/gm, '');
    await page.emulator.submitDeck('Mine', mine);
    await page.settle();
    await page.enter('ignore');
    expect(page.item('Payroll, this week').lent).toBe(false);

    await start('demo', 'unexpired-file', page);
    expect(await page.strip('Payroll, this week')).toContain('1 block,');
    expect(await page.strip('Payroll, this week (2)')).toContain('6 blocks');
  });

  it("are refused while a job has written on a visitor's reel and not ended", async () => {
    const page = await TestPage.open();
    await page.mount(0x181, 'Work reel');
    const deck = "// JOB MINE\n// ASSGN SYS004,X'181'\n// MTC WTM,SYS004\n// PAUSE\n/&\n";
    await page.emulator.submitDeck('Mine', deck);
    await page.settle();
    await expect(page.emulator.startDemo('wrong-reel')).rejects.toThrow(/"Work reel" on drive 181/);
    await page.enter();
    expectStep(await start('demo', 'wrong-reel', page), 2);
  });

  it('end when the visitor forestalls the story', async () => {
    const page = await TestPage.open(undefined, 'ten-times');
    await page.emulator.startDemo('wrong-reel');
    await page.until(() => page.sheet.includes('JOB PAYROLL'));
    await page.mount(0x180, 'Payroll, this week');
    expectEnd(page, 'sooner than planned');
  });

  it('end when the visitor presses LOAD, and leave no timer behind', async () => {
    const page = await TestPage.open();
    await page.emulator.startDemo('two-reels');
    await page.emulator.perform({ kind: 'load', deviceAddress: 0x190 });
    await page.settle();
    expect(page.state.guide).toBeNull();
    expect(page.state.dos?.stage).toBe('awaiting-request');
  });

  it('are named in the refusal of an unknown one', async () => {
    const { emulator } = await TestPage.open();
    await expect(emulator.startDemo('nonesuch')).rejects.toThrow(/"nonesuch".*wrong-reel/);
  });
});

describe('the lessons', () => {
  it('load-system follows LOAD, REQUEST and a SET that is accepted', async () => {
    const page = await start('lesson', 'load-system');
    expectStep(page, 1);
    await page.emulator.perform({ kind: 'load', deviceAddress: 0x190 });
    await page.settle();
    expectStep(page, 2);
    await page.emulator.perform({ kind: 'request' });
    await page.settle();
    await page.enter('set date=6/15/75');
    expectStep(page, 3);
    await page.enter('SET DATE=06/15/75,CLOCK=09/00/00');
    expectEnd(page, 'DOS is loaded');
  });

  it('run-job follows the deck through the reader', async () => {
    const page = await start('lesson', 'run-job');
    expectStep(page, 1);
    await page.feed('Cards to printer');
    expectStep(page, 2);
    await page.enter();
    expectEnd(page, 'EOJ means');
  });

  it('wrong-reel has the visitor make the mistake and mend it', async () => {
    const page = await start('lesson', 'wrong-reel');
    await page.mount(0x180, 'Work reel');
    expectStep(page, 1);
    await page.mount(0x180, 'Payroll, last week');
    await page.feed('Print the payroll');
    expectStep(page, 3);
    await page.enter();
    await swapTheReel(page, 4);
  });
});
