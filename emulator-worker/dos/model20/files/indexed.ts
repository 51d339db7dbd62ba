/**
 * DTFIS. The file is an indexed file of DOS, with its records blocked and their keys within them;
 * each bit of its status byte becomes a branch to one of the program's exits.
 */
import * as dos from '../../iocs/indexed/calls';
import { attempt } from '../../iocs/indexed/file';
import { findTrack } from '../../iocs/indexed/indexes';
import { IndexedTable, LoadStatus, Status } from '../../iocs/indexed/table';
import type { Work } from '../../runtime/routine';
import type { Call } from '../calls';
import { DTFIS, type IndexedFile } from '../language/magnetic-dtfs';
import { fileError, type Model20 } from '../machine';
import { access, type Outcome } from './access';
import { claim, giveBack } from './protection';
import { postError, SectorSense } from './sectors';

/**
 * That the last track has had additions is kept in the format 2 label, as the top bit of a count
 * that the Model 20 does not have.
 */
const LAST_TRACK_ALTERED = 0x800000;

const USES = { LOAD: 'load', RETRVE: 'retrieve', ADD: 'add', ADDRTR: 'add' } as const;

function tableOf({ task }: Model20, file: IndexedFile): IndexedTable {
  return IndexedTable.at(task.storage, file.annex);
}

/** Zero if all went well. */
function exitFor(machine: Model20, file: IndexedFile, status: number): number {
  if (status & (Status.DiskError | Status.WrongLength)) {
    postError(machine, file, SectorSense.DataCheck);
    return file.DERREX;
  }
  const exits: [bit: number, exit: number][] =
    file.IOROUT === 'LOAD'
      ? [
          [LoadStatus.PrimeAreaFull, file.DTAREX],
          [LoadStatus.CylinderIndexFull, file.CYNDEX],
          [LoadStatus.Duplicate, file.DUPREX],
          [LoadStatus.OutOfSequence, file.SQCHEX],
        ]
      : [
          [Status.EndOfFile, file.EOFADDR],
          [Status.NoRecordFound, file.RTRVEX],
          [Status.Duplicate, file.DUPREX],
          [Status.OverflowAreaFull, file.ADAREX],
        ];
  const found = exits.find(([bit]) => status & bit);
  return found ? found[1] || fileError(file, 'EXIT IS MISSING IN') : 0;
}

function* open(machine: Model20, file: IndexedFile): Work {
  const { RECSIZE: recordLength, KEYLEN: keyLength, KEYLOC: keyLocation } = file;
  if (
    !file.IOROUT ||
    keyLength === 0 ||
    keyLocation === 0 ||
    keyLocation + keyLength > recordLength
  ) {
    fileError(file, 'WRONG IOROUT, KEY OR RECSIZE IN');
  }
  const description = {
    filename: file.filename,
    use: USES[file.IOROUT],
    keyLength,
    recordLength,
    blocking: { records: file.NRECDS || 1, keyLocation },
    cylinderOverflowTracks: file.CYLOFL,
    verifies: !file.VERIFY,
  };
  yield* claim(machine, file);
  file.annex ||= machine.allocate(dos.indexedLength(description));
  const table = dos.buildIndexedTable(machine.task, file.annex, description);
  yield* dos.openFile(machine.task, table);
  Object.assign(file, { taggedForDeletion: table.taggedForDeletion, pendingExit: 0 });
}

function* close(machine: Model20, file: IndexedFile): Work {
  const table = tableOf(machine, file);
  table.taggedForDeletion = file.taggedForDeletion;
  yield* dos.closeFile(machine.task, table);
  giveBack(machine, file);
}

function* isForLastTrack({ task }: Model20, table: IndexedTable, key: Uint8Array): Work<boolean> {
  let isLast = table.primeRecords === 0;
  if (isLast) return true;
  task.storage.write(table.keyArgument, key);
  yield* attempt(task, table, function* (file) {
    const found = yield* findTrack(file, [table.keyArgument, key.length]);
    isLast = !found || found.track === file.layout.trackOf(file.layout.blocksUsed - 1);
  });
  return isLast;
}

