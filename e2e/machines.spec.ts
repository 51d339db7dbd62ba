import { expect } from '@playwright/test';
import { button, light, sampleDeck, test } from './room';

test('the panel stops, alters, steps and marks the register that changed', async ({ room }) => {
  const { panel } = room;
  const storage = room.pane('Storage');
  const alter = async (what: string, contents: string, place?: [string, string]) => {
    await storage.getByRole('radio', { name: what }).check();
    if (place) await storage.getByLabel(place[0]).fill(place[1]);
    await storage.getByLabel('New contents').fill(contents);
    await button(storage, 'Alter').click();
  };
  await room.open();
  await expect(light(panel, 'WAIT', 'on')).toBeVisible();
  await expect(panel.getByRole('list', { name: 'Partitions' })).toContainText('SYSLOG on 01F');

  await button(panel, 'STOP').click();
  await expect(light(panel, 'MANUAL', 'on')).toBeVisible();
  await button(panel, 'DISPLAY STORAGE').click();
  await alter('Storage', '41G0', ['At address', '40000']);
  await expect(storage.getByRole('alert')).toContainText('"G"');
  await alter('Storage', '41550123', ['At address', '40000']);
  await expect(storage.getByRole('group', { name: 'Storage contents' })).toContainText(
    '040000  41550123',
  );
  await alter('Register', '1000', ['Number', '5']);
  await alter('PSW', '00000000 00040000');
  await expect(storage.getByRole('group', { name: 'Next instructions' })).toContainText(
    /^040000 .* LA /,
  );

  await button(panel, 'STEP').click();
  await expect(panel.getByRole('img', { name: 'Instruction address 040004' })).toBeVisible();
  await expect(panel.getByTitle('Changed')).toHaveText(['00001123']);

  await button(panel, 'SYSTEM RESET').click();
  await panel.getByRole('spinbutton', { name: 'Load unit, control unit' }).press('f');
  await button(panel, 'LOAD').click();
  await expect(room.page.getByRole('alert')).toContainText('1F0');
});

test('a drive shows its reel, ring and lights, and its strip opens a block', async ({ room }) => {
  const drive = room.drive('181');
  await room.open();
  await room.makeReel('Ledger', 'LED001');
  await room.mount('181', 'Ledger');
  await expect(light(drive, 'READY', 'on')).toBeVisible();
  await button(drive, 'RING').click();
  await expect(light(drive, 'FILE PROTECT', 'on')).toBeVisible();

  await expect(button(drive, 'VOL1')).toHaveAttribute('aria-current', 'location');
  await button(drive, 'VOL1').click();
  await expect(room.dialog.getByRole('row', { name: /serial.*LED001/i })).toBeVisible();
  await expect(room.dialog.getByRole('group', { name: 'Text' })).toContainText('VOL1LED001');
  await expect(room.dialog.getByRole('group', { name: 'Hexadecimal' })).toContainText('E5D6D3F1');
  await room.dialog.getByRole('radio', { name: 'Permanent bad spot' }).click();
  await expect(room.dialog).toContainText('Bad spots at block 1.');
  await room.page.keyboard.press('Escape');

  await room.choose(button(drive, 'More for drive 181'), /^RESET/);
  await expect(light(drive, 'READY', 'off')).toBeVisible();
  await button(drive, 'UNLOAD').click();
  await expect(drive).toContainText('No reel');
});

test('the printer splits its output by job, and downloads and prints it', async ({
  room,
  page,
}) => {
  await room.open();
  await expect(room.printer).toContainText('Nothing has been printed yet');
  await room.runSample('Hello on the console');
  await room.prompted('EOJ HELLO[^]*1C00A');
  await room.runSample('Cards to printer');
  await room.prompted('EOJ LIST[^]*1C00A');

  await room.choose(button(room.printer, 'All jobs'), /HELLO/);
  await expect(room.listing).toContainText('// JOB HELLO');
  const download = () => button(room.printer, 'Download as text').click();
  const text = (await room.download(download)).toString();
  expect(text).toMatch(/\/\/ JOB HELLO[^]*\f[^]*EOJ HELLO/);
  expect(text).not.toContain('JOB LIST');

  await page.evaluate(() => (window.print = () => undefined));
  await button(room.printer, 'Print, or save as PDF').click();
  const pdf = (await page.pdf({ preferCSSPageSize: true })).toString('latin1');
  expect(pdf.match(/\/Type \/Page\b/g)).toHaveLength(text.split('\f').length);
});

