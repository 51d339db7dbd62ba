import { describe, expect, it } from 'vitest';
import { toEbcdic } from '../../../shared/ebcdic';
import { newReel } from '../../media/new-reel';
import { dataBlock, Reel } from '../../media/reel';
import { checkpointMark } from '../transients/checkpoint/records';
import { messages, said, say, show } from './testing/programs';
import {
  labelledReel,
  outlineOf,
  put,
  READ_ALL,
  readJob,
  records,
  reelOf,
  textOf,
  TM,
  writeJob,
} from './testing/tape-jobs';

const FROM_REGISTER = [
  ' OPEN FILE',
  'NEXT GET FILE',
  ...show('0(3)'),
  ' B NEXT',
  'DONE CLOSE FILE',
];
const BLOCKED = { RECFORM: 'FIXBLK', BLKSIZE: 32, RECSIZE: 16, IOREG: '(3)' };

function block(...texts: string[]): Uint8Array {
  return toEbcdic(texts.map((text) => text.padEnd(16)).join(''));
}

describe('blocks', () => {
  it('are cut short by TRUNC and by CLOSE', () => {
    const reel = labelledReel();
    const add = (text: string) => [` MVC 0(16,3),=CL16'${text}'`, ' PUT FILE'];
    const code = [
      ' OPEN FILE',
      ...add('A'),
      ' TRUNC FILE',
      ' TRUNC FILE',
      ...['B', 'C', 'D'].flatMap(add),
    ];
    writeJob({ reels: [reel], dtf: BLOCKED, code: [...code, ' CLOSE FILE'] });
    expect(textOf(reel).slice(3, 7)).toEqual(['A', `B${' '.repeat(15)}C`, 'D', TM]);
  });

  it('are left by RELSE', () => {
    const reels = [labelledReel({ data: [block('A', 'B'), block('C', 'D')] })];
    const code = FROM_REGISTER.toSpliced(-2, 0, ' RELSE FILE');
    expect(said(readJob({ reels, dtf: BLOCKED, code }))).toEqual(['A', 'C']);
  });

  it('are read ahead into the second area while the program has the first', () => {
    const code = [' OPEN FILE', ' GET FILE', ...show('AREA2'), ...show('AREA2'), 'DONE CLOSE FILE'];
    const dtf = { IOAREA2: 'AREA2', IOREG: '(3)' };
    const stillBusy = [" TM FILE+2,X'80'", ' BO DONE'];
    const operator = readJob({
      reels: [labelledReel()],
      dtf,
      code: code.toSpliced(2, 0, ...stillBusy),
    });
    expect(said(operator).at(-1)).toBe('RECORD 002');
  });

  it('may have a prefix and padding in ASCII', () => {
    const text = `###${'FIRST'.padEnd(16)}${'^'.repeat(20)}`;
    const reels = [
      reelOf(
        Uint8Array.from(text, (each) => each.charCodeAt(0)),
        TM,
      ),
    ];
    const dtf = { ...BLOCKED, BLKSIZE: 51, ASCII: 'YES', BUFOFF: 3, FILABL: 'NO', ERROPT: 'SKIP' };
    expect(said(readJob({ reels, dtf, code: FROM_REGISTER }))).toEqual(['FIRST']);
  });

  it.each(['FORWARD', 'BACK'])('of a checkpoint are passed over, and not counted: %s', (READ) => {
    const mark = checkpointMark(1, 3);
    const data = ['ONE', mark, 'STATUS', 'STORAGE', mark, 'TWO'];
    const control = READ === 'BACK' ? ['// MTC FSF,SYS004,3'] : [];
    const reels = [labelledReel({ data, blockCount: 2 })];
    const operator = readJob({ reels, dtf: { CKPTREC: 'YES', READ }, control });
    expect([messages(operator), said(operator).sort()]).toEqual([[], ['END', 'ONE', 'TWO']]);
  });
});

