import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toEbcdic } from '../../../shared/ebcdic';
import { newReel } from '../../media/new-reel';
import { dataBlock, Reel, TAPE_MARK } from '../../media/reel';
import { TestOperator } from '../../operator/testing/test-operator';
import { job, messages } from './testing/programs';
import { dtfmt } from './testing/tape-jobs';

const FORMATS = ['FIXUNB', 'FIXBLK', 'VARUNB', 'VARBLK', 'SPNUNB', 'SPNBLK', 'UNDEF'] as const;
const LONGEST = 120;
const [SOURCE, RESULT] = [0x180, 0x181];
const DRIVES = [0x182, 0x183, 0x184, 0x185, 0x186, 0x187];

interface Trial {
  readonly format: (typeof FORMATS)[number];
  readonly records: Uint8Array[];
  readonly blocking: number;
  readonly twoAreas: boolean;
  readonly workArea: boolean;
  readonly ascii: boolean;
  readonly backward: boolean;
  readonly severalReels: boolean;
}

function trials(format: Trial['format'], backward: boolean, severalReels: boolean) {
  const isSpanned = format.startsWith('SPN');
  const records = fc.integer({ min: 18, max: LONGEST }).chain((size) => {
    const minLength = format.startsWith('FIX') ? size : 1;
    const record = fc.uint8Array({ minLength, maxLength: size, size: 'max' });
    return fc.array(record, { minLength: 12, maxLength: 30 });
  });
  return fc.record<Trial>({
    format: fc.constant(format),
    records,
    blocking: fc.integer({ min: 1, max: 3 }),
    twoAreas: fc.boolean(),
    workArea: isSpanned ? fc.constant(true) : fc.boolean(),
    ascii: isSpanned ? fc.constant(false) : fc.boolean(),
    backward: fc.constant(backward),
    severalReels: fc.constant(severalReels),
  });
}

function operandsOf({ format, records, blocking, twoAreas, workArea, ascii }: Trial) {
  const longest = Math.max(...records.map(({ length }) => length));
  const sizes = {
    FIXUNB: { BLKSIZE: longest },
    FIXBLK: { BLKSIZE: longest * blocking, RECSIZE: longest },
    VARUNB: { BLKSIZE: longest + 8 },
    VARBLK: { BLKSIZE: (longest + 4) * blocking + 4 },
    SPNUNB: { BLKSIZE: 20 * blocking, RECSIZE: '(4)' },
    SPNBLK: { BLKSIZE: 30 * blocking, RECSIZE: '(4)' },
    UNDEF: { BLKSIZE: longest, RECSIZE: '(4)' },
  };
  return {
    RECFORM: format,
    ...sizes[format],
    FILABL: 'STD',
    IOAREA1: 'AREA1',
    ...(twoAreas && { IOAREA2: 'AREA2' }),
    ...(workArea ? { WORKA: 'YES' } : { IOREG: '(3)' }),
    ...(ascii && { ASCII: 'YES' }),
    ...(ascii && format.startsWith('VAR') && { BUFOFF: 4, LENCHK: 'YES' }),
  };
}

/** Register 4 has the length of the record in COPY, and 3 the place for it in the file's hands. */
function writing({ format, workArea }: Trial): string[] {
  const isVariable = format.startsWith('VAR');
  const makeRoom = [' LA 6,4(4)', ' CR 6,5', ' BNH FITS', ' TRUNC OUT', 'FITS EQU *'];
  return [
    ' OPEN SOURCE,OUT',
    'WRITE GET SOURCE',
    ...(format === 'VARBLK' && !workArea ? makeRoom : []),
    ...(workArea ? [' LA 3,WORK'] : []),
    ...(isVariable ? [' LA 6,4(4)', ' SLL 6,16', ' STCM 6,15,0(3)'] : []),
    ` LA 7,${isVariable ? 4 : 0}(3)`,
    ' LA 8,COPY',
    ' BAL 11,MOVE',
    workArea ? ' PUT OUT,WORK' : ' PUT OUT',
    ' B WRITE',
    'WRITTEN CLOSE SOURCE,OUT',
  ];
}

