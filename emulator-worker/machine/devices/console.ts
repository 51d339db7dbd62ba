/**
 * The 1052 printer-keyboard, as the System/360 Model 40 and Model 50 Functional Characteristics
 * describe it.
 *
 * Departures: the whole code page prints; the operator can take back a character; the line has no
 * right margin; a short write needs no SLI flag.
 */
import { Command, ConsoleCommand } from '../../../shared/ccw';
import { NO_RECODING, type Recoder } from '../../../shared/code-pages';
import { UnitStatus } from '../../../shared/csw';
import { printable, toEbcdic } from '../../../shared/ebcdic';
import { Sense0 } from '../../../shared/sense';
import { type Clock, MILLISECOND, SECOND } from '../clock';
import { ACCEPTED, BaseDevice, ENDED } from './base-device';

const CHARACTER_TIME = Math.round(SECOND / 15.5);
const CARRIER_RETURN_TIME = 250 * MILLISECOND;
const SELECTION_TIME = 100;

const NEW_LINE = 0x15;
const LINE_FEED = 0x25;

/** `count`: a key was struck with no room left for it. `halt`: HALT I/O or a system reset. */
export type ReadEnding = 'end' | 'cancel' | 'count' | 'halt';

export type ConsoleEvent =
  /** Marks on the sheet: `\n` is a carrier return, and `\b` takes back the last character. */
  | { readonly kind: 'typing'; readonly by: 'system' | 'operator'; readonly text: string }
  /** The keyboard has locked, with all that was typed. A carrier return follows. */
  | { readonly kind: 'read-ended'; readonly text: string; readonly ending: ReadEnding }
  | { readonly kind: 'alarm' };

export class ConsoleTypewriter extends BaseDevice<ConsoleEvent> {
  readonly kind = 'console';
  readonly isReady = true;

  /** What the operator has typed so far, while the keyboard is unlocked. */
  private line: string | undefined;
  private holdsRequest = false;

  constructor(
    address: number,
    clock: Clock,
    model: string = '1052',
    private readonly recoder: Recoder = NO_RECODING,
  ) {
    super(address, clock, model, 1);
  }

  /** The PROCEED light: the keyboard is unlocked. */
  get proceed(): boolean {
    return this.line !== undefined;
  }

  /** The light that shows a REQUEST waiting for the typewriter to be free. */
  get requestPending(): boolean {
    return this.holdsRequest;
  }

  pressRequest(): void {
    this.holdsRequest = true;
    this.presentRequest();
    this.changed();
  }

  /**
   * Strikes keys, and answers false if the keyboard is locked. All of `text` goes on the sheet, but
   * a character beyond the read's count ends the read.
   */
  type(text: string): boolean {
    if (this.line === undefined) return false;
    const typed = printable(toEbcdic(text));
    this.line += typed;
    if (typed) this.emit({ kind: 'typing', by: 'operator', text: typed });
    if (this.line.length > this.port.room()) this.endRead('count');
    return true;
  }

  backspace(): boolean {
    if (!this.line) return false;
    this.line = this.line.slice(0, -1);
    this.emit({ kind: 'typing', by: 'operator', text: '\b' });
    return true;
  }

  pressEnd(): boolean {
    return this.endRead('end');
  }

  pressCancel(): boolean {
    return this.endRead('cancel');
  }

  /** Types a whole line and presses END. */
  enter(text: string): boolean {
    if (!this.type(text)) return false;
    this.pressEnd();
    return true;
  }

  override halt(): void {
    this.endRead('halt');
  }

  override chainingEnded(): void {
    this.presentRequest();
  }

  override reset(): void {
    this.lockKeyboard('halt');
    this.holdsRequest = false;
    super.reset();
  }

  protected override get isBusy(): boolean {
    return this.isActive || this.proceed;
  }

  protected execute(command: number): number {
    switch (command) {
      case ConsoleCommand.Write:
      case ConsoleCommand.WriteAndReturn:
        this.after(SELECTION_TIME, () => this.typeOut(command === ConsoleCommand.WriteAndReturn));
        return ACCEPTED;
      case ConsoleCommand.Read:
        this.line = '';
        this.changed();
        return ACCEPTED;
      case ConsoleCommand.Alarm:
        this.emit({ kind: 'alarm' });
        return ENDED;
      case Command.NoOperation:
        return ENDED;
      default:
        return this.refuse(Sense0.CommandReject);
    }
  }

  protected override finish(status: number): void {
    super.finish(status);
    this.presentRequest();
  }

  private presentRequest(): void {
    if (!this.holdsRequest || this.isBusy || this.port.isChaining()) return;
    this.holdsRequest = false;
    this.port.present(UnitStatus.Attention);
    this.changed();
  }

  private typeOut(returnsCarrier: boolean): void {
    const character = this.port.receiveUpTo(1);
    if (character.length > 0) {
      const isReturn = character[0] === NEW_LINE || character[0] === LINE_FEED;
      this.after(isReturn ? CARRIER_RETURN_TIME : CHARACTER_TIME, () =>
        this.typeOut(returnsCarrier),
      );
      const text = isReturn ? '\n' : printable(this.recoder.fromMachine(character));
      this.emit({ kind: 'typing', by: 'system', text });
    } else if (returnsCarrier) {
      this.emit({ kind: 'typing', by: 'system', text: '\n' });
      this.endWithCarrierReturn(0);
    } else {
      this.finish(ENDED);
    }
  }

  private endRead(ending: ReadEnding): boolean {
    if (this.line === undefined) return false;
    this.port.send(this.recoder.toMachine(toEbcdic(this.line)));
    this.lockKeyboard(ending);
    this.endWithCarrierReturn(ending === 'cancel' ? UnitStatus.UnitException : 0);
    return true;
  }

  private lockKeyboard(ending: ReadEnding): void {
    const text = this.line;
    if (text === undefined) return;
    this.line = undefined;
    this.emit({ kind: 'read-ended', text, ending });
    this.emit({ kind: 'typing', by: 'operator', text: '\n' });
    this.changed();
  }

  /** The channel is free while the carrier travels back. */
  private endWithCarrierReturn(status: number): void {
    this.after(CARRIER_RETURN_TIME, () => this.finish(UnitStatus.DeviceEnd));
    this.freeChannel(status);
  }
}
