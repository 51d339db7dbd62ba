/**
 * The 1403 model N1 with the universal character set (IBM 2821 Control Unit, Component
 * Description).
 *
 * Departures: until a UCS image is loaded the whole code page prints, and a control character is a
 * blank; a short write needs no SLI flag.
 */
import {
  type CarriageOrder,
  Command,
  decodeCarriageOrder,
  PrinterCommand,
} from '../../../shared/ccw';
import { NO_RECODING, type Recoder } from '../../../shared/code-pages';
import { UnitStatus } from '../../../shared/csw';
import { BLANK, printable } from '../../../shared/ebcdic';
import { PrinterSense0 } from '../../../shared/sense';
import { type Clock, MILLISECOND } from '../clock';
import { ACCEPTED, BaseDevice, ENDED } from './base-device';

const PRINT_POSITIONS = 132;
const UCS_LENGTH = 240;

/** Folding ignores the first two bits of a character. */
const FOLDED_BITS = 0x3f;

/** With one line of spacing these make 1,100 lines a minute. */
const BUFFER_TIME = 2 * MILLISECOND;
const PRINT_TIME = 32.5 * MILLISECOND;
const FIRST_LINE_TIME = 20 * MILLISECOND;
const FURTHER_LINE_TIME = 2.3 * MILLISECOND;

/** The holes that the program is told of when the paper is spaced over them. */
const UNIT_CHECK_CHANNEL = 9;
const OVERFLOW_CHANNEL = 12;

export interface CarriageTape {
  readonly linesPerPage: number;
  /** For each channel that is punched, the lines of its holes. */
  readonly holes: Readonly<Record<number, readonly number[] | undefined>>;
}

const STANDARD_CARRIAGE_TAPE: CarriageTape = {
  linesPerPage: 66,
  // prettier-ignore
  holes: { 1: [1], 2: [7], 3: [13], 4: [19], 5: [25], 6: [31], 7: [37], 8: [43], 10: [49], 11: [55], 12: [61], 9: [63] },
};

/** A line with the page and line of the one before it is printed over that one. */
export interface PrinterEvent {
  readonly kind: 'line';
  readonly page: number;
  readonly line: number;
  /** Without trailing blanks. */
  readonly text: string;
}

export class Printer extends BaseDevice<PrinterEvent> {
  readonly kind = 'printer';

  carriageTape = STANDARD_CARRIAGE_TAPE;

  /** Where the paper stands. Both count from 1. */
  page = 1;
  line = 1;

  isOutOfPaper = false;

  private isStopped = false;
  private isLinePrinted = false;
  private blocksDataCheck = false;

  /** What each code prints as, once a UCS image is loaded: 0 if the chain has no such character. */
  private chain: Uint8Array | undefined;

  constructor(
    address: number,
    clock: Clock,
    model: string = '1403',
    private readonly recoder: Recoder = NO_RECODING,
  ) {
    super(address, clock, model, 1);
  }

  get isReady(): boolean {
    return !this.isOutOfPaper && !this.isStopped;
  }

  /** Loads paper too, if it had run out. */
  pressStart(): void {
    this.attend(() => {
      this.isOutOfPaper = false;
      this.isStopped = false;
    });
  }

  pressStop(): void {
    this.attend(() => (this.isStopped = true));
  }

  runOutOfPaper(): void {
    this.attend(() => (this.isOutOfPaper = true));
  }

  protected execute(command: number): number {
    switch (command) {
      case Command.NoOperation:
      case PrinterCommand.GateUcsLoad:
        return ENDED;
      case PrinterCommand.BlockDataCheck:
      case PrinterCommand.AllowDataCheck:
        this.blocksDataCheck = command === PrinterCommand.BlockDataCheck;
        return ENDED;
      case PrinterCommand.LoadUcs:
      case PrinterCommand.LoadUcsAndFold:
        this.after(BUFFER_TIME, () => this.loadUcs(command === PrinterCommand.LoadUcsAndFold));
        return ACCEPTED;
      default:
        return this.startCarriageOrder(decodeCarriageOrder(command));
    }
  }

  private startCarriageOrder(order: CarriageOrder | undefined): number {
    if (!order) return this.refuse(PrinterSense0.CommandReject);
    if (!order.prints) {
      this.moveCarriage(order, 0, 0);
      return UnitStatus.ChannelEnd;
    }
    this.after(BUFFER_TIME, () => {
      this.moveCarriage(order, PRINT_TIME, this.print(this.port.receiveUpTo(PRINT_POSITIONS)));
      this.freeChannel();
    });
    return ACCEPTED;
  }

  private loadUcs(folds: boolean): void {
    const image = this.port.receive(UCS_LENGTH);
    const significant = folds ? FOLDED_BITS : 0xff;
    this.chain = Uint8Array.from({ length: 256 }, (_, code) => {
      const matches = (slug: number): boolean => ((slug ^ code) & significant) === 0;
      return matches(BLANK) || code === 0 ? BLANK : (image.find(matches) ?? 0);
    });
    this.finish(ENDED);
  }

  /** Gives unit check if the chain lacks a character. */
  private print(codes: Uint8Array): number {
    const { chain, page, line } = this;
    const slugs = chain ? codes.map((code) => chain[code]) : codes;
    this.isLinePrinted = true;
    const text = printable(this.recoder.fromMachine(slugs)).trimEnd();
    this.emit({ kind: 'line', page, line, text });
    const isDataCheck = chain && slugs.includes(0) && !this.blocksDataCheck;
    return isDataCheck ? this.refuse(PrinterSense0.DataCheck) : 0;
  }

  private moveCarriage(order: CarriageOrder, delay: number, printStatus: number): void {
    const lines = order.motion === 'skip' ? this.linesToChannel(order.amount) : order.amount;
    let status = UnitStatus.DeviceEnd | printStatus;
    for (let moved = 0; moved < lines; moved++) {
      this.advance();
      if (order.motion === 'space') status |= this.senseHoles();
    }
    const motionTime = lines && FIRST_LINE_TIME + (lines - 1) * FURTHER_LINE_TIME;
    this.after(Math.max(delay + motionTime, BUFFER_TIME), () => this.finish(status));
    this.changed();
  }

  /** A skip to a channel with no hole runs away, and the paper with it. */
  private linesToChannel(channel: number): number {
    const { linesPerPage, holes } = this.carriageTape;
    if (this.isAtHole(channel) && !this.isLinePrinted) return 0;
    const distances = (holes[channel] ?? []).map(
      (hole) => (hole - this.line + linesPerPage) % linesPerPage || linesPerPage,
    );
    if (distances.length === 0) this.isOutOfPaper = true;
    return Math.min(linesPerPage, ...distances);
  }

  private advance(): void {
    this.isLinePrinted = false;
    if (++this.line <= this.carriageTape.linesPerPage) return;
    this.line = 1;
    this.page++;
  }

  private senseHoles(): number {
    const overflow = this.isAtHole(OVERFLOW_CHANNEL) ? UnitStatus.UnitException : 0;
    return overflow | (this.isAtHole(UNIT_CHECK_CHANNEL) ? this.refuse(PrinterSense0.Channel9) : 0);
  }

  private isAtHole(channel: number): boolean {
    return this.carriageTape.holes[channel]?.includes(this.line) ?? false;
  }
}
