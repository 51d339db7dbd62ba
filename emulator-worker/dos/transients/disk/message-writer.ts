/**
 * $$BOMSG1, which types the messages of disk open and close and reads their replies, and $$BODSMW,
 * which does so for a secured file.
 */
import { cuu } from '../../../../shared/format';
import { EXTENT_REPLY } from '../../../../shared/messages/disk';
import { SERIAL_OF_DISKETTE } from '../../../../shared/messages/diskette';
import { messageText } from '../../../../shared/messages/message';
import { NULL_INDEX } from '../../control-blocks/io-blocks';
import { UnitClass, unitClass, unitName } from '../../control-blocks/logical-units';
import type { Routine, Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { PREFIX_INDENT, readLine, typeLines } from '../../services/console';
import { callPhase, cancelJob, implementPhase } from '../../services/phases';
import { unitOfSystemFile } from '../../services/system-disk-files';
import { DISK_MESSAGE_WRITER, type DiskMessage, SECURITY_MESSAGE_WRITER } from './disk-file';
import { VTOC_DISPLAY, VTOC_DUMP } from './vtoc-display';

const REFUSALS = ['', 'CANCEL', 'CANCELV', 'NO'];

function numberOf({ file, message }: DiskMessage): string {
  return message.number.replace('n', String(file.use));
}

function* typeMessage(task: Task, request: DiskMessage): Work {
  const { file, message, fileId, serial = '' } = request;
  const pub = task.pub(file.unit);
  const isPhysical = unitClass(file.unit) === UnitClass.Physical;
  const words = messageText(message, {
    serial,
    file: file.filename,
    unit: unitName(isPhysical ? (unitOfSystemFile(file.filename) ?? file.unit) : file.unit),
    cuu: pub ? cuu(pub.deviceAddress) : '',
    volume: file.serial ?? '',
  });
  const below = fileId === undefined ? [] : [PREFIX_INDENT + fileId];
  yield* typeLines(task, `${numberOf(request)} ${words}`.trimEnd(), ...below);
}

/** Where an extent may be typed, any other line is taken for one. */
function* readValidReply(task: Task, request: DiskMessage): Work<string> {
  const { message, refused = [] } = request;
  const replies = (message.replies ?? []).map(({ reply }) => reply);
  const allowed = ['', 'CANCEL', ...replies].filter((reply) => !refused.includes(reply));
  const takesAnything = allowed.includes(EXTENT_REPLY) || allowed.includes(SERIAL_OF_DISKETTE);
  for (;;) {
    const typed = (yield* readLine(task)).trim();
    if (allowed.includes(typed) || takesAnything) return typed;
    yield* typeLines(task, `${numberOf(request)} INVALID RESPONSE`);
  }
}

/** A diskette has phases of its own for DSPLYV and CANCELV. */
export function* writeMessage(
  task: Task,
  request: DiskMessage,
  display = VTOC_DISPLAY,
  dump = VTOC_DUMP,
): Work<string> {
  const { tables } = task;
  const pub = task.pub(request.file.unit);
  for (;;) {
    yield* typeMessage(task, request);
    if (!request.message.replies) return '';
    if (pub) tables.switches.awaitedPub = tables.pubIndex(pub);
    const reply = yield* readValidReply(task, request);
    tables.switches.awaitedPub = NULL_INDEX;
    if (reply === 'CANCELV') yield* callPhase(task, dump, request.file);
    if (REFUSALS.includes(reply)) cancelJob(task);
    if (reply !== 'DSPLYV') return reply;
    yield* callPhase(task, display, request.file);
  }
}

export const DISK_MESSAGE_PHASES: readonly Routine[] = [
  implementPhase(DISK_MESSAGE_WRITER, writeMessage),
  implementPhase(SECURITY_MESSAGE_WRITER, writeMessage),
];
