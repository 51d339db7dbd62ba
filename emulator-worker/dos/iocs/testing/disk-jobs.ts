/** Packs as lists of text, and the usual jobs that read and write one disk file, named FILE, on 191. */
import { trackAddress, trackNumber } from '../../../../shared/disk-geometry';
import { fromEbcdic } from '../../../../shared/ebcdic';
import { cuu } from '../../../../shared/format';
import type { Extent } from '../../../media/extent';
import { Pack, type PackType } from '../../../media/pack';
import { addFileLabel, initialisePack, readVtoc } from '../../../media/vtoc';
import type { FileDescription } from '../../../media/vtoc-labels';
import { STANDARD_MACHINE } from '../../../operator/machine-description';
import { newSystemPack, TestOperator } from '../../../operator/testing/test-operator';
import { job, say, show } from './programs';

export const DISK = 0x191;
export const SECOND_DISK = 0x192;
export const EOF = '*EOF*';

export function newPack(serial: string, type: PackType = '2314'): Pack {
  const pack = new Pack(type);
  initialisePack(pack, serial);
  return pack;
}

/** Enters a file that never expires, unless it is given a date. */
export function withFile(
  pack: Pack,
  name: string,
  [track, count]: readonly [number, number],
  description: Partial<FileDescription> = {},
): Pack {
  const [first, last] = [track, track + count - 1].map((each) => trackAddress(pack.type, each));
  addFileLabel(pack, { name, extents: [{ first, last }], ...description });
  return pack;
}

/** Each file's ID, with its extents as `first-last`. */
export function filesOn(pack: Pack): Record<string, string> {
  const tracks = (extent: Extent): string =>
    `${trackNumber(pack.type, extent.first)}-${trackNumber(pack.type, extent.last)}`;
  return Object.fromEntries(
    readVtoc(pack)!.files.map(({ name, extents }) => [name, extents.map(tracks).join(' ')]),
  );
}

export function recordsOn(pack: Pack, track: number) {
  const { cylinder, head } = trackAddress(pack.type, track);
  return pack.track(cylinder, head).records.slice(1);
}

export function textOn(pack: Pack, track: number): string[] {
  return recordsOn(pack, track).map(({ data }) => (data.length ? fromEbcdic(data).trimEnd() : EOF));
}

export type Operands = Readonly<Record<string, string | number>>;

export function dtf(name: string, macro: string, operands: Operands): string {
  const given = Object.entries(operands).filter(([, value]) => value !== '');
  return `${name} ${macro} ${given.map((pair) => pair.join('=')).join(',')}`;
}

export interface DiskJob {
  /** Operands of the DTF, added to the usual ones or in place of them. */
  readonly dtf?: Operands;
  /** What follows the file's name. With `false` there is no DLBL statement. */
  readonly dlbl?: string | false;
  /** The operands of each EXTENT statement. */
  readonly extents?: readonly string[];
  readonly code?: readonly string[];
  readonly data?: readonly string[];
  readonly control?: readonly string[];
  readonly cards?: readonly string[];
  /** For 191 and 192, in place of the work packs. */
  readonly packs?: readonly Pack[];
  /** One that has run a job already. */
  readonly operator?: TestOperator;
}

export function diskJob(macro: string, given: DiskJob): TestOperator {
  const { dlbl = ",'PAYROLL'", extents = [], code = [], data = [], control = [], cards } = given;
  const operator = given.operator ?? TestOperator.withDos();
  given.packs?.forEach((pack, index) => operator.mount(DISK + index, pack));
  return operator.runDeck(
    job({
      code,
      data: [dtf('FILE', macro, given.dtf ?? {}), ...data],
      cards,
      control: [
        "// ASSGN SYS004,X'191'",
        "// ASSGN SYS005,X'192'",
        ...control,
        ...(dlbl === false ? [] : [`// DLBL FILE${dlbl}`]),
        ...extents.map((operands) => `// EXTENT ${operands}`),
      ],
    }),
  );
}

