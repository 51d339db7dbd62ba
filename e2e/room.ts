/** The page as a visitor meets it: everything is found by role and name. */
import { readFile } from 'node:fs/promises';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { servePage } from '../emulator-worker/hosts/node/serve';

export const BUILD = process.env.TEN52_PAGE ?? 'dist/web';

export interface Upload {
  readonly name: string;
  readonly buffer: Buffer;
}

export function button(within: Locator | Page, name: string): Locator {
  return within.getByRole('button', { name, exact: true });
}

export function light(within: Locator, legend: string, state: 'on' | 'off'): Locator {
  return within.getByRole('img', { name: `${legend} light ${state}`, exact: true });
}

export async function sampleDeck(name: string): Promise<Upload> {
  return { name: `${name}.jcl`, buffer: await readFile(`shared/samples/${name}.jcl`) };
}

export class Room {
  readonly console: Locator;
  readonly advice: Locator;
  readonly panel: Locator;
  readonly drives: Locator;
  readonly printer: Locator;
  readonly cards: Locator;
  readonly library: Locator;
  readonly sheet: Locator;
  readonly keyboard: Locator;
  readonly listing: Locator;
  readonly dialog: Locator;

  constructor(
    readonly page: Page,
    private readonly address: string,
  ) {
    this.console = this.pane('Console');
    this.advice = this.pane('What next');
    this.panel = this.pane('Panel');
    this.drives = this.pane('Tape drives');
    this.printer = this.pane('Printer 00E');
    this.cards = this.pane('Cards');
    this.library = this.pane('Library');
    this.sheet = page.getByRole('log', { name: 'Console sheet', includeHidden: true });
    this.keyboard = page.getByRole('textbox', { name: 'Console keyboard' });
    this.listing = this.printer.getByRole('document', { name: 'Listing' });
    this.dialog = page.getByRole('dialog');
  }

  pane(name: string): Locator {
    return this.page.getByRole('region', { name, exact: true });
  }

  drive(address: string): Locator {
    return this.drives.getByRole('group', { name: `Drive ${address}` });
  }

  /** Opens the page and waits for the prompt. All goes flat out, unless a pace is named. */
  async open(hash = '', pace = 'Flat out'): Promise<void> {
    await this.page.goto(this.address + hash);
    await this.ready();
    await this.page.getByRole('radio', { name: pace }).check();
  }

  async ready(): Promise<void> {
    await expect(this.sheet).toContainText('READY FOR COMMUNICATIONS');
    await expect(button(this.page, 'Demos')).toBeEnabled();
  }

  /** Waits until the sheet ends with `text` and then a prompt, with the keyboard unlocked. */
  async prompted(text: string): Promise<void> {
    await expect(this.sheet).toHaveText(new RegExp(`${text}.*\\n(.. )?\\n$`));
    await expect(light(this.console, 'PROCEED', 'on')).toBeVisible();
  }

  async enter(line: string): Promise<void> {
    await expect(light(this.console, 'PROCEED', 'on')).toBeVisible();
    await this.keyboard.pressSequentially(line);
    await this.keyboard.press('Enter');
  }

  async choose(menu: Locator, item: string | RegExp): Promise<void> {
    await menu.click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  async upload(opensPicker: () => Promise<void>, file: Upload): Promise<void> {
    const [picker] = await Promise.all([this.page.waitForEvent('filechooser'), opensPicker()]);
    await picker.setFiles({ ...file, mimeType: 'application/octet-stream' });
  }

  async loadDeck(file: Upload): Promise<void> {
    await this.upload(() => this.choose(button(this.cards, 'Load a deck'), 'from a file'), file);
    await expect(this.cards.getByRole('img', { name: /^Next card/ })).toBeVisible();
  }

  async runSample(title: string): Promise<void> {
    await button(this.page, 'Sample jobs').click();
    await button(this.dialog, `Run ${title}`).click();
    await expect(this.dialog).toBeHidden();
  }

  async makeReel(name: string, serial: string): Promise<void> {
    await this.choose(button(this.library, 'New'), 'Labelled reel');
    await this.dialog.getByLabel('Name').fill(name);
    await this.dialog.getByLabel('Serial').fill(serial);
    await button(this.dialog, 'Create').click();
    await expect(this.item(name)).toBeVisible();
  }

  item(name: string): Locator {
    return this.library.getByRole('listitem').filter({ has: this.actionsFor(name) });
  }

  actionsFor(name: string): Locator {
    return button(this.page, `Actions for ${name}`);
  }

  async mount(address: string, name: string): Promise<void> {
    await this.choose(button(this.drive(address), 'MOUNT'), name);
    await expect(this.drive(address)).toContainText(name);
  }

  async findInListing(text: string): Promise<void> {
    await button(this.printer, 'Search').click();
    await this.printer.getByRole('searchbox').fill(text);
    await expect(this.printer.getByRole('status')).toHaveText(/^1 of \d+$/);
    await expect(this.listing).toContainText(text);
  }

  async download(asks: () => Promise<void>): Promise<Buffer> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), asks()]);
    return readFile(await download.path());
  }
}

export const test = base.extend<{ room: Room }, { address: string }>({
  address: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, provide) => {
      const { server, address } = await servePage(BUILD, 0);
      await provide(address);
      server.closeAllConnections();
      server.close();
    },
    { scope: 'worker' },
  ],

  /** Any error that the page does not catch fails the test. */
  async room({ page, address }, provide) {
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    await provide(new Room(page, address));
    expect(errors).toEqual([]);
  },
});
