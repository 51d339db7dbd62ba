/** The changes in a task's status, and in the ownership of the transient area. */
import { type Psw, SystemMask } from '../../../shared/psw';
import { CancelCode, CancelFlag } from '../control-blocks/cancel-codes';
import { NULL_INDEX } from '../control-blocks/io-blocks';
import { LTA_LENGTH, Nucleus } from '../control-blocks/nucleus';
import type { Partition } from '../control-blocks/partition';
import { TaskKey, TaskStatus } from '../control-blocks/pib';
import { SaveArea } from '../control-blocks/save-area';
import { type SystemTables, TASK_KEYS } from '../control-blocks/system-tables';
import { Svc } from '../runtime/routine';
import { requestsOfTask } from './channel-queue';

export const ALL_ENABLED = SystemMask.Channels | SystemMask.External;

/** Enabled for every interruption, under key 0. */
export function systemPsw(instructionAddress: number): Partial<Psw> {
  return { systemMask: ALL_ENABLED, machineCheckMask: true, instructionAddress };
}

/** A waiting task's PSW points at its SVC, so waking one needlessly only has it wait again. */
export function wake(tables: SystemTables, key: number): void {
  const pib = tables.pib(key);
  if (pib.status === TaskStatus.WaitBound) pib.status = TaskStatus.Ready;
}

export function wakeAll(tables: SystemTables): void {
  for (const key of TASK_KEYS) wake(tables, key);
}

const SYSTEM_TASK_ENTRIES: Readonly<Record<number, number>> = {
  [TaskKey.Attention]: Nucleus.attentionEntry,
  [TaskKey.Fetch]: Nucleus.fetchEntry,
  [TaskKey.Supervisor]: Nucleus.recoveryEntry,
};

/** A system task works until it has nothing left to do, then detaches itself. */
export function activateSystemTask(tables: SystemTables, key: number): void {
  const pib = tables.pib(key);
  if (pib.status !== TaskStatus.Detached) return;
  tables.saveArea(key).psw = systemPsw(SYSTEM_TASK_ENTRIES[key]);
  pib.status = TaskStatus.Ready;
}

/** Has a task start a program: it will fetch `phase` into its partition, under `key`. */
export function prepareToFetch(saveArea: SaveArea, phase: string, storageKey: number): void {
  saveArea.name = phase;
  saveArea.setRegister(1, saveArea.nameAddress);
  saveArea.psw = { ...systemPsw(Nucleus.fetchProgram), key: storageKey, problemState: true };
}

export function requestFetch(tables: SystemTables, key: number): void {
  tables.pib(key).status = TaskStatus.FetchBound;
  activateSystemTask(tables, TaskKey.Fetch);
}

export function isCancelPosted(tables: SystemTables, key: number): boolean {
  return (tables.pib(key).cancelCode & CancelFlag.Posted) !== 0;
}

/**
 * The task enters the terminator when it is next dispatched; the first cause stands. One that is
 * waiting in the transient area is left to finish its wait.
 */
export function postCancel(tables: SystemTables, key: number, code: number): void {
  if (isCancelPosted(tables, key)) return;
  const pib = tables.pib(key);
  const isInLta = tables.isInTransient(key) && isWithinLta(tables.saveArea(key).psw);
  pib.cancelCode = code | CancelFlag.Posted | (isInLta ? CancelFlag.AroseInTransient : 0);
  const isIdle = pib.status === TaskStatus.WaitBound || pib.status === TaskStatus.Stopped;
  if (isIdle && !tables.isInTransient(key)) pib.status = TaskStatus.Ready;
}

function isWithinLta({ instructionAddress }: Psw): boolean {
  return instructionAddress >= Nucleus.lta && instructionAddress <= Nucleus.lta + LTA_LENGTH;
}

/** Exchanges the save area that the owner is dispatched from with the one set aside. */
export function swapSaveAreas(tables: SystemTables, key: number): void {
  const pib = tables.pib(key);
  [pib.saveArea, tables.attention.ltaSavePointer] = [tables.attention.ltaSavePointer, pib.saveArea];
}

/** The area must be free. The transient starts with a copy of the program's registers. */
export function fetchFirstTransient(tables: SystemTables, key: number, nameAddress: number): void {
  const program = tables.saveArea(key);
  const transient = new SaveArea(tables.storage, Nucleus.ltaSaveArea);
  transient.registers = program.registers;
  transient.floatingPoint = program.floatingPoint;
  transient.psw = { ...program.psw, interruptionCode: Svc.FetchTransient };
  transient.setRegister(1, nameAddress);
  tables.background.comreg.logicalTransientKey = key;
  swapSaveAreas(tables, key);
  requestFetch(tables, key);
}

export function releaseTransientArea(tables: SystemTables): void {
  const owner = tables.transientOwner;
  if (tables.isInTransient(owner)) swapSaveAreas(tables, owner);
  tables.background.comreg.logicalTransientKey = 0;
  tables.switches.awaitedPub = NULL_INDEX;
  for (const key of TASK_KEYS) {
    const pib = tables.pib(key);
    if (pib.status === TaskStatus.TransientBound) pib.status = TaskStatus.Ready;
  }
}

/** A second CANCEL for a job that is already ending only halts the I/O that it is waiting for. */
export function cancelByOperator(tables: SystemTables, partition: Partition): void {
  for (const key of [partition.key, ...tables.subtasksOf(partition)]) {
    for (const { detail } of requestsOfTask(tables, key))
      detail.toBeHalted = detail.protectionKey !== 0;
  }
  if (partition.pib.cancelInProgress) return;
  postCancel(tables, partition.key, CancelCode.OperatorIntervention);
}

/** What a main task's own CANCEL and DUMP become, when it has subtasks. */
const WITH_SUBTASKS: Readonly<Record<number, number | undefined>> = {
  [CancelCode.ProgramRequest]: CancelCode.MaintaskCanceled,
  [CancelCode.DumpMacro]: CancelCode.MaintaskDumped,
};

const SUBTASKS_FATE: Readonly<Record<number, number | undefined>> = {
  [CancelCode.CancelAll]: CancelCode.CancelAll,
  [CancelCode.OperatorIntervention]: CancelCode.OperatorIntervention,
};

/** A main task cannot end before its subtasks. True if it has any still to wait for. */
export function cancelSubtasks(tables: SystemTables, key: number, maintaskCode: number): boolean {
  const partition = tables.partitionOf(key);
  const subtasks = key === partition.key ? tables.subtasksOf(partition) : [];
  const code = SUBTASKS_FATE[maintaskCode] ?? CancelCode.MaintaskTermination;
  for (const subtask of subtasks) {
    if (!tables.pib(subtask).cancelInProgress) postCancel(tables, subtask, code);
  }
  const ownCode = subtasks.length > 0 ? WITH_SUBTASKS[maintaskCode] : undefined;
  if (ownCode) tables.pib(key).cancelCode = ownCode | CancelFlag.Posted;
  return subtasks.length > 0;
}
