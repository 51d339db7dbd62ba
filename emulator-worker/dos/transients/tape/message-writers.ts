/**
 * $$BOMTOW, $$BOMTOM and $$BMSGWR: type a label message, under a line that shows what was found on
 * the tape, and get a reply. They differ only in the phases that they serve.
 *
 * Departure: a writer is loaded beside its caller, where IBM's overlays it and fetches it again.
 */
import { cuu } from '../../../../shared/format';
import { type Message, messageLine } from '../../../../shared/messages/message';
import { SERIAL_REPLY } from '../../../../shared/messages/tape';
import { NULL_INDEX } from '../../control-blocks/io-blocks';
import { unitName } from '../../control-blocks/logical-units';
import type { Routine, Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { PREFIX_INDENT, readLine, typeLines } from '../../services/console';
import { type CallablePhase, callPhase, cancelJob, implementPhase } from '../../services/phases';

interface FileNamed {
  readonly filename: string;
  readonly unit?: number;
}

export interface LabelMessage {
  readonly file: FileNamed;
  readonly message: Message;
  /** What was on the tape. */
  readonly found?: string;
  /** The one that the TLBL statement gave. */
  readonly serial?: string;
  /** Replies in the catalogue that do not apply this time. */
  readonly refused?: readonly string[];
}

/** Gives the reply, or nothing for a message that takes none. */
export type MessageWriter = CallablePhase<LabelMessage, string>;

export const INPUT_MESSAGE_WRITER: MessageWriter = { name: '$$BOMTOW' };
export const OUTPUT_MESSAGE_WRITER: MessageWriter = { name: '$$BOMTOM' };
export const CLOSE_MESSAGE_WRITER: MessageWriter = { name: '$$BMSGWR' };

const REPLY_LENGTH = 8;

function* writeMessage(task: Task, request: LabelMessage): Work<string> {
  const { file, message, found, serial = '' } = request;
  const pub = file.unit === undefined ? undefined : task.pub(file.unit);
  const line = messageLine(message, {
    serial,
    file: file.filename,
    unit: unitName(file.unit ?? NULL_INDEX),
    cuu: pub ? cuu(pub.deviceAddress) : '',
  });
  yield* typeLines(task, ...(found === undefined ? [line] : [found, PREFIX_INDENT + line]));
  if (!message.replies) return '';

  const { switches } = task.tables;
  if (pub) switches.awaitedPub = task.tables.pubIndex(pub);
  const reply = yield* readValidReply(task, request);
  switches.awaitedPub = NULL_INDEX;
  return reply === 'CANCEL' ? cancelJob(task) : reply;
}

function* readValidReply(task: Task, { message, refused = [] }: LabelMessage): Work<string> {
  const allowed = (message.replies ?? [])
    .map(({ reply }) => reply)
    .filter((reply) => !refused.includes(reply));
  for (;;) {
    const typed = (yield* readLine(task, REPLY_LENGTH)) || 'CANCEL';
    // What follows a reply is not looked at, so NEWTAPE is as good as NEWTAP.
    const serial = allowed.includes(SERIAL_REPLY) ? /^\d{6}/.exec(typed)?.[0] : undefined;
    const reply = serial ?? allowed.find((each) => typed.startsWith(each));
    if (reply) return reply;
    yield* typeLines(task, `${message.number} INVALID RESPONSE`);
  }
}

/** For an error that no reply can mend. */
export function* cancelFor(task: Task, file: FileNamed, message: Message): Work<never> {
  yield* callPhase(task, CLOSE_MESSAGE_WRITER, { file, message });
  return cancelJob(task);
}

export const MESSAGE_WRITER_PHASES: readonly Routine[] = [
  INPUT_MESSAGE_WRITER,
  OUTPUT_MESSAGE_WRITER,
  CLOSE_MESSAGE_WRITER,
].map((writer) => implementPhase(writer, writeMessage));
