/** DTFMT, DTFSD, DTFDA and DTFIS (Model 20 DPS IOCS, the chapters on tape and disk files). */
import { address, byte, flag, halfword } from '../../control-blocks/block';
import { all, ALWAYS, any, forbid, given, is, needs, not, only, warn } from './conditions';
import { ADDRESS, choice, define, NO, number, REGISTER, type TableOf, YES } from './definition';

const DIRECTION = choice('INPUT', 'OUTPUT');
const isInput = is('TYPEFLE', 'INPUT');
const isOutput = is('TYPEFLE', 'OUTPUT');
const isBackward = is('READ', 'BACK');
const isBlocked = is('RECFORM', 'FIXBLK', 'VARBLK');

/** The values of ERROPT that are no routine. */
export const ErrorOption = { Skip: 1, Ignore: 2 } as const;

const RECORD_RULES = [
  ...needs(['TYPEFLE', 'BLKSIZE', 'IOAREA1']),
  ...needs(['EOFADDR'], isInput),
  ...needs(['RECSIZE'], is('RECFORM', 'FIXBLK')),
  ...only(['ERRIO'], given('IOAREA2'), 'A FILE WITH TWO AREAS'),
  forbid(all(given('IOREG'), given('WORKA')), 'IOREG EXCLUDES WORKA'),
  forbid(
    all(any(isBlocked, given('IOAREA2')), not(given('IOREG', 'WORKA'))),
    'THIS FILE NEEDS IOREG OR WORKA=YES',
  ),
  forbid(
    all(is('RECFORM', 'FIXBLK'), '(#RECSIZE GT 0)', '(#BLKSIZE/#RECSIZE*#RECSIZE NE #BLKSIZE)'),
    'BLKSIZE IS NOT A MULTIPLE OF RECSIZE',
  ),
];

export const DTFMT = define(
  {
    macro: 'DTFMT',
    kind: 3,
    operands: {
      TYPEFLE: DIRECTION,
      DEVADDR: { kind: 'unit' },
      ALTTAPE: { kind: 'unit' },
      BLKSIZE: number(18, 4095),
      IOAREA1: ADDRESS,
      IOAREA2: ADDRESS,
      RECFORM: choice('FIXUNB', 'FIXBLK', 'VARUNB', 'VARBLK', 'UNDEF'),
      RECSIZE: { kind: 'size' },
      IOREG: REGISTER,
      WORKA: YES,
      VARBLD: REGISTER,
      FILABL: choice('STD', 'NSTD', 'NO'),
      LABADDR: ADDRESS,
      EOFADDR: ADDRESS,
      READ: choice('FORWARD', 'BACK'),
      REWIND: choice('UNLOAD', 'NORWD'),
      TPMARK: NO,
      ERROPT: { kind: 'exit', words: ['SKIP', 'IGNORE'] },
      WLRERR: ADDRESS,
      ERRIO: ADDRESS,
      CKPTREC: YES,
      CONTROL: YES,
    },
    rules: [
      ...RECORD_RULES,
      ...needs(['DEVADDR']),
      ...needs(['RECSIZE'], all(is('RECFORM', 'UNDEF'), isOutput)),
      ...needs(['VARBLD'], all(is('RECFORM', 'VARBLK'), isOutput, given('IOREG'))),
      ...only(['VARBLD'], all(is('RECFORM', 'VARBLK'), isOutput), 'VARBLK OUTPUT'),
      ...only(['LABADDR'], is('FILABL', 'STD'), 'STANDARD LABELS'),
      ...only(['ERROPT', 'WLRERR', 'CKPTREC'], isInput, 'INPUT'),
      forbid(all(is('FILABL', 'NSTD'), isOutput), 'FILABL=NSTD IS ONLY FOR INPUT'),
      forbid(all(isBackward, isOutput), 'READ=BACK IS ONLY FOR INPUT'),
      forbid(
        all(isBackward, any(is('RECFORM', 'VARBLK'), given('ALTTAPE'))),
        'READ=BACK EXCLUDES VARBLK AND ALTTAPE',
      ),
      forbid(
        all(isBackward, is('RECFORM', 'VARUNB'), not(given('IOREG', 'WORKA'))),
        'VARUNB READ BACKWARD NEEDS IOREG OR WORKA=YES',
      ),
      forbid(
        all(is('RECFORM', 'UNDEF'), given('RECSIZE'), "('&RECSIZE '(1,1) NE '(')"),
        'RECSIZE MUST BE A REGISTER FOR UNDEF',
      ),
      forbid(
        all(not(is('RECFORM', 'UNDEF')), "('&RECSIZE '(1,1) EQ '(')"),
        'RECSIZE IS A REGISTER ONLY FOR UNDEF',
      ),
      forbid(
        all(given('CKPTREC'), '(#BLKSIZE GT 0 AND #BLKSIZE LT 20)'),
        'CKPTREC NEEDS A BLKSIZE OF AT LEAST 20',
      ),
    ],
    allows: {
      GET: isInput,
      PUT: isOutput,
      TRUNC: all(isOutput, isBlocked),
      RELSE: all(isInput, isBlocked),
      FEOV: not(isBackward),
      TAPE: ALWAYS,
    },
    hasWorkArea: given('WORKA'),
  },
  {},
);
export type TapeFile = TableOf<typeof DTFMT>;

