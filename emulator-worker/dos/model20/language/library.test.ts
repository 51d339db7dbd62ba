import { describe, expect, it } from 'vitest';
import { assembleText } from '../../programs/assembler/assembler';
import { source } from '../testing/jobs';
import { MODEL_20 } from './dialect';
import { MODEL_20_BOOKS } from './library';

function errorsOf(dtfs: string[], code: string[] = []): string {
  const book = (name: string) => MODEL_20_BOOKS.get(name)?.join('\n');
  const assembled = assembleText(source({ dtfs, code }).join('\n'), book, '', MODEL_20);
  const listing = assembled.listing({ list: false, xref: false, date: '', linesPerPage: 56 });
  return assembled.errors.length > 0 ? JSON.stringify([assembled.errors, listing]) : '';
}

const TAPE = 'F DTFMT DEVADDR=SYS004,BLKSIZE=80,IOAREA1=AREA1,TYPEFLE=OUTPUT';
const CARDS =
  'F DTFSR DEVICE=READ01,TYPEFLE=INPUT,WORKA=YES,BLKSIZE=80,IOAREA1=AREA1,EOFADDR=FINISH';
const DISK = 'F DTFSD BLKSIZE=80,IOAREA1=AREA1,TYPEFLE=OUTPUT';
const INDEXED =
  'F DTFIS IOROUT=RETRVE,TYPEFLE=SEQNTL,RECFORM=FIXUNB,RECSIZE=20,KEYLEN=4,DSKXTNT=2,' +
  'DERREX=FINISH,EOFADDR=FINISH,IOAREAS=AREA1,KEYARG=WORK,KEYLOC=1';

describe('the macro library', () => {
  it.each([TAPE, CARDS, DISK, INDEXED])('takes %s', (dtf) => {
    expect(errorsOf([dtf], [' OPEN F', ' CLOSE F'])).toBe('');
  });

  it.each([
    [`${TAPE},FILABL=NSTD`, 'FILABL=NSTD IS ONLY FOR INPUT'],
    [' DTFBG ATENT=YES,INQPRG=YES', 'ATENT EXCLUDES INQPRG'],
  ])('scenario 19: flags %s', (dtf, text) => {
    expect(errorsOf([dtf])).toContain(text);
  });

  it.each([
    [TAPE.replace('=80', '=17'), 'BLKSIZE MUST BE FROM 18 TO 4095'],
    [TAPE.replace('004', '020'), 'DEVADDR MUST BE'],
    [TAPE.replace('F ', 'EIGHTLNG '), 'NAME OF 1 TO 7'],
    [`${TAPE},RECFORM=FIXBLK,RECSIZE=30,WORKA=YES`, 'NOT A MULTIPLE'],
    [`${TAPE},RECFORM=FIXBLK,RECSIZE=40`, 'NEEDS IOREG OR WORKA'],
    [`${TAPE},RECFORM=SPNBLK`, 'IS NOT ONE OF'],
    [`${TAPE},IOREG=(7)`, 'IOREG MUST BE FROM 8 TO 13'],
    [CARDS.replace(',EOFADDR=FINISH', ''), 'EOFADDR IS MISSING'],
    [`${CARDS},SEQNCE=0120,SEQXIT=FINISH`, 'AT MOST 16 COLUMNS'],
    [`${CARDS},RFORMT3=09020`, 'DOES NOT NAME COLUMNS'],
    [`${CARDS},BINARY=YES,RFORMT0=01020`, 'BINARY EXCLUDES'],
    [`${DISK},ERROPT=IGNORE`, 'NO ERROPT=IGNORE'],
    [INDEXED.replace('KEYLOC=1', 'KEYLOC=15'), 'LAST 3 BYTES'],
    [`${INDEXED},UPDATE=RANDOM`, 'DOES NOT COVER'],
    [' DTFLC 45,04012', 'NEEDS CHANNEL 1'],
    [' DTFLC 45,00301,00312', 'TWO CHANNELS'],
    [' DTFEN', 'BEFORE DTFEN'],
  ])('flags %s', (dtf, text) => {
    expect(errorsOf([dtf])).toContain(text);
  });

  it.each([
    [INDEXED, ' SETL F,KEY', 'DOES NOT ALLOW THIS SETL'],
    [CARDS, ' PUT F,WORK', 'DOES NOT ALLOW THIS PUT'],
    [CARDS, ' GET F', 'NEEDS A WORK AREA'],
    [TAPE, ' PUT F,WORK', 'HAS NO WORK AREA'],
    [TAPE, ' CNTRL F,XYZ', 'NO CODE XYZ'],
    [TAPE, ' OPEN G', 'NO DTF DEFINES'],
    [TAPE, ' FETCH NINELONG9', 'AT MOST 8 CHARACTERS'],
    [TAPE, ' XIO AREA1(1),80', 'XIO IS NOT SUPPORTED'],
    [TAPE, ' EXTRN OTHER', 'EXTRN IS NOT SUPPORTED'],
    [TAPE, ' LA 8,1', 'UNDEFINED OPERATION'],
    [TAPE, ' DTFCD DEVADDR=SYSIPT', 'UNDEFINED OPERATION'],
  ])('with %s, flags %s', (dtf, statement, text) => {
    expect(errorsOf([dtf], [statement])).toContain(text);
  });
});
