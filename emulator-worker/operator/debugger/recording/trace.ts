/** All that has been recorded of one machine. It is kept outside the room, which may be replaced. */
import type { TraceExtent } from '../../../../shared/protocol/debugger-trace';
import type { Goal } from '../../../../shared/protocol/history';
import { EventLog, type TraceEvent } from './event-log';
import { Journal } from './journal';
import { OperationTable } from './operation-table';
import { Ring } from './rings';

/** Each is a power of two. */
export interface TraceSize {
  readonly operations: number;
  readonly events: number;
  readonly dataBytes: number;
  readonly cpuChanges: number;
}

export const USUAL_SIZE: TraceSize = {
  operations: 2 ** 15,
  events: 2 ** 18,
  dataBytes: 2 ** 22,
  cpuChanges: 2 ** 17,
};

/** Who has the CPU. A storage key stands for a program under any other system than the built-in. */
export const CPU_USERS = [
  '',
  'supervisor',
  'BG',
  'F2',
  'F1',
  'AR',
  ...Array.from({ length: 16 }, (_, key) => `key ${key}`),
];
export const CpuUser = { Nobody: 0, Supervisor: 1, FirstKey: CPU_USERS.indexOf('key 0') } as const;

/** How far each part of the trace had come. */
export interface Mark {
  readonly event: number;
  readonly cpuChange: number;
  readonly journalEntry: number;
}

/** More changes of the CPU's user than one instruction and the interruptions after it can make. */
const LATEST_CHANGES = 16;

const NO_MARK: Mark = { event: Infinity, cpuChange: Infinity, journalEntry: Infinity };

export class Trace {
  readonly operations: OperationTable;
  readonly events: EventLog;
  readonly journal = new Journal();

  readonly cpuRing: Ring;
  readonly cpuTimes: Float64Array;
  /** From each time on, by their places in `CPU_USERS`. */
  readonly cpuUsers: Uint8Array;
  /** Where an interruption ended a wait: the instructions executed until then. Otherwise -1. */
  private readonly wakingCounts: Float64Array;

  /** Just before each of the operator's actions, as several things may happen at one time. */
  readonly actionMarks: Mark[] = [];

  ccwCount = 0;
  /** Goes up whenever an id may have come to mean another operation. */
  generation = 0;
  revision = 0;

  /** `firstSheetLine` is the number of lines on the console's sheet from before this room. */
  constructor(
    size: TraceSize = USUAL_SIZE,
    readonly firstSheetLine: number = 0,
  ) {
    this.operations = new OperationTable(size.operations);
    this.events = new EventLog(size.events, size.dataBytes);
    this.cpuRing = new Ring(size.cpuChanges);
    this.cpuTimes = new Float64Array(size.cpuChanges);
    this.cpuUsers = new Uint8Array(size.cpuChanges);
    this.wakingCounts = new Float64Array(size.cpuChanges);
  }

  /** An operation goes when its row does, or all its events. */
  get firstId(): number {
    const { ring, lastEvents } = this.operations;
    const firstEvent = this.events.ring.first;
    while (ring.first < ring.next - 1 && lastEvents[ring.slot(ring.first)] < firstEvent)
      ring.first++;
    return ring.first;
  }

  get nextId(): number {
    return this.operations.ring.next;
  }

  has(id: number): boolean {
    return Number.isInteger(id) && id >= this.firstId && id < this.nextId;
  }

  /** `endTime` is left to the caller, who knows whether the machine is at work. */
  extent(endTime: number): TraceExtent {
    const { firstId, nextId, revision, ccwCount, operations } = this;
    const firstTime = operations.startTimes[operations.ring.slot(firstId)];
    const startTime = firstId < nextId ? Math.min(firstTime, endTime) : endTime;
    return { revision, firstId, nextId, startTime, endTime, ccwCount };
  }

  /** Of the latest event or change of the CPU's user. */
  get latestTime(): number {
    const { events, cpuRing, cpuTimes } = this;
    const { ring, times } = events;
    const ofEvent = ring.has(ring.next - 1) ? times[ring.slot(ring.next - 1)] : 0;
    const ofCpu = cpuRing.has(cpuRing.next - 1) ? cpuTimes[cpuRing.slot(cpuRing.next - 1)] : 0;
    return Math.max(ofEvent, ofCpu);
  }

