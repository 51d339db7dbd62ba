import { describe, expect, it } from 'vitest';
import { parseLabel } from '../../../../shared/tape-labels';
import { newReel } from '../../../media/new-reel';
import type { Reel } from '../../../media/reel';
import { TestOperator } from '../../../operator/testing/test-operator';
import { job, messages, said, show } from '../../iocs/testing/programs';
import {
  DRIVE,
  labelledReel,
  outlineOf,
  put,
  READ_ALL,
  readJob,
  records,
  reelOf,
  textOf,
  TM,
  WITH_ALTERNATE,
  writeJob,
} from '../../iocs/testing/tape-jobs';

const firstReel = () => labelledReel({ trailer: 'EOV1' });
const secondReel = (volumeSequence = 2) =>
  labelledReel({ serial: '222222', volumeSequence, data: records(1, 3) });

/** The marker comes just after the labels and this many blocks of 80 bytes. */
function shortReel(blocks: number, ascii = false): Reel {
  const reel = newReel({ serial: '111111', ascii });
  reel.marker = { imageBytes: 180 + 86 * (blocks - 1) + 10 };
  return reel;
}

/** Each label as its identifier, volume number and block count. */
function labelsOf(reel: Reel): string {
  const parts = reel.blocks.slice(1).map((block) => {
    if (block.kind === 'mark') return TM;
    const { identifier = 'data', fields } = parseLabel(block.data) ?? {};
    return fields ? `${identifier}:${fields.volumeSequence}:${fields.blockCount}` : identifier;
  });
  return parts.join(' ');
}

describe('the end of an input reel', () => {
  it('checks the block count, and nothing else of the trailer', () => {
    const reel = labelledReel({ blockCount: 10 });
    const operator = readJob({ reels: [reel] });
    expect(operator.latest.slice(-3, -1)).toEqual([
      'BG DTF=000002   LBL=000010',
      '   4131D BLOCK COUNT ERROR                 FILE      SYS004=185',
    ]);
    expect(said(operator.type('ignore')).at(-1)).toBe('END');

    const odd = reelOf(
      ...textOf(labelledReel()).map((block) => block.replace('EOF1PAY', 'EOF1XXX')),
    );
    expect(messages(readJob({ reels: [odd] }))).toEqual([]);
  });

  it('goes on with the alternate drive', () => {
    const operator = readJob({ reels: [firstReel(), secondReel()], control: [WITH_ALTERNATE] });
    expect([messages(operator), said(operator)]).toEqual([['4126I'], [...records(3), 'END']]);
  });

  it('asks for the next reel, and knows if it is not', () => {
    const operator = readJob({ reels: [firstReel()], tlbl: ',,,111111,1' });
    operator.mount(DRIVE, secondReel(3)).type('newtap');
    operator.mount(DRIVE, secondReel()).type('newtap');
    expect(messages(operator)).toEqual(['4140A', '4116A']);
    expect(said(operator)).toEqual([...records(3), 'END']);
  });

  it('skips the rest of the reel and its trailer for FEOV', () => {
    const code = [' OPEN FILE', ' GET FILE', ' FEOV FILE', ...READ_ALL];
    const operator = readJob({
      reels: [firstReel(), secondReel()],
      control: [WITH_ALTERNATE],
      code,
    });
    expect([messages(operator), said(operator)]).toEqual([['4126I'], ['RECORD 003']]);
  });

  it('asks the operator when LABADDR does not say which end it is', () => {
    const reel = () => reelOf(TM, ...records(1), TM, TM);
    const dtf = { FILABL: 'NSTD', LABADDR: 'LABEL' };
    const operator = readJob({ reels: [reel()], dtf, data: ['LABEL LBRET 2'] });
    expect(operator.type('what').latest[0]).toBe('BG 4130A INVALID RESPONSE');
    operator.type('eov').mount(DRIVE, reel()).type('newtap', 'eof');
    expect(messages(operator)).toEqual(['4130A', '4130A', '4140A', '4130A']);
    expect(said(operator)).toEqual(['RECORD 001', 'RECORD 001', 'END']);

    const decided = readJob({ reels: [reel()], dtf, data: ["LABEL LH 0,=C'EF'", ' LBRET 2'] });
    expect([messages(decided), said(decided)]).toEqual([[], ['RECORD 001', 'END']]);
  });

  it('unloads the reel at the end of the file, for REWIND=UNLOAD', () => {
    const operator = readJob({ reels: [labelledReel()], dtf: { REWIND: 'UNLOAD' } });
    expect([messages(operator), said(operator).at(-1)]).toEqual([[], 'END']);
    expect(operator.room.device(DRIVE, 'tape').isReady).toBe(false);
  });
});

