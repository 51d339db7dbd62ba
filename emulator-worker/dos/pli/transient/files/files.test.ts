import { describe, expect, it } from 'vitest';
import { fromEbcdic, toEbcdic } from '../../../../../shared/ebcdic';
import copySample from '../../../../../shared/samples/pli-copy.jcl?raw';
import indexedSample from '../../../../../shared/samples/pli-indexed.jcl?raw';
import { newDiskette } from '../../../../media/diskette-labels';
import { newReel } from '../../../../media/new-reel';
import { dataBlock, Reel, TAPE_MARK } from '../../../../media/reel';
import { TestOperator } from '../../../../operator/testing/test-operator';
import { DISKETTE_DRIVE, withDiskette } from '../../../iocs/testing/diskette-jobs';
import { labelledReel, outlineOf, textOf } from '../../../iocs/testing/tape-jobs';
import {
  DIRECT_LABELS,
  DISK_LABELS,
  INDEXED_LABELS,
  ON_DISK,
  ON_TAPE,
  runFiles,
  showing,
  TAPE_DRIVE,
} from '../../testing/file-jobs';
import { mainOf, pliJob, programOutput } from '../../testing/jobs';

const LIST_ALL = `ON ENDFILE(F) GOTO DONE;
  DO WHILE('1'B); READ FILE(F) INTO(R); PUT SKIP LIST(R); END; DONE:;`;

/** Runs each statement, and prints the ONCODE of any ERROR that it raises. */
function trying(...statements: string[]): string {
  const steps = statements.map((statement, n) => `NEXT = L${n}; ${statement}; L${n}:`);
  return `DCL NEXT LABEL; ON ERROR BEGIN; PUT SKIP LIST('ERROR', ONCODE); GOTO NEXT; END;
    ${steps.join('\n')} ;`;
}

