/** ASSGN and CLOSE, with the opening and closing of system files on tape, disk and diskette. */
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
import { UNASSIGNED } from '../control-blocks/io-blocks';
import type { DiskLabelRecord } from '../control-blocks/label-records';
import { isSystemInput } from '../control-blocks/logical-units';
import { kindOf } from '../control-blocks/system-tables';
import type { Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { callPhase } from '../services/phases';
import { execute } from '../services/physical-io';
import { SYSTEM_TAPE_CLOSE, SYSTEM_TAPE_OPEN } from '../services/system-files';
import type { Session } from './session';
import {
  closeSystemFile,
  findSystemFileLabel,
  openDibOf,
  openSystemFile,
  otherInputFile,
} from './system-file-opening';

export function hasOpenDiskFile(task: Task): boolean {
  return SYSTEM_FILE_UNITS.some((unit) => openDibOf(task, unit));
}

export function* assign(session: Session, statement: Statement): Work {
  const { task } = session;
  const units = parseAssignedUnits(statement);
  if (units.some((unit) => openDibOf(task, unit))) statement.reject(COMMAND_MESSAGES.unassignable);
  const request = parseAssignment(task, statement, units, statement.required());
  const label = yield* findSystemFileLabel(session, statement, request);
  yield* assignAndOpen(task, request, label);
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
  const label = request && (yield* findSystemFileLabel(session, statement, request));

  // While the other input unit is still on the file, that stays open.
  if (!dib) yield* closeTape(task, unit);
  else if (!otherInputFile(task, units)) yield* closeSystemFile(task, unit, dib);

  if (request) {
    const isTemporary = request.isTemporary && !dib;
    // The unit must not be left on a closed file, should the next one fail to open.
    if (dib && label) makeAssignment(task, { ...request, target: UNASSIGNED, isTemporary });
    yield* assignAndOpen(task, { ...request, isTemporary }, label);
  } else if (next === 'ALT') {
    for (const each of units) assignments.switchToAlternate(each);
    if (SYSTEM_FILE_UNITS.includes(unit)) yield* callPhase(task, SYSTEM_TAPE_OPEN, { unit });
  }
}

function* closeTape(task: Task, unit: number): Work {
  if (isSystemInput(unit)) yield* execute(task, unit, [{ command: TapeCommand.RewindAndUnload }]);
  else yield* callPhase(task, SYSTEM_TAPE_CLOSE, { unit });
}

function* assignAndOpen(task: Task, request: AssignmentRequest, label?: DiskLabelRecord): Work {
  const { target, isAlternate } = request;
  const [unit] = request.units;
  const isOpenAlready = SYSTEM_FILE_UNITS.some((each) => task.pub(each) === target);
  if (label && typeof target !== 'number') yield* openSystemFile(task, unit, target, label);
  makeAssignment(task, request);
  if (typeof target === 'number' || isAlternate || !SYSTEM_FILE_UNITS.includes(unit)) return;
  if (kindOf(target) === 'tape' && !isOpenAlready)
    yield* callPhase(task, SYSTEM_TAPE_OPEN, { unit });
}