describe('the end of an output reel', () => {
  it.each([
    ['one tape mark', 'NO', TM],
    ['two tape marks in ASCII', 'YES', `${TM} ${TM}`],
  ])('has EOV1 and %s, and the next reel counts afresh', (_, ASCII, ending) => {
    const ascii = ASCII === 'YES';
    const reels = [shortReel(2, ascii), newReel({ serial: '222222', ascii })];
    const code = [' OPEN FILE', ...put('ONE', 'TWO', 'THREE'), ' CLOSE FILE'];
    writeJob({ reels, code, dtf: { ASCII }, control: [WITH_ALTERNATE] });
    expect(reels.map(labelsOf)).toEqual([
      `HDR1:0001:000000 *TM* data data *TM* EOV1:0001:000002 ${ending}`,
      'HDR1:0002:000000 *TM* data *TM* EOF1:0002:000001 *TM* *TM*',
    ]);
  });

  it('lets CLOSE finish beyond the marker', () => {
    const reel = shortReel(1);
    const dtf = { RECFORM: 'FIXBLK', BLKSIZE: 240, RECSIZE: 80, IOREG: '(3)' };
    expect(messages(writeJob({ reels: [reel], dtf }))).toEqual([]);
    expect(labelsOf(reel)).toBe('HDR1:0001:000000 *TM* data *TM* EOF1:0001:000001 *TM* *TM*');
  });

  it('can end an ASCII file with an empty section instead', () => {
    const reels = [shortReel(1, true), newReel({ serial: '222222', ascii: true })];
    const dtf = { ASCII: 'YES', RECFORM: 'FIXBLK', BLKSIZE: 240, RECSIZE: 80, IOREG: '(3)' };
    const operator = writeJob({ reels, dtf, control: [WITH_ALTERNATE] }).type('eov');
    expect(messages(operator)).toEqual(['4127A', '4126I']);
    expect(reels.map(labelsOf)).toEqual([
      'HDR1:0001:000000 *TM* data *TM* EOV1:0001:000001 *TM* *TM*',
      'HDR1:0002:000000 *TM* *TM* EOF1:0002:000000 *TM* *TM*',
    ]);
  });
});

describe('DTFPH', () => {
  const physical = (type: string, command: number, code: string[]) =>
    job({
      code,
      data: [
        `FILE DTFPH TYPEFLE=${type},DEVADDR=SYS004,CCWADDR=OWN`,
        `OWN CCW ${command},AREA1,X'20',80`,
      ],
      control: ["// ASSGN SYS004,X'185'", WITH_ALTERNATE, '// TLBL FILE,,,111111,1'],
    });
  const transfer = [' EXCP FILE', ' WAIT FILE'];

  it('writes labels around the blocks of EXCP, on each reel', () => {
    const reels = ['111111', '222222'].map((serial) => newReel({ serial }));
    TestOperator.withDos()
      .mount(DRIVE, reels[0])
      .mount(DRIVE + 1, reels[1])
      .runDeck(physical('OUTPUT', 1, [' OPEN FILE', ...transfer, ' FEOV FILE', ' CLOSE FILE']));
    expect(reels.map(outlineOf)).toEqual([
      'VOL1 HDR1 *TM*  *TM* EOV1 *TM*',
      'VOL1 HDR1 *TM* *TM* EOF1 *TM* *TM*',
    ]);
  });

  it('expects the next reel at each further OPEN for input', () => {
    const reread = [" MVI OWN,X'07'", ...transfer, ' OPEN FILE'];
    const code = [' OPEN FILE', ...transfer, ...show('AREA1'), ...reread];
    const operator = TestOperator.withDos()
      .mount(DRIVE, firstReel())
      .runDeck(physical('INPUT', 2, code));
    expect([said(operator), messages(operator)]).toEqual([['RECORD 001'], ['4116A']]);
  });
});
