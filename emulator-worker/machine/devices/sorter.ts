/**
 * The 1419 magnetic character reader, with a single address. Once engaged it feeds by itself, and
 * raises an external signal as each document passes the read head. The program then has until the
 * document reaches the first gate to read it and choose a pocket.
 *
 * Departures: it stops feeding at once, where a real one has documents in flight; it also stops if
 * a document has not been read, and keeps that one's data; it reads every field.
 */
import { Command } from '../../../shared/ccw';
import { toEbcdic } from '../../../shared/ebcdic';
import type { Pockets } from '../../../shared/protocol/unit-record';
import {
  selectPocket,
  signalLineOf,
  SORTER_POCKETS,
  SorterCommand,
  SorterSense0,
} from '../../../shared/unit-record-commands';
import { type Document, documentsOf, recordsOfDocument, scan } from '../../media/document';
import { type Booking, type Clock, MILLISECOND } from '../clock';
import { ACCEPTED, ENDED } from './base-device';
import { FeedingDevice } from './feeding-device';

/** 1,600 documents a minute. */
const FEED_TIME = 37.5 * MILLISECOND;
const SELECT_TIME = 27 * MILLISECOND;
const TRANSFER_TIME = 200;

const REJECT_POCKET = SORTER_POCKETS.length - 1;
const SELECT_COMMANDS = SORTER_POCKETS.map(selectPocket);
const UNREADABLE = '*';
const FIRST_LIGHT = 0x8000;

export class Sorter extends FeedingDevice<Document> {
  readonly kind = 'sorter';

  /** The next step of the transport, while anything is moving in it. */
  private transport: Booking | undefined;
  private isEngaged = false;
  private inFlight: { readonly document: Document; pocket: number } | undefined;

  /** What the last signal was for: a document, or the end of the feeding. */
  private unread: Document | 'stopped' | undefined;
  private lights: number[] = [];

  constructor(
    address: number,
    clock: Clock,
    model: string = '1419',
    private readonly signal: (line: number) => void = () => undefined,
  ) {
    super(address, clock, model, { stackerNames: SORTER_POCKETS });
  }

  override get isActive(): boolean {
    return super.isActive || this.transport !== undefined;
  }

  override get pockets(): Pockets {
    return { ...super.pockets, litStackers: this.lights };
  }

  override pressStart(): void {
    this.lights = [];
    super.pressStart();
  }

  /** A document that has been fed can be read and sorted even if the feed has stopped since. */
  override start(command: number, isChained: boolean): number {
    const isForDocument =
      command === SorterCommand.ReadBackward || SELECT_COMMANDS.includes(command);
    const needsNoFeed = isForDocument || command === SorterCommand.Disengage;
    if (!needsNoFeed || this.isBusy || this.isReady) return super.start(command, isChained);
    this.sense.fill(0);
    return this.execute(command);
  }

  override reset(): void {
    this.clock.cancel(this.transport);
    this.transport = this.unread = undefined;
    this.isEngaged = false;
    this.runOut();
    super.reset();
  }

  protected override get isBusy(): boolean {
    return super.isActive;
  }

  protected itemsOf(records: readonly Uint8Array[]): Document[] {
    return documentsOf(records, true);
  }

  protected recordsOf(documents: readonly Document[]): Uint8Array[] {
    return documents.flatMap((document) => recordsOfDocument(document, false));
  }

  protected describeNext(): string | undefined {
    return this.hoppers[0].at(-1)?.source[0];
  }

  protected override runOut(): void {
    if (this.inFlight) this.stackers[this.inFlight.pocket].push(this.inFlight.document);
    this.inFlight = undefined;
  }

  protected execute(command: number): number {
    switch (command) {
      case SorterCommand.Engage:
        if (!this.isEngaged) this.unread = undefined;
        this.isEngaged = true;
        this.transport ??= this.clock.after(FEED_TIME, () => this.feed());
        return ENDED;
      case SorterCommand.Disengage:
        this.isEngaged = false;
        return ENDED;
      case SorterCommand.ReadBackward:
        this.after(TRANSFER_TIME, () => this.finish(ENDED | this.read()));
        return ACCEPTED;
      case SorterCommand.LightPockets:
        if (this.isEngaged) return this.refuse(SorterSense0.CommandReject);
        this.after(TRANSFER_TIME, () => this.lightPockets());
        return ACCEPTED;
      case Command.NoOperation:
        return ENDED;
      default:
        return this.select(SELECT_COMMANDS.indexOf(command));
    }
  }

  private select(pocket: number): number {
    if (pocket < 0) return this.refuse(SorterSense0.CommandReject);
    if (!this.inFlight) return ENDED | this.refuse(SorterSense0.LateSelect);
    this.inFlight.pocket = pocket;
    return ENDED;
  }

  private feed(): void {
    this.transport = undefined;
    if (this.unread) this.isEngaged = false;
    if (!this.isEngaged) return;
    const document = this.isReady ? this.hoppers[0].pop() : undefined;
    this.unread = document ?? 'stopped';
    this.isEngaged = document !== undefined;
    if (document) {
      this.inFlight = { document, pocket: REJECT_POCKET };
      this.transport = this.clock.after(SELECT_TIME, () => this.passGates());
    }
    this.signal(signalLineOf(this.address));
    this.changed();
  }

  private passGates(): void {
    this.runOut();
    this.transport = this.clock.after(FEED_TIME - SELECT_TIME, () => this.feed());
    this.changed();
  }

  /** The code line passes the head from right to left. */
  private read(): number {
    const { unread } = this;
    this.unread = undefined;
    if (!unread) return this.refuse(SorterSense0.NoDocument);
    if (unread === 'stopped') {
      const hasEnded = this.isReady && this.cardsInHopper === 0;
      return hasEnded ? this.nothingToRead() : this.refuse(SorterSense0.InterventionRequired);
    }
    if (this.takeFault()) return this.refuse(SorterSense0.EquipmentCheck);
    const { text, hasReject } = scan(unread.lines[0], UNREADABLE);
    this.port.send(toEbcdic(text.replaceAll(' ', '')).reverse());
    return hasReject ? this.refuse(SorterSense0.DataCheck) : 0;
  }

  /** The machine waits while the operator sees to those pockets, until START. */
  private lightPockets(): void {
    const [high = 0, low = 0] = this.port.receive(2);
    const bits = (high << 8) | low;
    this.lights = [...Array(REJECT_POCKET).keys()].filter(
      (pocket) => bits & (FIRST_LIGHT >> pocket),
    );
    if (this.lights.length > 0) this.pressStop();
    this.finish(ENDED);
  }
}
