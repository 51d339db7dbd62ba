import { describe, expect, it } from 'vitest';
import { fromEbcdic } from '../../../../shared/ebcdic';
import { EXPORT_FORMATS } from '../../../../shared/protocol/library';
import { dataBlock, Reel } from '../../../media/reel';
import { writeTapeImage } from '../../../media/tape-image';
import { TestPage } from '../testing/test-page';

async function imported(page: TestPage, contents: BlobPart, name: string) {
  const result = await page.emulator.importFile(new File([contents], name));
  await page.settle();
  if (result.cancelled) throw new Error('The import was cancelled');
  return result;
}

describe('the library', () => {
  it('makes labelled, short and scratch reels, and says what is wrong with a bad one', async () => {
    const page = await TestPage.open();
    await page.emulator.createReel({ name: 'Short', serial: 'AB12', feet: 20 });
    await page.emulator.createReel({ name: 'Short' });
    await page.settle();
    expect(await page.strip('Short')).toBe('VOL1, HDR1, TM');
    expect(await page.strip('Short (2)')).toBe('TM, TM');
    await page.mount(0x183, 'Short', false);
    expect(page.device('tape', 0x183)).toMatchObject({
      reel: { name: 'Short', ring: false, length: 240 },
      lights: { ready: true, fileProtect: true },
    });
    await expect(page.emulator.createReel({ name: 'X', serial: 'TOOLONG' })).rejects.toThrow(
      /cannot be made: .*serial/,
    );
    await expect(page.emulator.createReel({ name: ' ' })).rejects.toThrow(/name needs/);
  });

  it('shows a label by its fields, and a data block by its bytes', async () => {
    const page = await TestPage.open();
    const { id } = page.item('Payroll, this week');
    expect(await page.strip('Payroll, this week')).toBe(
      'VOL1, HDR1, TM, 5 blocks, TM, EOF1, TM, TM',
    );
    const { fields } = await page.emulator.tapeBlock(id, 1);
    expect(fields).toContainEqual({ name: 'File identifier', column: 5, value: 'PAYROLL.MASTER' });
    expect(fromEbcdic((await page.emulator.tapeBlock(id, 4)).bytes)).toMatch(/^1002 {2}BAPTISTE/);
    await expect(page.emulator.tapeBlock(id, 99)).rejects.toThrow(/blank tape/);
  });

  it('imports what it exports, in every format and whatever the file is called', async () => {
    const page = await TestPage.open();
    await page.emulator.createPack({ name: 'Small', model: '2311', serial: 'SMALL1' });
    await page.settle();
    for (const name of ['Payroll, this week', 'Small', 'Print the payroll']) {
      const { id, kind, size } = page.item(name);
      for (const format of EXPORT_FORMATS[kind]) {
        const { contents } = await page.emulator.exportItem(id, format);
        const { item, warnings } = await imported(page, contents, 'misnamed.txt');
        expect({ ...item, warnings }).toMatchObject({ kind, size, warnings: [] });
      }
    }
    await expect(page.emulator.exportItem(page.item('Small').id, 'aws')).rejects.toThrow(/as aws/);
  });

  it('refuses a file that is none of the three, naming it and what it is', async () => {
    const page = await TestPage.open();
    await expect(imported(page, '%PDF-1.4', 'manual.aws')).rejects.toThrow(
      /^manual.aws: .*looks like a PDF/,
    );
    await expect(imported(page, '', 'nothing.jcl')).rejects.toThrow(
      'nothing.jcl: the file is empty',
    );
    await page.settle();
    expect(page.state.imports).toEqual([]);
  });

  it('reports the progress of a long import, which can be cancelled', async () => {
    const page = await TestPage.open();
    const before = page.state.library;
    const reel = new Reel(Array(1000).fill(dataBlock(new Uint8Array(30_000))));
    page.draw = ({ imports }) => imports?.[0] && page.emulator.cancelImport(imports[0].importId);
    const file = new File([writeTapeImage(reel, 'aws') as BlobPart], 'long.aws');
    // So that the first report of progress need not wait for a frame.
    page.platform.skip(100);
    expect(await page.emulator.importFile(file)).toEqual({ cancelled: true });
    await page.settle();
    expect(page.state).toMatchObject({ library: before, imports: [] });
  });

  it('deletes with undo, but not what is in use', async () => {
    let page = await TestPage.open();
    await page.mount(0x180, 'Work reel');
    page = await page.reload();
    const { emulator } = page;
    await expect(emulator.remove(page.item('Work reel').id)).rejects.toThrow(/on drive 180/);
    await expect(emulator.remove(page.item('System pack').id)).rejects.toThrow(/must stay/);

    const { id } = page.item('Payroll, last week');
    await emulator.remove(id);
    await emulator.remove(page.item('Short work reel').id);
    await emulator.undoRemove(id);
    page = await page.reload();
    expect(await page.strip('Payroll, last week')).toContain('3 blocks');
    expect(() => page.item('Short work reel')).toThrow();
  });

  it('renames, duplicates and edits, and keeps all that with the bad spots', async () => {
    let page = await TestPage.open();
    const { emulator } = page;
    const reel = page.item('Work reel').id;
    await expect(emulator.rename(reel, 'System pack')).rejects.toThrow(/already has/);
    await emulator.rename(reel, 'Mine');
    await emulator.setBadSpots(reel, [{ block: 1, permanent: true }]);
    const deck = await emulator.createDeck('Deck', '// JOB ONE\r\n');
    await emulator.saveDeck(await emulator.duplicate(deck), '// JOB TWO');

    page = await page.reload();
    expect(page.item('Mine')).toMatchObject({ badSpots: [{ block: 1, permanent: true }] });
    expect(await page.emulator.deckText(deck)).toBe('// JOB ONE\n');
    expect(await page.emulator.deckText(page.item('Deck (2)').id)).toBe('// JOB TWO\n');
    await expect(page.mount(0x180, 'Deck')).rejects.toThrow('"Deck" is a deck, not a reel.');
  });
});
