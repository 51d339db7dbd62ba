/** DUMOD's channel programs: a seek, and then a read or a write for each record of the I/O area. */
import {
  CCW_LENGTH,
  CcwFlag,
  Command,
  DisketteCommand,
  DisketteOperation,
  encodeCcw,
} from '../../../../shared/ccw';
import { SECTORS_OF_TRACK } from '../../../media/diskette';
import { type Ccb, CcbOption } from '../../control-blocks/ccb';
import { SECTOR_ADDRESS_LENGTH } from '../../control-blocks/diskette-state';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { callErrorRoutine, type ErrorAction, finishIo, startIo } from '../logic-module';
import { openFile } from '../open-calls';
import { type DisketteTable, Offset } from './table';

const DEFINITION_LENGTH = 4;

function* startChain(task: Task, table: DisketteTable, records: number): Work {
  const { origin, isInput, channelArea, recordLength } = table;
  const chained = CcwFlag.ChainCommand | CcwFlag.SuppressLength;
  const put = (
    offset: number,
    command: number,
    address: number,
    count: number,
    flags = chained,
  ): void => task.storage.write(origin + offset, encodeCcw({ command, address, flags, count }));

  const { DefineOperations, Seek, Read, Write } = DisketteCommand;
  table.operations = isInput ? DisketteOperation.Read : DisketteOperation.Write;
  if (!isInput) {
    put(
      Offset.DefineOperationsCcw,
      DefineOperations,
      origin + Offset.Operations,
      DEFINITION_LENGTH,
    );
  }
  put(Offset.SeekCcw, Seek, origin + Offset.SeekAddress, SECTOR_ADDRESS_LENGTH);
  put(Offset.TransferCcw, Command.TransferInChannel, origin + Offset.DataCcws, 1, 0);
  for (let n = 0; n < records; n++) {
    const flags = isInput && n === records - 1 ? CcwFlag.SuppressLength : chained;
    const area = channelArea + n * recordLength;
    put(Offset.DataCcws + n * CCW_LENGTH, isInput ? Read : Write, area, recordLength, flags);
  }
  if (!isInput) {
    put(Offset.DataCcws + records * CCW_LENGTH, Command.NoOperation, 0, 1, CcwFlag.SuppressLength);
  }

  const dealsWithErrors = table.errorRoutine !== 0 || table.ignoresErrors || table.skipsErrors;
  table.communication = dealsWithErrors ? CcbOption.AcceptUnrecoverableError : 0;
  table.ccwAddress = origin + (isInput ? Offset.SeekCcw : Offset.DefineOperationsCcw);
  yield* startIo(task, table);
}

/** The CCWs for records that the channel came to, of which the last may have failed. */
function ccwsUsed({ origin }: DisketteTable, ccb: Ccb): number {
  return Math.max((ccb.cswAddress - origin - Offset.DataCcws) / CCW_LENGTH, 0);
}

function swapAreas(table: DisketteTable): void {
  [table.programArea, table.channelArea] = [table.channelArea, table.programArea];
}

function* fetchExtent(task: Task, table: DisketteTable): Work {
  table.wantsExtent = true;
  yield* openFile(task, table);
}

/** A chain stops at the end of a track, and at the end of the data. */
function startRead(task: Task, table: DisketteTable): Work {
  const { chainLength, position, limit } = table;
  const leftOnTrack = SECTORS_OF_TRACK - (position % SECTORS_OF_TRACK);
  return startChain(task, table, Math.min(chainLength, leftOnTrack, limit + 1 - position));
}

function* judgeError(task: Task, table: DisketteTable, record: number): Work<ErrorAction> {
  if (table.errorRoutine === 0) return table.skipsErrors ? 'skip' : 'ignore';
  return yield* callErrorRoutine(task, table, table.errorRoutine, record);
}

/** Sets the table's pointers to the next records. False at the end of the file. */
export function* readChain(task: Task, table: DisketteTable): Work<boolean> {
  while (!table.endOfFile) {
    if (!table.inProgress && table.position > table.limit) {
      yield* fetchExtent(task, table);
      continue;
    }
    if (!table.inProgress) yield* startRead(task, table);
    const ccb = (yield* finishIo(task, table))!;
    const used = Math.max(ccwsUsed(table, ccb), 1);
    const last = table.channelArea + (used - 1) * table.recordLength;
    let action: ErrorAction = ccb.controlRecord ? 'skip' : 'ignore';
    if (ccb.unrecoverableError) action = yield* judgeError(task, table, last);

    table.position += action === 'retry' ? used - 1 : used;
    table.nextRecord = table.channelArea;
    table.endOfData = action === 'ignore' ? last + table.recordLength : last;
    if (table.nextRecord === table.endOfData) continue;
    swapAreas(table);
    if (table.twoAreas && table.position <= table.limit) yield* startRead(task, table);
    return true;
  }
  return false;
}

export function recordsInArea(table: DisketteTable): number {
  return Math.floor((table.nextRecord - table.programArea) / table.recordLength);
}

export function* finishWrite(task: Task, table: DisketteTable): Work {
  const ccb = yield* finishIo(task, table);
  // The last CCW is the no-operation.
  if (ccb) table.position += Math.max(ccwsUsed(table, ccb) - 1, 0);
}

export function isDisketteFull(table: DisketteTable): boolean {
  return table.position + recordsInArea(table) > table.limit + 1;
}

/** The diskette must have room. With two areas, the program goes on meanwhile. */
export function* startWrite(task: Task, table: DisketteTable): Work {
  const records = recordsInArea(table);
  swapAreas(table);
  table.nextRecord = table.programArea;
  yield* startChain(task, table, records);
  if (!table.twoAreas) yield* finishWrite(task, table);
}

/** Counts the record at `nextRecord` in, and writes the area once it is full. */
export function* addRecord(task: Task, table: DisketteTable): Work {
  table.nextRecord += table.recordLength;
  if (recordsInArea(table) < table.chainLength) return;
  yield* finishWrite(task, table);
  if (isDisketteFull(table)) yield* fetchExtent(task, table);
  yield* startWrite(task, table);
}

/** Where the next input record is. Nothing at the end of the file. */
export function* takeRecord(task: Task, table: DisketteTable): Work<number | undefined> {
  if (table.nextRecord >= table.endOfData && !(yield* readChain(task, table))) return undefined;
  table.nextRecord += table.recordLength;
  return table.nextRecord - table.recordLength;
}
