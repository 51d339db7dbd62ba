import { expect, it } from 'vitest';
import { TestPage } from '../testing/test-page';

it.each([
  ['paper-tape', /^SHIP DOCKS 0630\nBRING 12 REELS$/m],
  ['sort-cheques', /^:07:20931144\$048000\$\n:03:7761\*025\$000799\$ +REJECTED$/m],
  ['till-roll', /^01450\n00099\n08200 KEYED\n09874 TOTAL$/m],
  ['meter-slips', /^MILL LANE +004410\nHIGH STREET 01\?302\nTHE GREEN +000987$/m],
])('%s prints what its device has read', async (name, printed) => {
  const page = await TestPage.open();
  await page.emulator.runSample(name);
  await page.settle();
  expect(page.printed.slice(-300).replaceAll('\f', '\n')).toMatch(printed);
});

it('price-cards leaves cards that can be kept, a stacker at a time', async () => {
  const page = await TestPage.open();
  const { emulator } = page;
  await emulator.runSample('price-cards');
  await page.settle();
  const keep = async (stacker: number) =>
    emulator.deckText(await emulator.keepPunchedCards(0x020, stacker));
  expect(await keep(1)).toMatch(/^SPLICING TAPE +0125\n?$/);
  expect(await keep(0)).toMatch(/^RIBBONS +012 0350 0004200\n/);
});
