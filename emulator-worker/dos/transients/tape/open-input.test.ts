import { describe, expect, it } from 'vitest';
import { messages, said, say, show } from '../../iocs/testing/programs';
import {
  DRIVE,
  label,
  labelledFile,
  labelledReel,
  READ_ALL,
  readJob,
  records,
  reelOf,
  TM,
} from '../../iocs/testing/tape-jobs';

const ALL = [...records(2), 'END'];

const twoFiles = () =>
  reelOf(
    'VOL1111111',
    ...labelledFile(),
    ...labelledFile({ fileId: 'SECOND', fileSequence: 2, data: records(1, 9) }),
    TM,
  );

describe('opening an input file with standard labels', () => {
  it('says nothing when all agrees, passes the labels and sets the open bit', () => {
    const code = [' OPEN FILE', " TM FILE+36,X'04'", ' BZ DONE', ...say('OPEN'), ...READ_ALL];
    const operator = readJob({ reels: [labelledReel()], code });
    expect(said(operator)).toEqual(['OPEN', ...records(2)]);
    expect(messages(operator)).toEqual([]);
  });

  it('shows the wrong serial, asks again after nonsense, and checks the new reel', () => {
    const operator = readJob({ reels: [labelledReel({ serial: '222222' })] });
    expect(operator.latest.slice(-3)).toEqual([
      'BG 222222',
      '   4112A VOL SERIAL NO. ERROR  TLBL=111111 FILE      SYS004=185',
      'BG',
    ]);
    expect(operator.type('retry').latest).toEqual(['BG 4112A INVALID RESPONSE', 'BG']);
    expect(operator.type('newtap').latest[0]).toBe('BG 222222');
    expect(said(operator.mount(DRIVE, labelledReel()).type('newtape'))).toEqual(ALL);
  });

  it('traces each phase, and what it compared', () => {
    const { dosEvents } = readJob({ reels: [labelledReel({ serial: '222222' })] });
    const phases = dosEvents.flatMap((event) => (event.kind === 'phase' ? [event.phase] : []));
    expect(phases.slice(-4)).toEqual(['$$BOPEN', '$$BOPEN1', '$$BOMT01', '$$BOMTOW']);
    expect(dosEvents.findLast(({ kind }) => kind === 'decision')).toMatchObject({
      phase: '$$BOMT01',
      field: 'Volume serial number',
      wanted: '111111',
      found: '222222',
      agrees: false,
    });
  });

  it("adopts the reel's serial after IGNORE, for a second OPEN too", () => {
    const code = [' OPEN FILE', ' CLOSE FILE', ' OPEN FILE', ...READ_ALL];
    const reels = [labelledReel({ serial: '222222', fileSerial: '222222' })];
    const operator = readJob({ reels, code }).type('ignore');
    expect([messages(operator), said(operator)]).toEqual([['4112A'], records(2)]);
  });

  it('starts at a later reel after BYPASS, if it is of the same file', () => {
    const operator = readJob({ reels: [labelledReel({ serial: '222222' })] }).type('bypass');
    expect(said(operator)).toEqual(ALL);
  });

  it.each(['', 'cancel'])('cancels the job for the reply "%s"', (reply) => {
    const operator = readJob({ reels: [labelledReel({ serial: '222222' })] }).type(reply);
    expect([messages(operator), said(operator)]).toEqual([['4112A', '0S02I'], []]);
  });

  it('loses a block to 4111A, and takes the block of 4113D as data', () => {
    const operator = readJob({ reels: [reelOf(...records(3), TM, TM)] });
    operator.type('ignore', 'ignore', 'eof');
    expect(messages(operator)).toEqual(['4111A', '4113D', '4130A']);
    expect(said(operator)).toEqual([...records(2, 2), 'END']);
  });

  it('reads on from a tape mark that stands in place of HDR1', () => {
    const operator = readJob({ reels: [reelOf('VOL1111111', TM, ...records(2), TM, TM)] });
    expect(said(operator.type('ignore', 'eof'))).toEqual(ALL);
    expect(messages(operator)).toEqual(['4113D', '4130A']);
  });

  it('checks the fields of HDR1 in turn, and shows each', () => {
    const reel = labelledReel({ fileId: 'X', fileSerial: '9', volumeSequence: 2, generation: 3 });
    const operator = readJob({ reels: [reel], tlbl: ",'PAYROLL',,111111,1,1,1" });
    const shown = Array.from({ length: 4 }, () => {
      const found = operator.latest.at(-3);
      operator.type('ignore');
      return found;
    });
    expect(messages(operator)).toEqual(['4132D', '4115A', '4116A', '4133D']);
    expect(shown).toEqual(['BG X', 'BG 9', 'BG 0002', 'BG 000301 75001']);
    expect(said(operator)).toEqual(ALL);
  });

  it('spaces forward to the file that the TLBL numbers', () => {
    const operator = readJob({ reels: [twoFiles()], tlbl: ",'SECOND',,,,2" });
    expect(said(operator)).toEqual(['RECORD 009', 'END']);
  });

  it('rewinds for RETRY when it is past that file', () => {
    const control = ['// MTC FSF,SYS004,3'];
    const operator = readJob({
      reels: [twoFiles()],
      tlbl: ',,,,,1',
      dtf: { REWIND: 'NORWD' },
      control,
    });
    expect([said(operator.type('retry')), messages(operator)]).toEqual([ALL, ['4114A']]);
  });

  it('shows the header for HDRINFO=YES', () => {
    expect(readJob({ reels: [labelledReel()], dtf: { HDRINFO: 'YES' } }).console).toContain(
      'BG PAYROLL          11111100010001000101 75001 75001',
    );
  });

  it('hands user labels to LABADDR until LBRET 1', () => {
    const [header, ...rest] = labelledFile();
    const reel = reelOf(
      'VOL1111111',
      header,
      'HDR2',
      'UHL1',
      'UHL2',
      ...rest.slice(0, -1),
      'UTL1',
      TM,
    );
    const data = ['LABEL EQU *', ...show('0(1)'), ' LBRET 1'];
    const operator = readJob({ reels: [reel], dtf: { LABADDR: 'LABEL' }, data });
    expect(said(operator)).toEqual(['UHL1', ...records(2), 'UTL1', 'END']);
  });

  it.each([
    ['4881I', { tlbl: false as const }],
    ['4883I', { control: ['// ASSGN SYS004,UA'] }],
    ['4883I', { control: ["// ASSGN SYS004,X'00E'"] }],
  ])('cancels with %s when the job control is wrong', (number, given) => {
    expect(messages(readJob({ reels: [], ...given }))).toEqual([number, '0S02I']);
  });

  it('cancels with 4880I for what is no DTF table', () => {
    const code = [' OPEN WORK', 'DONE EQU *'];
    expect(messages(readJob({ reels: [], code }))).toEqual(['4880I', '0S02I']);
  });
});