test('an overprinted line lies on the line before it', async ({ room }) => {
  const deck = `// JOB OVER
// OPTION LINK,NOLIST
// EXEC ASSEMBLY
BEGIN    BALR  12,0
         USING *,12
         EXCP  PRINTER
         WAIT  PRINTER
         EOJ
PRINTER  CCB   SYSLST,NOSPACE
NOSPACE  CCW   X'01',WORD,X'60',5
         CCW   X'09',RULE,X'20',5
WORD     DC    C'TOTAL'
RULE     DC    C'_____'
         END   BEGIN
/*
// EXEC LNKEDT
// EXEC
/&
`;
  const placeOfMatch = async (text: string) => {
    await room.printer.getByRole('searchbox').fill(text);
    await expect(room.listing.getByText(text).locator('..').getByRole('mark')).toBeVisible();
    return room.listing.getByText(text).evaluate((layer) => ({
      top: layer.getBoundingClientRect().top,
      lines: layer.textContent.split('\n').length,
    }));
  };
  await room.open();
  await room.loadDeck({ name: 'over.jcl', buffer: Buffer.from(deck) });
  await button(room.console, 'END').click();
  await room.prompted('EOJ OVER[^]*1C00A');
  await button(room.printer, 'Search').click();
  expect(await placeOfMatch('TOTAL')).toEqual(await placeOfMatch('_____'));
  await expect(room.listing.getByText('TOTAL')).not.toContainText('_____');
});

test('a printer that is added at IPL gets a pane of its own', async ({ room }) => {
  await room.open();
  await button(room.panel, 'LOAD').click();
  await expect(room.advice).toContainText('Press REQUEST');
  await button(room.console, 'REQUEST').click();
  await room.prompted('0I10A');
  await room.enter("add x'00f',1403");
  await expect(room.pane('Printer 00F')).toBeInViewport();
  await expect(room.printer).toBeInViewport();
});

test('a job waits through a reader jam and a lack of paper', async ({ room }) => {
  const { cards, printer } = room;
  await room.open();
  await room.loadDeck(await sampleDeck('punch-cards'));
  await expect(cards.getByRole('img', { name: 'Hopper: 32 cards' })).toBeVisible();
  await room.choose(button(cards, 'More for reader 00C'), 'Jam the reader');
  await room.choose(button(printer, 'More for the printer'), 'Run out of paper');
  await button(room.console, 'END').click();

  await expect(room.sheet).toContainText(/0P\d\d.*=00C/);
  await expect(light(cards, 'JAM', 'on')).toBeVisible();
  await button(cards, 'CLEAR JAM').click();
  await expect(room.sheet).toContainText(/0P08A.*=00E/);
  await expect(room.advice.getByRole('heading', { name: /0P08A/ })).toBeVisible();
  await button(printer, 'LOAD PAPER').click();
  await room.prompted('EOJ [^]*1C00A');

  await expect(cards.getByRole('img', { name: 'Stacker R1: 32 cards' })).toBeVisible();
  await room.choose(button(cards, 'More for punch 00D'), 'Keep the cards');
  await expect(room.item('Punched cards')).toContainText('12 cards');
});

test('the editor sends a deck, and shows its errors at their lines', async ({ room, page }) => {
  const editor = room.pane('Deck editor');
  const problems = editor.getByRole('list', { name: 'Problems' }).getByRole('listitem');
  await room.open();
  await button(page, 'Sample jobs').click();
  await button(room.dialog, 'Edit An assembly with errors').click();
  await expect(editor.getByRole('img', { name: 'Column ruler' })).toBeVisible();
  await button(editor, 'Send to reader').click();
  await expect(problems).toContainText([/Line 8 .*UNDEFINED/, /Line 9 /, /Line 10 /, /Line 14 /]);

  await editor.getByRole('textbox', { name: 'Deck' }).press('Control+Home');
  await page.keyboard.press('End');
  await page.keyboard.type('\n*');
  await page.keyboard.press('Tab');
  await page.keyboard.insertText('€');
  await expect(problems).toContainText([/Line 2, column 10 .*€/, /Line 9 .*UNDEFINED/]);

  await page.reload();
  await expect(editor.getByRole('textbox', { name: 'Deck' })).toContainText('€');
  await page.keyboard.press('Control+Home');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('End');
  await page.keyboard.press('Backspace');
  await button(editor, 'Save to library').click();
  await expect(editor).not.toContainText('not saved');
  await button(editor, 'Close').click();
  await expect(room.item('An assembly with errors')).toContainText('18 cards');
});