function reading({ format, records, workArea }: Trial): string[] {
  const isVariable = format.startsWith('VAR');
  return [
    ' OPEN IN,RESULT',
    ...(workArea ? ['READ GET IN,WORK', ' LA 3,WORK'] : ['READ GET IN']),
    ...(format.startsWith('FIX') ? [` LA 4,${records[0].length}`] : []),
    ...(isVariable ? [' LH 4,0(3)', " SH 4,=H'4'"] : []),
    ` LA 8,${isVariable ? 4 : 0}(3)`,
    ' LA 7,COPY',
    ' BAL 11,MOVE',
    ' PUT RESULT',
    ' B READ',
    'DONE CLOSE IN,RESULT',
  ];
}

function deckFor(trial: Trial): string {
  const { backward, format, workArea } = trial;
  const file = operandsOf(trial);
  const plain = { RECFORM: 'UNDEF', RECSIZE: '(4)', BLKSIZE: LONGEST, IOAREA1: 'COPY' };
  const assign = (unit: string) =>
    DRIVES.map((drive, n) => `// ASSGN ${unit},X'${drive.toString(16)}'${n > 0 ? ',ALT' : ''}`);
  const direction = backward ? { DEVADDR: 'SYS004', READ: 'BACK' } : { DEVADDR: 'SYS005' };
  return job({
    code: [...writing(trial), ...reading(trial)],
    data: [
      ...['MOVE LR 6,4', ' BCTR 6,0', ' EX 6,MVC', ' BR 11', 'MVC MVC 0(0,7),0(8)'],
      `COPY DS CL${LONGEST}`,
      dtfmt('SOURCE', { DEVADDR: 'SYS001', EOFADDR: 'WRITTEN', ...plain }),
      dtfmt('RESULT', { DEVADDR: 'SYS002', TYPEFLE: 'OUTPUT', ...plain }),
      dtfmt('IN', { ...direction, EOFADDR: 'DONE', ...file }),
      dtfmt('OUT', {
        DEVADDR: 'SYS004',
        TYPEFLE: 'OUTPUT',
        REWIND: backward ? 'NORWD' : '',
        VARBLD: format === 'VARBLK' && !workArea ? '(5)' : '',
        ...file,
      }),
    ],
    control: [
      "// ASSGN SYS001,X'180'",
      "// ASSGN SYS002,X'181'",
      ...assign('SYS004'),
      ...assign('SYS005'),
      "// TLBL OUT,'TRIAL'",
      "// TLBL IN,'TRIAL',,,1",
    ],
  });
}

function dataOf(reel: Reel): Uint8Array[] {
  return reel.blocks.flatMap((block) => (block.kind === 'data' ? [block.data] : []));
}

function writeAndReadBack(trial: Trial): void {
  const { records, ascii, backward, severalReels } = trial;
  const result = new Reel();
  const operator = TestOperator.withDos()
    .mount(SOURCE, new Reel([...records.map((record) => dataBlock(record)), TAPE_MARK]))
    .mount(RESULT, result);
  // The labels take 180 bytes, so each of the first two reels has room for a quarter of the data.
  const quarter = records.reduce((sum, { length }) => sum + length, 0) >> 2;
  DRIVES.slice(0, severalReels ? 3 : 1).forEach((drive, index) => {
    const endOfTapeMarker = severalReels && index < 2 ? 180 + quarter : undefined;
    operator.mount(drive, newReel({ serial: `10000${index}`, ascii }), { endOfTapeMarker });
  });
  operator.runDeck(deckFor(trial));
  if (messages(operator).at(-1) === '4127A') operator.type('eof');

  expect(operator.printer).toContain('NO STATEMENTS FLAGGED');
  const typed = messages(operator).filter((number) => number !== '4127A');
  expect(new Set(typed)).toEqual(new Set(severalReels ? ['4126I'] : []));
  const readBack = dataOf(result);
  // Reading backward stops at the header of the reel that it is on.
  const count = backward && severalReels ? Math.max(readBack.length, 1) : records.length;
  expect(readBack).toEqual(backward ? records.toReversed().slice(0, count) : records);
}

describe.each(FORMATS)('%s records come back as they were written', (format) => {
  it.each([
    ['forward, from one reel', false, false],
    ['forward, from several reels', false, true],
    ['backward, from one reel', true, false],
    ['backward, from the last of several reels', true, true],
  ])('%s', (name, backward, severalReels) => {
    const seed = [...toEbcdic(format + name)].reduce((sum, code) => sum + code);
    const property = fc.property(trials(format, backward, severalReels), writeAndReadBack);
    fc.assert(property, { seed, numRuns: 2, endOnFailure: true });
  });
});