const DISK = choice('DISK11F');
const ASSUME_DISK = warn(not(given('DEVICE')), 'DEVICE=DISK11F IS ASSUMED');

export const DTFSD = define(
  {
    macro: 'DTFSD',
    kind: 4,
    operands: {
      TYPEFLE: DIRECTION,
      DEVICE: DISK,
      DSKXTNT: number(1, 99),
      BLKSIZE: number(1, 27000),
      IOAREA1: ADDRESS,
      IOAREA2: ADDRESS,
      RECFORM: choice('FIXUNB', 'FIXBLK'),
      RECSIZE: number(1, 4096),
      IOREG: REGISTER,
      WORKA: YES,
      UPDATE: YES,
      EOFADDR: ADDRESS,
      DTAREX: ADDRESS,
      ERROPT: { kind: 'exit', words: ['SKIP', 'IGNORE'] },
      ERRIO: ADDRESS,
      CONTROL: YES,
      VERIFY: NO,
      COMROUT: YES,
    },
    rules: [
      ...RECORD_RULES,
      ASSUME_DISK,
      ...only(['UPDATE'], isInput, 'INPUT'),
      forbid(is('ERROPT', 'IGNORE'), 'A DISK FILE HAS NO ERROPT=IGNORE'),
      forbid(
        all(is('ERROPT', 'SKIP'), any(isOutput, given('UPDATE'))),
        'ERROPT=SKIP IS ONLY FOR INPUT WITHOUT UPDATE',
      ),
    ],
    allows: { GET: isInput, PUT: any(isOutput, given('UPDATE')), SEEK: given('CONTROL') },
    hasWorkArea: given('WORKA'),
  },
  {
    /** Where the block in the I/O area is from, or is to go. */
    extent: byte(24),
    sector: address(25),
    hasBlock: flag(28, 0x80),
    isChanged: flag(28, 0x40),
    /** How much of the block has been given out, or filled. */
    used: halfword(30),
  },
);
export type SequentialFile = TableOf<typeof DTFSD>;

export const DTFDA = define(
  {
    macro: 'DTFDA',
    kind: 5,
    operands: {
      TYPEFLE: DIRECTION,
      DEVICE: DISK,
      DSKXTNT: number(1, 99),
      BLKSIZE: number(1, 16200),
      IOAREA1: ADDRESS,
      SEEKADR: ADDRESS,
      ERRBYTE: ADDRESS,
      READID: YES,
      WRITEID: YES,
      CONTROL: YES,
      ADRTEST: NO,
      VERIFY: NO,
    },
    rules: [...needs(['TYPEFLE', 'BLKSIZE', 'IOAREA1', 'SEEKADR', 'ERRBYTE']), ASSUME_DISK],
    allows: {
      READID: given('READID'),
      WRITEID: given('WRITEID'),
      SEEK: given('CONTROL'),
      WAITF: ALWAYS,
    },
    hasWorkArea: ALWAYS,
  },
  { errors: halfword(24) },
);
export type DirectFile = TableOf<typeof DTFDA>;

