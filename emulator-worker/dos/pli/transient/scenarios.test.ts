/** Programs that between them load every module of the transient library. */
import { describe, expect, it, onTestFinished } from 'vitest';
import { fromEbcdic } from '../../../../shared/ebcdic';
import moduleTable from '../../../../docs/pli-modules.md?raw';
import type { TestOperator } from '../../../operator/testing/test-operator';
import { SystemTables } from '../../control-blocks/system-tables';
import { recordsOn } from '../../iocs/testing/disk-jobs';
import { textOf } from '../../iocs/testing/tape-jobs';
import { pocketsOf } from '../../iocs/testing/unit-record';
import {
  DIRECT_LABELS,
  DISK_DRIVE,
  DISK_LABELS,
  type FileJob,
  INDEXED_LABELS,
  modulesIn,
  ON_DISK,
  ON_TAPE,
  type Run,
  runFiles,
  shortName,
  showing,
  TAPE_DRIVE,
} from '../testing/file-jobs';
import { TRANSIENT_MODULES } from './modules';

/** What a program loads to start, to print on SYSPRINT and to end. */
const USUAL = ['PII', 'OPS', 'STA', 'OCA'];
const MESSAGE = 'ESM EOC ESN';
const DUMP = 'KMR KPT KDT KTC KTR KTB KFA KDR KDD';

const runs: (() => Run)[] = [];

/** `modules` are all that it loads beyond the usual ones. */
function scenario(
  title: string,
  modules: string,
  source: string,
  job: FileJob,
  check: string[] | ((run: Run) => void),
) {
  let outcome: Run | undefined;
  const run = () => (outcome ??= runFiles(source, job));
  runs.push(run);
  it(title, () => {
    const { lines, loaded, operator } = run();
    if (Array.isArray(check)) expect(lines).toEqual(check);
    else check(run());
    const unusual = new Set(loaded.filter((name) => !USUAL.includes(name)));
    expect([...unusual].sort()).toEqual(modules.split(' ').filter(Boolean).sort());
    expect(modulesIn(operator, 'phase-released').sort()).toEqual([...loaded].sort());
  });
}

const matching = (...patterns: RegExp[]) => patterns.map((each) => expect.stringMatching(each));

describe('stream files', () => {
  scenario('1: PUT LIST needs no transmitter loaded', '', "PUT LIST('HI');", {}, (run) => {
    expect(run.lines).toEqual(['HI']);
    expect(run.loaded).toEqual(USUAL);
  });

  scenario(
    '2: PRINT files of formats V and U each come to the end of a page',
    'OPT STV STU',
    `DCL V FILE PRINT ENV(MEDIUM(SYSLST,1403) V), U FILE PRINT ENV(MEDIUM(SYSLST) U), F FILE VARIABLE;
     DO F = V, U;
       ON ENDPAGE(F) PUT FILE(F) PAGE LIST('TOP OF ' || ONFILE);
       OPEN FILE(F) LINESIZE(60) PAGESIZE(3);
       PUT FILE(F) LIST(1);
       DO I = 2 TO 4; PUT FILE(F) SKIP LIST(I); END;
       CLOSE FILE(F);
     END;`,
    {},
    ['1', '2', '3', 'TOP OF V 4', '1', '2', '3', 'TOP OF U 4'],
  );

  scenario(
    '3: what is put on tape in formats F, U and V comes back',
    'OPT OPU SOF SOU SOV CCR',
    `DCL A FILE STREAM ENV(${ON_TAPE} FB RECSIZE(20) BLKSIZE(60) NOLABEL),
         B FILE STREAM ENV(${ON_TAPE} U BLKSIZE(30) NOLABEL),
         C FILE STREAM ENV(${ON_TAPE} VB BLKSIZE(60) NOLABEL), F FILE VARIABLE, S CHAR(9) VAR;
     DO F = A, B, C;
       OPEN FILE(F) OUTPUT;
       PUT FILE(F) LIST(12, 'TWO WORDS'); PUT FILE(F) SKIP(2) LIST(-7);
       CLOSE FILE(F);
       GET FILE(F) LIST(I, S, J); PUT SKIP LIST(I, S, J);
       CLOSE FILE(F);
     END;`,
    { process: 'DYNBUF', prepare: (operator) => operator.mount(TAPE_DRIVE) },
    Array(3).fill('12 TWO WORDS -7'),
  );
});

