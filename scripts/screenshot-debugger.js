/** Makes docs/debugger.png from the real page: the workbench, as a search loop finds its record. */
import { setTimeout as sleep } from 'node:timers/promises';
import { keyboardUnlocked, LAPTOP, withPage } from './page-session.js';

await withPage(async (browser, address) => {
  const page = await browser.newPage({
    viewport: LAPTOP,
    deviceScaleFactor: 1.5,
    reducedMotion: 'reduce',
  });
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const lit = (name) => page.locator('[aria-current=step]').filter({ hasText: name }).waitFor();
  await page.goto(address);
  await keyboardUnlocked(page);
  await press('Debugger');
  await page.getByRole('radio', { name: 'Workbench' }).check();
  await press('SINGLE STEP');
  await page.getByRole('status').filter({ hasText: 'START I/O' }).waitFor();
  await press('STEP');
  await lit('Seek');
  await press('STEP');
  await lit('Search');
  await press('FINISH LOOP');
  await lit('Read Data');
  await page.evaluate('document.activeElement.blur()');
  await page.mouse.move(0, 0);
  await sleep(2000);
  await page.screenshot({ path: 'docs/debugger.png' });
});
