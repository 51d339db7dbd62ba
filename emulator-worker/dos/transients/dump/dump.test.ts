import { describe, expect, it } from 'vitest';
import { fromEbcdic } from '../../../../shared/ebcdic';
import { Reel } from '../../../media/reel';
import { TestOperator } from '../../../operator/testing/test-operator';
import { UNASSIGNED } from '../../control-blocks/io-blocks';
import { SystemUnit } from '../../control-blocks/logical-units';
import {
  cataloged,
  inBackground,
  job,
  lastStepPrint,
  numbers,
  tablesOf,
} from '../../supervisor/testing/programs';

const ZEROS = Array(3).fill('00000000 00000000 00000000 00000000').join('   ');
const AREAS = "ORG PROG+256; X: DC 10C'ABCDEFGh'; ORG PROG+512; Z: DC 256X'00'";

const printOf = (deck: string) => lastStepPrint(TestOperator.withDos().runDeck(deck));
const storageLines = (lines: string[]) => lines.filter((line) => /^ [0-9A-F]{6} |SAME/.test(line));
const install = (family: string) =>
  `// JOB SYSGEN\n// OPTION CATAL\n INCLUDE ${family}\n// EXEC LNKEDT\n/&\n`;

describe('PDUMP', () => {
  it('prints the heading, the registers and the area, and the program goes on', () => {
    const body = `LA 7,7; LD 2,=D'1'; PDUMP X+5,X+58; SAY 'ON'; EOJ; ${AREAS}`;
    const operator = TestOperator.withDos().runDeck(job(body));
    const lines = lastStepPrint(operator);
    expect(lines.slice(0, 2)).toEqual([
      '         TEST              06/15/75          PAGE   1',
      '',
    ]);
    expect(lines[2]).toMatch(/^ GR 0-7 {2}(\w{8} ){4} {2}(\w{8} ){3}00000007$/);
    expect(lines.slice(4, 7)).toEqual([
      ' FP REG  00000000 00000000 41100000 00000000   00000000 00000000 00000000 00000000',
      ' 006100           C5C6C788 C1C2C3C4 C5C6C788   C1C2C3C4 C5C6C788 C1C2C3C4 C5C6C788   C1C2C3C4 C5C6C788 C1C2C3C4 C5C6C788',
      ' 006130  C1C2C3C4 C5C6C788 C1C2C3C4',
    ]);
    expect(inBackground(operator)).toEqual(['ON']);
  });

  it.each([
    ['PDUMP Z,Z+48', [` 006200  ${ZEROS}`]],
    ['PDUMP Z,Z+96', [` 006200  ${ZEROS}`, ` 006230  ${ZEROS}`]],
    ['PDUMP Z,Z+200', [` 006200  ${ZEROS}`, '         --SAME--', ' 0062C0  00000000 00000000']],
    ['LA 3,X; LA 4,X+8; PDUMP (3),(4)', [' 006100  C1C2C3C4 C5C6C788']],
    ['LA 4,X; PDUMP X,(4)', [' 006100  C1C2C3C4']],
    ["PDUMP X'7FFF0',X'FFFFFF'", [' 07FFF0  00000000 00000000 00000000 00000000']],
    ["PDUMP X'80000',X'FFFFFF'", []],
  ])('%s', (body, lines) => {
    expect(storageLines(printOf(job(`${body}; EOJ; ${AREAS}`)))).toEqual(lines);
  });
});

describe('the dump of a partition', () => {
  it('has its parts in order, on pages of 56 lines', () => {
    const operator = TestOperator.withDos().runDeck(job("DC H'0'", '// OPTION DUMP'));
    const parts = lastStepPrint(operator).flatMap(
      (line) => /^ ?([^ 0]\S+|0S\w+|00[06]000)/.exec(line)?.[1] ?? [],
    );
    expect(parts.join(' ')).toBe('0S03I 0S00I GR GR FP COMREG 000000 LABLNG --BG-- 006000');
    const [first, second] = operator.printer.split('\f').filter((page) => page.includes('PAGE  '));
    expect(first.trimEnd().split('\n')).toHaveLength(56);
    expect(second).toContain('PAGE   2');
  });

  it('is of the foreground that failed, by $$BDUMPF', () => {
    const operator = TestOperator.withDos().runDeck(cataloged('FAIL', 'F1', 'DUMP'));
    operator
      .type('assgn syslst,ua', 'stop')
      .request()
      .type('start f1', "assgn syslst,x'00e'", 'exec fail');
    expect(operator.dosEvents).toContainEqual({ kind: 'phase', owner: 'F1', phase: '$$BDUMPF' });
    expect(operator.printer).toMatch(/\n --F1--\n 070000 {2}C6C1C9D3 [^]*\n 07FF\w0 /);
  });

  it('does not cancel the job, when the program asks for it', () => {
    const operator = TestOperator.withDos().runDeck(job('DUMP').replace('/&', '* GOES ON\n/&'));
    expect(inBackground(operator)).toEqual(['* GOES ON']);
  });
});