describe('consecutive record files', () => {
  scenario(
    '4: a reader and a punch share one transmitter',
    'OPP RRR RRZ REF KMR KPT KDT KDR',
    `DCL IN FILE RECORD INPUT ENV(MEDIUM(SYSIPT,2540) F RECSIZE(80)),
         OUT FILE RECORD OUTPUT ENV(MEDIUM(SYSPCH,2540) F RECSIZE(80)), CARD CHAR(80);
     ON ENDFILE(IN) GOTO DONE;
     DO WHILE('1'B); READ FILE(IN) INTO(CARD); WRITE FILE(OUT) FROM(CARD); END;
     DONE: CALL PLIDUMP('NTNF');`,
    { data: 'ONE\nTWO\nTHREE' },
    ({ operator, lines, loaded }) => {
      const cards = operator.punched.map((card) => fromEbcdic(card).trim());
      expect(cards).toEqual(['ONE', 'TWO', 'THREE']);
      expect(loaded.filter((name) => name === 'RRZ')).toHaveLength(1);
      expect(lines).toContainEqual(expect.stringContaining('IBMDRRZ, USE COUNT 2'));
    },
  );

  scenario(
    '5: CLOSE writes the last record that LOCATE has given out',
    'OPP OPQ OPU RRR RRY REF',
    `DCL F FILE RECORD ENV(${ON_DISK} VB BLKSIZE(SIZE)), SIZE FIXED BIN(31) STATIC,
         R CHAR(6) BASED(P), S CHAR(20) VAR;
     SIZE = 24;
     DO S = 'FIRST', 'SECOND', 'LAST'; LOCATE R FILE(F); R = S; END;
     CLOSE FILE(F);
     ON ENDFILE(F) STOP;
     DO WHILE('1'B); READ FILE(F) INTO(S); PUT SKIP LIST(S, LENGTH(S)); END;`,
    { control: DISK_LABELS },
    ({ operator, lines }) => {
      expect(lines).toEqual(['FIRST 6', 'SECOND 6', 'LAST 6']);
      const blocks = recordsOn(operator.packOn(DISK_DRIVE), 100);
      expect(blocks.map(({ data }) => data.length)).toEqual([24, 14, 0]);
    },
  );

  scenario(
    '6: after RECORD, the full error module raises ENDFILE too',
    'OPP RRR RRX REZ',
    `DCL F FILE RECORD ENV(${ON_TAPE} U BLKSIZE(80)), LONG CHAR(80) INIT('TEXT'), SHORT CHAR(40);
     ${showing('RECORD')} ${showing('ENDFILE')}
     WRITE FILE(F) FROM(LONG); CLOSE FILE(F);
     READ FILE(F) INTO(SHORT); PUT SKIP LIST(SHORT); READ FILE(F) INTO(SHORT);`,
    { control: '// TLBL F' },
    ['RECORD 21', 'TEXT', 'ENDFILE 70'],
  );

  scenario(
    '7: unbuffered tapes are read backwards, and ENDFILE waits for WAIT',
    'OPM RCZ RCY REF',
    `DCL A FILE RECORD UNBUFFERED ENV(${ON_TAPE} F BLKSIZE(20)),
         B FILE RECORD UNBUFFERED ENV(${ON_TAPE} U BLKSIZE(50)),
         F FILE VARIABLE, E EVENT, S CHAR(20), T CHAR(50) VAR;
     DO F = A, B;
       DO S = 'ONE', 'TWO'; WRITE FILE(F) FROM(S) EVENT(E); WAIT(E); END;
       CLOSE FILE(F) ENV(LEAVE);
       OPEN FILE(F) INPUT BACKWARDS;
       ON ENDFILE(F) PUT SKIP LIST('ENDFILE');
       DO I = 1 TO 3;
         READ FILE(F) INTO(T) EVENT(E); PUT SKIP LIST(COMPLETION(E));
         WAIT(E); PUT LIST(STATUS(E)); IF I < 3 THEN PUT LIST(T);
       END;
       CLOSE FILE(F);
     END;`,
    {},
    Array(2).fill(["'0'B 0 TWO", "'0'B 0 ONE", "'0'B", 'ENDFILE 1']).flat(),
  );

  scenario(
    '8: a bad BLKSIZE leaves the file closed, until the program mends it',
    'OPP OPQ OPU RRR RRZ',
    `DCL F FILE RECORD OUTPUT ENV(${ON_TAPE} FB RECSIZE(80) BLKSIZE(SIZE)),
         SIZE FIXED BIN(31) STATIC, S CHAR(80) INIT('WRITTEN');
     ${showing('UNDEFINEDFILE')}
     DO SIZE = -80, 100, 160; OPEN FILE(F); END;
     WRITE FILE(F) FROM(S);`,
    { control: '// TLBL F' },
    ({ operator, lines, loaded }) => {
      expect(lines).toEqual(['UNDEFINEDFILE 87', 'UNDEFINEDFILE 87']);
      expect(loaded.filter((name) => /^OP[PQU]/.test(name)).join(' ')).toBe(
        'OPP OPQ OPP OPQ OPP OPQ OPU',
      );
      expect(textOf(operator.reelOn(TAPE_DRIVE))).toContain('WRITTEN');
    },
  );
});

