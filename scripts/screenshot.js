/** `npm run screenshot`: makes docs/screenshot.png from the real page, waiting at 4112A. */
import { keyboardUnlocked, LAPTOP, typed, withPage } from './page-session.js';

const FILE = 'docs/screenshot.png';

await withPage(async (browser, address) => {
  const page = await browser.newPage({ viewport: LAPTOP, deviceScaleFactor: 1.5 });
  await page.goto(`${address}#demo=wrong-reel`);
  await typed(page, '4112A');
  await keyboardUnlocked(page);
  await page.getByText('Your turn', { exact: true }).waitFor();

  await page.getByText('Under way').waitFor();
  await page.getByRole('button', { name: 'Reply NEWTAP' }).waitFor();

  await page.keyboard.press('Alt+K');
  await page.mouse.move(0, 0);
  await page.getByText('Saved', { exact: true }).waitFor();
  await page.screenshot({ path: FILE, animations: 'disabled' });
  console.log(`Wrote ${FILE}.`);
});
