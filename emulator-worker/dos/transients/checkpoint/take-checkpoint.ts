/**
 * $$BCHKPT checks that a checkpoint can be taken, and $$BCHKP2 writes it (DOS Supervisor and I/O
 * Macros, "CHKPT").
 *
 * Departure: checkpoints go on tape only.
 */
import { TapeCommand } from '../../../../shared/ccw';
import { toEbcdic } from '../../../../shared/ebcdic';
import { CHECKPOINT_MESSAGES } from '../../../../shared/messages/checkpoint';
import type { Message } from '../../../../shared/messages/message';
import { address, type Block, defineBlock, halfword } from '../../control-blocks/block';
import { PROGRAMMER_UNITS } from '../../control-blocks/logical-units';
import { SaveArea } from '../../control-blocks/save-area';
import { isSubtask, kindOf } from '../../control-blocks/system-tables';
import type { Exit, Routine, Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { LEAVE_TRANSIENT, overlayWith } from '../../services/phases';
import { type CcwStep, execute, wait } from '../../services/physical-io';
import { moveTape } from '../../services/tape-search';
import { requestsOfTask } from '../../supervisor/channel-queue';
import { holdsTracks } from '../../supervisor/track-hold';
import { positionRecord, tapesToReposition } from './positions';
import {
  checkpointMark,
  checkpointName,
  FORMAT_NAME,
  FORMAT_VERSION,
  SAVE_AREA_OFFSET,
  StatusRecord,
} from './records';
import { inBinaryMode, RECORD_AREA, storageRecords, tell } from './transfer';

/** What the CHKPT macro leaves register 0 pointing at. */
const Request = defineBlock(14, {
  restartAddress: address(1),
  endAddress: address(5),
  tapeTable: address(9),
  unit: halfword(12),
});
type Request = Block<typeof Request>;

const HIGHEST_NUMBER = 9999;

export const CHECK_REQUEST: Routine = {
  name: '$$BCHKPT',
  *run(task) {
    const request = Request.at(task.storage, task.address(0));
    const refusal = whyNot(task, request);
    if (refusal) return yield* ignore(task, request, refusal);

    // Nothing may change in storage while it is being written.
    for (const { ccb } of requestsOfTask(task.tables, task.key)) yield* wait(task, ccb.origin);
    return overlayWith(task, WRITE_CHECKPOINT.name);
  },
};

function whyNot(task: Task, request: Request): Message | undefined {
  const { tables, partition, key } = task;
  const { unit, restartAddress } = request;
  const pub = task.pub(unit);
  if (isSubtask(key)) return CHECKPOINT_MESSAGES.bySubtask;
  if (tables.subtasksOf(partition).length > 0) return CHECKPOINT_MESSAGES.subtasks;
  if (holdsTracks(tables, key)) return CHECKPOINT_MESSAGES.tracksHeld;
  if (!PROGRAMMER_UNITS.includes(unit)) return CHECKPOINT_MESSAGES.invalidUnit;
  if (!pub) return CHECKPOINT_MESSAGES.notAssigned;
  if (kindOf(pub) !== 'tape') return CHECKPOINT_MESSAGES.notTape;

  const lastByte = lastByteOf(task, request);
  if (!partition.contains(lastByte, 1)) return CHECKPOINT_MESSAGES.endAddress;
  const isSaved = restartAddress >= partition.programOrigin && restartAddress < lastByte;
  if (!isSaved || restartAddress % 2 !== 0) return CHECKPOINT_MESSAGES.restartAddress;
  return tapesToReposition(task, request.tapeTable) ? undefined : CHECKPOINT_MESSAGES.table;
}

function lastByteOf({ partition }: Task, request: Request): number {
  return request.endAddress || partition.top;
}

function* ignore(task: Task, { unit }: Request, why: Message): Work<Exit> {
  yield* tell(task, why, unit);
  task.programSaveArea.setRegister(0, 0);
  return LEAVE_TRANSIENT;
}

export const WRITE_CHECKPOINT: Routine = {
  name: '$$BCHKP2',
  *run(task) {
    const request = Request.at(task.storage, task.address(0));
    const number = (task.comreg.checkpointId % HIGHEST_NUMBER) + 1;
    const name = checkpointName(number);
    task.programSaveArea.setRegister(0, new DataView(toEbcdic(name).buffer).getInt32(0));
    if (!(yield* writeRecords(task, request, number))) {
      return yield* ignore(task, request, CHECKPOINT_MESSAGES.noSpace);
    }
    task.comreg.checkpointId = number;
    yield* tell(task, CHECKPOINT_MESSAGES.taken, request.unit, { number: name });
    return LEAVE_TRANSIENT;
  },
};

/** False at the end of the reel. The tape is then back where it was. */
function* writeRecords(task: Task, request: Request, number: number): Work<boolean> {
  const { unit } = request;
  const positions: Uint8Array[] = [];
  for (const tape of tapesToReposition(task, request.tapeTable) ?? []) {
    positions.push(yield* positionRecord(task, tape));
  }
  const contents = [
    ...[statusRecord(task, request, positions.length), ...positions].map((data) => ({ data })),
    ...storageRecords(task.partition.programOrigin, lastByteOf(task, request)),
  ];
  const command = TapeCommand.Write;
  const mark: CcwStep[] = [{ command, data: checkpointMark(number, contents.length + 1) }];
  const programs = [
    mark,
    ...contents.map((area) => inBinaryMode(task, unit, { command, ...area })),
  ];

  for (const [index, program] of programs.entries()) {
    if (!(yield* execute(task, unit, program)).ccb.unitException) continue;
    for (let left = index; left >= 0; left--)
      yield* moveTape(task, unit, TapeCommand.BackspaceBlock);
    yield* moveTape(task, unit, TapeCommand.EraseGap);
    return false;
  }
  yield* execute(task, unit, mark);
  return true;
}

function statusRecord(task: Task, request: Request, positionCount: number): Uint8Array {
  const { storage, partition, comreg, programSaveArea } = task;
  storage.fill(RECORD_AREA, StatusRecord.length, 0);
  Object.assign(StatusRecord.at(storage, RECORD_AREA), {
    format: FORMAT_NAME,
    version: FORMAT_VERSION,
    partition: partition.id,
    firstByte: partition.programOrigin,
    lastByte: lastByteOf(task, request),
    positionCount,
    labelAreaLength: comreg.labelAreaLength,
    endOfLastPhase: comreg.endOfLastPhase,
    highestPhaseEnd: comreg.highestPhaseEnd,
    userArea: comreg.userArea,
    upsi: comreg.upsi,
  });
  const saved = new SaveArea(storage, RECORD_AREA + SAVE_AREA_OFFSET);
  storage.write(saved.origin, storage.read(programSaveArea.origin, SaveArea.length));
  saved.resumeAt(request.restartAddress);
  return storage.read(RECORD_AREA, StatusRecord.length);
}
