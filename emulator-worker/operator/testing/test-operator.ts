/**
 * A test driver that speaks as an operator. Each verb waits as a script does, acts, and then runs
 * the machine until it wants the operator again:
 *
 *     const operator = TestOperator.withDos();
 *     operator.mount(0x185, newReel({ serial: '222222' })).runDeck(deck);
 *     expect(operator.latest).toContainEqual(expect.stringContaining('4112A'));
 *     operator.type('ignore');
 *
 * For a program that never waits, act through `briefly` and run with `runUntil` or `runFor`.
 */
import { readDeckText } from '../../../shared/decks/read-deck';
import type { DosEvent } from '../../../shared/dos-state';
import { cuu } from '../../../shared/format';
import type { OperatorAction } from '../../../shared/protocol/actions';
import type { PrintedLine } from '../../../shared/protocol/events';
import { generateSystemPack } from '../../dos/system-pack/system-pack';
import { SECOND } from '../../machine/clock';
import type { Storage } from '../../machine/storage';
import type { Diskette } from '../../media/diskette';
import { Pack } from '../../media/pack';
import { Reel } from '../../media/reel';
import { ConsoleSheet } from '../console-sheet';
import { type MachineDescription, StandardAddress } from '../machine-description';
import { MachineRoom, type MediaSource } from '../machine-room';
import { PrinterText } from '../printer-text';
import { loadDosScript, parseScript, type ScriptStep, type Step } from '../script';
import { ScriptPlayer } from '../script-player';
import { standardRoom } from '../standard-room';

/** A deck is text, one card a line, or EBCDIC cards. */
type Deck = string | readonly Uint8Array[];
type Medium = Reel | Pack | Diskette | Deck;

let freshSystemPack: Pack | undefined;

export function newSystemPack(): Pack {
  return (freshSystemPack ??= generateSystemPack()).copy();
}

function cardsOf(deck: Deck): readonly Uint8Array[] {
  if (typeof deck !== 'string') return deck;
  const { cards, errors } = readDeckText(deck);
  if (errors.length > 0)
    throw new Error(`Line ${errors[0].line} of the deck: ${errors[0].message}`);
  return cards;
}

export class TestOperator {
  readonly room: MachineRoom;
  readonly dosEvents: DosEvent[] = [];
  readonly punched: Uint8Array[] = [];

  /** Machine seconds that a run may take before the test fails. */
  patience = 1800;

  private readonly shelf = new Map<string, Medium>();
  private readonly sheet: ConsoleSheet;
  private readonly lines: string[] = [];
  private readonly paper = new Map<number, PrintedLine[]>();
  private player: ScriptPlayer;
  private linesBeforeLastStep = 0;
  private settles = true;

  /** The standard machine with nothing loaded; or, from a description, one with empty drives. */
  constructor(machine: Pack | MachineDescription = newSystemPack()) {
    const media: MediaSource = {
      reel: (name) => this.fromShelf(name) as Reel,
      pack: (name) => this.fromShelf(name) as Pack,
      diskette: (name) => this.fromShelf(name) as Diskette,
      deck: (name) => cardsOf(this.fromShelf(name) as Deck),
    };
    this.room =
      machine instanceof Pack ? standardRoom(media, machine) : new MachineRoom(machine, media);
    this.player = new ScriptPlayer(this.room, []);
    this.sheet = new ConsoleSheet(this.room, (line) => this.lines.push(line));
    this.room.subscribe((event) => {
      if (event.kind === 'dos') this.dosEvents.push(event.event);
      if (event.kind === 'punched') this.punched.push(event.card);
      if (event.kind === 'printed') this.printedLines(event.deviceAddress).push(event.line);
    });
  }

  /** DOS at its first `BG` prompt, on 06/15/75 at 09/00/00. `iplStatements` are ADDs and DELs. */
  static withDos(
    options: { iplStatements?: readonly string[]; systemPack?: Pack } = {},
  ): TestOperator {
    return new TestOperator(options.systemPack).loadDos(options.iplStatements);
  }

  get storage(): Storage {
    return this.room.machine.storage;
  }

  /** The whole sheet as the command writes it, with any prompt that is waiting. */
  get sheetText(): string {
    return this.linesFrom(0)
      .map((line) => `${line}\n`)
      .join('');
  }

  /** The lines of the sheet, without `##` actions or trailing blanks. A waiting prompt is `BG`. */
  get console(): string[] {
    return printOnly(this.linesFrom(0));
  }

  /** As `console`, but only what came after the operator's last step and its own line. */
  get latest(): string[] {
    return printOnly(this.linesFrom(this.linesBeforeLastStep));
  }

  /** The text of the standard printer, with form feeds. */
  get printer(): string {
    return this.printerText(StandardAddress.Printer);
  }

  printerText(deviceAddress: number): string {
    let text = '';
    const paper = new PrinterText((more) => (text += more));
    for (const line of this.printedLines(deviceAddress)) paper.print(line);
    paper.finish();
    return text;
  }

  printedLines(deviceAddress: number = StandardAddress.Printer): PrintedLine[] {
    if (!this.paper.has(deviceAddress)) this.paper.set(deviceAddress, []);
    return this.paper.get(deviceAddress)!;
  }

  reelOn(deviceAddress: number): Reel {
    const { reel } = this.room.device(deviceAddress, 'tape');
    return reel ?? this.fail(`There is no reel on ${cuu(deviceAddress)}.`);
  }

  packOn(deviceAddress: number): Pack {
    const { pack } = this.room.device(deviceAddress, 'disk');
    return pack ?? this.fail(`There is no pack on ${cuu(deviceAddress)}.`);
  }

