/**
 * The one table of instructions, which the CPU, the assembler and the disassembler all read. It is
 * the set of IBM System/370 Principles of Operation, without direct control or multiprocessing.
 *
 * Times are round figures for a machine of the Model 145's class, in quarters of a microsecond so
 * that they add up exactly. They are not the model's published formulas.
 */
import type { Model } from './model';

export type Format = 'RR' | 'RX' | 'RS' | 'SI' | 'S' | 'SS';

/** The operands as they are written, in the manual's notation, and the format that each implies. */
const FORMAT_OF_SHAPE = {
  'R1,R2': 'RR',
  'M1,R2': 'RR',
  R1: 'RR',
  I: 'RR',
  'R1,D2(X2,B2)': 'RX',
  'M1,D2(X2,B2)': 'RX',
  'R1,R3,D2(B2)': 'RS',
  'R1,M3,D2(B2)': 'RS',
  'R1,D2(B2)': 'RS',
  'D1(B1),I2': 'SI',
  'D2(B2)': 'S',
  none: 'S',
  'D1(L,B1),D2(B2)': 'SS',
  'D1(L1,B1),D2(L2,B2)': 'SS',
  'D1(L1,B1),D2(B2),I3': 'SS',
} as const satisfies Record<string, Format>;

export type Shape = keyof typeof FORMAT_OF_SHAPE;

/** What a register field must name: any register, an even one, 0, 2, 4 or 6, or 0 or 4. */
export type RegisterKind = 'general' | 'pair' | 'floating' | 'extended';

interface Traits {
  readonly shape: Shape;
  readonly privileged: boolean;
  /** A System/360 does not have it. */
  readonly system370: boolean;
  readonly branches: boolean;
  readonly r1: RegisterKind;
  /** The kind of R2 in the RR format, and of R3 in the RS format. */
  readonly r2: RegisterKind;
  /** The boundary on which System/360 wants the storage operand. */
  readonly alignment: 1 | 2 | 4 | 8;
}

export interface Instruction extends Traits {
  readonly mnemonic: Mnemonic;
  /** One byte, or two (above X'FF') where the second byte is part of the operation code. */
  readonly opcode: number;
  readonly format: Format;
  readonly length: 2 | 4 | 6;
  /** The CPU adds to this for each byte of a variable-length operand. */
  readonly microseconds: number;
  readonly name: string;
}

function traits(shape: Shape, others: Partial<Traits> = {}): Traits {
  const flags = { privileged: false, system370: false, branches: false };
  return { shape, ...flags, r1: 'general', r2: 'general', alignment: 1, ...others };
}

function system370(base: Traits): Traits {
  return { ...base, system370: true };
}

function branch(base: Traits): Traits {
  return { ...base, branches: true };
}

function privileged(base: Traits): Traits {
  return { ...base, privileged: true };
}

const RR = traits('R1,R2');
const RR_PAIR = traits('R1,R2', { r1: 'pair' });
const RR_PAIRS = traits('R1,R2', { r1: 'pair', r2: 'pair' });
const RR_FLOAT = traits('R1,R2', { r1: 'floating', r2: 'floating' });
const RR_EXTENDED = traits('R1,R2', { r1: 'extended', r2: 'extended' });
const RX_BYTE = traits('R1,D2(X2,B2)');
const RX_HALF = traits('R1,D2(X2,B2)', { alignment: 2 });
const RX_WORD = traits('R1,D2(X2,B2)', { alignment: 4 });
const RX_DOUBLE = traits('R1,D2(X2,B2)', { alignment: 8 });
const RX_PAIR = traits('R1,D2(X2,B2)', { alignment: 4, r1: 'pair' });
const RX_SHORT = traits('R1,D2(X2,B2)', { alignment: 4, r1: 'floating' });
const RX_LONG = traits('R1,D2(X2,B2)', { alignment: 8, r1: 'floating' });
const RS_BRANCH = branch(traits('R1,R3,D2(B2)', { alignment: 2 }));
const RS_WORD = traits('R1,R3,D2(B2)', { alignment: 4 });
const RS_PAIRS = traits('R1,R3,D2(B2)', { alignment: 8, r1: 'pair', r2: 'pair' });
const RS_MASK = traits('R1,M3,D2(B2)');
const SHIFT = traits('R1,D2(B2)');
const SHIFT_PAIR = traits('R1,D2(B2)', { r1: 'pair' });
const SI = traits('D1(B1),I2');
const S = traits('D2(B2)');
const S_DOUBLE = traits('D2(B2)', { alignment: 8 });
const SS = traits('D1(L,B1),D2(B2)');
const SS_DECIMAL = traits('D1(L1,B1),D2(L2,B2)');

