/** DTFSD: blocks of whole sectors, none of which spans two cylinders or extents. */
import { GEOMETRY } from '../../../../shared/disk-geometry';
import { fromEbcdic, toEbcdic } from '../../../../shared/ebcdic';
import { FileType } from '../../../media/vtoc-labels';
import type { Work } from '../../runtime/routine';
import type { Call } from '../calls';
import { iocsHalt } from '../halts';
import { DTFSD, ErrorOption, type SequentialFile } from '../language/magnetic-dtfs';
import { fileError, type Model20 } from '../machine';
import { access, type Outcome } from './access';
import { type Extent, extentsOf, openExtents } from './extents';
import { giveBack } from './protection';
import { SECTORS_OF_TRACK, sectorsFor, seekSector, transfer, type Transfer } from './sectors';

const END_RECORD = '/* ';

/** As the format 1 label has them. */
const RECORD_FORMATS = { FIXUNB: 0x80, FIXBLK: 0x90 } as const;

function recordSizeOf({ RECFORM, RECSIZE, BLKSIZE }: SequentialFile): number {
  return RECFORM === 'FIXBLK' ? RECSIZE : BLKSIZE;
}

/** Moves the file's position on to where a block fits. Nothing when the extents are used up. */
function findRoom(machine: Model20, file: SequentialFile): Extent | undefined {
  const length = sectorsFor(file.BLKSIZE);
  for (const extent of extentsOf(machine, file).slice(file.extent)) {
    const cylinder = GEOMETRY[extent.packType].heads * SECTORS_OF_TRACK;
    const next = Math.max(file.sector, extent.first);
    const leftOnCylinder = cylinder - (next % cylinder);
    file.sector = length > leftOnCylinder ? next + leftOnCylinder : next;
    if (file.sector + length <= extent.end) return extent;
    Object.assign(file, { extent: file.extent + 1, sector: 0 });
  }
  return undefined;
}

/** Gives ERROPT if the block cannot be moved. */
function* move(
  machine: Model20,
  file: SequentialFile,
  direction: Transfer['direction'],
): Work<number> {
  const drive = extentsOf(machine, file).at(file.extent) ?? fileError(file, 'NO MORE EXTENTS FOR');
  if ((yield* transfer(machine, file, { direction, drive, sector: file.sector })) === 0) return 0;
  if (file.ERRIO !== 0) machine.setHalfword(file.ERRIO, file.IOAREA1);
  return file.ERROPT || fileError(file, 'DISK ERROR IN');
}

/** Writes the block in hand if that is due, and goes past it. */
function* leaveBlock(machine: Model20, file: SequentialFile): Work<number> {
  if (!file.hasBlock) return 0;
  const exit = file.isChanged ? yield* move(machine, file, 'write') : 0;
  file.sector += sectorsFor(file.BLKSIZE);
  Object.assign(file, { hasBlock: false, isChanged: false, used: 0 });
  return exit;
}

function* open(machine: Model20, file: SequentialFile): Work {
  const recordLength = recordSizeOf(file);
  if (recordLength === 0 || file.BLKSIZE % recordLength !== 0) {
    fileError(file, 'WRONG BLKSIZE OR RECSIZE IN');
  }
  yield* openExtents(machine, file, {
    fileType: FileType.Sequential,
    recordFormat: RECORD_FORMATS[file.RECFORM ?? 'FIXUNB'],
    blockLength: file.BLKSIZE,
    recordLength,
  });
  Object.assign(file, { extent: 0, sector: 0, used: 0, hasBlock: false, isChanged: false });
  if (file.TYPEFLE === 'OUTPUT') machine.offer(file.IOREG, file.IOAREA1);
}

/** An update file may go on after a halt. Its end-of-file record is then the record in hand. */
function* passEnd(machine: Model20, file: SequentialFile, macro: string): Work {
  if (!file.UPDATE || !file.hasBlock) fileError(file, `${macro} AFTER END OF FILE`);
  yield* iocsHalt(machine, 'PAST END OF FILE', file.filename);
  file.isAtEnd = false;
}

function* get(machine: Model20, file: SequentialFile, { first: work }: Call): Work<Outcome> {
  const isExtending = file.isAtEnd;
  if (isExtending) {
    yield* passEnd(machine, file, 'GET');
    file.used -= recordSizeOf(file);
  }
  while (!file.hasBlock || file.used >= file.BLKSIZE) {
    const writeExit = yield* leaveBlock(machine, file);
    if (writeExit !== 0) return writeExit;
    file.isAtEnd = !findRoom(machine, file);
    if (file.isAtEnd) return file.EOFADDR;
    const exit = yield* move(machine, file, 'read');
    Object.assign(file, { hasBlock: true, used: exit === 0 ? 0 : file.BLKSIZE });
    if (exit !== 0 && exit !== ErrorOption.Skip) return exit;
  }
  const address = file.IOAREA1 + file.used;
  const record = machine.read(address, recordSizeOf(file));
  file.used += record.length;
  file.isAtEnd = !isExtending && fromEbcdic(record).startsWith(END_RECORD.slice(0, record.length));
  machine.offer(file.IOREG, address);
  if (file.isAtEnd) return file.EOFADDR;
  if (file.WORKA) machine.write(work, record);
}

function* update(machine: Model20, file: SequentialFile, work: number): Work {
  if (file.isAtEnd) yield* passEnd(machine, file, 'PUT');
  if (file.used === 0) fileError(file, 'PUT BEFORE GET FOR');
  const length = recordSizeOf(file);
  if (file.WORKA) machine.write(file.IOAREA1 + file.used - length, machine.read(work, length));
  file.isChanged = true;
}

function* put(machine: Model20, file: SequentialFile, { first: work }: Call): Work<Outcome> {
  if (file.TYPEFLE === 'INPUT') return yield* update(machine, file, work);
  if (!findRoom(machine, file)) return file.DTAREX || fileError(file, 'NO MORE EXTENTS FOR');
  const length = recordSizeOf(file);
  if (file.WORKA) machine.write(file.IOAREA1 + file.used, machine.read(work, length));
  Object.assign(file, { used: file.used + length, hasBlock: true, isChanged: true });
  const exit = file.used < file.BLKSIZE ? 0 : yield* leaveBlock(machine, file);
  machine.offer(file.IOREG, file.IOAREA1 + file.used);
  return exit;
}

/** A file that fills its extents needs no record to end it. */
function* close(machine: Model20, file: SequentialFile): Work<Outcome> {
  if (file.TYPEFLE === 'OUTPUT' && findRoom(machine, file)) {
    const length = recordSizeOf(file);
    machine.write(file.IOAREA1 + file.used, toEbcdic(END_RECORD.slice(0, length), length));
    file.hasBlock = file.isChanged = true;
  }
  giveBack(machine, file);
  return yield* leaveBlock(machine, file);
}

export const SEQUENTIAL_ACCESS = access(DTFSD, {
  OPEN: open,
  CLOSE: close,
  GET: get,
  PUT: put,
  *SEEK(machine, file) {
    const extent = findRoom(machine, file);
    if (extent) yield* seekSector(machine.task, extent, file.sector);
  },
});
