/**
 * The program status word in both its formats, and the codes that interruptions store.
 * From IBM System/370 Principles of Operation, "System Control" and "Interruptions".
 */
import { DEFAULT_MODEL, type Model } from './model';

export const PSW_LENGTH = 8;

/** Byte 0. Channels 0 to 5 have a bit each, from X'80' down. */
export const SystemMask = { Channels: 0xfe, HigherChannels: 0x02, External: 0x01 } as const;

/** Byte 0 in extended-control mode, which has the external mask in the same place. */
export const ExtendedMask = {
  ProgramEvents: 0x40,
  Translation: 0x04,
  InputOutput: 0x02,
  Unassigned: 0xb8,
} as const;

/** The other bits that must be zero in extended-control mode: 16, 17 and 24 to 39. */
const UNASSIGNED_BITS = Uint8Array.of(0, 0, 0xc0, 0xff, 0xff, 0, 0, 0);

/** The low half of byte 1. */
export const PswBit = {
  /** Extended control on a System/370, and ASCII on a System/360. */
  Mode: 0x08,
  MachineCheck: 0x04,
  Wait: 0x02,
  ProblemState: 0x01,
} as const;

/** The low half of byte 4, or in extended-control mode of byte 2. */
export const ProgramMask = {
  FixedPointOverflow: 0x08,
  DecimalOverflow: 0x04,
  ExponentUnderflow: 0x02,
  Significance: 0x01,
} as const;

export const ProgramException = {
  Operation: 0x01,
  PrivilegedOperation: 0x02,
  Execute: 0x03,
  Protection: 0x04,
  Addressing: 0x05,
  Specification: 0x06,
  Data: 0x07,
  FixedPointOverflow: 0x08,
  FixedPointDivide: 0x09,
  DecimalOverflow: 0x0a,
  DecimalDivide: 0x0b,
  ExponentOverflow: 0x0c,
  ExponentUnderflow: 0x0d,
  Significance: 0x0e,
  FloatingPointDivide: 0x0f,
  SegmentTranslation: 0x10,
  PageTranslation: 0x11,
  TranslationSpecification: 0x12,
  SpecialOperation: 0x13,
  MonitorEvent: 0x40,
  /** A bit, which can come with any of the others. */
  ProgramEvent: 0x80,
} as const;

export type ProgramException = (typeof ProgramException)[keyof typeof ProgramException];

/** The first two are bits, and can come together. */
export const ExternalCode = {
  IntervalTimer: 0x0080,
  InterruptKey: 0x0040,
  ClockComparator: 0x1004,
  CpuTimer: 0x1005,
} as const;

export interface Psw {
  readonly systemMask: number;
  readonly key: number;
  readonly extendedControl: boolean;
  readonly machineCheckMask: boolean;
  readonly wait: boolean;
  readonly problemState: boolean;
  /** This and the length code are no part of an extended-control PSW. */
  readonly interruptionCode: number;
  /** In halfwords. */
  readonly instructionLengthCode: number;
  readonly conditionCode: number;
  readonly programMask: number;
  readonly instructionAddress: number;
}

export function decodePsw(bytes: ArrayLike<number>, model: Model = DEFAULT_MODEL): Psw {
  const extendedControl = model === 'System/370' && (bytes[1] & PswBit.Mode) !== 0;
  const codeAndMask = bytes[extendedControl ? 2 : 4];
  return {
    systemMask: bytes[0],
    key: bytes[1] >> 4,
    extendedControl,
    machineCheckMask: (bytes[1] & PswBit.MachineCheck) !== 0,
    wait: (bytes[1] & PswBit.Wait) !== 0,
    problemState: (bytes[1] & PswBit.ProblemState) !== 0,
    interruptionCode: extendedControl ? 0 : (bytes[2] << 8) | bytes[3],
    instructionLengthCode: extendedControl ? 0 : bytes[4] >> 6,
    conditionCode: (codeAndMask >> 4) & 3,
    programMask: codeAndMask & 0x0f,
    instructionAddress: (bytes[5] << 16) | (bytes[6] << 8) | bytes[7],
  };
}

/** Those that are on in an extended-control PSW beyond its first byte, if any are. */
export function unassignedBitsOf(bytes: ArrayLike<number>): Uint8Array | undefined {
  const isAnyOn = bytes[2] & UNASSIGNED_BITS[2] || bytes[3] || bytes[4];
  return isAnyOn ? UNASSIGNED_BITS.map((bits, index) => bytes[index] & bits) : undefined;
}

/** A field that is left out is zero. */
export function encodePsw(
  psw: Partial<Psw>,
  bytes: Uint8Array = new Uint8Array(PSW_LENGTH),
): Uint8Array {
  const { interruptionCode = 0, instructionAddress = 0 } = psw;
  const { instructionLengthCode = 0, conditionCode = 0, programMask = 0 } = psw;
  const stateBits =
    (psw.extendedControl ? PswBit.Mode : 0) |
    (psw.machineCheckMask ? PswBit.MachineCheck : 0) |
    (psw.wait ? PswBit.Wait : 0) |
    (psw.problemState ? PswBit.ProblemState : 0);
  const codeAndMask = (conditionCode << 4) | programMask;
  bytes[0] = psw.systemMask ?? 0;
  bytes[1] = ((psw.key ?? 0) << 4) | stateBits;
  if (psw.extendedControl) {
    bytes[2] = codeAndMask;
    bytes[3] = bytes[4] = 0;
  } else {
    bytes[2] = interruptionCode >> 8;
    bytes[3] = interruptionCode;
    bytes[4] = (instructionLengthCode << 6) | codeAndMask;
  }
  bytes[5] = instructionAddress >> 16;
  bytes[6] = instructionAddress >> 8;
  bytes[7] = instructionAddress;
  return bytes;
}

/** Such as `fixed point overflow`. */
export function programExceptionName(code: number): string | undefined {
  const [name] = Object.entries(ProgramException).find(([, value]) => value === code) ?? [];
  return name?.replace(/(?<=.)[A-Z]/g, ' $&').toLowerCase();
}
