import { describe, expect, it } from 'vitest';
import { toEbcdic } from '../../../../shared/ebcdic';
import { readVtoc } from '../../../media/vtoc';
import {
  DISK,
  diskJob,
  EOF,
  filesOn,
  newPack,
  put,
  READ_ALL,
  readJob,
  readTracks,
  recordsOn,
  SECOND_DISK,
  textOn,
  tracksJob,
  withFile,
  writeJob,
} from '../../iocs/testing/disk-jobs';
import { messages, said, say, show } from '../../iocs/testing/programs';
import { PROVOCATIONS } from './testing/disk.provocations';

/** A file of one record for each text, put there by another system. */
function packWith(texts: string[], description = {}) {
  const pack = withFile(newPack('WORK01'), 'PAYROLL', [100, 10], description);
  const records = texts.map((text) => ({ data: toEbcdic(text, 16) }));
  pack.formatTrack(5, 0, [...records, { data: new Uint8Array(0) }]);
  return [pack];
}

const TWO_PACKS = ['SYS004,WORK01,1,0,100,2', 'SYS005,WORK02,1,1,200,2', 'SYS005,WORK02,1,2,300,2'];

describe('opening a disk file for input', () => {
  it.each([
    [['SYS004,WORK01'], {}],
    [['SYS004,WORK01,1,0,100,10', 'SYS004,WORK01,1,1,900,10'], {}],
    [[], { DEVADDR: 'SYS004' }],
    [[',WORK01'], { DEVADDR: 'SYS004' }],
  ])('finds it with the extents %j', (extents, dtf) => {
    const operator = readJob({ packs: packWith(['ONE', 'TWO']), extents, dtf });
    expect([...said(operator), ...messages(operator)]).toEqual(['ONE', 'TWO', 'END']);
  });

  it('cancels when the pack has no such file, and names it', () => {
    expect(readJob().console).toContain('   PAYROLL');
    expect(messages(readJob())).toEqual(['4301I', '0S02I']);
  });

  it('reads only the part that an EXTENT names, and bypasses one that does not match', () => {
    const operator = tracksJob(4);
    expect(readTracks({ operator, extents: ['SYS004,WORK01,1,0,101,2'] })).toBe('BC');
    readTracks({ operator, extents: ['SYS004,WORK01,1,0,99,2'] });
    expect(messages(operator.type('bypass'))).toEqual(['4342A', '4360I', '0S02I']);
  });

  it('asks before it opens a secured file', () => {
    const secured = () => readJob({ operator: writeJob({ dlbl: ",'PAYROLL',,SD,DSF" }) });
    expect(said(secured().type('yes'))).toEqual(['ONE', 'TWO', 'END']);
    expect(messages(secured().type('dsplyv', 'no'))).toEqual(['4399D', '4399D', '0S02I']);
  });

  it('compares all that a DLAB statement gives', () => {
    const operator = PROVOCATIONS['4n30D']();
    expect(operator.dosEvents).toContainEqual(
      expect.objectContaining({ field: 'Creation date', wanted: '70/001', agrees: false }),
    );
    expect(said(operator.type('ignore'))).toEqual(['END']);
  });
});

describe('a file on several packs', () => {
  it('has a label on each, and is read from one to the next', () => {
    const operator = tracksJob(3, { extents: TWO_PACKS });
    const labels = [DISK, SECOND_DISK].map((drive) => readVtoc(operator.packOn(drive))!.files[0]);
    expect(labels).toMatchObject([
      { fileSerial: 'WORK01', volumeSequence: 1, isLastVolume: false },
      { fileSerial: 'WORK01', volumeSequence: 2, isLastVolume: true },
    ]);
    expect(readTracks({ operator, extents: TWO_PACKS })).toBe('ABC');
    readTracks({ operator, extents: ['SYS005,WORK02'] });
    expect(messages(operator)).toEqual(['4331D']);
    expect(said(operator.type('ignore')).at(-1)).toBe('BLOCK C');
  });

  it('needs only one drive', () => {
    const [first, second] = [newPack('FIRST'), newPack('SECOND')];
    const extents = ['SYS004,FIRST,1,0,100,1', 'SYS004,SECOND,1,1,100,5'];
    const operator = tracksJob(2, { packs: [first], extents })
      .mount(DISK, second)
      .type('newpac');
    readTracks({ operator, extents });
    operator.mount(DISK, first).type('newpac').mount(DISK, second).type('newpac');
    expect(messages(operator)).toEqual(['4455A', '4355A', '4355A']);
    expect(said(operator)).toEqual(['BLOCK A', 'BLOCK B']);
  });

  it('goes on to the next pack at FEOVD, for output and for input', () => {
    const extents = [
      'SYS004,WORK01,1,0,100,2',
      'SYS004,WORK01,1,1,110,2',
      'SYS005,WORK02,1,2,20,2',
    ];
    const code = [' OPEN FILE', ...put('A', 'B'), ' FEOVD FILE', ...put('C'), ' CLOSE FILE'];
    const operator = writeJob({ extents, code });
    expect(textOn(operator.packOn(DISK), 100)).toEqual(['A', 'B', EOF]);
    expect(filesOn(operator.packOn(DISK))).toEqual({ PAYROLL: '100-101' });
    readJob({ operator, extents });
    readJob({ operator, extents, code: [' OPEN FILE', ' GET FILE', ' FEOVD FILE', ...READ_ALL] });
    expect(said(operator)).toEqual(['A', 'B', 'C', 'END', 'C']);
  });

  it('takes a further extent for the block that CLOSE has to write, and none for the end of the file', () => {
    const dtf = { RECFORM: 'FIXBLK', RECSIZE: 2000, IOREG: '(2)' };
    const extents = ['SYS004,WORK01,1,0,100,1', 'SYS005,WORK02,1,1,100,1'];
    const operator = tracksJob(3, { dtf, extents });
    expect(messages(operator)).toEqual([]);
    const lengths = (drive) =>
      recordsOn(operator.packOn(drive), 100).map(({ data }) => data.length);
    expect([lengths(DISK), lengths(SECOND_DISK)]).toEqual([[4000], [2000]]);
  });
});

