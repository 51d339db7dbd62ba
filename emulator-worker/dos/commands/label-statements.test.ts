import { describe, expect, it } from 'vitest';
import { fromEbcdic } from '../../../shared/ebcdic';
import { Storage } from '../../machine/storage';
import { TestOperator } from '../../operator/testing/test-operator';
import { DiskLabelRecord, TapeLabelRecord } from '../control-blocks/label-records';
import { programmerUnit } from '../control-blocks/logical-units';

const Head = { Standard: 0, User: 2, PartitionStandard: 4 };

/** The records on one track of the label cylinder. */
function labels(operator: TestOperator, head = Head.User): Uint8Array[] {
  return operator
    .packOn(0x190)
    .track(1, head)
    .records.slice(1)
    .map(({ data }) => data);
}

const names = (operator: TestOperator, head?: number) =>
  labels(operator, head).map((record) => fromEbcdic(record.subarray(1, 8)).trim());

const diskLabels = (operator: TestOperator) =>
  labels(operator).map((record) => DiskLabelRecord.at(Storage.holding(record), 0));

describe('tape labels', () => {
  it('lays TLBL out as the label is, with zeros ahead of short numbers', () => {
    const operator = TestOperator.withDos().type("// tlbl tapein,'it''s, a=b',75/9,123,2,3,4,5");
    expect(fromEbcdic(labels(operator)[0])).toBe(
      " TAPEIN  IT'S, A=B        00012300020003000405 75009 750090000000DOS/TOS/360    ",
    );
  });

  it('leaves blank what is left out, and keeps a retention period as a number', () => {
    const [record] = labels(TestOperator.withDos().type("// tlbl out,,30,'ab'"));
    expect(TapeLabelRecord.at(Storage.holding(record), 0)).toMatchObject({
      fileId: '',
      fileSerial: 'AB',
      volumeSequence: '',
      creationDate: '',
      dateForm: 0,
      retentionDays: 30,
    });
  });

  it('takes TPLAB after VOL, on one card or two', () => {
    const fields = 'PAYROLL.MASTER   11111100010001000101 75001 75200';
    const long = `// TPLAB '${fields}1000007OTHER SYSTEM '`;
    const deck = `// VOL SYS004,A\n// TPLAB '${fields}'\n// VOL SYS004,B\n${long.slice(0, 71)}C\n${' '.repeat(15)}${long.slice(71)}`;
    expect(
      labels(TestOperator.withDos().runDeck(deck)).map((record) =>
        // Byte 8 has a flag, and no text.
        fromEbcdic(record.with(8, 0x40)).trim(),
      ),
    ).toEqual([`A       ${fields}0000000DOS/TOS/360`, `B       ${fields}1000007OTHER SYSTEM`]);
  });

  it('wants TPLAB straight after VOL', () => {
    const operator = TestOperator.withDos();
    expect(operator.type("// tplab 'x'").latest[0]).toMatch('1S12D');
    expect(operator.type('// vol sys004,a', '// tlbl b').latest[0]).toMatch('1S12D');
  });
});

describe('disk labels', () => {
  it('writes a record for each extent, carrying the unit and the serial forward', () => {
    const operator = TestOperator.withDos().type(
      "// dlbl file,'the.file',99/365,sd",
      '// extent sys004,111111,1,0,20,40',
      '// extent ,,8,,100,10,4',
    );
    const common = {
      fileId: 'THE.FILE',
      expirationYear: 99,
      expirationDay: 365,
      volumeSerial: '111111',
      logicalUnit: programmerUnit(4),
    };
    expect(diskLabels(operator)).toMatchObject([
      { ...common, extentType: 1, extentSequence: 0, relativeTrack: 20, trackCount: 40 },
      { ...common, extentType: 128, extentSequence: 1, relativeTrack: 100, splitHead: 4 },
    ]);
  });

  it('writes a DLBL that has no EXTENT once the next file begins', () => {
    const operator = TestOperator.withDos().type('// dlbl first', '// dlbl second');
    expect(diskLabels(operator)).toMatchObject([
      { fileId: 'FIRST', noExtent: true, retentionDays: 7 },
    ]);
  });

  it('takes VOL, DLAB and XTENT', () => {
    const first = `// DLAB '${'THE.FILE'.padEnd(44)}1111111',`.padEnd(71);
    const deck = `// VOL SYS004,FILE\n${first}C\n${' '.repeat(15)}0001,75001,76001,'SYSTEM CODE 1',DA\n// XTENT 1,0,000010000,000012009,'111111',SYS004`;
    expect(diskLabels(TestOperator.withDos().runDeck(deck))).toMatchObject([
      {
        fileId: 'THE.FILE',
        fileType: 'D',
        expirationYear: 76,
        limitsConverted: true,
        lowerLimit: 0xa0000,
        upperLimit: 0xc0009,
      },
    ]);
  });

  it.each([
    ['// extent sys004,111111,2,0,20,40', '1L05D'],
    ['// extent sys004,111111,1,256', '1L06D'],
    ['// extent sys004,111111,1,0,20,19601', '1L08D'],
    ["// xtent 1,0,000010000,000012009,'111111',sys004", '1S12D'],
  ])('answers %s after DLBL with %s', (line, number) => {
    expect(TestOperator.withDos().type('// dlbl file', line).latest[0]).toMatch(number);
  });
});

describe('label sets', () => {
  it("keeps standard labels apart, and has each job's labels replace the last", () => {
    const operator = TestOperator.withDos();
    operator.type(
      '// option stdlabel',
      '// tlbl std',
      '// option parstd',
      '// tlbl par',
      '// option usrlabel',
      '// tlbl a',
      '// tlbl b',
    );
    expect(names(operator)).toEqual(['A', 'B']);
    operator.type('/&', '// tlbl c');
    expect(
      [Head.Standard, Head.PartitionStandard, Head.User].map((head) => names(operator, head)),
    ).toEqual([['STD'], ['PAR'], ['C']]);
  });

  it('says when a set is full', () => {
    const deck = Array.from({ length: 51 }, (_, index) => `// TLBL F${index}`).join('\n');
    expect(TestOperator.withDos().runDeck(deck).latest).toEqual([
      'BG // TLBL F50',
      expect.stringMatching(/^BG 1L1.D {2}LABEL AREA EXHAUSTED\.$/),
      'BG',
    ]);
  });
});
