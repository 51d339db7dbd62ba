import { describe, expect, it } from 'vitest';
import { fromEbcdic } from '../../../../shared/ebcdic';
import type { TestOperator } from '../../../operator/testing/test-operator';
import { DRIVE, labels, withPack } from '../testing/disks';
import { catalogue, type Program, run, say, show, showHex, start, typed } from '../testing/jobs';

/** Five of these records fill a track of a 2311. */
const SHAPE =
  'DTFIS DEVICE=DISK11F,DSKXTNT=2,CYLOFL=2,RECFORM=FIXUNB,RECSIZE=580,KEYLEN=3,KEYLOC=1,DERREX=DERREX';
const LOAD = `F ${SHAPE},IOROUT=LOAD,IOAREAL=AREA1,WORKL=WORK,DTAREX=DTAREX,CYNDEX=CYNDEX,SQCHEX=SQCHEX,DUPREX=DUPREX,ALTREX=ALTREX`;
const RETRIEVE = `${SHAPE},TYPEFLE=RANSEQ,IOAREAR=AREA1,WORKR=WORK,IOAREAS=AREA2,WORKS=YES,KEYARG=WORK2,RTRVEX=RTRVEX,EOFADDR=DONE`;
const ADD = `F ${RETRIEVE},IOROUT=ADDRTR,UPDATE=RANSEQ,IOAREAL=AREA1,WORKL=WORK,DUPREX=DUPREX,ADAREX=ADAREX`;
const EXTENTS = ['4,1,99,1', '1,2,100,10'];

/** Each says its name, and returns. */
const EXITS = [
  'DERREX',
  'DTAREX',
  'CYNDEX',
  'SQCHEX',
  'DUPREX',
  'ALTREX',
  'ADAREX',
  'RTRVEX',
].flatMap((name) => [`${name} STH 14,WORK2+8`, ...say(name), ' LH 14,WORK2+8', ' BR 14']);

const keyOf = (number: number) => `=C'${String(number).padStart(3, '0')}'`;
const load = (key: number) => [` MVC WORK(3),${keyOf(key)}`, ' WRITE F,NEWKEY'];
const add = (key: number) => [...load(key), ' WAITF F'];
const read = (key: number) => [` MVC WORK2(3),${keyOf(key)}`, ' READ F,KEY', ' WAITF F'];
const LIST = ['NEXT GET F,WORK', ...show('WORK', 4), ' B NEXT', 'DONE ESETL F'];

function program(dtf: string, code: string[], fileCode = 'ISE'): Program {
  const done = code.includes('DONE ESETL F') ? [] : ['DONE EQU *'];
  const control = labels('F', fileCode, ...EXTENTS);
  return { dtfs: [dtf], code: [' OPEN F', ...code, ...done, ' CLOSE F'], data: EXITS, control };
}

function loaded(keys: number[]): TestOperator {
  return run(program(LOAD, [' SETFL F', ...keys.flatMap(load), ' ENDFL F'], 'ISC'), withPack());
}

function keysOn(operator: TestOperator, head: number): string {
  const { records } = operator.packOn(DRIVE).track(10, head);
  return records
    .flatMap(({ key }) => (/^\d+$/.test(fromEbcdic(key)) ? Number(fromEbcdic(key)) : []))
    .join(' ');
}

/** The first three share a track with the index. */
const KEYS = [1, 2, 3, 10, 20, 30, 40, 50, 100, 110, 120, 140, 150, 200];

