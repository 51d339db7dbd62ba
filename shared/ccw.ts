/**
 * The channel command word (System/370 Principles of Operation, "Execution of Input/Output
 * Operations") and the command codes of each device, from its component description.
 */

export const CCW_LENGTH = 8;

/** Offsets within a CCW. */
export const CcwField = { Command: 0, Address: 1, Flags: 4, Count: 6 } as const;

export const CcwFlag = {
  ChainData: 0x80,
  ChainCommand: 0x40,
  SuppressLength: 0x20,
  Skip: 0x10,
  Pci: 0x08,
  IndirectData: 0x04,
} as const;

export interface Ccw {
  readonly command: number;
  readonly address: number;
  readonly flags: number;
  readonly count: number;
}

export function decodeCcw(bytes: Uint8Array, offset: number = 0): Ccw {
  const address = offset + CcwField.Address;
  const count = offset + CcwField.Count;
  return {
    command: bytes[offset + CcwField.Command],
    address: (bytes[address] << 16) | (bytes[address + 1] << 8) | bytes[address + 2],
    flags: bytes[offset + CcwField.Flags],
    count: (bytes[count] << 8) | bytes[count + 1],
  };
}

export function encodeCcw({ command, address, flags, count }: Ccw): Uint8Array {
  return Uint8Array.of(command, address >> 16, address >> 8, address, flags, 0, count >> 8, count);
}

/** The codes that mean the same to every device. */
export const Command = {
  Write: 0x01,
  Read: 0x02,
  NoOperation: 0x03,
  Sense: 0x04,
  TransferInChannel: 0x08,
} as const;

export type CommandClass =
  'invalid' | 'write' | 'read' | 'control' | 'sense' | 'transfer-in-channel' | 'read-backward';

const CLASS_BY_LOW_BITS = [undefined, 'write', 'read', 'control'] as const;
const CLASS_BY_NEXT_BITS = ['invalid', 'sense', 'transfer-in-channel', 'read-backward'] as const;

/** All that the channel knows of a command: its low bits. The rest are for the device. */
export function commandClass(command: number): CommandClass {
  return CLASS_BY_LOW_BITS[command & 3] ?? CLASS_BY_NEXT_BITS[(command >> 2) & 3];
}

export const ConsoleCommand = {
  /** Leaves the carrier where it stops. */
  Write: 0x01,
  WriteAndReturn: 0x09,
  Read: 0x0a,
  Alarm: 0x0b,
} as const;

/** The high two bits of a reader or punch command choose the stacker: 0, 1 or 2. */
export const STACKER_SHIFT = 6;

export const ReaderCommand = {
  Read: 0x02,
  ReadToStacker2: 0x42,
  ReadToStacker3: 0x82,
  ReadWithoutFeed: 0xc2,
  Feed: 0x23,
  FeedToStacker2: 0x63,
  FeedToStacker3: 0xa3,
} as const;

export const PunchCommand = {
  Punch: 0x01,
  PunchToStacker2: 0x41,
  PunchToStacker3: 0x81,
} as const;

/** For a skip to another channel of the carriage tape, see `writeAndSkip` and `skipAtOnce`. */
export const PrinterCommand = {
  WriteWithoutSpacing: 0x01,
  WriteAndSpace1: 0x09,
  WriteAndSpace2: 0x11,
  WriteAndSpace3: 0x19,
  WriteAndSkipToChannel1: 0x89,
  Space1: 0x0b,
  Space2: 0x13,
  Space3: 0x1b,
  SkipToChannel1: 0x8b,
  BlockDataCheck: 0x73,
  AllowDataCheck: 0x7b,
  GateUcsLoad: 0xeb,
  LoadUcsAndFold: 0xf3,
  LoadUcs: 0xfb,
} as const;

const CARRIAGE_SKIP = 0x80;
const CARRIAGE_SHIFT = 3;
const MOST_LINES_SPACED = 3;
const CARRIAGE_CHANNELS = 12;

export function writeAndSkip(channel: number): number {
  return CARRIAGE_SKIP | (channel << CARRIAGE_SHIFT) | Command.Write;
}

export function skipAtOnce(channel: number): number {
  return CARRIAGE_SKIP | (channel << CARRIAGE_SHIFT) | Command.NoOperation;
}

export interface CarriageOrder {
  /** Whether a line is printed before the paper moves. */
  readonly prints: boolean;
  readonly motion: 'space' | 'skip';
  /** Lines to space, or the channel to skip to. */
  readonly amount: number;
}

