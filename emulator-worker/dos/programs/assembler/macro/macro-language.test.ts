import { describe, expect, it } from 'vitest';
import { assembleText } from '../assembler';
import {
  assembleLines,
  codeOf,
  continued,
  errorsOf,
  listingOf,
  notesOf,
} from '../testing/assembled';

function macro(prototype: string, ...body: string[]): string {
  return [' MACRO', prototype, ...body, ' MEND', ''].join('\n');
}

const say = (text: string) => ` MNOTE *,'${text}'`;

describe('prototypes and operands', () => {
  const mixed = macro('&N M &A,&B,&K=9,&E=', say('&N/&A/&B/&K/&E'));

  it.each([
    ['X M 1,2', 'X/1/2/9/'],
    [' M ,2,E=5', '//2/9/5'],
    [' M K=,E=(1,2)', '////(1,2)'],
    [' M K=3,1 REMARK', '/1//3/'],
    [' m a,k=b', '/A//B/'],
    [' M , REMARK', '///9/'],
    ['.SEQ M 1', '/1//9/'],
    [continued(' M 1,   FIRST', '2,  SECOND', 'K=3  THIRD'), '/1/2/3/'],
    [continued(` M ${'1,'.repeat(33)}K=`, '7'), '/1/1/7/'],
    [continued(' M E=(1,  ONE', '2)'), '///9/(1,2)'],
  ])('%j gives %s', (call, note) => {
    expect(notesOf(mixed + call)).toEqual([note]);
  });

  it('takes a prototype in the alternate format', () => {
    const prototype = continued(' M &A,  FIRST', '&K=(1,2)  SECOND');
    expect(notesOf(`${macro(prototype, say('&A&K(2)'))} M 7`)).toEqual(['72']);
  });

  it('keeps strings and length attributes whole', () => {
    const source = `${macro(' M &A,&B', 'F DC C&A', ' DC AL1(&B)')} M 'a, ''b',L'F IT'S`;
    expect(codeOf(source)).toBe('816B407D8205');
  });

  it('subscripts sublists and &SYSLIST', () => {
    const body = [
      say('&A(2)/&A(4)/&A(3,1)/&B(1)/&B(2)'),
      say('&SYSLIST(0)&SYSLIST(1,1)&SYSLIST(3)'),
    ];
    expect(notesOf(`${macro(' M &A,&B', ...body)}N M (P,Q,(R,S)),(T)+1,U`)).toEqual([
      'Q//R/(T)+1/',
      'NPU',
    ]);
  });

  it('concatenates, and generates names and operation codes', () => {
    const body = ['&A.1 &OP.R 1,2', ' L 1,&D.(,&D)', " DC C'&A..&&A',AL1(L'&A.1)"];
    expect(codeOf(`${macro(' M &A,&OP,&D', ...body)} M X,L,4`)).toBe('181258104004E74B50C102');
  });

  it('numbers each call in &SYSNDX, and knows the section of the call', () => {
    const inner = macro(' INNER &P', say('&P &SYSNDX &SYSECT'));
    const outer = macro(' OUTER', 'D DSECT', ' INNER &SYSNDX', say('&SYSNDX &SYSECT'));
    expect(notesOf(`${inner}${outer}MAIN START\n OUTER`)).toEqual(['0001 0002 D', '0001 MAIN']);
  });

  it('has &SYSPARM', () => {
    const { module } = assembleText(" DC C'&SYSPARM'\n END", undefined, 'A');
    expect([...module.text[0].bytes]).toEqual([0xc1]);
  });

  it('lets a macro of the deck replace an instruction', () => {
    expect(codeOf(`${macro(' MVCL &A,&B', ' DC AL1(&A,&B)')} MVCL 2,4`)).toBe('0204');
  });

  it('generates * comments but not .* comments', () => {
    const listing = listingOf(assembleLines(`${macro(' M', '* SEEN', '.* UNSEEN')} M`));
    expect(listing.filter((line) => line[39] === '+').map((line) => line.slice(40))).toEqual([
      '* SEEN',
    ]);
  });
});

