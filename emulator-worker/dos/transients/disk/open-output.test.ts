import { describe, expect, it } from 'vitest';
import { Pack } from '../../../media/pack';
import { initialisePack, readVtoc } from '../../../media/vtoc';
import { describeFormat4 } from '../../../media/vtoc-labels';
import {
  DISK,
  dtf,
  EOF,
  filesOn,
  newPack,
  operatorWith,
  put,
  readJob,
  readTracks,
  SECOND_DISK,
  textOn,
  tracksJob,
  withFile,
  writeJob,
} from '../../iocs/testing/disk-jobs';
import { messages, said } from '../../iocs/testing/programs';

// Today is 75/166.
const TOMORROW = { expires: { year: 75, day: 167 } };
const TODAY = { expires: { year: 75, day: 166 } };

function packWith(name: string, tracks: [number, number], description = {}): Pack {
  return withFile(newPack('WORK01'), name, tracks, { ...TOMORROW, ...description });
}

function phasesOf(operator): string[] {
  return operator.dosEvents.flatMap((event) =>
    event.kind === 'phase' && /^\$\$B(O|C)/.test(event.phase) ? event.phase : [],
  );
}

describe('opening a disk file for output', () => {
  it('enters it in the VTOC without a word, for seven days', () => {
    const operator = writeJob();
    const pack = operator.packOn(DISK);
    expect(messages(operator)).toEqual([]);
    expect(textOn(pack, 100)).toEqual(['ONE', 'TWO', EOF]);
    expect(filesOn(pack)).toEqual({ PAYROLL: '100-109' });
    expect(readVtoc(pack)!.files[0]).toMatchObject({
      fileSerial: 'WORK01',
      volumeSequence: 1,
      created: { year: 75, day: 166 },
      expires: { year: 75, day: 173 },
      isLastVolume: true,
    });
    const unused = (each: Pack) => describeFormat4(readVtoc(each)!.format4).unusedLabels;
    expect(unused(pack)).toBe(unused(newPack('WORK01')) - 1);
  });

  it("goes through IBM's phases, which tell the trace what they compare", () => {
    const operator = writeJob({ packs: [packWith('OLD', [105, 1], TODAY)] });
    expect(phasesOf(operator).join(' ')).toBe(
      '$$BOPEN $$BOPEN1 $$BOSD00 $$BOSDO1 $$BOSDO2 $$BOSDO8 $$BOSDO3 $$BOSDO4 $$BCLOSE $$BOSDC1',
    );
    expect(operator.dosEvents).toContainEqual(
      expect.objectContaining({
        phase: '$$BOSDO3',
        field: 'Expiration date of OLD',
        found: '75/166',
        agrees: true,
      }),
    );
    expect(filesOn(operator.packOn(DISK))).toEqual({ PAYROLL: '100-109' });
  });

  it.each([
    [",'PAYROLL',0", { year: 75, day: 166 }],
    [",'PAYROLL',200", { year: 76, day: 1 }],
    [",'PAYROLL',9999", { year: 99, day: 365 }],
    [",'PAYROLL',80/032", { year: 80, day: 32 }],
  ])('takes the expiration from DLBL%s', (dlbl, expires) => {
    expect(readVtoc(writeJob({ dlbl }).packOn(DISK))!.files[0].expires).toEqual(expires);
  });

  it('scenario 23: asks about an unexpired file of the same ID, and deletes an expired one', () => {
    const operator = writeJob({ packs: [packWith('PAYROLL', [500, 10])] });
    expect(operator.latest.slice(-3)).toEqual([
      'BG 4433A EQUAL FILE ID IN VTOC      FILE    SYS004=191 WORK01',
      '   PAYROLL',
      'BG',
    ]);
    expect(filesOn(operator.type('delete').packOn(DISK))).toEqual({ PAYROLL: '100-109' });

    const expired = writeJob({ packs: [packWith('PAYROLL', [500, 10], TODAY)] });
    expect(messages(expired)).toEqual([]);
    expect(filesOn(expired.packOn(DISK))).toEqual({ PAYROLL: '100-109' });
  });

  it('scenario 24: keeps an extent off the VTOC', () => {
    const operator = writeJob({ extents: ['SYS004,WORK01,1,0,15,10', 'SYS004,WORK01,1,1,40,5'] });
    expect(messages(operator)).toEqual(['4441A']);
    expect(filesOn(operator.type('bypass').packOn(DISK))).toEqual({ PAYROLL: '40-44' });
    const alone = writeJob({ extents: ['SYS004,WORK01,1,0,15,10'] }).type('bypass');
    expect(messages(alone)).toEqual(['4441A', '4460I', '0S02I']);
  });

  it('scenario 25: asks for an extent when the file is full, until it gets a good one', () => {
    const operator = tracksJob(5, { extents: ['SYS004,WORK01,1,0,100,2'] });
    expect(messages(operator)).toEqual(['4450A']);
    operator.type('lots', '3999,2', '200,0', '101,5', 'bypass', '200,2');
    operator.type('sys005,work02,1,,300,4');
    expect(messages(operator).join(' ')).toBe('4450A 4477A 4477A 4477A 4440A 4450A 4450A');
    expect(filesOn(operator.packOn(DISK))).toEqual({ PAYROLL: '100-101 200-201' });
    expect(filesOn(operator.packOn(SECOND_DISK))).toEqual({ PAYROLL: '300-303' });
    expect(readTracks({ operator, extents: ['SYS004,WORK01', 'SYS005,WORK02'] })).toBe('ABCDE');
  });

  it('deletes the files in its way only when every one has been given up', () => {
    const pack = withFile(packWith('FIRST', [98, 3]), 'SECOND', [109, 2]);
    const extents = ['SYS004,WORK01,1,0,100,10', 'SYS004,WORK01,1,1,200,10'];
    const operator = writeJob({ packs: [pack.copy()], extents });
    expect(operator.latest.at(-2)).toBe('   FIRST');
    operator.type('delete', 'bypass');
    expect(Object.keys(filesOn(operator.packOn(DISK)))).toEqual(['FIRST', 'SECOND', 'PAYROLL']);
    const deleting = writeJob({ packs: [pack], extents }).type('delete', 'delete');
    expect(messages(deleting)).toEqual(['4444A', '4444A']);
    expect(filesOn(pack)).toEqual({ PAYROLL: '100-109' });
  });

  it("never gives up the system's own tracks", () => {
    const control = ["// ASSGN SYS006,X'190'"];
    const operator = writeJob({ control, extents: ['SYS006,SYSRES,1,0,100,10'] }).type('delete');
    expect(operator.latest).toEqual(['BG 4444A INVALID RESPONSE', 'BG']);
    const beside = writeJob({ control, extents: ['SYS006,SYSRES,1,0,3400,10'] });
    expect(textOn(beside.packOn(0x190), 3400)).toEqual(['ONE', 'TWO', EOF]);
  });

  it('waits for the right pack, and shows what is on the wrong one', () => {
    const operator = writeJob({ packs: [withFile(newPack('OTHER'), 'LEDGER', [40, 25])] });
    expect(operator.latest.at(-2)).toBe(
      'BG 4455A WRONG PACK, MOUNT WORK01   FILE    SYS004=191 OTHER',
    );
    expect(operator.type('dsplyv').latest).toEqual([
      'BG VTOC OF OTHER',
      'BG TRACK NUMBER EXPIRES TYPE   FILE ID',
      'BG     1     19                (VTOC)',
      'BG    40     25 99/365  SD     LEDGER',
      expect.stringContaining('4455A'),
      'BG',
    ]);
    operator.type('newpac').mount(DISK, newPack('WORK01')).type('newpac');
    expect(messages(operator)).toEqual(['4455A', '4455A', '4455A']);
    expect(textOn(operator.packOn(DISK), 100)).toEqual(['ONE', 'TWO', EOF]);
  });

  it('prints the VTOC for CANCELV, and changes nothing', () => {
    const pack = packWith('LEDGER', [100, 1]);
    const operator = writeJob({ packs: [pack] });
    const { revision } = pack;
    operator.type('cancelv');
    expect(messages(operator)).toEqual(['4444A', '0S02I']);
    expect(operator.printer).toMatch(/0000000103 {2}FORMAT 1 LABEL {2}LEDGER\n {2}D3C5C4C7 C5D9/);
    expect(pack.revision).toBe(revision);
  });

  it.each([
    ['4881I', { dlbl: false as const, extents: [] }],
    ['4458I', { extents: ['SYS004,WORK01'] }],
    ['4483I', { extents: ['SYS009,WORK01,1,0,100,10'] }],
    ['4483I', { extents: [] }],
    ['4461I', { dlbl: ",'PAYROLL',,ISC" }],
    ['4406I', { packs: [new Pack('2314')] }],
    ['4498I', { packs: [packWith('SECRET', [109, 5], { isSecured: true })] }],
    ['4497I', { packs: [packWith('SECRET', [109, 5], { isSecured: true, ...TODAY })] }],
    ['4193I', { dtf: { BLKSIZE: 7303 } }],
  ])('cancels with %s', (number, given) => {
    expect(messages(writeJob(given))).toEqual([number, '0S02I']);
  });

  it.each(['0,5', '3995,6'])('refuses tracks %s', (tracks) => {
    expect(messages(writeJob({ extents: [`SYS004,WORK01,1,0,${tracks}`] }))).toEqual(['4459A']);
  });

  it('cancels when the VTOC is full, wherever that lies', () => {
    const pack = new Pack('2314');
    const track = { cylinder: 50, head: 19 };
    initialisePack(pack, 'WORK01', { vtoc: { first: track, last: track } });
    for (let file = 0; file < 23; file++) withFile(pack, `F${file}`, [200 + file, 1]);
    expect(messages(writeJob({ packs: [pack] }))).toEqual(['4400I', '0S02I']);
  });

  it('notices that another OPEN has taken its label', () => {
    const operator = writeJob({
      dlbl: ",'PAYROLL',0",
      control: ["// DLBL OTHER,'OTHER'", '// EXTENT SYS004,WORK01,1,0,105,10'],
      data: [dtf('OTHER', 'DTFSD', { TYPEFLE: 'OUTPUT', BLKSIZE: 24, IOAREA1: 'AREA2' })],
      code: [' OPEN FILE,OTHER', ...put('ONE'), ' CLOSE FILE'],
    });
    expect(messages(operator)).toEqual(['4534I', '0S02I']);
  });

  it('chains format 3 labels for many extents, and deletes them with the file', () => {
    const extents = Array.from({ length: 18 }, (_, n) => `SYS004,WORK01,1,${n},${100 + 2 * n},1`);
    const operator = tracksJob(18, { extents, dlbl: ",'PAYROLL',0" });
    const formats = () =>
      readVtoc(operator.packOn(DISK))!.labels.flatMap(({ data }) => data[0] & 0x0f || []);
    expect(formats()).toEqual([4, 5, 1, 3, 3]);
    expect(readTracks({ operator })).toBe('ABCDEFGHIJKLMNOPQR');
    writeJob({ operator });
    expect(formats()).toEqual([4, 5, 1]);
  });

  it('takes an ID of blanks, and passes over a bare CCB in the list', () => {
    const code = [' OPEN LOG,FILE', ...put('ONE'), ' CLOSE FILE,LOG'];
    const operator = writeJob({ dlbl: ",' '", code });
    expect([...messages(operator), ...textOn(operator.packOn(DISK), 100)]).toEqual(['ONE', EOF]);
  });

  it('goes from one cell of a 2321 to the next', () => {
    const operator = operatorWith('2321');
    const second = newPack('CELL01', '2321');
    operator.room.device(DISK, 'disk').mount(second, 1);
    const extents = ['SYS004,WORK01,1,0,1099,1', 'SYS004,CELL01,1,1,19599,1,,B=1'];
    const code = [' OPEN FILE', ...put('ONE'), ' FEOVD FILE', ...put('TWO'), ' CLOSE FILE'];
    readJob({ operator: writeJob({ operator, extents, code }), extents });
    expect([...said(operator), ...textOn(second, 19599)]).toEqual([
      'ONE',
      'TWO',
      'END',
      'TWO',
      EOF,
    ]);
  });

  it('lets two files share split cylinders', () => {
    const operator = tracksJob(5, { extents: ['SYS004,WORK01,8,0,102,6,3'] });
    writeJob({ operator, dlbl: ",'OTHER'", extents: ['SYS004,WORK01,8,0,104,32,19'] });
    expect(messages(operator)).toEqual([]);
    const used = [102, 103, 122, 123, 142].map((track) => textOn(operator.packOn(DISK), track)[0]);
    expect(used.map((text) => text.slice(6, 7)).join('')).toBe('ABCDE');
    expect(readTracks({ operator })).toBe('ABCDE');
  });
});
