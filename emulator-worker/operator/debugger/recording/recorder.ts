/** Listens to a machine room and keeps its trace. It only looks, so the run is as it would have been. */
import { type Csw, decodeCsw, UnitStatus } from '../../../../shared/csw';
import type { Goal } from '../../../../shared/protocol/history';
import { Ccb } from '../../../dos/control-blocks/ccb';
import { TaskKey } from '../../../dos/control-blocks/pib';
import { type SystemTables, TASK_KEYS } from '../../../dos/control-blocks/system-tables';
import { Svc } from '../../../dos/runtime/routine';
import type { ProgramNote } from '../../../dos/runtime/program-note';
import type { ChannelHappening } from '../../../machine/channel/trace';
import type { ConsoleEvent } from '../../../machine/devices/console';
import { LowStorage } from '../../../machine/low-storage';
import type { RoomDevice } from '../../devices';
import type { MachineRoom, RoomEvent } from '../../machine-room';
import { DeviceTrack, IPL_CCW, mediumOf, NONE } from './device-track';
import { DosNames, fileInHand } from './dos-names';
import { EventKind } from './event-log';
import { type Happening, isTransient } from './journal';
import { CPU_USERS, CpuUser, type Mark, Trace } from './trace';

/** What a debugger may stop at. Each is told once the trace has it. */
export interface Watcher {
  /** START I/O has begun an operation, or been refused one. */
  started?(id: number): void;
  /** The channel will next fetch the CCW at `ccwAddress`. */
  chaining?(id: number, ccwAddress: number): void;
  /** The channel program or the device has ended; `isOver` once both have. */
  ended?(id: number, unitStatus: number, isOver: boolean): void;
  supervisorCall?(code: number): void;
  programLoaded?(phase: string): void;
  lineTyped?(text: string, id: number): void;
}

const StartIo = { Started: 0, StatusStored: 1, Busy: 2, NotOperational: 3 } as const;
const NO_STATUS: Csw = { key: 0, ccwAddress: 0, unitStatus: 0, channelStatus: 0, count: 0 };
const TRAFFIC_BIT = { offset: 2, mask: 0x80 } as const;

export class Recorder {
  watcher: Watcher | undefined;

  private readonly tracks = new Map<number, DeviceTrack>();
  private readonly names: DosNames;
  private loadingFrom: RoomDevice | undefined;
  private lineOwner = NONE;
  private unsubscribe: (() => void) | undefined;
  private markBeforeAction: Mark;
  private wasWaiting: boolean;
  private timeOfPsw = 0;
  private countAtPsw = -1;

  /** The operation that the START I/O now being executed has begun, and its first event. */
  private begun = NONE;
  private begunAtEvent = 0;

  /** The devices whose CCBs the supervisor is bringing up to date. */
  private readonly ccbsDue: DeviceTrack[] = [];

  /** Records until `detach`. With the `trace` of another room, it goes on where that has been cut. */
  constructor(
    readonly room: MachineRoom,
    readonly trace: Trace = new Trace(),
  ) {
    this.markBeforeAction = trace.mark;
    this.wasWaiting = room.machine.state === 'waiting';
    this.names = new DosNames(trace.journal);
    const { machine, dos } = room;
    machine.channels.setTrace((deviceAddress, happening) => this.hear(deviceAddress, happening));
    machine.cpu.onPsw = () => this.notePsw();
    machine.cpu.onSupervisorCall = (code) => this.noteSupervisorCall(code);
    dos.programObserver = (note) => this.noteProgram(note);
    this.unsubscribe = room.subscribe((event) => this.hearRoom(event));
    machine.onReset(() => this.noteReset());
    this.resumeOperations();
  }

  detach(): void {
    const { machine, dos } = this.room;
    machine.channels.setTrace(undefined);
    machine.cpu.onPsw = machine.cpu.onSupervisorCall = dos.programObserver = undefined;
    this.unsubscribe?.();
    this.unsubscribe = undefined;
  }

