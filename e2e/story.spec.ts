import { expect, type Locator, type Page } from '@playwright/test';
import { button, light, sampleDeck, test } from './room';

test('load DOS, write a reel, mount the wrong one, answer 4112A, and reload', async ({ room }) => {
  const { page, sheet, advice } = room;
  await room.open();

  await button(room.panel, 'LOAD').click();
  await expect(advice).toContainText('Press REQUEST');
  await button(room.console, 'REQUEST').click();
  await room.prompted('0I10A');
  await expect(advice).toContainText(/SET DATE=\d\d\/\d\d\/\d\d,CLOCK=/);
  await room.enter('set date=06/15/75,clock=09/00/00');
  await room.prompted('1I00A');

  await room.makeReel('Right reel', '111111');
  await room.makeReel('Wrong reel', '222222');
  await room.mount('180', 'Right reel');
  await expect(light(room.drive('180'), 'FILE PROTECT', 'off')).toBeVisible();
  await room.loadDeck(await sampleDeck('write-tape'));
  await expect(advice).toContainText('Press END to read the cards');
  await button(room.console, 'END').click();
  await room.prompted('EOJ WRITEPAY[^]*1C00A');

  await room.mount('180', 'Wrong reel');
  await room.loadDeck(await sampleDeck('read-tape'));
  await button(room.console, 'END').click();
  await room.prompted('222222 *\\n +4112A VOL SERIAL NO. ERROR +TLBL=111111');
  await expect(room.drive('180').getByRole('status')).toHaveText('Needs you');
  await expect(advice).toContainText('Wanted serial 111111, found 222222 on drive 180');
  await advice.getByText('What OPEN and CLOSE have checked').click();
  await expect(advice.getByRole('row', { name: /111111 222222 differs/ })).toBeVisible();

  await button(room.drive('180'), 'UNLOAD').click();
  await room.item('Right reel').dragTo(room.drive('180'));
  await expect(room.drive('180')).toContainText('111111');
  await room.enter('newtap');
  await room.prompted('EOJ PAYROLL[^]*1C00A');
  await expect(sheet).not.toContainText('CANCEL');
  await room.findInListing('1006  FUENTES, A      NIGHT SHIFT     158.40');

  const exportReel = () =>
    room.download(() => room.choose(room.actionsFor('Right reel'), 'Export as AWS'));
  const written = await exportReel();
  await expect(page.getByRole('banner').getByText('Saved', { exact: true })).toBeVisible();
  await page.reload();
  await room.ready();
  expect(await exportReel()).toEqual(written);

  await room.mount('180', 'Right reel');
  await expect(
    room.drive('180').getByRole('group', { name: 'Tape' }).getByRole('button'),
  ).toHaveText(['VOL1', 'HDR1', '', '6', '', 'EOF1', '', '']);
  await room.loadDeck(await sampleDeck('read-tape'));
  await button(room.console, 'END').click();
  await room.prompted('EOJ PAYROLL[^]*1C00A');
  await room.findInListing('1006  FUENTES');
});

async function pressUntilFocused(page: Page, key: string, target: Locator): Promise<void> {
  await expect(target).toBeEnabled();
  for (let presses = 0; presses < 60; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press(key);
  }
  throw new Error(`${key} never reached ${target}`);
}

test('the 4112A story can be done by keyboard alone', async ({ room, page, address }) => {
  const { keyboard } = page;
  const choose = async (menu: Locator, name: string) => {
    await pressUntilFocused(page, 'Tab', menu);
    await keyboard.press('Enter');
    await pressUntilFocused(page, 'ArrowDown', page.getByRole('menuitem', { name }));
    await keyboard.press('Enter');
  };
  await page.goto(address);
  await room.ready();

  await expect(room.keyboard).toBeFocused();
  await pressUntilFocused(page, 'Shift+Tab', button(page, 'Lessons'));
  await keyboard.press('Enter');
  const lesson = room.dialog.getByRole('button', { name: /^The wrong reel/ });
  await expect(lesson).toBeVisible();
  await pressUntilFocused(page, 'Tab', lesson);
  await keyboard.press('Enter');
  await expect(room.advice).toContainText('Make the mistake yourself');
  await pressUntilFocused(page, 'Tab', page.getByRole('radio', { checked: true }).first());
  await keyboard.press('ArrowRight');
  await expect(page.getByRole('radio', { name: 'Flat out' })).toBeChecked();

  await choose(button(room.drive('180'), 'MOUNT'), 'Payroll, last week');
  await keyboard.press('Alt+C');
  await choose(button(room.cards, 'Load a deck'), 'Print the payroll');
  await expect(room.advice).toContainText('to start the job');
  await keyboard.press('Alt+K');
  await keyboard.press('Enter');
  await room.prompted('4112A');

  await keyboard.press('Alt+T');
  await choose(button(room.drive('180'), 'MOUNT'), 'Payroll, this week');
  await expect(room.drive('180')).toContainText('111111');
  // Typing goes to the console from wherever the focus is.
  await keyboard.type('newtap\n');
  await room.prompted('EOJ PAYROLL[^]*1C00A');
  await expect(room.advice).toContainText('Passed');

  await keyboard.press('Alt+O');
  await keyboard.press('Control+f');
  await keyboard.type('1005  ellis');
  await expect(room.listing).toContainText('1005  ELLIS, P');
});

test('a link opens a demo, which stops at 4112A and offers the replies', async ({ room, page }) => {
  await room.open('#demo=wrong-reel');
  await room.prompted('4112A');
  await expect(room.advice.getByRole('heading', { name: /4112A VOL SERIAL/ })).toBeVisible();
  await room.mount('180', 'Payroll, this week');
  await button(room.advice, 'Reply NEWTAP').click();
  await room.prompted('EOJ PAYROLL[^]*1C00A');

  await page.evaluate(() => (location.hash = '#lesson=load-system'));
  await expect(room.advice.getByRole('group', { name: 'Load the system' })).toContainText('LOAD');
  await button(room.advice, 'Close the lesson').click();
  await expect(page).toHaveURL(/\/$/);

  await page.evaluate(() => (location.hash = '#demo=no-such-demo'));
  await expect(page.getByRole('alert')).toContainText('no-such-demo');
});
