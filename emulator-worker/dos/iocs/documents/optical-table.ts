/** The tables of DTFOR and DTFDR (DOS/VS LIOCS Volume 2, figures 8 and 14). */
import {
  address,
  type Block,
  byte,
  defineBlock,
  flag,
  halfword,
  text,
  word,
} from '../../control-blocks/block';
import { DTF_FIELDS, registerAt } from '../dtf';

export const OpticalOffset = { Ccb: 24, ChannelProgram: 96 } as const;

/** What COREXIT finds in byte 80. */
export const OpticalError = {
  DataCheck: 0x01,
  HopperEmpty: 0x02,
  WrongLength: 0x04,
  EquipmentCheck: 0x08,
  NoReferenceMark: 0x40,
} as const;

/** What the CNTRL macro leaves in byte 23 of either table. */
export const OpticalControl = {
  MARK: 1,
  READKB: 2,
  EJD: 3,
  SSD: 4,
  ESD: 5,
  INC: 6,
  DMK: 7,
  LMK: 8,
  ESP: 9,
} as const;

/** It begins with a CCB that is never executed. The true one is followed by its sense CCW. */
export const OpticalTable = defineBlock(136, {
  ...DTF_FIELDS,
  isOpen: flag(21, 0x80),
  readsDocuments: flag(22, 0x80),
  isUndefined: flag(22, 0x40),
  hasWorkArea: flag(22, 0x10),
  /** HPRMTY: an empty hopper goes to COREXIT before the operator hears of it. */
  tellsOfEmptyHopper: flag(22, 0x01),
  control: byte(23),
  lostLines: word(48),
  linesLostForGood: word(52),
  wrongLengths: word(56),
  wrongLengthsForGood: word(60),
  keyboardCorrections: word(64),
  dataChecks: word(68),
  linesMarked: word(72),
  linesRead: word(76),
  errors: byte(80),
  correctionRoutine: address(85),
  endOfFileAddress: address(89),
  area: address(93),
  /** Of the area that a line of journal tape is read into, from the right. */
  lineSize: halfword(112),
  lengthRead: halfword(114),
  ioRegister: registerAt(116),
  /** The operands of RESCN. */
  rescans: byte(120),
  forcesCorrection: flag(121, 0x01),
  sizeRegister: registerAt(130),
  sense: byte(134),
});
export type OpticalTable = Block<typeof OpticalTable>;

export const Offset3886 = { Operands: 36, Scan: 56, Control: 80, FormatRecord: 112 } as const;

/** What COREXIT finds at EXITIND. */
export const Error3886 = { None: 0xf0, MarkCheck: 0xf1, Nonrecovery: 0xf2 } as const;

export const Table3886 = defineBlock(Offset3886.FormatRecord, {
  ...DTF_FIELDS,
  isOpen: flag(21, 0x80),
  inProgress: flag(21, 0x40),
  control: byte(23),
  formatName: text(24, 8),
  blockSize: halfword(32),
  formatSize: halfword(34),
  endOfFileAddress: address(53),
  correctionRoutine: address(97),
  area: address(101),
  header: address(105),
  exitIndicator: address(109),
});
export type Table3886 = Block<typeof Table3886>;

/** What DFR puts before the format record. The length takes in these two fields. */
export const FormatPrefix = defineBlock(10, { name: text(0, 8), length: halfword(8) });
