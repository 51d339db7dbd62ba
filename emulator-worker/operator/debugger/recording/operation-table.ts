/** A row for each operation, with as much as lists and timelines need without reading its events. */
import { UnitStatus } from '../../../../shared/csw';
import type { TracedDevice } from '../../../../shared/debugger/commands';
import type { OperationNames } from '../../../../shared/protocol/debugger-trace';
import type { Goal } from '../../../../shared/protocol/history';
import type { Pack } from '../../../media/pack';
import type { Reel } from '../../../media/reel';
import type { TraceEvent } from './event-log';
import { Ring } from './rings';

/** What is known when an operation starts. */
export interface Start {
  readonly deviceAddress: number;
  readonly device: TracedDevice;
  /** Null for the chain that LOAD implies. */
  readonly caw: number | null;
  /** Where to go back to, to be just ahead of it. */
  readonly before: Goal;
  readonly names?: OperationNames;
  /** The storage that its partition may use. */
  readonly bounds?: { readonly from: number; readonly to: number };
  /** Where a tape stood. */
  readonly block?: number;
  medium?: Reel | Pack;
  conditionCode: number;
}

const { ChannelEnd, DeviceEnd, StatusModifier } = UnitStatus;
const USUAL_STATUS = ChannelEnd | DeviceEnd | StatusModifier;

const COMMAND_WORDS = 256 / 32;

export class OperationTable {
  readonly ring: Ring;
  readonly starts: Start[] = [];
  readonly startTimes: Float64Array;
  /** When the channel program ended, and when the device did. Infinite until then. */
  readonly channelEndTimes: Float64Array;
  readonly endTimes: Float64Array;
  readonly lastEvents: Float64Array;
  readonly ccwCounts: Float64Array;
  readonly byteCounts: Float64Array;
  /** Nonzero if it ended with anything but channel end and device end. */
  readonly oddEndings: Uint8Array;

  /** A bit for each command code that was fetched. */
  private readonly commands: Uint32Array;

  constructor(capacity: number) {
    this.ring = new Ring(capacity);
    this.startTimes = new Float64Array(capacity);
    this.channelEndTimes = new Float64Array(capacity);
    this.endTimes = new Float64Array(capacity);
    this.lastEvents = new Float64Array(capacity);
    this.ccwCounts = new Float64Array(capacity);
    this.byteCounts = new Float64Array(capacity);
    this.oddEndings = new Uint8Array(capacity);
    this.commands = new Uint32Array(capacity * COMMAND_WORDS);
  }

  add(start: Start, time: number): number {
    const id = this.ring.add();
    const slot = this.ring.slot(id);
    this.starts[slot] = start;
    this.startTimes[slot] = time;
    this.lastEvents[slot] = -1;
    this.ccwCounts[slot] = this.byteCounts[slot] = 0;
    this.commands.fill(0, slot * COMMAND_WORDS, (slot + 1) * COMMAND_WORDS);
    this.reopen(slot);
    return id;
  }

  start(id: number): Start {
    return this.starts[this.ring.slot(id)];
  }

  hasCommand(slot: number, command: number): boolean {
    return (this.commands[slot * COMMAND_WORDS + (command >> 5)] & (1 << (command & 31))) !== 0;
  }

  noteCommand(slot: number, command: number): void {
    this.commands[slot * COMMAND_WORDS + (command >> 5)] |= 1 << (command & 31);
  }

  /** Channel end with no device end leaves the device at work. */
  noteEnd(slot: number, time: number, unitStatus: number, channelStatus: number): void {
    this.channelEndTimes[slot] = time;
    if ((unitStatus & (ChannelEnd | DeviceEnd)) !== ChannelEnd) this.endTimes[slot] = time;
    if (unitStatus & ~USUAL_STATUS || channelStatus || !unitStatus) this.oddEndings[slot] = 1;
  }

  /** For status that comes once the channel program is over. */
  noteLateStatus(slot: number, time: number, unitStatus: number): void {
    if (unitStatus & DeviceEnd) this.endTimes[slot] = time;
    if (unitStatus & ~USUAL_STATUS) this.oddEndings[slot] = 1;
  }

  noteBrokenOff(slot: number, time: number, isOver: boolean): void {
    this.oddEndings[slot] = 1;
    if (!isOver) return;
    this.channelEndTimes[slot] = Math.min(time, this.channelEndTimes[slot]);
    this.endTimes[slot] = time;
  }

  /** Makes a row stand for just these events, which are the operation's in order. */
  recount(slot: number, events: readonly TraceEvent[]): void {
    this.reopen(slot);
    this.commands.fill(0, slot * COMMAND_WORDS, (slot + 1) * COMMAND_WORDS);
    for (const event of events) {
      const { time } = event;
      if (event.kind === 'ccw' && !event.isDataChained) this.noteCommand(slot, event.ccw.command);
      if (event.kind === 'status' && this.channelEndTimes[slot] < Infinity) {
        this.noteLateStatus(slot, time, event.unitStatus);
      }
      if (event.kind === 'end') {
        this.noteEnd(slot, time, event.csw.unitStatus, event.csw.channelStatus);
      }
      if (event.kind === 'halt' || event.kind === 'reset') {
        this.noteBrokenOff(slot, time, event.kind === 'reset');
      }
    }
  }

  private reopen(slot: number): void {
    this.channelEndTimes[slot] = this.endTimes[slot] = Infinity;
    this.oddEndings[slot] = 0;
  }
}