  private resumeOperations(): void {
    const { operations } = this.trace;
    const presentMedia = new Map<unknown, ReturnType<typeof mediumOf>>();
    const seen = new Set<number>();
    for (let id = this.trace.nextId - 1; id >= operations.ring.first; id--) {
      const slot = operations.ring.slot(id);
      const start = operations.settings[slot];
      // The room that was gone back to has copies of the reels and packs.
      if (!seen.has(start.deviceAddress) && start.medium) {
        presentMedia.set(start.medium, mediumOf(this.room.deviceAt(start.deviceAddress)));
      }
      seen.add(start.deviceAddress);
      start.medium = presentMedia.get(start.medium) ?? start.medium;
      if (operations.endTimes[slot] < Infinity) continue;
      const track = this.trackOf(start.deviceAddress);
      track.resume(id, operations.channelEndTimes[slot] === Infinity);
      if (start.names?.ccbAddress) track.unposted = id;
    }
  }

  private trackOf(deviceAddress: number): DeviceTrack {
    let track = this.tracks.get(deviceAddress);
    if (!track) {
      track = new DeviceTrack(this.trace, this.room.machine, this.room.deviceAt(deviceAddress));
      this.tracks.set(deviceAddress, track);
    }
    return track;
  }

  private hear(deviceAddress: number, happening: ChannelHappening): void {
    const track = this.trackOf(deviceAddress);
    const { running } = track;
    switch (happening.kind) {
      case 'ccw':
        if (running === NONE) this.begin(track, deviceAddress);
        return track.ccw(happening.ccwAddress, happening.ccw, happening.isDataChained);
      case 'status':
        return this.noteStatus(track, happening.unitStatus);
      case 'csw':
        if (track.unposted !== NONE) this.ccbsDue.push(track);
        return;
      case 'instruction':
        if (happening.instruction === 'SIO') {
          this.noteStartIo(track, deviceAddress, happening.conditionCode);
        }
        if (happening.instruction === 'HIO') this.noteHalt(track);
        return;
    }
    // The rest belong to a channel program, which may have begun before the recording did.
    if (running === NONE) return;
    switch (happening.kind) {
      case 'data':
        return track.data(happening.direction, happening.address, happening.length);
      case 'excess':
        return track.excess(happening.length);
      case 'chaining':
        track.chaining();
        return this.watcher?.chaining?.(running, happening.ccwAddress);
      case 'end':
        return this.end(track, happening.csw);
    }
  }

  private begin(track: DeviceTrack, deviceAddress: number, isLoad: boolean = false): void {
    const { machine, dos } = this.room;
    const caw = isLoad ? null : machine.storage.word(LowStorage.Caw) >>> 0;
    const { tables } = dos;
    const naming = tables && !isLoad ? this.names.ofOperation(tables, deviceAddress) : undefined;
    track.begin(deviceAddress, caw, naming, this.goalBefore(isLoad));
    this.begunAtEvent = this.trace.events.ring.next;
    this.begun = track.running;
  }

  /** DOS gives START I/O in the one instruction that follows an interruption. */
  private goalBefore(isLoad: boolean): Goal {
    const { now, dos, machine } = this.room;
    if (isLoad) return { time: now };
    const isAfterInterruption = dos.tables && this.countAtPsw === machine.cpu.instructionCount - 1;
    if (isAfterInterruption) return { time: this.timeOfPsw + 1 };
    return this.trace.goalAfter(Math.max(machine.cpu.instructionCount - 1, 0));
  }

  private end(track: DeviceTrack, csw: Csw): void {
    const id = track.running;
    track.end(csw);
    if (csw.unitStatus & UnitStatus.Busy) return;
    this.watcher?.ended?.(id, csw.unitStatus, track.finishing !== id);
  }

  private noteStatus(track: DeviceTrack, unitStatus: number): void {
    const id = track.status(unitStatus);
    if (id === NONE || id === track.running) return;
    this.watcher?.ended?.(id, unitStatus, track.finishing === NONE);
  }

