/** The requests that wait for each device, chained from its PUB in the order of their arrival. */
import { ProgramException } from '../../../shared/psw';
import type { Block } from '../control-blocks/block';
import { Ccb } from '../control-blocks/ccb';
import {
  ChannelQueueEntry,
  NULL_INDEX,
  type Pub,
  RequestDetail,
} from '../control-blocks/io-blocks';
import { Generated, Nucleus } from '../control-blocks/nucleus';
import type { SystemTables } from '../control-blocks/system-tables';
import { ProgramCheck } from '../runtime/routine';

export interface IoRequest {
  readonly pub: Pub;
  readonly index: number;
  readonly ccb: Ccb;
  readonly detail: Block<typeof RequestDetail>;
}

function entryAt({ storage }: SystemTables, index: number): Block<typeof ChannelQueueEntry> {
  return ChannelQueueEntry.at(storage, Nucleus.channelQueue + index * ChannelQueueEntry.length);
}

function requestAt(tables: SystemTables, pub: Pub, index: number): IoRequest {
  const { storage } = tables;
  const detail = RequestDetail.at(storage, Nucleus.requestDetails + index * RequestDetail.length);
  return { pub, index, detail, ccb: Ccb.at(storage, entryAt(tables, index).ccb) };
}

export function firstRequest(tables: SystemTables, pub: Pub): IoRequest | undefined {
  return pub.firstRequest === NULL_INDEX ? undefined : requestAt(tables, pub, pub.firstRequest);
}

export function requestsFor(tables: SystemTables, pub: Pub): IoRequest[] {
  const requests: IoRequest[] = [];
  for (let index = pub.firstRequest; index !== NULL_INDEX; index = entryAt(tables, index).next) {
    // Something under key 0, or the operator at the panel, has overwritten the queue.
    if (requests.length === Generated.ChannelQueue)
      throw new ProgramCheck(ProgramException.Addressing);
    requests.push(requestAt(tables, pub, index));
  }
  return requests;
}

export function requestsOfTask(tables: SystemTables, key: number): IoRequest[] {
  const all = tables.pubs.flatMap((pub) => requestsFor(tables, pub));
  return all.filter(({ detail }) => detail.requester === key);
}

/** The requests that cannot start until the operator readies a device. */
export function requestsAwaitingOperator(tables: SystemTables): IoRequest[] {
  const waiting = tables.pubs.filter((pub) => pub.interventionRequired && !pub.errorQueued);
  return waiting.flatMap((pub) => requestsFor(tables, pub));
}

export function freeEntryCount(tables: SystemTables, enough: number): number {
  let count = 0;
  let index = tables.switches.firstFreeRequest;
  for (; index !== NULL_INDEX && count < enough; index = entryAt(tables, index).next) count += 1;
  return count;
}

/** There must be a free entry. */
export function enqueue(tables: SystemTables, pub: Pub, ccb: Ccb, atHead: boolean): IoRequest {
  const index = tables.switches.firstFreeRequest;
  const entry = entryAt(tables, index);
  tables.switches.firstFreeRequest = entry.next;
  entry.ccb = ccb.origin;

  const request = requestAt(tables, pub, index);
  const queue = requestsFor(tables, pub);
  const afterStarted = queue[0]?.detail.started ? 1 : 0;
  relink(tables, pub, queue.toSpliced(atHead ? afterStarted : queue.length, 0, request));
  return request;
}

export function dequeue(tables: SystemTables, { pub, index }: IoRequest): void {
  const rest = requestsFor(tables, pub).filter((other) => other.index !== index);
  relink(tables, pub, rest);
  entryAt(tables, index).next = tables.switches.firstFreeRequest;
  tables.switches.firstFreeRequest = index;
}

/** Lets what error recovery has queued go ahead of a request that has just failed. */
export function promoteHeadQueue(tables: SystemTables, pub: Pub): void {
  const queue = requestsFor(tables, pub);
  const urgent = queue.filter(({ detail }) => detail.headQueue);
  relink(tables, pub, [...urgent, ...queue.filter((request) => !urgent.includes(request))]);
}

function relink(tables: SystemTables, pub: Pub, queue: readonly IoRequest[]): void {
  pub.firstRequest = queue[0]?.index ?? NULL_INDEX;
  queue.forEach(({ index }, place) => {
    entryAt(tables, index).next = queue[place + 1]?.index ?? NULL_INDEX;
  });
}
