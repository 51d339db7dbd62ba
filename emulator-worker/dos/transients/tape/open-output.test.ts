import { describe, expect, it } from 'vitest';
import { parseLabel } from '../../../../shared/tape-labels';
import { newReel } from '../../../media/new-reel';
import { type DataBlock, Reel } from '../../../media/reel';
import { TestOperator } from '../../../operator/testing/test-operator';
import { job, messages, said, show } from '../../iocs/testing/programs';
import {
  DRIVE,
  dtfmt,
  labelledReel,
  outlineOf,
  put,
  records,
  reelOf,
  textOf,
  TM,
  writeJob,
} from '../../iocs/testing/tape-jobs';

const WRITTEN = 'VOL1 HDR1 *TM* ONE TWO *TM* EOF1 *TM* *TM*';
const UNLABELLED = { dtf: { FILABL: 'NO' }, tlbl: false } as const;

function labelAt(reel: Reel, position: number) {
  return parseLabel((reel.at(position) as DataBlock).data);
}

describe('opening an output file with standard labels', () => {
  it("fills in what the TLBL leaves out, and takes the reel's serial", () => {
    const reel = newReel({ serial: '777777' });
    expect(messages(writeJob({ reels: [reel], tlbl: '' }))).toEqual([]);
    expect(outlineOf(reel)).toBe(WRITTEN);
    expect([textOf(reel)[1], textOf(reel)[6]]).toEqual([
      'HDR1FILE             77777700010001000101 75166 751660000000DOS/TOS/360',
      'EOF1FILE             77777700010001000101 75166 751660000002DOS/TOS/360',
    ]);
  });

  it('counts a retention period into later years', () => {
    const reel = labelledReel();
    writeJob({ reels: [reel], tlbl: ',,600' });
    expect(labelAt(reel, 1)?.fields.expires).toBe('77036');
  });

  it('writes both dates of a TPLAB statement as they stand', () => {
    const reel = labelledReel();
    const fields = 'OLD              11111100010001000101 75100 75100';
    writeJob({
      reels: [reel],
      tlbl: false,
      control: ['// VOL SYS004,FILE', `// TPLAB '${fields}'`],
    });
    expect(textOf(reel)[1]).toContain(`HDR1${fields}`);
  });

  it('labels a reel with the serial that the operator types', () => {
    const reel = reelOf(...records(1), TM);
    const operator = writeJob({ reels: [reel], tlbl: '' }).type('12345', '123456');
    expect(messages(operator)).toEqual(['4110A', '4110A']);
    expect([outlineOf(reel), textOf(reel)[0]]).toEqual([WRITTEN, 'VOL11234560']);
  });

  it('refuses BYPASS for the wrong serial', () => {
    const reel = labelledReel({ serial: '222222' });
    const operator = writeJob({ reels: [reel] }).type('bypass');
    expect(operator.latest[0]).toBe('BG 4112A INVALID RESPONSE');
    operator.type('ignore');
    expect(labelAt(reel, 1)?.fields.fileSerial).toBe('222222');
  });

  it('keeps a file that expires tomorrow, and writes over one that expires today', () => {
    const [kept, expired] = ['75167', '75166'].map((expires) => labelledReel({ expires }));
    const before = textOf(kept);
    const operator = writeJob({ reels: [kept] })
      .mount(DRIVE, expired)
      .type('newtap');
    expect(messages(operator)).toEqual(['4119A']);
    expect([textOf(kept), outlineOf(expired)]).toEqual([before, WRITTEN]);
  });

  it('waits for a ring', () => {
    const reel = Object.assign(labelledReel(), { ring: false });
    const operator = writeJob({ reels: [reel] }).type('ignore');
    operator.mount(DRIVE, reel, { ring: true }).type('ignore');
    expect([messages(operator), outlineOf(reel)]).toEqual([['4884D', '4884D'], WRITTEN]);
  });

  it.each([3, 4])('adds a second file after %i tape marks', (marks) => {
    const reel = labelledReel();
    writeJob({ reels: [reel], dtf: { REWIND: 'NORWD' }, control: [`// MTC FSF,SYS004,${marks}`] });
    expect(labelAt(reel, 8)?.fields).toMatchObject({ fileId: 'NEW', fileSequence: '0002' });
  });

  it('unloads a reel that stands in the middle of a file', () => {
    const control = ['// MTC FSR,SYS004,4'];
    const operator = writeJob({ reels: [labelledReel()], dtf: { REWIND: 'NORWD' }, control });
    expect(messages(operator)).toEqual(['4120I', '0S02I']);
    expect(operator.room.device(DRIVE, 'tape').isReady).toBe(false);
  });

  it('writes the labels that LABADDR builds, but no more than eight', () => {
    const routine = (choice: number) => [
      'LABEL LA 0,MINE',
      ` LBRET ${choice}`,
      "MINE DC CL80'UHL1'",
    ];
    const reel = labelledReel();
    writeJob({ reels: [reel], dtf: { LABADDR: 'LABEL' }, data: routine(1) });
    expect(outlineOf(reel)).toBe('VOL1 HDR1 UHL1 *TM* ONE TWO *TM* EOF1 UHL1 *TM* *TM*');
    const endless = writeJob({
      reels: [labelledReel()],
      dtf: { LABADDR: 'LABEL' },
      data: routine(2),
    });
    expect(messages(endless)).toEqual(['4124I', '0S02I']);
  });

  it('writes the volume labels again at 800 bytes an inch', () => {
    const reel = reelOf('VOL1111111', 'VOL2', TM);
    const { dosEvents } = writeJob({ reels: [reel], control: ["// ASSGN SYS004,X'185',X'C8'"] });
    expect(dosEvents).toContainEqual({ kind: 'phase', owner: 'BG', phase: '$$BONVOL' });
    expect(outlineOf(reel)).toBe(WRITTEN.replace('VOL1', 'VOL1 VOL2'));
  });

  it('writes ANSI labels, and lengths in digits, on an ASCII reel', () => {
    const reel = newReel({ serial: '111111', ascii: true });
    const code = [' OPEN FILE', " MVC WORK(7),=X'00070000C1C2C3'", ' PUT FILE,WORK', ' CLOSE FILE'];
    const dtf = { ASCII: 'YES', RECFORM: 'VARBLK', BUFOFF: 4, WORKA: 'YES' };
    writeJob({ reels: [reel], code, dtf });
    expect(labelAt(reel, 1)).toMatchObject({ code: 'ascii', fields: { version: '00' } });
    expect(String.fromCharCode(...(reel.at(3) as DataBlock).data)).toBe('00110007ABC');
  });

  it.each(['90', '68'])("works on a seven-track drive in mode X'%s'", (mode) => {
    const file = { DEVADDR: 'SYS004', FILABL: 'STD', BLKSIZE: 81, IOAREA1: 'AREA1' };
    const deck = job({
      code: [
        ' OPEN FILE',
        ...put('SEVEN'),
        ' CLOSE FILE',
        ' OPEN BACK',
        ' GET BACK',
        ...show('WORK'),
        'DONE CLOSE BACK',
      ],
      data: [
        dtfmt('FILE', { ...file, TYPEFLE: 'OUTPUT' }),
        dtfmt('BACK', { ...file, IOAREA1: 'WORK', EOFADDR: 'DONE' }),
      ],
      control: [
        `// ASSGN SYS004,X'188',X'${mode}'`,
        "// TLBL FILE,'T7'",
        "// TLBL BACK,'T7',,123456",
      ],
    });
    const operator = TestOperator.withDos({ iplStatements: ["ADD X'188',2400T7"] });
    operator.mount(0x188, newReel()).runDeck(deck).type('123456');
    expect([messages(operator), said(operator)]).toEqual([['4110A'], ['SEVEN']]);
  });
});

