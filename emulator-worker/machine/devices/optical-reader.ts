/**
 * The 1287 optical reader, for documents and for journal tape, and what the 3886 shares with it.
 *
 * Departures: a place on a document is a line and its columns, where the real one measured inches
 * from a reference mark; what the operator would key for an unreadable character is in the file.
 */
import { Command } from '../../../shared/ccw';
import { UnitStatus } from '../../../shared/csw';
import { toEbcdic } from '../../../shared/ebcdic';
import { OpticalSense0, Reader1287Command } from '../../../shared/unit-record-commands';
import {
  asPersonReads,
  type Document,
  documentsOf,
  markDocument,
  type PrintedCharacter,
  recordsOfDocument,
  scan,
} from '../../media/document';
import { type Clock, MILLISECOND, SECOND } from '../clock';
import { ACCEPTED, ENDED } from './base-device';
import { FeedingDevice } from './feeding-device';

const FORMAT_TIME = MILLISECOND;
const SCAN_TIME = 20 * MILLISECOND;
const EJECT_TIME = 100 * MILLISECOND;
const KEYING_TIME = 2 * SECOND;

export const REJECT_CHARACTER = '@';

export abstract class OpticalReader extends FeedingDevice<Document> {
  readonly kind = 'optical-reader';

  /** The one under the scanner. */
  protected document: Document | undefined;
  protected stacker = 0;

  protected override get hasSupply(): boolean {
    return super.hasSupply || this.document !== undefined;
  }

  protected itemsOf(records: readonly Uint8Array[]): Document[] {
    return documentsOf(records, false);
  }

  protected recordsOf(documents: readonly Document[]): Uint8Array[] {
    return documents.flatMap((document) => recordsOfDocument(document, true));
  }

  protected describeNext(): string | undefined {
    return (this.document ?? this.hoppers[0].at(-1))?.source.join('\n');
  }

  protected override runOut(): void {
    if (this.document) this.stackers[this.stacker].push(this.document);
    this.document = undefined;
    this.stacker = 0;
  }

  protected bringIn(): Document | undefined {
    this.document ??= this.hoppers[0].pop();
    this.changed();
    return this.document;
  }

  protected eject(time: number): number {
    if (!this.bringIn()) return ENDED | this.nothingToRead();
    this.runOut();
    this.after(time, () => this.finish(UnitStatus.DeviceEnd));
    return UnitStatus.ChannelEnd;
  }

  /** Accepts a command that ends, with the status that `work` gives, after `time`. */
  protected perform(time: number, work: () => number): number {
    this.after(time, () => this.finish(ENDED | work()));
    return ACCEPTED;
  }
}

const SELECTS: readonly number[] = [
  Reader1287Command.SelectA,
  Reader1287Command.SelectB,
  Reader1287Command.SelectReject,
];

export class Reader1287 extends OpticalReader {
  /** The field of the last format, or the line of journal tape that was last read. */
  private characters: readonly PrintedCharacter[] = [];
  private hasFormat = false;
  private linesRead = 0;

  constructor(address: number, clock: Clock) {
    super(address, clock, '1287', { stackerNames: ['A', 'B', 'R'] });
  }

  protected override runOut(): void {
    super.runOut();
    this.characters = [];
    this.hasFormat = false;
    this.linesRead = 0;
  }

  protected execute(command: number): number {
    switch (command) {
      case Reader1287Command.LoadFormat:
        return this.perform(FORMAT_TIME, () => this.loadFormat());
      case Reader1287Command.ReadBackward:
        return this.perform(
          SCAN_TIME,
          () => (this.hasFormat ? 0 : this.advanceTape()) || this.read(),
        );
      case Reader1287Command.Rescan:
        return this.perform(SCAN_TIME, () => this.read());
      case Reader1287Command.RescanAndCorrect:
      case Reader1287Command.ReadKeyboard:
        return this.perform(KEYING_TIME, () => this.send(asPersonReads(this.characters)));
      case Reader1287Command.MarkLine:
        if (this.document) markDocument(this.document, `LINE ${this.linesRead} IS MARKED`);
        return ENDED;
      case Reader1287Command.Eject:
        return this.eject(EJECT_TIME);
      case Reader1287Command.Increment:
      case Command.NoOperation:
        return ENDED;
      default:
        return this.select(SELECTS.indexOf(command));
    }
  }

  /** With no document under the scanner, the one that was just ejected is still on its way. */
  private select(stacker: number): number {
    if (stacker < 0) return this.refuse(OpticalSense0.CommandReject);
    if (this.document) this.stacker = stacker;
    else this.stackers[stacker].push(...this.stackers[0].splice(-1));
    this.changed();
    return ENDED;
  }

  /** Line 0 is the reference mark, which only finds the document. */
  private loadFormat(): number {
    const document = this.bringIn();
    if (!document) return this.nothingToRead();
    const [line = 0, first = 0, last = 0] = this.port.receive(4);
    this.hasFormat = true;
    this.characters = document.lines[line - 1]?.slice(Math.max(first - 1, 0), last) ?? [];
    return line > document.lines.length ? this.refuse(OpticalSense0.NoMark) : 0;
  }

  /** Blank lines are passed over, and a roll that is finished goes to the stacker. */
  private advanceTape(): number {
    for (let roll = this.bringIn(); roll; roll = this.bringIn()) {
      const next = roll.lines.findIndex(
        (line, index) => index >= this.linesRead && line.length > 0,
      );
      if (next >= 0) {
        this.characters = roll.lines[next];
        this.linesRead = next + 1;
        return 0;
      }
      this.runOut();
    }
    return this.nothingToRead();
  }

  private read(): number {
    if (this.takeFault()) return this.refuse(OpticalSense0.EquipmentCheck);
    const { text, hasReject } = scan(this.characters, REJECT_CHARACTER);
    this.send(text);
    return hasReject ? this.refuse(OpticalSense0.DataCheck) : 0;
  }

  /** The scanner goes from right to left, and sends nothing for the blank paper at either end. */
  private send(text: string): number {
    this.port.send(toEbcdic(text.trim()).reverse());
    return 0;
  }
}
