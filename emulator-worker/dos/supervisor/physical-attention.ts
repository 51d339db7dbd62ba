/**
 * REQUEST while a device is waiting for the operator. This needs no logical transient, so it works
 * even when the job that is stuck is holding the transient area.
 */
import { COMMAND_MESSAGES, commandMessageLine } from '../../../shared/messages/commands';
import { DEVICE_MESSAGES } from '../../../shared/messages/devices';
import { messageText } from '../../../shared/messages/message';
import { CancelCode } from '../control-blocks/cancel-codes';
import { Nucleus } from '../control-blocks/nucleus';
import type { Partition } from '../control-blocks/partition';
import type { SystemTables } from '../control-blocks/system-tables';
import type { Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { readLine, typeLines } from '../services/console';
import { requestAttention } from './attention';
import { type IoRequest, requestsAwaitingOperator } from './channel-queue';
import { cancelRequester } from './error-queue';
import { postRequest } from './excp';
import { cancelByOperator } from './tasks';

export function* answerPhysicalAttention(task: Task): Work {
  const { tables } = task;
  task.pib.syslogId = 'AR';
  for (const partition of tables.partitions.toReversed()) {
    if (stuckRequests(tables, partition).length === 0) continue;
    if ((yield* askAbout(task, partition)) === 'CANCEL') return giveUp(tables, partition);
  }
  // An earlier REQUEST that is still unanswered means that the attention routine cannot get in.
  if (tables.attention.request) yield* offerEmergencyCancel(task);
  else requestAttention(tables);
}

function stuckRequests(tables: SystemTables, partition: Partition): IoRequest[] {
  return requestsAwaitingOperator(tables).filter(
    ({ detail }) => tables.partitionOf(detail.requester) === partition,
  );
}

function* askAbout(task: Task, partition: Partition): Work<'CANCEL' | 'IGNORE'> {
  const message = DEVICE_MESSAGES.interventionPending;
  yield* typeLines(task, `${message.number}  I  ${messageText(message, { area: partition.id })}`);
  for (;;) {
    const reply = (yield* readLine(task)).trim();
    if (reply === 'CANCEL' || reply === 'IGNORE') return reply;
    yield* typeLines(task, `${message.number}  INVALID RESPONSE`);
  }
}

function giveUp(tables: SystemTables, partition: Partition): void {
  const requests = stuckRequests(tables, partition);
  for (const request of requests) {
    const isEnding = tables.pib(request.detail.requester).cancelInProgress;
    const isTerminatorsOwn =
      request.ccb.origin >= Nucleus.lta && request.ccb.origin < Nucleus.ltaCommon;
    request.ccb.unrecoverableError = true;
    postRequest(tables, request);
    // A job that is ending already keeps its first cause, but gives up a dump that it cannot print.
    if (!isEnding || isTerminatorsOwn)
      cancelRequester(tables, request, CancelCode.IoOperatorOption);
  }
  // The next to use the device is to be told afresh that it is not ready.
  for (const { pub } of requests) pub.interventionRequired = false;
}

function* offerEmergencyCancel(task: Task): Work {
  const { tables } = task;
  const message = COMMAND_MESSAGES.emergencyCancel;
  yield* typeLines(task, commandMessageLine(message));
  for (;;) {
    const reply = (yield* readLine(task)).trim();
    if (reply === '') return;
    const id = /^CANCEL(?: +(\w+))?$/.exec(reply);
    const partition = id && tables.partitions.find((each) => each.id === (id[1] ?? 'BG'));
    if (partition?.isActive) {
      tables.attention.request = false;
      return cancelByOperator(tables, partition);
    }
    yield* typeLines(task, `${message.number}  INVALID RESPONSE`);
  }
}
