/**
 * The punch side of the 2540 (IBM 2821 Control Unit, Component Description). It also stands in for
 * the 3525.
 *
 * Departures: no column binary or punch-feed-read; the blank cards never run out; a card reaches
 * its stacker as soon as it is punched; a short write needs no SLI flag.
 */
import { Command, PunchCommand, STACKER_SHIFT } from '../../../shared/ccw';
import { UnitStatus } from '../../../shared/csw';
import { Sense0 } from '../../../shared/sense';
import { type Clock, MILLISECOND } from '../clock';
import { ACCEPTED, BaseDevice, ENDED } from './base-device';
import { CARD_BUFFER_TIME, CARD_COLUMNS, toFullCard } from './card-reader';

/** 300 cards a minute. */
const PUNCH_TIME = 200 * MILLISECOND;

export interface PunchEvent {
  readonly kind: 'card';
  readonly card: Uint8Array;
  readonly stacker: number;
}

export class CardPunch extends BaseDevice<PunchEvent> {
  readonly kind = 'punch';

  /** P1, P2 and RP3. */
  readonly stackers: Uint8Array[][] = [[], [], []];

  private isStopped = false;

  constructor(address: number, clock: Clock, model: string = '2540') {
    super(address, clock, model, 1);
  }

  get isReady(): boolean {
    return !this.isStopped;
  }

  pressStart(): void {
    this.attend(() => (this.isStopped = false));
  }

  pressStop(): void {
    this.attend(() => (this.isStopped = true));
  }

  emptyStackers(): void {
    this.attend(() => this.stackers.forEach((stacker) => stacker.splice(0)));
  }

  protected execute(command: number): number {
    switch (command) {
      case PunchCommand.Punch:
      case PunchCommand.PunchToStacker2:
      case PunchCommand.PunchToStacker3:
        this.after(CARD_BUFFER_TIME, () => this.punch(command >> STACKER_SHIFT));
        return ACCEPTED;
      case Command.NoOperation:
        return ENDED;
      default:
        return this.refuse(Sense0.CommandReject);
    }
  }

  private punch(stacker: number): void {
    const card = toFullCard(this.port.receiveUpTo(CARD_COLUMNS));
    this.stackers[stacker].push(card);
    this.after(PUNCH_TIME - CARD_BUFFER_TIME, () => this.finish(UnitStatus.DeviceEnd));
    this.emit({ kind: 'card', card, stacker });
    this.changed();
    this.freeChannel();
  }
}
