import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromEbcdic } from '../../../../shared/ebcdic';
import { hexBytes } from '../../../../shared/format';
import { assembleText } from './assembler';
import {
  assembleLines,
  codeOf,
  continued,
  errorsOf,
  imageOf,
  listingOf,
} from './testing/assembled';

describe('machine instructions', () => {
  const around = (statement: string) => ` USING *,12\n ${statement}\n DS XL4\n DS 0D\nF DS CL5`;

  it.each([
    ['LR 1,2', '1812'],
    ['SPM 3', '0430'],
    ['SVC 14', '0A0E'],
    ['BR 14', '07FE'],
    ['BNE F', '4770C008'],
    ['L 1,F(2)', '5812C008'],
    ['L 1,4(,3)', '58103004'],
    ['L 1,4(2,3)', '58123004'],
    ['LA 1,4095', '41100FFF'],
    ['STM 14,12,12(13)', '90ECD00C'],
    ["ICM 1,B'0111',F", 'BF17C008'],
    ['SLL 1,2', '89100002'],
    ["MVI F,C' '", '9240C008'],
    ['SIO 0(2)', '9C002000'],
    ['STCK F', 'B205C008'],
    ['MVC F,F+1', 'D204C010C011'],
    ['MVC 0(256,1),0(2)', 'D2FF10002000'],
    ['MVC 0(0,1),0(2)', 'D20010002000'],
    ["MVC 0(L'F,1),F", 'D2041000C010'],
    ['AP F(2),F', 'FA14C010C010'],
    ['SRP F,63,5', 'F045C010003F'],
  ])('%s is %s', (statement, code) => {
    expect(codeOf(around(statement))).toBe(code);
  });

  it.each([
    ['MVC F(300),F', 'IJQ003'],
    ['L 1,4096(,2)', 'IJQ008'],
    ['L 1,4096', 'IJQ008'],
    ['LR 1', 'IJQ039'],
    ['L 1, F', 'IJQ018'],
    ['BR', 'IJQ084'],
    ['L 1,(F', 'IJQ093'],
    ['L 16,F', 'IJQ010'],
    ['MR 3,4', 'IJQ010'],
    ['LE 1,F', 'IJQ010'],
    ['MVI F,256', 'IJQ020'],
    ['L 1,NOWHERE', 'IJQ024'],
    ['L 1,F(2,3)', 'IJQ008'],
    ['L 1,F+F', 'IJQ025'],
    ['L 1,F+4096', 'IJQ035'],
    ['LR 1,2,3', 'IJQ039'],
  ])('%s is flagged %s, and assembled as zeros', (statement, number) => {
    expect(errorsOf(around(statement))).toEqual([number]);
    expect(hexBytes(imageOf(assembleLines(around(statement))))).toMatch(/^0+$/);
  });

  it('flags an operand off its boundary, but assembles it', () => {
    const assembled = assembleLines(around('L 1,F+1'));
    expect(assembled.errors).toEqual(['IJQ033 ALIGNMENT ERROR: L 1,F+1']);
    expect(hexBytes(imageOf(assembled))).toBe('5810C009');
  });

  it('takes the smallest displacement, then the highest register, until DROP', () => {
    const source = `
A CSECT
 USING A,3,4
 USING A,5
 LA 1,A+8
 LA 1,A+4100
 DROP 5
 LA 1,A+8`;
    expect(codeOf(source)).toBe('41105008' + '41104004' + '41103008');
    expect(errorsOf(' DROP 5')).toEqual(['IJQ028']);
    expect(errorsOf('A CSECT\n USING A,3\n DROP\n B A')).toEqual(['IJQ035']);
  });
});

