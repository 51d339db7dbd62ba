/** The communication region of a partition (DOS Logical Transients, "Communications Region"). */
import { type Block, byte, bytes, defineBlock, flag, halfword, text, word } from './block';

/** Location X'14' holds the address of the running partition's region. */
export const COMREG_POINTER = 0x14;

/** The bytes that MVCOM may change: the user area and the UPSI byte. */
export const USER_BYTES = { first: 12, last: 23 } as const;

export const NO_NAME = 'NO NAME';

/** Bits of `standardOptions` and `jobOptions`. */
export const LanguageOption = {
  DECK: 0x80,
  LIST: 0x40,
  LISTX: 0x20,
  SYM: 0x10,
  XREF: 0x08,
  ERRS: 0x04,
  '48C': 0x02,
} as const;

/** Bits of `linkageControl`, which a problem program changes with SVC 12 and SVC 13. */
export const LinkageControl = { SyslnkOpen: 0x80, AllowExec: 0x20, Catalog: 0x10 } as const;

export const Comreg = defineBlock(144, {
  jobDate: text(0, 8),
  problemProgramBegin: halfword(8),
  endOfSupervisor: halfword(10),
  userArea: bytes(12, 11),
  upsi: byte(23),
  jobName: text(24, 8),
  partitionTop: word(32),
  endOfLastPhase: word(36),
  highestPhaseEnd: word(40),
  labelAreaLength: halfword(44),
  /** In the background's region only: the key of the task that has the CPU. */
  programInterruptKey: halfword(46),
  endOfStorage: word(48),
  machineConfiguration: byte(52),
  hasTimer: flag(52, 0x08),
  systemConfiguration: byte(53),
  standardOptions: byte(54),
  standardJobControl: byte(55),
  standardDump: flag(55, 0x40),
  standardLog: flag(55, 0x10),

  inputFromSysrdr: flag(56, 0x20),
  logOnSyslog: flag(56, 0x10),
  cancelJob: flag(56, 0x08),
  pauseAfterStep: flag(56, 0x04),

  linkageControl: byte(57),
  syslnkOpen: flag(57, LinkageControl.SyslnkOpen),
  allowExec: flag(57, LinkageControl.AllowExec),
  catalog: flag(57, LinkageControl.Catalog),

  jobOptions: byte(58),
  deck: flag(58, LanguageOption.DECK),
  list: flag(58, LanguageOption.LIST),
  xref: flag(58, LanguageOption.XREF),

  inJob: flag(59, 0x80),
  dump: flag(59, 0x40),
  pauseAtEndOfJob: flag(59, 0x20),
  logOnSyslst: flag(59, 0x10),
  /** Set by IPL as well: job control has yet to run in this partition. */
  batchJustIssued: flag(59, 0x01),

  labelCylinder: halfword(60),
  foclAddress: halfword(62),
  pubAddress: halfword(64),
  favpAddress: halfword(66),
  jibAddress: halfword(68),
  tebAddress: halfword(70),
  ficlAddress: halfword(72),
  niclAddress: halfword(74),
  lubAddress: halfword(76),
  linesPerPage: byte(78),
  /** MMDDYY. */
  systemDate: text(79, 6),
  dayOfYear: text(85, 3),
  liocsSwitches: halfword(88),
  pibAddress: halfword(90),
  checkpointId: halfword(92),
  channelQueueLength: halfword(94),
  dibAddress: halfword(96),
  errorBlockAddress: halfword(98),
  programCheckTable: halfword(100),
  intervalTimerTable: halfword(102),
  operatorTable: halfword(104),
  /** This and the next, in the background's region only. */
  timerOwnerKey: halfword(106),
  logicalTransientKey: halfword(110),
  lubidAddress: halfword(108),
  openPrefix: text(112, 4),
  ltaSavePointerAddress: word(120),
  pibPart2Address: halfword(124),
  backgroundComreg: halfword(132),
  extensionAddress: word(136),
});
export type Comreg = Block<typeof Comreg>;

/** The extension of the background's region. */
export const ComregExtension = defineBlock(64, {
  trackHoldTable: word(4),
  pibPartGap: word(8),
  abnormalEndTable: word(12),
  sdrTable: word(28),
  volumeStatisticsTable: word(32),
  rastab: word(40),
});

/** The system date as labels carry it: `yyddd`. */
export function julianDate(comreg: Comreg): string {
  return comreg.systemDate.slice(-2) + comreg.dayOfYear;
}