/** What a printer command asks of the carriage, if it is a write, space or skip. */
export function decodeCarriageOrder(command: number): CarriageOrder | undefined {
  const operation = command & ((1 << CARRIAGE_SHIFT) - 1);
  if (operation !== Command.Write && operation !== Command.NoOperation) return undefined;
  const prints = operation === Command.Write;
  const amount = (command & ~CARRIAGE_SKIP) >> CARRIAGE_SHIFT;
  if (command & CARRIAGE_SKIP) {
    const isChannel = amount >= 1 && amount <= CARRIAGE_CHANNELS;
    return isChannel ? { prints, motion: 'skip', amount } : undefined;
  }
  return amount <= MOST_LINES_SPACED ? { prints, motion: 'space', amount } : undefined;
}

export const TapeCommand = {
  Write: 0x01,
  Read: 0x02,
  ReadBackward: 0x0c,
  Rewind: 0x07,
  RewindAndUnload: 0x0f,
  EraseGap: 0x17,
  WriteTapeMark: 0x1f,
  BackspaceBlock: 0x27,
  BackspaceFile: 0x2f,
  ForwardSpaceBlock: 0x37,
  ForwardSpaceFile: 0x3f,
  RequestTrackInError: 0x1b,
  /** Nine-track densities. A seven-track mode set is the mode byte of ASSGN plus 3. */
  SetMode1600: 0xc3,
  SetMode800: 0xcb,
  SetMode6250: 0xd3,
} as const;

export const DiskCommand = {
  Seek: 0x07,
  SeekCylinder: 0x0b,
  SeekHead: 0x1b,
  Recalibrate: 0x13,
  Restore: 0x17,
  SetFileMask: 0x1f,
  SpaceCount: 0x0f,
  SearchHomeAddressEqual: 0x39,
  SearchIdEqual: 0x31,
  SearchIdHigh: 0x51,
  SearchIdEqualOrHigh: 0x71,
  SearchKeyEqual: 0x29,
  SearchKeyHigh: 0x49,
  SearchKeyEqualOrHigh: 0x69,
  SearchKeyAndDataEqual: 0x2d,
  SearchKeyAndDataHigh: 0x4d,
  SearchKeyAndDataEqualOrHigh: 0x6d,
  ReadIpl: 0x02,
  ReadHomeAddress: 0x1a,
  ReadRecord0: 0x16,
  ReadCount: 0x12,
  ReadData: 0x06,
  ReadKeyAndData: 0x0e,
  ReadCountKeyAndData: 0x1e,
  WriteHomeAddress: 0x19,
  WriteRecord0: 0x15,
  WriteCountKeyAndData: 0x1d,
  WriteData: 0x05,
  WriteKeyAndData: 0x0d,
  Erase: 0x11,
  Release: 0x94,
  Reserve: 0xb4,
  /** These four are for the 3330 and 3340 only. */
  SetSector: 0x23,
  ReadSector: 0x22,
  ReadMultipleCountKeyAndData: 0x5e,
  ReadAndResetBufferedLog: 0xa4,
} as const;

export const DisketteCommand = {
  Read: 0x06,
  Write: 0x05,
  /** Writes a sector with the address mark of a deleted record. */
  WriteControl: 0x21,
  Seek: 0x0f,
  Feed: 0x17,
  DefineOperations: 0x2f,
} as const;

/** Byte 1 of the argument of Define Operations. */
export const DisketteOperation = { Read: 0x80, Write: 0x40, PassControlRecords: 0x20 } as const;

/** Added to a disk search or read, it goes on to the next head at the index point. */
export const MULTITRACK = 0x80;

/** The argument of Set File Mask is one write setting plus one seek setting. */
export const FileMask = {
  WriteBits: 0xc0,
  InhibitHomeAddressAndRecord0: 0x00,
  InhibitWrites: 0x40,
  InhibitFormatWrites: 0x80,
  PermitWrites: 0xc0,
  SeekBits: 0x18,
  PermitSeeks: 0x00,
  PermitCylinderAndHeadSeeks: 0x08,
  PermitHeadSeeks: 0x10,
  InhibitSeeks: 0x18,
} as const;

export type DeviceKind =
  | 'console'
  | 'reader'
  | 'punch'
  | 'printer'
  | 'tape'
  | 'disk'
  | 'diskette'
  | 'paper-tape-reader'
  | 'paper-tape-punch'
  | 'sorter'
  | 'optical-reader';