describe('opening an output file without standard labels', () => {
  it('asks before it erases labels', () => {
    const reel = labelledReel();
    expect(messages(writeJob({ reels: [reel], ...UNLABELLED }).type('ignore'))).toEqual(['4125D']);
    expect(outlineOf(reel)).toBe('*TM* ONE TWO *TM* *TM*');
  });

  it('takes a blank reel, and leaves out the first tape mark for TPMARK=NO', () => {
    const reel = new Reel();
    writeJob({ reels: [reel], dtf: { FILABL: 'NO', TPMARK: 'NO' } });
    expect(outlineOf(reel)).toBe('ONE TWO *TM* *TM*');
  });

  it('lets LABADDR write nonstandard labels', () => {
    const reel = new Reel();
    const data = ['LABEL STC 0,MINE', ' EXCP OWN', ' WAIT OWN', ' LBRET 2'];
    data.push('OWN CCB SYS004,OWNCCW', 'OWNCCW CCW 1,MINE,0,20', "MINE DC CL20'?LBL'");
    writeJob({ reels: [reel], dtf: { FILABL: 'NSTD', LABADDR: 'LABEL' }, data });
    expect(outlineOf(reel)).toBe('OLBL *TM* ONE TWO *TM* FLBL *TM* *TM*');
  });
});