describe('indexed files', () => {
  it('scenario 12: loading refuses an equal key and a lower one', () => {
    expect(typed(loaded([10, 20, 20, 15]))).toEqual(['DUPREX', 'SQCHEX']);
  });

  it('scenario 13: an addition pushes the last record of a full track into overflow', () => {
    const operator = loaded(KEYS);
    expect(keysOn(operator, 1)).toBe('10 20 30 40 50');
    run(program(ADD, [...add(31), ...add(31)]), operator);
    expect(typed(operator)).toEqual(['DUPREX']);
    expect([keysOn(operator, 1), keysOn(operator, 8)]).toEqual(['10 20 30 31 40', '50']);
    expect(keysOn(operator, 0)).toMatch(/^3 3 40 50 /);
  });

  it('scenarios 14 and 15: keeps a chain in key order, and finds the next key with GKEY', () => {
    const code = [
      ...[101, 102, 145, 142].flatMap(add),
      ...[
        ...read(145),
        " MVI WORK+3,C'*'",
        ' WRITE F,KEY',
        ' WAITF F',
        ...read(121),
        ' SETL F,GKEY',
        ...LIST,
      ],
    ];
    const operator = run(program(ADD, code), loaded(KEYS));
    expect(keysOn(operator, 8)).toBe('150 140 145 142');
    expect(typed(operator)).toEqual(['RTRVEX', '140', '142', '145*', '150', '200']);
  });

  it('updates in key order, and ends at once when GKEY finds nothing as high', () => {
    const update = [
      ' SETL F,BOF',
      ' GET F,WORK',
      ' GET F,WORK',
      " MVI WORK+3,C'*'",
      ' PUT F,WORK',
      ' ESETL F',
    ];
    const beyond = [" MVC WORK2(3),=C'999'", ' SETL F,KEY', ' ESETL F', ' SETL F,GKEY', ...LIST];
    const code = [...update, ...read(20), ...show('WORK', 4), ...beyond];
    expect(typed(run(program(ADD, code), loaded([10, 20, 30])))).toEqual(['020*', 'RTRVEX']);
  });

  it('scenario 16: a file can be extended until its last track has an addition', () => {
    const extend = (key: number) => program(LOAD, [' SETFL F', ...load(key), ' ENDFL F']);
    const operator = loaded(KEYS);
    expect(typed(run(extend(210), operator))).toEqual([]);
    const withheld = [...add(205), ...read(205), " MVC F+120(2),=H'7'"];
    expect(typed(run(program(`${ADD},ALTREX=ALTREX`, withheld), operator))).toEqual([
      'ALTREX',
      'RTRVEX',
    ]);
    expect(typed(run(program(ADD, [...add(205), ...showHex('F+120', 2)]), operator))).toEqual([
      '0007',
    ]);
    expect(typed(run(program(LOAD, [' SETFL F']), operator))).toEqual(['ALTREX']);
  });

  it('scenario 17: while the mainline updates, an inquiry may read but not update', () => {
    const operator = loaded(KEYS);
    const inquiry = (dtf: string) => {
      const lookUp = [
        ' IQIPT',
        ' MVC WORK2(3),0(8)',
        ' READ F,KEY',
        ' WAITF F',
        ...show('WORK', 4),
      ];
      return { ...program(dtf, lookUp), dtfs: [' DTFBG INQPRG=YES', dtf] };
    };
    operator.runDeck(catalogue('LOOK', inquiry(`F ${RETRIEVE},IOROUT=RETRVE`)));
    operator.runDeck(catalogue('CHANGE', inquiry(`F ${RETRIEVE},IOROUT=RETRVE,UPDATE=RANDOM`)));
    const pause = [' HPR 1,0', " LH 9,=H'4000'", "  SH 9,=H'1'", ' BP *-4'];
    const code = [
      ...read(20),
      " MVI WORK+3,C'*'",
      ...pause,
      ...pause,
      ...pause,
      ' WRITE F,KEY',
      ' WAITF F',
      ...read(20),
      ...show('WORK', 4),
    ];
    run({ ...program(ADD, code), dtfs: [' DTFBG MAINPRG=YES', ADD] }, operator);
    for (const name of ['look', 'change', 'none']) start(operator.interrupt()).type(name, '110');
    expect(typed(operator).filter((line) => !/^4M2[05]A/.test(line))).toEqual([
      '110',
      '4M23I THE MAINLINE PROGRAM IS USING F',
      '4M24I NONE IS NOT IN THE LIBRARY',
      '020*',
    ]);
  });
});
