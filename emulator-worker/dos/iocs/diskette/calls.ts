/** Diskette files for the system's own routines, which build a table in the partition. */
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { NO_REGISTER } from '../dtf';
import { addRecord, takeRecord } from './chains';
import { DISKETTE_DTF_TYPE, DisketteTable, lengthOfTable, Offset } from './table';

export interface DisketteWishes {
  readonly filename: string;
  readonly unit: number;
  readonly isInput: boolean;
  readonly recordLength: number;
  readonly chainLength: number;
}

/** The storage that `buildDisketteTable` takes: the table, and after it the I/O area. */
export function disketteLength({ chainLength, recordLength }: DisketteWishes): number {
  return lengthOfTable(chainLength) + chainLength * recordLength;
}

/** `origin` is on a doubleword. */
export function buildDisketteTable(
  task: Task,
  origin: number,
  file: DisketteWishes,
): DisketteTable {
  const { unit: logicalUnit, ...rest } = file;
  const area = origin + lengthOfTable(file.chainLength);
  task.storage.fill(origin, area - origin, 0);
  task.storage.setByte(origin + Offset.IoRegister, NO_REGISTER);
  const areas = { programArea: area, channelArea: area };
  const table = DisketteTable.at(task.storage, origin);
  return Object.assign(table, { type: DISKETTE_DTF_TYPE, logicalUnit, ...rest, ...areas });
}

/** Nothing at the end of the file. */
export function* getDisketteRecord(task: Task, table: DisketteTable): Work<Uint8Array | undefined> {
  const record = yield* takeRecord(task, table);
  return record === undefined ? undefined : task.storage.read(record, table.recordLength);
}

export function putDisketteRecord(task: Task, table: DisketteTable, data: Uint8Array): Work {
  task.storage.write(table.nextRecord, data.subarray(0, table.recordLength));
  return addRecord(task, table);
}