describe('regional files', () => {
  const pair = (environment: string) =>
    `DCL A FILE RECORD KEYED BUFFERED ENV(${ON_DISK} ${environment}),
         B FILE RECORD KEYED UNBUFFERED ENV(${ON_DISK} ${environment}), F FILE VARIABLE;`;

  scenario(
    '9: REGIONAL(1) has dummies in the regions that were not written',
    'OPX RAZ RBW RAY RBZ REF',
    `${pair('REGIONAL(1) F BLKSIZE(1600)')} DCL R CHAR(1600), K CHAR(2);
     DO F = A, B;
       OPEN FILE(F) OUTPUT TITLE('F');
       DO I = 2, 5; R = 'X'; WRITE FILE(F) FROM(R) KEYFROM(I); END;
       CLOSE FILE(F); OPEN FILE(F) INPUT TITLE('F');
       ON ENDFILE(F) GOTO DONE;
       PUT SKIP;
       DO WHILE('1'B);
         READ FILE(F) INTO(R) KEYTO(K);
         PUT EDIT(K, TRANSLATE(SUBSTR(R, 1, 1), '-', HIGH(1))) (A);
       END;
       DONE: CLOSE FILE(F);
     END;`,
    { control: DIRECT_LABELS },
    Array(2).fill('0- 1- 2X 3- 4- 5X 6- 7-'),
  );

  scenario(
    '10: a DIRECT file is formatted at OPEN, and has no region beyond its extent',
    'OPX OPY OPT RDZ REY',
    `DCL F FILE RECORD DIRECT ENV(${ON_DISK} REGIONAL(1) F BLKSIZE(1600)), R CHAR(1600) INIT('NEW');
     ${showing('KEY')}
     DO I = 7, 8; WRITE FILE(F) FROM(R) KEYFROM(I); END;
     CLOSE FILE(F);
     READ FILE(F) INTO(R) KEY(6); PUT SKIP LIST(SUBSTR(R, 1, 1) = HIGH(1));
     READ FILE(F) INTO(R) KEY(7); PUT LIST(SUBSTR(R, 1, 3));`,
    { control: DIRECT_LABELS, process: 'DYNBUF' },
    ['KEY 56 8', "'1'B NEW"],
  );

  scenario(
    '11: REGIONAL(3) is loaded, listed and added to, and lacks a key',
    'OPX RAW RAX RBX RBY RDY REY REF',
    `${pair('REGIONAL(3) F BLKSIZE(10) KEYLENGTH(9)')}
     DCL D FILE DIRECT UPDATE ENV(${ON_DISK} REGIONAL(3) F BLKSIZE(10) KEYLENGTH(9)),
         R CHAR(10), K CHAR(9);
     ${showing('KEY', 'D')}
     DO F = A, B;
       OPEN FILE(F) OUTPUT TITLE('F');
       DO K = 'A00000000', 'B00000001'; R = 'LOADED'; WRITE FILE(F) FROM(R) KEYFROM(K); END;
       CLOSE FILE(F); OPEN FILE(D) TITLE('F');
       R = 'ADDED'; WRITE FILE(D) FROM(R) KEYFROM('C00000000');
       READ FILE(D) INTO(R) KEY('B00000000');
       CLOSE FILE(D); OPEN FILE(F) INPUT TITLE('F');
       ON ENDFILE(F) GOTO DONE;
       DO WHILE('1'B); READ FILE(F) INTO(R) KEYTO(K); PUT SKIP LIST(K, R); END;
       DONE: CLOSE FILE(F);
     END;`,
    { control: DIRECT_LABELS },
    Array(2)
      .fill(['KEY 51 B00000000', 'A00000000 LOADED', 'C00000000 ADDED', 'B00000001 LOADED'])
      .flat(),
  );
});

