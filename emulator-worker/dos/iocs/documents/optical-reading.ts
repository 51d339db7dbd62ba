/** What the 1287's two modes share: running a channel program, judging it, and going to COREXIT. */
import { Command } from '../../../../shared/ccw';
import { ChannelStatus } from '../../../../shared/csw';
import { UNIT_RECORD_MESSAGES } from '../../../../shared/messages/unit-record';
import { OpticalSense0 } from '../../../../shared/unit-record-commands';
import { Ccb } from '../../control-blocks/ccb';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { callExit, giveUp, issue, type Operation } from '../unit-record-io';
import { OpticalError, OpticalOffset, type OpticalTable } from './optical-table';

export const ccbOf = (task: Task, table: OpticalTable): Ccb =>
  Ccb.at(task.storage, table.origin + OpticalOffset.Ccb);

export function* order(task: Task, table: OpticalTable, operation: Operation): Work<Ccb> {
  const ccb = ccbOf(task, table);
  table.sense = 0;
  ccb.ccwAddress = table.origin + OpticalOffset.ChannelProgram;
  return yield* issue(task, ccb.origin, operation);
}

export function needsOperator({ sense }: OpticalTable): boolean {
  return sense === OpticalSense0.InterventionRequired;
}

/** The bits for byte 80, of the operation that has just ended. */
export function errorsOf(task: Task, table: OpticalTable): number {
  const { sense } = table;
  if (sense & OpticalSense0.NoMark) return OpticalError.NoReferenceMark;
  if (sense & OpticalSense0.EquipmentCheck) return OpticalError.EquipmentCheck;
  const isWrongLength = ccbOf(task, table).channelStatus & ChannelStatus.IncorrectLength;
  return (
    (sense & OpticalSense0.DataCheck ? OpticalError.DataCheck : 0) |
    (isWrongLength ? OpticalError.WrongLength : 0)
  );
}

/** `remaining` are those of `first` that the rescans have not cured. */
export function countErrors(table: OpticalTable, first: number, remaining: number): void {
  const { DataCheck, WrongLength, EquipmentCheck } = OpticalError;
  if (first & EquipmentCheck) table.lostLines++;
  if (remaining & EquipmentCheck) table.linesLostForGood++;
  if (first & WrongLength) table.wrongLengths++;
  if (remaining & WrongLength) table.wrongLengthsForGood++;
  if (first & DataCheck) table.dataChecks++;
}

export function* goToCorrection(task: Task, table: OpticalTable, errors: number): Work {
  table.errors = errors;
  if (table.correctionRoutine === 0) yield* giveUp(task, table, UNIT_RECORD_MESSAGES.deviceFailed);
  yield* callExit(task, table, table.correctionRoutine, table.origin);
}

/** Without the sense CCW, error recovery types 0P08A and waits for the reader to be fed. */
export function* awaitOperator(task: Task, table: OpticalTable): Work {
  if (table.tellsOfEmptyHopper) yield* goToCorrection(task, table, OpticalError.HopperEmpty);
  const ccb = ccbOf(task, table);
  ccb.senseWanted = false;
  yield* order(task, table, { command: Command.NoOperation });
  ccb.senseWanted = true;
}

/** Like `order`, but tried again whenever the reader has had to be made ready. */
export function* insist(task: Task, table: OpticalTable, operation: Operation): Work<Ccb> {
  for (;;) {
    const ccb = yield* order(task, table, operation);
    if (table.sense & OpticalSense0.CommandReject)
      yield* giveUp(task, table, UNIT_RECORD_MESSAGES.deviceFailed);
    if (!needsOperator(table)) return ccb;
    yield* awaitOperator(task, table);
  }
}
