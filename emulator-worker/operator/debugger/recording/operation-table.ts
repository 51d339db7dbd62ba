/** A row for each operation, with as much as lists and timelines need without reading its events. */
import { UnitStatus } from '../../../../shared/csw';
import type { TracedDevice } from '../../../../shared/debugger/commands';
import type { OperationNames } from '../../../../shared/protocol/debugger-trace';
import type { Goal } from '../../../../shared/protocol/history';
import type { Pack } from '../../../media/pack';
import type { Reel } from '../../../media/reel';
import type { TraceEvent } from './event-log';
import { Ring } from './rings';

/** What a device's operations mostly have in common, so that one object serves a run of them. */
export interface Setting {
  readonly deviceAddress: number;
  readonly device: TracedDevice;
  /** Null for the chain that LOAD implies. */
  readonly caw: number | null;

  readonly names?: OperationNames;
  /** The storage that its partition may use. */
  readonly bounds?: { readonly from: number; readonly to: number };
  medium?: Reel | Pack;
}

/** What is known when an operation starts. */
export interface Start extends Readonly<Setting> {
  /** Where to go back to, to be just ahead of it. */
  readonly before: Goal;
  /** Where a tape stood. */
  readonly block: number;
  readonly conditionCode: number;
}

const { ChannelEnd, DeviceEnd, StatusModifier } = UnitStatus;
const USUAL_STATUS = ChannelEnd | DeviceEnd | StatusModifier;

const COMMAND_WORDS = 256 / 32;

export class OperationTable {
  readonly ring: Ring;
  readonly settings: Setting[] = [];
  readonly conditionCodes: Uint8Array;
  readonly startTimes: Float64Array;
  /** When the channel program ended, and when the device did. Infinite until then. */
  readonly channelEndTimes: Float64Array;
  readonly endTimes: Float64Array;
  readonly lastEvents: Float64Array;
  readonly ccwCounts: Float64Array;
  readonly byteCounts: Float64Array;
  /** Nonzero if it ended with anything but channel end and device end. */
  readonly oddEndings: Uint8Array;

  private readonly blocks: Uint32Array;
  /** A time; or below zero, a number of instructions counted from -1. */
  private readonly goals: Float64Array;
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
    this.conditionCodes = new Uint8Array(capacity);
    this.blocks = new Uint32Array(capacity);
    this.goals = new Float64Array(capacity);
    this.oddEndings = new Uint8Array(capacity);
    this.commands = new Uint32Array(capacity * COMMAND_WORDS);
  }

  add(setting: Setting, time: number, before: Goal, block: number): number {
    const id = this.ring.add();
    const slot = this.ring.slot(id);
    this.settings[slot] = setting;
    this.conditionCodes[slot] = 0;
    this.blocks[slot] = block;
    this.goals[slot] = 'time' in before ? before.time : -1 - before.instructions;
    this.startTimes[slot] = time;
    this.lastEvents[slot] = -1;
    this.ccwCounts[slot] = this.byteCounts[slot] = 0;

    this.reopen(slot);
    return id;
  }

  setting(id: number): Setting {
    return this.settings[this.ring.slot(id)];
  }

  start(id: number): Start {
    const slot = this.ring.slot(id);
    const goal = this.goals[slot];
    const before = goal < 0 ? { instructions: -1 - goal } : { time: goal };
    return {
      ...this.settings[slot],
      before,
      block: this.blocks[slot],
      conditionCode: this.conditionCodes[slot],
    };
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
    for (let word = 0; word < COMMAND_WORDS; word++) this.commands[slot * COMMAND_WORDS + word] = 0;
    this.channelEndTimes[slot] = this.endTimes[slot] = Infinity;
    this.oddEndings[slot] = 0;
  }
}
