import { expect, type Locator } from '@playwright/test';
import { button, sampleDeck, test, type Upload } from './room';

async function dropFile(target: Locator, { name, buffer }: Upload): Promise<void> {
  const dataTransfer = await target.page().evaluateHandle(
    ([fileName, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], fileName));
      return transfer;
    },
    [name, [...buffer]] as const,
  );
  await target.dispatchEvent('drop', { dataTransfer });
}

test('a reel is made, renamed, duplicated, deleted, brought back and carried', async ({
  room,
  page,
}) => {
  const { dialog, library } = room;
  await room.open();
  await room.choose(button(library, 'New'), 'Short reel');
  await dialog.getByLabel('Serial').fill('TOOLONG');
  await button(dialog, 'Create').click();
  await expect(dialog.getByRole('alert')).toContainText(/serial/i);
  await dialog.getByLabel('Serial').fill('short1');
  await button(dialog, 'Create').click();

  await room.choose(room.actionsFor('Reel SHORT1'), 'Rename');
  await dialog.getByLabel('Name').fill('Offcut');
  await page.keyboard.press('Enter');
  await room.choose(room.actionsFor('Offcut'), 'Duplicate');
  await expect(library.getByRole('listitem').filter({ hasText: 'SHORT1' })).toHaveCount(2);

  await room.choose(room.actionsFor('Offcut'), 'Delete');
  await expect(room.item('Offcut')).toBeHidden();
  await button(page, 'Undo').click();
  const buffer = await room.download(() => room.choose(room.actionsFor('Offcut'), 'Export as HET'));

  await dropFile(room.drive('182'), { name: 'carried.het', buffer });
  await expect(room.drive('182')).toContainText('SHORT1 carried');
});

test('a pack is made and inspected', async ({ room }) => {
  await room.open();
  await room.choose(button(room.library, 'New'), 'Disk pack');
  await room.dialog.getByLabel('Serial').fill('WORK99');
  await button(room.dialog, 'Create').click();
  await room.choose(room.actionsFor('Pack WORK99'), 'Mount on 192');
  await expect(room.drive('192')).toContainText('WORK99');
  await room.choose(room.actionsFor('Pack WORK99'), 'Inspect');
  await expect(room.dialog).toContainText(/20\d cylinders/);
});

test('a deck from Windows runs, and a faulty one is refused with its place', async ({
  room,
  page,
}) => {
  await room.open();
  const text = (await sampleDeck('hello')).buffer.toString().replaceAll('\n', '\r\n');
  const buffer = Buffer.from(`\ufeff${text}\x1a`, 'utf16le');
  await dropFile(room.cards.getByRole('group', { name: 'Reader 00C' }), { name: 'a.txt', buffer });
  await button(room.advice, 'Read the cards').click();
  await expect(room.sheet).toContainText('HELLO FROM THE MACHINE ROOM');

  const faulty = { name: 'faulty.jcl', buffer: Buffer.from('// JOB A\n* 5 €\n/&\n') };
  await room.upload(() => button(room.library, 'Import').click(), faulty);
  await expect(page.getByRole('alert')).toContainText('line 2, column 5');
});
