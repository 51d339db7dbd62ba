/** A test driver that knows only what a page would: the contract, and the batches that it is sent. */
import { onTestFinished } from 'vitest';
import type { Emulator } from '../../../../shared/protocol/contract';
import type { DeviceState } from '../../../../shared/protocol/devices';
import type {
  EventBatch,
  Notice,
  Pace,
  PrintedLine,
  RoomState,
} from '../../../../shared/protocol/events';
import type { PaperChange } from '../../../../shared/protocol/history';
import type { LibraryItem } from '../../../../shared/protocol/library';
import { createSession, type Session } from '../emulator';
import { nextTurn, TestBrowser, TestPlatform } from './test-platform';

/** Turns of the event loop with no timer waiting, after which the database must have finished. */
const IDLE_TURNS = 3000;
const PATIENCE = 300_000;

export class TestPage {
  readonly platform: TestPlatform;
  readonly session: Session;
  readonly emulator: Emulator;

  readonly batches: EventBatch[] = [];
  readonly lines: PrintedLine[] = [];
  readonly notices: Notice[] = [];
  state = {} as RoomState;
  sheet = '';

  /** The next batch waits for this, as it would for a slow page. */
  draw: (batch: EventBatch) => Promise<void> | void = () => undefined;

  private setAside: { sheet: string; lines: PrintedLine[] } | undefined;

  private constructor(readonly browser: TestBrowser) {
    this.platform = new TestPlatform(browser);
    this.session = createSession(this.platform);
    this.emulator = this.session.emulator;
    onTestFinished(() => this.platform.close());
  }

  /** With `null` for a pace, it is left as the worker has it. */
  static async open(browser = new TestBrowser(), pace: Pace | null = 'flat-out') {
    const page = new TestPage(browser);
    await page.emulator.powerOn(async (batch) => page.receive(batch));
    if (pace) await page.emulator.setPace(pace);
    await page.settle();
    return page;
  }

  get printed(): string {
    return this.lines.map(({ text }) => text).join('\n');
  }

  get messages(): string {
    return this.notices.map(({ message }) => message).join('\n');
  }

  reload(pace: Pace | null = 'flat-out'): Promise<TestPage> {
    this.platform.close();
    return TestPage.open(this.browser, pace);
  }

  item(name: string): LibraryItem {
    const item = this.state.library.find((candidate) => candidate.name === name);
    if (!item) throw new Error(`The library has no "${name}"`);
    return item;
  }

  device<Kind extends DeviceState['kind']>(kind: Kind, address: number) {
    const device = this.state.devices.find(({ deviceAddress }) => deviceAddress === address);
    if (device?.kind !== kind) throw new Error(`There is no ${kind} at ${address.toString(16)}`);
    return device as Extract<DeviceState, { kind: Kind }>;
  }

  async strip(name: string): Promise<string> {
    const { segments } = await this.emulator.tapeStrip(this.item(name).id);
    return segments.map(({ title }) => title).join(', ');
  }

  async mount(deviceAddress: number, name: string, ring = true): Promise<void> {
    await this.emulator.perform({ kind: 'mount', deviceAddress, medium: this.item(name).id, ring });
    await this.settle();
  }

  async feed(name: string): Promise<void> {
    const deck = this.item(name).id;
    await this.emulator.perform({ kind: 'feed', deviceAddress: 0x00c, deck, endOfFile: true });
    await this.settle();
  }

  /** Types a line and presses END. */
  async enter(text = ''): Promise<void> {
    await this.emulator.perform({ kind: 'type', text });
    await this.emulator.perform({ kind: 'end' });
    await this.settle();
  }

  /** Waits until the worker has no timer left. */
  async settle(): Promise<void> {
    let quietTurns = 0;
    await this.until(() => {
      quietTurns = this.platform.timers.size > 0 ? 0 : quietTurns + 1;
      return quietTurns > 20 && this.state.storage?.status !== 'saving';
    });
  }

  async until(holds: () => unknown): Promise<void> {
    const deadline = this.platform.today().getTime() + PATIENCE;
    for (let idleTurns = 0; !holds(); await nextTurn()) {
      idleTurns = this.platform.timers.size > 0 ? 0 : idleTurns + 1;
      if (idleTurns > IDLE_TURNS || this.platform.today().getTime() > deadline) {
        throw new Error(
          `Waited in vain for ${holds}\n${this.messages}\n${this.sheet.slice(-2000)}`,
        );
      }
    }
  }

  private changePaper(change: PaperChange): void {
    if (change.kind === 'take-back') {
      const finished = this.sheet.split('\n').slice(0, -1 - change.sheetLines);
      this.sheet = [...finished, change.openLine.map(({ text }) => text).join('')].join('\n');
      for (const { lines } of change.printed) this.lines.length -= lines;
    } else if (change.kind === 'begin-visit') {
      this.setAside ??= { sheet: this.sheet, lines: this.lines };
      Object.assign(this, { sheet: '', lines: [] });
    } else {
      Object.assign(this, this.setAside, { setAside: undefined });
    }
  }

  private receive(batch: EventBatch): Promise<void> | void {
    // As a real message would be, and so that whatever cannot be cloned fails the test.
    const {
      paperChange,
      typing = [],
      printing = [],
      notices = [],
      ...rest
    } = structuredClone(batch);
    if (paperChange) this.changePaper(paperChange);
    this.batches.push(batch);
    this.state = { ...this.state, ...rest };
    for (const character of typing.map(({ text }) => text).join('')) {
      this.sheet = character === '\b' ? this.sheet.slice(0, -1) : this.sheet + character;
    }
    for (const { lines } of printing) this.lines.push(...lines);
    this.notices.push(...notices);
    return this.draw(batch);
  }
}