type Row = readonly [opcode: number, traits: Traits, microseconds: number, name: string];

const TABLE = {
  SPM: [0x04, traits('R1'), 1.25, 'Set Program Mask'],
  BALR: [0x05, branch(RR), 1.75, 'Branch and Link'],
  BCTR: [0x06, branch(RR), 1.5, 'Branch on Count'],
  BCR: [0x07, branch(traits('M1,R2')), 1.25, 'Branch on Condition'],
  SSK: [0x08, privileged(RR), 2.5, 'Set Storage Key'],
  ISK: [0x09, privileged(RR), 2.5, 'Insert Storage Key'],
  SVC: [0x0a, traits('I'), 4, 'Supervisor Call'],
  MVCL: [0x0e, system370(RR_PAIRS), 12, 'Move Long'],
  CLCL: [0x0f, system370(RR_PAIRS), 10, 'Compare Logical Long'],
  LPR: [0x10, RR, 1.75, 'Load Positive'],
  LNR: [0x11, RR, 1.75, 'Load Negative'],
  LTR: [0x12, RR, 1.25, 'Load and Test'],
  LCR: [0x13, RR, 1.5, 'Load Complement'],
  NR: [0x14, RR, 2, 'AND'],
  CLR: [0x15, RR, 1.25, 'Compare Logical'],
  OR: [0x16, RR, 2, 'OR'],
  XR: [0x17, RR, 2, 'Exclusive OR'],
  LR: [0x18, RR, 1, 'Load'],
  CR: [0x19, RR, 1.5, 'Compare'],
  AR: [0x1a, RR, 1.5, 'Add'],
  SR: [0x1b, RR, 1.5, 'Subtract'],
  MR: [0x1c, RR_PAIR, 20, 'Multiply'],
  DR: [0x1d, RR_PAIR, 34, 'Divide'],
  ALR: [0x1e, RR, 1.5, 'Add Logical'],
  SLR: [0x1f, RR, 1.5, 'Subtract Logical'],
  LPDR: [0x20, RR_FLOAT, 2, 'Load Positive (Long)'],
  LNDR: [0x21, RR_FLOAT, 2, 'Load Negative (Long)'],
  LTDR: [0x22, RR_FLOAT, 2, 'Load and Test (Long)'],
  LCDR: [0x23, RR_FLOAT, 2, 'Load Complement (Long)'],
  HDR: [0x24, RR_FLOAT, 6, 'Halve (Long)'],
  LRDR: [0x25, system370({ ...RR_FLOAT, r2: 'extended' }), 5, 'Load Rounded (Extended to Long)'],
  MXR: [0x26, system370(RR_EXTENDED), 200, 'Multiply (Extended)'],
  MXDR: [0x27, system370({ ...RR_FLOAT, r1: 'extended' }), 55, 'Multiply (Long to Extended)'],
  LDR: [0x28, RR_FLOAT, 1.5, 'Load (Long)'],
  CDR: [0x29, RR_FLOAT, 6, 'Compare (Long)'],
  ADR: [0x2a, RR_FLOAT, 7, 'Add Normalized (Long)'],
  SDR: [0x2b, RR_FLOAT, 7.5, 'Subtract Normalized (Long)'],
  MDR: [0x2c, RR_FLOAT, 45, 'Multiply (Long)'],
  DDR: [0x2d, RR_FLOAT, 88, 'Divide (Long)'],
  AWR: [0x2e, RR_FLOAT, 6.5, 'Add Unnormalized (Long)'],
  SWR: [0x2f, RR_FLOAT, 7, 'Subtract Unnormalized (Long)'],
  LPER: [0x30, RR_FLOAT, 1.5, 'Load Positive (Short)'],
  LNER: [0x31, RR_FLOAT, 1.5, 'Load Negative (Short)'],
  LTER: [0x32, RR_FLOAT, 1.5, 'Load and Test (Short)'],
  LCER: [0x33, RR_FLOAT, 1.5, 'Load Complement (Short)'],
  HER: [0x34, RR_FLOAT, 4, 'Halve (Short)'],
  LRER: [0x35, system370(RR_FLOAT), 4, 'Load Rounded (Long to Short)'],
  AXR: [0x36, system370(RR_EXTENDED), 13, 'Add Normalized (Extended)'],
  SXR: [0x37, system370(RR_EXTENDED), 13, 'Subtract Normalized (Extended)'],
  LER: [0x38, RR_FLOAT, 1, 'Load (Short)'],
  CER: [0x39, RR_FLOAT, 5, 'Compare (Short)'],
  AER: [0x3a, RR_FLOAT, 5.5, 'Add Normalized (Short)'],
  SER: [0x3b, RR_FLOAT, 6, 'Subtract Normalized (Short)'],
  MER: [0x3c, RR_FLOAT, 16, 'Multiply (Short to Long)'],
  DER: [0x3d, RR_FLOAT, 28, 'Divide (Short)'],
  AUR: [0x3e, RR_FLOAT, 5, 'Add Unnormalized (Short)'],
  SUR: [0x3f, RR_FLOAT, 5.5, 'Subtract Unnormalized (Short)'],
  STH: [0x40, RX_HALF, 1.5, 'Store Halfword'],
  LA: [0x41, RX_BYTE, 1.5, 'Load Address'],
  STC: [0x42, RX_BYTE, 1.5, 'Store Character'],
  IC: [0x43, RX_BYTE, 1.5, 'Insert Character'],
  EX: [0x44, RX_HALF, 3, 'Execute'],
  BAL: [0x45, branch(RX_HALF), 2.25, 'Branch and Link'],
  BCT: [0x46, branch(RX_HALF), 2, 'Branch on Count'],
  BC: [0x47, branch(traits('M1,D2(X2,B2)', { alignment: 2 })), 1.5, 'Branch on Condition'],
  LH: [0x48, RX_HALF, 2.25, 'Load Halfword'],
  CH: [0x49, RX_HALF, 3, 'Compare Halfword'],
  AH: [0x4a, RX_HALF, 3, 'Add Halfword'],
  SH: [0x4b, RX_HALF, 3, 'Subtract Halfword'],
  MH: [0x4c, RX_HALF, 10.5, 'Multiply Halfword'],
  CVD: [0x4e, RX_DOUBLE, 20, 'Convert to Decimal'],
  CVB: [0x4f, RX_DOUBLE, 20, 'Convert to Binary'],
  ST: [0x50, RX_WORD, 1.5, 'Store'],
  N: [0x54, RX_WORD, 2.75, 'AND'],
  CL: [0x55, RX_WORD, 2.25, 'Compare Logical'],
  O: [0x56, RX_WORD, 2.75, 'OR'],
  X: [0x57, RX_WORD, 2.75, 'Exclusive OR'],
  L: [0x58, RX_WORD, 1.75, 'Load'],
  C: [0x59, RX_WORD, 2.5, 'Compare'],
  A: [0x5a, RX_WORD, 2.5, 'Add'],
  S: [0x5b, RX_WORD, 2.5, 'Subtract'],
  M: [0x5c, RX_PAIR, 20, 'Multiply'],
  D: [0x5d, RX_PAIR, 35, 'Divide'],
  AL: [0x5e, RX_WORD, 2.25, 'Add Logical'],
  SL: [0x5f, RX_WORD, 2.25, 'Subtract Logical'],
  STD: [0x60, RX_LONG, 3.25, 'Store (Long)'],
  MXD: [0x67, system370({ ...RX_LONG, r1: 'extended' }), 56, 'Multiply (Long to Extended)'],
  LD: [0x68, RX_LONG, 2.5, 'Load (Long)'],
  CD: [0x69, RX_LONG, 7, 'Compare (Long)'],
  AD: [0x6a, RX_LONG, 8, 'Add Normalized (Long)'],
  SD: [0x6b, RX_LONG, 8.5, 'Subtract Normalized (Long)'],
  MD: [0x6c, RX_LONG, 46, 'Multiply (Long)'],
  DD: [0x6d, RX_LONG, 89, 'Divide (Long)'],
  AW: [0x6e, RX_LONG, 7.5, 'Add Unnormalized (Long)'],
  SW: [0x6f, RX_LONG, 8, 'Subtract Unnormalized (Long)'],
  STE: [0x70, RX_SHORT, 1.5, 'Store (Short)'],
  LE: [0x78, RX_SHORT, 1.75, 'Load (Short)'],
  CE: [0x79, RX_SHORT, 6, 'Compare (Short)'],
  AE: [0x7a, RX_SHORT, 6.5, 'Add Normalized (Short)'],
  SE: [0x7b, RX_SHORT, 7, 'Subtract Normalized (Short)'],
  ME: [0x7c, RX_SHORT, 17, 'Multiply (Short to Long)'],
  DE: [0x7d, RX_SHORT, 29, 'Divide (Short)'],
  AU: [0x7e, RX_SHORT, 6, 'Add Unnormalized (Short)'],
  SU: [0x7f, RX_SHORT, 6.5, 'Subtract Unnormalized (Short)'],
  SSM: [0x80, privileged(S), 3, 'Set System Mask'],
  LPSW: [0x82, privileged(S_DOUBLE), 7, 'Load PSW'],
  BXH: [0x86, RS_BRANCH, 3.5, 'Branch on Index High'],
  BXLE: [0x87, RS_BRANCH, 3.5, 'Branch on Index Low or Equal'],
  SRL: [0x88, SHIFT, 3.5, 'Shift Right Single Logical'],
  SLL: [0x89, SHIFT, 3.5, 'Shift Left Single Logical'],
  SRA: [0x8a, SHIFT, 4, 'Shift Right Single'],
  SLA: [0x8b, SHIFT, 4.5, 'Shift Left Single'],
  SRDL: [0x8c, SHIFT_PAIR, 5.5, 'Shift Right Double Logical'],
  SLDL: [0x8d, SHIFT_PAIR, 5.5, 'Shift Left Double Logical'],
  SRDA: [0x8e, SHIFT_PAIR, 6, 'Shift Right Double'],
  SLDA: [0x8f, SHIFT_PAIR, 7, 'Shift Left Double'],
  STM: [0x90, RS_WORD, 2, 'Store Multiple'],
  TM: [0x91, SI, 2, 'Test under Mask'],
  MVI: [0x92, SI, 1.5, 'Move Immediate'],
  TS: [0x93, S, 2.5, 'Test and Set'],
  NI: [0x94, SI, 2.5, 'AND Immediate'],
  CLI: [0x95, SI, 2, 'Compare Logical Immediate'],
  OI: [0x96, SI, 2.5, 'OR Immediate'],
  XI: [0x97, SI, 2.5, 'Exclusive OR Immediate'],
  LM: [0x98, RS_WORD, 2, 'Load Multiple'],
  SIO: [0x9c00, privileged(S), 30, 'Start I/O'],
  SIOF: [0x9c01, privileged(S), 30, 'Start I/O Fast Release'],
  TIO: [0x9d00, privileged(S), 20, 'Test I/O'],
  CLRIO: [0x9d01, privileged(S), 20, 'Clear I/O'],
  HIO: [0x9e00, privileged(S), 20, 'Halt I/O'],
  HDV: [0x9e01, privileged(S), 20, 'Halt Device'],
  TCH: [0x9f00, privileged(S), 6, 'Test Channel'],
  STNSM: [0xac, system370(privileged(SI)), 4, 'Store Then AND System Mask'],
  STOSM: [0xad, system370(privileged(SI)), 4, 'Store Then OR System Mask'],
  MC: [0xaf, system370(SI), 3, 'Monitor Call'],
  LRA: [0xb1, system370(privileged(RX_BYTE)), 8, 'Load Real Address'],
  STIDP: [0xb202, system370(privileged(S_DOUBLE)), 6, 'Store CPU ID'],
  STIDC: [0xb203, system370(privileged(S)), 8, 'Store Channel ID'],
  SCK: [0xb204, system370(privileged(S_DOUBLE)), 8, 'Set Clock'],
  STCK: [0xb205, system370(S_DOUBLE), 8, 'Store Clock'],
  SCKC: [0xb206, system370(privileged(S_DOUBLE)), 8, 'Set Clock Comparator'],
  STCKC: [0xb207, system370(privileged(S_DOUBLE)), 6, 'Store Clock Comparator'],
  SPT: [0xb208, system370(privileged(S_DOUBLE)), 8, 'Set CPU Timer'],
  STPT: [0xb209, system370(privileged(S_DOUBLE)), 8, 'Store CPU Timer'],
  SPKA: [0xb20a, system370(privileged(S)), 3, 'Set PSW Key from Address'],
  IPK: [0xb20b, system370(privileged(traits('none'))), 3, 'Insert PSW Key'],
  PTLB: [0xb20d, system370(privileged(traits('none'))), 6, 'Purge TLB'],
  RRB: [0xb213, system370(privileged(S)), 4, 'Reset Reference Bit'],
  STCTL: [0xb6, system370(privileged(RS_WORD)), 6, 'Store Control'],
  LCTL: [0xb7, system370(privileged(RS_WORD)), 8, 'Load Control'],
  CS: [0xba, system370(RS_WORD), 5, 'Compare and Swap'],
  CDS: [0xbb, system370(RS_PAIRS), 7, 'Compare Double and Swap'],
  CLM: [0xbd, system370(RS_MASK), 4, 'Compare Logical Characters under Mask'],
  STCM: [0xbe, system370(RS_MASK), 4, 'Store Characters under Mask'],
  ICM: [0xbf, system370(RS_MASK), 4, 'Insert Characters under Mask'],
  MVN: [0xd1, SS, 4, 'Move Numerics'],
  MVC: [0xd2, SS, 4, 'Move Characters'],
  MVZ: [0xd3, SS, 4, 'Move Zones'],
  NC: [0xd4, SS, 4.5, 'AND Characters'],
  CLC: [0xd5, SS, 4, 'Compare Logical Characters'],
  OC: [0xd6, SS, 4.5, 'OR Characters'],
  XC: [0xd7, SS, 4.5, 'Exclusive OR Characters'],
  TR: [0xdc, SS, 4, 'Translate'],
  TRT: [0xdd, SS, 5, 'Translate and Test'],
  ED: [0xde, SS, 6, 'Edit'],
  EDMK: [0xdf, SS, 6, 'Edit and Mark'],
  SRP: [0xf0, system370(traits('D1(L1,B1),D2(B2),I3')), 12, 'Shift and Round Decimal'],
  MVO: [0xf1, SS_DECIMAL, 5, 'Move with Offset'],
  PACK: [0xf2, SS_DECIMAL, 4, 'Pack'],
  UNPK: [0xf3, SS_DECIMAL, 4, 'Unpack'],
  ZAP: [0xf8, SS_DECIMAL, 7, 'Zero and Add'],
  CP: [0xf9, SS_DECIMAL, 8, 'Compare Decimal'],
  AP: [0xfa, SS_DECIMAL, 8, 'Add Decimal'],
  SP: [0xfb, SS_DECIMAL, 8, 'Subtract Decimal'],
  MP: [0xfc, SS_DECIMAL, 40, 'Multiply Decimal'],
  DP: [0xfd, SS_DECIMAL, 70, 'Divide Decimal'],
} as const satisfies Record<string, Row>;