  loadDos(iplStatements: readonly string[] = []): this {
    const steps = loadDosScript('190', '06/15/75', '09/00/00');
    const statements = parseScript(iplStatements.map((text) => `<<${text}>>`).join('\n'));
    return this.takeSteps(steps.toSpliced(-1, 0, ...statements));
  }

  /** Types each line and presses END. With none, END alone. */
  type(...lines: string[]): this {
    return this.take(
      ...(lines.length > 0 ? lines : ['']).map(
        (text) => ({ kind: 'typing', text, key: 'end' }) as const,
      ),
    );
  }

  perform(action: OperatorAction): this {
    return this.take({ kind: 'action', action });
  }

  request(): this {
    return this.perform({ kind: 'request' });
  }

  interrupt(): this {
    return this.perform({ kind: 'interrupt' });
  }

  /** The reel itself is mounted, so look at it afterwards. It keeps its ring unless told otherwise. */
  mount(
    deviceAddress: number,
    medium: Reel | Pack | Diskette = new Reel(),
    options: { ring?: boolean; endOfTapeMarker?: number } = {},
  ): this {
    const { ring = !(medium instanceof Reel) || medium.ring, endOfTapeMarker } = options;
    return this.perform({
      kind: 'mount',
      deviceAddress,
      medium: this.shelve(medium),
      ring,
      endOfTapeMarker,
    });
  }

  /** Puts a deck in a reader, and presses END OF FILE unless told not to. */
  feed(deck: Deck, options: { endOfFile?: boolean; deviceAddress?: number } = {}): this {
    const { endOfFile = true, deviceAddress = StandardAddress.Reader } = options;
    return this.perform({ kind: 'feed', deviceAddress, deck: this.shelve(deck), endOfFile });
  }

  /** Feeds the deck and presses END at the prompt. */
  runDeck(deck: Deck): this {
    return this.feed(deck).type();
  }

  /** Plays a script, whose file names are the keys of `media`. */
  play(script: string, media: Record<string, Medium> = {}): this {
    for (const [name, medium] of Object.entries(media)) this.shelf.set(name, medium);
    return this.takeSteps(parseScript(script));
  }

  /** Within `steps`, the verbs return as soon as they have acted. */
  briefly(steps: (operator: this) => unknown): this {
    const { settles } = this;
    this.settles = false;
    try {
      steps(this);
    } finally {
      this.settles = settles;
    }
    return this;
  }

  /** Runs until only the operator can wake the machine, or until a prompt has waited ten seconds. */
  run(): this {
    const { room } = this;
    const limit = room.now + this.patience * SECOND;
    while (!room.needsOperator) {
      if (room.now >= limit)
        this.fail(`The machine was still at work after ${this.patience} seconds.`);
      const wasUnlocked = room.isKeyboardUnlocked;
      room.run(wasUnlocked ? room.now + 10 * SECOND : limit);
      if (wasUnlocked && !room.machine.channels.isActive) break;
    }
    return this;
  }

  /** Runs until a console line since the last step holds the text, or matches the pattern. */
  runUntil(wanted: string | RegExp): this {
    const { room } = this;
    const limit = room.now + this.patience * SECOND;
    const matches = (line: string): boolean =>
      typeof wanted === 'string' ? line.includes(wanted) : wanted.test(line);
    const unsubscribe = room.subscribe((event) => {
      if (event.kind === 'console' && this.sheet.openLine === '') room.interruptRun();
    });
    try {
      while (!this.latest.some(matches)) {
        if (room.needsOperator || room.now >= limit) this.fail(`${wanted} was never typed.`);
        room.run(limit);
      }
    } finally {
      unsubscribe();
    }
    return this;
  }

  /** Lets machine time pass, whether or not there is anything to do. */
  runFor(seconds: number): this {
    const end = this.room.now + seconds * SECOND;
    while (this.room.now < end) this.room.passTime(end);
    return this;
  }

  private take(...steps: Step[]): this {
    return this.takeSteps(
      steps.map((step) => ({
        ...step,
        place: 'test',
        source: step.kind === 'typing' ? `<<${step.text}>>` : step.action.kind,
      })),
    );
  }

  private takeSteps(steps: readonly ScriptStep[]): this {
    this.player.add(steps);
    while (this.player.nextStep) {
      const status = this.player.advance(this.room.now + this.patience * SECOND);
      if (status.kind !== 'stepped') {
        const { source } = this.player.nextStep;
        this.player = new ScriptPlayer(this.room, []);
        this.fail(
          status.kind === 'stuck'
            ? status.message
            : `${source} waited ${this.patience} seconds in vain.`,
        );
      }
      this.linesBeforeLastStep = this.lines.length;
    }
    return this.settles ? this.run() : this;
  }

  private linesFrom(first: number): string[] {
    const { openLine } = this.sheet;
    return this.lines.slice(first).concat(openLine ? [openLine] : []);
  }

  private shelve(medium: Medium): string {
    const name = `medium${this.shelf.size + 1}`;
    this.shelf.set(name, medium);
    return name;
  }

  private fromShelf(name: string): Medium {
    return this.shelf.get(name) ?? this.fail(`The test gave nothing named ${name}.`);
  }

  private fail(cause: string): never {
    throw new Error([cause, 'The sheet ends:', ...this.linesFrom(0).slice(-25)].join('\n'));
  }
}

function printOnly(lines: string[]): string[] {
  return lines.filter((line) => !line.startsWith('## ')).map((line) => line.trimEnd());
}
