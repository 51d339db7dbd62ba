import { type IDBPDatabase, wrap } from 'idb';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { dataBlock, Reel } from '../../../media/reel';
import { writeTapeImage } from '../../../media/tape-image';
import { assembleAndGo } from '../testing/decks';
import { TestPage } from '../testing/test-page';
import { TestBrowser } from '../testing/test-platform';

/** Opens the database as another release would, with nothing of this one's code. */
async function withDatabase<T>(
  browser: TestBrowser,
  work: (database: IDBPDatabase) => Promise<T>,
  version = 1,
): Promise<T> {
  const request = browser.indexedDB!.open('ten52', version);
  request.onupgradeneeded = ({ oldVersion }) => {
    if (oldVersion > 0) return;
    for (const name of ['items', 'parts', 'room', 'writer']) request.result.createObjectStore(name);
  };
  const database = (await wrap(request)) as unknown as IDBPDatabase;
  return work(database).finally(() => database.close());
}

const fromHex = (digits: string) => new Uint8Array(Buffer.from(digits.replaceAll(' ', ''), 'hex'));

describe('a reload', () => {
  it('finds a reel whole that was written the moment before, on its drive', async () => {
    const page = await TestPage.open();
    page.draw = () => {
      if (page.sheet.includes('EOJ WRITEPAY')) page.platform.close();
    };
    await page.emulator.runSample('write-tape');
    await page.until(() => page.sheet.includes('EOJ WRITEPAY'));
    expect(page.state.storage.status).toBe('saved');

    const later = await page.reload();
    expect(await later.strip('Payroll, this week')).toBe(
      'VOL1, HDR1, TM, 6 blocks, TM, EOF1, TM, TM',
    );
    expect(later.device('tape', 0x180).reel).toMatchObject({ serial: '111111', ring: true });
  });

  it('finishes stocking the library when the first visit was cut short', async () => {
    const page = await TestPage.open();
    await withDatabase(page.browser, async (database) => {
      await database.delete('room', 'room');
      await database.delete('items', page.item('Work pack 2').id);
    });
    const contents = ({ state }: TestPage) => state.library.map((it) => [it.name, it.mountedOn]);
    expect(contents(await page.reload())).toEqual(contents(page));
  });

  it('keeps the pace, and a ring that was taken out', async () => {
    const page = await TestPage.open(undefined, 'period');
    await page.mount(0x185, 'Work reel');
    await page.emulator.perform({ kind: 'set-ring', deviceAddress: 0x185, ring: false });
    await page.settle();
    const later = await page.reload(null);
    expect(later.state.pace).toBe('period');
    expect(later.device('tape', 0x185).lights.fileProtect).toBe(true);
    expect(later.state.library).toHaveLength(page.state.library.length);
  });

  it('keeps a catalogued phase, on the old pack when a fresh one is restored', async () => {
    let page = await TestPage.open();
    const catalogue = assembleAndGo('CATAL', '         EOJ', 'CATAL\n PHASE MINE,*');
    await page.emulator.submitDeck('Catalogue', catalogue.replace('// EXEC\n', ''));
    await page.settle();
    const runIt = async () => {
      page.sheet = '';
      await page.emulator.submitDeck('Run', '// JOB RUN\n// EXEC MINE\n/&\n');
      await page.settle();
      return page.sheet;
    };
    page = await page.reload();
    expect(await runIt()).toMatch(/JOB RUN\s+[\d.]+\nBG EOJ RUN/);

    await page.emulator.restoreSystemPack();
    page = await page.reload();
    expect(await runIt()).toMatch(/PROGRAM NOT FOUND/);
    expect(page.item('Old system pack, 06/15/75')).toMatchObject({ system: false });

    await page.mount(0x190, 'Old system pack, 06/15/75');
    await page.emulator.perform({ kind: 'load', deviceAddress: 0x190 });
    await page.settle();
    page = await page.reload();
    expect(await runIt()).toMatch(/JOB RUN\s+[\d.]+\nBG EOJ RUN/);
  });
});