  /** Where to go back to, to stand before the instruction that follows so many: after any wait. */
  goalAfter(instructions: number): Goal {
    const { cpuRing: ring, wakingCounts } = this;
    for (
      let serial = ring.next - 1;
      serial >= Math.max(ring.first, ring.next - LATEST_CHANGES);
      serial--
    ) {
      const slot = ring.slot(serial);
      // The interruption takes longer than this, so the next boundary is just after it.
      if (wakingCounts[slot] === instructions) return { time: this.cpuTimes[slot] + 1 };
    }
    return { instructions };
  }

  noteCpuUser(time: number, user: number, wakingCount: number = -1): void {
    const { cpuRing: ring, cpuUsers } = this;
    if (ring.next > ring.first && cpuUsers[ring.slot(ring.next - 1)] === user) return;
    const slot = ring.slot(ring.add());
    this.cpuTimes[slot] = time;
    cpuUsers[slot] = user;
    this.wakingCounts[slot] = wakingCount;
    this.revision++;
  }

  /** An operation's events in order, or the latest `limit` of them. */
  eventsOf(id: number, limit: number = Infinity): TraceEvent[] {
    const { events, operations } = this;
    const found: TraceEvent[] = [];
    let serial = operations.lastEvents[operations.ring.slot(id)];
    for (; events.ring.has(serial) && found.length < limit; serial = events.previous(serial)) {
      found.push(events.read(serial));
    }
    return found.reverse();
  }

  get mark(): Mark {
    const { events, cpuRing, journal } = this;
    return { event: events.ring.next, cpuChange: cpuRing.next, journalEntry: journal.nextSerial };
  }

  /** Forgets all that happened after `time`, and all from the operator's next action on. */
  cutAfter(time: number, actionsKept: number): void {
    const { events, cpuRing } = this;
    const [mark = NO_MARK] = this.actionMarks.splice(actionsKept);
    const firstLost = Math.min(events.ring.firstAfter(events.times, time), mark.event);
    this.cutEvents(Math.max(firstLost, events.ring.first));
    const { ring, startTimes } = this.operations;
    ring.cutAt(ring.firstAfter(startTimes, time));
    // What was under way before the oldest event that is kept can no longer be told.
    if (events.ring.first === events.ring.next && events.ring.first > 0) ring.first = ring.next;
    cpuRing.cutAt(Math.min(cpuRing.firstAfter(this.cpuTimes, time), mark.cpuChange));
    this.journal.cut(time, mark.journalEntry);
  }

  /** Forgets the events from `cut` on, and the operations that began with them. */
  cutEvents(cut: number): void {
    const { events, operations } = this;
    const shortened = new Set<number>();
    for (let serial = events.ring.next - 1; serial >= cut; serial--) {
      const id = events.operations[events.ring.slot(serial)];
      this.takeBack(id, serial);
      if (events.distances[events.ring.slot(serial)] > 0) {
        shortened.add(id);
      } else {
        shortened.delete(id);
        operations.ring.cutAt(Math.min(id, operations.ring.next));
      }
    }
    events.ring.cutAt(cut);
    for (const id of shortened) {
      if (operations.ring.has(id)) operations.recount(operations.ring.slot(id), this.eventsOf(id));
    }
    this.generation++;
    this.revision++;
  }

  private takeBack(id: number, serial: number): void {
    const { events, operations } = this;
    const event = events.read(serial);
    const ccws = event.kind === 'turn' ? 2 : Number(event.kind === 'ccw');
    this.ccwCount -= ccws;
    if (!operations.ring.has(id)) return;
    const slot = operations.ring.slot(id);
    operations.lastEvents[slot] = events.previous(serial);
    operations.ccwCounts[slot] -= ccws;
    if (event.kind === 'data') operations.byteCounts[slot] -= event.length;
    if (event.kind === 'turn') operations.byteCounts[slot] -= event.argumentLength;
  }
}
