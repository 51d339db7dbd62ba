/** The files that take a printer's paper and a punch's cards. */
import { closeSync, openSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { type Recoder, recoderFor } from '../../../shared/code-pages';
import { deckToBinary, deckToText, isTextDeck } from '../../../shared/decks/write-deck';
import { cuu } from '../../../shared/format';
import { counted } from '../../../shared/plural';
import type { MachineRoom, RoomEvent } from '../../operator/machine-room';
import { PrinterText } from '../../operator/printer-text';
import { attempt, identityOf } from './files';
import type { Surroundings } from './surroundings';

export interface OutputPlan {
  readonly kind: 'printer' | 'punch';
  readonly deviceAddress: number;
  /** `-` is standard output. */
  readonly file: string;
  readonly append?: boolean;
  readonly crlf?: boolean;
  /** Left out, the cards are text if that loses nothing. */
  readonly ebcdic?: boolean;
  /** A device of the same kind with no file of its own gets one that is named after this. */
  readonly isPattern?: boolean;
}

const STANDARD_OUTPUT = 1;

class OutputFile {
  readonly cards: Uint8Array[] = [];
  readonly paper = new PrinterText((text) => (this.unwritten += text));

  private unwritten = '';
  private readonly descriptor: number;

  constructor(
    readonly plan: OutputPlan,
    private readonly recoder: Recoder,
    private readonly surroundings: Surroundings,
  ) {
    const { file, append } = plan;
    this.descriptor =
      file === '-'
        ? STANDARD_OUTPUT
        : attempt(`write ${file}`, () => openSync(file, append ? 'a' : 'w'));
  }

  flush(): void {
    const text = this.unwritten;
    this.unwritten = '';
    if (text) this.write(this.plan.crlf ? text.replaceAll('\n', '\r\n') : text);
  }

  /** Cards are written only now, when it is known whether text can hold them all. */
  close(): void {
    const { cards, plan } = this;
    this.paper.finish();
    if (!plan.ebcdic && isTextDeck(cards)) {
      this.unwritten += deckToText(cards.map(this.recoder.fromMachine));
    } else {
      if (!plan.ebcdic)
        this.surroundings.warn(
          `${plan.file} holds 80-byte EBCDIC records, as some cards are not text`,
        );
      this.write(deckToBinary(cards));
    }
    this.flush();
    if (this.descriptor !== STANDARD_OUTPUT) closeSync(this.descriptor);
  }

  private write(data: string | Uint8Array): void {
    if (this.descriptor === STANDARD_OUTPUT) this.surroundings.write(data);
    else attempt(`write ${this.plan.file}`, () => writeFileSync(this.descriptor, data));
  }
}

export class OutputFiles {
  private readonly files = new Map<number, OutputFile>();
  private recoder = recoderFor();
  private readonly notKept = { printer: 0, punch: 0 };

  constructor(
    private readonly plans: readonly OutputPlan[],
    private readonly surroundings: Surroundings,
  ) {}

  /** Makes the files, which empties any that are there, and from now on fills them. */
  open(room: MachineRoom): void {
    this.recoder = recoderFor(room.description.codePage);
    for (const plan of this.plans)
      this.files.set(plan.deviceAddress, new OutputFile(plan, this.recoder, this.surroundings));
    room.subscribe((event) => this.take(event));
  }

  /** If a punch of this run is filling `file`, the cards that it has punched so far. */
  cardsPunchedTo(file: string): Uint8Array[] | undefined {
    const plan = this.plans.find(
      (each) => each.kind === 'punch' && identityOf(each.file) === identityOf(file),
    );
    return plan && (this.files.get(plan.deviceAddress)?.cards ?? []);
  }

  flush(): void {
    for (const file of this.files.values()) file.flush();
  }

  /** Closes them all, and tells whether all went well. */
  close(): boolean {
    let wentWell = true;
    for (const file of this.files.values()) {
      try {
        file.close();
      } catch (error) {
        this.surroundings.warn((error as Error).message);
        wentWell = false;
      }
    }
    return wentWell;
  }

  /** A line for each kind of output that had no file to go to. */
  get losses(): string[] {
    const { printer, punch } = this.notKept;
    return [
      printer > 0 && `to keep what is printed (${counted(printer, 'line')}), add --printer FILE`,
      punch > 0 && `to keep what is punched (${counted(punch, 'card')}), add --punch FILE`,
    ].filter((loss) => loss !== false);
  }

  private take(event: RoomEvent): void {
    if (event.kind === 'printed')
      this.fileFor('printer', event.deviceAddress)?.paper.print(event.line);
    if (event.kind === 'punched')
      this.fileFor('punch', event.deviceAddress)?.cards.push(event.card);
  }

  private fileFor(kind: OutputPlan['kind'], deviceAddress: number): OutputFile | undefined {
    const file = this.files.get(deviceAddress) ?? this.openAnother(kind, deviceAddress);
    if (!file) this.notKept[kind]++;
    return file;
  }

  /** With `--printer list.txt`, a second printer at 00F writes `list.00F.txt`. */
  private openAnother(kind: OutputPlan['kind'], deviceAddress: number): OutputFile | undefined {
    const pattern = this.plans.find((plan) => plan.kind === kind && plan.isPattern);
    if (!pattern) return undefined;
    const { dir, name, ext } = path.parse(pattern.file);
    const isStream = pattern.file === '-' || dir === '/dev';
    const file = isStream ? pattern.file : path.join(dir, `${name}.${cuu(deviceAddress)}${ext}`);
    const output = new OutputFile(
      { kind, deviceAddress, file, append: isStream },
      this.recoder,
      this.surroundings,
    );
    this.files.set(deviceAddress, output);
    if (!isStream) this.surroundings.warn(`the ${kind} at ${cuu(deviceAddress)} writes to ${file}`);
    return output;
  }
}
