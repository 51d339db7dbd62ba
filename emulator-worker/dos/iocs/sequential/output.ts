/** SDMOD's write subroutine: each block goes after the last, on this track, extent or pack or the next. */
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { beginBlock } from '../blocking';
import { runChain, startChain } from '../disk/chain';
import { COUNT_LENGTH } from '../disk/fields';
import { finishIo } from '../logic-module';
import { setDescriptor } from '../records';
import { recoverFromWrite } from './input';
import { fetchExtent, formatChain, makeRoom, noteWritten } from './position';
import type { SequentialTable } from './table';

function lengthOfBlock(table: SequentialTable): number {
  return table.nextRecord - table.programArea;
}

/** Writes the block if it has any records. With two areas, the program goes on meanwhile. */
export function* truncate(task: Task, table: SequentialTable): Work {
  if (!table.truncationDue) return;
  yield* finishWrite(task, table);
  while (!makeRoom(table, lengthOfBlock(table))) yield* fetchExtent(task, table);
  yield* startWrite(task, table);
  if (!table.twoAreas) yield* finishWrite(task, table);
}

/** The same for CLOSE, which cannot call OPEN. False if the block needs another extent first. */
export function* flush(task: Task, table: SequentialTable): Work<boolean> {
  yield* finishWrite(task, table);
  if (!table.truncationDue) return true;
  if (!makeRoom(table, lengthOfBlock(table))) return false;
  yield* startWrite(task, table);
  yield* finishWrite(task, table);
  return true;
}

function* startWrite(task: Task, table: SequentialTable): Work {
  const block = table.programArea;
  const length = lengthOfBlock(table);
  if (table.isVariable) setDescriptor(task, block, length);
  table.programArea = table.channelArea + COUNT_LENGTH;
  table.channelArea = block - COUNT_LENGTH;
  table.blockLength = length;
  beginBlock(table);
  yield* startChain(task, table, formatChain(task, table, table.channelArea, length));
}

export function* finishWrite(task: Task, table: SequentialTable): Work {
  const ccb = yield* finishIo(task, table);
  if (!ccb) return;
  yield* recoverFromWrite(task, table, ccb, table.channelArea);
  noteWritten(table, table.blockLength);
}

/** A record with no data. An extent that is full needs none, as its end is the end of the data. */
export function* writeEndOfFile(task: Task, table: SequentialTable): Work {
  if (makeRoom(table, 0))
    yield* runChain(task, table, formatChain(task, table, table.countArea, 0));
}