  private noteStartIo(track: DeviceTrack, deviceAddress: number, conditionCode: number): void {
    if (conditionCode === StartIo.Busy) return;
    const { trace } = this;
    const before = track.finishing;
    const isFetched = this.begun !== NONE && this.begun === track.latest;
    if (!isFetched) this.begin(track, deviceAddress);
    const id = this.begun;
    this.begun = NONE;
    const start = trace.operations.setting(id);
    trace.operations.conditionCodes[trace.operations.ring.slot(id)] = conditionCode;

    const isStored = conditionCode === StartIo.StatusStored;
    const { unitStatus, channelStatus } = isStored
      ? decodeCsw(this.room.machine.storage.bytes, LowStorage.Csw)
      : NO_STATUS;
    if (conditionCode !== StartIo.Started && track.running === id) {
      this.end(track, { ...NO_STATUS, unitStatus, channelStatus });
    }
    if (unitStatus & UnitStatus.Busy && before !== NONE && id > 0 && this.isRepeatedRefusal(id)) {
      trace.cutEvents(this.begunAtEvent);
      track.latest = id - 1;
      return;
    }
    if (start.names?.ccbAddress) track.unposted = id;
    if (isStored && start.names?.ccbAddress) this.ccbsDue.push(track);
    this.watcher?.started?.(id);
  }

  /** A program may try a busy device in a tight loop, of which only the first turn is kept. */
  private isRepeatedRefusal(id: number): boolean {
    const { trace } = this;
    if (!trace.operations.ring.has(id - 1)) return false;
    const [earlier, later] = [id - 1, id].map((each) => trace.operations.setting(each));
    if (earlier.deviceAddress !== later.deviceAddress) return false;
    const end = trace.eventsOf(id - 1).find((event) => event.kind === 'end');
    return end !== undefined && (end.csw.unitStatus & UnitStatus.Busy) !== 0;
  }

  /** A selector channel that is at work is halted whichever of its devices is addressed. */
  private noteHalt(addressed: DeviceTrack): void {
    const { operations } = this.trace;
    const channel = (addressed.device?.address ?? 0) >> 8;
    for (const [address, track] of this.tracks) {
      if (track !== addressed && (channel === 0 || address >> 8 !== channel)) continue;
      if (!operations.ring.has(track.latest)) continue;
      const endTime = operations.channelEndTimes[operations.ring.slot(track.latest)];
      if (endTime >= this.room.now) track.breakOff(track.latest, false);
    }
  }

  private noteReset(): void {
    if (!this.unsubscribe) return;
    for (const track of this.tracks.values()) {
      for (const id of [track.finishing, track.running]) track.breakOff(id, true);
      track.running = track.finishing = track.unposted = NONE;
    }
    this.note({ kind: 'reset' });
    const { loadingFrom } = this;
    this.loadingFrom = undefined;
    if (!loadingFrom) return;
    const track = this.trackOf(loadingFrom.address);
    this.begin(track, loadingFrom.address, true);
    this.begun = NONE;
    track.ccw(0, IPL_CCW, false);
  }

  private notePsw(): void {
    const { machine, dos, now } = this.room;
    const { cpu } = machine;
    const { tables } = dos;
    let user: number = CpuUser.Supervisor;
    if (cpu.waiting || cpu.stopped) user = CpuUser.Nobody;
    else if (!tables && cpu.problemState) user = CpuUser.FirstKey + cpu.key;
    else if (tables && cpu.systemMask !== 0) user = userOf(tables);
    this.trace.noteCpuUser(now, user, this.wasWaiting ? cpu.instructionCount : -1);
    this.wasWaiting = cpu.waiting && !cpu.stopped;
    this.timeOfPsw = now;
    this.countAtPsw = cpu.instructionCount;
    // The supervisor runs disabled, so this is the end of its work on an interruption.
    if (this.ccbsDue.length > 0 && cpu.systemMask !== 0) this.keepCcbs();
  }

  private keepCcbs(): void {
    const { trace } = this;
    const { storage } = this.room.machine;
    for (let track = this.ccbsDue.pop(); track; track = this.ccbsDue.pop()) {
      const id = track.unposted;
      const address =
        trace.operations.ring.has(id) && trace.operations.setting(id).names?.ccbAddress;
      if (!address || !storage.contains(address, Ccb.length)) continue;
      track.add(id, EventKind.Ccb);
      trace.events.setBytes(storage.bytes, address, Ccb.length, Ccb.length);
      if (storage.bytes[address + TRAFFIC_BIT.offset] & TRAFFIC_BIT.mask) track.unposted = NONE;
    }
  }

