import { describe, expect, it } from 'vitest';
import { fromEbcdic } from '../../../../shared/ebcdic';
import { readVtoc } from '../../../media/vtoc';
import { DRIVE, labels, withPack } from '../testing/disks';
import { catalogue, run, say, show, showHex, start, typed } from '../testing/jobs';

const DISK = 'DTFSD DEVICE=DISK11F,IOAREA1=AREA1,RECFORM=FIXBLK,BLKSIZE=800';

describe('sequential files', () => {
  it('scenario 10: 33 blocks of three sectors fill a cylinder but for its last sector', () => {
    const operator = run(
      {
        dtfs: [`F ${DISK},TYPEFLE=OUTPUT,RECSIZE=800,IOREG=(10),DTAREX=FULL`],
        code: [
          ...[
            ' OPEN F',
            "NEXT AP COUNT,=P'1'",
            ' UNPK 0(2,10),COUNT',
            " OI 1(10),X'F0'",
            ' PUT F',
            ' B NEXT',
          ],
          ...['FULL CLOSE F', ...showHex('COUNT', 2)],
        ],
        data: ["COUNT DC PL2'0'"],
        control: labels('F', 'SD', '1,0,100,11'),
      },
      withPack(),
    );
    const pack = operator.packOn(DRIVE);
    const sectors = (cylinder: number, head: number) =>
      pack.track(cylinder, head).records.slice(-10);
    expect(sectors(10, 9).map(({ data }) => data.length)).toEqual(Array(10).fill(270));
    expect(fromEbcdic(sectors(10, 9)[6].data.subarray(0, 2))).toBe('33');
    expect(sectors(10, 9)[9].data.every((byte) => byte === 0)).toBe(true);
    expect(fromEbcdic(sectors(11, 0)[0].data.subarray(0, 2))).toBe('34');
    expect(typed(operator)).toEqual(['037C']);
    expect(readVtoc(pack)?.files).toMatchObject([{ name: 'PARTS', blockLength: 800 }]);
  });

  it('writes over two extents, updates, and after a halt extends the file', () => {
    const format = 'RECSIZE=400,WORKA=YES';
    const dtfs = [
      `F ${DISK},TYPEFLE=OUTPUT,${format}`,
      `G ${DISK},TYPEFLE=INPUT,UPDATE=YES,EOFADDR=DONE,${format}`,
    ];
    const code = [
      ...[
        ' OPEN F',
        ...[...'ABCDEFG'].flatMap((letter) => [` MVI WORK,C'${letter}'`, ' PUT F,WORK']),
        ' CLOSE F',
      ],
      ...[
        ' OPEN G',
        ' GET G,WORK',
        ' GET G,WORK',
        " MVI WORK,C'X'",
        ' PUT G,WORK',
        ' CLOSE G',
        ' OPEN G',
      ],
      ...['NEXT GET G,WORK', ...show('WORK', 1), ' B NEXT'],
      ...['DONE NOP OVER', " MVI DONE+1,X'F0'", ' GET G,WORK', " MVI WORK,C'H'", ' PUT G,WORK'],
      ...[
        ' GET G,WORK',
        " MVC WORK(3),=C'/* '",
        ' PUT G,WORK',
        ' CLOSE G',
        ' OPEN G',
        ' B NEXT',
        'OVER EQU *',
      ],
    ];
    const extents = ['1,0,100,1', '1,1,205,2'];
    const control = [...labels('F', 'SD', ...extents), ...labels('G', 'SD', ...extents)];
    const lines = typed(start(run({ dtfs, code, control }, withPack())));
    expect(lines).toEqual([...'AXCDEFG', '4M21A PAST END OF FILE G, PRESS START', ...'AXCDEFGH']);
  });

  it('gives ERROPT the error block of a sector that is not there', () => {
    const operator = withPack();
    const control = labels('F', 'SD', '1,0,103,2');
    run(
      {
        dtfs: [`F ${DISK},TYPEFLE=OUTPUT,RECSIZE=80,WORKA=YES`],
        code: [' OPEN F', ' CLOSE F'],
        control,
      },
      operator,
    );
    operator.packOn(DRIVE).formatTrack(10, 3, []);
    const dtfs = [`F ${DISK},TYPEFLE=INPUT,RECSIZE=80,WORKA=YES,EOFADDR=FINISH,ERROPT=BAD`];
    const data = [
      'BAD LH 8,FA',
      ...showHex('0(8)', 3),
      ' LH 8,6(0,8)',
      ' LH 8,4(0,8)',
      ...showHex('0(8)', 6),
      ' EOJ',
    ];
    run({ dtfs, code: [' OPEN F', ' GET F,WORK', ...say('READ')], data, control }, operator);
    expect(typed(operator).slice(-2)).toEqual(['02030E', '00000A000300']);
  });
});

describe('an inquiry', () => {
  it('may not create a file on the tracks of its mainline, nor use one that has no labels', () => {
    const output = (name: string) => `${name} ${DISK},TYPEFLE=OUTPUT,RECSIZE=80,WORKA=YES`;
    const operator = withPack();
    for (const name of ['G', 'H']) {
      const dtfs = [' DTFBG INQPRG=YES', output(name)];
      operator.runDeck(catalogue(name, { dtfs, code: [` OPEN ${name}`] }));
    }
    const pause = [' HPR 1,0', " LH 9,=H'4000'", " SH 9,=H'1'", ' BP *-4'];
    const other = labels('G', 'SD', '1,0,101,2').map((card) => card.replace('PARTS', 'OTHER'));
    const control = [...labels('F', 'SD', '1,0,100,2'), ...other];
    const code = [' OPEN F', ...pause, ...pause, ' CLOSE F', ...say('ENDED')];
    run({ dtfs: [' DTFBG MAINPRG=YES', output('F')], code, control }, operator);
    for (const name of ['g', 'h']) start(operator.interrupt()).type(name, '');
    expect(typed(operator).filter((line) => !/^4M2[05]A/.test(line))).toEqual([
      '4M23I THE MAINLINE PROGRAM IS USING G',
      '4M23I NO DLBL STATEMENT FOR H',
      'ENDED',
    ]);
  });
});

describe('direct files', () => {
  it('scenario 11: CNVRT makes an address, which must be within the extents', () => {
    const dtfs = [
      'F DTFDA DEVICE=DISK11F,TYPEFLE=OUTPUT,BLKSIZE=500,IOAREA1=AREA1,SEEKADR=SEEK,ERRBYTE=ERRORS,READID=YES,WRITEID=YES,CONTROL=YES',
    ];
    const at = (address: number, macro: string) => [
      ...[
        ` CNVRT SEEK,=PL3'${address}'`,
        ' CNTRL F,SEEK',
        ` ${macro} F,ID`,
        ' WAITF F',
        ...showHex('ERRORS', 2),
      ],
    ];
    const code = [
      ...[' OPEN F', ...at(12345, 'READ'), ...showHex('SEEK+4', 4), ...at(1119, 'WRITE')],
      ...[
        " MVC AREA1+400(4),=C'OVER'",
        ...at(1099, 'WRITE'),
        ...at(1100, 'READ'),
        ...show('AREA1+130', 4),
      ],
    ];
    const data = ["SEEK DC XL8'0'", "ERRORS DC H'0'"];
    const operator = run({ dtfs, code, data, control: labels('F', 'DA', '1,0,109,3') }, withPack());
    expect(typed(operator)).toEqual(['4000', '7B000405', '8000', '0000', '0000', 'OVER']);
  });
});