describe('opening an input file without labels', () => {
  it.each([[[TM]], [[]]])('gives the first data block first, after %j', (leader) => {
    const reels = [reelOf(...leader, ...records(2), TM, TM)];
    expect(said(readJob({ reels, dtf: { FILABL: 'NO' }, tlbl: false }))).toEqual(ALL);
  });
});

describe('opening a file to be read backward', () => {
  const backward = (reel: ReturnType<typeof reelOf>, spacing: string, FILABL = 'STD') =>
    readJob({ reels: [reel], dtf: { READ: 'BACK', FILABL }, control: [`// MTC ${spacing}`] });

  it('starts after either of the last two tape marks', () => {
    const operator = backward(labelledReel(), 'FSF,SYS004,4');
    expect([said(operator), messages(operator)]).toEqual([['RECORD 002', 'RECORD 001', 'END'], []]);
  });

  it('wants a tape mark behind an unlabelled file', () => {
    const operator = backward(reelOf(TM, ...records(3), TM), 'FSR,SYS004,2', 'NO').type('ignore');
    expect([messages(operator), said(operator)]).toEqual([['4117D'], ['RECORD 001', 'END']]);
  });

  it('wants the trailer label, and then misses its block count', () => {
    const operator = backward(labelledReel(), 'FSF,SYS004,2').type('ignore');
    expect(messages(operator)).toEqual(['4123D', '4131D']);
  });

  it("checks the trailer's file identifier", () => {
    const reel = reelOf(label('HDR1'), TM, TM, label('EOF1', { fileId: 'OTHER' }), TM);
    const operator = backward(reel, 'FSF,SYS004,3').type('ignore');
    expect([messages(operator), said(operator)]).toEqual([['4118D'], ['END']]);
  });
});
