/** Follows one device, and writes what the channel says of it into the trace. */
import { type Ccw, CCW_LENGTH, CcwFlag, Command, commandClass } from '../../../../shared/ccw';
import { type Csw, UnitStatus } from '../../../../shared/csw';
import { ccwReader, walkChain } from '../../../../shared/debugger/chain-walk';
import { isSearch, type TracedDevice } from '../../../../shared/debugger/commands';
import type { MediumPosition } from '../../../../shared/protocol/debugger-trace';
import type { Goal } from '../../../../shared/protocol/history';
import type { Machine } from '../../../machine/machine';
import type { RoomDevice } from '../../devices';
import type { Naming } from './dos-names';
import { EventKind } from './event-log';
import type { Setting } from './operation-table';
import type { Trace } from './trace';

/** Of the bytes that one CCW moves. */
export const MOST_BYTES_KEPT = 4096;
const MOST_SYSTEM_BYTES_KEPT = 256;

const MOST_UNREACHED_CCWS = 64;
const CHAINING_FLAGS = CcwFlag.ChainCommand | CcwFlag.ChainData;

export const NONE = -1;

/** How far a search and its TIC have come towards being a loop. */
type Looping = 'no' | 'search' | 'search-and-tic' | 'tic-held' | 'turning';

export class DeviceTrack {
  /** The operation whose channel program is in progress. */
  running = NONE;
  /** The operation whose channel program is over, and whose device end is yet to come. */
  finishing = NONE;
  latest = NONE;
  /** The operation whose CCB has yet to be posted. */
  unposted = NONE;
  readonly traced: TracedDevice;

  private setting: Setting | undefined;

  private bytesToKeep = 0;
  private lastStatusEvent = NONE;
  private lastFlags = 0;
  private lastLength = 0;
  /** A search has gone one of its two ways, and never the other. */
  private hasUntakenWay = false;
  private looping: Looping = 'no';
  private search: { address: number; ccw: Ccw; argument: Uint8Array } | undefined;
  private tic: { address: number; ccw: Ccw } | undefined;

  constructor(
    private readonly trace: Trace,
    private readonly machine: Machine,
    /** Absent at an address that has no device. */
    readonly device: RoomDevice | undefined,
  ) {
    this.traced = { kind: device?.kind ?? 'none', model: device?.model ?? '' };
  }

  begin(deviceAddress: number, caw: number | null, naming: Naming | undefined, before: Goal): void {
    const { device, traced } = this;
    const medium = mediumOf(device);
    let { setting } = this;
    if (setting?.caw !== caw || setting.names !== naming?.names || setting.medium !== medium) {
      setting = {
        deviceAddress,
        device: traced,
        caw,
        names: naming?.names,
        bounds: naming?.bounds,
        medium,
      };
    }
    this.setting = setting;
    const block = device?.kind === 'tape' ? device.position : 0;
    this.running = this.latest = this.trace.operations.add(
      setting,
      this.machine.clock.now,
      before,
      block,
    );
    this.looping = 'no';
    this.lastFlags = 0;
    this.hasUntakenWay = false;
  }

  /** Takes up an operation that was under way at the time that has been gone back to. */
  resume(id: number, isRunning: boolean): void {
    this.latest = id;
    if (isRunning) this.running = id;
    else this.finishing = id;
    this.bytesToKeep = MOST_BYTES_KEPT;
    this.lastFlags = CHAINING_FLAGS;
  }

  /** Begins an event of an operation. One whose row is gone gets events that lead nowhere. */
  add(id: number, kind: number): number {
    const { operations, events } = this.trace;
    const slot = operations.ring.slot(id);
    const isKept = operations.ring.has(id);
    const previous = isKept ? operations.lastEvents[slot] : events.ring.next - 1;
    const serial = events.add(kind, this.machine.clock.now, id, previous);
    if (isKept) operations.lastEvents[slot] = serial;
    this.trace.revision++;
    return serial;
  }

