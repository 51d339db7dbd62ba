/**
 * The read side of the 2540 (IBM 2821 Control Unit, Component Description). It also stands in for
 * the 2501, 3505 and 1442, at their speeds.
 *
 * Departures: no column binary; END OF FILE stays in force until more cards are loaded, so every
 * read of the empty hopper gives unit exception.
 */
import { Command, ReaderCommand, STACKER_SHIFT } from '../../../shared/ccw';
import { UnitStatus } from '../../../shared/csw';
import { BLANK } from '../../../shared/ebcdic';
import { ReaderSense0 } from '../../../shared/sense';
import { type Clock, MILLISECOND, SECOND } from '../clock';
import { ACCEPTED, BaseDevice, ENDED } from './base-device';

export const CARD_COLUMNS = 80;

/** Moving a card's worth of bytes between the control unit's buffer and the channel. */
export const CARD_BUFFER_TIME = 2 * MILLISECOND;

const CARDS_A_MINUTE: Record<string, number> = { 1442: 400, 3505: 1200 };
const USUAL_CARDS_A_MINUTE = 1000;

export class CardReader extends BaseDevice {
  readonly kind = 'reader';

  /** R1, R2 and RP3. */
  readonly stackers: Uint8Array[][] = [[], [], []];

  /** The END OF FILE light. */
  endOfFile = false;
  isJammed = false;

  /** Last card first, so that feeding one is cheap. */
  private hopper: Uint8Array[] = [];
  private isStopped = false;
  private wasCardRead = false;
  private readonly feedTime: number;

  constructor(address: number, clock: Clock, model: string = '2540') {
    super(address, clock, model, 1);
    this.feedTime = (60 * SECOND) / (CARDS_A_MINUTE[model] ?? USUAL_CARDS_A_MINUTE);
  }

  get isReady(): boolean {
    return !this.isJammed && !this.isStopped && (this.hopper.length > 0 || this.endOfFile);
  }

  get cardsInHopper(): number {
    return this.hopper.length;
  }

  get nextCard(): Uint8Array | undefined {
    return this.hopper.at(-1);
  }

  /** Puts EBCDIC cards behind any in the hopper, and presses START. */
  load(cards: readonly Uint8Array[], endOfFile: boolean): void {
    // The last card has run out, so new ones make the reader ready afresh.
    if (this.hopper.length === 0) this.endOfFile = false;
    this.attend(() => {
      this.hopper = cards.map(toFullCard).reverse().concat(this.hopper);
      this.endOfFile = endOfFile;
      this.isStopped = false;
    });
  }

  pressEndOfFile(): void {
    this.attend(() => (this.endOfFile = true));
  }

  /** Clears a jam too. No card is lost. */
  pressStart(): void {
    this.attend(() => {
      this.isJammed = false;
      this.isStopped = false;
    });
  }

  pressStop(): void {
    this.attend(() => (this.isStopped = true));
  }

  jam(): void {
    this.attend(() => (this.isJammed = true));
  }

  emptyHopper(): void {
    this.attend(() => {
      this.hopper = [];
      this.endOfFile = false;
      this.wasCardRead = false;
    });
  }

  emptyStackers(): void {
    this.attend(() => this.stackers.forEach((stacker) => stacker.splice(0)));
  }

  protected execute(command: number): number {
    switch (command) {
      case ReaderCommand.Read:
      case ReaderCommand.ReadToStacker2:
      case ReaderCommand.ReadToStacker3:
        return this.read(command >> STACKER_SHIFT);
      case ReaderCommand.ReadWithoutFeed:
        return this.read(undefined);
      case ReaderCommand.Feed:
      case ReaderCommand.FeedToStacker2:
      case ReaderCommand.FeedToStacker3:
        if (!this.wasCardRead) return this.refuse(ReaderSense0.UnusualCommandSequence);
        this.feed(command >> STACKER_SHIFT);
        return UnitStatus.ChannelEnd;
      case Command.NoOperation:
        return ENDED;
      default:
        return this.refuse(ReaderSense0.CommandReject);
    }
  }

  private read(stacker: number | undefined): number {
    this.after(CARD_BUFFER_TIME, () => {
      const card = this.nextCard;
      if (!card) {
        const noCard = this.endOfFile
          ? UnitStatus.UnitException
          : this.refuse(ReaderSense0.InterventionRequired);
        return this.finish(ENDED | noCard);
      }
      this.port.send(card);
      this.wasCardRead = true;
      if (stacker === undefined) return this.finish(ENDED);
      this.feed(stacker);
      this.freeChannel();
    });
    return ACCEPTED;
  }

  private feed(stacker: number): void {
    this.stackers[stacker].push(...this.hopper.splice(-1));
    this.wasCardRead = false;
    this.after(this.feedTime - CARD_BUFFER_TIME, () => this.finish(UnitStatus.DeviceEnd));
    this.changed();
  }
}

/** Columns that were not punched read as blanks. */
export function toFullCard(columns: Uint8Array): Uint8Array {
  const card = new Uint8Array(CARD_COLUMNS).fill(BLANK);
  card.set(columns.subarray(0, CARD_COLUMNS));
  return card;
}