describe('SYSLST on tape or disk', () => {
  const DISK = (tracks: number) => [
    "// dlbl ijsysls,'LIST'",
    `// extent syslst,,1,0,20,${tracks}`,
    "assgn syslst,x'191'",
  ];
  const linked = (body: string) => TestOperator.withDos().runDeck(cataloged('PROG', 'BG', body));
  const textOn = (operator: TestOperator, head: number) =>
    operator
      .packOn(0x191)
      .track(1, head)
      .records.slice(1)
      .map(({ data }) => fromEbcdic(data));

  it('gets records of 121 bytes, led by their carriage control', () => {
    const reel = new Reel();
    linked('PDUMP PROG,PROG+4; EOJ').mount(0x185, reel).type("assgn syslst,x'185'", '// exec prog');
    const records = reel.blocks.flatMap((block) =>
      block.kind === 'data' ? fromEbcdic(block.data) : [],
    );
    const start = records.findIndex((record) => record.includes('PAGE'));
    expect(
      records.slice(start, start + 3).map((record) => [record.slice(0, 4), record.length]),
    ).toEqual([
      ['1   ', 121],
      ['0 GR', 121],
      ['  GR', 121],
    ]);
  });

  it('gets nothing on a reel that has lost its ring', () => {
    const body = "STXIT OC,H,S; WAIT S; H: PDUMP PROG,H; DC H'0'; S: DS 9D";
    const operator = linked(body).mount(0x185).type("assgn syslst,x'185'");
    operator.type('// job a', '// option dump,nolog', '// exec prog');
    operator.perform({ kind: 'set-ring', deviceAddress: 0x185, ring: false }).interrupt();
    expect(numbers(inBackground(operator)).slice(0, 2)).toEqual(['0S03I', '0S00I']);
    expect(inBackground(operator).join()).not.toContain('0P17');
  });

  it('goes to disk by $$BDUMPD', () => {
    const operator = linked('PDUMP PROG,PROG+4; DUMP').type(...DISK(20), '// exec prog');
    const records = Array.from({ length: 20 }, (_, head) => textOn(operator, head)).flat();
    expect(records.filter((record) => record.startsWith('0 GR 0-7'))).toHaveLength(2);
    expect(records.map((record) => record.trim())).toContain('--BG--');
  });

  it('ends quietly when the extent is full', () => {
    const operator = linked("PDUMP 0,X'6000'; SAY 'ON'; DUMP").type(...DISK(1), '// exec prog');
    expect(numbers(inBackground(operator))).toEqual(['ON', '1I00A']);
    expect([textOn(operator, 0).length > 20, textOn(operator, 1).length]).toEqual([true, 0]);
  });

  it('cancels with 0P85I if the file is not open', () => {
    const operator = linked('STXIT OC,H,S; WAIT S; H: EOJ; S: DS 9D').type(
      ...DISK(5),
      '// exec prog',
    );
    const { background } = tablesOf(operator);
    Object.assign(background.dib(SystemUnit.SYSLST) ?? {}, { recordsPerTrack: 0 });
    expect(numbers(inBackground(operator.interrupt()))[0]).toBe('0P85I');
    expect(background.lub(SystemUnit.SYSLST).pub).toBe(UNASSIGNED);
  });
});

describe('the translating dump', () => {
  const PDUMP = job(`PDUMP X+4,Z+140; EOJ; ${AREAS}`);

  it('is installed by INCLUDE IJBDUMPT', () => {
    const lines = printOf(install('IJBDUMPT') + PDUMP);
    expect(lines[0]).toMatch(/TEST +06\/15\/75 +09\.\d\d\.\d\d +PAGE {3}1$/);
    expect(storageLines(lines)).toEqual([
      ' 006100           C5C6C788 C1C2C3C4 C5C6C788   C1C2C3C4 C5C6C788 C1C2C3C4 C5C6C788       EFG.ABCDEFG.  ABCDEFG.ABCDEFG.',
      ' 006120  C1C2C3C4 C5C6C788 C1C2C3C4 C5C6C788   C1C2C3C4 C5C6C788 C1C2C3C4 C5C6C788   ABCDEFG.ABCDEFG.  ABCDEFG.ABCDEFG.',
      ' 006140  C1C2C3C4 C5C6C788 C1C2C3C4 C5C6C788   00000000 00000000 00000000 00000000   ABCDEFG.ABCDEFG.  ................',
      ' 006160  00000000 --SAME--',
      ` 006280  ${'00000000 00000000 00000000'.padEnd(76)}............`,
    ]);
  });

  it('gives the address of the communication region', () => {
    expect(printOf(install('IJBDUMPT') + job('DUMP'))).toContain(' COMREG  BG ADDR IS 000200');
  });

  it('is taken out again by INCLUDE IJBDUMPS', () => {
    const lines = printOf(install('IJBDUMPT') + install('IJBDUMPS') + PDUMP);
    expect(storageLines(lines)).toEqual(storageLines(printOf(PDUMP)));
  });
});
