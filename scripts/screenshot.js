/** `npm run screenshot`: makes docs/screenshot.png from the real page, waiting at 4112A. */
import { keyboardUnlocked, LAPTOP, typed, withPage } from './page-session.js';

const FILE = 'docs/screenshot.png';

await withPage(async (browser, address) => {
  const page = await browser.newPage({ viewport: LAPTOP, deviceScaleFactor: 1.5 });
  await page.goto(`${address}#demo=wrong-reel`);
  await typed(page, '4112A');
  await keyboardUnlocked(page);
  await page.getByText('Your turn', { exact: true }).waitFor();

  const drive = page.getByRole('group', { name: 'Drive 181' });
  await drive.getByRole('button', { name: 'MOUNT' }).click();
  await page.getByRole('menuitem', { name: /^Work reel/ }).click();
  await drive.getByRole('button', { name: 'VOL1' }).waitFor();

  // The assembler's listing is better to look at than the last lines of the job's log.
  const printer = page.getByRole('region', { name: 'Printer 00E' });
  await printer.getByRole('button', { name: 'Search' }).click();
  await printer.getByRole('searchbox').fill('USING');
  await printer.getByRole('status').filter({ hasText: '1 of' }).waitFor();
  await printer.getByRole('button', { name: 'Close the search' }).click();
  await printer
    .getByRole('document')
    .evaluate((listing) => listing.scrollBy(-listing.scrollLeft, 16));

  await page.keyboard.press('Alt+K');
  await page.mouse.move(0, 0);
  await page.getByText('Saved', { exact: true }).waitFor();
  await page.screenshot({ path: FILE, animations: 'disabled' });
  console.log(`Wrote ${FILE}.`);
});
