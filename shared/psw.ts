/**
 * The program status word in basic-control mode, and the codes that interruptions store in it.
 * From IBM System/370 Principles of Operation, "System Control" and "Interruptions".
 */

export const PSW_LENGTH = 8;

/** Byte 0. Channels 0 to 5 have a bit each, from X'80' down. */
export const SystemMask = { Channels: 0xfe, HigherChannels: 0x02, External: 0x01 } as const;

/** The low half of byte 1. */
const PswBit = {
  ExtendedControl: 0x08,
  MachineCheck: 0x04,
  Wait: 0x02,
  ProblemState: 0x01,
} as const;

/** The low half of byte 4. */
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
  SpecialOperation: 0x13,
  MonitorEvent: 0x40,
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
  readonly interruptionCode: number;
  /** In halfwords. */
  readonly instructionLengthCode: number;
  readonly conditionCode: number;
  readonly programMask: number;
  readonly instructionAddress: number;
}

export function decodePsw(bytes: ArrayLike<number>): Psw {
  return {
    systemMask: bytes[0],
    key: bytes[1] >> 4,
    extendedControl: (bytes[1] & PswBit.ExtendedControl) !== 0,
    machineCheckMask: (bytes[1] & PswBit.MachineCheck) !== 0,
    wait: (bytes[1] & PswBit.Wait) !== 0,
    problemState: (bytes[1] & PswBit.ProblemState) !== 0,
    interruptionCode: (bytes[2] << 8) | bytes[3],
    instructionLengthCode: bytes[4] >> 6,
    conditionCode: (bytes[4] >> 4) & 3,
    programMask: bytes[4] & 0x0f,
    instructionAddress: (bytes[5] << 16) | (bytes[6] << 8) | bytes[7],
  };
}

/** A field that is left out is zero. */
export function encodePsw(psw: Partial<Psw>): Uint8Array {
  const { interruptionCode = 0, instructionAddress = 0 } = psw;
  const { instructionLengthCode = 0, conditionCode = 0, programMask = 0 } = psw;
  const stateBits =
    (psw.extendedControl ? PswBit.ExtendedControl : 0) |
    (psw.machineCheckMask ? PswBit.MachineCheck : 0) |
    (psw.wait ? PswBit.Wait : 0) |
    (psw.problemState ? PswBit.ProblemState : 0);
  return Uint8Array.of(
    psw.systemMask ?? 0,
    ((psw.key ?? 0) << 4) | stateBits,
    interruptionCode >> 8,
    interruptionCode,
    (instructionLengthCode << 6) | (conditionCode << 4) | programMask,
    instructionAddress >> 16,
    instructionAddress >> 8,
    instructionAddress,
  );
}

/** Such as `fixed point overflow`. */
export function programExceptionName(code: number): string | undefined {
  const [name] = Object.entries(ProgramException).find(([, value]) => value === code) ?? [];
  return name?.replace(/(?<=.)[A-Z]/g, ' $&').toLowerCase();
}
