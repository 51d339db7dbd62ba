/** Gathers what happens into batches for the page, and sends each once the last has been drawn. */
import type { DosEvent } from '../../../shared/dos-state';
import type { BatchListener } from '../../../shared/protocol/contract';
import {
  MOST_LINES_IN_A_BATCH,
  type Notice,
  type PrintedLine,
  type RoomEvents,
  type RoomState,
  type StorageState,
  type Typing,
} from '../../../shared/protocol/events';
import type { PaperChange } from '../../../shared/protocol/history';
import { messageOf, type Timers } from './platform';

interface BatchSource {
  state(): Omit<RoomState, 'storage'>;
  storage(): StorageState;
  /** Settles once all that has been written so far is stored, or has failed to be. */
  save(): Promise<void>;
  /** There is room again, after `isFull`. */
  drained(): void;
}

/** Milliseconds. */
export const FRAME = 16;
const LONGEST_HOLD = 1000;

const MOST_CHARACTERS = 4000;
const MOST_DOS_EVENTS = 300;

export class Batcher {
  private typing: Typing[] = [];
  private characters = 0;
  private readonly lines: { deviceAddress: number; line: PrintedLine }[] = [];
  private dosEvents: DosEvent[] = [];
  private notices: Notice[] = [];
  private paperChange: PaperChange | undefined;

  /** What must reach the page before `paperChange` does. */
  private readonly earlierEvents: Partial<RoomEvents>[] = [];

  private readonly sentState = new Map<string, string>();
  private lastSendTime = -Infinity;
  private isSending = false;
  private hasNews = false;
  private hasListenerFailed = false;

  /** A key has been struck, and the typist is waiting to see it. */
  private isEchoDue = false;
  private endHold: (() => void) | undefined;

  constructor(
    private readonly timers: Timers,
    private readonly source: BatchSource,
    private readonly listener: BatchListener,
  ) {}

  /** The machine must wait until the page has caught up. */
  get isFull(): boolean {
    return this.lines.length >= MOST_LINES_IN_A_BATCH || this.characters >= MOST_CHARACTERS;
  }

  type({ by, text }: Typing): void {
    const last = this.typing.at(-1);
    if (last?.by === by) this.typing[this.typing.length - 1] = { by, text: last.text + text };
    else this.typing.push({ by, text });
    this.characters += text.length;
    if (by === 'operator') this.isEchoDue = text !== '\n';
    if (this.isEchoDue) this.endHold?.();
  }

  print(deviceAddress: number, line: PrintedLine): void {
    this.lines.push({ deviceAddress, line });
  }

  trace(event: DosEvent): void {
    if (this.dosEvents.push(event) > 2 * MOST_DOS_EVENTS) this.dosEvents.splice(0, MOST_DOS_EVENTS);
  }

  notify(notice: Notice): void {
    this.notices.push(notice);
  }

  changePaper(change: PaperChange): void {
    while (this.paperChange || this.typing.length > 0 || this.lines.length > 0) {
      this.earlierEvents.push(this.takeEvents());
    }
    this.dosEvents = [];
    this.paperChange = change;
  }

  /** Something may have changed. If nothing has, nothing is sent. */
  look(): void {
    this.hasNews = true;
    if (!this.isSending) void this.sendAll();
  }

  private async sendAll(): Promise<void> {
    this.isSending = true;
    while (this.hasNews) {
      await this.waitForFrame();
      try {
        await this.sendOne();
      } catch (error) {
        await this.reportFailure(error);
      }
    }
    this.isSending = false;
  }

  /** An echo does not wait: a busy machine has always just sent a batch. */
  private waitForFrame(): Promise<void> {
    const delay = this.isEchoDue ? 0 : Math.max(0, this.lastSendTime + FRAME - this.timers.now());
    return new Promise((resolve) => {
      this.timers.after(delay, resolve);
      this.endHold = resolve;
    });
  }

  private async sendOne(): Promise<void> {
    const wasFull = this.isFull;
    // The first batch shows nothing that the next start could not make again.
    const isUrgent = this.isEchoDue || this.sentState.size === 0;
    const earlier = this.earlierEvents.shift();
    const events = earlier ?? this.takeEvents();
    this.hasNews = earlier !== undefined || this.lines.length > 0;
    if (wasFull) this.source.drained();
    const state = this.source.state();

    const saving = this.source.save();
    if (!isUrgent) await this.holdFor(saving);

    const batch = { ...events, ...this.changesIn({ ...state, storage: this.source.storage() }) };
    if (Object.keys(batch).length === 0) return;
    this.lastSendTime = this.timers.now();
    await this.listener(batch);
  }

  /** What the page shows is stored first, so that a reload at any moment loses none of it. */
  private holdFor(saving: Promise<void>): Promise<void> {
    return new Promise((resolve) => {
      const cancelTimer = this.timers.after(LONGEST_HOLD, resolve);
      const end = (): void => {
        cancelTimer();
        resolve();
      };
      this.endHold = end;
      saving.then(end, end);
    });
  }

  private takeEvents(): Partial<RoomEvents> {
    const byPrinter = new Map<number, PrintedLine[]>();
    for (const { deviceAddress, line } of this.lines.splice(0, MOST_LINES_IN_A_BATCH)) {
      if (!byPrinter.has(deviceAddress)) byPrinter.set(deviceAddress, []);
      byPrinter.get(deviceAddress)?.push(line);
    }
    const { paperChange } = this;
    const events: Omit<RoomEvents, 'paperChange'> = {
      typing: this.typing,
      printing: Array.from(byPrinter, ([deviceAddress, lines]) => ({ deviceAddress, lines })),
      dosEvents: this.dosEvents.slice(-MOST_DOS_EVENTS),
      notices: this.notices,
    };
    this.typing = [];
    this.dosEvents = [];
    this.notices = [];
    this.characters = 0;
    this.isEchoDue = false;
    this.paperChange = undefined;
    const lists = Object.entries(events).filter(([, list]) => list.length > 0);
    return { ...Object.fromEntries(lists), ...(paperChange && { paperChange }) };
  }

  private changesIn(state: RoomState): Partial<RoomState> {
    const changes = Object.entries(state).filter(([part, value]) => {
      const text = JSON.stringify(value);
      const isChanged = text !== this.sentState.get(part);
      this.sentState.set(part, text);
      return isChanged;
    });
    return Object.fromEntries(changes);
  }

  /** Said once, and by itself, as the same fault may well spoil every batch. */
  private async reportFailure(error: unknown): Promise<void> {
    this.lastSendTime = this.timers.now();
    if (this.hasListenerFailed) return;
    this.hasListenerFailed = true;
    const message = `The page could not be brought up to date: ${messageOf(error)}`;
    try {
      await this.listener({ notices: [{ severity: 'warning', message }] });
    } catch {
      console.error(message);
    }
  }
}
