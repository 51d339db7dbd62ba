/**
 * A program that carries out one macro each time that the operator presses END, so that a test can
 * look at storage in between:
 *
 *     const program = new MacroDriver({ macros: ['OPEN FILE', 'GET FILE,WORK'], data: [dtf] });
 *     program.run('OPEN FILE').run('GET FILE,WORK');
 *     program.read('WORK', 80);
 */
import { TestOperator } from '../../../operator/testing/test-operator';
import { cards, messages } from './programs';

/** From the start of the program. The first five are within reach of its base register. */
const PLACES = {
  CHOICE: 16,
  EXITED: 20,
  REGS: 24,
  TABLE: 88,
  /** For SEEKADR, IDLOC, ERRBYTE and KEYARG. */
  SEEK: 96,
  IDLOC: 108,
  ERRS: 120,
  KEY: 128,
  AREA1: 0x2000,
  AREA2: 0x6000,
  AREA3: 0xa000,
  WORK: 0xe000,
  WORK2: 0x12000,
} as const;

type Place = keyof typeof PLACES;

const PROGRAM_LENGTH = 0x16000;
const CODE_OFFSET = 400;

export interface DriverJob {
  /** Each is one statement, or several with `;` between. Registers 2 to 10 last from one to the next. */
  readonly macros: readonly string[];
  /** It has a DTF named FILE. An exit of `EXITn` leaves n in `exit`. */
  readonly data: readonly string[];
  readonly control?: readonly string[];
  readonly operator?: TestOperator;
}

function source({ macros, data }: DriverJob): string[] {
  return [
    'PROG START 0',
    ' BALR 12,0',
    ' BCTR 12,0',
    ' BCTR 12,0',
    ' USING PROG,12',
    ' B WAIT',
    ...Object.entries(PLACES).map(([name, offset]) => `${name} EQU PROG+${offset}`),
    ` ORG PROG+${PLACES.TABLE}`,
    ' DC A(FILE)',
    ` ORG PROG+${CODE_OFFSET}`,
    ...[1, 2, 3].flatMap((exit) => [`EXIT${exit} MVI EXITED,${exit}`, ' B WAIT']),
    'WAIT STM 0,15,REGS',
    ' EXCP ASK',
    ' WAIT ASK',
    ' MVI EXITED,0',
    ' LM 2,10,REGS+8',
    ' L 11,CHOICE',
    ' B *+4(11)',
    ...macros.map((_, index) => ` B DO${index}`),
    ' EOJ',
    ...macros.flatMap((macro, index) => [
      `DO${index} DS 0H`,
      ...macro.split(';').map((statement) => ` ${statement.trim()}`),
      ' B WAIT',
    ]),
    'ASK CCB SYSLOG,ASKCCW',
    "ASKCCW CCW 10,TYPED,X'20',1",
    'TYPED DS H',
    ' LTORG',
    ...data,
    ' LTORG',
    ` ORG PROG+${PROGRAM_LENGTH}`,
    ' END PROG',
  ];
}

export class MacroDriver {
  readonly operator: TestOperator;
  private readonly origin: number;

  constructor(private readonly job: DriverJob) {
    this.operator = job.operator ?? TestOperator.withDos();
    this.operator.runDeck(
      [
        '// JOB DRIVER',
        '// OPTION LINK,NOLIST,NOXREF',
        '// EXEC ASSEMBLY',
        ...source(job).flatMap(cards),
        '/*',
        '// EXEC LNKEDT',
        "// ASSGN SYS004,X'191'",
        "// ASSGN SYS005,X'192'",
        ...(job.control ?? []),
        '// EXEC',
        '/&',
      ].join('\n'),
    );
    const listing = this.operator.printer.slice(this.operator.printer.lastIndexOf('JOB DRIVER'));
    const loaded = /NO STATEMENTS FLAGGED[^]*CSECT +PROG +(\w{6})/.exec(listing);
    if (!loaded) throw new Error(listing);
    this.origin = parseInt(loaded[1], 16);
  }

  /** Of the exit that the last macro took, or 0. */
  get exit(): number {
    return this.read('EXITED', 1)[0];
  }

  /** Where FILE is. */
  get table(): number {
    return this.operator.storage.word(this.addressOf('TABLE'));
  }

  get messages(): string[] {
    return messages(this.operator);
  }

  run(macro: string): this {
    const index = this.job.macros.indexOf(macro);
    if (index < 0) throw new Error(`The program has no ${macro}`);
    return this.choose(index);
  }

  /** Ends the job. */
  end(): TestOperator {
    return this.choose(this.job.macros.length).operator;
  }

  addressOf(place: Place): number {
    return this.origin + PLACES[place];
  }

  read(place: Place | number, length: number, offset = 0): Uint8Array {
    const address = typeof place === 'number' ? place : this.addressOf(place);
    return this.operator.storage.read(address + offset, length);
  }

  write(place: Place | number, bytes: ArrayLike<number>, offset = 0): this {
    const address = typeof place === 'number' ? place : this.addressOf(place);
    this.operator.storage.write(address + offset, bytes);
    return this;
  }

  register(number: number): number {
    return this.operator.storage.word(this.addressOf('REGS') + 4 * number);
  }

  setRegister(number: number, value: number): this {
    this.operator.storage.setWord(this.addressOf('REGS') + 4 * number, value);
    return this;
  }

  private choose(index: number): this {
    this.operator.storage.setWord(this.addressOf('CHOICE'), 4 * index);
    this.operator.type();
    return this;
  }
}
