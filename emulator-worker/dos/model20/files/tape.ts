/** DTFMT. Labels, reel changes and blocking are those of DOS; what is done with a bad block is not. */
import { TapeCommand } from '../../../../shared/ccw';
import { ChannelStatus } from '../../../../shared/csw';
import type { Ccb } from '../../control-blocks/ccb';
import { addRecord } from '../../iocs/blocking';
import { endOfVariableRecords, nextRecord, release } from '../../iocs/deblocking';
import { performIo } from '../../iocs/logic-module';
import { closeFile, openFile } from '../../iocs/open-calls';
import { blockPrefixLength, Descriptor, recordSizeOf } from '../../iocs/records';
import { END_OF_VOLUME_MONITOR, moveTape } from '../../iocs/tape-block-input';
import { withoutWaitingForUnload } from '../../iocs/tape-module';
import { flush, truncate } from '../../iocs/tape-put';
import { TapeTable } from '../../iocs/tape-tables';
import type { Work } from '../../runtime/routine';
import { callPhase, fetchTransient } from '../../services/phases';
import type { Call } from '../calls';
import { DTFMT, ErrorOption, type TapeFile } from '../language/magnetic-dtfs';
import { fileError, type Model20 } from '../machine';
import { access, type Outcome, requireRecords } from './access';
import { ASSIGN_ALTERNATE } from './alternate-tape';
import { buildTable, unitOf } from './tape-table';

/** In the order of CNTRL's codes: BSF, BSR, ERG, FSF, FSR, REW, RUN, WTM. */
const CONTROL_COMMANDS = [
  TapeCommand.BackspaceFile,
  TapeCommand.BackspaceBlock,
  TapeCommand.EraseGap,
  TapeCommand.ForwardSpaceFile,
  TapeCommand.ForwardSpaceBlock,
  TapeCommand.Rewind,
  TapeCommand.RewindAndUnload,
  TapeCommand.WriteTapeMark,
];

/** The first and the last block of a checkpoint begin with this. */
const CHECKPOINT_MARK = '/// CHKPT //';

function tableOf({ task }: Model20, file: TapeFile): TapeTable {
  return TapeTable.at(task.storage, file.annex);
}

function offerSpace(machine: Model20, file: TapeFile): void {
  const { isInput, nextRecord, programArea, blockSize } = tableOf(machine, file);
  if (isInput) return;
  machine.offer(file.IOREG, nextRecord - machine.base);
  machine.offer(file.VARBLD, programArea + blockSize - nextRecord);
}

function* open(machine: Model20, file: TapeFile): Work {
  if (file.FILABL === 'STD' && machine.control.mainline !== 0) {
    fileError(file, 'AN INQUIRY CANNOT USE LABELLED TAPE');
  }
  if (file.ALTTAPE !== 0) {
    const units = { unit: unitOf(file.DEVADDR), alternate: unitOf(file.ALTTAPE) };
    const isAssigned = yield* callPhase(machine.task, ASSIGN_ALTERNATE, units);
    if (!isAssigned) fileError(file, 'NO TWO TAPE DRIVES ARE ASSIGNED FOR');
  }
  yield* openFile(machine.task, buildTable(machine, file));
  offerSpace(machine, file);
}

/** Deals with a tape mark. Without standard labels it is the program that knows if a reel follows. */
function* endsFile({ task }: Model20, table: TapeTable): Work<boolean> {
  if (!table.standardLabels) return true;
  yield* fetchTransient(task, END_OF_VOLUME_MONITOR, table.origin);
  return table.endOfFile;
}

function hasWrongLength({ task }: Model20, table: TapeTable, ccb: Ccb, start: number): boolean {
  const length = table.blockSize - ccb.residualCount;
  if (ccb.residualCount === 0 && ccb.channelStatus & ChannelStatus.IncorrectLength) return true;
  if (table.isVariable) return Descriptor.at(task.storage, start).length !== length;
  return !table.isUndefined && length % recordSizeOf(table) !== 0;
}

