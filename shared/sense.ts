/** The sense bits of each device, by byte, as its component description names them. */

/** Byte 0, as far as it is the same for every device. The 1052 and the punch have no more. */
export const Sense0 = {
  CommandReject: 0x80,
  InterventionRequired: 0x40,
  BusOutCheck: 0x20,
  EquipmentCheck: 0x10,
  DataCheck: 0x08,
  Overrun: 0x04,
} as const;

export const ReaderSense0 = { ...Sense0, UnusualCommandSequence: 0x02 } as const;

export const PrinterSense0 = { ...Sense0, Channel9: 0x01 } as const;

export const TapeSense0 = { ...Sense0, WordCountZero: 0x02, DataConverterCheck: 0x01 } as const;

export const TapeSense1 = {
  Noise: 0x80,
  /** Tape unit status A: selected, ready and not busy. */
  Ready: 0x40,
  /** Tape unit status B: not ready, or rewinding. */
  NotReady: 0x20,
  SevenTrack: 0x10,
  LoadPoint: 0x08,
  WriteStatus: 0x04,
  FileProtect: 0x02,
  NotCapable: 0x01,
} as const;

export const TapeSense3 = {
  VerticalRedundancyCheck: 0x80,
  LongitudinalRedundancyCheck: 0x40,
  PhaseEncoded: 0x04,
  Backward: 0x02,
} as const;

export const DiskSense0 = { ...Sense0, TrackConditionCheck: 0x02, SeekCheck: 0x01 } as const;

export const DiskSense1 = {
  CountAreaCheck: 0x80,
  TrackOverrun: 0x40,
  EndOfCylinder: 0x20,
  InvalidSequence: 0x10,
  NoRecordFound: 0x08,
  FileProtected: 0x04,
  MissingAddressMarker: 0x02,
  OverflowIncomplete: 0x01,
} as const;

export const DiskSense3 = { OnLine: 0x40, EndOfCylinder: 0x04 } as const;

export const DisketteSense1 = { EndOfDiskette: 0x20, ControlRecord: 0x10 } as const;