export type Mnemonic = keyof typeof TABLE;

/** No instruction takes less, not even an invalid one. */
export const SHORTEST_INSTRUCTION_MICROSECONDS = 1;

/** Not IBM's: six bytes that lead into a routine of the built-in system. It has no mnemonic. */
export const ESCAPE_OPCODE = 0xff;

/** The first two bits of an instruction give its length. */
export function instructionLength(firstByte: number): 2 | 4 | 6 {
  if (firstByte < 0x40) return 2;
  return firstByte < 0xc0 ? 4 : 6;
}

export const INSTRUCTIONS: readonly Instruction[] = Object.entries(TABLE).map(
  ([mnemonic, [opcode, operands, microseconds, name]]) => ({
    ...operands,
    mnemonic: mnemonic as Mnemonic,
    opcode,
    format: FORMAT_OF_SHAPE[operands.shape],
    length: instructionLength(opcode > 0xff ? opcode >> 8 : opcode),
    microseconds,
    name,
  }),
);

const BY_MNEMONIC = new Map<string, Instruction>(INSTRUCTIONS.map((row) => [row.mnemonic, row]));
const BY_OPCODE = new Map(INSTRUCTIONS.map((row) => [row.opcode, row]));

export function instructionNamed(mnemonic: string): Instruction | undefined {
  return BY_MNEMONIC.get(mnemonic);
}