describe('version 1', () => {
  // These values are the released format. They must open for ever, so never change them.
  const basics = { version: 1, lent: false };
  const reel = {
    ...{ ...basics, id: 'r', name: 'Old reel', place: 1, kind: 'reel', size: 3, blocks: 3 },
    ...{ ring: false, marker: { feet: 50 }, badSpots: [{ position: 2, failures: 3 }] },
  };
  const pack = {
    ...{ ...basics, id: 'p', name: 'Old pack', place: 2, kind: 'pack', size: 2 },
    ...{ model: '2314', cylinders: 203 },
  };
  const deck = {
    ...{ ...basics, id: 'd', name: 'Old deck', place: 3, kind: 'deck', size: 80 },
    ...{ cards: 1, binary: false },
  };
  const room = {
    ...{ version: 1, systemPack: 'gone', pace: 'period' },
    mounts: [{ deviceAddress: 0x182, id: 'r', deviceType: '2400T9' }],
  };
  const track = '00 0001 0002  0001 0002 00 00 0008 0000000000000000  0001 0002 01 00 0002 ABCD';

  async function browserWithVersion1(...more: { id: string }[]) {
    const browser = new TestBrowser();
    await withDatabase(browser, async (database) => {
      for (const item of [reel, pack, deck, ...more]) await database.put('items', item, item.id);
      await database.put('parts', fromHex('00 00000002 C1C2 01 00000000 02 00000001 FF'), ['r', 0]);
      await database.put('parts', fromHex(`${track} FFFFFFFFFFFFFFFF`), ['p', 22]);
      await database.put('parts', fromHex('C8C9'.padEnd(160, '40')), ['d', 0]);
      await database.put('room', room, 'room');
    });
    return browser;
  }

  it('opens', async () => {
    const page = await TestPage.open(await browserWithVersion1(), null);
    expect(page.notices).toEqual([]);
    expect(page.state.pace).toBe('period');
    expect(page.device('tape', 0x182).reel).toMatchObject({ id: 'r', ring: false, length: 600 });
    expect(page.item('Old reel')).toMatchObject({ badSpots: [{ block: 2, permanent: false }] });
    expect(await page.strip('Old reel')).toBe('1 block, TM, 1 block');
    expect([...(await page.emulator.tapeBlock('r', 0)).bytes]).toEqual([0xc1, 0xc2]);
    expect(await page.emulator.packContents('p')).toMatchObject({ tracksInUse: 1 });
    expect(await page.emulator.deckText('d')).toBe('HI\n');
  });

  it('leaves an item of a newer release as it is, and says so', async () => {
    const newer = { version: 2, id: 'n', name: 'From the future', hologram: true };
    const page = await TestPage.open(await browserWithVersion1(newer));
    await page.emulator.createReel({ name: 'New' });
    expect(page.messages).toMatch(/newer release.*"From the future"/);
    expect(page.state.storage.status).toBe('saved');
    expect(await withDatabase(page.browser, (db) => db.get('items', 'n'))).toEqual(newer);
  });

  it('writes nothing to a room or a database of a newer release', async () => {
    const browser = await browserWithVersion1();
    await withDatabase(browser, (database) => database.put('room', { version: 2 }, 'room'));
    let page = await TestPage.open(browser);
    await page.emulator.createReel({ name: 'New' });
    expect(page.state.storage).toEqual({
      status: 'off',
      wayOn: 'reload',
      reason: expect.stringMatching(/newer/),
    });
    expect(await withDatabase(browser, (database) => database.count('items'), 2)).toBe(3);

    page = await page.reload();
    expect(page.messages).toMatch(/newer release/);
    expect(page.state.consoleLights.proceed).toBe(true);
  });

  it('names an item that is damaged, and goes on without it', async () => {
    const browser = await browserWithVersion1();
    await withDatabase(browser, (database) => database.delete('parts', ['r', 0]));
    const page = await TestPage.open(browser);
    expect(page.messages).toMatch(
      /182 is left empty. "Old reel" cannot be read.*0 of its 3 blocks/,
    );
    await page.emulator.remove('r');
  });
});

describe('when storage fails', () => {
  it('a browser without IndexedDB gets a warning and a working machine', async () => {
    const browser = new TestBrowser();
    browser.indexedDB = undefined;
    const page = await TestPage.open(browser);
    expect(page.messages).toMatch(/no storage.*not saved/);
    await page.emulator.runSample('hello');
    await page.until(() => page.sheet.includes('EOJ HELLO'));
    await expect(page.emulator.saved()).rejects.toThrow(/not saved/);
  });

  it('a full store is reported, spares the other items, and recovers', async () => {
    const page = await TestPage.open();
    const { put } = IDBObjectStore.prototype;
    const full = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (
      this: IDBObjectStore,
      value,
      key,
    ) {
      if (value.name === 'Big') throw new DOMException('', 'QuotaExceededError');
      return put.call(this, value, key);
    });
    onTestFinished(() => full.mockRestore());

    await page.emulator.createReel({ name: 'Big' });
    await page.emulator.createReel({ name: 'Little' });
    await page.settle();
    expect(page.state.storage.status).toBe('failing');
    expect(page.messages).toMatch(/^"Big" could not be saved: the browser's storage is full.*$/);
    const stored = await withDatabase(page.browser, (database) => database.getAll('items'));
    expect(stored.map(({ name }) => name)).toContain('Little');

    full.mockRestore();
    await page.emulator.remove(page.item('Little').id);
    await page.settle();
    expect(page.state.storage.status).toBe('saved');
    expect(await (await page.reload()).strip('Big')).toBe('TM, TM');
  });
});

