/** MTMOD's GET: takes the records out of each block, first to last or last to first. */
import { branchTo, type Exit, type Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { handOver, nextRecord, nextSpannedRecord } from './deblocking';
import { readBlock } from './tape-block-input';
import type { TapeTable } from './tape-tables';

export { release } from './deblocking';

export function* get(task: Task, table: TapeTable, workArea: number): Work<Exit | void> {
  const record = table.isSpanned
    ? yield* nextSpannedRecord(task, table, readBlock)
    : yield* nextRecord(task, table, readBlock);
  if (!record) return branchTo(table.endOfFileAddress);
  handOver(task, table, record, workArea);
}
