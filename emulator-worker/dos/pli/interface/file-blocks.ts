/**
 * A file as compiled code hands it to the library: the FCB, which begins with the declaration.
 * The part before `FCB_STATE_OFFSET` is a stored format. The rest starts as zeros, and is the
 * library's own.
 */
import {
  type Block,
  byte,
  defineBlock,
  flag,
  halfword,
  text,
  word,
} from '../../control-blocks/block';

export const FileAttribute = {
  STREAM: 0x0001,
  RECORD: 0x0002,
  INPUT: 0x0004,
  OUTPUT: 0x0008,
  UPDATE: 0x0010,
  SEQUENTIAL: 0x0020,
  DIRECT: 0x0040,
  BUFFERED: 0x0080,
  UNBUFFERED: 0x0100,
  PRINT: 0x0200,
  KEYED: 0x0400,
  BACKWARDS: 0x0800,
} as const;
export type FileAttributeName = keyof typeof FileAttribute;

export function attributeBits(names: Iterable<string>): number {
  let bits = 0;
  for (const name of names) bits |= FileAttribute[name as FileAttributeName] ?? 0;
  return bits;
}

/** With those that they imply, but no defaults. */
export function withImplied(attributes: number): number {
  const { STREAM, RECORD, INPUT, OUTPUT, UPDATE, SEQUENTIAL, DIRECT } = FileAttribute;
  const { BUFFERED, UNBUFFERED, PRINT, KEYED, BACKWARDS } = FileAttribute;
  let all = attributes;
  if (all & PRINT) all |= STREAM | OUTPUT;
  if (all & BACKWARDS) all |= SEQUENTIAL | INPUT;
  if (all & DIRECT) all |= KEYED;
  if (all & (UPDATE | SEQUENTIAL | KEYED | BUFFERED | UNBUFFERED)) all |= RECORD;
  return all;
}

const ALTERNATIVES: readonly (readonly FileAttributeName[])[] = [
  ['STREAM', 'RECORD'],
  ['INPUT', 'OUTPUT', 'UPDATE'],
  ['SEQUENTIAL', 'DIRECT'],
  ['BUFFERED', 'UNBUFFERED'],
];

/** Attributes among them that exclude each other, if there are any. */
export function conflictIn(attributes: number): string[] | undefined {
  const all = withImplied(attributes);
  return ALTERNATIVES.map((names) => names.filter((name) => all & FileAttribute[name])).find(
    (present) => present.length > 1,
  );
}

/** The options of ENVIRONMENT that have no operand. Each is the bit of its place here. */
export const ENVIRONMENT_SWITCHES = [
  'CTLASA',
  'CTL360',
  'LEAVE',
  'UNLOAD',
  'NOLABEL',
  'NOTAPEMK',
  'VERIFY',
  'INDEXMULTIPLE',
  'GENKEY',
  'NOWRITE',
  'SCALARVARYING',
  'ASCII',
  'COBOL',
  'OMR',
  'RCE',
  'COLBIN',
  'TOTAL',
  'CMDCHN',
  'WRTPROT',
  'FILESEC',
  'NOFEED',
  'VOLSEQ',
] as const;
export type EnvironmentSwitch = (typeof ENVIRONMENT_SWITCHES)[number];

/** Those that give a number. Each has a word: the number, or the address of a fullword variable. */
export const ENVIRONMENT_NUMBERS = [
  'BLKSIZE',
  'RECSIZE',
  'KEYLENGTH',
  'KEYLOC',
  'BUFFERS',
  'EXTENTNUMBER',
  'INDEXAREA',
  'ADDBUFF',
  'OFLTRACKS',
  'HIGHINDEX',
  'BUFOFF',
  'STACKER',
] as const;
export type EnvironmentNumber = (typeof ENVIRONMENT_NUMBERS)[number];

export const ORGANIZATIONS = ['CONSECUTIVE', 'REGIONAL(1)', 'REGIONAL(3)', 'INDEXED'] as const;

/** `unit` of a file that has no MEDIUM. */
export const NO_UNIT = 0xffff;

export const FcbOffset = { LogicModule: 56, Associate: 60, Numbers: 72 } as const;
export const FCB_STATE_OFFSET = 128;