/** The instruction that begins with these two bytes. */
export function instructionFor(firstByte: number, secondByte: number): Instruction | undefined {
  if (firstByte === 0) return undefined;
  const isInputOutput = firstByte >= 0x9c && firstByte <= 0x9f;
  // The I/O instructions look only at the last bit of the second byte, and TCH not even at that.
  const extension = isInputOutput ? secondByte & (firstByte === 0x9f ? 0 : 1) : secondByte;
  return BY_OPCODE.get(firstByte) ?? BY_OPCODE.get((firstByte << 8) | extension);
}

export function isOnModel(instruction: Instruction, model: Model): boolean {
  return model === 'System/370' || !instruction.system370;
}

/** Whether `register` may stand in a field of that kind; if not, it is a specification exception. */
export function isRegisterOfKind(register: number, kind: RegisterKind): boolean {
  const forbiddenBits = { general: 0b0000, pair: 0b0001, floating: 0b1001, extended: 0b1011 };
  return (register & forbiddenBits[kind]) === 0;
}

/** A name for BC or BCR with its mask filled in, which leaves the branch address as only operand. */
export interface ExtendedBranch {
  readonly mnemonic: string;
  readonly base: 'BC' | 'BCR';
  readonly mask: number;
}

/** Where a mask has two names, the one used after a comparison comes first. */
const BRANCH_MASKS = {
  B: 15,
  NOP: 0,
  BH: 2,
  BL: 4,
  BE: 8,
  BNH: 13,
  BNL: 11,
  BNE: 7,
  BO: 1,
  BNO: 14,
  BP: 2,
  BM: 4,
  BZ: 8,
  BNP: 13,
  BNM: 11,
  BNZ: 7,
};

export const EXTENDED_BRANCHES: readonly ExtendedBranch[] = Object.entries(BRANCH_MASKS).flatMap(
  ([mnemonic, mask]): ExtendedBranch[] => [
    { mnemonic, base: 'BC', mask },
    { mnemonic: `${mnemonic}R`, base: 'BCR', mask },
  ],
);
