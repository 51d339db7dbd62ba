import { expect, test } from 'vitest';
import { sampleNamed } from '../../../../shared/samples/shelf';
import { TestPage } from '../testing/test-page';

const WRITTEN = /^VOL1.*HDR1.*EOF1/;

/** A reel of the user's own has been written on since `moment`. */
async function afterWriting() {
  const page = await TestPage.open();
  const { emulator } = page;
  await emulator.createReel({ name: 'Mine', serial: '111111' });
  await page.settle();
  await page.mount(0x180, 'Mine');
  const before = { sheet: page.sheet, strip: await page.strip('Mine') };
  const moment = await emulator.presentMoment();
  await emulator.submitDeck('write', sampleNamed('write-tape').deck);
  await page.settle();
  expect(await page.strip('Mine')).toMatch(WRITTEN);
  return { page, emulator, moment, before };
}

test("asks before it undoes writing on the user's reel, and changes nothing", async () => {
  const { page, emulator, moment } = await afterWriting();
  const { sheet } = page;
  expect(await emulator.goBack(moment)).toEqual({
    outcome: 'would-lose',
    moment,
    items: [{ id: page.item('Mine').id, name: 'Mine' }],
  });
  await page.settle();
  expect(await page.strip('Mine')).toMatch(WRITTEN);
  expect(page.sheet).toBe(sheet);
});

test('takes back reel, sheet and listing, and what it keeps outlives a reload', async () => {
  const { page, emulator, moment, before } = await afterWriting();
  expect(await emulator.goBack(moment, 'keep-copies')).toEqual({ outcome: 'gone' });
  await page.settle();
  expect(page.sheet).toBe(before.sheet);
  expect(page.lines).toEqual([]);
  expect(page.state.history.isHeld).toBe(true);
  expect(page.item('Mine').mountedOn).toBe(0x180);

  const again = await page.reload();
  expect(await again.strip('Mine')).toBe(before.strip);
  expect(await again.strip('Mine, before going back')).toMatch(WRITTEN);
});

test('the operator may then act differently, which lets time go on', async () => {
  const { page, emulator, moment } = await afterWriting();
  await emulator.goBack(moment, 'discard');
  await emulator.runSample('hello');
  await page.settle();
  expect(page.sheet).toContain('EOJ HELLO');
  expect(page.sheet.match(/EOJ/g)).toHaveLength(1);
  expect(page.state.library.filter(({ name }) => name.startsWith('Mine'))).toHaveLength(1);
});

test('asks nothing about lent reels, or the work areas of the system pack', async () => {
  const page = await TestPage.open();
  const moment = await page.emulator.presentMoment();
  await page.emulator.runSample('write-tape');
  await page.settle();
  expect(await page.emulator.goBack(moment)).toEqual({ outcome: 'gone' });
});

test('asks about the system pack once something has been catalogued', async () => {
  const page = await TestPage.open();
  const moment = await page.emulator.presentMoment();
  const deck = [
    '// JOB KEEP',
    '// EXEC MAINT',
    ' CATALS A.MINE',
    ' BKEND',
    '* MINE',
    ' BKEND',
    '/*',
    '/&',
  ];
  await page.emulator.submitDeck('keep', deck.join('\n'));
  await page.settle();
  expect(await page.emulator.goBack(moment)).toMatchObject({ items: [{ name: 'System pack' }] });
});

test('brings back a deleted reel that was on a drive at the time', async () => {
  const { page, emulator } = await afterWriting();
  const moment = await emulator.presentMoment();
  await emulator.perform({ kind: 'unmount', deviceAddress: 0x180 });
  await emulator.remove(page.item('Mine').id);
  await emulator.goBack(moment);
  await page.settle();
  expect(page.item('Mine').mountedOn).toBe(0x180);
  expect(await page.strip('Mine')).toMatch(WRITTEN);
});

test('no machine time passes while it is held', async () => {
  const { emulator, platform } = await TestPage.open();
  await emulator.holdTime(true);
  const held = await emulator.presentMoment();
  platform.skip(60_000);
  expect(await emulator.presentMoment()).toEqual(held);
  await emulator.holdTime(false);
  await new Promise((resolve) => platform.after(50, () => resolve(undefined)));
  platform.skip(60_000);
  expect((await emulator.presentMoment()).time - held.time).toBeCloseTo(60e6, -6);
});
