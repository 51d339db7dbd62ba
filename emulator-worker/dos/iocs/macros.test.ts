import { describe, expect, it } from 'vitest';
import { assembleText } from '../programs/assembler/assembler';
import { bookAmong } from './members';
import { cards } from './testing/programs';

const BOOKS = import.meta.glob<string>('../macros/{iocs,supervisor}/*.mac', {
  query: '?raw',
  import: 'default',
  eager: true,
});

function assemble(...statements: string[]) {
  const source = ['PROG CSECT', ' USING *,12', ...statements, 'A DS 0F', ' END'];
  return assembleText(source.flatMap(cards).join('\n'), bookAmong(BOOKS));
}

function notesFor(statement: string): string[] {
  return assemble(statement).errors.map((error) => /\d,'?(.*?)'?$/.exec(error)?.[1] ?? error);
}

describe('the imperative macros', () => {
  it.each([
    ['OPEN A', 14],
    ['OPEN A,(3)', 22],
    ['CLOSE A,A', 18],
    ['GET A', 12],
    ['GET (1)', 8],
    ['PUT A,A', 16],
    ['PUT (3),(4)', 12],
    ['TRUNC A', 12],
    ['CNTRL A,REW', 14],
    ['CNTRL A,SP,1,2', 18],
    ['CNTRL A,SK,,1', 8],
    ['PRTOV A,12', 14],
    ['PRTOV A,9', 18],
    ['READ A,SQ,A,20', 22],
  ])("%s has IBM's length", (statement, length) => {
    const check = ` DC (*-PROG-${length})X'00',(PROG+${length}-*)X'00'`;
    expect(assemble(` ${statement}`, check).errors).toEqual([]);
  });
});

describe('a mistake in the operands is named', () => {
  const input = 'F DTFMT DEVADDR=SYS001,IOAREA1=A,EOFADDR=A';
  it.each([
    [input, 'BLKSIZE IS MISSING'],
    ['F DTFMT BLKSIZE=80,IOAREA1=A,EOFADDR=A', 'DEVADDR IS MISSING'],
    ['F DTFMT DEVADDR=SYS001,BLKSIZE=80,EOFADDR=A', 'IOAREA1 IS MISSING'],
    [`${input},BLKSIZE=80,FILABL=YES`, 'FILABL=YES IS NOT ONE OF (STD,NSTD,NO)'],
    [`${input},BLKSIZE=80,RECFORM=FIXBLK,WORKA=YES`, 'RECSIZE IS MISSING, AND FIXBLK NEEDS IT'],
    [
      `${input},BLKSIZE=80,RECFORM=FIXBLK,RECSIZE=30,WORKA=YES`,
      'BLKSIZE IS NOT A MULTIPLE OF RECSIZE',
    ],
    [`${input},BLKSIZE=80,RECFORM=VARBLK`, 'THIS FILE NEEDS IOREG OR WORKA=YES'],
    [`${input},BLKSIZE=80,IOREG=3`, 'IOREG MUST BE A REGISTER IN PARENTHESES'],
    [`${input},BLKSIZE=40000`, 'BLKSIZE MUST BE FROM 1 TO 32767'],
    ['F DTFCD DEVADDR=SYSIPT,IOAREA1=A', 'EOFADDR IS MISSING'],
    ['F DTFPR DEVADDR=PRINTER,IOAREA1=A', 'INVALID LOGICAL UNIT PRINTER'],
    ['F DTFPR DEVADDR=SYSLST,IOAREA1=A,RECFORM=UNDEF', 'RECSIZE IS MISSING, AND UNDEF NEEDS IT'],
    [' DTFPR DEVADDR=SYSLST,IOAREA1=A', 'THE FILE HAS NO NAME'],
    [' OPEN', 'NO FILE NAME GIVEN'],
    [' CNTRL A,FOO', 'FOO IS NOT A CONTROL CODE'],
    [' CNTRL A,SP,4', 'SP TAKES A NUMBER FROM 1 TO 3'],
    [' PRTOV A,10', 'CHANNEL=10 IS NOT ONE OF (9,12)'],
  ])('%s', (statement, note) => {
    expect(notesFor(statement)).toEqual([note]);
  });

  it('and there is none in lengths that are symbols or expressions', () => {
    const statement = `${input},BLKSIZE=4*SIZE,RECSIZE=SIZE,RECFORM=FIXBLK,IOREG=(R3),SEPASMB=YES`;
    expect(assemble(statement, 'SIZE EQU 80', 'R3 EQU 3').errors).toEqual([]);
  });
});