describe('indexed files', () => {
  const ENVIRONMENT = `ENV(${ON_DISK} INDEXED F RECSIZE(8) KEYLENGTH(2) OFLTRACKS(2))`;
  const load = (keys: string) =>
    `DCL NEW FILE RECORD KEYED OUTPUT ${ENVIRONMENT}, R CHAR(8), K CHAR(2);
     ${showing('KEY', 'NEW')}
     DO K = ${keys}; R = 'PART ' || K; WRITE FILE(NEW) FROM(R) KEYFROM(K); END;
     CLOSE FILE(NEW);`;

  scenario(
    '12: loading refuses a key that is the same as the last, or lower',
    'OPX OPY OPZ OPW OPT RLZ REX',
    load("'10', '30', '30', '20'"),
    { control: INDEXED_LABELS, process: 'DYNBUF' },
    ['KEY 52 30', 'KEY 53 20'],
  );

  scenario(
    '13: after a key that is not found, READ gives the next higher',
    'OPX RLZ RKZ RJZ REX',
    `${load("'10', '30'")}
     DCL D FILE DIRECT UPDATE ${ENVIRONMENT}, OLD FILE SEQUENTIAL KEYED INPUT ${ENVIRONMENT};
     ${showing('KEY', 'OLD')}
     OPEN FILE(D) TITLE('OLD'); R = 'ADDED'; WRITE FILE(D) FROM(R) KEYFROM('20'); CLOSE FILE(D);
     READ FILE(OLD) INTO(R) KEY('15');
     READ FILE(OLD) INTO(R) KEYTO(K); PUT SKIP LIST(K, R);`,
    { control: INDEXED_LABELS },
    ['KEY 51 15', '20 ADDED'],
  );
});

