import { expect, it } from 'vitest';
import { newDiskette } from '../../../media/diskette-labels';
import { recordsOf, withDiskette } from '../testing/diskette-jobs';
import { cards, messages } from '../testing/programs';

it('OPENR moves the tables of DTFDI, DTFCP and DTFDU to where the program is', () => {
  const source = [
    'PROG START 0',
    ' BALR 12,0',
    ' USING *,12',
    ' OPENR IN,FLOPPY,LIST',
    'NEXT LA 1,IN',
    ' GET (1)',
    ' MVC 0(80,6),0(5)',
    ' MVC LINE+1(80),0(5)',
    ...['FLOPPY', 'LIST'].flatMap((file) => [` LA 1,${file}`, ' PUT (1)']),
    ' B NEXT',
    'DONE CLOSER IN,FLOPPY,LIST',
    ' EOJ',
    'IN DTFDI DEVADDR=SYSIPT,IOAREA1=A,IOAREA2=B,IOREG=(5),EOFADDR=DONE,ERROPT=DONE',
    'FLOPPY DTFDU DEVADDR=SYS004,TYPEFLE=OUTPUT,RECSIZE=80,IOAREA1=C,IOAREA2=D,IOREG=(6)',
    'LIST DTFCP DEVADDR=SYSLST,IOAREA1=LINE',
    ...['A', 'B', 'C', 'D'].map((name) => `${name} DS CL80`),
    "LINE DC CL121' '",
    ' END',
  ];
  const deck = [
    ...['// JOB A', '// OPTION LINK,NOLIST', ' PHASE MOVED,+0', '// EXEC ASSEMBLY'],
    ...source.flatMap(cards),
    ...['/*', '// EXEC LNKEDT', "// ASSGN SYS004,X'004'", "// DLBL FLOPPY,'CARDS',,DU", '// EXEC'],
    ...['ONE', 'TWO', 'THREE', '/*', '/&'],
  ];
  const diskette = newDiskette('FLOP01');
  const operator = withDiskette(diskette).runDeck(deck.join('\n'));
  expect([messages(operator), recordsOf(diskette, 'CARDS')]).toEqual([[], ['ONE', 'TWO', 'THREE']]);
  expect(operator.printer).toMatch(/^ONE\nTWO\nTHREE$/m);
});
