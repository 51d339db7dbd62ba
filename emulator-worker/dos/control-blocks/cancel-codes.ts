/** Why a task ends (DOS Logical Transients, "Cancel Codes and Messages"). */
export const CancelCode = {
  DumpMacro: 0x00,
  NormalEnd: 0x10,
  MaintaskCanceled: 0x17,
  MaintaskDumped: 0x18,
  IoOperatorOption: 0x19,
  IoError: 0x1a,
  ChannelFailure: 0x1b,
  CancelAll: 0x1c,
  MaintaskTermination: 0x1d,
  UnknownEnqRequestor: 0x1e,
  CpuFailure: 0x1f,
  ProgramCheck: 0x20,
  IllegalSvc: 0x21,
  PhaseNotFound: 0x22,
  ProgramRequest: 0x23,
  OperatorIntervention: 0x24,
  InvalidAddress: 0x25,
  NotAssigned: 0x26,
  UndefinedLogicalUnit: 0x27,
  ReadingPastEndOfJob: 0x30,
  ErrorQueueOverflow: 0x31,
  InvalidDasdAddress: 0x32,
  NoLongSeek: 0x33,
  IoErrorDuringFetch: 0x34,
  JobControlOpenFailure: 0x35,
} as const;

/** Added to the code in the PIB. */
export const CancelFlag = {
  /** The terminator has yet to be entered. */
  Posted: 0x40,
  AroseInTransient: 0x80,
} as const;

export const CANCEL_CODE_MASK = 0x3f;