describe('messages and dumps', () => {
  scenario(
    '14: REWRITE before READ gives a message, then ERROR, then FINISH',
    `OPP RRR RRZ REZ ${MESSAGE} ETI`,
    `DCL F FILE RECORD ENV(${ON_DISK} F RECSIZE(8)), R CHAR(8);
     ON ERROR PUT SKIP LIST('ERROR', ONCODE); ON FINISH PUT SKIP LIST('FINISH');
     WRITE FILE(F) FROM(R); CLOSE FILE(F);
     OPEN FILE(SYSPRINT); REWRITE FILE(F) FROM(R);`,
    { control: DISK_LABELS },
    [
      "IBM807I 'ONCODE'=1007 REWRITE IS NOT PRECEDED BY A READ ('ONFILE'= F)",
      expect.stringMatching(/^IN STATEMENT \d+ AT OFFSET \+\w{6} IN PROCEDURE WITH ENTRY TEST$/),
      'ERROR 1007',
      'FINISH',
    ],
  );

  const DIVIDE = 'DCL (A, B) FIXED INIT(0); A = 1 / B;';

  scenario(
    '15: an error under OPTION DUMP has its statement told, and a dump',
    `${MESSAGE} ETQ ESY ${DUMP}`,
    `OPEN FILE(SYSPRINT); ${DIVIDE}`,
    { process: 'GOSTMT', control: '// OPTION DUMP' },
    ({ lines }) => {
      expect(lines.slice(0, 2)).toEqual(
        matching(
          /^IBM301I 'ONCODE'=0320 'ZERODIVIDE' CONDITION RAISED$/,
          /^IN STATEMENT 4 AT OFFSET \+\w{6} IN PROCEDURE WITH ENTRY TEST$/,
        ),
      );
      expect(lines).toContain('THE ZERODIVIDE CONDITION WAS RAISED, WITH ONCODE 320');
      expect(lines).toContain('THE LAST PROGRAM CHECK HAD INTERRUPTION CODE 0B');
      expect(lines).toEqual(expect.arrayContaining(['FCB OF SYSPRINT', 'COMMUNICATION REGION']));
    },
  );

  scenario(
    '16: without SYSPRINT the message is typed, with the name of the job',
    `${MESSAGE} ETQ EDO EDW`,
    DIVIDE,
    {},
    ({ operator, lines }) => {
      expect(operator.latest).toContain(
        "BG IBM301I TEST 'ONCODE'=0320 'ZERODIVIDE' CONDITION RAISED",
      );
      expect(lines).toEqual([]);
    },
  );

  scenario(
    '17: SNAP traces the blocks back to the main procedure, and FLOW the branches',
    'ESM ESN',
    `DCL (A, B) FIXED INIT(0);
     OPEN FILE(SYSPRINT); ON ZERODIVIDE SNAP;
     GOTO ON; A = 2;
     ON: CALL INNER;
     INNER: PROC; BEGIN; A = 1 / B; END; END;`,
    { process: 'FLOW' },
    ({ lines }) => {
      expect(lines.map((line) => line.replace(/ AT OFFSET \+\w+/, ''))).toEqual([
        "'ZERODIVIDE' CONDITION RAISED",
        'IN STATEMENT 10 IN A BEGIN BLOCK',
        'IN STATEMENT 9 IN PROCEDURE WITH ENTRY INNER',
        'IN STATEMENT 7 IN PROCEDURE WITH ENTRY TEST',
        '5 TO 7',
        '7 TO 9 IN (INNER)',
        '9 TO 10 IN (BEGIN BLOCK)',
      ]);
    },
  );

  scenario(
    '18: an on-unit mends an input field, and a string becomes a complex number',
    'SCT CCR CCL',
    `DCL Z FIXED(3) COMPLEX, S CHAR(4) INIT('1+2I');
     ON CONVERSION ONCHAR = '2';
     GET LIST(I); Z = S; PUT LIST(I, Z);`,
    { data: '1X3' },
    ['123 1+2I'],
  );

  scenario(
    '19: PLIDUMP goes on, and with the option S stops',
    DUMP,
    `CALL PLIDUMP('TFHB', 'X'); PUT SKIP LIST('GOES ON'); PUT SKIP;
     CALL PLIDUMP('S'); PUT SKIP LIST('NOT STOPPED');`,
    {},
    ({ lines }) => {
      expect(lines[0]).toBe('* * * PL/I DUMP * * * USER IDENTIFIER: X PAGE 1');
      const outline = lines.flatMap(
        (line) => /^\* \* \* (.*) \* \* \*$|^GOES|^NOT/.exec(line)?.[0] ?? [],
      );
      expect(outline.map((line) => line.replace(/ ?\* ?/g, '')).join(', ')).toBe(
        'CALLING TRACE, CONTROL BLOCKS, NO FILE IS OPEN, STORAGE REPORT, HEXADECIMAL DUMP, ' +
          'END OF PL/I DUMP, GOES, ' +
          'CALLING TRACE, OPEN FILES, STORAGE REPORT, END OF PL/I DUMP',
      );
    },
  );

  scenario(
    '20: endless ALLOCATE gets the job canceled',
    'PES EDW',
    "DCL S CHAR(4000) BASED(P); DO WHILE('1'B); ALLOCATE S; END;",
    {},
    ({ operator }) => {
      expect(operator.latest.join('\n')).toMatch(
        /IBM008I TEST NO MAIN STORAGE AVAILABLE, NEEDS \d{9} MORE BYTES[^]*CANCELED/,
      );
    },
  );

  scenario('20: a program needs a main procedure', 'PEP EDO EDW', 'P: PROC; END P;', {}, (run) =>
    expect(run.operator.latest.join('\n')).toMatch(/IBM\d+I TEST .*MAIN/),
  );

  for (const [texts, statement, message] of [
    ['ETO CCR', "S = 'X'; I = S", /^IBM028I 'ONCODE'=0612 'CONVERSION'.*\('ONSOURCE'= 'X'\)$/],
    ['ETP', 'GET LIST(I)', /^IBM181I 'ONCODE'=0070 'ENDFILE' .* \('ONFILE'= SYSIN\)$/],
    ['ETT', "COMPLETION(E) = '0'B; WAIT(E)", /^IBM890I 'ONCODE'=3911 WAIT FOR AN EVENT/],
    ['ETC', 'X = -1; X = SQRT(X)', /^IBM700I 'ONCODE'=1500 X IS LESS THAN ZERO/],
    ['ETA', "UNSPEC(D) = '0'B; D = D + 1", /^IBM537I 'ONCODE'=8097 DATA EXCEPTION$/],
    ['ETB', 'P = NULL; FREE B', /^IBM860I 'ONCODE'=3800 FREE OF B, WHICH IS NOT ALLOCATED$/],
  ] as const) {
    scenario(
      `${statement} has its text in ${texts.slice(0, 3)}`,
      `${MESSAGE} ${texts}`,
      `DCL S CHAR(1), E EVENT, D FIXED, B CHAR(8) BASED(P), NULL BUILTIN;
       OPEN FILE(SYSPRINT); ${statement};`,
      { data: ' ' },
      ({ lines }) => expect(lines[0]).toMatch(message),
    );
  }
});

