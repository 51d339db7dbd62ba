/** The fields of the control registers. */

export const ControlRegister = {
  Controls: 0,
  SegmentTable: 1,
  ChannelMasks: 2,
  MonitorMasks: 8,
  EventMasks: 9,
  EventAreaStart: 10,
  EventAreaEnd: 11,
} as const;

/** Bits of control register 0. */
export const Control = {
  SsmSuppression: 0x40000000,
  PageSize: 0x00c00000,
  Pages4K: 0x00800000,
  Pages2K: 0x00400000,
  SegmentSize: 0x00380000,
  Segments1M: 0x00100000,
  Segments64K: 0x00000000,
  ClockComparatorMask: 0x800,
  CpuTimerMask: 0x400,
  IntervalTimerMask: 0x80,
  InterruptKeyMask: 0x40,
  ExternalSignalMask: 0x20,
} as const;

/** The bits of control register 2 for channels 6 and up. */
export const HIGHER_CHANNEL_MASKS = 0x03ffffff;

/** After a reset, the registers make the machine behave as a System/360. */
export const INITIAL_CONTROL_REGISTERS = [
  0xe0, 0, 0xffffffff, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xc2000000, 0x200,
];