describe('sections and linkage', () => {
  it('lays out resumed sections, and keeps dummy sections and common out of the text', () => {
    const { module, errors } = assembleText(`MAIN START X'1001'
 ENTRY THERE
 EXTRN FAR
 WXTRN WEAK
 USING MAP,2
 L 1,FIELD
MAP DSECT
 DS F
FIELD DC F'9'
SECOND CSECT
THERE DC A(THERE,FAR+4,THERE-MAIN,SHARED)
 COM
SHARED DS 3F
MAIN CSECT
 DC V(NEAR)
 END THERE`);
    expect(errors).toEqual([]);
    expect(module.symbols.map((item) => Object.values(item).join(' '))).toEqual([
      'SD MAIN 1 4104 8',
      'LD THERE 4 4112 0',
      'ER FAR 2 0 0',
      'WX WEAK 3 0 0',
      'SD SECOND 4 4112 16',
      'CM  5 0 12',
      'ER NEAR 6 0 0',
    ]);
    expect(module.text.map(({ bytes }) => hexBytes(bytes))).toEqual([
      '58102004',
      '00001010000000040000000800000000',
      '00000000',
    ]);
    expect(module.relocations.map((item) => Object.values(item).join(' '))).toEqual([
      'A 4 4 4112 4 false',
      'A 4 2 4116 4 false',
      'A 4 4 4120 4 false',
      'A 4 1 4120 4 true',
      'A 4 5 4124 4 false',
      'V 1 6 4108 4 false',
    ]);
    expect(module.transfer).toEqual({ id: 4, address: 4112 });
  });

  it('stays in its section after a second START, and gives a faulty EQU its own place', () => {
    const assembled = assembleLines('A START\n DS F\nB START 64\nC EQU NOWHERE\n DC A(C)');
    expect(hexBytes(imageOf(assembled))).toBe('0000000000000004');
  });

  it('assembles ORG, CNOP and CCW', () => {
    expect(codeOf("A DC 4X'11'\n ORG A+1\n DC X'22'\n ORG\n DC X'33'")).toBe('1122111133');
    expect(codeOf(" DC X'01'\n CNOP 6,8\n BALR 1,0")).toBe('0100070007000510');
    expect(codeOf(" DC X'01'\nC CCW 9,C,X'20',L'C").slice(16)).toBe('0900000820000008');
  });

  it('puts punched cards ahead of the module or after it', () => {
    const { deck } = assembleLines(" PUNCH ' PHASE A,*'\n REPRO\n as is\nA CSECT\n PUNCH 'IT''S'");
    const cards = deck.map((card) => fromEbcdic(card).slice(0, 10).trimEnd());
    expect(cards.slice(0, 2)).toEqual([' PHASE A,*', ' as is']);
    expect(cards.slice(2, -1).map((card) => card.slice(1, 4))).toEqual(['ESD', 'END']);
    expect(cards.at(-1)).toBe("IT'S");
  });

  it.each([
    ['A CSECT\n ORG A-1', 'IJQ006'],
    ['NINELETTR DS F', 'IJQ016'],
    ['A CSECT\nA DSECT', 'IJQ019'],
    ['A EQU B\nB EQU 1', 'IJQ021'],
    ['A DS F\nA DS F', 'IJQ023'],
    [' CCW 1,0,0,65536', 'IJQ017'],
    [' CCW 1,0,1,1', 'IJQ029'],
    [' CCW 1,0', 'IJQ084'],
    ['A DS F\n EXTRN A', 'IJQ019'],
    [' CNOP 1,4', 'IJQ030'],
    ['LONELY', 'IJQ034'],
    ['A EQU 1\n ENTRY A', 'IJQ038'],
    [' EQU 1', 'IJQ073'],
    [' DS F\n START', 'IJQ080'],
    [' FOO 1,2', 'IJQ088'],
    [' PRINT LOUD', 'IJQ107'],
    [`${continued(` DC A(${'('.repeat(50)}1,`, ')'.repeat(51))}`, 'IJQ026'],
  ])('flags %j with %s', (source, number) => {
    expect(errorsOf(source)).toEqual([number]);
  });
});

describe('cards', () => {
  it('folds lower case outside strings', () => {
    expect(codeOf("here dc al1(l'here),c'a',x'ff' remark")).toBe('0181FF');
  });

  it('continues a string from column 71 to column 16', () => {
    const code = codeOf(continued(` DC C'${'A'.repeat(65)}`, "B'"));
    expect(code).toBe(`${'C1'.repeat(65)}C2`);
  });

  it('loses no statement to a stray punch in column 72', () => {
    expect(codeOf(`${'*'.repeat(80)}\n SVC 1`)).toBe('0A01');
    const assembled = assembleLines(`${' SVC 1'.padEnd(71)}X\n SVC 2`);
    expect(assembled.errors).toEqual([expect.stringContaining('IJQ077')]);
    expect(hexBytes(imageOf(assembled))).toBe('0A010A02');
  });

  it('obeys ICTL, as the first statement only', () => {
    const source = [' ICTL 5,41,10', `0001A DC C'${'A'.repeat(30)}*`, "0002     B'", '0003 END'];
    const assembled = assembleText(source.join('\n'));
    expect(assembled.errors).toEqual([]);
    expect(hexBytes(imageOf(assembled))).toBe(`${'C1'.repeat(30)}C2`);
    expect(errorsOf(' DS F\n ICTL 1')).toEqual(['IJQ102']);
  });

  it('checks the sequence after ISEQ', () => {
    const cards = ['A1', '10', '09'].map((number) => ' DS F'.padEnd(78) + number);
    expect(errorsOf([' ISEQ 73,80', ...cards, `${' ISEQ'.padEnd(78)}99`].join('\n'))).toEqual([
      'IJQ076',
    ]);
    expect(errorsOf(' ISEQ 1,8')).toEqual(['IJQ072']);
  });

  it('supplies a missing END', () => {
    expect(assembleText(' SVC 14').errors).toEqual(['IJQ101 EOD ON SYSIN: END']);
  });
});

describe('the listing', () => {
  const program = `DECK TITLE 'A HEADING'
 MACRO
&N LEAVE &CODE
&N SVC &CODE GOODBYE
 MEND
PROG START 0
 USING *,12
 MVC TEXT,=C'HELLO, YOU'
BYE LEAVE 14
 L 3,NOWHERE
TEXT DC C'ABCDEFGHIJ'
 DC A(TEXT)`;

  it('has every part, in the columns of the original', () => {
    const lines = listingOf(assembleLines(program));
    const expected = [
      'PROG      SD  01 000000 00002A',
      `\f${'DECK   A HEADING'.padEnd(111)}PAGE    1`,
      "000000 D209 C00C C020 0000C 00020     8  MVC TEXT,=C'HELLO, YOU'",
      '                                      9 BYE LEAVE 14',
      '000006 0A0E                          10+BYE      SVC   14 GOODBYE',
      '000008 0000 0000            00000    11  L 3,NOWHERE',
      '         *** ERROR ***',
      "00000C C1C2C3C4C5C6C7C8              12 TEXT DC C'ABCDEFGHIJ'",
      '000016 0000',
      "000020 C8C5D3D3D66B40E8              15                =C'HELLO, YOU'",
      '   01       01      0C     000018',
      'NOWHERE                       0011',
      'TEXT     00010 00000C 00012   0008  0013',
      '  11  IJQ024       UNDEFINED SYMBOL',
      '   1 STATEMENT FLAGGED IN THIS ASSEMBLY',
    ];
    expect(lines.filter((line) => expected.includes(line))).toEqual(expected);
  });

  it('keeps the diagnostics under NOLIST and NOXREF', () => {
    const text = listingOf(assembleLines(program), { list: false, xref: false }).join('\n');
    expect(text).toContain('IJQ024');
    expect(text).not.toMatch(/DICTIONARY|OBJECT CODE|CROSS-REFERENCE/);
  });

  it('obeys PRINT, but never hides an error', () => {
    const under = (option: string) => listingOf(assembleLines(` PRINT ${option}\n${program}`));
    expect(under('NOGEN').join('\n')).not.toContain('+BYE');
    expect(under('DATA')).toContain('000014 C9D1');
    expect(under('OFF').join('\n')).not.toContain('MVC');
    expect(under('OFF').join('\n')).toContain('L 3,NOWHERE');
  });

  it('spaces, ejects and turns pages', () => {
    const source = '* 1\n SPACE 2\n* 2\n EJECT\n EJECT\n* 3\n* 4\n* 5\n* 6\n* 7';
    const lines = listingOf(assembleLines(source), { linesPerPage: 5 });
    const pages = lines.join('\n').split('\f').slice(1);
    expect(pages.map((page) => page.match(/\* \d/g)?.length)).toEqual([2, 5, undefined]);
    expect(pages[0]).toMatch(/\* 1\n\n\n +3 \* 2/);
  });
});

it('throws for no deck, however garbled', () => {
  const operations =
    `DC DS L MVC AP EQU ORG USING DROP CNOP CCW LTORG START CSECT DSECT COM ENTRY EXTRN
     MACRO MEND MEXIT MNOTE M LCLA LCLC GBLB SETA SETB SETC AIF AGO ACTR ANOP COPY REPRO PUNCH TITLE
     SPACE PRINT ICTL ISEQ END &A`.split(/\s+/);
  const pieces = [
    ...`( ) ( ) , , ' ' + - * / = . & && A B &A &C &SYSLIST .L 0 1 9 4096 2147483647 L' T' N' K'
     C F P E L S V X EQ NOT é 😀`.split(/\s+/),
    ' ',
  ];
  const statement = fc
    .tuple(
      fc.constantFrom('', '', 'A', 'B', '&A', '&C', '.L'),
      fc.constantFrom(...operations),
      fc.array(fc.constantFrom(...pieces), { maxLength: 8 }),
    )
    .map(([name, operation, operands]) => `${name} ${operation} ${operands.join('')}`);
  fc.assert(
    fc.property(fc.array(fc.oneof({ weight: 20, arbitrary: statement }, fc.string())), (cards) => {
      const source = [' LCLA &A', ' LCLC &C', ...cards].join('\n');
      const listing = listingOf(assembleText(source, () => cards.join('\n')));
      expect(listing.at(-1)).toContain('FLAGGED IN THIS ASSEMBLY');
    }),
    { seed: 1052, numRuns: 500 },
  );
});