const loads = is('IOROUT', 'LOAD');
const adds = is('IOROUT', 'ADD', 'ADDRTR');
const retrieves = is('IOROUT', 'RETRVE', 'ADDRTR');
const isRandom = all(retrieves, is('TYPEFLE', 'RANDOM', 'RANSEQ'));
const isSequential = all(retrieves, is('TYPEFLE', 'SEQNTL', 'RANSEQ'));
const ORDER = choice('RANDOM', 'SEQNTL', 'RANSEQ');

export const DTFIS = define(
  {
    macro: 'DTFIS',
    kind: 6,
    operands: {
      IOROUT: choice('LOAD', 'ADD', 'RETRVE', 'ADDRTR'),
      TYPEFLE: ORDER,
      UPDATE: ORDER,
      DEVICE: DISK,
      DSKXTNT: number(2, 99),
      RECFORM: choice('FIXUNB', 'FIXBLK'),
      RECSIZE: number(1, 4096),
      NRECDS: number(1, 27000),
      KEYLEN: number(1, 60),
      KEYLOC: number(1, 4096),
      KEYARG: ADDRESS,
      CYLOFL: number(1, 9),
      IOAREAL: ADDRESS,
      WORKL: ADDRESS,
      WORKA: ADDRESS,
      IOAREAR: ADDRESS,
      WORKR: ADDRESS,
      IOAREAS: ADDRESS,
      WORKS: YES,
      IOREG: REGISTER,
      DPCRCD: YES,
      ERRINF: YES,
      VERIFY: NO,
      DERREX: ADDRESS,
      DTAREX: ADDRESS,
      CYNDEX: ADDRESS,
      SQCHEX: ADDRESS,
      DUPREX: ADDRESS,
      ALTREX: ADDRESS,
      ADAREX: ADDRESS,
      RTRVEX: ADDRESS,
      EOFADDR: ADDRESS,
    },
    rules: [
      ...needs(['IOROUT', 'RECFORM', 'RECSIZE', 'KEYLEN', 'KEYLOC', 'DSKXTNT', 'DERREX']),
      ...needs(['NRECDS'], is('RECFORM', 'FIXBLK')),
      ...needs(['IOAREAL', 'WORKL', 'DUPREX'], any(loads, adds)),
      ...needs(['DTAREX', 'CYNDEX', 'SQCHEX', 'ALTREX'], loads),
      ...needs(['ADAREX'], adds),
      ...needs(['TYPEFLE'], retrieves),
      ...needs(['IOAREAR', 'KEYARG', 'RTRVEX'], isRandom),
      ...needs(['IOAREAS', 'EOFADDR'], isSequential),
      ...only(['TYPEFLE', 'UPDATE'], retrieves, 'RETRIEVAL'),
      ASSUME_DISK,
      forbid(
        all(given('UPDATE'), not(is('TYPEFLE', 'RANSEQ', '&UPDATE'))),
        'TYPEFLE DOES NOT COVER UPDATE=&UPDATE',
      ),
      forbid(
        all(
          is('RECFORM', 'FIXBLK'),
          not(given('IOREG')),
          any(all(isRandom, not(given('WORKR'))), all(isSequential, not(given('WORKS')))),
        ),
        'THIS FILE NEEDS IOREG OR A WORK AREA',
      ),
      forbid(
        '(#RECSIZE GT 0 AND #KEYLOC+#KEYLEN+2 GT #RECSIZE)',
        'THE KEY MUST END BEFORE THE LAST 3 BYTES OF THE RECORD',
      ),
    ],
    allows: {
      SETFL: loads,
      ENDFL: loads,
      NEWKEY: any(loads, adds),
      WAITF: any(adds, isRandom),
      READKEY: isRandom,
      WRITEKEY: is('UPDATE', 'RANDOM', 'RANSEQ'),
      SETLBOF: isSequential,
      SETLKEY: all(isSequential, given('KEYARG'), given('RTRVEX')),
      SETLGKEY: all(isSequential, given('KEYARG')),
      ESETL: isSequential,
      GET: isSequential,
      PUT: is('UPDATE', 'SEQNTL', 'RANSEQ'),
    },
    hasWorkArea: given('WORKS'),
  },
  /** The exit that WAITF is to take. */
  { pendingExit: halfword(24) },
);
export type IndexedFile = TableOf<typeof DTFIS>;