describe('a new item that is large', () => {
  async function importLarge(page: TestPage) {
    const blocks = Array.from({ length: 400 }, (_, n) => dataBlock(new Uint8Array(10_000).fill(n)));
    return page.emulator.importFile(
      new File([writeTapeImage(new Reel(blocks), 'aws')], 'Large.aws'),
    );
  }

  it('is saved in several transactions, and comes back whole', async () => {
    const page = await TestPage.open();
    const put = vi.spyOn(IDBObjectStore.prototype, 'put');
    onTestFinished(() => put.mockRestore());
    await importLarge(page);
    const transactions = put.mock.contexts.map((store) => (store as IDBObjectStore).transaction);
    expect(new Set(transactions).size).toBeGreaterThan(3);
    expect(await (await page.reload()).strip('Large')).toBe('400 blocks');
  });

  it('does not exist if the tab goes before its record, and its parts are cleared away', async () => {
    const page = await TestPage.open();
    const countParts = () => withDatabase(page.browser, (database) => database.count('parts'));
    const before = await countParts();
    await importLarge(page);
    await page.settle();
    const { id } = page.item('Large');
    await withDatabase(page.browser, (database) => database.delete('items', id));
    expect(await countParts()).toBeGreaterThan(before);
    await page.reload();
    expect(await countParts()).toBe(before);
  });
});

describe('an upgrade', () => {
  it('by another tab is reported, and the machine works on', async () => {
    const page = await TestPage.open();
    await withDatabase(page.browser, async () => undefined, 2);
    await page.emulator.runSample('hello');
    await page.until(() => page.sheet.includes('EOJ HELLO'));
    expect(page.notices).toEqual([
      expect.objectContaining({ message: expect.stringContaining('upgraded'), wayOn: 'back-up' }),
    ]);
  });

  it('that fails gives a warning and a working machine', async () => {
    const create = vi.spyOn(IDBDatabase.prototype, 'createObjectStore');
    onTestFinished(() => create.mockRestore());
    create.mockImplementation(() => {
      throw new DOMException('No room', 'QuotaExceededError');
    });
    const page = await TestPage.open();
    expect(page.state.storage).toMatchObject({ status: 'off', wayOn: 'reload' });
    expect(page.messages).toContain('would not open its storage');
    expect(page.state.dos?.stage).toBe('running');
  });

  it('that hangs is given up on', async () => {
    const browser = new TestBrowser();
    const holdsOn = await wrap(browser.indexedDB!.open('ten52', 1));
    onTestFinished(() => (holdsOn as unknown as IDBPDatabase).close());
    browser.indexedDB!.open('ten52', 2);
    const page = await TestPage.open(browser);
    expect(page.messages).toContain('it does not answer');
    expect(page.state.dos?.stage).toBe('running');
  });
});

describe('two tabs', () => {
  it('the second reads the library, and is told that it cannot write', async () => {
    const first = await TestPage.open();
    await first.emulator.createReel({ name: 'First' });
    const second = await TestPage.open(first.browser);
    expect(second.messages).toMatch(/another tab/);
    await second.emulator.remove(second.item('First').id);
    await first.emulator.createReel({ name: 'Later' });

    const later = await first.reload();
    expect(await later.strip('First')).toBe('TM, TM');
    expect(await later.strip('Later')).toBe('TM, TM');
  });

  it('without Web Locks, the first gives way to the second', async () => {
    const browser = new TestBrowser();
    browser.hasLocks = false;
    const first = await TestPage.open(browser);
    const second = await TestPage.open(browser);
    await first.emulator.rename(first.item('Work reel').id, 'Stale');
    await first.settle();
    expect(first.messages).toMatch(/opened in another tab/);
    expect((await second.reload()).item('Work reel')).toBeDefined();
  });
});
