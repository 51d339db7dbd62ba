/** Subtasks and what they share: ATTACH, DETACH, POST, WAIT, WAITM, ENQ and DEQ. */
import { ADDRESS_MASK } from '../../machine/storage';
import { byte, defineBlock, flag, word } from '../control-blocks/block';
import { CancelCode } from '../control-blocks/cancel-codes';
import { Ecb, Pib, TaskStatus, USER_EXIT_KINDS } from '../control-blocks/pib';
import { SaveArea } from '../control-blocks/save-area';
import { isSubtask, SUBTASK_KEYS, type SystemTables } from '../control-blocks/system-tables';
import { Refusal, type SvcCall } from './svc-call';
import { postCancel, releaseTransientArea, wakeAll } from './tasks';
import { EXIT_SAVE_AREA_LENGTH } from './user-exits';

const AttachList = defineBlock(16, {
  entryPoint: word(0),
  saveArea: word(4),
  ecb: word(8),
  abnormalEndSaveArea: word(12),
});

/** In register 1 after an ATTACH that found all nine subtasks in use. */
const NOT_ATTACHED = 0x80000000;

/** Resource control block. */
const Rcb = defineBlock(8, { inUse: byte(0), holder: byte(1), hasWaiters: flag(4, 0x80) });
const IN_USE = 0xff;

function ownEcb(call: SvcCall, address: number): ReturnType<typeof Ecb.at> {
  return Ecb.at(call.tables.storage, call.owned(address & ADDRESS_MASK, Ecb.length));
}

/** The subtask starts with the main task's registers, and in register 1 its save area. */
export function attach(call: SvcCall): void {
  const { tables, partition } = call;
  call.require(call.key === partition.key);
  const list = AttachList.at(tables.storage, call.owned(call.address(1), AttachList.length));
  const saveArea = new SaveArea(tables.storage, call.owned(list.saveArea, SaveArea.length));
  const key = SUBTASK_KEYS.find((each) => tables.pib(each).status === TaskStatus.Detached);
  if (key === undefined) return call.saveArea.setRegister(1, call.address(1) | NOT_ATTACHED);

  saveArea.status = call.saveArea.status;
  saveArea.setRegister(1, call.saveArea.origin);
  saveArea.resumeAt(call.owned(list.entryPoint, 2));
  if (list.ecb !== 0) Object.assign(ownEcb(call, list.ecb), NOT_ENDED);
  for (const kind of USER_EXIT_KINDS) tables.userExit(kind, key).routine = 0;
  if (list.abnormalEndSaveArea !== 0) {
    const exit = tables.userExit('AB', key);
    exit.saveArea = call.owned(list.abnormalEndSaveArea, EXIT_SAVE_AREA_LENGTH);
    exit.routine = Math.abs(tables.userExit('AB', call.key).routine);
  }

  const pib = tables.pib(key);
  tables.storage.fill(pib.origin, Pib.length, 0);
  pib.syslogId = partition.id;
  pib.saveArea = saveArea.origin;
  pib.status = TaskStatus.Ready;
  tables.joinPartition(key, partition);
  tables.pibPart2(key).terminationEcb = list.ecb;
  call.saveArea.setRegister(1, call.address(1));
}

const NOT_ENDED = { posted: false, endedAbnormally: false };

/**
 * From a subtask, or from a main task with a subtask's save area in register 1, this ends the
 * subtask by way of the terminator. From the system it takes the caller out of task selection.
 */
export function detach(call: SvcCall): void {
  const { tables, key } = call;
  if (call.psw.key === 0) return leaveTaskSelection(tables, key);
  const subtask = isSubtask(key)
    ? key
    : tables.subtasksOf(call.partition).find((each) => isSavedAt(tables, each, call.address(1)));
  if (subtask !== undefined && !tables.pib(subtask).cancelInProgress) {
    postCancel(tables, subtask, CancelCode.NormalEnd);
  }
}

function isSavedAt(tables: SystemTables, key: number, address: number): boolean {
  return tables.programSaveArea(key).origin === address;
}

function leaveTaskSelection(tables: SystemTables, key: number): void {
  const pib = tables.pib(key);
  if (tables.transientOwner === key) releaseTransientArea(tables);
  const { terminationEcb } = tables.pibPart2(key);
  if (isSubtask(key) && terminationEcb !== 0) {
    const ecb = Ecb.at(tables.storage, terminationEcb & ADDRESS_MASK);
    ecb.posted = true;
    ecb.endedAbnormally = pib.canceled;
  }
  pib.status = TaskStatus.Detached;
  pib.cancelCode = 0;
  pib.cancelInProgress = pib.canceled = false;
  if (isSubtask(key)) wakeAll(tables);
}

export function post(call: SvcCall): void {
  ownEcb(call, call.address(1)).posted = true;
  wakeAll(call.tables);
}

export function waitForOne(call: SvcCall): void {
  if (!ownEcb(call, call.address(1)).posted) call.retryLater();
}

/** The list ends at a word whose first byte is not zero. Register 1 gets the block posted. */
export function waitForAny(call: SvcCall): void {
  const { storage } = call.tables;
  for (let at = call.address(1); storage.byte(call.owned(at, 1)) === 0; at += 4) {
    const ecb = ownEcb(call, storage.word(at));
    if (ecb.posted) return call.saveArea.setRegister(1, ecb.origin);
  }
  call.retryLater();
}

export function enqueue(call: SvcCall): void {
  const { tables, key } = call;
  const rcb = Rcb.at(tables.storage, call.owned(call.address(1), Rcb.length));
  if (rcb.inUse !== IN_USE) {
    rcb.inUse = IN_USE;
    rcb.holder = key;
    return;
  }
  // Waiting for oneself, or for a task that ended without a DEQ, would be for ever.
  const others = [call.partition.key, ...tables.subtasksOf(call.partition)];
  if (rcb.holder === key || !others.includes(rcb.holder)) {
    throw new Refusal(CancelCode.UnknownEnqRequestor);
  }
  rcb.hasWaiters = true;
  call.retryLater();
}

/** Ignored unless the caller holds the resource. */
export function dequeue(call: SvcCall): void {
  const rcb = Rcb.at(call.tables.storage, call.owned(call.address(1), Rcb.length));
  if (rcb.inUse !== IN_USE || rcb.holder !== call.key) return;
  rcb.inUse = rcb.holder = 0;
  rcb.hasWaiters = false;
  wakeAll(call.tables);
}