/** Sets the table's pointers to the next good block, or else gives the exit to take. */
function* readBlock(machine: Model20, file: TapeFile, table: TapeTable): Work<number | undefined> {
  const { task } = machine;
  let isInCheckpoint = false;
  for (;;) {
    const ccb = yield* performIo(task, table);
    if (ccb.unitException) {
      if (!(yield* endsFile(machine, table))) continue;
      file.isAtEnd = true;
      return file.EOFADDR;
    }
    const length = table.blockSize - ccb.residualCount;
    const start = table.programArea + (table.readsBackward ? ccb.residualCount : 0);
    const isMark = file.CKPTREC && task.storage.text(start, length).startsWith(CHECKPOINT_MARK);
    if (isMark) isInCheckpoint = !isInCheckpoint;
    if (isMark || isInCheckpoint) continue;

    table.blockCount += table.readsBackward ? -1 : 1;
    const isUnreadable = ccb.dataCheck || ccb.unrecoverableError;
    if (isUnreadable || hasWrongLength(machine, table, ccb, start)) {
      const option = (!isUnreadable && file.WLRERR) || file.ERROPT;
      if (option === 0)
        fileError(file, isUnreadable ? 'UNREADABLE BLOCK IN' : 'WRONG LENGTH BLOCK IN');
      if (option === ErrorOption.Skip) continue;
      if (file.ERRIO !== 0) machine.setHalfword(file.ERRIO, file.IOAREA1);
      if (option !== ErrorOption.Ignore) return option;
    }
    table.nextRecord = start + blockPrefixLength(table);
    const end = start + length;
    table.endOfData = table.isVariable ? endOfVariableRecords(task, table.nextRecord, end) : end;
    return undefined;
  }
}

function* get(machine: Model20, file: TapeFile, { first: work }: Call): Work<Outcome> {
  requireRecords(file);
  const { task } = machine;
  const table = tableOf(machine, file);
  let exit: number | undefined;
  const record = yield* nextRecord(task, table, function* () {
    exit = yield* readBlock(machine, file, table);
    return exit === undefined;
  });
  if (!record) return exit;
  if (file.WORKA) machine.write(work, task.storage.read(record.start, record.length));
  machine.offer(file.IOREG, record.start - machine.base);
  if (table.isUndefined) machine.offer(file.RECSIZE, record.length);
}

function* put(machine: Model20, file: TapeFile, { first: work }: Call): Work {
  const table = tableOf(machine, file);
  const record = file.WORKA ? work : table.nextRecord - machine.base;
  let length = recordSizeOf(table);
  if (table.isVariable) length = machine.halfword(record);
  if (table.isUndefined) length = machine.register(file.RECSIZE);
  const room = table.programArea + table.blockSize - table.nextRecord;
  if (!file.WORKA && length > room) fileError(file, 'RECORD DOES NOT FIT THE BLOCK OF');
  yield* addRecord(machine.task, table, machine.read(record, length), truncate);
  offerSpace(machine, file);
}

function* forceEndOfVolume(machine: Model20, file: TapeFile): Work<Outcome> {
  const table = tableOf(machine, file);
  if (table.isInput) release(table);
  else yield* flush(machine.task, table);
  table.forcedEndOfVolume = true;
  yield* fetchTransient(machine.task, END_OF_VOLUME_MONITOR, table.origin);
  offerSpace(machine, file);
  file.isAtEnd = table.endOfFile;
  return file.isAtEnd ? file.EOFADDR : undefined;
}

/** The file need not be open. The block count is left as it is. */
function* control(machine: Model20, file: TapeFile, { first: code }: Call): Work<Outcome> {
  const { task } = machine;
  const table = file.isOpen ? tableOf(machine, file) : buildTable(machine, file);
  const command = CONTROL_COMMANDS[code] ?? fileError(file, 'INVALID CNTRL FOR');
  let metTapeMark = command === TapeCommand.ForwardSpaceFile;
  const motion = function* (): Work {
    const { unitException } = yield* moveTape(task, table, command);
    metTapeMark ||= unitException;
  };
  yield* withoutWaitingForUnload(task, table, command, motion());
  if (!file.isOpen || !table.isInput) return undefined;
  release(table);
  file.isAtEnd = false;
  return metTapeMark ? file.EOFADDR : undefined;
}

export const TAPE_ACCESS = access(DTFMT, {
  OPEN: open,
  CLOSE: (machine, file) => closeFile(machine.task, tableOf(machine, file)),
  GET: get,
  PUT: put,
  FEOV: forceEndOfVolume,
  TAPE: control,
  RELSE: (machine, file) => release(tableOf(machine, file)),
  *TRUNC(machine, file) {
    yield* truncate(machine.task, tableOf(machine, file));
    offerSpace(machine, file);
  },
});