/** The file control block. A file's value is its address. */
export const Fcb = defineBlock(256, {
  name: text(0, 31),
  /** Bits of `FileAttribute`. */
  declared: halfword(32),
  /** The logical unit of MEDIUM, as a CCB has it. */
  unit: halfword(34),
  /** The device type of MEDIUM, such as `2400`. Empty if the file is device-independent. */
  device: text(36, 6),
  /** F, FB, V, VB, U, D or DB. Empty if none was given. */
  recordFormat: text(42, 2),
  /** A place in `ORGANIZATIONS`. */
  organization: byte(44),
  /** The DTF and buffers count as the open modules' work: variable ENVIRONMENT, or DYNBUF. */
  isLate: flag(45, 0x80),
  /** Compiled by `// EXEC PL/I`. */
  isSubset: flag(45, 0x40),
  switches: word(48),
  /** A bit for each of `ENVIRONMENT_NUMBERS` that was given, and for each given as a variable. */
  numbersGiven: halfword(52),
  numbersVariable: halfword(54),
  logicModule: word(FcbOffset.LogicModule),
  /** The FCB that ASSOCIATE names, and the letters of FUNCTION. */
  associate: word(FcbOffset.Associate),
  cardFunction: text(64, 4),

  isOpen: flag(128, 0x80),
  atEndOfFile: flag(128, 0x40),
  /** ENDPAGE has been raised for this page. */
  pageHasEnded: flag(128, 0x20),
  /** The buffer holds a record: one begun, on output, or one read. */
  hasRecord: flag(128, 0x10),
  commaMayFollow: flag(128, 0x08),
  /** LOCATE has given out the buffer, whose record is yet to be written. */
  isLocated: flag(128, 0x04),
  /** A write to tape has failed, and no more will be tried. */
  hasFailed: flag(128, 0x02),
  isBlocked: flag(128, 0x01),
  /** FER1: what has gone wrong with the device. */
  transmitError: byte(129),
  /** As merged by OPEN. */
  attributes: halfword(130),
  nextOpen: word(132),
  /** The DTF, which lies at the start of the file's storage. */
  dtf: word(136),
  storageLength: word(140),
  /** Where the transient modules are. Zero for a resident transmitter. */
  transmitter: word(144),
  errorModule: word(148),
  blockSize: word(152),
  /** The longest record, without the descriptor of format V. */
  recordSize: word(156),
  /** The record in hand. */
  buffer: word(160),
  recordLength: word(164),
  /** Stream files: the characters of the line that have been read or written. */
  column: word(168),
  lineSize: word(172),
  pageSize: word(176),
  lineNumber: word(180),
  /** The items of the last GET or PUT. */
  count: word(184),
  /** PRINT files: the ASA character of the line in hand. */
  control: text(188, 1),
  /** F, V or U. */
  format: text(189, 1),
  /** FER2: what else the transmitter has found wrong. */
  recordError: byte(190),
  /** Of the key that is recorded on the disk. */
  keyLength: byte(191),
  /** The key of the record in hand, as the program gave it. No area, if the file has no keys. */
  keyArea: word(192),
  keptKeyLength: halfword(196),
  /** INDEXED: where the key is in the record, from 1. Zero if it is not. */
  keyLocation: halfword(198),
  /** REGIONAL: the region that the file has come to, and the record on its track. */
  region: word(200),
  recordOnTrack: byte(204),
  /** The last three letters of the name of the module that opened it. */
  openedBy: text(205, 3),
  /** The event variable of an operation that has not been waited for. */
  event: word(208),
  /** IBMDRRR, for a buffered consecutive file. */
  exitModule: word(212),
  /** It is being closed at the end of the program, and raises no conditions. */
  isClosingQuietly: flag(216, 0x80),
});
export type Fcb = Block<typeof Fcb>;

export function hasSwitch(fcb: Fcb, name: EnvironmentSwitch): boolean {
  return (fcb.switches & (1 << ENVIRONMENT_SWITCHES.indexOf(name))) !== 0;
}

/** As merged by OPEN. */
export function hasAttribute(fcb: Fcb, name: FileAttributeName): boolean {
  return (fcb.attributes & FileAttribute[name]) !== 0;
}

export function organizationOf(fcb: Fcb): (typeof ORGANIZATIONS)[number] {
  return ORGANIZATIONS[fcb.organization];
}

/** Whether each record begins with one. */
export function hasControlCharacter(fcb: Fcb): boolean {
  return hasAttribute(fcb, 'PRINT') || hasSwitch(fcb, 'CTLASA') || hasSwitch(fcb, 'CTL360');
}

/** FER1. The codes are IBM's, but for that of a wrong length. */
export const TransmitError = { Input: 0x02, Output: 0x03, WrongLength: 0x19, Mark: 0x1a } as const;

/** FER2, with IBM's codes. */
export const RecordError = {
  EndOfFile: 0x01,
  EmptyVariable: 0x04,
  ShortVariable: 0x05,
  LongVariable: 0x06,
  KeyConversion: 0x07,
  DuplicateKey: 0x08,
  KeySequence: 0x09,
  KeySpecification: 0x0a,
  KeyNotFound: 0x0b,
  NoSpace: 0x0c,
  NoPriorRead: 0x0f,
  PermanentOutputError: 0x11,
  EmptyRecord: 0x12,
  KeyBeyondFile: 0x13,
  OutputFull: 0x16,
  NegativeKey: 0x18,
  OutOfOrder: 0x1b,
} as const;

/** A record statement's code is its place here. */
export const RECORD_STATEMENTS = [
  'READ',
  'WRITE',
  'REWRITE',
  'LOCATE',
  'DELETE',
  'UNLOCK',
] as const;
export type RecordStatement = (typeof RECORD_STATEMENTS)[number];

/** The ENVIRONMENT option of CLOSE. */
export const DISPOSITIONS = ['', 'LEAVE', 'UNLOAD'] as const;
