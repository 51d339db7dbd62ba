/** A DOS job of workloads for the CPU alone. It types a line before the first and after each. */

/** Each body is run `rounds` times, with R11 at 8K of working storage. R10 and R12 are taken. */
export const WORKLOADS = [
  {
    name: 'SEARCH',
    about: 'binary search of a table',
    rounds: 12_000,
    body: `
         LM    3,5,=F'0,4,4092'
SFILL    ST    3,0(3,11)
         BXLE  3,4,SFILL
         LA    2,4000
SKEY     SR    6,6
         LA    7,4092
SPROBE   LA    8,0(6,7)
         SRL   8,1
         N     8,=F'-4'
         C     2,0(8,11)
         BE    SFOUND
         BL    SLOWER
         LA    6,4(8)
         B     SPROBE
SLOWER   LR    7,8
         B     SPROBE
SFOUND   SH    2,=H'8'
         BP    SKEY`,
  },
  {
    name: 'LINKAGE',
    about: 'calls with save areas',
    rounds: 40_000_000,
    body: `
         LR    13,11
         LA    15,LOUTER
         BALR  14,15
         B     LDONE
LOUTER   STM   14,12,12(13)
         ST    13,76(13)
         LA    13,72(13)
         BAL   14,LINNER
         L     13,4(13)
         LM    14,12,12(13)
         BR    14
LINNER   LA    3,1(3)
         BR    14
LDONE    EQU   *`,
  },
  {
    name: 'INVOICE',
    about: 'decimal arithmetic and editing',
    rounds: 8_000_000,
    body: `
         CVD   10,0(11)
         ZAP   8(10,11),4(4,11)
         MP    8(10,11),=P'1999'
         AP    8(10,11),=P'50'
         DP    8(10,11),=P'107'
         MVC   32(16,11),=X'40202020202020202020202020212020'
         ED    32(16,11),8(11)
         UNPK  64(9,11),11(5,11)
         PACK  80(5,11),64(9,11)
         CP    80(5,11),=P'0'`,
  },
  {
    name: 'SCANNER',
    about: 'text, with EX and a modified switch',
    rounds: 3_000_000,
    body: `
         MVC   0(40,11),=CL40'SORT FIELDS ARE FOUND ONE WORD AT A TIME'
         XC    256(256,11),256(11)
         MVI   256+C' '(11),4
         LR    3,11
TWORD    TRT   0(8,3),256(11)
         BZ    TDONE
         SR    1,3
         EX    1,TMOVE
         XI    TSWITCH+1,X'F0'
TSWITCH  NOP   TNEXT
         CLC   64(4,11),=C'WORD'
TNEXT    LA    3,1(1,3)
         B     TWORD
TMOVE    MVC   64(0,11),0(3)
TDONE    EQU   *`,
  },
  {
    name: 'ROOTS',
    about: "floating point, by Newton's method",
    rounds: 3_000_000,
    body: `
         LD    2,=D'1'
         LA    3,12
RSTEP    LD    0,=D'1052'
         DDR   0,2
         ADR   2,0
         HDR   2,2
         BCT   3,RSTEP
         MDR   2,2
         SD    2,=D'1052'`,
  },
  {
    name: 'MIXED',
    about: 'MVCL and CLCL, which are interpreted',
    rounds: 3_000_000,
    body: `
         LR    2,11
         LA    3,120
         LA    4,512(11)
         LA    5,80
         STM   2,5,1024(11)
         MVCL  2,4
         LM    2,5,1024(11)
         CLCL  2,4`,
  },
];

export const FIRST_LINE = 'STARTING';

/** The line that is typed when a workload has ended. */
export const lineAfter = (name) => `${name} DONE`;

const type = (line) => `
         MVC   LINE,=CL16'${line}'
         BAL   14,TYPE`;

export function deck(scale = 1) {
  const loops = WORKLOADS.map(
    ({ name, rounds, body }) => `
         L     10,=F'${Math.ceil(rounds * scale)}'
${name.padEnd(9)}EQU   *${body}
         BCT   10,${name}${type(lineAfter(name))}`,
  );
  return `// JOB CPUBENCH
// OPTION LINK,NOLIST,NOXREF
// EXEC ASSEMBLY
BEGIN    BALR  12,0
         USING *,12
         L     11,=A(WORK)${type(FIRST_LINE)}${loops.join('')}
         EOJ
TYPE     EXCP  CONSOLE
         WAIT  CONSOLE
         BR    14
CONSOLE  CCB   SYSLOG,WRITE
WRITE    CCW   X'09',LINE,X'20',16
LINE     DS    CL16
         LTORG
WORK     DS    1024D
         END   BEGIN
/*
// EXEC LNKEDT
// EXEC
/&
`;
}
