/**
 * $$B35400 and $$BODIO4, which the monitors fetch to open and close a diskette file's table (DOS/VS
 * LIOCS Volume 2, "Diskette Open/Close Logic"), and the list of all the diskette phases.
 */
import { DISKETTE_MESSAGES } from '../../../../shared/messages/diskette';
import { TAPE_MESSAGES } from '../../../../shared/messages/tape';
import { SECTOR_BYTES, SECTORS_OF_TRACK } from '../../../media/diskette';
import { NO_UNIT } from '../../control-blocks/label-records';
import { finishWrite, isDisketteFull, recordsInArea, startWrite } from '../../iocs/diskette/chains';
import {
  DisketteTable,
  fileOf,
  lengthOfTable,
  PHYSICAL_TABLE_LENGTH,
} from '../../iocs/diskette/table';
import { finishIo } from '../../iocs/logic-module';
import type { Routine, Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import {
  DISKETTE_INPUT,
  DISKETTE_LABEL_UPDATE,
  DISKETTE_OUTPUT,
  feed,
} from '../../services/diskette-io';
import { findExtents } from '../../services/label-area';
import { callPhase } from '../../services/phases';
import { systemDisketteFile } from '../../services/system-diskette-files';
import { requireInPartition } from '../disk/disk-file';
import { currentDtf, nextFile } from '../open/open-table';
import { cancelFor } from '../tape/message-writers';
import { INPUT_PHASES } from './open-input';
import { OUTPUT_PHASES } from './open-output';
import { fail, placeOf, VOLUME_PHASES } from './volume';

/** The phases work under key 0, so the table and its areas have to be the program's own. */
function* tableOf(task: Task): Work<DisketteTable> {
  const table = DisketteTable.at(task.storage, currentDtf(task));
  yield* requireInPartition(task, [table.origin, PHYSICAL_TABLE_LENGTH]);
  if (table.isPhysical) return table;
  yield* requireInPartition(task, [table.origin, DisketteTable.length]);
  const { chainLength, recordLength } = table;
  if (recordLength < 1 || recordLength > SECTOR_BYTES || SECTORS_OF_TRACK % chainLength !== 0) {
    yield* cancelFor(task, fileOf(table), TAPE_MESSAGES.wrongRecordLength);
  }
  const areaLength = chainLength * recordLength;
  yield* requireInPartition(
    task,
    [table.origin, lengthOfTable(chainLength)],
    [table.programArea, areaLength],
    [table.channelArea, areaLength],
  );
  return table;
}

function openNext(task: Task, table: DisketteTable): Work {
  return callPhase(task, table.isInput ? DISKETTE_INPUT : DISKETTE_OUTPUT, fileOf(table));
}

function* openAfresh(task: Task, table: DisketteTable): Work {
  if (!table.isPhysical) yield* finishIo(task, table);
  table.isOpen = table.endOfFile = false;
  const [statement] = yield* findExtents(task, table.filename);
  if (statement && statement.logicalUnit !== NO_UNIT) table.logicalUnit = statement.logicalUnit;
  if (!systemDisketteFile(task, table.logicalUnit)) {
    yield* openNext(task, table);
  } else if (table.isPhysical || table.chainLength === 1) {
    table.isOpen = true;
  } else {
    yield* fail(task, placeOf(fileOf(table)), DISKETTE_MESSAGES.chainedSystemUnit);
  }
  if (table.isPhysical) return;
  table.nextRecord = table.endOfData = table.programArea;
  if (!table.isInput && table.ioRegister !== undefined) {
    task.programSaveArea.setRegister(table.ioRegister, table.programArea);
  }
}

/** A DTFDU file that is open already starts again. But DTFPH is opened once for each diskette. */
const OPEN: Routine = {
  name: '$$B35400',
  *run(task) {
    const table = yield* tableOf(task);
    const goesOn = table.isOpen && (table.wantsExtent || table.isPhysical);
    table.wantsExtent = false;
    yield* goesOn ? openNext(task, table) : openAfresh(task, table);
    return nextFile(task);
  },
};

/** Writes the short chain that is left, on another diskette if need be. */
function* flush(task: Task, table: DisketteTable): Work {
  yield* finishWrite(task, table);
  const records = recordsInArea(table);
  if (records < 1 || records > table.chainLength) return;
  if (isDisketteFull(table)) yield* openNext(task, table);
  yield* startWrite(task, table);
  yield* finishWrite(task, table);
}

/** A system file stays open: it belongs to job control. */
const CLOSE: Routine = {
  name: '$$BODIO4',
  *run(task) {
    const table = yield* tableOf(task);
    const { isOpen, isInput, isPhysical, logicalUnit } = table;
    if (isOpen && !systemDisketteFile(task, logicalUnit)) {
      if (!isPhysical) yield* isInput ? finishIo(task, table) : flush(task, table);
      const update = { file: fileOf(table), isContinued: false };
      if (!isInput) yield* callPhase(task, DISKETTE_LABEL_UPDATE, update);
      if (isPhysical || !table.keepsDiskette) yield* feed(task, logicalUnit);
    }
    table.isOpen = false;
    return nextFile(task);
  },
};

export const DISKETTE_PHASES: readonly Routine[] = [
  OPEN,
  CLOSE,
  ...VOLUME_PHASES,
  ...INPUT_PHASES,
  ...OUTPUT_PHASES,
];
