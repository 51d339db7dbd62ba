/** Diskettes as lists of text, and the usual jobs that read and write one file, named FILE, on 004. */
import { fromEbcdic, toEbcdic } from '../../../../shared/ebcdic';
import { type Diskette, SECTOR_BYTES } from '../../../media/diskette';
import {
  buildFileLabel,
  type DisketteFile,
  FACTORY_FILE,
  FILE_LABEL_SECTORS,
  FIRST_DATA_SECTOR,
  listDiskette,
  newDiskette,
} from '../../../media/diskette-labels';
import { TestOperator } from '../../../operator/testing/test-operator';
import { dtf, type Operands } from './disk-jobs';
import { job, say, show } from './programs';

export const DISKETTE_DRIVE = 0x004;

export function withDiskette(diskette: Diskette): TestOperator {
  const operator = TestOperator.withDos({ iplStatements: ["add x'004',3540"] });
  return operator.mount(DISKETTE_DRIVE, diskette);
}

/** Its one file is PAYROLL, of 16-byte records, unless the label says otherwise. */
export function disketteOf(
  serial: string,
  records: readonly string[],
  label: Partial<DisketteFile> = {},
): Diskette {
  const diskette = newDiskette(serial);
  const { first = FIRST_DATA_SECTOR } = label;
  const extent = {
    first,
    last: first + Math.max(records.length - 1, 0),
    endOfData: first + records.length,
  };
  const data = buildFileLabel({
    ...FACTORY_FILE,
    name: 'PAYROLL',
    recordLength: 16,
    ...extent,
    ...label,
  });
  diskette.setSector(FILE_LABEL_SECTORS[0], { data, isControl: false });
  for (const [index, text] of records.entries()) {
    diskette.setSector(first + index, { data: toEbcdic(text, SECTOR_BYTES), isControl: false });
  }
  return diskette;
}

/** Its files leave only the last track, of 26 sectors, free. */
export function nearlyFull(serial: string): Diskette {
  return disketteOf(serial, [], { name: 'OLD', last: 73 * 26 - 1, isWriteProtected: true });
}

export function recordsOf(diskette: Diskette, name: string = 'PAYROLL'): string[] {
  const { first, endOfData, recordLength } = listDiskette(diskette).find(
    (file) => file.name === name,
  )!;
  return Array.from({ length: endOfData - first }, (_, n) =>
    fromEbcdic(diskette.sector(first + n).data.subarray(0, recordLength)).trimEnd(),
  );
}

export interface DisketteJob {
  readonly diskette: Diskette;
  readonly dtf?: Operands;
  /** What follows the file's name. */
  readonly dlbl?: string;
  /** For an EXTENT statement each. */
  readonly serials?: readonly string[];
  readonly code?: readonly string[];
  readonly data?: readonly string[];
}

export function disketteJob(macro: string, given: DisketteJob): TestOperator {
  const { dlbl = ",'PAYROLL',,DU", serials = ['FLOP01'], code = [], data = [] } = given;
  return withDiskette(given.diskette).runDeck(
    job({
      code,
      data: [dtf('FILE', macro, given.dtf ?? {}), ...data],
      control: [
        "// ASSGN SYS004,X'004'",
        `// DLBL FILE${dlbl}`,
        ...serials.map((serial) => `// EXTENT SYS004,${serial}`),
      ],
    }),
  );
}

function usual({ dtf }: DisketteJob): Operands {
  return { RECSIZE: 16, IOAREA1: 'AREA1', IOREG: dtf?.WORKA ? '' : '(5)' };
}

/** Shows each record, and then says END. */
export function readDiskette(given: DisketteJob): TestOperator {
  const get = given.dtf?.WORKA ? ['NEXT GET FILE,WORK', ' LA 5,WORK'] : ['NEXT GET FILE'];
  return disketteJob('DTFDU', {
    code: [' OPEN FILE', ...get, ...show('0(5)'), ' B NEXT', 'DONE CLOSE FILE', ...say('END')],
    ...given,
    dtf: { ...usual(given), EOFADDR: 'DONE', ...given.dtf },
  });
}

/** Writes RECORD 001 and so on. */
export function writeDiskette(count: number, given: DisketteJob): TestOperator {
  const hasWorkArea = Boolean(given.dtf?.WORKA);
  const loop = [
    ...(hasWorkArea ? [' LA 5,WORK'] : []),
    ` LA 6,${count}`,
    "NEXT AP COUNT,=P'1'",
    " MVC 0(16,5),=CL16'RECORD'",
    ' UNPK 7(3,5),COUNT',
    " OI 9(5),X'F0'",
    hasWorkArea ? ' PUT FILE,WORK' : ' PUT FILE',
    ' BCT 6,NEXT',
  ];
  return disketteJob('DTFDU', {
    code: [' OPEN FILE', ...(count > 0 ? loop : []), ' CLOSE FILE'],
    data: ["COUNT DC PL2'0'"],
    ...given,
    dtf: { ...usual(given), TYPEFLE: 'OUTPUT', ...given.dtf },
  });
}