  private noteSupervisorCall(code: number): void {
    const { tables } = this.room.dos;
    if (tables && code === Svc.LeaveTransient && isOwned(tables)) {
      this.noteFile();
      const owner = tables.ownerName(tables.transientOwner);
      this.note({ kind: 'left-transient', owner });
    }
    this.watcher?.supervisorCall?.(code);
  }

  private noteProgram(note: ProgramNote): void {
    if (note.kind === 'loaded' && isTransient(note.phase)) this.noteFile();
    this.note(note);
    if (note.kind === 'loaded') this.watcher?.programLoaded?.(note.phase);
  }

  private noteFile(): void {
    const { tables } = this.room.dos;
    const file = tables && isOwned(tables) ? fileInHand(tables) : undefined;
    if (!tables || !file) return;
    const owner = tables.ownerName(tables.transientOwner);
    this.note({ kind: 'file', owner, file });
  }

  private hearRoom(heard: RoomEvent): void {
    if (heard.kind === 'about-to-load') this.loadingFrom = heard.device;
    if (heard.kind === 'installed') this.tracks.delete(heard.device.address);
    if (heard.kind === 'about-to-act') this.markBeforeAction = this.trace.mark;
    if (heard.kind === 'action') this.trace.actionMarks.push(this.markBeforeAction);
    if (heard.kind === 'dos' && heard.event.kind === 'decision') this.note(heard.event);
    if (heard.kind === 'console') this.noteTyping(heard.event);
    if (heard.kind === 'printed') {
      this.addLine(this.trackOf(heard.deviceAddress), heard.line.page, heard.line.line);
    }
  }

  private note(happening: Happening): void {
    this.trace.journal.add(happening, this.room.now);
  }

  /** The room has counted it already. */
  private noteTyping(event: ConsoleEvent): void {
    if (event.kind !== 'typing') return;
    const { output } = this.room;
    const endsLine = event.text === '\n';
    const line = this.trace.firstSheetLine + output.sheetLines - Number(endsLine);
    let id = NONE;
    for (const track of this.tracks.values()) {
      if (track.traced.kind !== 'console' || track.running === NONE) continue;
      id = track.running;
      if (id !== this.lineOwner) this.addLine(track, 0, line);
      break;
    }
    this.lineOwner = endsLine ? NONE : id;
    if (!endsLine) return;
    const text = output.lastLine.map((typing) => typing.text).join('');
    const { operations } = this.trace;
    const partition = operations.ring.has(id) ? operations.setting(id).names?.partition : undefined;
    this.note({ kind: 'typed', text: text.trimEnd(), partition });
    this.watcher?.lineTyped?.(text, id);
  }

  private addLine(track: DeviceTrack, page: number, line: number): void {
    if (track.running === NONE) return;
    track.add(track.running, EventKind.Line);
    this.trace.events.setLine(page, line);
  }
}

const USERS_BY_KEY: ReadonlyMap<number, number> = new Map([
  ...(['BG', 'F2', 'F1'] as const).map((id) => [TaskKey[id], CPU_USERS.indexOf(id)] as const),
  [TaskKey.Attention, CPU_USERS.indexOf('AR')],
]);

/** The fetch and recovery tasks count as the supervisor. */
function userOf(tables: SystemTables): number {
  const { currentKey } = tables;
  if (currentKey < TaskKey.FirstSubtask) return USERS_BY_KEY.get(currentKey) ?? CpuUser.Supervisor;
  return TASK_KEYS.includes(currentKey)
    ? CPU_USERS.indexOf(tables.ownerName(currentKey))
    : CpuUser.Supervisor;
}

/** Whether a task has the transient area. */
function isOwned({ transientOwner }: SystemTables): boolean {
  return transientOwner !== 0 && TASK_KEYS.includes(transientOwner);
}