describe('expressions', () => {
  function valueOf(statement: string): string {
    const body = [
      ' LCLA &A,&N',
      ' LCLB &B',
      ' LCLC &C',
      '&N SETA -3',
      statement,
      say(statement.slice(0, 2)),
    ];
    return notesOf(`${macro(' M &P,&L,&O', ...body)} M X'10',(A,B,C)`)[0];
  }

  it.each([
    ['&A SETA 2+3*4-(7/2)', '11'],
    ['&A SETA &N+5', '2'],
    ['&A SETA &N', '3'],
    ['&A SETA 1/0', '0'],
    ["&A SETA &P+B'1'+C'A'", '210'],
    ["&A SETA K'&L*100+N'&L*10+N'&O", '730'],
    ["&A SETA N'&SYSLIST*10+N'&SYSLIST(2)", '23'],
    ['&B SETB 1', '1'],
    ['&B SETB (&N LT 0)', '1'],
    ['&B SETB ((&N+4)*2 GE 3)', '0'],
    ['&B SETB (1 OR 1 AND 0)', '1'],
    ['&B SETB (NOT (&B OR 1 EQ 1))', '0'],
    ["&B SETB ('Z' LT 'AA' AND 'Z' LT '0')", '1'],
    ["&B SETB (T'&O EQ 'O' AND T'&P NE T'&L)", '1'],
    ["&B SETB ('&L'(1,1) EQ '(' AND ' ' NE '')", '1'],
    ["&C SETC 'AB'.'CD'", 'ABCD'],
    ["&C SETC 'ABCDE'(2,3)'X'", 'BCDX'],
    ["&C SETC 'ABC'(3,9).'ABC'(4,1)", 'C'],
    ["&C SETC '&L(N'&L)'", 'C'],
    ["&C SETC '&L'(K'&L,1)", ')'],
    ["&C SETC 'A''''B'", "A'B"],
    ["&C SETC T'&P", 'N'],
  ])('%s gives %s', (statement, value) => {
    expect(valueOf(statement)).toBe(value);
  });

  it('keeps arrays, and shares globals but not locals', () => {
    const body = [' GBLA &I', ' GBLC &T(3)', ' LCLA &L', '&I SETA &I+1', '&L SETA &L+1'];
    const adder = macro(' ADD &P', ...body, "&T(&I) SETC '&P&L'");
    const source = `${adder} GBLC &T(3)\n ADD X\n ADD Y\n${say('&T(1)&T(2)&T(3)')}`;
    expect(notesOf(source)).toEqual(['X1Y1']);
  });
});

describe('attributes', () => {
  const openCode = `
N EQU 6
 EXTRN FAR
INSTR LR 1,2
CHARS DS CL(N+1)
SAME DS CL(L'CHARS)
FIXED DC HS6'1'
SIZED DC FL3'1'
FLOAT DC DS2'1'
PACKED DC P'12.345'
ZONED DC Z'1.5'
ADDRESS DC AL3(0)
CHANNEL CCW 1,0,0,1
SECTION CSECT
CALL EMPTY`;
  const ask = (body: string[], symbol: string) =>
    notesOf(`${macro(' EMPTY')}${macro(' M &P', ...body)} M ${symbol}${openCode}`)[0];

  it.each(
    Object.entries({
      ...{
        'FIXED+2': 'H',
        N: 'U',
        FAR: 'T',
        INSTR: 'I',
        CHARS: 'C',
        FIXED: 'H',
        SIZED: 'G',
        FLOAT: 'D',
      },
      ...{ ADDRESS: 'R', CHANNEL: 'W', SECTION: 'J', CALL: 'M', NOWHERE: 'U', '(ZONED,N)': 'Z' },
    }),
  )('looks ahead for the type of %s, %s', (symbol, type) => {
    expect(ask([' LCLC &T', "&T SETC T'&P", say('&T')], symbol)).toBe(type);
  });

  it.each([
    ['L', 'INSTR', 2],
    ['L', 'CHARS', 7],
    ['L', 'SAME', 7],
    ['S', 'FIXED', 6],
    ['I', 'FIXED', 9],
    ['I', 'FLOAT', 12],
    ['S', 'PACKED', 3],
    ['I', 'PACKED', 2],
    ['I', 'ZONED', 1],
  ])("%s'%s is %i", (attribute, symbol, value) => {
    expect(ask([' LCLA &A', `&A SETA ${attribute}'&P`, say('&A')], symbol)).toBe(String(value));
  });
});

describe('branching', () => {
  it('loops and exits', () => {
    const body = [' LCLA &I', '.LOOP ANOP', '&I SETA &I+1', ' DC AL1(&SYSLIST(&I))'];
    const list = macro(' M', ...body, " AIF (&I LT N'&SYSLIST).LOOP", ' MEXIT', ' DC AL1(9)');
    expect(codeOf(`${list} M 1,2,3`)).toBe('010203');
  });

  it('recurses', () => {
    const body = [' LCLA &M', ' AIF (&N EQ 0).END', '&M SETA &N-1', ' DOWN &M', ' DC AL1(&N)'];
    expect(codeOf(`${macro(' DOWN &N', ...body, '.END ANOP')} DOWN 3`)).toBe('010203');
  });

  it('works in open code', () => {
    const source = `
 LCLA &I
.AGAIN ANOP
&I SETA &I+1
T&I DC AL1(&I*L'LATER)
 AIF (&I LT 3 AND T'LATER EQ 'H').AGAIN
 AGO .SKIP
 DC X'FF'
.SKIP DC AL1(T3-T1)
LATER DS H`;
    expect(codeOf(source)).toBe('02040602');
  });
});

