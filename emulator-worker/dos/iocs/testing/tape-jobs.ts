/** Reels as lists of text, and the usual jobs that read and write one file, named FILE, on 185. */
import { fromEbcdic, toEbcdic } from '../../../../shared/ebcdic';
import { decimal } from '../../../../shared/format';
import { buildLabel, LABEL_BYTES, type LabelFieldName } from '../../../../shared/tape-labels';
import { dataBlock, Reel, TAPE_MARK } from '../../../media/reel';
import { TestOperator } from '../../../operator/testing/test-operator';
import { job, say, show } from './programs';

export const DRIVE = 0x185;
export const ALTERNATE = 0x186;
export const WITH_ALTERNATE = "// ASSGN SYS004,X'186',ALT";
export const TM = '*TM*';

/** Text is filled out to 80 bytes. */
type BlockGiven = string | Uint8Array;
type LabelValues = Partial<Record<LabelFieldName, string | number>>;

export function reelOf(...blocks: BlockGiven[]): Reel {
  return new Reel(
    blocks.map((block) => {
      if (block === TM) return TAPE_MARK;
      return dataBlock(typeof block === 'string' ? toEbcdic(block, LABEL_BYTES) : block);
    }),
  );
}

export function textOf(reel: Reel): string[] {
  return reel.blocks.map((block) =>
    block.kind === 'mark' ? TM : fromEbcdic(block.data).trimEnd(),
  );
}

/** The first four characters of each block. */
export function outlineOf(reel: Reel): string {
  return textOf(reel)
    .map((block) => block.slice(0, 4))
    .join(' ');
}

export function records(count: number, first: number = 1): string[] {
  return Array.from({ length: count }, (_, index) => `RECORD ${decimal(first + index, 3)}`);
}

export function label(identifier: string, values: LabelValues = {}): Uint8Array {
  return buildLabel(identifier, {
    fileId: 'PAYROLL',
    fileSerial: '111111',
    volumeSequence: 1,
    fileSequence: 1,
    generation: 1,
    version: 1,
    created: '75001',
    expires: '75001',
    blockCount: 0,
    ...values,
  });
}

interface FileGiven extends LabelValues {
  readonly data?: readonly BlockGiven[];
  readonly trailer?: 'EOF1' | 'EOV1';
}

export function labelledFile(given: FileGiven = {}): BlockGiven[] {
  const { data = records(2), trailer = 'EOF1', blockCount = data.length, ...values } = given;
  return [label('HDR1', values), TM, ...data, TM, label(trailer, { ...values, blockCount }), TM];
}

export function labelledReel(given: FileGiven = {}): Reel {
  return reelOf(`VOL1${given.serial ?? '111111'}0`, ...labelledFile(given), TM);
}

interface TapeJob {
  /** Operands of DTFMT, added to the usual ones or in place of them. */
  readonly dtf?: Readonly<Record<string, string | number>>;
  /** What follows the file's name. With `false` there is no TLBL statement. */
  readonly tlbl?: string | false;
  readonly code?: readonly string[];
  readonly data?: readonly string[];
  readonly control?: readonly string[];
  /** The first is mounted on 185, and any second on 186. */
  readonly reels: readonly Reel[];
}

export function dtfmt(name: string, operands: TapeJob['dtf'] = {}): string {
  const given = Object.entries(operands).filter(([, value]) => value !== '');
  return `${name} DTFMT ${given.map((pair) => pair.join('=')).join(',')}`;
}

export const READ_ALL = ['NEXT GET FILE', ...show('AREA1'), ' B NEXT', 'DONE CLOSE FILE'];

export function put(...texts: string[]): string[] {
  return texts.flatMap((text) => [` MVC AREA1(16),=CL16'${text}'`, ' PUT FILE']);
}

function run({ dtf, tlbl, code = [], data = [], control = [], reels }: TapeJob): TestOperator {
  const usual = { DEVADDR: 'SYS004', FILABL: 'STD', BLKSIZE: 80, IOAREA1: 'AREA1' };
  const operator = TestOperator.withDos();
  reels.forEach((reel, index) => operator.mount(DRIVE + index, reel));
  return operator.runDeck(
    job({
      code,
      data: [...data, dtfmt('FILE', { ...usual, ...dtf })],
      control: [
        "// ASSGN SYS004,X'185'",
        ...control,
        ...(tlbl === false ? [] : [`// TLBL FILE${tlbl}`]),
      ],
    }),
  );
}

/** Shows each record, and then says END. */
export function readJob(given: TapeJob): TestOperator {
  return run({
    tlbl: ",'PAYROLL',,111111",
    code: [' OPEN FILE', ...READ_ALL, ...say('END')],
    ...given,
    dtf: { TYPEFLE: 'INPUT', EOFADDR: 'DONE', ...given.dtf },
  });
}

/** Writes ONE and TWO. */
export function writeJob(given: TapeJob): TestOperator {
  return run({
    tlbl: ",'NEW',75/200,111111",
    code: [' OPEN FILE', ...put('ONE', 'TWO'), ' CLOSE FILE'],
    ...given,
    dtf: { TYPEFLE: 'OUTPUT', ...given.dtf },
  });
}
