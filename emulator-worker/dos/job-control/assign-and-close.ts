/** ASSGN and CLOSE, with the opening and closing of system files on tape and disk. */
import { TapeCommand } from '../../../shared/ccw';
import { COMMAND_MESSAGES } from '../../../shared/messages/commands';
import {
  type AssignmentRequest,
  makeAssignment,
  parseAssignedUnits,
  parseAssignment,
  SYSTEM_FILE_UNITS,
} from '../commands/assign';
import type { Statement } from '../commands/statement';
import { Assignments } from '../control-blocks/assignments';
import type { Dib } from '../control-blocks/io-blocks';
import { isSystemInput } from '../control-blocks/logical-units';
import { kindOf } from '../control-blocks/system-tables';
import type { Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { callPhase } from '../services/phases';
import { execute } from '../services/physical-io';
import {
  type DiskExtent,
  isDibOpen,
  isExtentUsedUp,
  openDib,
  packTypeOf,
  writeDiskRecord,
} from '../services/system-disk-files';
import { SYSTEM_TAPE_CLOSE, SYSTEM_TAPE_OPEN } from '../services/system-files';
import { findDiskExtent, recordLengthOf } from './disk-extents';
import type { Session } from './session';

function openDibOf(task: Task, unit: number): Dib | undefined {
  const pub = task.pub(unit);
  const dib = SYSTEM_FILE_UNITS.includes(unit) ? task.partition.dib(unit) : undefined;
  return pub && kindOf(pub) === 'disk' && dib && isDibOpen(dib) ? dib : undefined;
}

export function hasOpenDiskFile(task: Task): boolean {
  return SYSTEM_FILE_UNITS.some((unit) => openDibOf(task, unit));
}

export function* assign(session: Session, statement: Statement): Work {
  const { task } = session;
  const units = parseAssignedUnits(statement);
  if (units.some((unit) => openDibOf(task, unit))) statement.reject(COMMAND_MESSAGES.unassignable);
  const request = parseAssignment(task, statement, units, statement.required());
  const extent = yield* findDiskExtent(session, statement, request);
  yield* assignAndOpen(task, request, extent);
}

/** `CLOSE SYSxxx[,X'cuu'[,X'ss']|,UA|,IGN|,ALT]` */
export function* close(session: Session, statement: Statement): Work {
  const { task } = session;
  const units = parseAssignedUnits(statement);
  const [unit] = units;
  const pub = task.pub(unit);
  const dib = openDibOf(task, unit);
  if (!dib && (!pub || kindOf(pub) !== 'tape'))
    statement.reject(COMMAND_MESSAGES.invalidDeviceType);

  // A file on disk cannot stay assigned once it is closed.
  const next = dib ? statement.required() : statement.optional();
  const assignments = new Assignments(task.tables, task.partition);
  if (next === 'ALT' && !assignments.of(unit).some(({ role }) => role === 'alternate')) {
    statement.reject(COMMAND_MESSAGES.invalidAssignment);
  }
  const request =
    next && next !== 'ALT' ? parseAssignment(task, statement, units, next) : undefined;
  const extent = request && (yield* findDiskExtent(session, statement, request));

  if (dib) yield* closeDiskFile(task, unit, dib);
  else if (isSystemInput(unit))
    yield* execute(task, unit, [{ command: TapeCommand.RewindAndUnload }]);
  else yield* callPhase(task, SYSTEM_TAPE_CLOSE, { unit });

  if (request) {
    const isTemporary = request.isTemporary && !dib;
    yield* assignAndOpen(task, { ...request, isTemporary }, extent);
  } else if (next === 'ALT') {
    for (const each of units) assignments.switchToAlternate(each);
    if (SYSTEM_FILE_UNITS.includes(unit)) yield* callPhase(task, SYSTEM_TAPE_OPEN, { unit });
  }
}

function* closeDiskFile(task: Task, unit: number, dib: Dib): Work {
  if (!isSystemInput(unit) && !isExtentUsedUp(dib)) {
    yield* writeDiskRecord(task, unit, dib, new Uint8Array(0));
  }
  dib.recordsPerTrack = 0;
}

function* assignAndOpen(task: Task, request: AssignmentRequest, extent?: DiskExtent): Work {
  const { target, isAlternate } = request;
  const [unit] = request.units;
  const isOpenAlready = SYSTEM_FILE_UNITS.some((each) => task.pub(each) === target);
  makeAssignment(task, request);
  if (typeof target === 'number' || isAlternate || !SYSTEM_FILE_UNITS.includes(unit)) return;
  const dib = task.partition.dib(unit);
  if (extent && dib) {
    openDib(dib, packTypeOf(target), extent, yield* recordLengthOf(task, unit, extent));
  }
  if (kindOf(target) === 'tape' && !isOpenAlready)
    yield* callPhase(task, SYSTEM_TAPE_OPEN, { unit });
}