  ccw(address: number, ccw: Ccw, isDataChained: boolean): void {
    const { tic, search } = this;
    const isTic = commandClass(ccw.command) === 'transfer-in-channel';
    if (!isTic) this.lastFlags = ccw.flags;
    if (this.looping === 'tic-held' && tic && search) {
      if (isSame(search, address, ccw) && this.hasSameArgument()) return this.turn(this.lastLength);
      this.addCcw(tic.address, tic.ccw, false);
    } else if (isTic && !isDataChained && tic && isSame(tic, address, ccw) && this.mayTurn) {
      // It is written with the CCW that it leads to, which is fetched in the same instant.
      this.looping = 'tic-held';
      return;
    }
    this.addCcw(address, ccw, isDataChained);
    this.noteLooping(address, ccw, isTic, isDataChained);
  }

  data(direction: 'in' | 'out', address: number, length: number): void {
    if (this.looping === 'turning') return;
    const kept = Math.min(length, this.bytesToKeep);
    this.bytesToKeep -= kept;
    this.lastLength = length;
    this.add(this.running, direction === 'in' ? EventKind.DataIn : EventKind.DataOut);
    this.trace.events.setBytes(this.machine.storage.bytes, address, length, kept);
    this.count(0, length);
  }

  excess(length: number): void {
    this.add(this.running, EventKind.Excess);
    this.trace.events.setLength(length);
  }

  /** Gives the operation that the status is for, if any. */
  status(unitStatus: number): number {
    const { operations, events } = this.trace;
    const id = this.running === NONE ? this.finishing : this.running;
    if (id === NONE || unitStatus === UnitStatus.Attention) return NONE;
    this.lastStatusEvent = this.add(id, EventKind.Status);
    events.setStatus(unitStatus, positionOf(this.device));
    if (unitStatus & UnitStatus.UnitCheck) this.addSense(id);
    if (id !== this.finishing) return id;
    if (operations.ring.has(id)) {
      operations.noteLateStatus(operations.ring.slot(id), this.machine.clock.now, unitStatus);
    }
    if (unitStatus & UnitStatus.DeviceEnd) this.finishing = NONE;
    return id;
  }

  /** Comes in the same instant as the status that it follows. */
  chaining(): void {
    const { ring, kinds } = this.trace.events;
    kinds[ring.slot(this.lastStatusEvent)] = EventKind.ChainingStatus;
  }

  end(csw: Csw): void {
    const { operations, events } = this.trace;
    const id = this.running;
    this.running = NONE;
    this.add(id, EventKind.End);
    events.setCsw(csw);
    if (!operations.ring.has(id)) return;
    const slot = operations.ring.slot(id);
    operations.noteEnd(slot, this.machine.clock.now, csw.unitStatus, csw.channelStatus);
    if (operations.endTimes[slot] === Infinity) this.finishing = id;
    // A seek on a data cell drive may have picked another cell.
    if (this.traced.model === '2321')
      operations.settings[slot] = { ...operations.settings[slot], medium: mediumOf(this.device) };
    const isCutShort = operations.oddEndings[slot] || this.lastFlags & CHAINING_FLAGS;
    if (isCutShort || this.hasUntakenWay) this.addUnreached(id);
  }

  /** HALT I/O, or with `isReset` a system reset, which leaves no status. */
  breakOff(id: number, isReset: boolean): void {
    const { operations } = this.trace;
    if (!operations.ring.has(id)) return;
    this.add(id, isReset ? EventKind.Reset : EventKind.Halt);
    operations.noteBrokenOff(operations.ring.slot(id), this.machine.clock.now, isReset);
  }

  private get mayTurn(): boolean {
    return this.looping === 'search-and-tic' || this.looping === 'turning';
  }

  private noteLooping(address: number, ccw: Ccw, isTic: boolean, isDataChained: boolean): void {
    const { search, device, looping } = this;
    this.hasUntakenWay ||= looping === 'search' && !(isTic && ccw.address === search?.address);
    if (isDataChained) {
      this.looping = 'no';
    } else if (isTic && looping === 'search' && ccw.address === search?.address) {
      this.tic = { address, ccw };
      this.looping = 'search-and-tic';
    } else if (search && looping === 'search-and-tic' && isSame(search, address, ccw)) {
      search.argument = this.machine.storage.read(ccw.address, ccw.count);
    } else if (device && isSearch(device, ccw.command) && !(ccw.flags & CcwFlag.ChainData)) {
      this.search = { address, ccw, argument: NO_BYTES };
      this.looping = 'search';
    } else {
      this.looping = 'no';
    }
  }