export const READ_ALL = ['NEXT GET FILE', ...show('AREA1'), ' B NEXT', 'DONE CLOSE FILE'];

export function put(...texts: string[]): string[] {
  return texts.flatMap((text) => [` MVC AREA1+8(16),=CL16'${text}'`, ' PUT FILE']);
}

/** Shows each record of 16 bytes, and then says END. */
export function readJob(given: DiskJob = {}): TestOperator {
  return diskJob('DTFSD', {
    extents: ['SYS004,WORK01'],
    code: [' OPEN FILE', ...READ_ALL, ...say('END')],
    ...given,
    dtf: { BLKSIZE: 16, IOAREA1: 'AREA1', EOFADDR: 'DONE', DEVICE: 2314, ...given.dtf },
  });
}

/** Writes ONE and TWO from track 100. */
export function writeJob(given: DiskJob = {}): TestOperator {
  return diskJob('DTFSD', {
    extents: ['SYS004,WORK01,1,0,100,10'],
    code: [' OPEN FILE', ...put('ONE', 'TWO'), ' CLOSE FILE'],
    ...given,
    dtf: { TYPEFLE: 'OUTPUT', BLKSIZE: 24, IOAREA1: 'AREA1', DEVICE: 2314, ...given.dtf },
  });
}

/** The operands for blocks so long that a 2314 track holds one. They lie beyond the program. */
export const ONE_TO_A_TRACK = { IOAREA1: 'PROG+8192', BLKSIZE: 4008 };

const POINT_TO_BLOCK = ' L 9,=A(PROG+8192)';

/** Writes blocks that begin with `BLOCK` and a letter, one to a track. */
export function tracksJob(count: number, given: DiskJob = {}): TestOperator {
  const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].slice(0, count);
  const puts = letters.flatMap((letter) => [` MVC 8(16,9),=CL16'BLOCK ${letter}'`, ' PUT FILE']);
  return writeJob({
    code: [POINT_TO_BLOCK, ' OPEN FILE', ...puts, ' CLOSE FILE'],
    ...given,
    dtf: { ...ONE_TO_A_TRACK, ...given.dtf },
  });
}

/** Reads those, and gives their letters. */
export function readTracks(given: DiskJob): string {
  const operator = readJob({
    code: [
      POINT_TO_BLOCK,
      ' OPEN FILE',
      'NEXT GET FILE',
      ...show('0(9)'),
      ' B NEXT',
      'DONE CLOSE FILE',
    ],
    ...given,
    dtf: { ...ONE_TO_A_TRACK, BLKSIZE: 4000, ...given.dtf },
  });
  return operator.latest.flatMap((line) => /^BG >BLOCK (.)/.exec(line)?.[1] ?? []).join('');
}

/** DOS with drives of that type on 191 and 192, and the packs WORK01 and WORK02 on them. */
export function operatorWith(type: PackType): TestOperator {
  if (type === '2314') return TestOperator.withDos();
  const iplStatements = [DISK, SECOND_DISK]
    .map(cuu)
    .flatMap((address) => [`DEL X'${address}'`, `ADD X'${address}',${type}`]);
  const devices = STANDARD_MACHINE.devices.map((device) =>
    [DISK, SECOND_DISK].includes(device.deviceAddress) ? { ...device, model: type } : device,
  );
  const operator = new TestOperator({ ...STANDARD_MACHINE, devices });
  operator.mount(0x190, newSystemPack()).loadDos(iplStatements);
  return operator.mount(DISK, newPack('WORK01', type)).mount(SECOND_DISK, newPack('WORK02', type));
}

const SEED = Number(process.env.SEED ?? 8);
const DRIVES = ['2311', '2314', '3330', '3340', '2321'] as const;

/** For the nth property of a file, so that few runs meet every drive. SEED and RUNS give more. */
export function trialsOn(nth: number, runs: number) {
  const numRuns = Number(process.env.RUNS ?? runs);
  const type: PackType = DRIVES[(SEED + nth) % DRIVES.length];
  return { type, parameters: { seed: SEED + nth, numRuns, endOnFailure: true } };
}
