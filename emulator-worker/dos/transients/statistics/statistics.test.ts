import { describe, expect, it } from 'vitest';
import { fromEbcdic } from '../../../../shared/ebcdic';
import { newReel } from '../../../media/new-reel';
import { TestOperator } from '../../../operator/testing/test-operator';
import { inBackground, job, numbers } from '../../supervisor/testing/programs';
import { READ, tapeJob, WRITE, writtenReel } from '../../supervisor/testing/tapes';

function withBadSpot(operator: TestOperator, permanent: boolean = false): TestOperator {
  const spot = { kind: 'bad-spot', deviceAddress: 0x185, block: 0, permanent } as const;
  return operator.mount(0x185, writtenReel()).perform(spot);
}

describe('on the console', () => {
  it('says nothing of a good reel', () => {
    const operator = TestOperator.withDos().mount(0x185, writtenReel()).runDeck(tapeJob(READ));
    expect(inBackground(operator)).toEqual(['ONE']);
  });

  it("gives the reel's errors at the end of the step, and the drive's at the end of the job", () => {
    const operator = withBadSpot(TestOperator.withDos()).runDeck(tapeJob(READ, READ));
    expect(inBackground(operator).slice(2)).toEqual([
      '4E00I        185 TR=001 TW=000 NB=000 PR=000 PW=000 SIO=00008',
      '1I80I  MAGNETIC TAPE ERRORS',
      'CH. UNIT PRE RDE WTE ERG NRC',
      ' 1   85  000 001 000 000 000',
    ]);
    expect(inBackground(operator.runDeck(tapeJob(READ)))).toEqual(['THREE']);
  });

  it('counts a permanent error as that alone, after the cancel message', () => {
    const lines = inBackground(
      withBadSpot(TestOperator.withDos(), true).runDeck(tapeJob(READ)).type('cancel'),
    );
    expect(lines[1]).toContain('TR=000 TW=000 NB=000 PR=001 PW=000');
    expect(lines[4]).toBe(' 1   85  001 001 000 000 000');
  });

  it('names a labelled reel, at CLOSE', () => {
    const body = `OPEN OUT; PUT OUT; CLOSE OUT; SAY 'CLOSED'; EOJ; B: DC CL80' '; LTORG
      OUT: DTFMT DEVADDR=SYS004,IOAREA1=B,BLKSIZE=80,FILABL=STD,TYPEFLE=OUTPUT`;
    const operator = TestOperator.withDos().mount(0x185, newReel({ serial: '222222' }));
    operator.perform({ kind: 'bad-spot', deviceAddress: 0x185, block: 3, permanent: false });
    const lines = inBackground(operator.runDeck(job(body, "// ASSGN SYS004,X'185'\n// TLBL OUT")));
    expect(lines[0]).toMatch(/^4E00I 222222 185 TR=000 TW=001 /);
    expect(numbers(lines).slice(1, 3)).toEqual(['CLOSED', '1I80I']);
  });

  it('counts the erase gaps of a write', () => {
    const lines = inBackground(withBadSpot(TestOperator.withDos()).runDeck(tapeJob(WRITE)));
    expect(lines[0]).toContain('TW=001');
    expect(lines[3]).toBe(' 1   85  000 000 001 001 000');
  });
});

describe('ESTVFLE', () => {
  const label = (extent: string) =>
    `// JOB LABELS\n// OPTION STDLABEL\n// DLBL ESTVFLE,'TAPE ERRORS'\n// EXTENT ${extent}\n/&\n`;
  const ONE_TRACK = label('SYSREC,,1,0,3400,1');
  const badJob = (operator: TestOperator) =>
    numbers(inBackground(withBadSpot(operator).runDeck(tapeJob(READ)))).filter((each) =>
      each.startsWith('4E'),
    );
  const recordsOf = (operator: TestOperator) =>
    operator.packOn(0x190).track(170, 0).records.slice(1);

  it('takes the records, and is carried on after the next IPL', () => {
    const operator = TestOperator.withDos().runDeck(ONE_TRACK);
    expect([badJob(operator), badJob(operator), badJob(operator.loadDos())]).toEqual([[], [], []]);
    const records = recordsOf(operator).map(({ data }) => fromEbcdic(data));
    expect(records).toHaveLength(3);
    expect(records[2]).toMatch(/^ESTV1 06\/15\/75 09\.\d\d\.\d\d {8}185 TR=001 .* SIO=00007 $/);
  });

  it('sends them to the console when it is full, or holds something else', () => {
    const operator = TestOperator.withDos().runDeck(ONE_TRACK);
    badJob(operator);
    const pack = operator.packOn(0x190);
    const track = pack.track(170, 0);
    const [zero, first] = track.records;
    const filled = (data: Uint8Array, count: number) => {
      const more = Array.from({ length: count }, (_, n) => ({ ...first, record: n + 1, data }));
      pack.setTrack(170, 0, { ...track, records: [zero, ...more] });
      return badJob(operator.loadDos());
    };
    expect(filled(first.data, 40)).toEqual(['4E01I', '4E00I']);
    expect(filled(new Uint8Array(80), 1)).toEqual(['4E04I', '4E00I']);
  });

  it.each([
    ['SYS009,,1,0,3400,1', '4E05I'],
    ['SYSREC,OTHER1,1,0,3400,1', '4E05I'],
    ['SYSREC,,1,0,100,1', '4E06I'],
  ])('with EXTENT %s gives %s', (extent, number) => {
    expect(badJob(TestOperator.withDos().runDeck(label(extent)))).toEqual([number, '4E00I']);
  });
});