describe('other callers and machines', () => {
  const FLOATING_POINT_FEATURE = 0x20;

  /** No model that can be configured lacks the feature, so it is taken out of this one. */
  function removeFloatingPoint({ room, storage }: TestOperator) {
    const { operations } = room.machine.cpu.instructionSet;
    const whole = [...operations];
    onTestFinished(() => void Object.assign(operations, whole));
    for (const first of [0x20, 0x60]) operations.fill(operations[0], first, first + 0x20);
    new SystemTables(storage).background.comreg.machineConfiguration &= ~FLOATING_POINT_FEATURE;
  }

  scenario(
    '21: FLOAT code that an assembler program calls finds no floating point',
    `PJI PIF ${MESSAGE} ETA`,
    'SQUARE: PROC; OPEN FILE(SYSPRINT); X = 2; X = X * X; END;',
    {
      prepare: removeFloatingPoint,
      assembler: [
        'MAIN     CSECT',
        '         BALR  12,0',
        '         USING *,12',
        '         LA    13,SAVE',
        '         CALL  SQUARE',
        '         EOJ',
        'SAVE     DS    9D',
        '         END   MAIN',
        '/*',
        ' ENTRY MAIN',
      ].join('\n'),
    },
    ({ lines }) => expect(lines[0]).toMatch(/^IBM530I 'ONCODE'=8091 FLOATING-POINT INSTRUCTIONS/),
  );

  scenario(
    'a program of EXEC PL/I loads the older conversion director',
    'BCCR',
    "DCL S CHAR(2) INIT('42'); I = S; PUT LIST(I);",
    { compiler: 'PL/I' },
    ['42'],
  );
});