describe('the library', () => {
  const books = {
    OUTER: macro(' OUTER &P', ' COPY DECLARE', '&A SETA &P+1', ' INNER &A'),
    INNER: macro(' INNER &P', ' DC AL1(&P)'),
    DECLARE: ' LCLA &A',
    DATA: " DC X'AA'\n COPY MORE",
    MORE: "FIELD DC X'BB'",
    LOOP: ' COPY LOOP',
    OPEN: ' MACRO\n OPEN',
  };

  it('supplies macros and copied code', () => {
    expect(codeOf(' OUTER 4\n COPY DATA', books)).toBe('05AABB');
  });

  it('comes after the macros of the deck', () => {
    expect(codeOf(`${macro(' INNER', ' SVC 1')} OUTER 4`, books)).toBe('0A01');
  });

  it.each([
    [' COPY NOSUCH', 'IJQ104'],
    [' COPY LOOP', 'IJQ074'],
    [' DATA', 'IJQ074'],
    [' OPEN', 'IJQ105'],
  ])('flags %j with %s', (source, number) => {
    expect(errorsOf(source, books)).toEqual([number]);
  });
});

describe('diagnostics', () => {
  it.each([
    [[" MNOTE 4,'BAD'"], 'IJQ037'],
    [[" MNOTE ,'BAD'"], 'IJQ037'],
    [[" MNOTE 'BAD'"], 'IJQ037'],
    [[' LCLC &C', "&C SETC 'MEND'", ' &C'], 'IJQ032'],
    [[' DC A(&NOSUCH)'], 'IJQ041'],
    [[' LCLA &A,&A'], 'IJQ043'],
    [[' LCLA &A(2)', '&A SETA 1'], 'IJQ044'],
    [['.A ANOP', '.A ANOP'], 'IJQ047'],
    [[' LCLA &P'], 'IJQ049'],
    [[' GBLB &G'], 'IJQ050'],
    [[' LCLA &A', "&A SETC 'X'"], 'IJQ052'],
    [[' LCLA &A', '&A SETA 65536*65536'], 'IJQ056'],
    [[' LCLA &A(2)', '&A(3) SETA 1'], 'IJQ057'],
    [[' AGO .NOWHERE'], 'IJQ059'],
    [[" ACTR L'&P"], 'IJQ060'],
    [[' LCLC &C', "&C SETC 'A'(0,1)"], 'IJQ063'],
    [[' ACTR &P'], 'IJQ065'],
    [[' MACRO', ' INNER', ' MEND'], 'IJQ079'],
    [[' LCLA &A(0)'], 'IJQ082'],
    [['A SETA 1'], 'IJQ083'],
    [[' AIF (1 EQ).X'], 'IJQ085'],
    [['&SYSNDX SETA 1'], 'IJQ086'],
  ])('flags the body %j with %s', (body, number) => {
    expect(errorsOf(`${macro(' M &P', ...body)} GBLA &G\n M WORD`)).toEqual([number]);
  });

  it.each([
    [macro(' M P'), 'IJQ045'],
    [macro(' M &P,&P'), 'IJQ048'],
    [macro(' M') + macro(' M'), 'IJQ051'],
    [`${macro(' M &K=')} M J=1`, 'IJQ066'],
    [`${macro(' M &K=')} M K=1,K=2`, 'IJQ066'],
    [' MEND', 'IJQ075'],
    [`${macro(' M')} M (1`, 'IJQ093'],
    [macro(' &M'), 'IJQ094'],
  ])('flags %j with %s', (source, number) => {
    expect(errorsOf(source)).toEqual([number]);
  });

  it('flags a definition that never ends', () => {
    expect(errorsOf(' MACRO\n M\n SVC 1')).toContain('IJQ101');
  });
});

describe('a runaway', () => {
  const FOREVER = ' ACTR 2000000000';

  it.each([
    ['loops', ['.L AGO .L'], 'IJQ061'],
    ['loops past its ACTR', [' ACTR 2', '.L SVC 1', ' AGO .L'], 'IJQ061'],
    ['resets its ACTR', ['.L ACTR 9', ' AGO .L'], 'IJQ068'],
    ['calls itself', [' M'], 'IJQ068'],
    ['calls itself twice', [' M', ' M'], 'IJQ068'],
    ['generates without end', [FOREVER, '.L SVC 1', ' AGO .L'], 'IJQ068'],
  ])('that %s is flagged, and the assembly goes on', (_, body, number) => {
    const assembled = assembleLines(`${macro(' M', ...body)}${macro(' OK', " DC X'FF'")} M\n OK`);
    expect(assembled.errors).toEqual([expect.stringContaining(number)]);
    expect(assembled.module.text.at(-1)?.bytes).toEqual(Uint8Array.of(0xff));
    expect(assembled.statementCount).toBeLessThan(100);
  });

  it('that doubles a string is flagged', () => {
    const body = [' LCLC &C', ' ACTR 9', '.L ANOP', "&C SETC 'A&C&C'", ' AGO .L'];
    expect(errorsOf(`${macro(' M', ...body)} M`)).toContain('IJQ062');
  });

  it('in open code is flagged', () => {
    expect(errorsOf('.L AGO .L')).toEqual(['IJQ061']);
    expect(errorsOf(`${FOREVER}\n.L AGO .L`)).toEqual(['IJQ068']);
    expect(errorsOf(`${FOREVER}\n.L SVC 1\n AGO .L`)).toEqual(['IJQ068']);
    expect(errorsOf(`${macro(' M', ' SVC 1')}${FOREVER}\n.L M\n AGO .L`)).toEqual(['IJQ068']);
  });
});
