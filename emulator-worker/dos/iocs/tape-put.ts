/** MTMOD's PUT and TRUNC: writes each block, and changes the reel at its end. */
import { decimal } from '../../../shared/format';
import { ADDRESS_MASK } from '../../machine/storage';
import type { Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { fetchTransient } from '../services/phases';
import { beginBlock, putRecord } from './blocking';
import { DESCRIPTOR_LENGTH } from './dtf';
import { callErrorRoutine, finishIo, performIo, startIo } from './logic-module';
import { END_OF_VOLUME_MONITOR } from './tape-block-input';
import { setDescriptor, translate } from './tape-records';
import { ErrorWord, type TapeTable } from './tape-tables';

export { beginBlock, offerSpace } from './blocking';

export function put(task: Task, table: TapeTable, workArea: number): Work {
  return putRecord(task, table, workArea, truncate);
}

/** Writes the block if it has any records. With two areas, the program goes on meanwhile. */
export function* truncate(task: Task, table: TapeTable): Work {
  if (!table.truncationDue) return;
  yield* awaitWrite(task, table);
  yield* startWrite(task, table);
  if (!table.twoAreas) yield* awaitWrite(task, table);
}

/** The block that sensed the end-of-tape marker is the last of its reel. */
export function* awaitWrite(task: Task, table: TapeTable): Work {
  if (yield* finishWrite(task, table)) {
    yield* fetchTransient(task, END_OF_VOLUME_MONITOR, table.origin);
  }
}

/** For CLOSE and FEOV, which write their labels next, however little tape is left. */
export function* flush(task: Task, table: TapeTable): Work {
  yield* finishWrite(task, table);
  if (!table.truncationDue) return;
  yield* startWrite(task, table);
  yield* finishWrite(task, table);
}

function* startWrite(task: Task, table: TapeTable): Work {
  const { ccw, programArea: block } = table;
  const length = table.nextRecord - block;
  if (table.isAscii) {
    const prefix = table.prefixIsLength ? decimal(length, DESCRIPTOR_LENGTH) : '';
    task.storage.setText(block, table.bufferOffset, prefix);
    translate(task, block, length, 'ascii');
  } else if (table.isVariable) {
    setDescriptor(task, block, length);
  }
  [ccw.address, table.programArea] = [block, ccw.address];
  ccw.count = length;
  beginBlock(table);
  table.blockCount += 1;
  yield* startIo(task, table);
}

/** True if the write that was in progress has passed the end-of-tape marker. */
function* finishWrite(task: Task, table: TapeTable): Work<boolean> {
  const ccb = yield* finishIo(task, table);
  if (!ccb) return false;
  const { ccw, errorWord } = table;
  const hasRoutine = errorWord >>> 24 !== ErrorWord.BranchOpcode && !task.isTransient;
  while (ccb.unrecoverableError && hasRoutine) {
    const action = yield* callErrorRoutine(task, table, errorWord & ADDRESS_MASK, ccw.address);
    if (action !== 'retry') break;
    yield* performIo(task, table);
  }
  if (table.isAscii) translate(task, ccw.address, ccw.count, 'ebcdic');
  return ccb.unitException;
}