  private hasSameArgument(): boolean {
    const { search } = this;
    if (!search || search.argument.length !== search.ccw.count) return false;
    const { bytes } = this.machine.storage;
    const { argument, ccw } = search;
    for (let offset = 0; offset < argument.length; offset++) {
      if (argument[offset] !== bytes[ccw.address + offset]) return false;
    }
    return true;
  }

  private turn(argumentLength: number): void {
    this.looping = 'turning';
    this.add(this.running, EventKind.Turn);
    this.trace.events.setLength(argumentLength);
    this.count(2, argumentLength);
  }

  private addCcw(address: number, ccw: Ccw, isDataChained: boolean): void {
    const { operations, events } = this.trace;
    const id = this.running;
    this.add(id, isDataChained ? EventKind.ChainedDataCcw : EventKind.Ccw);
    events.setCcw(address, ccw);
    this.count(1, 0);
    if (!operations.ring.has(id)) return;
    if (!isDataChained) operations.noteCommand(operations.ring.slot(id), ccw.command);
    const isSystems = operations.setting(id).names?.system !== undefined;
    this.bytesToKeep = isSystems ? MOST_SYSTEM_BYTES_KEPT : MOST_BYTES_KEPT;
  }

  private count(ccws: number, bytes: number): void {
    const { operations } = this.trace;
    this.trace.ccwCount += ccws;
    if (!operations.ring.has(this.running)) return;
    const slot = operations.ring.slot(this.running);
    operations.ccwCounts[slot] += ccws;
    operations.byteCounts[slot] += bytes;
  }

  /** As a sense command would find them, whether or not the program goes on to give one. */
  private addSense(id: number): void {
    const sense = this.device?.senseBytes ?? NO_BYTES;
    this.add(id, EventKind.Sense);
    this.trace.events.setBytes(sense, 0, sense.length, sense.length);
  }

  private addUnreached(id: number): void {
    const { caw, device } = this.trace.operations.setting(id);
    if (caw === null) return;
    const first = caw & 0xffffff;
    const ccwAt = ccwReader(this.machine.storage.bytes);
    for (const { address, ccw } of walkChain(first, ccwAt, device, MOST_UNREACHED_CCWS)) {
      this.add(id, EventKind.Unreached);
      this.trace.events.setCcw(address, ccw);
    }
  }
}

const NO_BYTES = new Uint8Array(0);

export function mediumOf(device: RoomDevice | undefined): Setting['medium'] {
  if (device?.kind === 'tape') return device.reel;
  return device?.kind === 'disk' ? device.orientation?.pack : undefined;
}

/** The CCW that initial program loading implies. */
export const IPL_CCW: Ccw = {
  command: Command.Read,
  address: 0,
  flags: CcwFlag.ChainCommand | CcwFlag.SuppressLength,
  count: 3 * CCW_LENGTH,
};

function isSame(known: { address: number; ccw: Ccw }, address: number, ccw: Ccw): boolean {
  return (
    known.address === address &&
    known.ccw.command === ccw.command &&
    known.ccw.address === ccw.address &&
    known.ccw.flags === ccw.flags &&
    known.ccw.count === ccw.count
  );
}

export function positionOf(device: RoomDevice | undefined): MediumPosition | undefined {
  if (device?.kind === 'tape') return { kind: 'tape', block: device.position };
  const orientation = device?.kind === 'disk' ? device.orientation : undefined;
  if (!orientation) return undefined;
  const { cylinder, head, recordIndex, passed } = orientation;
  return {
    kind: 'disk',
    cylinder,
    head,
    recordIndex: passed && recordIndex >= 0 ? recordIndex : null,
    field: passed ?? null,
  };
}