describe('a bad block', () => {
  const short = () => [labelledReel({ data: ['ONE', block('SHORT'), 'TWO'] })];
  const unreadable = () => {
    const { blocks } = labelledReel({ data: ['ONE', 'BAD', 'TWO'] });
    return [new Reel(blocks.with(4, dataBlock(toEbcdic('BAD', 80), true)))];
  };

  it('of the wrong length goes to WLRERR, and is then skipped', () => {
    const data = ['WRONG EQU *', ...show('0(1)'), ...say('SEEN'), ' BR 14'];
    const operator = readJob({ reels: short(), dtf: { WLRERR: 'WRONG' }, data });
    expect(said(operator)).toEqual(['ONE', 'SHORT', 'SEEN', 'TWO', 'END']);
  });

  it.each([
    ['SKIP', ['ONE', 'TWO', 'END']],
    ['IGNORE', ['ONE', 'BAD', 'TWO', 'END']],
  ])('that cannot be read obeys ERROPT=%s', (ERROPT, expected) => {
    expect(said(readJob({ reels: unreadable(), dtf: { ERROPT } }))).toEqual(expected);
  });

  it('can be tried again and then accepted, with ERREXT and ERET', () => {
    const data = [
      'FAULT L 1,4(1)',
      ...show('0(1)'),
      ' BCT 5,AGAIN',
      ' ERET IGNORE',
      'AGAIN ERET RETRY',
    ];
    const code = [' LA 5,2', ' OPEN FILE', ...READ_ALL];
    const operator = readJob({
      reels: unreadable(),
      dtf: { ERROPT: 'FAULT', ERREXT: 'YES' },
      data,
      code,
    });
    expect(said(operator)).toEqual(['ONE', 'BAD', 'BAD', 'BAD', 'TWO']);
    expect(messages(operator)).not.toContain('4131D');
  });
});

describe('misuse is named, and cancels the job', () => {
  it.each([
    ['4191I', {}, put('EARLY')],
    ['4192I', {}, [' OPEN FILE', ' GET FILE']],
    ['4193I', { RECFORM: 'UNDEF', RECSIZE: '(4)' }, [' OPEN FILE', ' LA 4,81', ' PUT FILE']],
  ])('%s', (number, dtf, code) => {
    expect(messages(writeJob({ reels: [labelledReel()], dtf, code }))).toEqual([number, '0S04I']);
  });
});

describe('CNTRL', () => {
  it('moves the tape from where the program thinks it is', () => {
    const code = FROM_REGISTER.toSpliced(1, 0, ' GET FILE', ' CNTRL FILE,FSR').with(
      -1,
      'DONE CNTRL FILE,RUN',
    );
    const dtf = { FILABL: 'NO', IOAREA2: 'AREA2', IOREG: '(3)' };
    const operator = readJob({ reels: [reelOf(...records(3), TM)], dtf, code });
    expect([said(operator), messages(operator)]).toEqual([['RECORD 003'], []]);
  });
});

describe('a work file', () => {
  const write = (text: string) => [
    ` MVC AREA1(16),=CL16'${text}'`,
    ' WRITE FILE,SQ,AREA1',
    ' CHECK FILE',
  ];
  const read = [' READ FILE,SQ,AREA2', ' CHECK FILE', ...show('AREA2')];
  const work = (reel: Reel, code: string[], more = {}) =>
    readJob({
      reels: [reel],
      dtf: { TYPEFLE: 'WORK', FILABL: '', IOAREA1: '', ...more },
      tlbl: false,
      code: [
        ' OPEN FILE',
        ...code,
        'DONE CLOSE FILE',
        " CLC FILE+40(4),=F'0'",
        ' BNE *+10',
        ...say('COUNT 0'),
      ],
      data: ['PLACE DS F'],
    });

  it('gets a tape mark at OPEN and after the last WRITE, and its count is cleared', () => {
    const reel = reelOf('OLD', TM);
    expect(said(work(reel, write('A')))).toEqual(['COUNT 0']);
    expect(outlineOf(reel)).toBe('*TM* A *TM*');
  });

  it('goes back to noted records and to its start, beyond the labels', () => {
    const reel = labelledReel({ expires: '99365' });
    const code = [
      ...[...write('A'), ...write('B'), ' NOTE FILE', ' ST 1,PLACE', ...write('C')],
      ...[
        ' POINTR FILE,PLACE',
        ...read,
        ' POINTS FILE',
        ...read,
        ' POINTW FILE,PLACE',
        ...write('D'),
      ],
    ];
    const operator = work(reel, code).type('ignore');
    expect([messages(operator), said(operator)]).toEqual([['4119A'], ['B', 'A', 'COUNT 0']]);
    expect(outlineOf(reel)).toBe('VOL1 HDR1 *TM* A B D *TM*');
  });

  it('is read backward into the end of an area, as far as EOFADDR', () => {
    const back = ['BACK READ FILE,SQ,AREA2+19,S', ' CHECK FILE', ...show('AREA2'), ' B BACK'];
    const writes = ['A', 'B'].flatMap((text) => write(text).with(1, ' WRITE FILE,SQ,AREA1,20'));
    const operator = work(newReel(), [...writes, ...back], { READ: 'BACK', RECFORM: 'UNDEF' });
    expect(said(operator)).toEqual(['B', 'A', 'COUNT 0']);
  });
});
