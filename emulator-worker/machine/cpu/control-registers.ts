/** The control registers' fields that basic-control mode uses. */

export const ControlRegister = { Controls: 0, ChannelMasks: 2, MonitorMasks: 8 } as const;

/** Bits of control register 0. */
export const Control = {
  SsmSuppression: 0x40000000,
  ClockComparatorMask: 0x800,
  CpuTimerMask: 0x400,
  IntervalTimerMask: 0x80,
  InterruptKeyMask: 0x40,
} as const;

/** The bits of control register 2 for channels 6 and up. */
export const HIGHER_CHANNEL_MASKS = 0x03ffffff;

/** After a reset, the registers make the machine behave as a System/360. */
export const INITIAL_CONTROL_REGISTERS = [
  0xe0, 0, 0xffffffff, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xc2000000, 0x200,
];