describe('card machines', () => {
  scenario(
    '22: a mark that is no character raises TRANSMIT, and its card is set aside',
    'OPP RRR RRT REZ',
    `DCL F FILE RECORD INPUT ENV(MEDIUM(SYS006,3505) F RECSIZE(80) OMR), CARD CHAR(80);
     ${showing('TRANSMIT')} ON ENDFILE(F) STOP;
     DO WHILE('1'B); READ FILE(F) INTO(CARD); PUT SKIP LIST(SUBSTR(CARD, 1, 3)); END;`,
    {
      cardMachine: {
        type: '3505',
        hopper: [' FORMAT (3,5)', 'AB', '))MARK 3=1', 'CD', '))MARK 3=2 5=2-3'],
      },
    },
    ({ operator, lines }) => {
      expect(lines).toEqual(['AB1', 'TRANSMIT 42', 'CD2']);
      expect(pocketsOf(operator)[2]).toEqual(['CD', '))MARK 3=2 5=2-3']);
    },
  );

  scenario(
    '22: associated files read, punch and print each card, and in no other order',
    `OPP RRR RRW RRV RRU REZ ${MESSAGE} ETI`,
    `DCL R FILE RECORD INPUT ENV(MEDIUM(SYS006,3525) F RECSIZE(80) FUNCTION(R) ASSOCIATE(P)),
         P FILE RECORD OUTPUT ENV(MEDIUM(SYS006,3525) V RECSIZE(84) FUNCTION(P) ASSOCIATE(W)),
         W FILE RECORD OUTPUT ENV(MEDIUM(SYS006,3525) U BLKSIZE(64) FUNCTION(W) ASSOCIATE(R)),
         CARD CHAR(80), HOLES CHAR(6) INIT('    OK'), TEXT CHAR(4) INIT('PAID');
     READ FILE(R) INTO(CARD); PUT LIST(CARD);
     WRITE FILE(P) FROM(HOLES); WRITE FILE(W) FROM(TEXT);
     READ FILE(R) INTO(CARD); WRITE FILE(W) FROM(TEXT);`,
    { cardMachine: { type: '3525rp', hopper: ['ONE', 'TWO'] } },
    ({ operator, lines }) => {
      expect(lines.slice(0, 2)).toEqual([
        'ONE',
        "IBM811I 'ONCODE'=1011 THE ASSOCIATED FILES ARE USED OUT OF ORDER ('ONFILE'= W)",
      ]);
      expect(Object.values(pocketsOf(operator)).flat()).toEqual([
        'ONE OK',
        '))PRINT 1 PAID',
        'TWO',
      ]);
    },
  );
});

describe('the library', () => {
  const names = TRANSIENT_MODULES.map(({ name }) => name).sort();

  it('has 76 modules, and each is loaded by one of these programs', { timeout: 60_000 }, () => {
    expect(new Set(names).size).toBe(76);
    const loaded = new Set(runs.flatMap((run) => run().loaded));
    expect([...loaded].sort()).toEqual(names.map(shortName).sort());
  });

  it('has each of them in the table of docs/pli-modules.md', () => {
    const rows = moduleTable.match(/^\|.*/gm)!.join('\n');
    expect([...new Set(rows.match(/IBM[BD][A-Z]{3}\b/g))].sort()).toEqual(names);
  });
});
