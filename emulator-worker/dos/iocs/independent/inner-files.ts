/** A DTFCP file on a programmer unit: its records go through the table that OPEN built for the device. */
import { TapeCommand } from '../../../../shared/ccw';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { fetchTransient } from '../../services/phases';
import { execute } from '../../services/physical-io';
import { getDisketteRecord, putDisketteRecord } from '../diskette/calls';
import { DisketteTable } from '../diskette/table';
import { readRecord, writeRecord } from '../sequential/calls';
import { SequentialTable } from '../sequential/table';
import { END_OF_VOLUME_MONITOR } from '../tape-block-input';
import { TapeTable } from '../tape-tables';
import { type IndependentTable, Inner, INNER_TABLE_ROOM, innerTableAddress } from './table';

function tapeArea(table: IndependentTable): number {
  return innerTableAddress(table) + INNER_TABLE_ROOM;
}

/** Without labels, a tape mark is the end of the file. */
function* readTape(task: Task, table: IndependentTable): Work<Uint8Array | undefined> {
  const tape = TapeTable.at(task.storage, innerTableAddress(table));
  const read = { command: TapeCommand.Read, address: tapeArea(table), length: table.recordSize };
  while (!tape.endOfFile) {
    const { ccb, data } = yield* execute(task, tape.logicalUnit, [read]);
    if (!ccb.unitException) {
      tape.blockCount += 1;
      return data;
    }
    if (tape.standardLabels) yield* fetchTransient(task, END_OF_VOLUME_MONITOR, tape.origin);
    else tape.endOfFile = true;
  }
  return undefined;
}

function* writeTape(task: Task, table: IndependentTable, data: Uint8Array): Work {
  const tape = TapeTable.at(task.storage, innerTableAddress(table));
  const write = { command: TapeCommand.Write, address: tapeArea(table), data };
  const { ccb } = yield* execute(task, tape.logicalUnit, [write]);
  tape.blockCount += 1;
  if (ccb.unitException) yield* fetchTransient(task, END_OF_VOLUME_MONITOR, tape.origin);
}

/** Nothing at the end of the file. */
export function readInner(task: Task, table: IndependentTable): Work<Uint8Array | undefined> {
  const origin = innerTableAddress(table);
  if (table.inner === Inner.Disk) return readRecord(task, SequentialTable.at(task.storage, origin));
  if (table.inner === Inner.Tape) return readTape(task, table);
  return getDisketteRecord(task, DisketteTable.at(task.storage, origin));
}

export function writeInner(task: Task, table: IndependentTable, data: Uint8Array): Work {
  const origin = innerTableAddress(table);
  if (table.inner === Inner.Tape) return writeTape(task, table, data);
  return table.inner === Inner.Disk
    ? writeRecord(task, SequentialTable.at(task.storage, origin), data)
    : putDisketteRecord(task, DisketteTable.at(task.storage, origin), data);
}