function withoutMessages(lines: string[]): string[] {
  return lines.filter((line) => !/^(IBM\d|IN STATEMENT|\(?'ON)/.test(line));
}

/** Error recovery gets a write past any flaw by erasing a gap, unless that is made not to help. */
function makeErasingUseless({ room }: TestOperator) {
  const never = { get: () => false, set: () => undefined };
  Object.defineProperty(room.device(TAPE_DRIVE, 'tape'), 'isAfterErasedGap', never);
}

describe('a tape file', () => {
  it('asks the operator about the wrong reel, and goes on with the right one', () => {
    const { operator } = runFiles(
      `DCL F FILE RECORD ENV(${ON_TAPE} F(80)), R CHAR(80); ${LIST_ALL}`,
      { reel: labelledReel({ serial: '222222' }), control: "// TLBL F,'PAYROLL',,111111" },
    );
    expect(operator.latest.join('\n')).toMatch(/4112A .* F +SYS004/);
    operator.mount(TAPE_DRIVE, labelledReel()).type('newtap');
    expect(programOutput(operator)).toEqual(['RECORD 001', 'RECORD 002']);
  });

  it('is blocked with two buffers, and read both ways in each format', () => {
    const formats = ['FB RECSIZE(20) BLKSIZE(60)', 'VB BLKSIZE(80)', 'U BLKSIZE(20)'];
    const files = formats.map(
      (format, n) => `T${n} FILE RECORD ENV(${ON_TAPE} ${format} BUFFERS(2) NOLABEL)`,
    );
    const { lines } = runFiles(
      `DCL ${files.join()}, F FILE VARIABLE, R CHAR(20);
       DO F = T0, T1, T2;
         DO I = 1 TO 7; R = SUBSTR('ABCDEFG', I, 1); WRITE FILE(F) FROM(R); END;
         CLOSE FILE(F) ENV(LEAVE); OPEN FILE(F) BACKWARDS; PUT SKIP; CALL LIST; CALL LIST;
       END;
       LIST: PROC; ON ENDFILE(F) GOTO DONE;
         DO WHILE('1'B); READ FILE(F) INTO(R); PUT EDIT(R) (A(1)); END;
         DONE: CLOSE FILE(F); END;`,
      { reel: newReel() },
    );
    expect(lines).toEqual(Array(3).fill('GFEDCBAABCDEFG'));
  });

  it('is in ASCII with format D', () => {
    const reel = newReel();
    const { lines } = runFiles(
      `DCL F FILE RECORD ENV(${ON_TAPE} DB BLKSIZE(80) BUFOFF(4) NOLABEL), R CHAR(9) VAR;
       DO R = 'ONE', 'THREE'; WRITE FILE(F) FROM(R); END; CLOSE FILE(F); ${LIST_ALL}`,
      { reel },
    );
    expect(lines).toEqual(['ONE', 'THREE']);
    const [block] = reel.blocks.filter((each) => each.kind === 'data');
    expect(String.fromCharCode(...block.data)).toBe('00200007ONE0009THREE');
  });

  it('gets the job canceled if it is read back from load point', () => {
    const { operator } = runFiles(
      `DCL F FILE BACKWARDS ENV(${ON_TAPE} F(80) NOLABEL), R CHAR(80); ${LIST_ALL}`,
      { reel: newReel() },
    );
    expect(operator.latest.join('\n')).toMatch(/BK INTO LP[^]*CANCELED/);
  });

  it.each([
    ['RECORD', 'WRITE FILE(F) FROM(R)'],
    ['STREAM', 'PUT FILE(F) EDIT(R) (A, SKIP); PUT FILE(F) SKIP'],
  ])('raises TRANSMIT for a flaw, and ERROR if output goes on: %s', (attribute, write) => {
    const reel = newReel();
    reel.badSpots = [{ position: 2, failures: 'permanent', only: 'write' }];
    const { lines } = runFiles(
      `DCL F FILE ${attribute} OUTPUT ENV(${ON_TAPE} F(20) NOLABEL), R CHAR(20);
       ${showing('TRANSMIT')} DO I = 1 TO 3; PUT SKIP LIST(I); ${write}; END;`,
      { reel, prepare: makeErasingUseless },
    );
    expect(lines.slice(0, 5)).toEqual([
      '1',
      '2',
      'TRANSMIT 41',
      '3',
      expect.stringMatching(/^IBM144I/),
    ]);
  });

  it('takes its label from TITLE, follows another with LEAVE, and is unloaded', () => {
    const reel = newReel({ serial: '111111' });
    const { operator } = runFiles(
      `DCL F FILE PRINT ENV(${ON_TAPE} V BLKSIZE(60) LEAVE);
       OPEN FILE(F) TITLE('FIRST'); PUT FILE(F) LIST('A'); CLOSE FILE(F);
       OPEN FILE(F) TITLE('SECONDFILE'); PUT FILE(F) LIST('B'); CLOSE FILE(F) ENV(UNLOAD);`,
      { reel, control: "// TLBL FIRST,'ONE'\n// TLBL SECONDF,'TWO'" },
    );
    expect(
      textOf(reel).flatMap((block) => /^HDR1(\w+)|^\W{8}(.*)/.exec(block)?.slice(1).join('') ?? []),
    ).toEqual(['ONE', '1A', 'TWO', '1B']);
    expect(operator.room.device(TAPE_DRIVE, 'tape').isReady).toBe(false);
  });

  it('goes on to a second reel', () => {
    const second = newReel({ serial: '222222' });
    const { operator } = runFiles(
      `DCL F FILE RECORD ENV(${ON_TAPE} F(4000)), R CHAR(4000) INIT('DATA');
       DO I = 1 TO 30; WRITE FILE(F) FROM(R); END;`,
      {
        reel: newReel({ serial: '111111', feet: 5 }),
        prepare: (each) => each.mount(TAPE_DRIVE + 1, second),
        control: "// ASSGN SYS004,X'181',ALT\n// TLBL F",
      },
    );
    expect(operator.latest.join('\n')).toContain('EOJ');
    expect(outlineOf(second)).toMatch(/^VOL1 HDR1 \*TM\* (DATA )+\*TM\* EOF1/);
  });

  it('ends with its reel, if it is unbuffered', () => {
    const { lines } = runFiles(
      `DCL F FILE UNBUFFERED ENV(${ON_TAPE} F(4000)), R CHAR(4000);
       OPEN FILE(SYSPRINT); DO I = 1 TO 30; WRITE FILE(F) FROM(R); END;`,
      { reel: newReel({ feet: 5 }) },
    );
    expect(lines[0]).toMatch(/^IBM812I 'ONCODE'=1040/);
  });

  const damaged = () =>
    new Reel([
      TAPE_MARK,
      dataBlock(toEbcdic('GOOD', 20)),
      dataBlock(toEbcdic('BAD', 20), true),
      dataBlock(toEbcdic('LONG', 30)),
      dataBlock(toEbcdic('LAST', 20)),
      TAPE_MARK,
      TAPE_MARK,
    ]);

  it.each([
    ['RECORD', 'READ FILE(F) INTO(R)'],
    ['STREAM', 'GET FILE(F) EDIT(R) (A(20))'],
    ['UNBUFFERED', 'READ FILE(F) INTO(R)'],
  ])('raises TRANSMIT for a bad block and a long one, and gives both: %s', (attribute, read) => {
    const { lines } = runFiles(
      `DCL F FILE ${attribute} ENV(${ON_TAPE} F(20) NOLABEL), R CHAR(20);
       ${showing('TRANSMIT')} DO I = 1 TO 4; ${read}; PUT SKIP LIST(R); END;`,
      { reel: damaged() },
    );
    expect(lines).toEqual(['GOOD', 'TRANSMIT 42', 'BAD', 'TRANSMIT 42', 'LONG', 'LAST']);
  });

  it('raises TRANSMIT and RECORD for one statement, and none for a block that is ignored', () => {
    const { lines } = runFiles(
      `DCL F FILE RECORD ENV(${ON_TAPE} F(20) NOLABEL), R CHAR(3);
       ON TRANSMIT(F) PUT SKIP LIST('TRANSMIT', ONCOUNT); ON RECORD(F) PUT SKIP LIST('RECORD', ONCOUNT);
       READ FILE(F); READ FILE(F) INTO(R); READ FILE(F) IGNORE(1); READ FILE(F) IGNORE(0);
       READ FILE(F) SET(P); PUT SKIP LIST(P -> B); DCL B CHAR(4) BASED(P);`,
      { reel: damaged() },
    );
    expect(lines).toEqual(['TRANSMIT 2', 'RECORD 1', 'LAST']);
  });
});

describe('a consecutive disk file', () => {
  it.each(['FB RECSIZE(4) BLKSIZE(8)', 'VB BLKSIZE(20)', 'U BLKSIZE(9)', 'F(4) BUFFERS(2)'])(
    'is updated in place, from a variable and in the buffer: %s',
    (format) => {
      const { lines } = runFiles(
        `DCL F FILE RECORD ENV(${ON_DISK} ${format}), R CHAR(4), B CHAR(4) BASED(P), S CHAR(1) INIT('S');
         ${showing('RECORD')}
         DO R = 'A', 'B', 'C', 'D'; WRITE FILE(F) FROM(R); END;
         CLOSE FILE(F); OPEN FILE(F) UPDATE;
         READ FILE(F) INTO(R); R = 'NEW'; REWRITE FILE(F) FROM(R);
         READ FILE(F); READ FILE(F) SET(P); B = 'SET'; REWRITE FILE(F);
         READ FILE(F) INTO(R); REWRITE FILE(F) FROM(S);
         CLOSE FILE(F); ${LIST_ALL}`,
        { control: DISK_LABELS },
      );
      expect(lines).toEqual(['RECORD 21', 'NEW', 'B', 'SET', 'S']);
    },
  );

  it('holds a stream', () => {
    const { lines } = runFiles(
      `DCL F FILE ENV(${ON_DISK} VB BLKSIZE(100) BUFFERS(2)), (A(40), B(40)) FIXED;
       DO I = 1 TO 40; A(I) = I; END;
       PUT FILE(F) EDIT(A) (F(7)); CLOSE FILE(F); GET FILE(F) EDIT(B) (F(7)); PUT LIST(SUM(B));`,
      { control: DISK_LABELS },
    );
    expect(lines).toEqual(['820']);
  });

  it('may be closed and opened again in its own on-unit', () => {
    const { lines } = runFiles(
      `DCL F FILE RECORD ENV(${ON_DISK} V(40) SCALARVARYING), R CHAR(9) VAR;
       DO R = 'ONE', '', 'THREE'; WRITE FILE(F) FROM(R); END; CLOSE FILE(F);
       ON ENDFILE(F) BEGIN; CLOSE FILE(F); READ FILE(F) INTO(R); END;
       DO I = 1 TO 7; READ FILE(F) INTO(R); PUT EDIT(R, '/') (A); END;`,
      { control: DISK_LABELS },
    );
    expect(lines).toEqual(['ONE//THREE/ONE//THREE/ONE/']);
  });

  it('raises RECORD for a variable of the wrong length, and lends no buffer to one too long', () => {
    const { lines } = runFiles(
      `DCL F FILE RECORD ENV(${ON_DISK} F(4)), R CHAR(4), V CHAR(9) VAR, L CHAR(5) BASED(P);
       ${showing('RECORD')}
       DO V = 'AB', 'ABCDE', ''; WRITE FILE(F) FROM(V); END;
       P = NULL; LOCATE L FILE(F); PUT SKIP LIST(P = NULL); DCL NULL BUILTIN;
       CLOSE FILE(F); ${LIST_ALL}`,
      { control: DISK_LABELS },
    );
    expect(lines.join()).toBe("RECORD 21,RECORD 22,RECORD 23,RECORD 22,'1'B,AB,ABCD");
  });

  it('raises ERROR for a statement that its attributes do not allow', () => {
    const { lines } = runFiles(
      `DCL F FILE RECORD UNBUFFERED ENV(${ON_DISK} F(4)), R CHAR(4), (E1, E2) EVENT, P POINTER;
       OPEN FILE(SYSPRINT); WRITE FILE(F) FROM(R) EVENT(E1);
       ${trying(
         'WRITE FILE(F) FROM(R) EVENT(E2)',
         'WRITE FILE(F) FROM(R) EVENT(E1)',
         'WAIT(E1); READ FILE(F) INTO(R)',
         'CLOSE FILE(F); OPEN FILE(F) UPDATE; READ FILE(F) SET(P)',
         "READ FILE(F) INTO(R) KEY('1')",
         'WRITE FILE(F) FROM(R)',
         'DELETE FILE(F)',
         'READ FILE(F) INTO(R) EVENT(E2); CLOSE FILE(F); WAIT(E2); PUT SKIP LIST(STATUS(E2))',
       )}`,
      { control: DISK_LABELS },
    );
    expect(withoutMessages(lines).filter((line) => /^(ERROR|\d)/.test(line))).toEqual([
      'ERROR 1014',
      'ERROR 1015',
      ...Array(5).fill('ERROR 1009'),
      '1',
    ]);
  });
});

describe('OPEN', () => {
  const FAULTS: [string, string, number][] = [
    ['RECORD INPUT', 'MEDIUM(SYSLST,1403) F(80)', 82],
    ['RECORD UPDATE', `${ON_TAPE} F(80)`, 82],
    ['RECORD BACKWARDS', `${ON_DISK} F(80)`, 82],
    ['DIRECT', `${ON_DISK} F(80)`, 82],
    ['DIRECT OUTPUT', `${ON_DISK} INDEXED F(80) KEYLENGTH(4)`, 82],
    ['STREAM', `${ON_DISK} REGIONAL(1) F(80)`, 82],
    ['RECORD', `MEDIUM(SYS006,3525) F(80) ASSOCIATE(F0)`, 82],
    ['RECORD', ON_TAPE, 83],
    ['KEYED', `${ON_DISK} INDEXED F(80)`, 83],
    ['KEYED', `${ON_DISK} REGIONAL(3) F(80) KEYLENGTH(8)`, 83],
    ['KEYED', `${ON_DISK} REGIONAL(1) F(160,80)`, 85],
    ['UNBUFFERED', `${ON_TAPE} V(80)`, 85],
    ['RECORD', `${ON_DISK} F(80) ASCII`, 85],
    ['RECORD', `${ON_TAPE} F(100,30)`, 87],
    ['RECORD', `${ON_TAPE} V RECSIZE(80) BLKSIZE(80)`, 87],
    ['RECORD', `${ON_TAPE} F(0)`, 87],
    ['RECORD', `${ON_DISK} F(8000)`, 87],
    ['RECORD OUTPUT', 'MEDIUM(SYSPCH) F(81)', 87],
    ['KEYED', `${ON_DISK} INDEXED F(80) KEYLENGTH(4) KEYLOC(78)`, 87],
    ['KEYED', `${ON_DISK} INDEXED F(80) KEYLENGTH(4) OFLTRACKS(19)`, 87],
  ];

  it('raises UNDEFINEDFILE with the ONCODE of each fault', () => {
    const steps = FAULTS.map(
      ([attributes, environment], n) =>
        `DCL F${n} FILE ${attributes} ENV(${environment}); ${showing('UNDF', `F${n}`)} OPEN FILE(F${n});`,
    );
    const { lines } = runFiles(steps.join('\n'));
    expect(lines).toEqual(FAULTS.map(([, , oncode]) => `UNDF ${oncode}`));
  });
});

describe('other media', () => {
  it('prints records with their control characters, and punches a stream', () => {
    const { operator } = runFiles(
      `DCL L FILE RECORD OUTPUT ENV(MEDIUM(SYSLST,1403) CTLASA), R CHAR(20) VAR,
           C FILE STREAM OUTPUT ENV(MEDIUM(SYSPCH,2540));
       DO R = ' ONE', '0TWO', ' THREE'; WRITE FILE(L) FROM(R); END;
       PUT FILE(C) EDIT('A', 'B') (A, SKIP, X(2), A);`,
    );
    expect(programOutput(operator)).toEqual(['ONE', '', 'TWO', 'THREE']);
    expect(operator.punched.map((card) => fromEbcdic(card).trimEnd())).toEqual(['A', '  B']);
  });

  it('writes a diskette, and reads it', () => {
    const source = `DCL F FILE RECORD ENV(MEDIUM(SYS007,3540) F(16) NOFEED CMDCHN), R CHAR(16);
      DO R = 'ONE', 'TWO'; WRITE FILE(F) FROM(R); END; CLOSE FILE(F); ${LIST_ALL}`;
    const control = `// ASSGN SYS007,X'00${DISKETTE_DRIVE}'\n// DLBL F,'PLI',,DU\n// EXTENT SYS007`;
    const operator = withDiskette(newDiskette('DSK001')).runDeck(
      pliJob(mainOf(source), { control }),
    );
    expect(programOutput(operator)).toEqual(['ONE', 'TWO']);
  });
});

describe('a regional file', () => {
  it('refuses bad keys and regions out of order, takes LOCATE, and is updated in sequence', () => {
    const { lines } = runFiles(
      `DCL F FILE RECORD KEYED ENV(${ON_DISK} REGIONAL(1) F(3000)), R CHAR(3000) BASED(P),
           K CHAR(9) VAR, N PIC '99';
       ${showing('KEY')}
       DO K = '1', '1', '0', 'X', '-1', '', '4', '3'; LOCATE R FILE(F) KEYFROM(K); IF K = '3' THEN R = 'LAST'; END;
       CLOSE FILE(F); OPEN FILE(F) UPDATE;
       READ FILE(F) IGNORE(2); READ FILE(F) SET(P); R = 'CHANGED'; REWRITE FILE(F);
       CLOSE FILE(F); READ FILE(F) IGNORE(2);
       DO I = 1, 2; READ FILE(F) SET(P) KEYTO(N); PUT SKIP LIST(N, SUBSTR(R, 1, 7)); END;`,
      { control: DIRECT_LABELS },
    );
    expect(lines.join()).toBe(
      'KEY 52 1,KEY 53 0,KEY 54 X,KEY 56 -1,KEY 55,KEY 56 4,02 CHANGED,03 LAST',
    );
  });

  it('keeps the lengths of format U, and says when a track is full', () => {
    const { lines } = runFiles(
      `DCL F FILE DIRECT ENV(${ON_DISK} REGIONAL(3) U(4000) KEYLENGTH(10)), R CHAR(4000) VAR, E EVENT;
       ${showing('KEY')} ${showing('RECORD')}
       R = 'SHORT'; WRITE FILE(F) FROM(R) KEYFROM('AA00000001');
       R = REPEAT('X', 3999);
       WRITE FILE(F) FROM(R) KEYFROM('BB00000001');
       WRITE FILE(F) FROM(R) KEYFROM('CC00000001') EVENT(E); PUT SKIP LIST('WAIT'); WAIT(E);
       CLOSE FILE(F); R = 'LONGER';
       REWRITE FILE(F) FROM(R) KEY('AA00000001'); REWRITE FILE(F) FROM(R) KEY('AA00000000');
       READ FILE(F) INTO(R) KEY('AA00000001'); PUT SKIP LIST(R);`,
      { control: DIRECT_LABELS },
    );
    expect(lines).toEqual(['WAIT', 'KEY 57 CC00000001', 'RECORD 22', 'KEY 51 AA00000000', 'LONGE']);
  });
});

describe('an indexed file', () => {
  it('says when its prime area is full', () => {
    const { lines } = runFiles(
      `DCL NEW FILE KEYED ENV(${ON_DISK} INDEXED F(7000) KEYLENGTH(2)), R CHAR(7000), K PIC '99';
       ${showing('KEY', 'NEW')} DO K = 1 TO 19; WRITE FILE(NEW) FROM(R) KEYFROM(K); END;`,
      { control: INDEXED_LABELS },
    );
    // Of the 20 tracks, one has the index and one the end of the file.
    expect(lines).toEqual(['KEY 57 19']);
  });

  it('is not opened if its cylinder index is too small', () => {
    const { lines } = runFiles(
      `DCL NEW FILE KEYED OUTPUT ENV(${ON_DISK} INDEXED F(80) KEYLENGTH(255));
       ${showing('UNDF', 'NEW')} OPEN FILE(NEW);`,
      { control: INDEXED_LABELS.replaceAll('100,20', '100,800') },
    );
    expect(lines).toEqual(['UNDF 93']);
  });

  it.each(['FB RECSIZE(900) BLKSIZE(2700)', 'F RECSIZE(900)'])(
    'keeps its records in order through overflow, and its keys in them: %s',
    (format) => {
      const environment = `ENV(${ON_DISK} INDEXED ${format} KEYLENGTH(3) KEYLOC(2) OFLTRACKS(4) GENKEY INDEXAREA(100))`;
      const { lines } = runFiles(
        `DCL NEW FILE KEYED ${environment}, OLD FILE KEYED ${environment}, K PIC '999',
             1 R BASED(P), 2 MARK CHAR(1), 2 OWN CHAR(3), 2 REST CHAR(896), 1 S LIKE R;
         ${showing('KEY', 'OLD')}
         DO K = 100 TO 128 BY 2; LOCATE R FILE(NEW) KEYFROM(K); R.MARK = 'L'; END;
         CLOSE FILE(NEW); OPEN FILE(OLD) DIRECT UPDATE;
         S.MARK = 'A'; DO K = 103, 101, 129, 101; WRITE FILE(OLD) FROM(S) KEYFROM(K); END;
         S.MARK = 'D'; DO K = 102, 105; REWRITE FILE(OLD) FROM(S) KEY(K); END;
         CLOSE FILE(OLD); OPEN FILE(OLD) UPDATE;
         READ FILE(OLD) SET(P) KEY('11'); R.MARK = 'S'; R.OWN = 'BAD'; REWRITE FILE(OLD);
         READ FILE(OLD) INTO(S) KEY('2'); READ FILE(OLD) INTO(S) KEY('100');
         ON ENDFILE(OLD) STOP; PUT SKIP;
         DO WHILE('1'B); PUT EDIT(S.MARK, S.OWN, ' ') (A); READ FILE(OLD) INTO(S); END;`,
        { control: INDEXED_LABELS },
      );
      expect(lines).toEqual([
        'KEY 52 101',
        'KEY 51 105',
        'KEY 51 2',
        'L100 A101 D102 A103 L104 L106 L108 S110 L112 L114 L116 L118 L120 L122 L124 L126 L128 A129',
      ]);
    },
  );
});

describe('the sample jobs', () => {
  const words = (operator: TestOperator) =>
    programOutput(operator).map((line) => line.trim().replace(/ +/g, ' '));

  it('pli-indexed adds up the deliveries', () => {
    expect(words(TestOperator.withDos().runDeck(indexedSample))).toEqual([
      'PART 1052 IS NEW',
      '',
      'PART NAME HELD',
      '0029 PUNCH DIE 18',
      '1052 TYPE BALL 5',
      '1403 PRINT CHAIN 3',
      '2314 READ-WRITE HEAD 60',
      '2540 FEED KNIFE 7',
    ]);
  });

  it('pli-copy counts down, and dumps its files', () => {
    const reel = newReel({ serial: '111111' });
    const lines = words(TestOperator.withDos().mount(TAPE_DRIVE, reel).runDeck(copySample));
    expect(lines.slice(0, 5).join(' ')).toBe('FOUR. THREE. TWO. ONE. THE JOB HAS ENDED.');
    expect(lines).toEqual(
      expect.arrayContaining([
        'THE ENDFILE CONDITION WAS RAISED, WITH ONCODE 70',
        'ONFILE = PACK',
        'FILE PACK: RECORD INPUT SEQUENTIAL BUFFERED',
        'OPENED BY IBMDOPP, TRANSMITTER IBMDRRY, ERROR MODULE IBMDREF, AT END OF FILE',
      ]),
    );
  });
});