describe('user labels', () => {
  const writing = [
    'LABELS STC 0,WORK+4',
    ' LA 0,WORK',
    " XI WORK+79,X'01'",
    " TM WORK+79,X'01'",
    ' BZ LAST',
    ' LBRET 2',
    'LAST LBRET 1',
  ];
  const reading = ['LABELS LR 5,1', ...show('0(5)'), ' LR 1,5', ' LBRET 2'];
  const dtf = { LABADDR: 'LABELS' };

  it('take the first track on each pack, and are shown at its start and its end', () => {
    const operator = tracksJob(2, { dtf, data: writing, extents: TWO_PACKS });
    const pack = operator.packOn(DISK);
    expect(filesOn(pack)).toEqual({ PAYROLL: '100-100 101-101' });
    expect(textOn(pack, 100)).toEqual(
      ['UHL1O', 'UHL2O', EOF, 'UTL1V', 'UTL2V', EOF].map((text) => expect.stringContaining(text)),
    );
    readTracks({ operator, dtf, data: reading, extents: TWO_PACKS });
    expect(said(operator).join(' ')).toBe(
      'UHL1O UHL2O BLOCK A UTL1V UTL2V UHL1O UHL2O BLOCK B UTL1F UTL2F',
    );
    expect(readTracks({ operator, extents: TWO_PACKS })).toBe('AB');
  });

  it('are rewritten by LBRET 3', () => {
    const operator = writeJob({ dtf, data: writing });
    const data = ['LABELS MVC WORK(80),0(1)', " MVI WORK+5,C'!'", ' LA 0,WORK', ' LBRET 3'];
    readJob({ operator, dtf, data });
    expect(textOn(operator.packOn(DISK), 100)[1]).toMatch(/^UHL2O!/);
  });
});

describe('DTFPH', () => {
  const hex = (field: string) => [
    ` UNPK WORK(15),${field}(8)`,
    " NC WORK(14),=14X'0F'",
    " TR WORK(14),=C'0123456789ABCDEF'",
    " MVI WORK+14,C' '",
    ...show('WORK'),
  ];

  it('with MOUNTED=SINGLE posts one extent for each OPEN, and then F', () => {
    const extents = ['SYS004,WORK01,1,0,100,2', 'SYS004,WORK01,1,1,125,2'];
    const operator = diskJob('DTFPH', {
      operator: tracksJob(3, { extents }),
      dtf: { TYPEFLE: 'INPUT', DEVICE: 2314, MOUNTED: 'SINGLE' },
      extents: ['SYS004'],
      code: [
        'NEXT OPENR FILE',
        " CLI FILE+30,C'F'",
        ' BE DONE',
        ...hex('FILE3'),
        ' B NEXT',
        'DONE CLOSE FILE',
        ...say('END'),
      ],
    });
    expect(said(operator)).toEqual(['00000005000001', '00000006000501', 'END']);
  });

  it('with MOUNTED=ALL gives each extent to XTNTXIT', () => {
    const operator = diskJob('DTFPH', {
      dtf: { TYPEFLE: 'OUTPUT', DEVICE: 2314, MOUNTED: 'ALL', XTNTXIT: 'EACH' },
      dlbl: ",'PAYROLL',,DA",
      extents: TWO_PACKS,
      code: [' OPEN FILE', ' CLOSE FILE'],
      data: ['EACH LA 5,5(,1)', ' MVC AREA1(8),0(5)', ...hex('AREA1'), ' LR 1,5', ' LBRET 2'],
    });
    expect(said(operator)).toEqual(['00000500010104', '00000A00010105', '00000F00010105']);
    expect(filesOn(operator.packOn(SECOND_DISK))).toEqual({ PAYROLL: '200-201 300-301' });
  });
});
