/** The permanently assigned locations. */
export const LowStorage = {
  IplPsw: 0x00,
  IplCcw1: 0x08,
  IplCcw2: 0x10,
  ExternalOldPsw: 0x18,
  SvcOldPsw: 0x20,
  ProgramOldPsw: 0x28,
  MachineCheckOldPsw: 0x30,
  IoOldPsw: 0x38,
  Csw: 0x40,
  Caw: 0x48,
  IntervalTimer: 0x50,
  ExternalNewPsw: 0x58,
  SvcNewPsw: 0x60,
  ProgramNewPsw: 0x68,
  MachineCheckNewPsw: 0x70,
  IoNewPsw: 0x78,

  /* In extended-control mode, these words take what the old PSW has no room for. */
  ExternalCode: 0x84,
  SvcCode: 0x88,
  ProgramCode: 0x8c,
  IoAddress: 0xb8,

  TranslationExceptionAddress: 0x90,
  MonitorClass: 0x94,
  ProgramEventCode: 0x96,
  ProgramEventAddress: 0x98,
  MonitorCode: 0x9c,
  ChannelId: 0xa8,
  MachineCheckCode: 0xe8,
} as const;