/** Loading takes its exits at once, and adding at WAITF. */
function* writeNew(machine: Model20, file: IndexedFile): Work<Outcome> {
  const { task } = machine;
  const table = tableOf(machine, file);
  const data = machine.read(file.WORKL, file.RECSIZE);
  const key = data.slice(file.KEYLOC - 1, file.KEYLOC - 1 + file.KEYLEN);
  if (file.IOROUT === 'LOAD') {
    if (!table.isLoading) fileError(file, 'WRITE WITHOUT SETFL FOR');
    return exitFor(machine, file, yield* dos.writeNew(task, table, { key, data }));
  }
  const isLast = yield* isForLastTrack(machine, table, key);
  if (isLast && file.ALTREX !== 0) {
    file.pendingExit = file.ALTREX;
    return undefined;
  }
  file.pendingExit = exitFor(machine, file, yield* dos.writeNew(task, table, { key, data }));
  if (isLast && file.pendingExit === 0) table.nonFirstOverflowReferences |= LAST_TRACK_ALTERED;
}

function* readKeyed(machine: Model20, file: IndexedFile): Work {
  const table = tableOf(machine, file);
  if (table.isScanning) fileError(file, 'READ BEFORE ESETL FOR');
  const key = machine.read(file.KEYARG, file.KEYLEN);
  const { status, record } = yield* dos.readKeyed(machine.task, table, key);
  file.pendingExit = exitFor(machine, file, status);
  if (!record) return;
  machine.write(file.WORKR || file.IOAREAR, record.data);
  if (file.WORKR === 0) machine.offer(file.IOREG, file.IOAREAR);
}

function* writeKeyed(machine: Model20, file: IndexedFile): Work {
  const table = tableOf(machine, file);
  if (table.readRecord === 0) fileError(file, 'WRITE WITHOUT READ FOR');
  const data = machine.read(file.WORKR || file.IOAREAR, file.RECSIZE);
  file.pendingExit = exitFor(machine, file, yield* dos.rewriteKeyed(machine.task, table, data));
}

/** With GKEY and no key as high, the first GET finds the end of the file. */
function* setLimit(
  machine: Model20,
  file: IndexedFile,
  how: 'BOF' | 'KEY' | 'GKEY',
): Work<Outcome> {
  const key = how === 'BOF' ? undefined : machine.read(file.KEYARG, file.KEYLEN);
  const status = yield* dos.setScan(machine.task, tableOf(machine, file), key, how === 'GKEY');
  const harmless = how === 'GKEY' ? Status.NoRecordFound | Status.EndOfFile : 0;
  return exitFor(machine, file, status & ~harmless);
}

function* get(machine: Model20, file: IndexedFile, { first: work }: Call): Work<Outcome> {
  const table = tableOf(machine, file);
  if (!table.isScanning) fileError(file, 'GET WITHOUT SETL FOR');
  const { status, record } = yield* dos.readNext(machine.task, table);
  if (!record) return exitFor(machine, file, status);
  machine.write(file.WORKS ? work : file.IOAREAS, record.data);
  if (!file.WORKS) machine.offer(file.IOREG, file.IOAREAS);
}

function* put(machine: Model20, file: IndexedFile, { first: work }: Call): Work<Outcome> {
  const table = tableOf(machine, file);
  if (!table.isScanning || table.scanRecord === 0) fileError(file, 'PUT BEFORE GET FOR');
  const data = machine.read(file.WORKS ? work : file.IOAREAS, file.RECSIZE);
  return exitFor(machine, file, yield* dos.rewriteLast(machine.task, table, data));
}

export const INDEXED_ACCESS = access(DTFIS, {
  OPEN: open,
  CLOSE: close,
  NEWKEY: writeNew,
  READKEY: readKeyed,
  WRITEKEY: writeKeyed,
  GET: get,
  PUT: put,
  SETLBOF: (machine, file) => setLimit(machine, file, 'BOF'),
  SETLKEY: (machine, file) => setLimit(machine, file, 'KEY'),
  SETLGKEY: (machine, file) => setLimit(machine, file, 'GKEY'),
  *ESETL(machine, file) {
    return exitFor(machine, file, yield* dos.finishScan(machine.task, tableOf(machine, file)));
  },
  *SETFL(machine, file) {
    const table = tableOf(machine, file);
    if (table.nonFirstOverflowReferences & LAST_TRACK_ALTERED) return file.ALTREX;
    return exitFor(machine, file, yield* dos.setLoad(machine.task, table));
  },
  *ENDFL(machine, file) {
    const table = tableOf(machine, file);
    if (!table.isLoading) fileError(file, 'ENDFL WITHOUT SETFL FOR');
    return exitFor(machine, file, yield* dos.finishLoad(machine.task, table));
  },
  WAITF(_, file) {
    const { pendingExit } = file;
    file.pendingExit = 0;
    return pendingExit;
  },
});
